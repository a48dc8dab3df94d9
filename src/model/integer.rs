//! The integer types of fields and of generated tables.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Integer {
    /// As Rust spells it.
    pub name: &'static str,
    pub is_signed: bool,
    pub bits: u32,
}

impl Integer {
    /// The type of `int`.
    pub(crate) const WIDEST: Self = Self::new("i64", true, 64);

    /// The types that a field can name: unsigned ones first, each sort from narrow to wide.
    pub(crate) const SIZED: [Self; 6] = [
        Self::new("u8", false, 8),
        Self::new("u16", false, 16),
        Self::new("u32", false, 32),
        Self::new("i8", true, 8),
        Self::new("i16", true, 16),
        Self::new("i32", true, 32),
    ];

    const fn new(name: &'static str, is_signed: bool, bits: u32) -> Self {
        Self { name, is_signed, bits }
    }

    /// The narrowest type that holds the numbers from zero to `most`.
    pub(crate) fn up_to(most: usize) -> Self {
        Self::between(0, most as i64)
    }

    /// The narrowest type that holds both numbers.
    pub(crate) fn between(least: i64, most: i64) -> Self {
        let fits = |it: &Self| it.range().contains(&least) && it.range().contains(&most);
        Self::SIZED.into_iter().find(fits).unwrap_or(Self::WIDEST)
    }

    pub(crate) fn range(self) -> RangeInclusive<i64> {
        let most = i64::MAX >> (63 + u32::from(self.is_signed) - self.bits);
        if self.is_signed { -most - 1..=most } else { 0..=most }
    }
}
