//! Set expressions.

use crate::{codes, edges, json, strings};

const GRAPH: &str = r#"
    kind K { cost: int = 1, share: float = 0.5, optional: bool = false, owner: string = "core" }
    kind L: K {}
    edge uses
    node a: K; node b: K { cost = 3, optional = true }; node c: L { cost = -2, share = 2, owner = "apps" }
    node d, lib1, libx
    a -> b -> c; d uses c; lib1 -> libx
"#;

#[track_caller]
fn members(statements: &str, options: &str) -> String {
    let graph = json(&format!("{GRAPH}\n{statements}"), options);
    strings(&graph["sets"]["S"]).join(" ")
}

#[track_caller]
fn check_all(cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        assert_eq!(members(&format!("set S = {expression}"), ""), *expected, "{expression}");
    }
}

#[test]
fn operators_have_rusts_precedence() {
    check_all(&[
        ("all", "a b c d lib1 libx"),
        ("K", "a b c"),
        ("L | d", "c d"),
        ("K - a - b", "c"),
        ("K - (a - b)", "b c"),
        ("K ^ c ^ d", "a b d"),
        ("!K & !d", "lib1 libx"),
        ("!!a", "a"),
        ("d | K & b", "b d"),
        ("a ^ K & b", "a b"),
        ("a | a ^ a", "a"),
        ("K - a & a", ""),
    ]);
}

#[test]
fn fields_compare_and_match() {
    check_all(&[
        (".optional", "b"),
        (".optional == false", "a c"),
        ("!.optional", "a c d lib1 libx"),
        (".cost > 1", "b"),
        (".cost >= 1", "a b"),
        (".cost <-1", "c"),
        (".cost <= 1 - c", "a"),
        (".cost != 1", "b c"),
        (".share == 2", "c"),
        (".owner < \"core\"", "c"),
        (".owner ~ \"c*e\"", "a b"),
        (".name == d", "d"),
        (".name ~ \"lib*\"", "lib1 libx"),
        (".name ~ \"?\"", "a b c d"),
        (".name ~ \"*[0-9]\"", "lib1"),
        (".name ~ \"[!a-c]\"", "d"),
        (".name ~ \"*i*b*x\"", "libx"),
        (".name ~ \"\\\\*\" | .name ~ \"[\"", ""),
    ]);
}

#[test]
fn functions_follow_edges() {
    check_all(&[
        ("deps(c)", "a b c"),
        ("deps(d, depth = 1)", "c d"),
        ("deps(d, depth = 0)", "d"),
        ("deps(d, via = uses)", "c d"),
        ("rdeps(b)", "b c d"),
        ("rdeps(b, via = needs, depth = 9)", "b c"),
        ("some(a | c)", "b d"),
        ("some(a | c, via = uses)", "d"),
        ("every(a)", "a b lib1"),
        ("every(a, via = uses)", "a b c lib1 libx"),
        ("sources()", "a lib1"),
        ("sinks()", "d libx"),
        ("cyclic()", ""),
        ("component(libx)", "lib1 libx"),
    ]);
    assert_eq!(members("c -> b; libx -> libx; set S = cyclic()", "-chk_no_acyclic"), "b c libx");
}

#[test]
fn users_functions_take_sets_and_hide_built_in_ones() {
    assert_eq!(members("set S = span(b, d); set span(a, b) = rdeps(a) & deps(b)", ""), "b c d");
    assert_eq!(members("set deps(x) = x | d; set S = deps(deps(a))", ""), "a d");
}

#[test]
fn recursive_sets_are_least_solutions() {
    assert_eq!(members("set S = S", ""), "");
    assert_eq!(members("set S = a | some(T); set T = some(S)", ""), "a c");
    assert_eq!(members("set S = !b & every(S)", ""), "a lib1 libx");
    assert_eq!(members("c -> b; set S = every(S)", "-chk_no_acyclic"), "a lib1 libx");
    for negative in ["!S", "!!S", "a ^ S", "a - S", "f(S); set f(x) = !x"] {
        assert_eq!(
            codes(&format!("node a; set S = {negative}"), "-chk_no"),
            "stratified",
            "{negative}"
        );
    }
}

#[test]
fn sets_stand_at_the_ends_of_edges() {
    let nodes = "kind K { late: bool = false }; node a, b: K; node c: K { late = true };";
    assert_eq!(edges(&format!("{nodes} K -> c"), ""), "a>c b>c");
    assert_eq!(edges(&format!("{nodes} set Early = K - .late; .late needs Early"), ""), "a>c b>c");
    assert_eq!(edges(&format!("{nodes} edge e forward; (a | b) e c"), ""), "a>c:e b>c:e");
    assert_eq!(codes("kind K {}; K -> a", ""), "empty");
}

#[test]
fn a_function_hides_a_built_in_one_in_a_copy_too() {
    let part = "graph P { node a, 1; set deps(x, y) = x | y; assert deps(a, 1) == all }";
    assert_eq!(crate::order(&format!("{part}; use P as p")), "p.a p.1");
}
