//! The graphs that several tests draw.

use crate::support::Project;

pub const FORMATS: [&str; 3] = ["dot", "mermaid", "svg"];

/// Kinds, each sort of label, parallel edges, a self-edge, a cycle group and a broken rule.
pub const VARIED: &str = r#"
-chk_no_acyclic
-chk_no_declared
edge wants weak
edge negates strict
edge feeds forward
kind Store {}
-- Holds <everything> & more.
node db: Store
config -> db -> users -> auth -> users
auth feeds web
web wants auth
web -> web
admin negates web
admin needs config
forbid admin needs web "keep the admin pages apart"
"#;

/// Names that mean something in one of the formats. They are shown as they are.
pub const AWKWARD: [&str; 31] = [
    "a\"b",
    "back\\slash",
    "end\\",
    "end\\\\",
    "q\\\"x",
    "\\N\\n\\G",
    "<b>&amp;</b>",
    "&lt;",
    "]]>",
    "]",
    "%1",
    "end",
    "subgraph",
    "node",
    "strict",
    "#quot;",
    "`md`",
    "%%{init: {}}%%",
    "x direction LR",
    "$$x$$",
    "fa:fa-car",
    "__init__",
    "www.a.com",
    "a  b",
    "a --> b",
    "a:b",
    "1.",
    "日本語の名前",
    "e\u{20dd}",
    "🦀",
    "#2 end/",
];

/// Names with characters that cannot be seen, and how they are shown.
pub const INVISIBLE: [(&str, &str); 7] = [
    ("tab\there", r#""tab\there""#),
    ("two\nlines", r#""two\nlines""#),
    ("\u{202e}gnp", r#""\u{202e}gnp""#),
    ("\0\u{1b}", r#""\u{0}\u{1b}""#),
    ("\u{ffff}", r#""\u{ffff}""#),
    ("zero\u{200b}width", r#""zero\u{200b}width""#),
    (" ", r#"" ""#),
];

/// Each name with how it is shown.
pub fn odd_names() -> Vec<(&'static str, &'static str)> {
    AWKWARD.map(|name| (name, name)).into_iter().chain(INVISIBLE).collect()
}

pub fn chain(names: &[&str]) -> Project {
    let quoted: Vec<String> =
        names.iter().map(|name| format!("\"{}\"", name.escape_default())).collect();
    Project::of(&quoted.join(" -> "))
}

/// Passes its checks. Half of the seeds have cycles.
pub fn random(seed: u64, count: usize) -> Project {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut source =
        String::from("-chk_no\nedge uses\nedge wants weak\nedge negates strict\nkind Part {}\n");
    let names: Vec<String> = (0..count)
        .map(|index| format!("n{index}{}", "w".repeat(random.usize(..6).pow(2))))
        .collect();
    for name in &names {
        source += &format!("node {name}{}\n", if random.u8(..4) == 0 { ": Part" } else { "" });
    }
    for _ in 0..random.usize(..=2 * count) {
        let to = random.usize(..count);
        let link = ["needs", "needs", "needs", "uses", "wants", "negates"][random.usize(..6)];
        if seed % 2 == 1 && random.u8(..3) == 0 {
            let near = (to + random.usize(..4)).min(count - 1);
            source += &format!("{0} {link} {1}; {1} needs {0}\n", names[to], names[near]);
        } else if to > 0 {
            source += &format!("{} {link} {}\n", names[to], names[random.usize(..to)]);
        }
    }
    Project::of(&source)
}

pub fn examples() -> Project {
    let project = Project::new();
    project.copy_in("docs/examples", ".");
    project
}

pub const EXAMPLES: [&str; 3] =
    ["firmware/graphc.module -main Devkit", "policy/policy.graph", "architecture/graphc.module"];

/// The strings of a JSON list.
pub fn strings(list: &serde_json::Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect()
}

/// The two ends of each edge in graphc's JSON, sorted.
pub fn edges_of(graph: &serde_json::Value) -> Vec<[&str; 2]> {
    let edges = graph["edges"].as_array().unwrap().iter();
    let mut edges: Vec<_> =
        edges.map(|edge| ["from", "to"].map(|end| edge[end].as_str().unwrap())).collect();
    edges.sort_unstable();
    edges
}
