//! `graphc fix`.

pub(super) fn run(_options: Vec<crate::options::Directive>) -> u8 {
    2
}
