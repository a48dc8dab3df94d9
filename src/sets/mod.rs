//! Set expressions, and their values on a graph.

mod evaluate;
pub(crate) mod named;
mod recursive;
mod terms;

pub(crate) use evaluate::{Evaluator, ValueTest};
pub(crate) use terms::{Operand, Term, TermId, Terms, Toward, Via};
