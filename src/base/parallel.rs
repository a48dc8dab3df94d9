//! Two pieces of work side by side.

use std::panic::resume_unwind;
use std::thread;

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
