//! Segments, patterns and `under`.

use crate::support::Project;
use crate::{check, codes};

const NAMES: &str = r#"node a, a.b, a.bc, a.b.c, a.x.models, a.x.models.y, a.x.z.models, a.models
node "src/ui/[id].tsx", "src/ui/main.c", "src/.hidden/x", "src/x_test.go", "src/ui/y_test.go"
node "core::io", "core::io::file", "core:io", "/usr/lib/x", "../up/x", "é.b"
"#;

#[test]
fn under_takes_whole_segments() {
    let project = Project::new().with("a.graph", NAMES);
    for (pattern, expected) in [
        ("a.b", "a.b a.b.c"),
        ("a.b.", "a.b a.b.c"),
        ("a.b.**", "a.b a.b.c"),
        ("a.b*", "a.b a.bc a.b.c"),
        ("a.*.models", "a.x.models a.x.models.y"),
        ("a.**.models", "a.x.models a.x.models.y a.x.z.models a.models"),
        ("**.y", "a.x.models.y"),
        ("*.b", "a.b a.b.c é.b"),
        ("e\u{301}", "é.b"),
        ("a/b", ""),
        ("src/ui/[id]", "src/ui/[id].tsx"),
        ("src/*/x", "src/.hidden/x"),
        ("src/*/*.c", "src/ui/main.c"),
        ("src/*_test.go", "src/x_test.go"),
        ("src/**_test.go", "src/x_test.go src/ui/y_test.go"),
        ("src/**/*_test", "src/x_test.go src/ui/y_test.go"),
        ("core", "core::io core::io::file"),
        ("core::*::file", "core::io::file"),
        ("/usr", "/usr/lib/x"),
        ("/*/lib", "/usr/lib/x"),
        ("..", "../up/x"),
    ] {
        let query = format!("under(\"{pattern}\")");
        let found = project.graphc_with(&["query", &query, "a.graph"], b"").success();
        assert_eq!(found.lines().collect::<Vec<_>>().join(" "), expected, "{pattern}");
    }
}

#[test]
fn many_stars_do_not_make_a_match_slow() {
    let (name, pattern) = ("a.".repeat(200) + "a", "**.*a*.".repeat(40) + "b");
    assert_eq!(codes(&format!("node {name}; assert empty(under(\"{pattern}\"))")), "");
}

#[test]
fn a_pattern_or_key_that_matches_nothing_is_reported() {
    let graph = "kind K { team: string }; shop.web.a needs shop.db.b\n";
    for (rule, advice) in [
        (r#"forbid under("shop.wbe") needs all"#, r#"did you mean "shop.web"?"#),
        (r#"forbid under("Shop.*") needs all"#, "upper and lower case differ"),
        (r#"forbid under("web") needs all"#, r#"write "**.web""#),
        (r#"forbid under("shop/web") needs all"#, r#"did you mean "shop.web"?"#),
        (r#"tiers under("shop.db"), under("elsewhere")"#, "whole segments"),
        (r#"assert acyclic(by = "app.*")"#, "whole segments"),
        (r#"assert independent(by = "shop")"#, r#"write "shop.*""#),
        ("assert independent(by = .team)", "give the nodes"),
        ("tiers by .team", "give the nodes"),
    ] {
        let found = check(&Project::new().with("a.graph", format!("{graph}{rule}")), "a.graph");
        assert_eq!(found.len(), 1, "{rule}: {found:?}");
        assert_eq!(
            (&found[0]["code"], &found[0]["severity"]),
            (&"empty".into(), &"warning".into())
        );
        assert!(found[0]["notes"][0].as_str().unwrap().contains(advice), "{rule}: {found:?}");
        assert_eq!(codes(&format!("-chk_no_empty\n{graph}{rule}")), "");
    }
    assert_eq!(codes(&format!(r#"{graph}assert empty(under("legacy"))"#)), "");
}

#[test]
fn a_shared_rule_need_only_bear_on_one_graph() {
    let rules = r#"graph Rules { node app; assert acyclic(by = "x.*")
        forbid app needs under("x") except app needs under("x.old") }"#;
    assert_eq!(
        codes(&format!(
            "{rules}\ngraph A {{ use Rules; app needs x.old }}\ngraph B {{ use Rules }}"
        )),
        ""
    );
}

#[test]
fn under_takes_one_pattern_and_gives_way_to_a_function_of_its_name() {
    for call in ["under()", "under(a, b)", "under(a | b)", "under(a, depth = 1)", "f(a)"] {
        let function = if call == "f(a)" { "set f(x) = under(x)" } else { "" };
        assert_eq!(codes(&format!("a -> b; set S = {call}; {function}")), "set", "{call}");
    }
    assert_eq!(codes("a -> b; set under(x) = deps(x); assert under(b) == all"), "");
}

#[test]
fn via_takes_several_labels() {
    let project =
        Project::new().with("a.graph", "edge x; edge y; a x b; b y c; c needs d; a y e; b x f");
    for (query, expected) in [
        ("deps(a, via = x)", "a b f"),
        ("deps(a, via = x | y)", "a b c e f"),
        ("deps(b, via = y | needs)", "b c d"),
        ("some(c | f | d, via = x | needs)", "b c"),
    ] {
        let found = project.graphc_with(&["query", query, "a.graph"], b"").success();
        let mut names: Vec<&str> = found.lines().collect();
        names.sort_unstable();
        assert_eq!(names.join(" "), expected, "{query}");
    }
    assert_eq!(codes("a -> b; set S = deps(a, depth = 1 | 2)"), "set");
}
