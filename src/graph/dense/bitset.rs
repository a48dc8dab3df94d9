//! Sets of small numbers: a bit for each number, or a list while the members are few.

/// A subset of `0..capacity`. One with few members takes time and memory only for those, so a
/// large graph can afford a small set or a short search for each of its nodes.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitSet {
    /// Empty while the members are in `few`. Bits at and above `capacity` are always clear.
    words: Vec<u64>,
    /// Ascending. Empty once there are `words`.
    few: Vec<u32>,
    capacity: usize,
}

impl BitSet {
    /// A longer list would be slow to insert into.
    pub(crate) const LONGEST_LIST: usize = 256;

    pub(crate) fn empty(capacity: usize) -> Self {
        Self { capacity, ..Self::default() }
    }

    pub(crate) fn full(capacity: usize) -> Self {
        let mut set = Self::empty(capacity);
        set.complement();
        set
    }

    pub(crate) fn from_members(capacity: usize, members: impl IntoIterator<Item = u32>) -> Self {
        let mut set = Self::empty(capacity);
        members.into_iter().for_each(|member| _ = set.insert(member));
        set
    }

    /// A number past the capacity is never a member.
    #[inline]
    pub(crate) fn contains(&self, member: u32) -> bool {
        match self.words.get(member as usize / 64) {
            Some(word) => word >> (member % 64) & 1 == 1,
            None => self.few.binary_search(&member).is_ok(),
        }
    }

    /// Returns whether `member` is new.
    #[inline]
    pub(crate) fn insert(&mut self, member: u32) -> bool {
        let Some(word) = self.words.get_mut(member as usize / 64) else {
            return self.insert_into_list(member);
        };
        let is_new = *word >> (member % 64) & 1 == 0;
        *word |= 1 << (member % 64);
        is_new
    }

    #[inline]
    pub(crate) fn remove(&mut self, member: u32) {
        match self.words.get_mut(member as usize / 64) {
            Some(word) => *word &= !(1 << (member % 64)),
            None => self.few.retain(|&other| other != member),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.few.len() + self.words.iter().map(|word| word.count_ones() as usize).sum::<usize>()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.few.is_empty() && self.words.iter().all(|&word| word == 0)
    }

    /// The members, ascending.
    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> + Clone {
        let of_words = (0u32..).zip(&self.words).flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros())?;
                rest &= rest - 1;
                Some(index * 64 + bit)
            })
        });
        of_words.chain(self.few.iter().copied())
    }

    /// The same set in its smaller form, for keeping.
    pub(crate) fn compacted(self) -> Self {
        match self.is_list() || self.count() > self.longest_list() {
            true => self,
            false => Self::from_members(self.capacity, self.iter()),
        }
    }

    pub(crate) fn complement(&mut self) {
        self.turn_into_bits();
        for word in &mut self.words {
            *word = !*word;
        }
        let unused = self.words.len() * 64 - self.capacity;
        if let Some(last) = self.words.last_mut() {
            *last &= u64::MAX >> unused;
        }
    }

    pub(crate) fn union_with(&mut self, other: &Self) {
        other.few.iter().for_each(|&member| _ = self.insert(member));
        self.combine_bits(other, |left, right| left | right);
    }

    pub(crate) fn intersect_with(&mut self, other: &Self) {
        if self.is_list() {
            self.few.retain(|&member| other.contains(member));
        } else if other.is_list() {
            *self = Self::from_members(self.capacity, other.iter().filter(|&it| self.contains(it)));
        } else {
            self.combine_bits(other, |left, right| left & right);
        }
    }

    pub(crate) fn subtract(&mut self, other: &Self) {
        if self.is_list() {
            return self.few.retain(|&member| !other.contains(member));
        }
        other.few.iter().for_each(|&member| self.remove(member));
        self.combine_bits(other, |left, right| left & !right);
    }

    pub(crate) fn toggle_all(&mut self, other: &Self) {
        for &member in &other.few {
            if !self.insert(member) {
                self.remove(member);
            }
        }
        self.combine_bits(other, |left, right| left ^ right);
    }

    fn is_list(&self) -> bool {
        self.words.is_empty()
    }

    /// A longer list would also be larger than the bits.
    fn longest_list(&self) -> usize {
        Self::LONGEST_LIST.min(self.capacity / 32)
    }

    #[inline(never)]
    fn insert_into_list(&mut self, member: u32) -> bool {
        assert!((member as usize) < self.capacity, "{member} is past the set's capacity");
        let Err(index) = self.few.binary_search(&member) else { return false };
        self.few.insert(index, member);
        if self.few.len() > self.longest_list() {
            self.turn_into_bits();
        }
        true
    }

    fn turn_into_bits(&mut self) {
        self.words.resize(self.capacity.div_ceil(64), 0);
        std::mem::take(&mut self.few).into_iter().for_each(|member| _ = self.insert(member));
    }

    /// Does nothing if `other` is a list.
    fn combine_bits(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        debug_assert_eq!(self.capacity, other.capacity);
        if !other.is_list() {
            self.turn_into_bits();
        }
        for (word, &other) in self.words.iter_mut().zip(&other.words) {
            *word = operation(*word, other);
        }
    }
}

impl PartialEq for BitSet {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn lists_and_bits_in_any_mix_act_as_a_tree_set_does() {
        const CAPACITY: u32 = 330;
        let mut random = fastrand::Rng::with_seed(1);
        let mut any = || {
            // Ten members fit in a list. Few numbers are used, so that the sets overlap.
            let members: BTreeSet<u32> =
                (0..random.usize(..25)).map(|_| random.u32(..30) * 11).collect();
            (BitSet::from_members(CAPACITY as usize, members.iter().rev().copied()), members)
        };
        for round in 0..3000 {
            let ((mut set, own), (other, others)) = (any(), any());
            let expected: BTreeSet<u32> = match round % 6 {
                0 => {
                    set.union_with(&other);
                    &own | &others
                }
                1 => {
                    set.intersect_with(&other);
                    &own & &others
                }
                2 => {
                    set.subtract(&other);
                    &own - &others
                }
                3 => {
                    set.toggle_all(&other);
                    &own ^ &others
                }
                4 => {
                    other.iter().for_each(|it| set.remove(it));
                    &own - &others
                }
                _ => {
                    set.complement();
                    &BTreeSet::from_iter(0..CAPACITY) - &own
                }
            };
            assert!(set.iter().eq(expected.iter().copied()));
            assert!((0..CAPACITY + 99).all(|it| set.contains(it) == expected.contains(&it)));
            assert_eq!((set.count(), set.is_empty()), (expected.len(), expected.is_empty()));
            let compact = set.clone().compacted();
            assert_eq!((compact.is_list(), compact), (expected.len() <= 10, set));
        }
    }
}
