use graphc::graph::{Next, Queue, QueueError};

use crate::support::*;

struct Model {
    /// By rank.
    pending: Vec<u8>,
    running: Vec<u8>,
    handed_out: Vec<u8>,
    /// Only those that still block.
    edges: Vec<(u8, u8)>,
}

impl Model {
    fn add(&mut self, value: u8) -> bool {
        let is_new = !self.pending.contains(&value) && !self.handed_out.contains(&value);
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
            edges,
        };
        for _ in 0..100 {
            let (value, other) = (rng.u8(..12), rng.u8(..12));
            match rng.u8(..9) {
                0 => assert_eq!(queue.add(value), model.add(value)),
                1 if model.handed_out.contains(&other) => {
                    assert_eq!(queue.add_edge(value, other), Err(QueueError::AlreadyHandedOut));
                }
                1 => {
                    assert_eq!(queue.add_edge(value, other), Ok(()));
                    model.add(value);
                    model.add(other);
                    model.edges.extend(model.is_open(value).then_some((value, other)));
                }
                2 => {
                    assert_eq!(queue.remove(&value), model.is_open(value));
                    model.close(value);
                }
                3 => model.assert_next(queue.take_all(), usize::MAX, |values| values),
                4 | 5 => model.assert_next(queue.take(), 1, |value| vec![value]),
                6 if !model.running.contains(&value) => {
                    assert_eq!(queue.done(&value), Err(QueueError::NotRunning));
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
