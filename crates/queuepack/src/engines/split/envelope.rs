//! A Li Chao tree: the lower envelope of curves, of which any two cross at most once.

use std::cmp::Ordering;

pub(super) struct Envelope<Height> {
    /// A binary search over the places reaches each place. A place holds the curve that is lowest
    /// there, of the curves that the search brought so far.
    curves: Vec<Option<u32>>,
    /// The height of a curve at a place. No two curves may tie.
    height: Height,
}

impl<T: Ord, Height: Fn(usize, usize) -> T> Envelope<Height> {
    pub(super) fn new(places: usize, height: Height) -> Self {
        Self { curves: vec![None; places], height }
    }

    /// O(log places).
    pub(super) fn insert(&mut self, curve: usize) {
        let (mut curve, mut places) = (curve as u32, 0..self.curves.len());
        while !places.is_empty() {
            let middle = places.start.midpoint(places.end);
            let Some(held) = &mut self.curves[middle] else {
                self.curves[middle] = Some(curve);
                return;
            };
            let is_lower = |a: u32, b: u32, place| {
                (self.height)(a as usize, place) < (self.height)(b as usize, place)
            };
            if is_lower(curve, *held, middle) {
                std::mem::swap(&mut curve, held);
            }
            // The curve that lost in the middle can win on one side at most.
            if is_lower(curve, *held, places.start) {
                places.end = middle;
            } else if is_lower(curve, *held, places.end - 1) {
                places.start = middle + 1;
            } else {
                return;
            }
        }
    }

    /// `None` if there is no curve. O(log places).
    pub(super) fn lowest_at(&self, place: usize) -> Option<T> {
        let mut places = 0..self.curves.len();
        let heights = std::iter::from_fn(|| {
            let middle = (!places.is_empty()).then(|| places.start.midpoint(places.end))?;
            places = match place.cmp(&middle) {
                Ordering::Less => places.start..middle,
                Ordering::Equal => 0..0,
                Ordering::Greater => middle + 1..places.end,
            };
            Some((self.height)(self.curves[middle]? as usize, place))
        });
        heights.min()
    }
}
