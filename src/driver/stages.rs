//! Which stage of the work is running, and how long each took.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Shared with the thread that shows progress.
#[derive(Default)]
pub(crate) struct Stages(Mutex<Vec<(&'static str, Instant)>>);

impl Stages {
    /// Also ends the stage before.
    pub(crate) fn begin(&self, name: &'static str) {
        self.starts().push((name, Instant::now()));
    }

    pub(crate) fn current(&self) -> Option<&'static str> {
        self.starts().last().map(|&(name, _)| name)
    }

    /// Each stage's time until now, in the order of first start.
    pub(crate) fn times(&self) -> Vec<(&'static str, Duration)> {
        let starts = self.starts();
        let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([Instant::now()]);
        let mut times: Vec<(&'static str, Duration)> = Vec::new();
        for (&(name, start), end) in starts.iter().zip(ends) {
            match times.iter_mut().find(|(known, _)| *known == name) {
                Some((_, total)) => *total += end - start,
                None => times.push((name, end - start)),
            }
        }
        times
    }

    fn starts(&self) -> MutexGuard<'_, Vec<(&'static str, Instant)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
