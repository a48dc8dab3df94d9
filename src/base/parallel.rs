//! Work side by side. No result depends on how many threads there are.

use std::panic::resume_unwind;
use std::rc::Rc;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

/// With more, the one thread that takes their results could not keep up.
const MOST_WORKERS: usize = 4;
/// How many results each worker may have waiting.
const MOST_WAITING: usize = 8;

/// Runs `first` on a second thread if the work `is_large` and a thread can be had; else in turn.
pub(crate) fn join<A: Send, B>(
    is_large: bool,
    mut first: impl FnMut() -> A + Send,
    second: impl FnOnce() -> B,
) -> (A, B) {
    let (beside, second) = thread::scope(|scope| {
        let spawned = is_large.then(|| thread::Builder::new().spawn_scoped(scope, &mut first));
        let other = spawned.and_then(Result::ok);
        let second = second();
        (other.map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic))), second)
    });
    (beside.unwrap_or_else(first), second)
}

/// The result of a job that [`ahead`] has given to a worker.
pub(crate) struct Promise<T> {
    job: usize,
    results: Rc<Receiver<(usize, T)>>,
}

impl<T> Promise<T> {
    /// Wait for promises in the order of their jobs; any may be dropped instead. `None` if no thread
    /// could be had, so that the caller must do the job itself.
    pub(crate) fn wait(self) -> Option<T> {
        let (job, result) = self.results.iter().find(|(job, _)| *job >= self.job)?;
        (job == self.job).then_some(result)
    }
}

/// Does `count` jobs on other threads, a little ahead of `take`, which gets a promise for each.
pub(crate) fn ahead<T: Send, R>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    take: impl FnOnce(Vec<Promise<T>>) -> R,
) -> R {
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
    thread::scope(|scope| {
        let start = |first: usize| {
            let ((sender, results), work) = (sync_channel(MOST_WAITING), &work);
            let mut jobs = (first..count).step_by(workers);
            let run = move || jobs.all(|job| sender.send((job, work(job))).is_ok());
            // A thread that does not start drops its sender, which ends the wait for its results.
            drop(thread::Builder::new().spawn_scoped(scope, run));
            Rc::new(results)
        };
        let results: Vec<_> = (0..workers).map(start).collect();
        let promises =
            (0..count).map(|job| Promise { job, results: results[job % workers].clone() });
        let promises = promises.collect();
        drop(results);
        take(promises)
    })
}
