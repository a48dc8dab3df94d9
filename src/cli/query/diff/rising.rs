//! A longest increasing subsequence, by patience sorting.

use crate::graph::dense::BitSet;

/// The indices of as many `values` as can be chosen so that each is greater than the one before.
pub(super) fn longest(values: &[u32]) -> BitSet {
    // For each length, the index of the least value that ends a subsequence so long.
    let mut ends: Vec<u32> = Vec::new();
    let mut previous: Vec<Option<u32>> = Vec::with_capacity(values.len());
    for (index, &value) in (0..).zip(values) {
        let length = ends.partition_point(|&end| values[end as usize] < value);
        previous.push(ends[..length].last().copied());
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let chosen = std::iter::successors(ends.last().copied(), |&index| previous[index as usize]);
    BitSet::from_members(values.len(), chosen)
}
