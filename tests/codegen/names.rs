//! A user's text stays text, and every name gets an identifier of its own.

use std::collections::BTreeSet;

use crate::compilers::{CC, OTHER_C_COMPILERS};
use crate::generated;
use crate::support::Project;

/// Keywords, case collisions, the fixed API, and what could end a literal or a comment.
const AWKWARD: &[&str] = &[
    "self",
    "type",
    "Self",
    "crate",
    "gen",
    "io_bus",
    "io-bus",
    "IoBus",
    "count",
    "COUNT",
    "3d",
    "c++",
    "c",
    "_",
    "__",
    "ALL",
    "a_l_l",
    "index",
    "from_name",
    "order",
    "layer",
    "stratum",
    "deps",
    "schedule",
    "node",
    "Node",
    "None",
    "Option",
    "x",
    "has_x",
    "is_x",
    "x_nodes",
    "v1.2",
    "v12",
    "deps_via_x",
    "clone",
    "??!",
    "??/",
    "*/",
    "/*",
    "\\",
    "\"",
    "'",
    "%s",
    "{}",
    "$p",
    "é1",
    "e1",
    "名前",
    "a\u{202e}b",
    "a\nb",
    "a\tb",
    "\u{7f}",
    " ",
    "```",
];

const COMMENT: &str = "-- ??/ */ /* \\ \" %s é1 \u{202e} [link] <b> $p\n-- ```\n--\n\
    --     panic!() ??/\n-- ends in \\\n";

const PRINT_RUST: &str = r#"include!("g.rs");
fn main() {
    for node in Node::ALL {
        assert_eq!(Node::from_name(node.name()), Some(node));
        print!("{}\0{}\0", node.name(), node.text());
    }
}"#;

const PRINT_C: &str = r#"#include <stdio.h>
#include "g.h"
int main(void) {
    for (g_node node = 0; node < G_COUNT; node++) {
        if (g_from_name(g_name(node)) != node) return 1;
        printf("%s%c%s%c", g_name(node), 0, g_text(node), 0);
    }
    return 0;
}
"#;

/// With one name that is too long for a C literal. Gives what the programs must print.
fn awkward_nodes() -> (Project, String) {
    let long = "long'é\\".repeat(600);
    let names = AWKWARD.iter().copied().chain([&*long]);
    let node = |name| format!("{COMMENT}node {name:?}: Kind {{ text = {name:?} }}\n");
    let nodes: String = names.clone().map(node).collect();
    let kind = format!("{COMMENT}kind Kind {{\n{COMMENT}text: string\n}}");
    let source = format!("{COMMENT}graph Odd {{\n{kind}\n{COMMENT}edge uses\n{nodes}}}");
    let project = generated(&source, "-pretty").with("main.rs", PRINT_RUST).with("main.c", PRINT_C);
    (project, names.map(|name| format!("{name}\0{name}\0")).collect())
}

#[test]
fn names_strings_and_comments_read_back_unchanged() {
    let (project, expected) = awkward_nodes();
    assert_eq!(project.run_c(CC, "main.c"), expected);
    assert_eq!(project.run_rust("--edition 2024 main.rs"), expected);
    let doctests = project.shell("rustdoc --edition 2024 --test main.rs").success();
    assert!(doctests.contains("running 0 tests"), "{doctests}");
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn names_read_back_under_every_c_and_cpp_compiler() {
    let (project, expected) = awkward_nodes();
    for compiler in OTHER_C_COMPILERS {
        assert_eq!(project.run_c(compiler, "main.c"), expected, "{compiler}");
    }
}

#[test]
fn fields_sets_and_labels_each_get_their_own_accessor() {
    let fields: Vec<_> =
        AWKWARD.iter().zip(0..).map(|(name, value)| format!("{name:?}: int = {value}")).collect();
    let mut source = format!("kind Kind {{ {} }}\nnode only: Kind\n", fields.join(", "));
    source.extend(AWKWARD.iter().map(|name| format!("set {name:?} = only\nedge {name:?}\n")));
    let project = generated(&source, "-reach");

    let (rust, c) = (project.read("g.rs"), project.read("g.h"));
    let calls = |names: Vec<&str>, call: &str| -> String {
        names.iter().map(|name| call.replace('@', name)).collect()
    };
    let getters = between(&rust, "pub const fn ", "(self) -> i64 {");
    let body = calls(getters, "println!(\"{}\", Node::Only.@());");
    project.write("main.rs", format!("include!(\"g.rs\"); fn main() {{ {body} }}"));
    let getters = between(&c, "static inline int64_t ", "(g_node node);");
    let body = calls(getters, "printf(\"%d\\n\", (int)@(G_NODE_ONLY));\n");
    let includes = "#include <stdio.h>\n#include \"g.h\"";
    project.write("main.c", format!("{includes}\nint main(void) {{ {body} }}\n"));
    for printed in [project.run_rust("--edition 2024 main.rs"), project.run_c(CC, "main.c")] {
        let values: BTreeSet<usize> = printed.lines().map(|it| it.parse().unwrap()).collect();
        assert_eq!(values, (0..AWKWARD.len()).collect());
    }
    assert_eq!(between(&rust, "pub const fn deps_via_", "[Node] {").len(), AWKWARD.len());
    assert_eq!(between(&c, "static inline bool g_is_", ");").len(), AWKWARD.len() + 1);
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.lines().filter_map(|line| line.trim().strip_prefix(start)?.strip_suffix(end)).collect()
}

/// Each node's identifiers in Rust and in C.
fn identifiers(names: &str) -> Vec<String> {
    let project = generated(&format!("node {names}"), "");
    let (rust, c) = (project.read("g.rs"), project.read("g.h"));
    let variants = rust.split("pub enum Node {").nth(1).unwrap().split('}').next().unwrap();
    let pairs = between(variants, "", ",").into_iter().zip(between(&c, "G_NODE_", ","));
    pairs.map(|(rust, c)| format!("{rust} {c}")).collect()
}

#[test]
fn identifiers_are_spelled_as_released() {
    assert_eq!(
        identifiers(r#"uart0.rx, HTTPServer, i2c, "3d", v1.2, café, "λ", self"#),
        [
            "Uart0Rx UART0_RX",
            "HttpServer HTTP_SERVER",
            "I2c I2C",
            "_3d 3D",
            "V1_2 V1_2",
            "Cafe CAFE",
            "U03bb U03BB",
            "SelfX645ba277 SELF",
        ]
    );
}

#[test]
fn an_identifier_never_passes_to_another_node() {
    assert_eq!(identifiers("io_bus"), ["IoBus IO_BUS"]);
    let both = identifiers("io_bus, io-bus");
    assert_eq!(both, ["IoBusXd8e5782c IO_BUS_XD8E5782C", "IoBusX24510192 IO_BUS_X24510192"]);
    // Not even to one that is named after it.
    let more = identifiers("io_bus_xd8e5782c, IoBus, io-bus, io_bus");
    assert_eq!([&more[3], &more[2]], [&both[0], &both[1]]);
    assert_eq!(identifiers("io_bus_xd8e5782c")[0], more[0]);
}

#[test]
fn names_whose_hashes_collide_too_are_told_apart() {
    let both = identifiers(r#""a!|!!==++^", "a||=-|~^&=""#);
    assert!(both.iter().all(|it| it.starts_with("AX23cc4f37")), "{both:?}");
    assert_ne!(both[0], both[1]);
}
