//! Splits a command file or an option line into words.

use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

use super::{InputFormat, table};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::source::{SourceFile, Span};

#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub value: OsString,
    /// `None` on the command line.
    pub span: Option<Span>,
    /// A quoted word is never an option.
    pub is_quoted: bool,
}

impl Word {
    pub(crate) fn argument(value: impl Into<OsString>) -> Self {
        Self { value: value.into(), span: None, is_quoted: false }
    }

    pub(crate) fn text(&self) -> std::borrow::Cow<'_, str> {
        self.value.to_string_lossy()
    }

    pub(crate) fn path(&self) -> &Path {
        Path::new(&self.value)
    }

    /// An error about this word: wrong usage on the command line, and wrong input in a file.
    pub(crate) fn error(&self, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
        let code = if self.span.is_some() { Code::Option } else { Code::Usage };
        Diagnostic::error(code, message).at(self.span, label)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Space,
    LineEnd,
    LineComment,
    BlockComment,
    Word,
    Unclosed,
}

/// The length of the option line that `text` starts with, comments included.
pub(crate) fn option_line_length(text: &str) -> usize {
    pieces(text)
        .find(|(piece, _)| *piece == Piece::LineEnd)
        .map_or(text.len(), |(_, range)| range.start)
}

/// The words in `span`, with each `$(NAME)` replaced. A variable's value never splits a word.
pub(crate) fn split(
    file: &SourceFile,
    span: Span,
    variable: &mut dyn FnMut(&str) -> Option<String>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Word> {
    let mut words = Vec::new();
    for (piece, range) in pieces(file.slice(span)) {
        let span = Span::new(span.start + range.start as u32, span.start + range.end as u32);
        let text = file.slice(span);
        match piece {
            Piece::Space | Piece::LineEnd | Piece::BlockComment => {}
            Piece::LineComment => diagnostics.extend(commented_option(text, span)),
            Piece::Unclosed => {
                let (what, close) =
                    if text.starts_with("(*") { ("comment", "*)") } else { ("quotation", "\"") };
                let error = Diagnostic::error(Code::Option, format!("this {what} is never closed"));
                diagnostics.push(error.at(span, format!("needs a `{close}`")));
            }
            Piece::Word => match expand(text, span, variable) {
                Ok(value) if value.is_empty() && !text.contains('"') => {}
                Ok(value) => words.push(Word {
                    value: value.into(),
                    span: Some(span),
                    is_quoted: text.starts_with('"'),
                }),
                Err(error) => diagnostics.push(error),
            },
        }
    }
    diagnostics.extend(words.iter().find_map(foreign_word));
    words
}

/// A word of a file that belongs to another notation. Every word after it would get an error too.
fn foreign_word(word: &Word) -> Option<Diagnostic> {
    let text = word.text();
    let is_comment = text.starts_with('#') && !text.contains(['.', '/']) || text == "//";
    let is_file = |stem: &str| {
        InputFormat::of_path(Path::new(stem)).is_some()
            || InputFormat::is_command_file(Path::new(stem))
    };
    Some(match &*text {
        _ if word.is_quoted => return None,
        "->" => word
            .error("an edge cannot stand among options", "not an option or a file")
            .help("edges go into a .graph file, on a line that does not start with an option"),
        _ if is_comment => {
            let marker = if text == "//" { "//" } else { "#" };
            word.error(format!("`{marker}` does not start a comment"), "write `--`")
        }
        _ if text.strip_suffix([',', ';']).is_some_and(is_file) => word.error(
            "only white space separates options and files",
            format!("delete the `{}`", &text[text.len() - 1..]),
        ),
        _ => return None,
    })
}

/// Warns of a comment such as `--emit c`, which would be an option on the command line.
pub(crate) fn commented_option(comment: &str, span: Span) -> Option<Diagnostic> {
    let spelled = comment[2..].split([' ', '\t', '=']).next().filter(|name| !name.is_empty())?;
    let name = table::find(spelled)?.name;
    let span = Span::new(span.start, span.start + 2 + spelled.len() as u32);
    Some(
        Diagnostic::warning(
            Code::Option,
            format!("`--{spelled}` is a comment here, not an option"),
        )
        .at(span, format!("write `-{name}` for the option, or put a space after `--`"))
        .fix(Fix::replace(format!("write `-{name}`"), span, format!("-{name}"))),
    )
}

fn pieces(text: &str) -> impl Iterator<Item = (Piece, Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let (piece, length) = match rest.chars().next()? {
            '\n' | '\r' => (Piece::LineEnd, 1),
            first if first.is_whitespace() || first == '\u{FEFF}' => {
                (Piece::Space, first.len_utf8())
            }
            _ if rest.starts_with("--") => {
                (Piece::LineComment, rest.find(['\n', '\r']).unwrap_or(rest.len()))
            }
            _ if rest.starts_with("(*") => rest[2..]
                .find("*)")
                .map_or((Piece::Unclosed, rest.len()), |end| (Piece::BlockComment, end + 4)),
            _ => word_piece(rest),
        };
        start += length;
        Some((piece, start - length..start))
    })
}

fn word_piece(text: &str) -> (Piece, usize) {
    let mut is_quoted = false;
    let mut characters = text.char_indices().peekable();
    let mut length = text.len();
    while let Some((index, character)) = characters.next() {
        if matches!(character, '\n' | '\r') || character.is_whitespace() && !is_quoted {
            length = index;
            break;
        }
        is_quoted ^= character == '"';
        if is_quoted && character == '\\' {
            characters.next_if(|(_, next)| matches!(next, '"' | '\\'));
        }
    }
    (if is_quoted { Piece::Unclosed } else { Piece::Word }, length)
}

/// Only `\"` and `\\` are escapes, and only in quotes, so that Windows paths read as written.
fn expand(
    word: &str,
    span: Span,
    variable: &mut dyn FnMut(&str) -> Option<String>,
) -> Result<String, Diagnostic> {
    let mut value = String::new();
    let mut is_quoted = false;
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match (first, rest[length..].chars().next()) {
            ('"', _) => is_quoted = !is_quoted,
            ('\\', Some(second @ ('"' | '\\'))) | ('$', Some(second @ '$'))
                if is_quoted || first == '$' =>
            {
                value.push(second);
                length = 2;
            }
            ('$', Some(open @ ('(' | '{'))) => {
                let close = if open == '(' { ')' } else { '}' };
                let start = span.end - rest.len() as u32;
                let Some((name, _)) = rest[2..].split_once(close) else {
                    let error =
                        Diagnostic::error(Code::Option, "this variable's name is never closed");
                    return Err(error.at(Span::new(start, span.end), format!("needs a `{close}`")));
                };
                length = name.len() + 3;
                value += &variable(name).ok_or_else(|| {
                    Diagnostic::error(Code::Option, format!("the variable `{name}` is not set"))
                        .at(Span::new(start, start + length as u32), "not in the environment")
                })?;
            }
            _ => value.push(first),
        }
        rest = &rest[length..];
    }
    Ok(value)
}
