//! `forbid`, `tiers`, `assert`, and the checks that flags turn on.

use crate::codes;

#[track_caller]
fn check_all(graph: &str, options: &str, cases: &[(&str, &str)]) {
    for (rule, expected) in cases {
        assert_eq!(codes(&format!("{graph}\n{rule}"), options), *expected, "{rule}");
    }
}

#[test]
fn forbid_and_tiers_follow_chains_but_not_weak_edges() {
    let cases = [
        ("forbid c needs a", "assert"),
        ("forbid a needs c", ""),
        ("forbid a needs a", "empty"),
        ("forbid d needs a", ""),
        ("forbid all needs all", "assert"),
        ("tiers a, b, c", ""),
        ("tiers a | b, c \"why\"", ""),
        ("tiers c, a", "tiers"),
        ("tiers d, c", ""),
        ("tiers a, a | b", "tiers"),
    ];
    check_all("use Init; a -> b -> c; d wants c", "", &cases);
    check_all(
        "a -> b -> a",
        "-chk_no_acyclic",
        &[("forbid a needs a", "empty"), ("forbid a needs all", "assert")],
    );
}

#[test]
fn assertions_compare_and_count() {
    let cases = [
        ("assert empty(a & b)", ""),
        ("assert empty(a)", "assert"),
        ("assert a <= a | b", ""),
        ("assert all <= a", "assert"),
        ("assert a < all", ""),
        ("assert all < all", "assert"),
        ("assert all >= a", ""),
        ("assert a > b", "assert"),
        ("assert a != b", ""),
        ("assert a != a", "assert"),
        ("assert deps(b) == all", ""),
        ("assert (.on) == a", ""),
        ("assert .on == true == a", ""),
        ("assert count(all) < 3", ""),
        ("assert count(all) == 0x2", ""),
        ("assert count(all) > 2", "assert"),
    ];
    check_all("kind K { on: bool }; node a: K { on = true }; node b; a -> b", "", &cases);
}

#[test]
fn assertions_about_shape() {
    let cases = [
        ("assert ordered(a | b | d)", ""),
        ("assert ordered(a | d)", ""),
        ("assert ordered(b | c)", "assert"),
        ("assert ordered(!all)", ""),
        ("assert connected(all - z)", ""),
        ("assert connected(all)", "assert"),
        ("assert connected(a | d)", "assert"),
        ("assert polytree(b | c | d)", ""),
        ("assert polytree(all - z)", "assert"),
        ("assert polytree(b | c)", "assert"),
    ];
    check_all("a -> b, c -> d; node z", "", &cases);
    let cases = [
        ("assert ordered(a | b)", "assert"),
        ("assert ordered(s | a | t)", ""),
        ("assert polytree(a | b)", "assert"),
    ];
    check_all("s -> b; a -> b -> a; b -> t", "-chk_no_acyclic", &cases);
}

#[test]
fn each_check_has_its_default_and_its_flags() {
    for (check, is_on, source) in [
        ("acyclic", true, "a -> a"),
        ("stratified", true, "use Datalog; a negates a"),
        ("tiers", true, "a -> b; tiers b, a"),
        ("assert", true, "a -> b; forbid b needs a"),
        ("signature", true, "kind K {}; edge e(K, K); node a, b; a e b"),
        ("declared", true, "kind K {}; node a: K; a -> b"),
        ("declared", false, "node a; a -> b"),
        ("dangling", true, "a -> b; remove a"),
        ("weak", true, "use Init; a wants a"),
        ("duplicate", false, "a -> b; b needs a"),
        ("redundant", false, "a -> b -> c; a -> c"),
        ("isolated", false, "node a"),
        ("unused", false, "use Init; edge mine"),
    ] {
        assert_eq!(codes(source, ""), if is_on { check } else { "" });
        assert_eq!(codes(source, &format!("-chk_no -chk_{check}")), check);
        assert_eq!(codes(source, &format!("-chk_{check} -chk_no_{check}")), "");
        assert_eq!(codes(source, "-chk -chk_no_all Main"), "");
        assert!(codes(source, "-chk_no -chk_all all").contains(check));
    }
}

#[test]
fn only_weak_edges_make_a_weak_edge_redundant() {
    for (edges, expected) in [
        ("a wants b; b requires c; a requires c", ""),
        ("a wants b; b wants c; a wants c", "redundant"),
        ("a wants b; b wants c; a needs c", ""),
        ("a requires b; b requires c; a wants c", ""),
        ("a requires b; b requires c; a requires c; d wants a", "redundant"),
    ] {
        assert_eq!(codes(&format!("use Init; {edges}"), "-chk_redundant"), expected, "{edges}");
    }
}

#[test]
fn lints_pass_over_what_is_no_fault() {
    assert_eq!(
        codes("kind K {}; node a, b: K; K -> b; a -> b; edge e; b e a", "-chk_duplicate"),
        ""
    );
    assert_eq!(codes("use Datalog; b uses a; c uses b; c negates a", "-chk_redundant"), "");
    assert_eq!(
        codes(
            "extern T; kind K { t: T }; kind L: K {}; node a: L { t = x }; set f(x) = x; set S = f(a); assert S == a",
            "-chk_unused"
        ),
        ""
    );
}

#[test]
fn a_key_that_cannot_tell_the_nodes_apart_gets_a_warning() {
    let copied = |key: &str| {
        let part = "hal.a needs app.b; app.c needs hal.d; node p.x, p.y";
        format!("graph Fw {{ {part}; assert acyclic(by = {key:?}) }}\nuse Fw as cpu0; node p.z")
    };
    for (key, expected) in [("*", "copy"), ("p.*", "copy"), ("*.*", "assert"), ("**.hal", "")] {
        assert_eq!(crate::codes(&copied(key), ""), expected, "{key}");
    }
    let source = r#""src/a/x" needs "src/b/y" needs "src/a/z"; assert acyclic(by = "*")"#;
    let warning = &crate::diagnostics(source, "")[0];
    assert_eq!(warning["message"], "this key puts every node in one group");
    assert!(warning.to_string().contains("src/*"), "{warning}");
}
