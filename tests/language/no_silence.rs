//! Whatever a user writes has its evident effect, or gets a message; and sound input gets none.

use crate::support::Project;
use crate::{codes, edges, json, order};

const UART: &str = "graph U { node clock, port; clock -> port }\n";

#[track_caller]
fn assert_codes(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(codes(source, ""), *expected, "{source}");
    }
}

#[test]
fn a_pattern_that_matches_no_node_is_reported() {
    let with_edge = |rule: &str| codes(&format!("ui.page needs db.conn\n{rule}"), "");
    for rule in [
        r#"forbid .name ~ "UI.*" needs .name ~ "db.*""#,
        r#"tiers .name ~ "UI.*", .name ~ "db.*""#,
        r#"set Web = .name ~ "web.*"; forbid Web needs db.conn"#,
        r#"set f(s) = s & .name ~ "^ui"; forbid f(all) needs db.conn"#,
        r#"forbid (.name == "ui.*") needs db.conn"#,
        r#"assert empty(rdeps(db.conn) & .name ~ "web*")"#,
        r#"assert count(.name ~ "UI*") == 0"#,
        r#"order by .name ~ "web*""#,
        r#"set Unused = .name == "ui.pgae""#,
        r#"(.name ~ "web*") needs db.conn"#,
        r#"kind K { team: string }; node ui.page, db.conn: K { team = "Payments" }; forbid (.team == "paymnts") needs all"#,
        "tiers ui.page",
    ] {
        assert_eq!(with_edge(rule), "empty", "{rule}");
    }
    assert_eq!(codes("a -> b", "-keep .name~\"z*\"|a"), "empty");
    assert_eq!(codes("a -> b", "-keep a&b"), "empty");
}

#[test]
fn a_rule_that_nothing_could_break_is_reported() {
    assert_codes(&[
        ("a -> b; node c; forbid c needs a & b", "empty"),
        ("kind K; kind L; node a: K; node b: L; set Low = K & L", "empty"),
        ("a -> b; forbid a needs a", "empty"),
        ("graph App { a -> b }; graph Rules { forbid all needs all }", "empty"),
        ("kind K; kind L: K; node a: L; node b: K; forbid K & L needs b", ""),
        ("graph P { node a, b; forbid a needs b }; use P { a = x, b = x }", ""),
    ]);
}

