//! What must hold for any bytes at all. `tests/fuzz` searches for inputs that break it, and the
//! tests beside this file try seeded ones. No other build has this module.

mod files;
#[cfg(test)]
mod tests;

use crate::check::Baseline;
use crate::format::format;
use crate::options::Task;
use crate::source::{Origin, Sources};
use crate::syntax::pieces;
use files::{Files, Outcome};

/// The names that [`run`] takes.
pub const TARGETS: [&str; 13] = [
    "graph", "options", "format", "compile", "pairs", "dot", "csv", "json", "make", "cargo",
    "graphml", "baseline", "kconfig",
];

/// Panics if `data` shows a fault in what `target` names.
pub fn run(target: &str, data: &[u8]) {
    match target {
        "graph" => graph(data),
        "options" => options(data),
        "kconfig" => kconfig(data),
        "format" => formatter(data),
        "compile" => whole_compile(data),
        "baseline" => baseline(data),
        _ if TARGETS.contains(&target) => import(target, data),
        _ => panic!("`{target}` is not one of {TARGETS:?}"),
    }
}

fn graph(data: &[u8]) {
    Files::new(&[("a.graph", data)]).build("a.graph -only_parse");
    if let Ok(text) = str::from_utf8(data) {
        pieces::agreement::check(text, text.len() / 3 + 1, None);
    }
}

fn options(data: &[u8]) {
    let files = Files::new(&[
        ("a.module", data),
        ("b.module", b"-has b.graph B -main B"),
        ("a.graph", b"graph A { kind K { cost: int = 1 }; node a, b: K; a -> b }"),
        ("b.graph", b"graph B { use A; use Init; b wants a; a wants b }"),
        ("a.txt", b"b\na\n"),
    ]);
    files.build("a.module");
}

fn kconfig(data: &[u8]) {
    let graph = b"flag CONFIG_SPI = true; flag CONFIG_ETHERNET = false needs CONFIG_SPI; node a";
    Files::new(&[("a.graph", graph), (".config", data)]).build("a.graph -config .config");
}

/// Only white space changes, once, and the output stays.
fn formatter(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let Some(formatted) = format(text) else { return };
    assert_eq!(format(&formatted).as_ref(), Some(&formatted));
    let squeezed =
        |text: &str| text.replace(crate::syntax::scanner::is_space, "").replace(['\r', '\n'], "");
    assert_eq!(squeezed(text), squeezed(&formatted));
    let json = |text: &str| Files::new(&[("a.graph", text.as_bytes())]).build("a.graph -emit json");
    // A NUL at the start would tell of another encoding.
    if !text.contains('\0') {
        assert_eq!(json(text), json(&formatted));
    }
}

/// A form feed parts the main file from one that it may include.
fn whole_compile(data: &[u8]) {
    let mut parts = data.splitn(2, |&byte| byte == b'\x0C');
    let [first, second] = [parts.next(), parts.next()].map(Option::unwrap_or_default);
    let files = Files::new(&[("a.graph", first), ("b.graph", second)]);
    files.run(Task::Edit, "a.graph");
    files.run(Task::Check, "a.graph -all_configs");
    let unchecked = files.build("a.graph -chk_no -emit json");
    if unchecked.is_none() {
        return;
    }
    let checked = files.build("a.graph -chk -emit json");
    assert!(checked.is_none() || checked == unchecked, "checks changed the output");
    let more = [
        "",
        "-O -pretty",
        "-reverse -no_enum",
        "-shuffle 1 -reach",
        "-small -parts default,calls,lifecycle",
        "-keep !sinks() -debug_source",
    ];
    let more = more[data.len() % more.len()];
    files.build(&format!("a.graph -o a.dot -o a.mmd -o a.svg {more}"));
    files.build(&format!(
        "a.graph -chk_no -o a.layers -o a.strata -o a.rs -o a.c -o a.pairs {more}"
    ));
    reads_back(&files, "a.graph");
}

/// Any baseline can be held against a graph, and what is written of one reads back the same.
fn baseline(data: &[u8]) {
    let graph = br#"a.x needs b.x needs a.y needs a.x needs "c d" needs b.y
        forbid under(a) needs under(b); tiers under(b), under(a); assert empty(under(b))
        assert acyclic(by = "*"); assert independent(by = "*") directly"#;
    let files = Files::new(&[("a.graph", graph), ("known", data)]);
    files.build("a.graph -baseline known");
    files.run(Task::Baseline, "a.graph -baseline known -accept");
    let rewritten = |text: String| {
        let parsed = Baseline::parse(Sources::default().add("known".into(), Origin::Given, text));
        parsed.ok().map(|baseline| baseline.to_string())
    };
    if let Some(text) = rewritten(String::from_utf8_lossy(data).into_owned()) {
        assert_eq!(rewritten(text.clone()), Some(text));
    }
}

fn import(format: &str, data: &[u8]) {
    let files = Files::new(&[("input", data)]);
    let more = ["", "-arrows needs", "-dot_labels", "-fields", "-flip -fields -dot_labels"]
        [data.len() % 5];
    let input = format!("-format {format} {more} input");
    if files.build(&format!("{input} -only_parse")).is_some() {
        files.build(&input);
        reads_back(&files, &input);
    }
}

/// What is written as `.graph` or JSON gives the same order and layers again.
fn reads_back(files: &Files, input: &str) {
    let results = |files: &Files, input: &str| -> Outcome {
        files.build(&format!("{input} -chk_no -o a.order -o a.layers"))
    };
    let Some(expected) = results(files, input) else { return };
    for format in ["graph", "json"] {
        let Some(written) = files.build(&format!("{input} -chk_no -emit {format}")) else {
            continue;
        };
        let copy = Files::new(&[("copy", written[0].as_bytes())]);
        let again = results(&copy, &format!("-format {format} copy"));
        assert_eq!(again.as_ref(), Some(&expected), "{}", written[0]);
    }
}
