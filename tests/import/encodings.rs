use crate::{assert_refused, assert_warned, import, outline, read};

const SAMPLES: [(&str, &str); 6] = [
    ("a.pairs", "café b\n"),
    ("a.dot", "digraph {\n// why\n café -> b\n}\n"),
    ("a.csv", "from,to\ncafé,b\n"),
    ("a.d", "café:\nb: \\\n café\n"),
    ("a.json", "{\"café\": [],\n\"b\": [\"café\"]}\n"),
    (
        "Cargo.lock",
        "[[package]]\nname = \"café\"\nversion = \"1\"\n[[package]]\nname = \"b\"\nversion = \"1\"\ndependencies = [\"café\"]\n",
    ),
];
const GRAPH: &str = "café b | café>b";

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn every_format_reads_in_every_form_of_unicode_and_line_end() {
    for (name, text) in SAMPLES {
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('é', "e\u{301}").into_bytes(),
        ] {
            assert_eq!(read(&name.to_uppercase(), &bytes), GRAPH, "{name}: {bytes:?}");
        }
    }
}

#[test]
fn a_code_page_is_read_as_windows_1252_with_a_warning() {
    for (name, text) in &SAMPLES[..4] {
        assert_eq!(outline(&import(name, latin1(text)).json()), GRAPH);
    }
    assert_warned("a.csv", latin1(SAMPLES[2].1), "2:4", "Windows-1252");
}

#[test]
fn damaged_unicode_is_refused() {
    assert_refused("a.json", latin1(SAMPLES[4].1), "1:6", "not UTF-8");
    assert_refused("a.csv", b"from,to\ncaf\xC3\xA9,b\xFF\n", "2:7", "not UTF-8");
}

#[test]
fn a_packed_file_is_called_what_it_is() {
    assert_refused("a.pairs", b"\x1F\x8B\x08\0", "1:1", "gzip");
    assert_refused("a.csv", b"PK\x03\x04\x14\0", "1:1", "exported as CSV");
}

#[test]
fn dot_may_declare_its_charset() {
    assert_eq!(read("a.dot", latin1("digraph { graph [charset=\"Latin-1\"] café -> b }")), GRAPH);
    assert_eq!(read("a.dot", b"digraph { charset=big5; \xA4\xA4 }"), "中 |");
}
