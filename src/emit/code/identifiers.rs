//! A distinct, legal identifier for every name. Programs depend on these rules, so they are fixed.

use std::fmt::Write;

use foldhash::{HashMap, HashMapExt};
use unicode_normalization::UnicodeNormalization;

use super::text::Pool;

const HASH_DIGITS: usize = 8;

/// Names of one sort, each of which gets an identifier of every form.
pub(super) struct Family<'a> {
    pub names: Vec<&'a str>,
    pub forms: Vec<Form>,
}

/// How an identifier is made from a name.
pub(super) struct Form {
    before: String,
    case: Case,
    after: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Case {
    Snake,
    Upper,
    Pascal,
}

pub(super) struct Identifiers {
    pool: Pool,
    form_count: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Suffix {
    None,
    Hash,
    /// For names whose hashes collide too.
    HashAndBytes,
}

/// Spells all names in one namespace. Every name that has a part in a collision gets a suffix, so
/// that an identifier can vanish when a name is added, but never changes its meaning.
pub(super) fn assign<const N: usize>(
    families: [Family; N],
    reserved: &[impl AsRef<str>],
) -> [Identifiers; N] {
    let mut suffixes = families.each_ref().map(|family| vec![Suffix::None; family.names.len()]);
    loop {
        let spelled = std::array::from_fn(|index| families[index].spell(&mut suffixes[index]));
        let colliding = collisions(&spelled, reserved);
        if colliding.is_empty() {
            return spelled;
        }
        for (family, name) in colliding {
            let suffix = &mut suffixes[family as usize][name as usize];
            *suffix = if *suffix == Suffix::None { Suffix::Hash } else { Suffix::HashAndBytes };
        }
    }
}

/// As [`assign`], for items that must never take an identifier away from the `earlier` ones. In a
/// collision with those, only the later name gets a suffix.
pub(super) fn assign_later<const N: usize>(
    families: [Family; N],
    reserved: &[impl AsRef<str>],
    earlier: &[&Identifiers],
) -> [Identifiers; N] {
    let mut taken: Vec<&str> = reserved.iter().map(AsRef::as_ref).collect();
    if families.iter().any(|family| !family.names.is_empty()) {
        taken.extend(earlier.iter().flat_map(|identifiers| identifiers.iter()));
    }
    assign(families, &taken)
}

/// The family and index of each name that shares an identifier.
fn collisions(spelled: &[Identifiers], reserved: &[impl AsRef<str>]) -> Vec<(u32, u32)> {
    let count: usize = spelled.iter().map(|family| family.iter().size_hint().0).sum();
    let mut owners = HashMap::with_capacity(count + reserved.len());
    owners.extend(reserved.iter().map(|word| (word.as_ref(), None)));
    let mut colliding = Vec::new();
    for (family, identifiers) in (0..).zip(spelled) {
        for (index, identifier) in identifiers.iter().enumerate() {
            let owner = (family, (index / identifiers.form_count) as u32);
            if let Some(earlier) = owners.insert(identifier, Some(owner)) {
                colliding.push(owner);
                colliding.extend(earlier);
            }
        }
    }
    colliding.sort_unstable();
    colliding.dedup();
    colliding
}

impl<'a> Family<'a> {
    /// Names that get one identifier each.
    pub(super) fn new(names: impl IntoIterator<Item = &'a str>, form: Form) -> Self {
        Self { names: names.into_iter().collect(), forms: vec![form] }
    }

