//! The encodings that other tools' files come in, beyond UTF-8 and UTF-16.

use encoding_rs::{Encoding, WINDOWS_1252};

use super::{dot, graphml};
use crate::options::InputFormat;
use crate::source::decode::{self, Fault, Undecodable};

/// How files start that are often taken for the text inside them.
const NOT_TEXT: [(&[u8], &str); 3] = [
    (b"\x1F\x8B", "compressed with gzip, which `gunzip` undoes"),
    (b"PK\x03\x04", "a ZIP archive, or a workbook that must be exported as CSV"),
    (b"\xD0\xCF\x11\xE0", "a workbook that must be exported as CSV"),
];

pub(crate) fn decode(bytes: Vec<u8>, format: InputFormat) -> Result<String, Undecodable> {
    if let Some((_, what)) = NOT_TEXT.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        let fault =
            Fault { index: 0, description: format!("not text but {what}"), is_guess: false };
        return Err(Undecodable { text: String::new(), fault });
    }
    // JSON and TOML are Unicode by definition, and only UTF-16 and UTF-32 text has NULs.
    if matches!(format, InputFormat::Json | InputFormat::Cargo)
        || str::from_utf8(&bytes).is_ok()
        || bytes.contains(&0)
    {
        return decode::decode(bytes);
    }
    let text = WINDOWS_1252.decode_without_bom_handling(&bytes).0.into_owned();
    let declared = match format {
        InputFormat::Dot => dot::charset(&text),
        InputFormat::Graphml => graphml::encoding(&text),
        _ => None,
    };
    if let Some(encoding) = declared.and_then(encoding_named)
        && let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes)
    {
        return Ok(text.into_owned());
    }
    // Damaged UTF-8, or a code page of several bytes a character: any guess would garble it.
    // XML that declares nothing else is UTF-8.
    if format == InputFormat::Graphml || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
    {
        return decode::decode(bytes);
    }
    let fault = Fault {
        index: bytes.iter().take_while(|byte| byte.is_ascii()).count(),
        description: "not UTF-8, and does not say which code page it is in".to_owned(),
        is_guess: true,
    };
    Err(Undecodable { text, fault })
}

/// Graphviz also takes `latin-1` and `big-5`.
fn encoding_named(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label(name.as_bytes())
        .or_else(|| Encoding::for_label(name.replace('-', "").as_bytes()))
        .filter(|encoding| encoding.is_ascii_compatible())
}
