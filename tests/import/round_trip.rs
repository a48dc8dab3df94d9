//! Random graphs with awkward names, written out and read back.

use fastrand::Rng;
use serde_json::Value;

use crate::support::Project;

#[rustfmt::skip]
const NAMES: [&str; 30] = [
    "a", "b", "lib-x.y", "node", "needs", "all", "010", "1e5", "-x", "a--b", "(*", "a::b", "é", "日本",
    "version", "edges", "true", "forward", "\\", "\"", "$(X)", "#", "\u{202E}", "a,b;",
    // Pairs cannot hold the rest.
    "two words", " ", "line\nbreak", "\r", "\0", "\u{FEFF}",
];
const WORDS: usize = 24;
const DOCS: [&str; 4] = ["", "", "-- Plain.\n", "-- - \"é\" *)\n--\n--   indented\n"];
const DECLARATIONS: &str = r#"
    extern Hook
    -- A kind.
    kind "Base kind" {
      -- A field.
      "set": int = -1
      ratio: float = 0.0, text: string = "", on: bool = false, hook: Hook = hal::none
    }
    kind Derived: "Base kind" { ratio = 2.5, extra: int = 0 }
    kind Bare {}
    edge uses; edge "comes first" forward; edge negates strict
    -- A label.
    edge wants weak
    edge drives(Derived, "Base kind") forward strict
"#;
const LINKS: [&str; 7] = ["->", "needs", "uses", "\"comes first\"", "negates", "wants", "drives"];
const VALUES: [&str; 8] = [
    "\"set\" = -9223372036854775808",
    "ratio = -0.0",
    "ratio = 1e300",
    "ratio = 1.5e-9",
    "text = \"e\\u{301}\\n\\\"\"",
    "on = true",
    "hook = ::a::b",
    "hook = \"use\"",
];

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.escape_default())
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn rich_graph(random: &mut Rng) -> String {
    let mut names = NAMES;
    random.shuffle(&mut names);
    let names = &names[..random.usize(1..9)];
    let is_typed = random.bool();
    let mut lines = Vec::new();
    for _ in 0..random.usize(..12) {
        let [left, right] = [(); 2].map(|()| quoted(pick(random, names)));
        lines.push(format!("{left} {} {right}", pick(random, &LINKS)));
    }
    for name in names {
        let kind = pick(random, &["\"Base kind\"", "Derived"]);
        lines.push(match is_typed && random.bool() {
            true => format!(
                "{}node {}: {kind} {{ {} }}",
                pick(random, &DOCS),
                quoted(name),
                pick(random, &VALUES)
            ),
            false => format!("node {}", quoted(name)),
        });
    }
    lines.push(format!("set \"a set\" = deps({}); set None = Bare", quoted(names[0])));
    lines.push(pick(random, &["", "", "order by .name desc"]).to_owned());
    let body = format!("-chk_no\n{DECLARATIONS}\n{}\n", lines.join("\n"));
    if random.bool() { body } else { format!("graph Board {{\n{body}}}") }
}

#[test]
fn graph_and_json_read_back_byte_for_byte() {
    for seed in 0..120 {
        let source = rich_graph(&mut Rng::with_seed(seed));
        let project = Project::of(&source);
        project.graphc("convert main.graph -o first.graph -o first.json").success();
        let (graph, json) = (project.read("first.graph"), project.read("first.json"));

        project.graphc("build first.graph -o second.graph -o second.json").success();
        assert_eq!(project.read("second.json"), json, "{source}\n{graph}");
        assert_eq!(project.read("second.graph"), graph, "{source}");
        assert_eq!(project.graphc("fmt --check first.graph").status, 0, "{graph}");

        let again = project.graphc("convert first.json -emit json").success();
        assert_eq!(again, json.replace(r#""graph":"Board""#, r#""graph":"Main""#), "{source}");
    }
}

#[test]
fn plain_graphs_keep_their_ranks_as_pairs_and_as_statements() {
    for seed in 0..120 {
        let random = &mut Rng::with_seed(seed);
        let names = &NAMES[random.usize(..WORDS - 3)..WORDS];
        let statement = |_| match [(); 2].map(|()| quoted(pick(random, names))) {
            [left, right] if left == right => format!("node {left}\n"),
            [left, right] => format!("{left} {} {right}\n", pick(random, &LINKS[..2])),
        };
        let source: String = (0..seed % 9).map(statement).collect();
        let project = Project::of(&source);
        project.graphc("convert main.graph -o out.pairs -o out.graph -o out.json").success();
        let expected: Value = serde_json::from_str(&project.read("out.json")).unwrap();
        for name in ["out.pairs", "out.graph"] {
            assert_eq!(
                project.graphc(&format!("convert {name} -emit json")).json(),
                expected,
                "{source}"
            );
        }
    }
}
