//! A line on the terminal that names the running stage, once work has taken over a second.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::terminal::{is_capable_terminal, print_to_stderr};
use crate::driver::stages::Stages;

const CLEAR_LINE: &str = "\r\x1b[K";

/// Dropping it clears the line.
pub(super) struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub(super) fn start(stages: &Arc<Stages>) -> Self {
        // The line would erase what is being typed.
        let reads_keyboard = io::stdin().is_terminal() && env::args_os().any(|word| word == "-");
        if !is_capable_terminal() || reads_keyboard {
            return Self(None);
        }
        let (stages, started) = (Arc::clone(stages), Instant::now());
        let (stop, stopped) = channel();
        let show = move || {
            let mut wait = Duration::from_secs(1);
            let mut is_shown = false;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let stage = stages.current().unwrap_or("");
                print_to_stderr(&format!(
                    "{CLEAR_LINE}graphc: {stage} ({} s)",
                    started.elapsed().as_secs()
                ));
                (wait, is_shown) = (Duration::from_millis(250), true);
            }
            if is_shown {
                print_to_stderr(CLEAR_LINE);
            }
        };
        Self(thread::Builder::new().spawn(show).ok().map(|thread| (stop, thread)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
