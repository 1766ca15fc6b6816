//! Remembering which items each state took, at a bit and a half for each state and item.

/// The items that a state took since the last checkpoint, and its ancestor there.
#[derive(Clone, Copy, Default)]
pub(crate) struct Path {
    taken: [u32; 2],
    ancestor: u32,
}

const ITEMS_PER_CHECKPOINT: usize = 64;

#[derive(Default)]
pub(crate) struct Traceback {
    offered: Vec<u32>,
    checkpoints: Vec<Vec<Path>>,
    next_checkpoint: Vec<Path>,
}

impl Traceback {
    /// Notes that `item` is next on offer to the states with these paths.
    pub(crate) fn begin<'a>(&mut self, item: usize, paths: impl Iterator<Item = &'a mut Path>) {
        if self.checkpoint_is_due() {
            let mut checkpoint = std::mem::take(&mut self.next_checkpoint);
            for (index, path) in paths.enumerate() {
                let fresh = Path { taken: [0; 2], ancestor: index as u32 };
                checkpoint.push(std::mem::replace(path, fresh));
            }
            self.checkpoints.push(checkpoint);
        }
        self.offered.push(item as u32);
    }

    /// Whether there is memory to offer the next item to this many states.
    pub(crate) fn has_room(&mut self, states: usize) -> bool {
        !self.checkpoint_is_due() || self.next_checkpoint.try_reserve_exact(states).is_ok()
    }

    /// The path after taking the item on offer.
    #[inline]
    pub(crate) fn taking(&self, mut path: Path) -> Path {
        let bit = (self.offered.len() - 1) % ITEMS_PER_CHECKPOINT;
        path.taken[0] |= (1_u64 << bit) as u32;
        path.taken[1] |= (1_u64 << bit >> 32) as u32;
        path
    }

    /// All the items behind a path, in queue order.
    pub(crate) fn items(&self, mut path: Path) -> Vec<usize> {
        let mut items = Vec::new();
        for (offered, before) in
            self.offered.chunks(ITEMS_PER_CHECKPOINT).zip(&self.checkpoints).rev()
        {
            let took = |&bit: &usize| path.taken[bit / 32] >> (bit % 32) & 1 == 1;
            items.extend((0..offered.len()).rev().filter(took).map(|bit| offered[bit] as usize));
            path = before[path.ancestor as usize];
        }
        items.reverse();
        items
    }

    fn checkpoint_is_due(&self) -> bool {
        self.offered.len().is_multiple_of(ITEMS_PER_CHECKPOINT)
    }
}
