//! Ranks, and the options that change the order or the edges.

use crate::support::Project;
use crate::{built, edges, json, lines, order, strings};

#[test]
fn the_lowest_ready_rank_goes_next() {
    assert_eq!(order("z -> y; node x; w -> z"), "x w z y");
    assert_eq!(order("set S = b | a; assert a <= S; node a, b"), "a b");
}

#[test]
fn order_by_name_ignores_the_order_of_statements() {
    assert_eq!(order("order by .name; d -> a; b -> c"), "b c d a");
    let one = "edge y; edge x; order by .name; d x a; b y c; set T = a; set S = b";
    let other = "set S = b; b y c; edge x; set T = a; d x a; edge y; order by .name";
    for format in ["json", "rust", "c"] {
        assert_eq!(
            built(one, &format!("-emit {format}")),
            built(other, &format!("-emit {format}"))
        );
    }
}

#[test]
fn order_by_fields_and_sets() {
    let nodes = r#"kind K { p: int, on: bool = false, s: string = "b" }; node plain
        node x: K { p = 19 }; node y: K { p = 2, s = "a" }; node z: K { p = 2, on = true };"#;
    for (keys, expected) in [
        (".p", "y z x plain"),
        (".p desc", "x y z plain"),
        (".on", "z x y plain"),
        (".on desc", "x y z plain"),
        ("(.on) desc", "plain x y z"),
        (".s", "y x z plain"),
        (".p, .name desc", "z y x plain"),
        ("x | z, .p", "z x y plain"),
        ("z, x", "z x plain y"),
        (".p, z, y, x desc", "z y x plain"),
        ("plain desc, y, plain, z", "y z x plain"),
    ] {
        assert_eq!(order(&format!("{nodes} order by {keys}")), expected, "{keys}");
    }
    assert_eq!(order("a -> b; c -> display; order by deps(display)"), "c display a b");
}

#[test]
fn a_cycle_group_is_placed_as_one_node() {
    let source = "node b, early, a, c; a -> b -> c -> a; c -> b; late -> c";
    assert_eq!(built(source, "-chk_no_acyclic"), "early|late|a|b|c");
    assert_eq!(built(source, "-chk_no_acyclic -emit layers"), "early late|a b c");
    assert_eq!(strings(&json(source, "-chk_no_acyclic")["cycles"][0]), ["a", "b", "c"]);
}

#[test]
fn without_strata_only_outputs_that_hold_them_fail() {
    let project = Project::of("use Datalog; a negates b; b uses a");
    assert!(project.graphc("build main.graph -chk_no -emit json").json()["strata"].is_null());
    assert_eq!(lines(project.graphc("build main.graph -chk_no").success()), "a|b");
    for format in ["strata", "rust", "c"] {
        assert!(
            project
                .graphc(&format!("build main.graph -chk_no -emit {format}"))
                .failure(1)
                .contains("error[stratified]")
        );
    }
}

#[test]
fn hints_rank_an_earlier_order_first_and_may_be_replaced() {
    let project = Project::of("node a, b, \"c d\", new; b -> a; order by .name desc")
        .with("old.txt", "a\r\ngone\r\n\r\n c d\r\nb\r\n");
    project.graphc("build main.graph -hints old.txt -o old.txt").success();
    assert_eq!(project.read("old.txt"), "c d\nb\na\nnew\n");
}

#[test]
fn hints_may_be_missing_only_if_the_build_writes_them() {
    let project = Project::of("b -> a");
    assert_eq!(project.graphc("build main.graph -hints old.txt -o new.txt").status, 2);
    project.graphc("build main.graph -hints old.txt -o ./old.txt").success();
    assert_eq!(project.read("old.txt"), "b\na\n");
}

#[test]
fn reverse_turns_the_order_and_layers_alone() {
    let source = "edge e strict; a -> b; c e b; node z";
    assert_eq!(built(source, "-reverse"), "z|c|b|a");
    assert_eq!(built(source, "-reverse -emit layers"), "c|b|z a");
    for member in ["nodes", "edges", "strata"] {
        assert_eq!(json(source, "-reverse")[member], json(source, "")[member]);
    }
}

#[test]
fn shuffles_are_valid_varied_and_repeatable() {
    let source = "a -> b -> c; node x, y";
    let orders: Vec<String> =
        (0..30).map(|seed| built(source, &format!("-shuffle {seed}"))).collect();
    assert!(
        orders.iter().all(|order| order.replace(['x', 'y', '|'], "") == "abc" && order.len() == 9)
    );
    assert!(orders.iter().collect::<std::collections::BTreeSet<_>>().len() > 4);
    assert_eq!(orders[7], built(source, "-shuffle 7"));
    assert_eq!(json(source, "-shuffle 7")["nodes"], json(source, "")["nodes"]);
}

#[test]
fn keep_links_through_dropped_nodes() {
    assert_eq!(edges("a -> x -> y -> b -> c", "-keep a|b|c"), "a>b b>c");
    let source = "use Datalog; x negates a; b uses x; c uses b; set S = a | x";
    assert_eq!(edges(source, "-keep !x"), "a>b:negates b>c:uses");
    assert_eq!(strings(&json(source, "-keep !x")["sets"]["S"]), ["a"]);
    assert!(
        Project::of("a -> b; x -> x")
            .graphc("build main.graph -keep a")
            .failure(1)
            .contains("acyclic")
    );
}

#[test]
fn reduction_drops_only_implied_edges() {
    assert_eq!(edges("a -> b -> c; a -> c", "-O"), "a>b b>c");
    assert_eq!(edges("s -> x, y; x -> y -> x", "-O_fast"), "s>x x>y y>x");
    assert_eq!(edges("edge e strict; a -> b -> c; c e a", "-O"), "a>b a>c:e b>c");
}
