//! A perfect hash of the names, by "hash and displace". The lookup templates repeat `hash` and
//! `slot`.
//!
//! A name's hash picks a bucket of one or two names. Each bucket has a *pilot*: the first number
//! that, mixed with their hashes, sends all its names to free slots. Sizes are powers of two and
//! the keys rarely change, so one more name leaves nearly all of both tables as they were.

use super::table::{Entries, Rows, Table};
use crate::base::random::split_mix;
use crate::emit::code::text::flag;
use crate::graph::dense::{Adjacency, BitSet, NodeId};

/// If no pilot below this fits, two names have the same hash, and another function is tried.
const MOST_PILOTS: u32 = 1 << 12;

pub(super) struct PerfectHash {
    function: Function,
    shortest: usize,
    pilots: Vec<u32>,
    /// A free slot holds node 0, whose name then fails the comparison.
    slots: Vec<NodeId>,
}

#[derive(Clone, Copy)]
struct Function {
    extent: Extent,
    keys: [u64; 4],
    slot_bits: u32,
}

/// Which bytes of a name are hashed, beside its length. The fewest that tell the names apart are
/// chosen, because a fixed number needs no loop, whose end a processor would mispredict.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Extent {
    FourBytesAtEachEnd,
    EightBytesAtEachEnd,
    Whole,
}

impl PerfectHash {
    /// There must be a name at least, to stand in the free slots.
    pub(super) fn new(names: &[&str]) -> Self {
        let slot_bits = (names.len() + names.len() / 4).next_power_of_two().ilog2().max(2);
        let mut extents = [Extent::FourBytesAtEachEnd, Extent::EightBytesAtEachEnd].into_iter();
        let mut state = 0;
        loop {
            let extent = extents.next().unwrap_or(Extent::Whole);
            let keys = [(); 4].map(|()| split_mix(&mut state) | 1);
            if let Some(found) = Self::with(Function { extent, keys, slot_bits }, names) {
                return found;
            }
        }
    }

    fn with(function: Function, names: &[&str]) -> Option<Self> {
        let slot_bits = function.slot_bits;
        let hashes: Vec<u64> = names.iter().map(|name| function.hash(name.as_bytes())).collect();
        let bucket_of = |&hash: &u64| (hash >> (65 - slot_bits)) as u32;
        let buckets =
            Adjacency::from_edges(1 << (slot_bits - 1), hashes.iter().map(bucket_of).zip(0..));
        // The fullest go first, while most slots are free.
        let sizes = buckets.nodes().map(|bucket| buckets.of(bucket).len() as u32);
        let size_count = sizes.clone().max().unwrap_or(0) as usize + 1;
        let by_size = Adjacency::from_edges(size_count, sizes.zip(0..));

        let mut pilots = vec![0; buckets.node_count()];
        let mut slots = vec![0; 1 << slot_bits];
        let mut taken = BitSet::empty(slots.len());
        for &bucket in by_size.targets().iter().rev() {
            let nodes = buckets.of(bucket);
            let slot_of = |node: NodeId, pilot| function.slot(hashes[node as usize], pilot);
            let pilot = (0..MOST_PILOTS).find(|&pilot| {
                let clash = nodes.iter().position(|&node| !taken.insert(slot_of(node, pilot)));
                let undone = &nodes[..clash.unwrap_or(0)];
                undone.iter().for_each(|&node| taken.remove(slot_of(node, pilot)));
                clash.is_none()
            })?;
            pilots[bucket as usize] = pilot;
            nodes.iter().for_each(|&node| slots[slot_of(node, pilot) as usize] = node);
        }
        let shortest = names.iter().map(|name| name.len()).min().unwrap_or(0);
        Some(Self { function, shortest, pilots, slots })
    }

    pub(super) fn constants(&self) -> Vec<(&'static str, String)> {
        let Function { extent, keys, slot_bits } = self.function;
        let reads = |least| flag(extent >= least);
        let others = [
            ("inner", reads(Extent::EightBytesAtEachEnd)),
            ("middle", reads(Extent::Whole)),
            ("shortest", self.shortest.to_string()),
            ("bucketShift", (65 - slot_bits).to_string()),
            ("slotShift", (64 - slot_bits).to_string()),
        ];
        let keys = keys.map(|key| format!("{key:#018x}"));
        ["keyA", "keyB", "keyC", "keyD"].into_iter().zip(keys).chain(others).collect()
    }

    pub(super) fn into_tables<'a>(self) -> [Table<'a>; 2] {
        let pilots = Entries::Counts(self.pilots.into());
        [
            Table::new("hash_pilots", pilots, Rows::Numbered("bucket")).about(
                "For each bucket of the hash, a number that sends its names to slots of their own.",
            ),
            Table::new("hash_slots", Entries::Nodes(self.slots.into()), Rows::Numbered("slot"))
                .about("The node in each slot of the hash. Free slots hold the first node."),
        ]
    }
}

impl Function {
    /// Words have half the keys' width, so no two whole names collide under all keys.
    fn hash(&self, name: &[u8]) -> u64 {
        let ([a, b, c, d], length) = (self.keys, name.len());
        let last = length.saturating_sub(4);
        let mut hash = ((length as u64) << 32 | word(name, 0)).wrapping_mul(a);
        hash = hash.wrapping_add(word(name, last).wrapping_mul(b));
        if self.extent >= Extent::EightBytesAtEachEnd {
            let step = if length < 8 { 0 } else { 4 };
            hash = hash.wrapping_add(word(name, step).wrapping_mul(c));
            hash = hash.wrapping_add(word(name, last - step).wrapping_mul(d));
        }
        if self.extent == Extent::Whole {
            for at in (8..length.saturating_sub(8)).step_by(4) {
                hash = (hash ^ (hash >> 32) ^ word(name, at)).wrapping_mul(c);
            }
        }
        hash
    }

    fn slot(&self, hash: u64, pilot: u32) -> u32 {
        let [a, b, ..] = self.keys;
        ((hash ^ u64::from(pilot).wrapping_mul(b)).wrapping_mul(a) >> (64 - self.slot_bits)) as u32
    }
}

/// The four bytes at `start`; of a shorter name, all that it has.
fn word(name: &[u8], start: usize) -> u64 {
    let short = || [name[0], name[name.len() / 2], name[name.len() - 1], 0];
    u32::from_le_bytes(name[start..].first_chunk().copied().unwrap_or_else(short)).into()
}
