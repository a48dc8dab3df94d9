//! `graphc explain`.

use clap::ArgMatches;

use super::session::{print, report};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::shown;
use crate::options::Messages;
use crate::source::Sources;

pub(super) fn run(operands: &ArgMatches) -> u8 {
    let Some(word) = operands.get_one::<String>("CODE") else { return print(list().as_bytes()) };
    match find(word) {
        Ok(code) => print(format!("{}: {}\n", code.name(), code.explanation()).as_bytes()),
        Err(error) => report(&[error], &Sources::default(), &Messages::default()),
    }
}

fn list() -> String {
    let width = Code::ALL.iter().map(|code| code.name().len()).max().unwrap_or(0);
    Code::ALL.iter().map(|code| format!("{:width$}  {}\n", code.name(), code.summary())).collect()
}

/// Also takes a code as copied from a message: `error[acyclic]`.
fn find(word: &str) -> Result<Code, Diagnostic> {
    let name = word.split(['[', ']']).nth(1).unwrap_or(word);
    let mut codes = Code::ALL.iter().copied();
    codes.find(|code| code.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        Diagnostic::error(Code::Usage, format!("there is no code named `{}`", shown(name)))
            .suggest(None, nearest(name, Code::ALL.iter().map(|code| code.name())))
            .help("`graphc explain` lists the codes")
    })
}
