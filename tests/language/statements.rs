//! Words, edges, labels, kinds and `remove`.

use serde_json::json;

use crate::support::Project;
use crate::{built, codes, edges, json, lines, order};

#[test]
fn a_program_with_most_statements() {
    let project = Project::of(
        r#"-com drivers/uart.graph
-external Boot "drivers.h"

graph Boot {
  extern InitFn
  kind Driver { init: InitFn, cost: int = 1, optional: bool = false }
  edge wants weak

  -- Starts the PLL. This comment becomes the node's documentation.
  node clock: Driver { init = clock_init, cost = 3 }
  node gpio: Driver { init = gpio_init }
  node spi: Driver { init = spi_init }
  node display: Driver { init = display_init, optional = true }

  clock -> gpio -> spi
  display needs spi, gpio
  display wants uart

  set Core = Driver - .optional
  forbid Core needs .optional "the board must boot without optional parts"
  order by deps(display), .cost desc
}
"#,
    )
    .with(
        "drivers/uart.graph",
        "graph Boot {\n  node uart: Driver { init = uart_init }\n  uart needs gpio\n}\n",
    );
    assert_eq!(lines(project.graphc("build main.graph").success()), "clock|gpio|uart|spi|display");
    insta::assert_snapshot!(project.graphc("build main.graph -emit json -pretty").success());
}

#[test]
fn statements_go_on_across_lines() {
    for source in [
        "a -> b; b -> c",
        "a ->\n  b ->\n\n  c",
        "a\n  -> b -- why\n\n  -- and\n  -> c",
        "a -> (* one\n two *) b\nc needs\n  b",
        "edge uses\nb uses\n  a\nc uses b",
        "node a,\n  b, c\nset S = (a\n  | b\n)\nset T = a |\n  b\nT -> c",
        "graph G\n{ a -> b -> c }",
        "a->b->c;;\n",
    ] {
        assert_eq!(order(source), "a b c", "{source}");
    }
}

