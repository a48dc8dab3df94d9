//! Orders each row so that few links cross: barycentre sweeps and swaps of neighbours, from
//! several starts. A cycle group moves as one block, and keeps its side of every other group.

use super::grid::{Grid, Item};

/// About how many links all sweeps together may visit.
const EFFORT: usize = 400_000;
const SWEEPS: usize = 12;
const MOST_STARTS: usize = 24;
const MOST_SWAP_PASSES: usize = 6;

struct Arrangement<'g> {
    grid: &'g Grid,
    rows: Vec<Vec<usize>>,
    /// Each item's index in its row.
    places: Vec<usize>,
}

pub(super) fn untangle(grid: &mut Grid) {
    let starts = (EFFORT / (SWEEPS * grid.links.len() + 1)).clamp(1, MOST_STARTS);
    let mut best = (usize::MAX, Vec::new());
    'search: for start in 0..starts {
        let mut arrangement = Arrangement::walked(grid, start);
        for sweep in 0..=SWEEPS {
            let crossings = arrangement.crossings();
            if crossings < best.0 {
                best = (crossings, arrangement.rows.clone());
            }
            if crossings == 0 {
                break 'search;
            }
            if sweep < SWEEPS {
                arrangement.sweep((start + sweep).is_multiple_of(2), sweep % 4 >= 2);
            }
        }
    }
    grid.rows = best.1;
    centre_trunks(grid);
}

/// Moves a trunk to the middle of the leaves that branch off beside it. That crosses nothing, and
/// keeps the rows of a folded layer under one another.
fn centre_trunks(Grid { rows, items, .. }: &mut Grid) {
    let are_siblings = |&left: &usize, &right: &usize| {
        let (left, right) = (&items[left], &items[right]);
        left.above.len() == 1 && left.above == right.above && left.group == right.group
    };
    for siblings in rows.iter_mut().flat_map(|row| row.chunk_by_mut(are_siblings)) {
        let mut parents = (0..siblings.len()).filter(|&at| !items[siblings[at]].below.is_empty());
        if let (Some(at), None) = (parents.next(), parents.next())
            && !items[siblings[at]].is_node()
            && siblings.len() > 2
        {
            let middle = siblings.len() / 2;
            siblings[at..].rotate_left(1);
            siblings[middle..].rotate_right(1);
        }
    }
}

