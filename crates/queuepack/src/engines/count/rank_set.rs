/// A set of small integers that finds a member's neighbours in O(log₆₄ N).
pub(super) struct RankSet {
    /// A bit for each integer.
    members: Vec<u64>,
    /// Each level has a bit for each word of the level below that is not zero.
    summaries: Vec<Vec<u64>>,
}

impl RankSet {
    /// An empty set, for integers up to `limit`.
    pub(super) fn new(limit: usize) -> Self {
        let members = vec![0; limit / 64 + 1];
        let lengths = std::iter::successors(Some(members.len()), |&below| {
            (below > 1).then_some(below / 64 + 1)
        });
        Self { members, summaries: lengths.skip(1).map(|words| vec![0; words]).collect() }
    }

    #[inline]
    pub(super) fn insert(&mut self, mut rank: usize) {
        for level in std::iter::once(&mut self.members).chain(&mut self.summaries) {
            let before = level[rank / 64];
            level[rank / 64] |= 1 << (rank % 64);
            if before != 0 {
                break;
            }
            rank /= 64;
        }
    }

    #[inline]
    pub(super) fn remove(&mut self, mut rank: usize) {
        for level in std::iter::once(&mut self.members).chain(&mut self.summaries) {
            level[rank / 64] &= !(1 << (rank % 64));
            if level[rank / 64] != 0 {
                break;
            }
            rank /= 64;
        }
    }

    /// The least member that is at least `rank`.
    #[inline]
    pub(super) fn first_from(&self, mut rank: usize) -> Option<usize> {
        for height in 0..=self.summaries.len() {
            let later = self.level(height)[rank / 64] >> (rank % 64);
            if later != 0 {
                let found = rank + later.trailing_zeros() as usize;
                return Some(self.descend(height, found, u64::trailing_zeros));
            }
            rank = rank / 64 + 1;
        }
        None
    }

    /// The greatest member below `rank`.
    #[inline]
    pub(super) fn last_before(&self, mut rank: usize) -> Option<usize> {
        for height in 0..=self.summaries.len() {
            let earlier = self.level(height)[rank / 64] & ((1 << (rank % 64)) - 1);
            if earlier != 0 {
                let found = rank / 64 * 64 + earlier.ilog2() as usize;
                return Some(self.descend(height, found, u64::ilog2));
            }
            rank /= 64;
        }
        None
    }

    #[inline]
    fn descend(&self, height: usize, from: usize, pick_bit: impl Fn(u64) -> u32) -> usize {
        (0..height)
            .rfold(from, |word, below| word * 64 + pick_bit(self.level(below)[word]) as usize)
    }

    #[inline]
    fn level(&self, height: usize) -> &[u64] {
        height.checked_sub(1).map_or(&self.members, |summary| &self.summaries[summary])
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn agrees_with_an_ordered_set() {
        let mut rng = fastrand::Rng::with_seed(1);
        for limit in [1, 63, 64, 65, 4031, 4032, 4095, 4096, 4097, 262_143, 300_000] {
            let (mut set, mut expected) = (RankSet::new(limit), BTreeSet::new());
            for _ in 0..3000 {
                let rank = rng.choice([0, limit, rng.clone().usize(..limit)]).unwrap();
                let next = expected.range(rank..).next().copied();
                assert_eq!(set.first_from(rank), next);
                assert_eq!(set.last_before(rank), expected.range(..rank).next_back().copied());
                let rank = rng.usize(..limit);
                if let Some(member) = next.filter(|_| rng.bool()) {
                    set.remove(member);
                    expected.remove(&member);
                } else if expected.len() < 20 {
                    set.insert(rank);
                    expected.insert(rank);
                }
            }
        }
    }
}
