//! Lines of a `.graph` file, in the formatter's style.

use crate::base::terminal::for_terminal;

/// Lists are split so as to end before this column.
pub(super) const WIDTH: usize = 100;
const INDENT: &str = "  ";

#[derive(Default)]
pub(super) struct Page {
    pub text: String,
    depth: usize,
    wants_gap: bool,
}

impl Page {
    pub(super) fn line(&mut self, line: &str) {
        if std::mem::take(&mut self.wants_gap) {
            self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n(INDENT, self.depth).chain([line, "\n"]));
    }

    /// Leaves a blank line before the next, unless that is the first or the last of its block.
    pub(super) fn gap(&mut self) {
        self.wants_gap = !self.text.is_empty() && !self.text.ends_with("{\n");
    }

    pub(super) fn doc(&mut self, doc: Option<&str>) {
        for line in doc.into_iter().flat_map(str::lines).flat_map(|line| line.split('\r')) {
            self.line(format!("-- {}", for_terminal(line)).trim_end());
        }
    }

    pub(super) fn indented(&mut self, lines: impl FnOnce(&mut Self)) {
        self.depth += 1;
        lines(self);
        self.depth -= 1;
    }

    pub(super) fn block(&mut self, head: &str, lines: impl FnOnce(&mut Self)) {
        self.line(&format!("{head} {{"));
        let start = self.text.len();
        self.indented(lines);
        self.wants_gap = false;
        if self.text.len() == start {
            self.text.insert(start - 1, '}');
        } else {
            self.line("}");
        }
    }

    /// `head { a, b }`, or an entry a line if they are long or have documentation.
    pub(super) fn braces(&mut self, head: &str, entries: &[(Option<&str>, String)]) {
        let texts: Vec<&str> = entries.iter().map(|(_, text)| &**text).collect();
        let line = format!("{head} {{ {} }}", texts.join(", "));
        let fits = self.depth * INDENT.len() + line.chars().count() <= WIDTH;
        if fits && !entries.is_empty() && entries.iter().all(|(doc, _)| doc.is_none()) {
            return self.line(&line);
        }
        self.block(head, |page| {
            for (doc, text) in entries {
                page.doc(*doc);
                page.line(text);
            }
        });
    }
}

/// Splits a list into lines, each beside `taken` other columns. A line has at least one item.
pub(super) fn wrapped<T>(
    mut items: &[T],
    taken: usize,
    width_of: impl Fn(&T) -> usize,
) -> impl Iterator<Item = &[T]> {
    std::iter::from_fn(move || {
        let mut column = INDENT.len() + taken;
        let fitting = items.iter().take_while(|item| {
            column += width_of(item);
            column <= WIDTH
        });
        let (line, rest) = items.split_at_checked(fitting.count().max(1))?;
        items = rest;
        Some(line)
    })
}
