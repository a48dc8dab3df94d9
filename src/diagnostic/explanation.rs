//! What each code means, in the words of the manual.

use super::Code;

const PAGE: &str = include_str!("../../docs/diagnostics.md");

impl Code {
    /// The first paragraph of the code's section, on one line.
    pub(crate) fn summary(self) -> String {
        self.section().take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// The whole section as plain text, with its examples indented.
    pub(crate) fn explanation(self) -> String {
        let mut text = String::new();
        let mut is_in_example = false;
        for line in self.section() {
            if line.starts_with("```") {
                is_in_example = !is_in_example;
            } else {
                text.extend([
                    if is_in_example && !line.is_empty() { "    " } else { "" },
                    line,
                    "\n",
                ]);
            }
        }
        text.trim_end().to_owned()
    }

    fn section(self) -> impl Iterator<Item = &'static str> {
        PAGE.lines()
            .skip_while(move |line| line.strip_prefix("### ") != Some(self.name()))
            .skip(2)
            .take_while(|line| !line.starts_with("##"))
    }
}
