//! tsort's input: a stream of words, taken two at a time.

use super::importer::{Importer, Result, Word, error, span_of, warning};
use crate::base::bytes::length_before;
use crate::diagnostic::Diagnostic;
use crate::names::spelling::{counted, normalized};
use crate::source::SourceFile;

pub(super) fn read(importer: &mut Importer) -> Result {
    let (file, direction) = (importer.file, importer.arrows());
    importer.summary.description =
        Some(format!("the left word {} the right one", direction.verb()));
    // One quick pass spares most files all checks of single words.
    let is_special = |byte: u8| (byte == b'<') | (byte == b'>') | (byte >= 0x80);
    let is_plain = length_before(file.text.as_bytes(), is_special) == file.text.len();
    if !is_plain && let Some(arrow) = words(&file.text).find(|word| has_arrow(word)) {
        importer.warn(
            warning("this arrow is read as a name, or as part of one")
                .at(span_of(file, arrow), "pairs have only white space between their names")
                .help("write `a b` for `a -> b`, or read the file with `-format graph`"),
        );
    }
    let mut words = words(&file.text).map(|text| Word::within(file, text));
    while let Some(left) = words.next() {
        let right = words.next().ok_or_else(|| unpaired(&left, file))?;
        if left.text == right.text || !is_plain && normalized(&left.text) == normalized(&right.text)
        {
            importer.node(left);
        } else {
            importer.edge(&left, direction, &right, None);
        }
    }
    Ok(())
}

/// Files that were joined have byte-order marks inside.
#[inline]
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_ascii_start();
            let word;
            (word, rest) =
                rest.split_at(length_before(rest.as_bytes(), |it| it.is_ascii_whitespace()));
            match word.strip_prefix('\u{FEFF}') {
                Some("") => {}
                bare => return bare.or((!word.is_empty()).then_some(word)),
            }
        }
    })
}

/// A call graph of C++ may have `operator->` as a name.
fn has_arrow(word: &str) -> bool {
    let is_arrow = |(index, sign): (usize, &str)| match sign {
        ">" => word == sign || word[..index].ends_with(['-', '=']),
        "<" => word == sign || word[index + 1..].starts_with(['-', '=']),
        _ => true,
    };
    word.match_indices(['<', '>', '→', '←', '⇒']).any(is_arrow) && !word.contains("operator")
}

fn unpaired(last: &Word, file: &SourceFile) -> Diagnostic {
    let mut error = error("this file has an odd number of words, so they cannot be paired")
        .at(last.span, "this word has no partner");
    let odd_line = file
        .text
        .split(['\n', '\r'])
        .map(|line| (line.trim_ascii(), words(line).count()))
        .find(|(_, count)| count % 2 == 1);
    if let Some((line, count)) = odd_line.filter(|&(line, _)| span_of(file, line) != last.span) {
        let message = format!("the first line with an odd number: {}", counted(count, "word"));
        error = error.and(span_of(file, line), message);
    }
    error.help("a name cannot hold white space here, and a node without edges is written twice")
}
