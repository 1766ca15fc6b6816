//! The starts that share a threshold, ordered so that the best is found in O(log q).

use std::collections::VecDeque;

/// Below every lead, also once a gain is added.
const NONE: i128 = i128::MIN / 2;

/// A place where a bin may begin, with a score of `whole` items and a remainder.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub(super) at: u32,
    pub(super) whole: i32,
    /// The whole items less the gain before it: its order of merit, but for the remainder.
    pub(super) lead: i128,
}

/// A queue of starts for each remainder, and a tree of the greatest lead over the remainders.
pub(super) struct Leads {
    /// Leads fall from front to back: a start is of no use once a later one has caught up.
    queues: Vec<VecDeque<Start>>,
    /// Node 1 is the root, and the second half holds the leaves.
    tree: Vec<i128>,
}

impl Leads {
    pub(super) fn new(remainders: usize) -> Self {
        let tree = vec![NONE; 2 * remainders.next_power_of_two()];
        Self { queues: vec![VecDeque::new(); remainders], tree }
    }

    #[inline]
    pub(super) fn greatest(&self) -> i128 {
        self.tree[1]
    }

    /// Adds a start that is later than all others, and calls `dropped` on those it makes useless.
    #[inline]
    pub(super) fn push(&mut self, remainder: usize, start: Start, mut dropped: impl FnMut(usize)) {
        let queue = &mut self.queues[remainder];
        while let Some(last) = queue.back().filter(|last| last.lead <= start.lead) {
            dropped(last.at as usize);
            queue.pop_back();
        }
        queue.push_back(start);
        let mut node = self.tree.len() / 2 + remainder;
        while node > 0 && self.tree[node] < start.lead {
            self.tree[node] = start.lead;
            node /= 2;
        }
    }

    /// Removes the earliest start, which has this remainder. Returns it if it can ever beat the
    /// rest: not if one with a higher remainder has its lead, or any has `one_item` more.
    #[inline]
    pub(super) fn pop(&mut self, remainder: usize, one_item: i128) -> Option<Start> {
        let queue = &mut self.queues[remainder];
        let start = queue.pop_front().expect("the start is queued");
        let mut greatest = queue.front().map_or(NONE, |next| next.lead);
        let (mut node, mut is_beaten) = (self.tree.len() / 2 + remainder, false);
        while node > 1 {
            self.tree[node] = greatest;
            let sibling = self.tree[node ^ 1];
            is_beaten |= node.is_multiple_of(2) & (sibling >= start.lead);
            greatest = greatest.max(sibling);
            node /= 2;
        }
        self.tree[1] = greatest;
        (!is_beaten && greatest < start.lead + one_item).then_some(start)
    }

    /// The highest remainder among the starts with at least this lead, of which there must be one.
    #[inline]
    pub(super) fn highest_remainder(&self, lead: i128) -> usize {
        let (leaves, mut node) = (self.tree.len() / 2, 1);
        while node < leaves {
            node = 2 * node + usize::from(self.tree[2 * node + 1] >= lead);
        }
        node - leaves
    }

    /// The start that leads those with this remainder.
    #[inline]
    pub(super) fn leader(&self, remainder: usize) -> Start {
        self.queues[remainder][0]
    }
}
