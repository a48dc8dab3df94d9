//! A queue that hands out the lowest number first.

/// A tree of 64-bit words: a bit is set where the word below it has any bit set.
///
/// Both operations touch one word a level, and a million nodes need four levels.
#[derive(Clone, Debug)]
pub(crate) struct ReadyQueue {
    /// The leaves come first; the last level is one word.
    levels: Vec<Vec<u64>>,
}

impl ReadyQueue {
    /// An empty queue for the numbers below `capacity`.
    pub(crate) fn new(capacity: usize) -> Self {
        let mut words = capacity.div_ceil(64).max(1);
        let mut levels = vec![vec![0; words]];
        while words > 1 {
            words = words.div_ceil(64);
            levels.push(vec![0; words]);
        }
        Self { levels }
    }

    #[inline]
    pub(crate) fn push(&mut self, number: u32) {
        let mut index = number as usize;
        for level in &mut self.levels {
            level[index / 64] |= 1 << (index % 64);
            index /= 64;
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<u32> {
        let mut lowest = 0;
        for level in self.levels.iter().rev() {
            let word = level[lowest];
            if word == 0 {
                return None;
            }
            lowest = lowest * 64 + word.trailing_zeros() as usize;
        }
        let mut index = lowest;
        for level in &mut self.levels {
            let word = &mut level[index / 64];
            *word &= !(1 << (index % 64));
            if *word != 0 {
                break;
            }
            index /= 64;
        }
        Some(lowest as u32)
    }
}
