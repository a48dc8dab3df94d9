//! Runs the stages in turn, and hands their results to the terminal or to files.

pub(crate) mod compile;
pub(crate) mod messages;
pub(crate) mod output;
pub(crate) mod stages;
