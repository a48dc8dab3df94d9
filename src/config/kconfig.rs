//! Reads Kconfig's `.config`, which ESP-IDF calls `sdkconfig`.

use foldhash::HashMap;

use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::in_backticks;
use crate::source::{SourceFile, Span};

#[derive(Debug)]
pub(crate) struct Config {
    /// Where the file starts.
    pub start: Span,
    /// The last line about a symbol wins, as it does for Kconfig.
    symbols: HashMap<String, Symbol>,
}

#[derive(Debug)]
struct Symbol {
    /// `None` for a number or a string.
    is_on: Option<bool>,
    line: Span,
}

/// Stops at the first line that is neither a setting nor a comment.
pub(crate) fn read(file: &SourceFile) -> Result<Config, Diagnostic> {
    let mut symbols = HashMap::default();
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || "_-.".contains(it))
    };
    let is_space = |it: char| it.is_whitespace() || it == '\u{FEFF}';
    for range in (0..).map_while(|line| file.line_range(line)) {
        let text = file.text[range.clone()].trim_start_matches(is_space);
        let start = range.end - text.len();
        let text = text.trim_end_matches(is_space);
        let line = file.span(start..start + text.len());
        let (name, is_on) = match (text.strip_prefix('#'), text.split_once('=')) {
            _ if text.is_empty() => continue,
            (Some(comment), _) => match Vec::from_iter(comment.split_whitespace())[..] {
                [name, "is", "not", "set"] => (name, Some(false)),
                _ => continue,
            },
            (None, Some((name, value))) if is_name(name) => (name, state(value)),
            _ => {
                return Err(Diagnostic::error(
                    Code::Flag,
                    "this is not a line of a Kconfig `.config`",
                )
                .at(line, "neither a setting nor a comment")
                .help(
                    "a line reads `CONFIG_SPI=y`, without spaces, or `# CONFIG_SPI is not set`",
                ));
            }
        };
        symbols.insert(name.to_owned(), Symbol { is_on, line });
    }
    Ok(Config { start: Span::at(file.start), symbols })
}

/// Older releases of ESP-IDF write no value for a symbol that is off.
fn state(value: &str) -> Option<bool> {
    match value.split_once(" #").map_or(value, |(value, _)| value.trim_end()) {
        "y" | "m" => Some(true),
        "n" | "" => Some(false),
        _ => None,
    }
}

impl Config {
    /// Whether the file turns a flag on, and where. `None` leaves the flag its default.
    pub(crate) fn value(&self, flag: &str) -> Result<Option<(bool, Option<Span>)>, Diagnostic> {
        match self.symbols.get(flag) {
            Some(&Symbol { is_on: Some(is_on), line }) => Ok(Some((is_on, Some(line)))),
            Some(symbol) => {
                let message =
                    format!("{} is a flag, so it is either on or off", in_backticks(flag));
                Err(Diagnostic::error(Code::Flag, message)
                    .at(symbol.line, "expected `y`, `m` or `n`"))
            }
            // Kconfig leaves out the symbols whose dependencies are not met.
            None => Ok(flag.starts_with("CONFIG_").then_some((false, None))),
        }
    }

    /// The line of a symbol that differs from a flag only in case, by `CONFIG_` or by a slip, if the
    /// file has none for the flag itself.
    pub(crate) fn near_miss(&self, flag: &str) -> Option<Span> {
        if self.symbols.contains_key(flag) {
            return None;
        }
        let spellings = [
            flag.to_uppercase(),
            flag.to_lowercase(),
            format!("CONFIG_{}", flag.to_uppercase()),
            flag.strip_prefix("CONFIG_").unwrap_or(flag).to_owned(),
        ];
        let near = spellings.iter().find_map(|name| self.symbols.get(name));
        let slips = self.symbols.iter().filter(|(name, _)| is_mistyped(flag, name));
        near.map(|it| it.line).or_else(|| slips.map(|(_, it)| it.line).min())
    }

    /// Whether the file says something of a flag, be it by leaving it out. An empty one says nothing.
    pub(crate) fn is_about(&self, flag: &str) -> bool {
        let is_left_out = flag.starts_with("CONFIG_") && !self.symbols.is_empty();
        is_left_out || self.symbols.contains_key(flag) || self.near_miss(flag).is_some()
    }
}

/// Real symbols often differ by one letter, as `USB_EHCI` and `USB_OHCI` or `PCI` and `PCIE` do. So
/// only letters that are swapped, doubled or left out inside a long word count.
fn is_mistyped(flag: &str, symbol: &str) -> bool {
    const SHORTEST_WORD: usize = 6;
    if flag.len().abs_diff(symbol.len()) > 1 || flag.split('_').count() != symbol.split('_').count()
    {
        return false;
    }
    let mut differing =
        flag.split('_').zip(symbol.split('_')).filter(|(left, right)| left != right);
    let (Some((word, known)), None) = (differing.next(), differing.next()) else { return false };
    let is_inside = word.chars().next() == known.chars().next()
        && (word.len() == known.len() || word.chars().last() == known.chars().last());
    let is_replaced = strsim::hamming(word, known) == Ok(1);
    known.len() >= SHORTEST_WORD && is_inside && !is_replaced && is_slip(word, known)
}