#[test]
fn names_are_read_as_spelled() {
    assert_eq!(
        built("libfoo-dev->network.target -> 001_init -> 010 -> 0x10 -> 1.50", ""),
        "libfoo-dev|network.target|001_init|010|0x10|1.50"
    );
    assert_eq!(built("größe -> 時計 -> हिन्दी -> a-é.ü", ""), "größe|時計|हिन्दी|a-é.ü");
    assert_eq!(
        built(r#""node" -> "a b" -> "\x41\u{e9}\"\\" -> "t\tab" -> nodes -> all.x"#, ""),
        r#"node|a b|Aé"\|"t\tab"|nodes|all.x"#
    );
    assert_eq!(
        order("a -> A; \"a\" -> by -> as -> desc -> weak -> int -> true"),
        "a A by as desc weak int true"
    );
}

#[test]
fn names_are_compared_in_nfc() {
    assert_eq!(built("e\u{301} -> x; y -> \u{e9}; z -> \"e\\u{301}\"", ""), "y|z|é|x");
}

#[test]
fn names_that_need_it_are_quoted_in_lists() {
    assert_eq!(
        built(r#"node "a b", "q\"", c, "\u{202e}""#, "-emit layers"),
        r#""a b" "q\"" c "\u{202e}""#
    );
}

#[test]
fn lists_mean_every_pair_and_repeats_count_once() {
    assert_eq!(edges("a, b -> c, d -> e; c needs a", ""), "a>c a>d b>c b>d c>e d>e");
    assert_eq!(order("c needs a, b"), "a b c");
    assert_eq!(edges("a needs b needs c", ""), "b>a c>b");
    assert_eq!(codes("a -> a", ""), "acyclic");
    assert_eq!(built("", ""), "");
}

#[test]
fn labels_read_like_needs_unless_forward() {
    assert_eq!(
        edges("p uses q feeds r; q -> p; edge uses; edge feeds forward strict", ""),
        "q>p q>p:uses q>r:feeds"
    );
    assert_eq!(order("edge uses; uses uses x"), "x uses");
}

#[test]
fn blocks_of_one_name_merge() {
    assert_eq!(order("graph G { b -> c }\ngraph G { a -> b }"), "a b c");
    assert_eq!(json("graph Main { a -> b }; b -> c", "")["graph"], "Main");
}

#[test]
fn weak_edges_give_way_in_the_order_of_their_names() {
    let outcome = Project::of("use Init; a requires b; b wants a")
        .graphc("build main.graph -message_format json");
    assert_eq!((outcome.stdout.as_str(), outcome.diagnostics().len()), ("b\na\n", 1));
    assert!(outcome.diagnostics()[0]["message"].as_str().unwrap().contains("`b wants a`"));
    assert_eq!(edges("use Init; c wants a; b wants c; a wants b", ""), "c>b:wants b>a:wants");
    assert_eq!(edges("use Init; a wants a, b", ""), "b>a:wants");
}

#[test]
fn remove_takes_out_edges_and_nodes_wherever_it_stands() {
    assert_eq!(edges("edge uses; remove a -> b; a -> b -> c; b uses a", ""), "b>c");
    assert_eq!(edges("edge uses; a -> b; b uses a; remove b uses a", ""), "a>b");
    assert_eq!(order("remove c, d; a -> b -> c -> d"), "a b");
    assert_eq!(order("a -> b -> a; remove a needs b; remove b -> a"), "a b");
    assert_eq!(order("a -> b; remove a; remove a -> b"), "b");
    assert_eq!(order("use Init; b wants a; remove a"), "b");
    assert_eq!(
        order("kind K {}; node x, y: K; node app; app needs K; set S = x | y; remove x"),
        "y app"
    );
}

#[test]
fn fields_hold_every_type() {
    let source = r#"
        extern Fn
        kind K {
          i: int, f: float = 1
          b: bool = false, s: string = "é\n"; e: Fn = drivers::order::init,
        }
        kind L: K { f = -2.5e+3, b: bool = true, extra: int = -0x8000_0000_0000_0000 }
        node a: K { i = 010, f = 1e-2, e = "set" }
        node b: L { i = 0b1_01 }"#;
    let nodes = &json(source, "")["nodes"];
    assert_eq!(nodes[0]["fields"], json!({"i": 10, "f": 0.01, "b": false, "s": "é\n", "e": "set"}));
    assert_eq!(
        nodes[1]["fields"],
        json!({"i": 5, "f": -2500.0, "b": true, "s": "é\n", "e": "drivers::order::init", "extra": i64::MIN})
    );
}

#[test]
fn declarations_that_agree_merge() {
    let source = "kind K { a: int, b: int = 1 }; kind K { b: int = 0x1, a: int }; edge e strict; edge e strict
        extern T; extern T; set S = n; set S = (n); node n; node n: K { a = 1 }; node n { a = 1, b = 2 }";
    assert_eq!(json(source, "")["nodes"][0]["fields"], json!({"a": 1, "b": 2}));
}

#[test]
fn signatures_accept_derived_kinds() {
    let kinds = "kind Driver {}; kind Bus: Driver {}; node spi, i2c: Bus; node led: Driver; edge drives(Bus, Driver) forward;";
    assert_eq!(codes(&format!("{kinds} spi drives led, i2c"), ""), "");
    assert_eq!(codes(&format!("{kinds} led drives spi"), ""), "signature");
}

#[test]
fn only_the_comment_directly_above_documents() {
    let source = "-- Apart.\n\n-- One.\n--\n--   Two.\nnode a; node b -- Beside.\nnode c\n(*\n-- Inside. *)\nnode d\n-- Crlf.\r\n  node e, f";
    let docs: Vec<_> = json(source, "")["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node["doc"].clone())
        .collect();
    assert_eq!(json!(docs), json!(["One.\n\n  Two.", null, null, null, "Crlf.", "Crlf."]));
}
