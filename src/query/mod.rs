//! The commands that ask about a graph.

pub(crate) fn run(
    _command: &str,
    _operands: &clap::ArgMatches,
    _options: Vec<crate::options::Directive>,
) -> u8 {
    2
}
