/// Counts the most of the sizes offered so far that fit one bin.
///
/// It is the editorial method's heap, but few of the sizes offered do not stay. So they are
/// put in order only once one of them has to go.
pub(crate) struct BinHeap {
    room: u64,
    /// The most items, must-keep ones included.
    limit: usize,
    largest: u64,
    /// The smallest size that is not aboard.
    next: u64,
    aboard: Vec<u64>,
    /// The length of the prefix of `aboard` that is a max-heap.
    ordered: usize,
    /// The must-keep items, which are not among those aboard.
    kept: usize,
    is_overfull: bool,
}

impl BinHeap {
    pub(crate) fn new(room: u64, limit: usize) -> Self {
        Self {
            room,
            limit,
            largest: 0,
            next: u64::MAX,
            aboard: Vec::new(),
            ordered: 0,
            kept: 0,
            is_overfull: false,
        }
    }

    #[inline(always)]
    fn has_room(&self, size: u64) -> bool {
        size <= self.room && self.count() < self.limit
    }

    #[inline]
    pub(crate) fn reset(&mut self, capacity: u64) {
        self.aboard.clear();
        (self.room, self.largest, self.ordered) = (capacity, 0, 0);
        (self.next, self.kept, self.is_overfull) = (u64::MAX, 0, false);
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.aboard.len() + self.kept
    }

    /// The count without the must-keep items.
    #[inline]
    pub(crate) fn free(&self) -> usize {
        self.aboard.len()
    }

    /// Whether the must-keep items alone are too many.
    #[inline]
    pub(crate) fn is_overfull(&self) -> bool {
        self.is_overfull
    }

    #[inline]
    pub(crate) fn take(&mut self, size: u64, is_kept: bool) {
        if is_kept { self.force(size) } else { self.offer(size) }
    }

    /// Takes a must-keep item, and puts off the largest others until it fits.
    pub(crate) fn force(&mut self, size: u64) {
        while !self.has_room(size) {
            let Some(last) = self.aboard.pop() else {
                self.is_overfull = true;
                return;
            };
            self.room += self.largest;
            self.next = self.largest;
            self.ordered = self.ordered.min(self.aboard.len());
            if self.aboard.is_empty() {
                self.largest = 0;
            } else if last == self.largest {
                self.largest = order(&mut self.aboard, self.ordered);
            } else {
                self.largest = replace_largest(&mut self.aboard, self.ordered, last);
            }
            self.ordered = self.aboard.len();
        }
        self.room -= size;
        self.kept += 1;
    }

    #[inline(always)]
    pub(crate) fn offer(&mut self, size: u64) {
        if self.has_room(size) {
            self.room -= size;
            self.largest = self.largest.max(size);
            self.aboard.push(size);
        } else if size < self.largest {
            self.room += self.largest - size;
            self.next = self.largest;
            self.largest = replace_largest(&mut self.aboard, self.ordered, size);
            self.ordered = self.aboard.len();
        } else {
            self.next = self.next.min(size);
        }
    }

    /// Whether an offer of this size would change nothing, now or later.
    #[inline]
    pub(crate) fn turns_away(&self, size: u64) -> bool {
        size >= self.next
    }

    /// The room left and the smallest size not aboard, if lack of room keeps one out.
    #[inline]
    pub(crate) fn room_and_next(&self) -> Option<(u64, u64)> {
        (self.next < u64::MAX && self.count() < self.limit).then_some((self.room, self.next))
    }
}

/// Replaces the largest of sizes whose first few are a max-heap, and returns the new largest.
fn replace_largest(heap: &mut [u64], ordered: usize, size: u64) -> u64 {
    order(heap, ordered);
    sink(heap, 0, size);
    heap[0]
}

/// Makes a max-heap of sizes whose first few are one, and returns its top.
#[inline(always)]
fn order(heap: &mut [u64], ordered: usize) -> u64 {
    if ordered == 0 {
        (0..heap.len() / 2).rev().for_each(|node| sink(heap, node, heap[node]));
    } else {
        for mut node in ordered..heap.len() {
            while node > 0 && heap[(node - 1) / 2] < heap[node] {
                heap.swap(node, (node - 1) / 2);
                node = (node - 1) / 2;
            }
        }
    }
    heap[0]
}

#[inline(always)]
fn sink(heap: &mut [u64], mut node: usize, size: u64) {
    while 2 * node + 1 < heap.len() {
        let (left, right) = (2 * node + 1, (2 * node + 2).min(heap.len() - 1));
        let child = left + usize::from(heap[right] > heap[left]);
        if heap[child] <= size {
            break;
        }
        heap[node] = heap[child];
        node = child;
    }
    heap[node] = size;
}