#[test]
fn a_set_that_is_merely_empty_is_no_fault() {
    assert_codes(&[
        (r#"a -> b; assert empty(.name ~ "tmp*"); assert empty(.name ~ "[A-Z]*")"#, ""),
        (r#"a -> b; forbid a - .name ~ "*_test" needs b"#, ""),
        (r#"a -> b; set Radios = .name ~ "radio*""#, ""),
        (r#"a -> b; node radio; remove radio; forbid .name ~ "radio*" needs a"#, ""),
        (
            r#"kind K { bus: string = "i2c" }; kind L; node a: K; forbid L | .bus == "i2s" needs a"#,
            "",
        ),
        (
            r#"graph Rules { node log; forbid log needs .name ~ "radio*" }
               graph One { use Rules }; graph Two { use Rules; node radio }"#,
            "",
        ),
    ]);
}

#[test]
fn a_parameter_is_never_taken_for_text() {
    assert_codes(&[
        ("a -> b; set pkg(p) = .name ~ p", "set"),
        ("extern F; kind K { f: F }; node a: K { f = p }; set with(p) = .f == p", "set"),
        (r#"p -> b; set pkg(p) = p & .name ~ "p"; set Q = .name == b"#, ""),
    ]);
}

#[test]
fn a_pattern_in_a_copy_must_allow_for_the_prefix() {
    let part = |star| {
        format!(
            r#"graph Fw {{ hal_a needs app_b; forbid .name ~ "{star}hal_*" needs .name ~ "{star}app_*" }}"#
        )
    };
    assert_eq!(codes(&format!("{}; graph B {{ use Fw as cpu0 }}", part("")), ""), "copy copy");
    assert_eq!(codes(&format!("{}; use Fw as cpu0; hal_x -> app_y", part("")), ""), "copy copy");
    assert_eq!(codes(&format!("{}; use Fw as cpu0", part("*")), ""), "assert");
}

#[test]
fn a_chain_passes_over_an_empty_set() {
    let kinds = "kind Early; kind Mid; kind Other; kind Late; node app: Late; node clock: Early\n";
    for chain in [
        "Early -> Mid -> Late",
        "Late needs Mid needs Other needs Early",
        "clock -> Mid, Other -> app",
    ] {
        assert_eq!(order(&format!("{kinds}{chain}")), "clock app");
        assert_eq!(codes(&format!("{kinds}{chain}"), ""), "");
    }
    assert_eq!(order(&format!("{kinds}node m: Mid; remove m; Early -> Mid -> Late")), "clock app");
    assert_eq!(
        edges(&format!("{kinds}use Init; Late after Mid after Early"), ""),
        "clock>app:after"
    );
    assert_eq!(
        edges(&format!("{kinds}use Init; Late after Mid wants Early"), ""),
        "clock>app:wants"
    );
    assert_eq!(codes(&format!("{kinds}Early -> Late -> Mid"), ""), "empty");
}

#[test]
fn a_parts_remove_does_not_quietly_undo_another_graphs_statement() {
    assert_codes(&[
        (
            "graph P { log -> net -> log; remove net -> log }; graph T { use P; use Datalog; log negates net }",
            "remove",
        ),
        ("graph P { node a, b; remove a }; graph T { use P; node a }", "remove"),
        ("graph P { remove a }; graph T { use P; node a }", "remove"),
        ("graph P { node a, b; remove a }; graph Q { a needs b }; use P; use Q", "remove"),
        ("graph Known { remove b -> a }; use Known; a -> b -> a", ""),
        ("graph Core { a -> b }; graph Small { remove b }; use Core; use Small", ""),
        ("graph Core { a -> b }; graph Small { use Core; remove b }; use Core; use Small", ""),
        ("graph P { node a; remove a }; use Init; use P; b wants a", ""),
    ]);
}

#[test]
fn a_name_that_only_seems_to_be_in_a_copy_is_reported() {
    let after_copy =
        |more: &str| codes(&format!("{UART}use U as con {{ clock = sys }}; {more}"), "");
    assert_eq!(after_copy("pll -> con.clock"), "copy");
    assert_eq!(after_copy("shell needs con"), "copy");
    assert_eq!(after_copy("use U as con { clock = other }"), "copy");
    assert_eq!(after_copy("shell needs con.prot"), "misspelt");
    for sound in [
        "shell needs con.port",
        "shell needs con needs con.port",
        "node con",
        "con.log needs sys",
        "use U as con { clock = sys }",
    ] {
        assert_eq!(after_copy(sound), "", "{sound}");
    }
    assert_eq!(
        codes(
            &format!(
                "{UART}graph M {{ use U as u {{ clock = c }} }}; use M as m; pll -> m.u.clock"
            ),
            ""
        ),
        "copy"
    );
    assert_eq!(codes(&format!("{UART}use U as con {{ port = con }}; shell needs con"), ""), "");
}

#[test]
fn a_chain_that_changes_direction_is_reported() {
    assert_codes(&[
        ("use Init; web after db before proxy", "chain"),
        ("a -> b needs c -> d", "chain"),
        ("use Init; web after db needs disk; a before b -> c", ""),
    ]);
}

#[test]
fn kinds_merge_alike_in_any_order() {
    let parts =
        "kind Driver; kind Bus: Driver; graph P { node spi: Driver }; graph Q { node spi: Bus }
        graph R { use P; node spi: Bus }; graph S { node spi: Driver }\n";
    for sound in
        ["use P; use Q; node spi: Bus; use R; use S", "node spi: Bus; use Q; use P; use S; use R"]
    {
        assert_eq!(json(&format!("{parts}{sound}"), "")["nodes"][0]["kind"], "Bus");
    }
    for faulty in ["use R; use S", "use P; use S; use R", "use S; use R"] {
        assert_eq!(
            codes(&format!("{parts}{faulty}"), "-main Main -only_reachable"),
            "conflict",
            "{faulty}"
        );
    }
}

#[test]
fn overriding_goes_by_copy() {
    assert_codes(&[
        (
            "graph U { kind C { hz: int }; node clock: C { hz = 8 } }
             graph M { use U as u; node sys: C { hz = 48 } }
             graph B { use M; use U as con { clock = sys } }",
            "conflict",
        ),
        (
            "graph U { node a, b; order by b }; graph M { use U as u; order by .name }
             graph B { use M; use U as con }",
            "conflict",
        ),
    ]);
}

#[test]
fn the_library_calls_the_built_in_functions() {
    for own in ["set sources = a", "set sources() = a", "set sinks(s) = s"] {
        let source = format!("use Sets; a -> b; node lone; {own}; set S = isolated()");
        assert_eq!(json(&source, "")["sets"]["S"], serde_json::json!(["lone"]), "{own}");
    }
}

#[test]
fn an_edge_through_a_set_can_be_removed_along_with_its_node() {
    let source = "kind D; node a, b: D; node app; app needs D; remove app needs a; remove a";
    assert_eq!(edges(source, ""), "b>app");
}

#[test]
fn only_a_path_of_its_label_implies_a_labelled_edge() {
    let mixed = "use Init; codec requires i2c; codec after pmic; pmic after i2c";
    assert_eq!(edges(mixed, "-O"), "i2c>codec:requires i2c>pmic:after pmic>codec:after");
    assert_eq!(codes(mixed, "-chk_redundant"), "");
    let same = mixed.replace("after", "requires");
    assert_eq!(edges(&same, "-O"), "i2c>pmic:requires pmic>codec:requires");
    assert_eq!(codes(&same, "-chk_redundant"), "redundant");
    assert_eq!(
        edges("edge wants weak; node a, b; b wants a; c wants b; c needs a", "-O"),
        "a>b:wants a>c b>c:wants"
    );
}

#[test]
fn keep_gives_a_path_the_label_that_it_earns() {
    let kept = |source: &str| edges(&format!("use Init; {source}"), "-keep shell|uart");
    assert_eq!(kept("shell requires console; console requires uart"), "uart>shell:requires");
    assert_eq!(kept("shell requires console; console after uart"), "uart>shell");
    assert_eq!(kept("shell requires console; console wants uart"), "uart>shell:wants");

    let project = Project::of(
        "kind A; kind B; edge e(A, A) strict; node x, y: A; node z: B; y e x; z needs y",
    );
    project.graphc("build main.graph -keep x|z -o kept.graph").success();
    assert_eq!(project.graphc("build kept.graph -emit strata").success(), "x\nz\n");
}

#[test]
fn hints_that_a_build_writes_change_nothing_on_the_next_run() {
    for more in ["", "-reverse", "-keep !x"] {
        let project = Project::of("node spi, x, uart, clock; clock -> spi");
        let run = || {
            project
                .graphc(&format!("build main.graph -hints h.txt -o h.txt -o h.h {more}"))
                .success();
            [project.read("h.txt"), project.read("h.h")]
        };
        assert_eq!(run(), run(), "{more}");
    }
    let project = Project::of("a -> b").with("h.txt", "a b\n");
    assert!(project.graphc("build main.graph -hints h.txt").stderr.contains("names no node"));
}

#[test]
fn a_removed_edge_is_hidden_from_every_check() {
    assert_eq!(codes("a -> b -> a; remove b -> a; a -> c -> b; forbid a needs b", ""), "");
}

#[test]
fn a_check_that_is_turned_on_for_a_part_alone_is_reported() {
    let source = "graph P { a -> b }; graph B { use P }";
    assert_eq!(codes(source, "-chk_redundant P"), "usage");
    assert_eq!(codes(source, "-chk_redundant P -main P"), "");
    assert_eq!(codes(source, "-chk_redundant B"), "");
}

#[test]
fn every_warning_has_a_switch() {
    let cases = [
        ("empty", "kind K; node a; a needs K"),
        ("chain", "a -> b needs c"),
        ("copy", "graph U { node a }; use U as u; b needs u"),
        ("misspelt", "graph U { node port }; use U as u; b needs u.prot"),
        ("remove", "graph P { remove a }; use P; node a"),
        ("option", "--com a.graph\na -> b"),
    ];
    for (code, source) in cases {
        assert_eq!(codes(source, ""), code);
        assert_eq!(codes(source, &format!("-chk_no_{code} -deny_warnings")), "");
        assert_eq!(codes(&format!("-chk_no_{code}\n{source}"), ""), "");
    }
    assert_eq!(codes("a -> b", "-o x.txt"), "usage");
    // A switch never hides an error that leaves no graph.
    assert_eq!(codes("a -> b; remove b -> a", "-chk_no"), "remove");
}
