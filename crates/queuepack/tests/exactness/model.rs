//! A problem with groups, in the open, with checks that share no code with the crate.

use std::ops::Range;

use fastrand::Rng;
use queuepack::{Builder, Plan, Problem, Reason, Solver};

use crate::oracle::Case;
use crate::rules::random_case;

#[derive(Clone, Debug)]
pub struct Model {
    pub case: Case,
    pub marks: Vec<Option<u8>>,
}

impl Model {
    /// The bits of `mix` below 32 are those of [`random_case`], and 32 adds groups.
    pub fn random(rng: &mut Rng, mix: u32, items: usize, bins: usize) -> Self {
        let mut case = random_case(rng, mix, items, bins);
        let mut marks = vec![None; items];
        if mix & 32 != 0 {
            let (shrink, in_pairs) = (rng.u64(1..4), rng.u8(..8) == 0);
            case.sizes.iter_mut().for_each(|size| *size /= shrink);
            for (item, mark) in marks.iter_mut().enumerate() {
                *mark = if in_pairs { Some((item / 2) as u8) } else { rng.u8(..3).checked_sub(1) };
            }
        }
        Self { case, marks }
    }

    pub fn builder(&self) -> Builder {
        self.case.builder().together(self.marks.clone())
    }

    pub fn problem(&self) -> Problem {
        self.builder().build().unwrap()
    }

    /// The builder with no values, and with some sizes missing.
    pub fn builder_without(&self, is_missing: &[bool]) -> Builder {
        let size = |(&size, &is_missing): (&u64, &bool)| (!is_missing).then(|| size.into());
        let case = Case { values: None, ..self.case.clone() };
        case.builder_of(self.case.sizes.iter().zip(is_missing).map(size))
            .together(self.marks.clone())
    }

    pub fn groups(&self) -> Vec<Range<usize>> {
        let mut end = 0;
        let runs = self.marks.chunk_by(|a, b| a.is_some() && a == b);
        runs.map(|run| {
            end += run.len();
            end - run.len()..end
        })
        .collect()
    }

    pub fn value(&self, items: &[usize]) -> u128 {
        items.iter().map(|&item| self.case.values.as_ref().map_or(1, |values| values[item])).sum()
    }

    pub fn load(&self, items: &[usize]) -> u64 {
        let sizes: u64 = items.iter().map(|&item| self.case.sizes[item]).sum();
        sizes + self.case.gap * (items.len() as u64).saturating_sub(1)
    }

    pub fn is_kept(&self, group: &Range<usize>) -> bool {
        self.case.keep.as_ref().is_some_and(|keep| keep[group.clone()].contains(&true))
    }

    pub fn fits(&self, items: &[usize], capacity: u64) -> bool {
        self.load(items) <= capacity && self.case.max_items.is_none_or(|most| items.len() <= most)
    }

    /// The boarding rule for whole groups, or `None` if the bins run out.
    pub fn board(&self, groups: &[Range<usize>]) -> Option<Vec<Vec<usize>>> {
        let (mut bins, mut waiting) = (Vec::new(), groups.iter().cloned().peekable());
        while waiting.peek().is_some() {
            let (capacity, mut bin) = (*self.case.capacities.get(bins.len())?, Vec::new());
            while let Some(group) = waiting.peek() {
                let more: Vec<usize> = bin.iter().copied().chain(group.clone()).collect();
                if !self.fits(&more, capacity) {
                    break;
                }
                bin = more;
                waiting.next();
            }
            bins.push(bin);
        }
        Some(bins)
    }

    /// The best value for 0, 1, 2 ... bins, by trying every set of groups.
    pub fn brute_force(&self) -> Vec<Option<u128>> {
        let (groups, mut best) = (self.groups(), vec![None; self.case.capacities.len() + 1]);
        for subset in 0..1_u32 << groups.len() {
            let is_in = |group: &usize| subset >> group & 1 == 1;
            if (0..groups.len()).any(|group| !is_in(&group) && self.is_kept(&groups[group])) {
                continue;
            }
            let chosen: Vec<_> =
                (0..groups.len()).filter(is_in).map(|g| groups[g].clone()).collect();
            if let Some(bins) = self.board(&chosen) {
                let value = Some(self.value(&bins.concat()));
                best[bins.len()..].iter_mut().for_each(|best| *best = value.max(*best));
            }
        }
        best
    }

    /// Holds a solver's plan, answer, fewest bins and curve against the true curve.
    pub fn check(
        &self,
        problem: &Problem,
        mut solver: Solver,
        truth: &[Option<u128>],
        rng: &mut Rng,
    ) {
        let bins = self.case.capacities.len();
        let Some(best) = truth[bins] else {
            return assert!(solver.solve(problem).unwrap_err().is_infeasible(), "{self:?}");
        };
        let (plan, answer) = (solver.solve(problem).unwrap(), solver.best(problem).unwrap());
        self.replay(&plan, bins);
        assert_eq!([plan.value(), plan.bound(), answer.value, answer.bound], [best; 4], "{self:?}");

        let target = rng.u128(0..=best);
        let fewest = truth.iter().position(|&best| best >= Some(target)).unwrap();
        let plan = solver.at_least(problem, target).unwrap();
        self.replay(&plan, fewest);
        assert!(plan.is_optimal() && Some(plan.value()) == truth[fewest], "{self:?}");

        let curve = solver.curve(problem).unwrap();
        let values: Vec<_> = (0..=bins).map(|bins| Some(curve.at(bins)?.value)).collect();
        assert!(curve.is_optimal() && values == truth, "{self:?}");
    }

    /// Checks that a plan for the first `fleet` bins obeys every rule, and leaves out nobody who
    /// could be added.
    pub fn replay(&self, plan: &Plan, fleet: usize) {
        let bins = bins_of(plan);
        let items = bins.concat();
        let (carried, left): (Vec<_>, Vec<_>) =
            self.groups().into_iter().partition(|group| items.contains(&group.start));
        assert!(bins.len() <= fleet && self.board(&carried).as_ref() == Some(&bins), "{self:?}");
        assert_eq!((plan.carried(), plan.value()), (items.len(), self.value(&items)), "{self:?}");
        assert_eq!(self.problem().check(&bins), Ok(plan.value()));
        for (bin, &capacity) in plan.bins().zip(&self.case.capacities) {
            assert_eq!((bin.load, bin.capacity), (self.load(bin.items), capacity));
        }

        let mut skipped = Vec::new();
        for group in left {
            let members: Vec<usize> = group.clone().collect();
            let fits = self.case.capacities.iter().any(|&capacity| self.fits(&members, capacity));
            let reason = if fits { Reason::NoRoom } else { Reason::TooLarge };
            skipped.extend(group.clone().map(|item| (item, reason)));
            let mut more = carried.clone();
            more.insert(more.partition_point(|other| other.start < group.start), group.clone());
            let has_room = self.board(&more).is_some_and(|bins| bins.len() <= fleet);
            assert!(!has_room && !self.is_kept(&group), "{group:?} is left out of {self:?}");
        }
        assert!(plan.skipped().iter().map(|s| (s.item, s.reason)).eq(skipped), "{self:?}");
    }
}

pub fn bins_of(plan: &Plan) -> Vec<Vec<usize>> {
    plan.bins().map(|bin| bin.items.to_vec()).collect()
}
