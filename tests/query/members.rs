use crate::support::Project;
use crate::{BOOT, transcript};

fn listed(source: &str, expression: &str, options: &[&str]) -> String {
    let arguments = [&["query", expression, "main.graph"], options].concat();
    let text = Project::of(source).graphc_with(&arguments, b"").success();
    text.lines().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_set_is_listed_in_the_order() {
    assert_eq!(listed(BOOT, "deps(display) - .optional", &[]), "clock gpio spi uart");
    assert_eq!(listed(BOOT, "deps(spi)", &["-reverse"]), "spi gpio clock");
    assert_eq!(listed(BOOT, "deps(spi)", &["-keep", "all - gpio"]), "clock spi");
    assert_eq!(listed(BOOT, ".cost > 999", &[]), "");
    assert_eq!(listed("b needs a", "all", &[]), "a b");
}

#[test]
fn a_graph_that_fails_its_checks_is_answered() {
    let source = "a -> m -> n -> z; n -> m; assert empty(all)";
    assert_eq!(listed(source, "cyclic()", &[]), "m n");
}

#[test]
fn walks_follow_depth_and_via() {
    let source = "edge feeds forward; r -> a, b; a -> c -> d; r feeds e; e feeds d; a -> b";
    let walked = |expression, walk| listed(source, expression, &["-walk", walk]);
    assert_eq!(walked("rdeps(r)", "bfs"), "r a b e c d");
    assert_eq!(walked("rdeps(r)", "dfs"), "r a b c d e");
    assert_eq!(walked("deps(d)", "bfs"), "d c e a r");
    assert_eq!(walked("deps(d)", "dfs"), "d c a r e");
    assert_eq!(walked("rdeps(a | e)", "bfs"), "a e b c d");
    for walk in ["bfs", "dfs"] {
        assert_eq!(walked("rdeps(r, depth = 1)", walk), "r a b e");
        assert_eq!(walked("rdeps(r, via = feeds)", walk), "r e d");
    }
}

#[test]
fn a_deep_walk_loses_no_node_that_it_first_nears_the_long_way() {
    let source = "r -> a -> b -> c -> d; r -> b";
    assert_eq!(listed(source, "rdeps(r, depth = 2)", &["-walk", "dfs"]), "r a b c");
}

#[test]
fn as_people_see_it() {
    insta::assert_snapshot!(transcript(
        &Project::of(BOOT),
        &[
            "query 'deps(spi)' main.graph -emit json",
            "query 'deps(dispaly)' main.graph",
            "query '.cots > 1' main.graph",
            "query 'deps(' main.graph",
            "query '' main.graph",
            "query Driver main.graph -walk bfs",
        ]
    ));
}
