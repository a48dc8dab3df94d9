//! Turns a file's bytes into text: UTF-8 or UTF-16, with or without a byte-order mark.

/// Bytes that are not text in an encoding that graphc reads.
#[derive(Debug)]
pub(crate) struct Undecodable {
    /// As much as can be shown, for the error to point into.
    pub text: String,
    pub fault: Fault,
}

#[derive(Debug)]
pub(crate) struct Fault {
    /// Where in the shown text the first bad character is.
    pub index: usize,
    /// Completes "this file is ...".
    pub description: String,
    /// Whether the text is whole, read in a likely encoding, so that a warning will do.
    pub is_guess: bool,
}

pub(crate) fn decode(mut bytes: Vec<u8>) -> Result<String, Undecodable> {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xFF, ..] => {
            let fault = Fault { index: 0, description: "UTF-32".to_owned(), is_guess: false };
            Err(Undecodable { text: String::new(), fault })
        }
        [0xFF, 0xFE, ..] => utf16(&bytes[2..], u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes[2..], u16::from_be_bytes),
        // No source starts with a NUL beside a character, unless it is UTF-16 without a mark.
        [1..=0xFF, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0, 1..=0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => {
            bytes.drain(..3);
            utf8(bytes)
        }
        _ => utf8(bytes),
    }
}

/// Whether [`decode`] leaves the bytes as they are, judging by the first four.
pub(crate) fn starts_as_plain_utf8(start: &[u8]) -> bool {
    start.iter().all(|&byte| byte != 0)
        && !matches!(start, [0xEF, 0xBB, 0xBF, ..] | [0xFE | 0xFF, ..])
}

fn utf8(bytes: Vec<u8>) -> Result<String, Undecodable> {
    String::from_utf8(bytes).map_err(|error| {
        let index = error.utf8_error().valid_up_to();
        let bytes = error.as_bytes();
        let description = format!(
            "not UTF-8: the byte 0x{:02X} suggests a code page such as Windows-1252 or Latin-1",
            bytes[index]
        );
        let shown = &bytes[..bytes.len().min(index + 200)];
        Undecodable {
            text: String::from_utf8_lossy(shown).into_owned(),
            fault: Fault { index, description, is_guess: false },
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    let mut characters = char::decode_utf16(pairs.iter().copied().map(unit));
    let is_whole = characters.all(|character| character.map(|valid| text.push(valid)).is_ok());
    if is_whole && odd_byte.is_empty() {
        return Ok(text);
    }
    let fault =
        Fault { index: text.len(), description: "damaged UTF-16".to_owned(), is_guess: false };
    text.push(char::REPLACEMENT_CHARACTER);
    Err(Undecodable { text, fault })
}
