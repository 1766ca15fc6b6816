/// The bins, in order of arrival. They follow from a [`Builder`](crate::Builder)'s capacities and
/// its number of bins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fleet<Capacity = u64> {
    /// A number of bins of one capacity. Bins that go unused cost no time or memory.
    Equal {
        /// What each bin holds.
        capacity: Capacity,
        /// How many bins come.
        bins: u64,
    },
    /// As many bins of this capacity as it takes: a plan carries all it can, in the fewest.
    Unlimited(Capacity),
    /// One bin for each capacity. A bin may leave empty.
    Unequal(Vec<Capacity>),
    /// This many bins, as large as it takes. This is only for [`Solver::split`](crate::Solver::split).
    Parts(u64),
    /// As few bins as the limits and breaks allow, as large as it takes. This too is only for a split.
    /// With a [least load](crate::Builder::min_load), it is as many bins as can have that load.
    FewestParts,
}

impl<Capacity> Fleet<Capacity> {
    /// The fleet for the capacities and the number of bins that a user gave.
    ///
    /// No capacity gives parts, and one gives equal or unlimited bins. More give unequal bins, of
    /// which the first `bins` are taken.
    pub(crate) fn new(capacities: &[Capacity], bins: Option<u64>) -> Self
    where
        Capacity: Copy,
    {
        match (capacities, bins) {
            ([], None) => Self::FewestParts,
            ([], Some(bins)) => Self::Parts(bins),
            (&[capacity], None) => Self::Unlimited(capacity),
            (&[capacity], Some(bins)) | (&[capacity, ..], Some(bins @ 0)) => {
                Self::Equal { capacity, bins }
            }
            _ => {
                let count = bins.unwrap_or(u64::MAX).min(capacities.len() as u64);
                Self::Unequal(capacities[..count as usize].to_vec())
            }
        }
    }

    /// The capacity of each unequal bin, or the one capacity that all bins share. Parts have none.
    pub fn capacities(&self) -> &[Capacity] {
        match self {
            Self::Equal { capacity, .. } | Self::Unlimited(capacity) => {
                std::slice::from_ref(capacity)
            }
            Self::Unequal(capacities) => capacities,
            Self::Parts(_) | Self::FewestParts => &[],
        }
    }

    /// The number of bins, unless it is unlimited.
    pub fn bins(&self) -> Option<u64> {
        match self {
            Self::Equal { bins, .. } | Self::Parts(bins) => Some(*bins),
            Self::Unlimited(_) | Self::FewestParts => None,
            Self::Unequal(capacities) => Some(capacities.len() as u64),
        }
    }

    /// Whether the bins have a capacity, and all the same one.
    pub fn has_one_capacity(&self) -> bool
    where
        Capacity: PartialEq,
    {
        self.capacities().chunk_by(Capacity::eq).count() == 1
    }

    pub(crate) fn map<T>(&self, convert: impl Fn(&Capacity) -> T) -> Fleet<T> {
        match self {
            Self::Equal { capacity, bins } => {
                Fleet::Equal { capacity: convert(capacity), bins: *bins }
            }
            Self::Unlimited(capacity) => Fleet::Unlimited(convert(capacity)),
            Self::Unequal(capacities) => Fleet::Unequal(capacities.iter().map(convert).collect()),
            Self::Parts(bins) => Fleet::Parts(*bins),
            Self::FewestParts => Fleet::FewestParts,
        }
    }
}
