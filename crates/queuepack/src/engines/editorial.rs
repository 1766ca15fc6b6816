//! The judge's problem's own solution: dynamic programming over the cuts between bins.
//!
//! - **Takes** the plain problem, with at most 5,000 items.
//! - **Proves** the best plan, always.
//! - **Costs** O(M N² + N² log N) time and O(N² + N M) memory, outside the budget.
//!
//! 1. `one_bin(start, end)` is the most items of the range `start..end` that fit one bin.
//! 2. `best(end, bins)` is the most of the first `end` items that `bins` bins carry. The last
//!    bin takes some range `cut..end`, and the bins before it do their best with the rest.
//! 3. The answer is `best(N, M)`, and the cuts that gave it are the plan.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::engine::{CurveSearch, Engine, Search};
use super::shared::one_bin;
use crate::model::{Answer, Error, Method, Problem, Queue, Rule, Scope};
use crate::support::{Meter, Result};

/// The two tables take up to 75 MB at this length, and M N² is a few seconds' work.
const MAX_ITEMS: usize = 5_000;

/// It keeps its tables from one fleet to the next.
#[derive(Default)]
pub(crate) struct Editorial(Option<Walkthrough>);

impl Editorial {
    fn tables(&mut self, queue: &Queue, fleet: usize, meter: &mut Meter) -> Result<&Walkthrough> {
        let tables = match self.0.take() {
            Some(tables) => tables,
            None => Walkthrough::without_bins(&queue.sizes, queue.capacity(), meter)?,
        };
        Ok(self.0.insert(tables.with_bins(fleet, meter)?))
    }
}

impl Engine for Editorial {
    fn scope() -> Scope {
        Scope { name: "editorial", rules: &[Rule::NoCapacity] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let (queue, fleet) = (search.queue, search.bins.count);
        search.offer(one_bin::choose(queue, self.tables(queue, fleet, meter)?.ranges_in(fleet)));
        search.tighten_bound(search.value());
        Ok(())
    }

    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        let tables = self.tables(curve.queue, curve.bins().count, meter)?;
        for (fleet, answer) in curve.answers.iter_mut().enumerate() {
            *answer = Answer::exact(tables.best(curve.queue.len(), fleet) as u128);
        }
        Ok(())
    }
}

/// What the editorial method's heap does with one more item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// The item fits, and is added.
    Add,
    /// The item does not fit, but takes the place of a larger one, of this size.
    Replace(u64),
    /// The item does not fit, and nothing aboard is larger.
    Skip,
}

/// A run of the editorial method, kept so that a student can look inside it.
///
/// Ranges are half-open, so `end` is also the number of items before it.
///
/// ```
/// use queuepack::{Decision, Problem, Walkthrough};
///
/// let run = Walkthrough::new(&Problem::new([6, 6, 6, 4], 10, 2)?)?;
/// assert_eq!(run.decisions(2), [Decision::Add, Decision::Add]);
/// assert_eq!((run.one_bin(2..4), run.best(4, 2)), (2, 3));
/// assert_eq!(run.ranges(), [0..1, 1..4]);
/// # Ok::<(), queuepack::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Walkthrough {
    sizes: Vec<u64>,
    capacity: u64,
    /// Indexed `[end][start]`, so that the search for a cut reads one row.
    one_bin: Vec<Vec<i16>>,
    /// Indexed `[bins][end]`.
    best: Vec<Vec<i16>>,
}

impl Walkthrough {
    /// Runs the method on every item, with no more bins than items.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for more than 5,000 items, or any rule beyond the plain problem.
    pub fn new(problem: &Problem) -> std::result::Result<Self, Error> {
        let bins = problem.bins();
        ensure_takes(problem.len(), &problem.rules())?;
        let meter = &mut Meter::default();
        let tables = Self::without_bins(&problem.sizes, bins.capacity(0), meter)?;
        Ok(tables.with_bins(bins.count, meter)?)
    }

