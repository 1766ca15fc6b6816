//! A problem in the open, with a brute-force solver and a replay that share no code with the crate.

use queuepack::{Builder, Decimal, Error, Fleet, Method, Plan, Problem, Reason, Size, Solver};

pub fn stated<C: Copy + Into<Decimal>>(
    sizes: impl IntoIterator<Item: Into<Size>>,
    fleet: &Fleet<C>,
) -> Builder {
    Problem::builder(sizes).capacities(fleet.capacities().iter().copied()).bins(fleet.bins())
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub sizes: Vec<u64>,
    pub capacities: Vec<u64>,
    pub values: Option<Vec<u128>>,
    pub keep: Option<Vec<bool>>,
    pub max_items: Option<usize>,
    pub gap: u64,
}

impl Case {
    pub fn plain(sizes: &[u64], capacity: u64, bins: usize) -> Self {
        Self { sizes: sizes.to_vec(), capacities: vec![capacity; bins], ..Self::default() }
    }

    pub fn builder(&self) -> Builder {
        self.builder_of(self.sizes.iter().map(|&size| Some(size.into())))
    }

    /// The same, with other sizes.
    pub fn builder_of(&self, sizes: impl Iterator<Item = Option<Decimal>>) -> Builder {
        let mut builder = stated(sizes, &Fleet::Unequal(self.capacities.clone())).gap(self.gap);
        if let Some(values) = &self.values {
            builder = builder.values(values.iter().map(|&value| Decimal::new(value, 0)));
        }
        if let Some(keep) = &self.keep {
            builder = builder.keep(keep.clone());
        }
        if let Some(limit) = self.max_items {
            builder = builder.max_items(limit);
        }
        builder
    }

    pub fn problem(&self) -> Problem {
        self.builder().build().unwrap()
    }

    fn value(&self, items: &[usize]) -> u128 {
        items.iter().map(|&item| self.values.as_ref().map_or(1, |values| values[item])).sum()
    }

    fn load(&self, items: &[usize]) -> u64 {
        (items.iter().map(|&item| self.sizes[item] + self.gap).sum::<u64>())
            .saturating_sub(self.gap)
    }

    fn has_all_kept(&self, items: &[usize]) -> bool {
        let kept = self.keep.iter().flatten().enumerate().filter(|(_, keep)| **keep);
        kept.into_iter().all(|(item, _)| items.contains(&item))
    }

    /// The boarding rule, or `None` if the bins run out.
    fn board<'a>(&self, mut items: &'a [usize]) -> Option<Vec<&'a [usize]>> {
        let mut bins = Vec::new();
        while !items.is_empty() {
            let capacity = *self.capacities.get(bins.len())?;
            let most = items.len().min(self.max_items.unwrap_or(usize::MAX));
            let aboard =
                (1..=most).take_while(|&count| self.load(&items[..count]) <= capacity).count();
            bins.push(items.split_off(..aboard)?);
        }
        Some(bins)
    }

    /// The best value for 0, 1, 2 ... bins, by trying every subset.
    pub fn brute_force(&self) -> Vec<Option<u128>> {
        let mut best = vec![None; self.capacities.len() + 1];
        for subset in 0..1_u32 << self.sizes.len() {
            let items: Vec<usize> =
                (0..self.sizes.len()).filter(|item| subset >> item & 1 == 1).collect();
            if let Some(bins) = self.board(&items).filter(|_| self.has_all_kept(&items)) {
                let value = Some(self.value(&items));
                best[bins.len()..].iter_mut().for_each(|best| *best = value.max(*best));
            }
        }
        best
    }

    /// Checks all that a plan for the first `fleet` bins promises, short of being the best.
    pub fn replay(&self, plan: &Plan, fleet: usize) {
        let bins: Vec<&[usize]> = plan.bins().map(|bin| bin.items).collect();
        let items = bins.concat();
        assert!(items.is_sorted_by(|a, b| a < b) && self.has_all_kept(&items), "{self:?}");
        assert!(bins.len() <= fleet && self.board(&items) == Some(bins.clone()), "{self:?}");
        assert_eq!((plan.carried(), plan.value()), (items.len(), self.value(&items)));
        assert_eq!(self.problem().check(&bins), Ok(plan.value()));
        for (bin, &capacity) in plan.bins().zip(&self.capacities) {
            assert_eq!((bin.load, bin.capacity), (self.load(bin.items), capacity));
        }

        let left_out = (0..self.sizes.len()).filter(|item| items.binary_search(item).is_err());
        assert!(plan.skipped().iter().map(|skipped| skipped.item).eq(left_out));
        for skipped in plan.skipped().iter().take(20) {
            let fits = self.capacities.iter().any(|&capacity| self.sizes[skipped.item] <= capacity);
            assert_eq!(skipped.reason, if fits { Reason::NoRoom } else { Reason::TooLarge });
            let mut more = items.clone();
            more.insert(items.partition_point(|&item| item < skipped.item), skipped.item);
            assert!(
                self.board(&more).is_none_or(|bins| bins.len() > fleet),
                "room for {skipped:?} in {self:?}"
            );
        }
    }

    /// Holds a method's plan, answer and fewest bins against the true curve.
    pub fn check(&self, method: Method, curve: &[Option<u128>]) {
        let (problem, fleet, mut solver) =
            (self.problem(), self.capacities.len(), Solver::new().method(method));
        let Some(best) = curve[fleet] else {
            return assert!(solver.solve(&problem).unwrap_err().is_infeasible(), "{self:?}");
        };
        let plan = solver.solve(&problem).unwrap();
        self.replay(&plan, fleet);
        let answer = solver.best(&problem).unwrap();
        assert_eq!(
            [plan.value(), plan.bound(), answer.value, answer.bound],
            [best; 4],
            "{method} {self:?}"
        );

        let halfway = curve[fleet / 2].unwrap_or(0);
        for target in [halfway.saturating_sub(1), halfway, halfway + 1, best] {
            let Some(least) = curve[..=fleet].iter().position(|&best| best >= Some(target)) else {
                continue;
            };
            let plan = solver.at_least(&problem, target).unwrap();
            self.replay(&plan, least);
            let found = (plan.bins().len(), Some(plan.value()), plan.is_optimal());
            assert_eq!(found, (least, curve[least], true), "{method} at least {target} {self:?}");
        }
        assert_eq!(
            solver.at_least(&problem, best + 1),
            Err(Error::OutOfReach { bound: best }),
            "{method} {self:?}"
        );
    }

    /// A method's curve, which must be exact.
    pub fn curve(&self, method: Method) -> Vec<Option<u128>> {
        let fleets = 0..=self.capacities.len();
        match Solver::new().method(method).curve(&self.problem()) {
            Ok(curve) => {
                assert!(curve.is_optimal(), "{self:?}");
                fleets.map(|bins| curve.at(bins).map(|answer| answer.value)).collect()
            }
            Err(error) => {
                fleets.map(|_| (!error.is_infeasible()).then(|| panic!("{error}"))).collect()
            }
        }
    }
}
