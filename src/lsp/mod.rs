//! The language server.

pub(crate) fn run() -> u8 {
    2
}
