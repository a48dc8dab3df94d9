//! The segments of a name, and the patterns of `under` and of keys.
//!
//! `.`, `/` and `::` separate segments. Dots that lead a segment belong to it, as in `../.github`.

use std::ops::Range;

use crate::names::spelling::normalized;

/// The bytes of each separator.
fn separators(name: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = name.as_bytes();
    let mut index = 0;
    std::iter::from_fn(move || {
        index += bytes[index..].iter().take_while(|&&byte| byte == b'.').count();
        let start = (index..bytes.len()).find(|&at| match bytes[at] {
            b':' => bytes[at..].starts_with(b"::"),
            byte => byte == b'.' || byte == b'/',
        })?;
        index = start + if bytes[start] == b':' { 2 } else { 1 };
        Some(start..index)
    })
}

/// The name's prefixes of whole segments, from the shortest to the name itself.
pub(crate) fn prefixes(name: &str) -> impl Iterator<Item = &str> {
    let ends = separators(name).map(|separator| separator.start).filter(|&end| end > 0);
    ends.map(|end| &name[..end]).chain([name])
}

/// `*` is any text within a segment, and `**` any number of segments. All else stands for itself.
pub(crate) struct Pattern {
    /// The text before the first star.
    start: String,
    rest: Vec<Part>,
}

#[derive(PartialEq)]
enum Part {
    Text(String),
    Star,
    DoubleStar,
    /// `**` as a whole segment, with this separator after it. Both may be left out.
    Segments(String),
}

impl Pattern {
    pub(crate) fn new(text: &str) -> Self {
        let text = normalized(text);
        // `src/` and `src/**` have the same names beneath them as `src`.
        let mut text = &*text;
        while let Some(last) = separators(text).last()
            && last.start > 0
            && matches!(&text[last.end..], "" | "**")
        {
            text = &text[..last.start];
        }
        let separators: Vec<Range<usize>> = separators(text).collect();
        let next_star = |from: usize| text[from..].find('*').map_or(text.len(), |at| from + at);
        let mut index = next_star(0);
        let (start, mut rest) = (text[..index].to_owned(), Vec::new());
        while index < text.len() {
            let end = text.len() - text[index..].trim_start_matches('*').len();
            let starts_segment =
                index == 0 || separators.binary_search_by_key(&index, |it| it.end).is_ok();
            let after =
                separators.binary_search_by_key(&end, |it| it.start).ok().map(|at| &separators[at]);
            let (part, end) = match (end - index, after) {
                (0, _) => (Part::Text(text[index..next_star(index)].into()), next_star(index)),
                (1, _) => (Part::Star, end),
                (_, Some(after)) if starts_segment => {
                    (Part::Segments(text[after.clone()].into()), after.end)
                }
                _ => (Part::DoubleStar, end),
            };
            // `**.**.` matches what `**.` does, and would take a step for each.
            let mut run = rest.iter().rev().take_while(|it| matches!(it, Part::Segments(_)));
            if !run.any(|earlier| *earlier == part) {
                rest.push(part);
            }
            index = end;
        }
        Self { start, rest }
    }

    /// The whole segments that every match starts with. It may be empty.
    pub(super) fn stem(&self) -> &str {
        if self.rest.is_empty() {
            return &self.start;
        }
        &self.start[..separators(&self.start).last().map_or(0, |last| last.start)]
    }

    /// The shortest prefix of whole segments that matches.
    pub(crate) fn prefix_of<'n>(&self, name: &'n str) -> Option<&'n str> {
        if !name.starts_with(&self.start) {
            return None;
        }
        // Every place at which the parts so far can end, ascending. So nothing is tried twice.
        let mut ends = vec![self.start.len()];
        for part in &self.rest {
            let first = *ends.first()?;
            match part {
                Part::Text(text) => ends.retain_mut(|end| {
                    let fits = name.as_bytes()[*end..].starts_with(text.as_bytes());
                    *end += text.len();
                    fits
                }),
                Part::Star => ends = to_ends_of_segments(&ends, name),
                Part::DoubleStar => ends = (first..=name.len()).collect(),
                Part::Segments(separator) => {
                    let later = separators(name)
                        .filter(|it| it.start >= first && name[it.clone()] == **separator);
                    ends.extend(later.map(|it| it.end));
                    ends.sort_unstable();
                    ends.dedup();
                }
            }
        }
        prefixes(name).find(|prefix| ends.binary_search(&prefix.len()).is_ok())
    }
}

/// Every place from one of `starts` up to the end of its segment, ascending.
fn to_ends_of_segments(starts: &[usize], name: &str) -> Vec<usize> {
    let mut separators = separators(name).peekable();
    let mut places: Vec<usize> = Vec::with_capacity(name.len() + 1);
    for &start in starts {
        if places.last().is_none_or(|&last| last < start) {
            while separators.next_if(|separator| separator.end <= start).is_some() {}
            places.extend(start..=separators.peek().map_or(name.len(), |next| next.start));
        }
    }
    places
}
