//! What a schedule must do, worked out the slow way from the JSON output, and random uses of it.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value;

/// A call and its argument, or a question and the right answer. `replay.c` and `replay.rs` take
/// the steps by these numbers.
#[derive(Clone, Copy)]
enum Step {
    New,
    /// Adds a node to the argument of the next `Only`.
    Choose,
    Only,
    /// The answer is the node's number plus one, or zero.
    Next,
    Done,
    Fail,
    Shutdown,
    Skipped,
    NotSkipped,
    Finished,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Running,
    Done,
    Skipped,
    /// Failed, not chosen, or never started before a shutdown.
    Out,
}

pub struct Model {
    order: Vec<usize>,
    /// For each node, all that it reaches by any edges, and all that it cannot run without.
    follows: Vec<BTreeSet<usize>>,
    needs: Vec<BTreeSet<usize>>,
    states: Vec<State>,
    is_shutting_down: bool,
    steps: Vec<usize>,
    /// How often a failure has skipped a node.
    pub skips: usize,
}

/// A graph with plain, optional and weak edges.
pub fn source(
    nodes: usize,
    edges: usize,
    has_cycles: bool,
    labels: &[&str],
    random: &mut Rng,
) -> String {
    let mut text =
        "-chk_no_acyclic -chk_no_weak\nedge after optional\nedge wants weak\n".to_owned();
    (0..nodes).for_each(|node| writeln!(text, "node n{node}").unwrap());
    let mut hidden: Vec<usize> = (0..nodes).collect();
    random.shuffle(&mut hidden);
    for _ in 0..edges {
        let later = random.usize(..nodes);
        let label = labels[random.usize(..labels.len())];
        if has_cycles && random.u8(..5) == 0 {
            let near = hidden[random.usize(later.saturating_sub(3)..=later)];
            writeln!(text, "n{near} {label} n{}\nn{0} needs n{near}", hidden[later]).unwrap();
        } else if later > 0 {
            writeln!(text, "n{} {label} n{}", hidden[later], hidden[random.usize(..later)])
                .unwrap();
        }
    }
    text
}

impl Model {
    pub fn new(json: &Value, is_reversed: bool) -> Self {
        let list = |key: &str| json[key].as_array().unwrap().iter();
        let number = |name: &Value| list("nodes").position(|it| it["name"] == *name).unwrap();
        let order: Vec<usize> = list("order").map(number).collect();
        let closure = |only_plain: bool| {
            let mut direct = vec![Vec::new(); order.len()];
            for edge in list("edges").filter(|edge| !only_plain || edge["label"].is_null()) {
                let (first, then) = (number(&edge["from"]), number(&edge["to"]));
                if is_reversed { direct[first].push(then) } else { direct[then].push(first) }
            }
            (0..order.len()).map(|node| reached(&direct, node)).collect()
        };
        let (follows, needs) = (closure(false), closure(true));
        let (states, is_shutting_down, steps, skips) = Default::default();
        Self { order, follows, needs, states, is_shutting_down, steps, skips }
    }

    /// The steps of several runs, as numbers with commas between them.
    pub fn script(&mut self, runs: usize, random: &mut Rng) -> String {
        for run in 0..runs {
            self.start(run % 3 == 2, random);
            // Every other start-up is cut short, with nodes still handed out.
            let length =
                if run % 2 == 1 { random.usize(..=2 * self.order.len()) } else { usize::MAX };
            self.work(length, random);
            self.shutdown();
            self.work(random.usize(..4), random);
            self.shutdown();
            self.work(usize::MAX, random);
        }
        self.steps.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
    }

    fn start(&mut self, is_partial: bool, random: &mut Rng) {
        let count = self.order.len();
        self.is_shutting_down = false;
        self.states = vec![if is_partial { State::Out } else { State::Waiting }; count];
        if is_partial {
            for _ in 0..random.usize(..=count.min(4)) {
                let node = random.usize(..count);
                self.step(Step::Choose, node);
                self.needs[node]
                    .iter()
                    .chain([&node])
                    .for_each(|&it| self.states[it] = State::Waiting);
            }
        }
        self.step(if is_partial { Step::Only } else { Step::New }, 0);
    }

    /// Takes nodes and reports them in a random sequence, until the schedule is finished.
    fn work(&mut self, most_steps: usize, random: &mut Rng) {
        for _ in 0..most_steps {
            let is_finished =
                !self.states.iter().any(|it| matches!(it, State::Waiting | State::Running));
            self.step(Step::Finished, is_finished.into());
            if is_finished {
                self.next();
                break;
            }
            let running: Vec<usize> =
                (0..self.order.len()).filter(|&it| self.states[it] == State::Running).collect();
            match random.u8(..10) {
                // Most such reports are of a node that is not handed out.
                0 => self.report(random.usize(..self.order.len()), random.bool()),
                1..5 if !running.is_empty() => {
                    self.report(running[random.usize(..running.len())], random.u8(..6) == 0);
                }
                _ => self.next(),
            }
        }
        (0..self.order.len()).for_each(|node| self.ask_if_skipped(node));
    }

    fn next(&mut self) {
        let mut turns = self.order.clone();
        if self.is_shutting_down {
            turns.reverse();
        }
        turns.retain(|&node| matches!(self.states[node], State::Waiting | State::Running));
        let waits_for = |node: usize, earlier: usize| match self.is_shutting_down {
            true => self.follows[earlier].contains(&node),
            false => self.follows[node].contains(&earlier),
        };
        let ready = turns.iter().enumerate().find(|&(turn, &node)| {
            self.states[node] == State::Waiting
                && !turns[..turn].iter().any(|&it| waits_for(node, it))
        });
        let ready = ready.map(|(_, &node)| node);
        ready.into_iter().for_each(|node| self.states[node] = State::Running);
        self.step(Step::Next, ready.map_or(0, |node| node + 1));
    }

    fn report(&mut self, node: usize, has_failed: bool) {
        self.step(if has_failed { Step::Fail } else { Step::Done }, node);
        if self.states[node] != State::Running {
            return;
        }
        self.states[node] = if has_failed { State::Out } else { State::Done };
        if has_failed && !self.is_shutting_down {
            for other in 0..self.order.len() {
                if self.states[other] == State::Waiting && self.needs[other].contains(&node) {
                    self.states[other] = State::Skipped;
                    self.skips += 1;
                    self.ask_if_skipped(other);
                }
            }
        }
    }

    fn shutdown(&mut self) {
        self.step(Step::Shutdown, 0);
        if !std::mem::replace(&mut self.is_shutting_down, true) {
            for state in &mut self.states {
                *state = match *state {
                    State::Done => State::Waiting,
                    State::Skipped => State::Skipped,
                    _ => State::Out,
                };
            }
        }
    }

    fn ask_if_skipped(&mut self, node: usize) {
        let is_skipped = self.states[node] == State::Skipped;
        self.step(if is_skipped { Step::Skipped } else { Step::NotSkipped }, node);
    }

    fn step(&mut self, step: Step, argument: usize) {
        self.steps.extend([step as usize, argument]);
    }
}

fn reached(direct: &[Vec<usize>], node: usize) -> BTreeSet<usize> {
    let (mut seen, mut stack) = (BTreeSet::new(), vec![node]);
    while let Some(next) = stack.pop() {
        stack.extend(direct[next].iter().filter(|&&it| seen.insert(it)));
    }
    seen
}
