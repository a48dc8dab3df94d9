//! Set expressions, and their values on a graph.

mod evaluate;
pub(crate) mod groups;
mod kinds;
pub(crate) mod named;
mod recursive;
pub(crate) mod segments;
mod terms;
mod under;

pub(crate) use evaluate::{Evaluator, ValueTest};
pub(crate) use terms::{Operand, Term, TermId, Terms, Toward, Via};
