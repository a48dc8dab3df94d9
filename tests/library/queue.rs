use graphc::graph::{Graph, Next, Queue, QueueError};

use crate::support::*;

struct Model {
    /// By rank.
    pending: Vec<u8>,
    running: Vec<u8>,
    handed_out: Vec<u8>,
    failed: Vec<u8>,
    skipped: Vec<u8>,
    /// Only those that still block.
    edges: Vec<(u8, u8)>,
}

impl Model {
    fn add(&mut self, value: u8) -> bool {
        let is_new = ![&self.pending, &self.handed_out, &self.skipped]
            .iter()
            .any(|list| list.contains(&value));
        self.pending.extend(is_new.then_some(value));
        is_new
    }

    fn is_open(&self, value: u8) -> bool {
        self.pending.contains(&value) || self.running.contains(&value)
    }

    fn close(&mut self, value: u8) {
        self.pending.retain(|&other| other != value);
        self.running.retain(|&other| other != value);
        self.edges.retain(|&(from, to)| from != value && to != value);
    }

    /// Skips whatever waits for a failed or skipped value, and returns it by rank.
    fn spread_failure(&mut self) -> Vec<u8> {
        let mut by_rank = self.pending.clone();
        while let Some(&(_, to)) = self.edges.iter().find(|(from, to)| {
            (self.failed.contains(from) || self.skipped.contains(from)) && self.pending.contains(to)
        }) {
            self.pending.retain(|&other| other != to);
            self.skipped.push(to);
        }
        by_rank.retain(|value| self.skipped.contains(value));
        by_rank
    }

    fn assert_next<T>(&mut self, next: Next<T, u8>, most: usize, values: impl Fn(T) -> Vec<u8>) {
        let is_ready = |value: &u8| self.edges.iter().all(|edge| edge.1 != *value);
        let ready: Vec<u8> = self.pending.iter().copied().filter(is_ready).take(most).collect();
        match next {
            Next::Ready(taken) => assert!(!ready.is_empty() && values(taken) == ready),
            Next::Waiting => assert!(ready.is_empty() && !self.running.is_empty()),
            Next::Stuck(cycle) => {
                assert!(ready.is_empty() && self.running.is_empty());
                assert!(cycle.edges().all(|(&from, &to)| self.edges.contains(&(from, to))));
            }
            Next::Finished => assert!(self.pending.is_empty() && self.running.is_empty()),
        }
        self.pending.retain(|value| !ready.contains(value));
        self.running.extend(&ready);
        self.handed_out.extend(&ready);
    }
}

#[test]
fn any_sequence_of_calls_agrees_with_plain_lists() {
    for_cases(8, |case, rng| {
        let mut queue = Queue::from(&case.graph);
        let edges = case.edges.iter().map(|edge| (edge.0, edge.1)).collect();
        let mut model = Model {
            pending: case.nodes.clone(),
            running: Vec::new(),
            handed_out: Vec::new(),
            failed: Vec::new(),
            skipped: Vec::new(),
            edges,
        };
        for _ in 0..100 {
            let (value, other) = (rng.u8(..12), rng.u8(..12));
            assert_eq!(queue.len(), model.pending.len() + model.running.len());
            assert_eq!(queue.is_empty(), model.pending.is_empty() && model.running.is_empty());
            assert_eq!(queue.contains(&value), model.is_open(value));
            assert_eq!(queue.is_skipped(&value), model.skipped.contains(&value));
            match rng.u8(..10) {
                0 => assert_eq!(queue.add(value), model.add(value)),
                1 if model.handed_out.contains(&other) => {
                    assert_eq!(queue.add_edge(value, other), Err(QueueError::AlreadyHandedOut));
                }
                1 => {
                    assert_eq!(queue.add_edge(value, other), Ok(()));
                    model.add(value);
                    model.add(other);
                    if model.is_open(value)
                        || model.failed.contains(&value)
                        || model.skipped.contains(&value)
                    {
                        model.edges.push((value, other));
                        model.spread_failure();
                    }
                }
                2 => {
                    assert_eq!(queue.remove(&value), model.is_open(value));
                    model.close(value);
                }
                3 => model.assert_next(queue.take_all(), usize::MAX, |values| values),
                4 | 5 => model.assert_next(queue.take(), 1, |value| vec![value]),
                6 if !model.running.contains(&value) => {
                    assert_eq!(queue.done(&value), Err(QueueError::NotRunning));
                    assert_eq!(queue.fail(&value), Err(QueueError::NotRunning));
                }
                7 => {
                    if let Some(&value) = rng.choice(&model.running) {
                        model.running.retain(|&other| other != value);
                        model.failed.push(value);
                        assert_eq!(queue.fail(&value), Ok(model.spread_failure()));
                    }
                }
                _ => {
                    if let Some(&value) = rng.choice(&model.running) {
                        assert_eq!(queue.done(&value), Ok(()));
                        model.close(value);
                    }
                }
            }
        }
    });
}

#[test]
fn a_failure_skips_a_long_chain() {
    let mut queue = Queue::from(&(0..100_000).map(|step| (step, step + 1)).collect::<Graph<u32>>());
    assert_eq!(queue.take(), Next::Ready(0));
    assert!(queue.fail(&0).unwrap().into_iter().eq(1..=100_000));
    assert_eq!(queue.take(), Next::Finished);
}