    fn without_bins(sizes: &[u64], capacity: u64, meter: &mut Meter) -> Result<Self> {
        let items = sizes.len();
        let mut one_bin: Vec<Vec<i16>> = (0..=items).map(|end| vec![0; end + 1]).collect();
        meter.begin_pass(items)?;
        for start in 0..items {
            for (offset, (_, count)) in extend(&sizes[start..], capacity).enumerate() {
                one_bin[start + offset + 1][start] = count as i16;
            }
            meter.reach(start, items - start)?;
        }
        Ok(Self { sizes: sizes.to_vec(), capacity, one_bin, best: vec![vec![0; items + 1]] })
    }

    fn with_bins(mut self, bins: usize, meter: &mut Meter) -> Result<Self> {
        let items = self.sizes.len();
        let bins = bins.min(items);
        meter.begin_pass(bins)?;
        for bin in self.bins()..bins {
            let before = &self.best[bin];
            let best_cut = |last_bin: &Vec<i16>| {
                before.iter().zip(last_bin).fold(0, |most, (head, tail)| most.max(head + tail))
            };
            self.best.push(self.one_bin.iter().map(best_cut).collect());
            meter.reach(bin, items * items)?;
        }
        Ok(self)
    }

    /// The number of bins in the second table.
    pub fn bins(&self) -> usize {
        self.best.len() - 1
    }

    /// What the heap does with each item from `start` on.
    ///
    /// # Panics
    /// If `start` is past the end of the queue.
    pub fn decisions(&self, start: usize) -> Vec<Decision> {
        extend(&self.sizes[start..], self.capacity).map(|(decision, _)| decision).collect()
    }

    /// The most items of a range that fit one bin.
    ///
    /// # Panics
    /// If the range is not within the queue.
    pub fn one_bin(&self, items: Range<usize>) -> usize {
        self.one_bin[items.end][items.start] as usize
    }

    /// The most of the first `end` items that `bins` bins carry.
    ///
    /// # Panics
    /// If `end` is past the end of the queue.
    pub fn best(&self, end: usize, bins: usize) -> usize {
        self.best[bins.min(self.bins())][end] as usize
    }

    /// The range that each bin draws on in a best plan with the fewest bins.
    pub fn ranges(&self) -> Vec<Range<usize>> {
        self.ranges_in(self.bins())
    }

    fn ranges_in(&self, fleet: usize) -> Vec<Range<usize>> {
        let (mut ranges, mut end) = (Vec::new(), self.sizes.len());
        let needed = (0..fleet).find(|&bins| self.best(end, bins) == self.best(end, fleet));
        for bins in (1..=needed.unwrap_or(fleet)).rev() {
            let through = |cut| self.best(cut, bins - 1) + self.one_bin(cut..end);
            let cut = (0..end).find(|&cut| through(cut) == self.best(end, bins));
            let cut = cut.expect("some cut gave the best");
            ranges.push(cut..end);
            end = cut;
        }
        ranges.reverse();
        ranges
    }
}

/// Offers the sizes to one bin in turn, and yields each decision with the count after it. The
/// heap always holds the largest set that fits, and of those the lightest.
fn extend(sizes: &[u64], capacity: u64) -> impl Iterator<Item = (Decision, usize)> {
    let (mut aboard, mut load) = (BinaryHeap::new(), 0);
    sizes.iter().map(move |&size| {
        let decision = match aboard.peek() {
            _ if size <= capacity - load => Decision::Add,
            Some(&largest) if size < largest => Decision::Replace(largest),
            _ => Decision::Skip,
        };
        if let Decision::Replace(largest) = decision {
            aboard.pop();
            load -= largest;
        }
        if decision != Decision::Skip {
            aboard.push(size);
            load += size;
        }
        (decision, aboard.len())
    })
}

pub(crate) fn ensure_takes(items: usize, rules: &[Rule]) -> std::result::Result<(), Error> {
    let reason = if !Editorial::scope().takes(rules) {
        "takes only the plain problem: a count of items, in equal bins, with no further rule".into()
    } else if items > MAX_ITEMS {
        format!("takes at most {MAX_ITEMS} items, as its tables grow with N²; there are {items}")
    } else {
        return Ok(());
    };
    Err(Error::Unsupported { method: Method::Editorial, reason })
}
