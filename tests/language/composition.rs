//! `use`, the choice of the main graph, and the standard library.

use crate::support::Project;
use crate::{built, codes, edges, json, lines, order, strings};

const UART: &str = "graph Uart { kind Port { baud: int = 9600 }; node clock; node tx: Port; clock -> tx; set Pins = tx }\n";

#[test]
fn a_graph_reached_twice_counts_once_where_first_used() {
    assert_eq!(
        order(
            "graph Base { node b }; graph A { node a; use Base }; node first; use A; node last; use Base"
        ),
        "first a b last"
    );
}

#[test]
fn copies_prefix_their_nodes_and_sets_but_share_kinds() {
    let source = format!(
        "{UART} use Uart as u0 {{ clock = sys }}; use Uart as u1; node u1.tx {{ baud = 300 }}; set P = Port"
    );
    assert_eq!(edges(&source, ""), "sys>u0.tx u1.clock>u1.tx");
    let graph = json(&source, "");
    assert_eq!(
        graph["sets"],
        serde_json::json!({"P": ["u0.tx", "u1.tx"], "u0.Pins": ["u0.tx"], "u1.Pins": ["u1.tx"]})
    );
    assert_eq!(
        [&graph["nodes"][1]["fields"]["baud"], &graph["nodes"][3]["fields"]["baud"]],
        [9600, 300]
    );
}

#[test]
fn copies_nest_and_bindings_rename() {
    assert_eq!(edges(&format!("{UART} use Uart {{ tx = out }}"), ""), "clock>out");
    let nested = format!(
        "{UART} graph Pair {{ use Uart as a {{ clock = c }}; use Uart as b }}; use Pair as p {{ b.clock = sys }}"
    );
    assert_eq!(edges(&nested, ""), "p.c>p.a.tx sys>p.b.tx");
}

#[test]
fn a_user_overrides_the_values_and_order_of_its_parts() {
    let source = "graph Base { kind K { v: int }; node a, b: K { v = 1 }; order by .name desc }
        graph Middle { use Base; node a { v = 2 } }
        graph Top { use Base; use Middle; node b { v = 3 }; order by .v }";
    let nodes = &json(source, "")["nodes"];
    assert_eq!([&nodes[0]["fields"]["v"], &nodes[1]["fields"]["v"]], [2, 3]);
    assert_eq!(built(source, "-main Middle"), "b|a");
}

#[test]
fn rules_come_along_with_a_part() {
    assert_eq!(
        codes("graph Part { node a, b; forbid a needs b }; use Part as p; p.a needs p.b", ""),
        "assert"
    );
}

#[test]
fn flags_pass_on_only_from_graphs_without_nodes() {
    let lax = "graph Lax {\n-chk_no_acyclic\n}\n";
    assert_eq!(codes(&format!("{lax} use Lax; a -> a"), ""), "");
    assert_eq!(codes(&format!("{lax} graph Also {{ use Lax }}; use Also; a -> a"), ""), "");
    assert_eq!(
        codes(&format!("{lax} graph Part {{ use Lax; node p }}; use Part; a -> a"), ""),
        "acyclic"
    );
    assert_eq!(codes("graph Part {\n-chk_no_acyclic\np -> p }; use Part", ""), "acyclic");
    assert_eq!(codes("graph G {\n-chk_acyclic\nuse Datalog; a uses a }", ""), "acyclic");
}

#[test]
fn every_root_is_checked_and_a_shared_fault_is_told_once() {
    let source = "graph Base { a -> b -> a }; graph One { use Base }; graph Two { use Base }; graph Fine { node x }";
    assert_eq!(codes(source, ""), "acyclic");
    assert_eq!(codes(source, "-main Fine"), "acyclic");
    assert_eq!(built(source, "-main Fine -only_reachable"), "x");
    assert_eq!(order("graph Base { a -> b -> a }; use Base; remove b -> a"), "a b");
}

#[test]
fn the_library_has_datalog() {
    let source = "use Datalog; a uses b; b uses a; c negates b; d uses c; e aggregates d";
    assert_eq!(built(source, "-emit strata"), "a b|c d|e");
    assert_eq!(built(source, "-emit layers"), "a b|c|d|e");
}

#[test]
fn the_library_has_init_and_tasks() {
    assert_eq!(order("use Init; d after c; c requires b; b wants a; z before a"), "z a b c d");
    assert_eq!(
        order(
            "use Tasks; node a: Task; node b: Task { priority = 2, cost = 9 }; order by .priority desc"
        ),
        "b a"
    );
}

#[test]
fn the_library_has_set_functions() {
    for (expression, expected) in [
        ("between(b, d)", "b c d"),
        ("direct_deps(d)", "c y"),
        ("direct_rdeps(b)", "c x"),
        ("shared_deps(d, x)", "a b"),
        ("exclusive_deps(d)", "c d y"),
        ("unrelated(c)", "x y lone"),
        ("isolated()", "lone"),
    ] {
        let source =
            format!("use Sets; a -> b -> c -> d; b -> x; y -> d; node lone; set S = {expression}");
        let graph = json(&source, "");
        let mut found = strings(&graph["sets"]["S"]);
        found.sort_by_key(|name| "a b c d x y lone".find(name));
        assert_eq!(found.join(" "), expected, "{expression}");
    }
    assert_eq!(
        order(
            "use Sets; between -> isolated; set unrelated(x) = x; assert unrelated(between) == between"
        ),
        "between isolated"
    );
}

#[test]
fn a_users_graph_hides_the_librarys() {
    assert_eq!(order("graph Init { node mine }; use Init"), "mine");
    let project = Project::of("-has mine.graph Init\nuse Init")
        .with("mine.graph", "graph Init { node lazy }");
    assert_eq!(lines(project.graphc("build main.graph").success()), "lazy");
}

#[test]
fn the_library_is_read_only_as_far_as_it_is_used() {
    let read = |source| {
        Project::of(source).graphc("check main.graph -prolix").stderr.matches("<stdlib>/").count()
    };
    assert_eq!(read("a -> b"), 0);
    assert_eq!(read("use Init"), 2);
}