    fn spell(&self, suffixes: &mut [Suffix]) -> Identifiers {
        let mut pool = Pool::default();
        let mut words = String::new();
        for (name, suffix) in self.names.iter().zip(suffixes) {
            words.clear();
            push_words(&mut words, name);
            if *suffix == Suffix::None && (words.is_empty() || looks_suffixed(&words)) {
                *suffix = Suffix::Hash;
            }
            suffix.push(&mut words, name);
            self.forms.iter().for_each(|form| pool.add(|text| form.push(text, &words)));
        }
        Identifiers { pool, form_count: self.forms.len() }
    }
}

impl Identifiers {
    pub(super) fn of<const FORMS: usize>(&self, name: usize) -> [&str; FORMS] {
        std::array::from_fn(|form| self.pool.get(name * self.form_count + form))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.pool.iter()
    }
}

impl Form {
    /// In `pattern`, a `*` stands for the name.
    pub(super) fn new(case: Case, pattern: &str) -> Self {
        let (before, after) = pattern.split_once('*').unwrap_or((pattern, ""));
        Self { before: before.to_owned(), case, after: after.to_owned() }
    }

    fn push(&self, text: &mut String, words: &str) {
        let is_digit = |character: char| character.is_ascii_digit();
        text.push_str(&self.before);
        if self.before.is_empty() && words.starts_with(is_digit) {
            text.push('_');
        }
        let start = text.len();
        if self.case == Case::Pascal {
            for word in words.split('_') {
                if text.len() > start && text.ends_with(is_digit) && word.starts_with(is_digit) {
                    text.push('_');
                }
                let first = text.len();
                text.push_str(word);
                text[first..=first].make_ascii_uppercase();
            }
        } else {
            text.push_str(words);
        }
        if self.case == Case::Upper {
            text[start..].make_ascii_uppercase();
        }
        text.push_str(&self.after);
    }
}

impl Suffix {
    fn push(self, words: &mut String, name: &str) {
        if self != Self::None {
            let separator = if words.is_empty() { "" } else { "_" };
            let _ = write!(words, "{separator}x{:0HASH_DIGITS$x}", fnv(name.as_bytes()));
        }
        if self == Self::HashAndBytes {
            words.extend(name.bytes().map(|byte| format!("{byte:02x}")));
        }
    }
}

/// Appends the words of `name` in lower case, joined by `_`.
pub(super) fn push_words(words: &mut String, name: &str) {
    let mut characters = name.chars().map(without_accent).peekable();
    let (mut is_in_word, mut follows_lower_case) = (false, false);
    while let Some(character) = characters.next() {
        let is_plain = character.is_ascii_alphanumeric();
        if character.is_ascii() && !is_plain {
            is_in_word = false;
            continue;
        }
        // `ioBus`, `HTTPServer`; but not `I2C`.
        let starts_word = character.is_ascii_uppercase()
            && (follows_lower_case || characters.peek().is_some_and(char::is_ascii_lowercase));
        if starts_word || !is_in_word || !is_plain {
            follows_lower_case = false;
            if !words.is_empty() {
                words.push('_');
            }
        }
        if is_plain {
            words.push(character.to_ascii_lowercase());
        } else {
            let _ = write!(words, "u{:04x}", u32::from(character));
        }
        follows_lower_case |= character.is_ascii_lowercase();
        is_in_word = is_plain;
    }
}

fn without_accent(character: char) -> char {
    if character.is_ascii() {
        return character;
    }
    character.nfd().next().filter(char::is_ascii_alphabetic).unwrap_or(character)
}

/// Whether the words could be mistaken for a name with a suffix, as `bus_x24510192` could. Such a
/// name always gets a real suffix too, so that it cannot take the identifier of another.
fn looks_suffixed(words: &str) -> bool {
    let bytes = words.as_bytes();
    let starts_word = |index: usize| index == 0 || bytes[index - 1] == b'_';
    // Pascal case drops a `_` before a digit.
    let is_shown = |&index: &usize| !matches!(bytes[index..], [b'_', b'0'..=b'9', ..]);
    (0..bytes.len()).filter(|&index| bytes[index] == b'x' && starts_word(index)).any(|start| {
        let shown = (start + 1..bytes.len()).filter(is_shown).take(HASH_DIGITS);
        shown.filter(|&index| bytes[index].is_ascii_hexdigit()).count() == HASH_DIGITS
    })
}

/// FNV-1a, written out because it must never change.
fn fnv(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811C_9DC5, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
