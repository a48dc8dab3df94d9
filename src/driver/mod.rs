//! Runs the stages in turn, and hands their results to the terminal or to files.

#[cfg(feature = "prove")]
mod all_configs;
pub(crate) mod compile;
mod configuration;
mod graphs;
pub(crate) mod messages;
pub(crate) mod output;
mod reshape;
pub(crate) mod stages;
