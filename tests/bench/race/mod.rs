//! Runs programs in turns, so that a change in the machine's speed falls on all of them alike.

mod contender;
mod process;

use std::time::Duration;

pub use contender::Contender;
pub use process::Output;
use process::Runner;

use crate::{Bench, Result};

/// Each contender is repeated for about this long, within the bounds on runs.
const BUDGET: Duration = Duration::from_secs(2);
const FEWEST_RUNS: usize = 3;
const MOST_RUNS: usize = 501;
/// From here on, starting the programs that watch a first run is too small a part of it to show.
const LONG_RUN: Duration = Duration::from_millis(500);

pub struct Measurement {
    pub name: String,
    pub outcome: Outcome,
}

pub enum Outcome {
    Finished(Runs),
    Stopped(Duration),
    Failed,
}

pub struct Runs {
    pub times: Vec<Duration>,
    pub peak_bytes: u64,
    /// The latest output that was verified.
    pub output: Output,
    wanted: usize,
}

impl Bench {
    /// A contender that fails is reported, and the others go on.
    pub fn race<const N: usize>(&self, contenders: [Contender; N]) -> Result<[Measurement; N]> {
        let runner = Runner::new(&self.folder)?;
        let fail = |contender: &Contender, error| {
            self.report.failure(&format!("{contender}: {error}"));
            Outcome::Failed
        };
        let mut measurements = contenders.each_ref().map(|contender| {
            eprintln!("running {contender}");
            let outcome = self.first_run(&runner, contender);
            let outcome = outcome.unwrap_or_else(|error| fail(contender, error));
            Measurement { name: contender.name.clone(), outcome }
        });

        let rounds = measurements.iter().filter_map(|it| Some(it.runs()?.wanted)).max();
        let rounds = rounds.unwrap_or(0);
        for round in 1..=rounds {
            for (contender, measurement) in contenders.iter().zip(&mut measurements) {
                // Those with fewer runs have them spread evenly over the rounds.
                if let Outcome::Finished(runs) = &mut measurement.outcome
                    && runs.times.len() < runs.wanted * round / rounds
                    && let Err(error) = runs.repeat(&runner, contender)
                {
                    measurement.outcome = fail(contender, error);
                }
            }
        }
        Ok(measurements)
    }

    fn first_run(&self, runner: &Runner, contender: &Contender) -> Result<Outcome> {
        let Some((time, peak_bytes)) = runner.run_watched(contender)? else {
            if contender.may_stall {
                return Ok(Outcome::Stopped(contender.time_limit));
            }
            return Err(format!("still running after {:?}", contender.time_limit).into());
        };
        let output = runner.output()?;
        (contender.verify)(&output)?;

        let affordable = (BUDGET.div_duration_f64(time) as usize).clamp(FEWEST_RUNS, MOST_RUNS);
        let wanted = if self.is_trial { 1 } else { contender.runs.unwrap_or(affordable) };
        let times = if time >= LONG_RUN { vec![time] } else { Vec::new() };
        Ok(Outcome::Finished(Runs { times, peak_bytes, output, wanted }))
    }
}

impl Runs {
    fn repeat(&mut self, runner: &Runner, contender: &Contender) -> Result {
        self.times.push(runner.run(contender)?);
        let output = runner.output()?;
        if output != self.output {
            (contender.verify)(&output)?;
            self.output = output;
        }
        Ok(())
    }
}

impl Measurement {
    pub fn runs(&self) -> Option<&Runs> {
        match &self.outcome {
            Outcome::Finished(runs) => Some(runs),
            Outcome::Stopped(_) | Outcome::Failed => None,
        }
    }

    pub fn seconds(&self) -> Option<f64> {
        Some(median(&self.runs()?.times).as_secs_f64())
    }

    pub fn peak_bytes(&self) -> Option<f64> {
        Some(self.runs()?.peak_bytes as f64)
    }

    /// How many times as long this took as `other`.
    pub fn time_over(&self, other: &Self) -> Option<f64> {
        Some(self.seconds()? / other.seconds()?)
    }

    pub fn memory_over(&self, other: &Self) -> Option<f64> {
        Some(self.peak_bytes()? / other.peak_bytes()?)
    }
}

pub fn median(times: &[Duration]) -> Duration {
    let mut sorted = times.to_vec();
    sorted.sort_unstable();
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2
}
