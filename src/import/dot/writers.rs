//! Recognizes the programs that write DOT, and what their files need in order to be read right.

use logos::Logos;
use memchr::memmem;

use super::token::Token;
use crate::diagnostic::{Code, Diagnostic};
use crate::import::importer::{span_of, warning};
use crate::source::SourceFile;

/// A program's mark is among this many tokens at the start of a file.
const HEAD_TOKENS: usize = 200;

/// The programs whose arrows point at what a node needs, each with a run of tokens that it writes.
/// A token that ends in `*` stands for any that starts so.
const MARKS: [(&str, &[&str]); 9] = [
    ("dependency-cruiser", &["digraph", "dependency-cruiser output"]),
    ("CMake", &["subgraph", "clusterLegend", "{", "label", "=", "Legend"]),
    ("CMake", &["fontsize", "=", "12", "]", ";", "node*", "[", "label"]),
    ("Terraform", &["[root] *"]),
    (
        "Terraform",
        &[
            "rankdir",
            "=",
            "RL",
            ";",
            "node",
            "[",
            "shape",
            "=",
            "rect",
            ",",
            "fontname",
            "=",
            "sans-serif",
        ],
    ),
    ("Bazel", &["mygraph", "{", "node", "[", "shape", "=", "box", "]", ";", "//*"]),
    ("Bazel", &["mygraph", "{", "node", "[", "shape", "=", "box", "]", ";", "@*"]),
    ("Bazel", &["digraph", "mygraph", "{", "//*"]),
    ("apt-cache", &["digraph", "packages", "{", "concentrate", "=", "true", ";", "size"]),
];

/// The tokens without their quotes, up to the first that is not valid.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let ranges = Token::lexer(text).spanned().map_while(|(token, range)| token.ok().map(|_| range));
    ranges.map(|range| text[range].trim_matches('"'))
}

/// The values of an attribute, wherever it is set.
pub(super) fn values_of<'t>(name: &'static str, text: &'t str) -> impl Iterator<Item = &'t str> {
    let mut before = ["", ""];
    words(text).filter(move |&word| {
        let earlier = before;
        before = [before[1], word];
        earlier == [name, "="]
    })
}

/// The warning for a file that is read without `-arrows` although it evidently needs the option.
pub(super) fn wrong_direction(file: &SourceFile) -> Option<Diagnostic> {
    memmem::find(file.text.as_bytes(), b"->")?;
    let head: Vec<&str> = words(&file.text).take(HEAD_TOKENS).collect();
    let fits = |(word, mark): (&&str, &&str)| match mark.strip_suffix('*') {
        Some(start) => word.starts_with(start),
        None => word == mark,
    };
    let writer = MARKS.iter().find_map(|&(writer, mark)| {
        let run = head.windows(mark.len()).find(|run| run.iter().zip(mark).all(fits))?;
        Some((writer, run[run.len() - 1]))
    });
    let (message, label, mark) = match writer {
        Some((writer, mark)) => (
            format!("{writer} points its arrows at dependencies, so this file is read backwards"),
            format!("{writer} writes this"),
            mark,
        ),
        None => {
            memmem::find(file.text.as_bytes(), b"back")?;
            let mark = values_of("dir", &file.text).find(|&value| value == "back")?;
            let message = "`dir=back` draws an arrow the other way round than it is read";
            (message.to_owned(), "ignored: the left node comes first".to_owned(), mark)
        }
    };
    Some(Diagnostic::warning(Code::Direction, message).at(span_of(file, mark), label).help(
        "put `-arrows needs` before the file, or `-arrows before` if `a -> b` does put `a` first",
    ))
}

/// Bazel draws targets that have the same edges as one node, whose id lists them on separate lines.
pub(super) fn merged_targets(file: &SourceFile) -> Option<Diagnostic> {
    const JOINTS: [&str; 3] = [r"\n//", r"\n@", r"\n...and "];
    let rest = &file.text.as_bytes()[memchr::memchr(b'\\', file.text.as_bytes())?..];
    JOINTS.iter().find_map(|joint| memmem::find(rest, joint.as_bytes()))?;
    let mut before = "";
    let merged = words(&file.text).find(|&word| {
        std::mem::replace(&mut before, word) != "="
            && word.starts_with(['/', '@'])
            && JOINTS.iter().any(|joint| word.contains(joint))
    })?;
    Some(
        warning("Bazel has merged several targets into this node, so no rule can name one of them")
            .at(span_of(file, merged), "read as one node")
            .help("give `bazel query` the flag `--nograph:factored`"),
    )
}
