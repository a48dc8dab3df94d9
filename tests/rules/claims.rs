//! Each kind of rule and clause, and the forms in which its errors come.

use serde_json::{Value, json};

use crate::support::Project;
use crate::{SHOP, check, codes, transcript};

#[test]
fn as_people_see_it() {
    let rules = [
        r#"forbid under("shop.web") needs under("shop.util")"#,
        r#"forbid under("shop.db") needs under("shop.web") "use a signal""#,
        r#"tiers under("shop.util"), under("shop.db"), under("shop.web")"#,
        r#"assert independent(under("shop.db"), under("shop.util"))"#,
        r#"assert independent(under("shop"), under("shop.db.base"))"#,
        r#"assert acyclic(by = "shop.*")"#,
        "shop.util.text needs shop.db.orders; assert acyclic(all)",
        "forbid main needs shop.db.base directly except main needs shop.web.cart",
    ];
    let project = Project::new().with("shop.graph", SHOP);
    let commands =
        rules.map(|rule| format!("echo '{rule}' | graphc check shop.graph - -chk_no_acyclic"));
    insta::assert_snapshot!(transcript(&project, &commands.each_ref().map(String::as_str)));
}

#[test]
fn clauses_choose_the_edges() {
    let graph = "edge test; edge hint weak; a needs b; b needs c; a test d; d test c; c hint e\n";
    for (rule, expected) in [
        ("forbid a needs c directly", ""),
        ("forbid a needs b directly", "assert"),
        ("forbid a needs d via needs", ""),
        ("forbid a needs d via needs | test", "assert"),
        ("forbid c needs e", ""),
        ("forbid c needs e via hint", "assert"),
        ("forbid a needs c except a needs b", "assert"),
        ("forbid a needs c except a needs b, d needs c", ""),
        ("forbid a needs c except a needs c", "stale assert"),
        ("forbid b needs c except a needs b, b needs c", "stale"),
        ("-chk_no_stale\nforbid b needs c except a needs b, b needs c", ""),
        ("forbid a needs b except a needs b; forbid a needs b", "assert"),
        ("tiers a, c directly", ""),
        ("assert independent(a, c) directly", ""),
        ("assert independent(b, d)", ""),
        ("assert independent(b, d, c)", "assert assert"),
    ] {
        assert_eq!(codes(&format!("{graph}{rule}")), expected, "{rule}");
    }
}

#[test]
fn acyclic_looks_only_among_its_nodes_or_groups() {
    let graph =
        "-chk_no_acyclic\np.a needs x; x needs p.b; p.b needs p.a; q.a.x needs q.a.y needs q.a.x\n";
    for (rule, expected) in [
        (r#"assert acyclic(under("p"))"#, ""),
        (r#"assert acyclic(under("p") | x)"#, "assert"),
        (r#"assert acyclic(by = "p.*")"#, ""),
        (r#"assert acyclic(by = "q.*")"#, ""),
        (r#"assert acyclic(by = "q.*.*")"#, "assert"),
        (r#"assert acyclic(by = "*")"#, "assert"),
        (r#"assert acyclic(all - p.b, by = "*")"#, ""),
        (r#"assert acyclic(by = "*") except x needs under("p")"#, ""),
        ("z needs z; assert acyclic(z)", "assert"),
    ] {
        assert_eq!(codes(&format!("{graph}{rule}")), expected, "{rule}");
    }
}

#[test]
fn fields_make_tiers_groups_and_unique_values() {
    let graph = "kind K { rank: int }; node a: K { rank = 9 }; node b, c: K { rank = 10 }; node x
        b needs x needs a\n";
    for (rule, expected) in [
        ("tiers by .rank", ""),
        ("tiers by .rank desc", "tiers"),
        ("tiers by .rank desc directly", ""),
        ("assert independent(by = .rank)", "assert"),
        ("assert independent(all - b, by = .rank)", ""),
        ("a needs c; assert acyclic(by = .rank)", ""),
        ("a needs c; b needs a; assert acyclic(by = .rank)", "assert"),
        ("assert unique(.rank)", "assert"),
        ("remove c; assert unique(.rank)", ""),
    ] {
        assert_eq!(codes(&format!("{graph}{rule}")), expected, "{rule}");
    }
}

#[test]
fn the_tiers_of_an_enumeration_are_as_declared() {
    let graph = "kind Level = low | high; kind K { level: Level }
        node a: K { level = low }; node b: K { level = high }; tiers by .level\n";
    assert_eq!(codes(&format!("{graph}b needs a")), "");
    let found = check(&Project::new().with("a.graph", format!("{graph}a needs b")), "a.graph");
    assert_eq!(
        found[0]["message"],
        "`a` in the tier `low` depends on `b` in the later tier `high`"
    );
}

#[test]
fn every_form_of_error_has_the_cuts_and_the_nodes() {
    let source = format!(r#"{SHOP}forbid under("shop.web") needs under("shop.util")"#);
    let project = Project::new().with("a.graph", &source);
    let nodes = json!(["shop.web.cart", "shop.web.admin"]);
    let error = &check(&project, "a.graph")[0];
    assert_eq!(error["nodes"], nodes);
    assert_eq!(error["cuts"].as_array().unwrap().len(), 3);
    let nearest = json!({"from": "shop.util.money", "to": "shop.db.orders"});
    assert!(error["cuts"].as_array().unwrap().contains(&nearest), "{error}");

    let log = project.graphc("check a.graph -message_format sarif").failure(1);
    let log: Value = serde_json::from_str(&log).unwrap();
    let properties = &log["runs"][0]["results"][0]["properties"];
    assert_eq!(*properties, json!({"cuts": error["cuts"], "nodes": nodes}));

    let failure = graphc::read_str(&source).unwrap_err();
    let found = &failure.diagnostics()[0];
    let cuts = found.cuts.iter().map(|cut| json!({"from": cut.from, "to": cut.to}));
    assert_eq!(json!({"cuts": cuts.collect::<Vec<_>>(), "nodes": found.nodes}), *properties);
}

#[test]
fn json_has_every_node_and_cut_however_many() {
    let edges: String = (0..1500).map(|index| format!("a.m{index} needs b\n")).collect();
    let rules = r#"forbid under("a") needs b; assert empty(under("a"))"#;
    let found = check(&Project::new().with("a.graph", edges + rules), "a.graph");
    let lengths = [&found[0]["cuts"], &found[0]["nodes"], &found[1]["nodes"]];
    assert_eq!(lengths.map(|list| list.as_array().unwrap().len()), [1500; 3]);
}

#[test]
fn a_long_chain_is_cut_without_recursion() {
    let edges: String =
        (0..60_000).map(|index| format!("n{index} needs n{}\n", index + 1)).collect();
    let found = check(&Project::new().with("a.graph", edges + "forbid n0 needs n60000"), "a.graph");
    assert_eq!(found[0]["cuts"], json!([{"from": "n60000", "to": "n59999"}]));
}
