//! Prints Markdown tables, and gathers the targets and failures for the end.

use std::cell::RefCell;
use std::fmt;

use crate::Result;
use crate::race::{Measurement, Outcome};

#[derive(Default)]
pub struct Report {
    targets: RefCell<Vec<(String, Option<f64>, Goal)>>,
    failures: RefCell<Vec<String>>,
}

#[derive(Clone, Copy)]
pub enum Goal {
    AtLeast(f64),
    AtMost(f64),
    Above(f64),
    Below(f64),
}

impl Report {
    /// `figure` is `None` if a program that it depends on did not finish.
    pub fn target(&self, what: impl Into<String>, figure: Option<f64>, goal: Goal) {
        self.targets.borrow_mut().push((what.into(), figure, goal));
    }

    pub fn failure(&self, message: &str) {
        eprintln!("error: {message}");
        self.failures.borrow_mut().push(message.to_owned());
    }

    pub fn finish(self, is_trial: bool) -> Result {
        let targets = self.targets.into_inner();
        if !targets.is_empty() {
            println!("## Targets\n");
            let rows = targets.into_iter().map(|(what, figure, goal)| {
                let verdict = match figure {
                    None => "**not measured**",
                    Some(_) if is_trial => "not judged",
                    Some(figure) if goal.is_met_by(figure) => "met",
                    Some(_) => "**missed**",
                };
                [what, number(figure), goal.to_string(), verdict.to_owned()]
            });
            table(["Figure", "Measured", "Target", "Result"], rows);
        }

        let failures = self.failures.into_inner();
        if failures.is_empty() {
            return Ok(());
        }
        println!("## Failures\n");
        failures.iter().for_each(|failure| println!("- {failure}"));
        Err(format!("failures: {}", failures.len()).into())
    }
}

impl Goal {
    fn is_met_by(self, figure: f64) -> bool {
        match self {
            Self::AtLeast(bound) => figure >= bound,
            Self::AtMost(bound) => figure <= bound,
            Self::Above(bound) => figure > bound,
            Self::Below(bound) => figure < bound,
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AtLeast(bound) => write!(formatter, "at least {bound}"),
            Self::AtMost(bound) => write!(formatter, "at most {bound}"),
            Self::Above(bound) => write!(formatter, "over {bound}"),
            Self::Below(bound) => write!(formatter, "under {bound}"),
        }
    }
}

/// The results of one race, each compared with the first.
pub fn comparison(title: &str, measurements: &[Measurement]) {
    println!("### {title}\n");
    let rows = measurements.iter().map(|measurement| {
        let times = measurement.runs().map_or(&[][..], |runs| &runs.times);
        let range = times.iter().min().zip(times.iter().max()).map(|(least, most)| {
            format!("{} to {}", seconds(least.as_secs_f64()), seconds(most.as_secs_f64()))
        });
        [
            measurement.name.clone(),
            time(measurement),
            number(measurement.time_over(&measurements[0])),
            megabytes(measurement.peak_bytes()),
            times.len().to_string(),
            range.unwrap_or_else(|| "-".to_owned()),
        ]
    });
    table(["Program", "Time", "Ratio", "Peak memory", "Runs", "Range"], rows);
}

pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) {
    println!("| {} |\n|---|{}", header.join(" | "), "--:|".repeat(N - 1));
    rows.into_iter().for_each(|row| println!("| {} |", row.join(" | ")));
    println!();
}

pub fn time(measurement: &Measurement) -> String {
    match (measurement.seconds(), &measurement.outcome) {
        (Some(median), _) => seconds(median),
        (None, Outcome::Stopped(limit)) => format!("stopped after {} s", limit.as_secs()),
        (None, _) => "**failed**".to_owned(),
    }
}

pub fn seconds(value: f64) -> String {
    let (value, unit) = if value < 1.0 { (value * 1e3, "ms") } else { (value, "s") };
    format!("{} {unit}", number(Some(value)))
}

pub fn megabytes(bytes: Option<f64>) -> String {
    bytes.map_or_else(|| "-".to_owned(), |bytes| format!("{} MB", number(Some(bytes / 1e6))))
}

/// About three significant digits.
pub fn number(value: Option<f64>) -> String {
    match value {
        None => "-".to_owned(),
        Some(value @ ..10.0) => format!("{value:.2}"),
        Some(value @ ..100.0) => format!("{value:.1}"),
        Some(value) => format!("{value:.0}"),
    }
}
