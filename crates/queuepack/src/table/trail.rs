//! Remembering which items each state took, at a bit and a half for each state and item.

/// The items that a state took since the last checkpoint, and its forebear there.
#[derive(Clone, Copy, Default)]
pub(super) struct Footprint {
    taken: [u32; 2],
    forebear: u32,
}

const ITEMS_PER_CHECKPOINT: usize = 64;

#[derive(Default)]
pub(super) struct Trail {
    offered: Vec<u32>,
    checkpoints: Vec<Vec<Footprint>>,
    next_checkpoint: Vec<Footprint>,
}

impl Trail {
    /// Notes that `item` is next on offer to the states with these footprints.
    pub(super) fn begin<'a>(
        &mut self,
        item: usize,
        footprints: impl Iterator<Item = &'a mut Footprint>,
    ) {
        if self.checkpoint_is_due() {
            let mut checkpoint = std::mem::take(&mut self.next_checkpoint);
            for (index, footprint) in footprints.enumerate() {
                let fresh = Footprint { taken: [0; 2], forebear: index as u32 };
                checkpoint.push(std::mem::replace(footprint, fresh));
            }
            self.checkpoints.push(checkpoint);
        }
        self.offered.push(item as u32);
    }

    /// Whether there is memory to offer the next item to so many states.
    pub(super) fn has_room(&mut self, states: usize) -> bool {
        !self.checkpoint_is_due() || self.next_checkpoint.try_reserve_exact(states).is_ok()
    }

    /// The footprint after taking the item on offer.
    #[inline]
    pub(super) fn taking(&self, mut footprint: Footprint) -> Footprint {
        let bit = (self.offered.len() - 1) % ITEMS_PER_CHECKPOINT;
        footprint.taken[0] |= (1_u64 << bit) as u32;
        footprint.taken[1] |= (1_u64 << bit >> 32) as u32;
        footprint
    }

    /// All the items behind a footprint, in queue order.
    pub(super) fn items(&self, mut footprint: Footprint) -> Vec<usize> {
        let mut items = Vec::new();
        for (offered, before) in
            self.offered.chunks(ITEMS_PER_CHECKPOINT).zip(&self.checkpoints).rev()
        {
            let took = |&bit: &usize| footprint.taken[bit / 32] >> (bit % 32) & 1 == 1;
            items.extend((0..offered.len()).rev().filter(took).map(|bit| offered[bit] as usize));
            footprint = before[footprint.forebear as usize];
        }
        items.reverse();
        items
    }

    fn checkpoint_is_due(&self) -> bool {
        self.offered.len().is_multiple_of(ITEMS_PER_CHECKPOINT)
    }
}
