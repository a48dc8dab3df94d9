//! A perfect hash of the names, by "hash and displace". The lookup templates repeat `hash` and
//! `slot`.
//!
//! A name's hash picks a bucket of one or two names. Each bucket has a *pilot*: the first number
//! that, mixed with their hashes, sends all its names to free slots. Sizes are powers of two and
//! the keys rarely change, so one more name leaves nearly all of both tables as they were.

use super::{Entries, Rows, Table};
use crate::graph::dense::{Adjacency, BitSet, NodeId};

/// A bucket that needs more has names whose hashes collide; other keys will part them.
const MOST_PILOTS: u32 = 1 << 12;

pub(super) struct PerfectHash {
    keys: [u64; 4],
    slot_bits: u32,
    pilots: Vec<u32>,
    /// A free slot holds node 0, whose name then fails the comparison.
    slots: Vec<NodeId>,
}

impl PerfectHash {
    pub(super) fn new(names: &[&str]) -> Self {
        let slot_bits = (names.len() + names.len() / 4).next_power_of_two().ilog2().max(2);
        let mut state = 0;
        loop {
            let keys = [(); 4].map(|()| split_mix(&mut state) | 1);
            if let Some(found) = Self::with_keys(names, keys, slot_bits) {
                return found;
            }
        }
    }

    fn with_keys(names: &[&str], keys: [u64; 4], slot_bits: u32) -> Option<Self> {
        let hashes: Vec<u64> = names.iter().map(|name| hash(name.as_bytes(), &keys)).collect();
        let bucket_of = |&hash: &u64| (hash >> (65 - slot_bits)) as u32;
        let buckets =
            Adjacency::from_edges(1 << (slot_bits - 1), hashes.iter().map(bucket_of).zip(0..));
        // The fullest go first, while most slots are free.
        let sizes = buckets.nodes().map(|bucket| buckets.of(bucket).len() as u32);
        let size_count = sizes.clone().max().unwrap_or(0) as usize + 1;
        let by_size = Adjacency::from_edges(size_count, sizes.zip(0..));

        let mut pilots = vec![0; buckets.node_count()];
        let mut slots = vec![0; if names.is_empty() { 0 } else { 1 << slot_bits }];
        let mut taken = BitSet::empty(slots.len());
        for &bucket in by_size.targets().iter().rev() {
            let nodes = buckets.of(bucket);
            let slot_of = |node: NodeId, pilot| slot(hashes[node as usize], pilot, slot_bits);
            let pilot = (0..MOST_PILOTS).find(|&pilot| {
                let clash = nodes.iter().position(|&node| !taken.insert(slot_of(node, pilot)));
                let undone = &nodes[..clash.unwrap_or(0)];
                undone.iter().for_each(|&node| taken.remove(slot_of(node, pilot)));
                clash.is_none()
            })?;
            pilots[bucket as usize] = pilot;
            nodes.iter().for_each(|&node| slots[slot_of(node, pilot) as usize] = node);
        }
        Some(Self { keys, slot_bits, pilots, slots })
    }

    pub(super) fn constants(&self) -> Vec<(&'static str, String)> {
        let keys = self.keys.map(|key| format!("{key:#018x}"));
        let shifts = [("bucketShift", 65 - self.slot_bits), ("slotShift", 32 - self.slot_bits)];
        let shifts = shifts.map(|(name, shift)| (name, shift.to_string()));
        ["keyA", "keyB", "keyC", "keyD"].into_iter().zip(keys).chain(shifts).collect()
    }

    /// None without names, since no node could stand in the free slots.
    pub(super) fn into_tables<'a>(self) -> impl Iterator<Item = Table<'a>> {
        let has_names = !self.slots.is_empty();
        let pilots = Entries::Counts(self.pilots.into());
        let tables = [
            Table::new("hash_pilots", pilots, Rows::Numbered("bucket")),
            Table::new("hash_slots", Entries::Nodes(self.slots.into()), Rows::Numbered("slot")),
        ];
        tables.into_iter().filter(move |_| has_names)
    }
}

/// Sixteen bytes a round, so that most names take one and no branch depends on their length.
/// Words have half the keys' width, which leaves no two names that collide under all keys.
fn hash(name: &[u8], keys: &[u64; 4]) -> u64 {
    let mut hash = (name.len() as u64) << 32;
    for start in (0..name.len()).step_by(16) {
        let word = |offset| u64::from(word(name, start + offset));
        hash = (hash ^ word(0))
            .wrapping_mul(keys[0])
            .wrapping_add(word(4).wrapping_mul(keys[1]))
            .wrapping_add(word(8).wrapping_mul(keys[2]))
            .wrapping_add(word(12).wrapping_mul(keys[3]));
        hash ^= hash >> 32;
    }
    hash.wrapping_mul(keys[0])
}

/// The four bytes at `start`, or the last four; of a shorter name, all that it has.
fn word(name: &[u8], start: usize) -> u32 {
    let bytes = name.get(start..).and_then(<[u8]>::first_chunk).or(name.last_chunk());
    let short = || [name[0], name[name.len() / 2], name[name.len() - 1], 0];
    u32::from_le_bytes(bytes.copied().unwrap_or_else(short))
}

fn slot(hash: u64, pilot: u32, slot_bits: u32) -> u32 {
    (hash as u32 ^ pilot.wrapping_mul(0x9E37_79B1)).wrapping_mul(0x85EB_CA6B) >> (32 - slot_bits)
}

fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}
