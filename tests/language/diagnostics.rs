//! Snapshots of what misuse prints. Each file in `errors/` holds cases of this form:
//!
//! ```text
//! === what is wrong
//! $ build main.graph -o x.rs      (optional; the default is `check main.graph`)
//! the text of main.graph
//! --- other.graph
//! the text of another file
//! ```

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::support::{Project, REPOSITORY};
use crate::{codes, diagnostics, strings};

#[test]
fn misuse_is_explained() {
    for entry in fs::read_dir(Path::new(REPOSITORY).join("tests/language/errors")).unwrap() {
        let path = entry.unwrap().path();
        let cases = fs::read_to_string(&path).unwrap();
        let report: String = cases.split("=== ").skip(1).map(run_case).collect();
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), report);
        });
    }
}

fn run_case(case: &str) -> String {
    let (title, body) = case.split_once('\n').unwrap();
    let (arguments, files) = body
        .strip_prefix("$ ")
        .map_or(("check main.graph", body), |rest| rest.split_once('\n').unwrap());
    let project = Project::new();
    for file in format!("main.graph\n{files}").split("--- ") {
        let (name, text) = file.split_once('\n').unwrap();
        project.write(name, text);
    }
    let outcome = project.shell(&format!("graphc {arguments}"));
    assert!(!outcome.stderr.is_empty(), "nothing is said of: {title}");
    format!(
        "=== {}\n>>> exit {}\n{}{}",
        case.trim_end(),
        outcome.status,
        outcome.stdout,
        outcome.stderr
    )
}

#[test]
fn a_json_diagnostic_has_every_member() {
    let label = |line, message, primary| json!({"file": "main.graph", "line": line, "column": 1, "end_line": line, "end_column": 7, "message": message, "primary": primary});
    let edit = json!({"file": "main.graph", "line": 2, "column": 1, "end_line": 3, "end_column": 1, "text": ""});
    let expected = json!({
        "code": "acyclic",
        "severity": "error",
        "message": "dependency cycle: é -> b -> é",
        "notes": ["the cycle group has 2 nodes, all on this cycle", "help: to break the cycle, cut `b -> é` (main.graph:2:1)"],
        "fixes": [{"message": "cut the cycle at `b -> é`", "certain": false, "edits": [edit]}],
        "labels": [label(1, "1. `é` comes before `b`", false), label(2, "2. `b` comes before `é`; cut here", true)],
        "cycle": ["é", "b", "é"],
    });
    assert_eq!(diagnostics("é -> b\nb -> é\n", ""), [expected]);
}

#[test]
fn the_cycle_shown_holds_no_bystander() {
    let found = diagnostics("a -> m -> n -> z; n -> m", "");
    assert_eq!(found.len(), 1);
    assert_eq!(strings(&found[0]["cycle"]), ["m", "n", "m"]);
    assert_eq!(codes("a -> b; x -> y -> x", ""), "acyclic");
}

#[test]
fn a_tangle_gets_one_short_error() {
    let pairs =
        (0..30).flat_map(|from| (0..30).filter(move |&to| to != from).map(move |to| (from, to)));
    let source: String = pairs.map(|(from, to)| format!("n{from} -> n{to}\n")).collect();
    let found = diagnostics(&source, "");
    assert_eq!((found.len(), strings(&found[0]["cycle"]).len()), (1, 3));
    assert!(found[0]["notes"].to_string().contains("30 nodes"));
}

#[test]
fn a_strict_edge_is_marked_in_any_order_of_statements() {
    let mut statements = ["b uses a", "c negates b", "a uses c"];
    for turn in 0..6 {
        statements.swap(turn % 2, 2);
        let found = diagnostics(&format!("use Datalog\n{}", statements.join("\n")), "");
        assert_eq!((found.len(), &found[0]["code"]), (1, &json!("stratified")));
        let primary = found[0]["labels"]
            .as_array()
            .unwrap()
            .iter()
            .find(|label| label["primary"] == true)
            .unwrap();
        assert_eq!(statements[primary["line"].as_u64().unwrap() as usize - 2], "c negates b");
    }
}

/// Applies the first fix of the first diagnostic, in a source of ASCII.
fn fixed(source: &str, options: &str) -> String {
    let edit = &diagnostics(source, options)[0]["fixes"][0]["edits"][0];
    let offset = |line: &str, column: &str| {
        let lines_before =
            source.split_inclusive('\n').take(edit[line].as_u64().unwrap() as usize - 1);
        lines_before.map(str::len).sum::<usize>() + edit[column].as_u64().unwrap() as usize - 1
    };
    [
        &source[..offset("line", "column")],
        edit["text"].as_str().unwrap(),
        &source[offset("end_line", "end_column")..],
    ]
    .concat()
}

#[test]
fn each_fix_mends_its_fault() {
    for (source, options, expected) in [
        ("a -> b\n  b -> a\nb -> c\n", "", "a -> b\nb -> c\n"),
        ("a -> b; b -> a; b -> c", "", "a -> b; b -> c"),
        ("a -> b\nb -> c, a, d\n", "", "a -> b\nb -> c, d\n"),
        ("a -> b\nb -> a, c\n", "", "a -> b\nb -> c\n"),
        ("  a -> b -> a\n", "", "  remove b -> a\n  a -> b -> a\n"),
        ("a -> b -> c\na -> c\n", "-chk_redundant", "a -> b -> c\n"),
        ("a -> b\nb needs a\n", "-chk_duplicate", "a -> b\n"),
        (
            "kind K {}\nnode clock: K\nclock -> uart\n",
            "",
            "kind K {}\nnode clock: K\nnode uart\nclock -> uart\n",
        ),
        (
            "kind K {}\nnode clock, x: K\nx needs clokc\n",
            "",
            "kind K {}\nnode clock, x: K\nx needs clock\n",
        ),
        ("a -> b\nremove b -> a\n", "", "a -> b\n"),
        ("a => b", "", "a -> b"),
        ("a<-b", "", "a needs b"),
        ("a: b c", "", "a needs b, c"),
        ("a -> b // why", "", "a -> b -- why"),
        ("a -> order", "", "a -> \"order\""),
        ("g++ -> a", "", "\"g++\" -> a"),
        ("a -- b\n", "", "a -> b\n"),
    ] {
        assert_eq!(fixed(source, options), expected);
        assert_eq!(codes(expected, options), "", "{expected}");
    }
}

#[test]
fn other_words_for_else_if_are_corrected() {
    for between in [" elif", "\nelif", " elsif", "\nelseif"] {
        for condition in ["!A", "B", "(B)"] {
            let source = format!(
                "flag A=true; flag B=true\nif A {{ a -> b }}{between} {condition} {{ b -> a }} else {{ c -> a }}\n"
            );
            assert_eq!(codes(&source, ""), "syntax", "{source}");
            assert_eq!(codes(&fixed(&source, ""), ""), "", "{source}");
        }
    }
}

#[test]
fn balanced_braces_are_never_called_unclosed() {
    for line in [
        "if A { a -> b } otherwise { b -> a }",
        "if A { a -> b } c -> d",
        "if A { if A { a -> b } ? }",
        "graph G { a -> b } graph H { c -> d }",
        "graph G { a -> b },",
        "kind K { a -> b; c -> d }",
        "node a { x = ?; node b }",
    ] {
        let found = json!(diagnostics(&format!("flag A=true\n{line}\n"), "")).to_string();
        assert!(found.contains("syntax") && !found.contains("never closed"), "{line}: {found}");
    }
}
