//! Baselines: known findings, which are excused while the graph stays as it is.

pub(super) mod blame;
mod file;
pub(super) mod review;
pub(super) mod title;

pub(crate) use file::Baseline;
pub(crate) use review::Review;
