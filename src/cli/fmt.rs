//! `graphc fmt`.

pub(super) fn run(_operands: &clap::ArgMatches) -> u8 {
    2
}