impl<'g> Arrangement<'g> {
    /// As a depth-first walk finds the items, which keeps unconnected parts apart.
    fn walked(grid: &'g Grid, start: usize) -> Self {
        let count = grid.items.len();
        let scrambled = |item: usize| match start {
            0 => item as u64,
            _ => ((item as u64 + 1) * (2 * start as u64 + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15),
        };
        let mut stack: Vec<usize> = grid.rows.iter().flatten().rev().copied().collect();
        if start > 0 {
            stack.sort_by_key(|&item| scrambled(item));
        }
        let mut rows = vec![Vec::new(); grid.rows.len()];
        let mut is_seen = vec![false; count];
        while let Some(index) = stack.pop() {
            if !std::mem::replace(&mut is_seen[index], true) {
                let item = &grid.items[index];
                rows[item.row].push(index);
                for ends in [&item.above, &item.below] {
                    let first = stack.len();
                    stack.extend(ends);
                    stack[first..].sort_by_key(|&end| std::cmp::Reverse(scrambled(end)));
                }
            }
        }
        let mut arrangement = Self { grid, rows, places: vec![0; count] };
        for row in 0..grid.rows.len() {
            arrangement.number(row);
            arrangement.sort(row, |_| &[]);
        }
        arrangement.align_groups();
        arrangement
    }

    fn sweep(&mut self, is_downward: bool, swaps_ties: bool) {
        let count = self.rows.len();
        for step in 1..count {
            match is_downward {
                true => self.sort(step, |item| &item.above),
                false => self.sort(count - 1 - step, |item| &item.below),
            }
        }
        self.align_groups();
        for _ in 0..MOST_SWAP_PASSES {
            if (0..count).map(|row| self.swap_neighbours(row, swaps_ties)).sum::<usize>() == 0 {
                break;
            }
        }
    }

    /// Sorts by the mean place of each item's `ends`. One without any stays beside its neighbour.
    fn sort(&mut self, row: usize, ends: impl Fn(&Item) -> &[usize]) {
        let items = &self.grid.items;
        let mut last = 0;
        let mut keyed: Vec<(usize, usize)> = Vec::new();
        for &index in &self.rows[row] {
            let ends = ends(&items[index]);
            let sum: usize = ends.iter().map(|&end| self.places[end] << 8).sum();
            last = sum.checked_div(ends.len()).unwrap_or(last);
            keyed.push((last, index));
        }
        keyed.sort_by_key(|&(key, index)| (items[index].group, key));
        let mut blocks: Vec<_> =
            keyed.chunk_by(|left, right| self.are_grouped(left.1, right.1)).collect();
        blocks.sort_by_cached_key(|block| {
            let sum: usize = block.iter().map(|&(key, _)| key).sum();
            (sum / block.len(), self.places[block[0].1])
        });
        self.rows[row] = blocks.into_iter().flatten().map(|&(_, index)| index).collect();
        self.number(row);
    }

    /// Puts the groups of each row in the order that they have in their layer's first row.
    fn align_groups(&mut self) {
        let grid = self.grid;
        let mut ranks = vec![0; grid.group_rows.len()];
        for row in 0..self.rows.len() {
            let group_of = |block: &[usize]| grid.items[block[0]].group;
            let blocks = self.blocks(&self.rows[row]);
            let mut groups: Vec<(usize, &[usize])> =
                blocks.iter().filter_map(|&block| Some((group_of(block)?, block))).collect();
            for (rank, &(group, _)) in groups.iter().enumerate() {
                if grid.group_rows[group].start == row {
                    ranks[group] = rank;
                }
            }
            groups.sort_by_key(|&(group, _)| std::cmp::Reverse(ranks[group]));
            let aligned = blocks.iter().flat_map(|&block| {
                group_of(block).and_then(|_| groups.pop()).map_or(block, |(_, next)| next)
            });
            self.rows[row] = aligned.copied().collect();
            self.number(row);
        }
    }

    /// Swaps neighbours that cross less the other way round, and returns how many crossings it saved.
    fn swap_neighbours(&mut self, row: usize, swaps_ties: bool) -> usize {
        let mut items = std::mem::take(&mut self.rows[row]);
        let mut saved = 0;
        let mut is_worth_it = |left: &[usize], right: &[usize]| {
            let (now, swapped) = self.crossings_between(left, right);
            saved += now.saturating_sub(swapped);
            swapped < now || swaps_ties && swapped == now && now > 0
        };
        for index in 1..items.len() {
            let (left, right) = (items[index - 1], items[index]);
            if self.are_grouped(left, right) && is_worth_it(&[left], &[right]) {
                items.swap(index - 1, index);
            }
        }
        let mut blocks = self.blocks(&items);
        for index in 1..blocks.len() {
            let pair = [blocks[index - 1], blocks[index]];
            let are_groups = pair.iter().all(|block| self.grid.items[block[0]].group.is_some());
            if !are_groups && is_worth_it(pair[0], pair[1]) {
                blocks.swap(index - 1, index);
            }
        }
        self.rows[row] = blocks.concat();
        self.number(row);
        saved
    }

    /// How often the links of two blocks cross: as they stand, and swapped.
    fn crossings_between(&self, left: &[usize], right: &[usize]) -> (usize, usize) {
        let (mut now, mut swapped) = (0, 0);
        for &left in left {
            for &right in right {
                let (left, right) = (&self.grid.items[left], &self.grid.items[right]);
                for (lefts, rights) in [(&left.above, &right.above), (&left.below, &right.below)] {
                    for &one in lefts {
                        for &other in rights {
                            now += usize::from(self.places[one] > self.places[other]);
                            swapped += usize::from(self.places[one] < self.places[other]);
                        }
                    }
                }
            }
        }
        (now, swapped)
    }

    /// Counts, for each link, those that start to its left and end to its right, in a Fenwick tree.
    fn crossings(&self) -> usize {
        let mut crossings = 0;
        for pair in self.rows.windows(2) {
            let mut tree = vec![0; pair[1].len() + 1];
            for &upper in &pair[0] {
                let ends = self.grid.items[upper].below.iter();
                let from_right = ends.map(|&lower| pair[1].len() - self.places[lower]);
                for mut slot in from_right.clone().map(|slot| slot - 1) {
                    while slot > 0 {
                        crossings += tree[slot];
                        slot &= slot - 1;
                    }
                }
                for mut slot in from_right {
                    while slot < tree.len() {
                        tree[slot] += 1;
                        slot += slot & slot.wrapping_neg();
                    }
                }
            }
        }
        crossings
    }

    /// Each group's items together, and every other item alone.
    fn blocks<'r>(&self, row: &'r [usize]) -> Vec<&'r [usize]> {
        row.chunk_by(|&left, &right| self.are_grouped(left, right)).collect()
    }

    fn are_grouped(&self, left: usize, right: usize) -> bool {
        let group = self.grid.items[left].group;
        group.is_some() && group == self.grid.items[right].group
    }

    fn number(&mut self, row: usize) {
        for (place, &item) in self.rows[row].iter().enumerate() {
            self.places[item] = place;
        }
    }
}
