//! A rename leaves every project's graph and verdicts the same but for the name, or is refused.
//!
//! The judge is the command line, which knows nothing of how the server finds names.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::editor::{Editor, list};
use crate::rename::ask;

/// No name is a part of another, or of a keyword, so a name in a result can be replaced as text.
const NODES: [&str; 7] = ["ax", "ay", "bx", "bz", "cx", "cy", "dz"];
const FRESH: [&str; 4] = ["aq", "qx", "qq", "two words"];
const MODULES: [&str; 3] = ["a/graphc.module", "b/build.module", "c.module"];

fn pick<'a>(random: &mut Rng, words: &[&'a str]) -> &'a str {
    words[random.usize(..words.len())]
}

/// Edges among `names`, which mostly keep to their order, and rules that test them by name.
fn statements(random: &mut Rng, names: &[String]) -> String {
    let mut lines = String::new();
    for _ in 0..random.usize(2..5) {
        let first = random.usize(..names.len() - 1);
        let (from, to) = (&names[first], &names[random.usize(first + 1..names.len())]);
        let other = &names[random.usize(..names.len())];
        lines += &format!("  {from} -> {to}\n");
        lines += &match random.usize(..16) {
            0 => format!("  {to} -> {from}\n"),
            1 => format!("  forbid (.name == \"{other}\") needs {from}\n"),
            2 => format!("  forbid {to} needs (.name ~ \"*{}\")\n", pick(random, &["x", "y", "z"])),
            3 => format!("  assert count(.name != \"{other}\") > {}\n", random.usize(2..8)),
            4 => format!("  (.name == \"{from}\") -> {}\n", names[names.len() - 1]),
            5 => format!("  assert count(.name < \"c\") == {}\n", random.usize(1..5)),
            _ => String::new(),
        };
    }
    lines
}

/// Three projects. The first two share a part and a base; the third shares only the part.
fn workspace(random: &mut Rng) -> Vec<(&'static str, String)> {
    let plain = NODES.map(str::to_owned);
    let part = format!(
        "graph Part {{\n  node ax, bx, cx\n{}}}\n",
        statements(random, &["ax", "bx", "cx"].map(str::to_owned))
    );
    let base = format!("graph Base {{\n{}}}\n", statements(random, &plain));
    let mut board = |uses: &str| {
        let binding = pick(random, &["", "", " { ax = ay }"]);
        let names = [&["uu.bx", "uu.cx"].map(str::to_owned)[..], &plain].concat();
        let own = statements(random, &names);
        format!("graph Top {{\n  {uses}\n  use Part as uu{binding}\n  node dz\n{own}}}\n")
    };
    let [a, b, c] = [board("use Base"), board("use Base"), board("use Part")];
    vec![
        ("a/top.graph", a),
        ("b/top.graph", b),
        ("c.graph", c),
        ("part.graph", part),
        ("base.graph", base),
        (MODULES[0], "top.graph ../part.graph ../base.graph -main Top\n".to_owned()),
        (MODULES[1], "top.graph ../part.graph ../base.graph -hints hints.txt\n".to_owned()),
        (MODULES[2], "c.graph part.graph -keep deps(dz)|uu.cx|bx\n".to_owned()),
        ("b/hints.txt", "dz\nuu.cx\ncy\n".to_owned()),
    ]
}

/// Each project's order, edges and errors, with `old` and `new` both written as `?`. A node that
/// is split or merged changes the length of the order.
fn results(editor: &Editor, old: &str, new: &str) -> Vec<(Value, BTreeSet<String>, Vec<Value>)> {
    let masked = |value: &Value| value.to_string().replace(new, "?").replace(old, "?");
    let of_module = |module: &str| {
        let built = editor.project.graphc(&format!("build {module} -chk_no -emit json"));
        let graph = if built.status == 0 { built.json() } else { json!({ "edges": [] }) };
        let edges =
            list(&graph["edges"]).iter().map(|it| masked(&json!([it["from"], it["to"]]))).collect();
        let found = editor
            .project
            .graphc(&format!("check {module} -max_errors 0 -message_format json"))
            .diagnostics();
        let errors = found.iter().filter(|it| it["severity"] == "error");
        (
            json!(masked(&graph["order"])),
            edges,
            errors.map(|it| json!([it["code"], it["labels"][0]["line"]])).collect(),
        )
    };
    MODULES.map(of_module).to_vec()
}

#[test]
fn a_rename_changes_nothing_but_the_name_or_is_refused() {
    let seeds = std::env::var("GRAPHC_SEEDS").map_or(60, |count| count.parse().unwrap());
    let mut accepted = 0;
    for seed in 0..seeds {
        let mut random = Rng::with_seed(seed);
        let files = workspace(&mut random);
        let mut borrowed: Vec<(&str, &str)> =
            files.iter().map(|(name, text)| (*name, &**text)).collect();
        borrowed.swap(0, random.usize(..5));
        let (name, text) = borrowed[0];
        let places = NODES.iter().chain(&["uu"]).flat_map(|word| text.match_indices(word));
        let places: Vec<_> =
            places.filter(|&(index, _)| text[..index].matches('"').count() % 2 == 0).collect();
        let (index, old) = places[random.usize(..places.len())];
        let new = if random.usize(..5) == 0 {
            pick(&mut random, &NODES)
        } else {
            pick(&mut random, &FRESH)
        };

        let mut editor = Editor::in_workspace(&borrowed);
        let response = ask(&mut editor, name, &format!("{}|{old}", &text[..index]), new);
        let Some(edit) = response.get("result") else {
            assert_eq!(response["error"]["code"], -32803, "seed {seed}");
            println!("seed {seed}: {}", response["error"]["message"]);
            continue;
        };
        let before = results(&editor, old, new);
        editor.apply(edit);
        files.iter().for_each(|(name, _)| editor.project.write(name, editor.text(name)));
        assert_eq!(editor.text(name) != text, old != new, "seed {seed}");
        assert_eq!(
            results(&editor, old, new),
            before,
            "seed {seed}: {old} to {new} in {name} of {files:#?}"
        );
        accepted += 1;
    }
    assert!(accepted > seeds / 3 && accepted < seeds, "{accepted} of {seeds} were accepted");
}
