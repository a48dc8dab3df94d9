//! Sets of small numbers, a bit each.

/// A subset of `0..capacity`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct BitSet {
    /// Bits at and above `capacity` are always clear.
    words: Vec<u64>,
    capacity: usize,
}

impl BitSet {
    pub(crate) fn empty(capacity: usize) -> Self {
        Self { words: vec![0; capacity.div_ceil(64)], capacity }
    }

    pub(crate) fn full(capacity: usize) -> Self {
        let mut set = Self::empty(capacity);
        set.complement();
        set
    }

    pub(crate) fn from_members(capacity: usize, members: impl IntoIterator<Item = u32>) -> Self {
        let mut set = Self::empty(capacity);
        for member in members {
            set.insert(member);
        }
        set
    }

    /// A number past the capacity is never a member.
    #[inline]
    pub(crate) fn contains(&self, member: u32) -> bool {
        self.words.get(member as usize / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    /// Returns whether `member` is new.
    #[inline]
    pub(crate) fn insert(&mut self, member: u32) -> bool {
        let is_new = !self.contains(member);
        self.words[member as usize / 64] |= 1 << (member % 64);
        is_new
    }

    #[inline]
    pub(crate) fn remove(&mut self, member: u32) {
        self.words[member as usize / 64] &= !(1 << (member % 64));
    }

    pub(crate) fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The members, ascending.
    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> + Clone {
        (0u32..).zip(&self.words).flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros())?;
                rest &= rest - 1;
                Some(index * 64 + bit)
            })
        })
    }

    pub(crate) fn complement(&mut self) {
        for word in &mut self.words {
            *word = !*word;
        }
        let unused = self.words.len() * 64 - self.capacity;
        if let Some(last) = self.words.last_mut() {
            *last &= u64::MAX >> unused;
        }
    }

    pub(crate) fn union_with(&mut self, other: &Self) {
        self.combine(other, |left, right| left | right);
    }

    pub(crate) fn intersect_with(&mut self, other: &Self) {
        self.combine(other, |left, right| left & right);
    }

    pub(crate) fn subtract(&mut self, other: &Self) {
        self.combine(other, |left, right| left & !right);
    }

    pub(crate) fn toggle_all(&mut self, other: &Self) {
        self.combine(other, |left, right| left ^ right);
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        debug_assert_eq!(self.capacity, other.capacity);
        for (word, &other) in self.words.iter_mut().zip(&other.words) {
            *word = operation(*word, other);
        }
    }
}
