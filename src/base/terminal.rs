//! Characters that would disturb a terminal.

use std::borrow::Cow;

/// Control characters, and those that reorder or break lines.
pub(crate) fn disturbs_terminal(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// `text` with a replacement mark for whatever would disturb a terminal, line ends and tabs aside.
pub(crate) fn for_terminal(text: &str) -> Cow<'_, str> {
    let disturbs = |character| !matches!(character, '\n' | '\t') && disturbs_terminal(character);
    if text.contains(disturbs) { text.replace(disturbs, "\u{FFFD}").into() } else { text.into() }
}

/// Looks at every byte, since a loop that could stop early would not be compiled to vector instructions.
pub(crate) fn is_printable_ascii(text: &str) -> bool {
    text.bytes().fold(true, |so_far, byte| so_far & matches!(byte, b' '..=b'~'))
}
