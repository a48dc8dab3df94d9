//! `-baseline` and `graphc baseline`.

use crate::support::Project;
use crate::{SHOP, check, transcript};

const RULE: &str = r#"forbid under("shop.db") needs under("shop.web") "use a signal""#;

/// With a baseline that excuses all that it finds.
fn project(source: &str, rules: &str) -> Project {
    let project = Project::new()
        .with("graphc.module", "a.graph rules.graph -baseline known.baseline")
        .with("a.graph", source)
        .with("rules.graph", rules);
    project.graphc("baseline").success();
    assert_eq!(codes(&project), "");
    project
}

fn codes(project: &Project) -> String {
    check(project, "").iter().map(|it| it["code"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn as_people_see_it() {
    let project = Project::new()
        .with("graphc.module", "a.graph rules.graph -baseline known.baseline")
        .with("a.graph", format!("{SHOP}x needs y; y needs x\n"))
        .with("rules.graph", format!("{RULE}\nassert empty(sources() - under(shop.util))\n"));
    let text = transcript(
        &project,
        &[
            "graphc check",
            "graphc baseline a.graph",
            "graphc baseline && cat known.baseline && graphc check",
            "echo 'shop.util.text needs shop.web.locale' >> a.graph && graphc check",
            "graphc baseline -message_format short",
            "graphc baseline -accept && graphc check",
            "echo 'remove shop.util.money needs shop.web.locale' >> a.graph && graphc check -message_format short",
            "graphc baseline -message_format short",
            "echo 'x needs shop.db.base; shop.db.base needs y' >> a.graph && graphc check -chk_no_assert",
            "echo '<<<<<<< HEAD' >> known.baseline && graphc baseline -accept",
        ],
    );
    insta::assert_snapshot!(text);
}

#[test]
fn it_survives_what_leaves_a_rule_the_same() {
    let project = project(SHOP, RULE);
    let before = project.read("known.baseline");
    for rules in [
        "-- Moved down.\nassert all == all\nforbid under(\"shop.db\") needs under(\"shop.web\")",
        "forbid under( shop.db ) (* why *) needs\n  under(\n\"shop\\u{2e}web\", -- why\n) \"reworded\"",
    ] {
        project.write("rules.graph", rules);
        assert_eq!(codes(&project), "", "{rules}");
        project.graphc("baseline -accept").success();
        assert_eq!(project.read("known.baseline"), before);
    }
    project.write("rules.graph", "forbid under(shop.db) needs under(shop.web) via needs");
    assert_eq!(codes(&project), "assert stale");
}

#[test]
fn it_leaves_the_graph_as_it_is() {
    let project = project(&format!("{SHOP}x needs y; y needs x"), RULE);
    for format in ["order", "json", "rust", "graph"] {
        let unchecked = "a.graph rules.graph -chk_no_acyclic -chk_no_assert";
        let [with, without] = ["-chk_no_assert", unchecked]
            .map(|options| project.graphc(&format!("build {options} -emit {format}")).success());
        assert_eq!(with, without);
    }
    // An edge that one rule's entry excuses still counts for another rule.
    project.write("rules.graph", format!("{RULE}\nforbid main needs shop.web.locale"));
    assert_eq!(codes(&project), "assert");
}

#[test]
fn a_damaged_file_gets_a_located_error_and_stays() {
    let project = project(SHOP, RULE);
    let good = project.read("known.baseline");
    let end = good.lines().count() + 1;
    for (text, line) in [
        (String::new(), 1),
        ("a -> b\n".to_owned(), 1),
        (good.replace("baseline 1", "baseline 2"), 1),
        (format!("<<<<<<< HEAD\n{good}"), 1),
        (format!("{good}=======\n"), end),
        (format!("{good}>>>>>>> topic\n"), end),
        (format!("{good}a needs\n"), end),
        (format!("{good}a needs b c\n"), end),
        (format!("{good}a -> b\n"), end),
        (format!("{good}\"a\\q\" needs b\n"), end),
        (format!("{good}[forbid a\n"), end),
        (format!("{good}[something else]\n"), end),
        ("graphc baseline 1\na needs b\n".to_owned(), 2),
    ] {
        project.write("known.baseline", &text);
        for command in ["check", "build", "baseline", "baseline -accept"] {
            let outcome = project.graphc(&format!("{command} -message_format short"));
            let start = format!("known.baseline:{line}:1: error[baseline]");
            assert!(outcome.stdout.is_empty() && outcome.failure(1).starts_with(&start), "{text}");
            assert_eq!(project.read("known.baseline"), text);
        }
    }
}

#[test]
fn it_is_read_however_it_was_saved_or_merged() {
    let project = project(
        &format!("{SHOP}\"node\" needs \"a b\"; \"a b\" needs \"é\\n\"; \"é\\n\" needs \"node\""),
        RULE,
    );
    let good = project.read("known.baseline");
    let utf16 = format!("\u{FEFF}{good}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let doubled = good.clone() + good.split_once('\n').unwrap().1;
    let texts = [good.replace('\n', "\r\n"), good.replace('\n', " \n\n\t"), doubled];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        project.write("known.baseline", bytes);
        assert_eq!(codes(&project), "");
        project.graphc("baseline").success();
        assert_eq!(project.read("known.baseline"), good);
    }
}

#[test]
fn nothing_is_dropped_that_was_not_looked_for() {
    let source = "graph A { a -> b -> a; tiers b, a }\ngraph B { a -> b -> a }";
    let project = project(source, "");
    let before = project.read("known.baseline");
    assert!(before.contains("[A: tiers b, a]") && before.contains("[B: cycles]"), "{before}");
    for options in ["-chk_no", "-only_parse", "-main A -only_reachable", "-chk_no_tiers -accept"] {
        assert_eq!(project.graphc(&format!("baseline {options}")).stderr, "");
        assert_eq!(project.read("known.baseline"), before, "{options}");
    }
    project.write("a.graph", "graph A { tiers b, a }");
    project.graphc("baseline").failure(1);
    assert_eq!(project.read("known.baseline"), before);

    project.write("a.graph", source.replace("graph B", "graph C"));
    assert_eq!(codes(&project), "acyclic stale");
    assert_eq!(check(&project, "-chk_no_stale").len(), 1);
}

#[test]
fn rules_without_edges_list_their_nodes() {
    let graph = "kind K { id: int }; node a, b: K { id = 1 }; node c, d; a -> b, c; b -> c\n";
    for (rule, worse) in [
        ("assert empty(K)", "node e: K { id = 2 }"),
        ("assert K <= a", "node e: K { id = 2 }"),
        ("assert count(K) < 2", "node e: K { id = 2 }"),
        ("assert unique(.id)", "node e: K { id = 1 }"),
        ("assert connected(all)", "node e"),
        ("assert polytree(all - d)", "node e; a -> e -> c"),
        ("assert ordered(all)", "node e"),
        ("tiers K, all", "node e: K { id = 2 }"),
    ] {
        let project = project(graph, rule);
        project.write("a.graph", format!("{graph}{worse}"));
        let found = check(&project, "");
        assert_eq!((found.len(), &found[0]["nodes"]), (1, &serde_json::json!(["e"])), "{rule}");
    }
    // Where nodes are lacking, there is none to list.
    let project = project(graph, "");
    project.write("rules.graph", "assert count(K) > 2");
    assert!(project.graphc("baseline -accept").failure(1).contains("error[assert]"));
}

#[test]
fn a_new_strict_edge_on_a_known_cycle_fails() {
    let project = project("use Datalog; a negates b; b uses a", "");
    project.write("a.graph", "use Datalog; a negates b; b negates a");
    assert_eq!(codes(&project), "stratified");
}

#[test]
fn each_new_import_gets_its_own_error_at_its_line() {
    let export =
        "module,imports,file,line\ndb.a,web.a,db.py,1\nutil.a,web.b,util.py,1\ndb.c,db.b,db.py,1\n";
    let project = Project::new()
        .with("graphc.module", "imports.csv rules.graph -baseline known")
        .with("rules.graph", "forbid under(db) needs under(web)")
        .with("db.py", "old\nimport web.c\nimport web.d\n")
        .with("imports.csv", export);
    project.graphc("baseline").success();
    project.write("imports.csv", format!("{export}db.b,web.c,db.py,2\ndb.d,web.d,db.py,3\n"));
    let errors = project.graphc("check -message_format short").failure(1);
    let mut places: Vec<&str> =
        errors.lines().filter_map(|it| Some(it.split_once(": error")?.0)).collect();
    places.sort_unstable();
    assert_eq!(places, ["db.py:2:1", "db.py:3:1"], "{errors}");
}

#[test]
fn it_can_cover_every_configuration() {
    let source = "flag X = false; a -> b -> a; node c; if X { c -> a -> c }
        forbid c needs b except c needs a";
    let project = project(&source.replace("forbid", "-- "), "");
    let error = check(&project, "-all_configs").into_iter().find(|it| it["severity"] == "error");
    assert_eq!(error.unwrap()["config"], serde_json::json!({"X": true}));
    project.graphc("baseline -accept -all_configs").success();
    // Only one setting needs the exception and the new entries.
    project.write("a.graph", source);
    project.graphc("check -all_configs -deny_warnings").success();
}

#[test]
fn an_excuse_that_another_configuration_may_need_is_not_stale() {
    let source = "flag X = false; node a, b, c; if X { a needs b, c }";
    let project = project(source, "forbid a needs b | c except a needs c");
    project.graphc("baseline -accept -all_configs").success();
    let written = project.read("known.baseline");
    assert!(written.contains("a needs b\n"), "{written}");
    project.graphc("baseline -deny_warnings").success();
    assert_eq!(project.read("known.baseline"), written);

    project.write("a.graph", source.replace("a needs b, c", "b needs c"));
    let errors = project.graphc("check -all_configs -deny_warnings").failure(1);
    assert_eq!(errors.matches("error[stale]").count(), 2, "{errors}");
}

#[test]
fn the_first_baseline_of_all_configurations_says_nothing_of_cycles() {
    let project = Project::of("flag X = false; node a, b; if X { a needs b }; forbid a needs b");
    let outcome = project.graphc("baseline main.graph -baseline known -all_configs");
    assert!(outcome.status == 0 && !outcome.stderr.contains("cycles"), "{outcome:?}");
}
