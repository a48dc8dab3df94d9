//! Input past a limit is refused, and ordinary large input passes.

use crate::support::{Outcome, Project};

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn names(prefix: &str, count: usize, separator: &str) -> String {
    joined(count, separator, |index| format!("{prefix}{index}"))
}

/// With at most 2 GiB of memory.
fn capped(project: &Project, arguments: &str) -> Outcome {
    project.shell(&format!("ulimit -v 2097152; graphc {arguments}"))
}

#[track_caller]
fn assert_refused(source: &str, limit: &str) {
    let error = capped(&Project::of(source), "build main.graph").failure(1);
    assert!(
        error.starts_with("error[limit]") && error.contains(limit) && error.contains("main.graph:"),
        "{error}"
    );
    assert_eq!(error.matches("error[").count(), 1, "{error}");
    assert!(error.len() < 2000);
}

#[test]
fn deep_nesting_is_refused() {
    let nested = |open: &str, close: &str, depth| {
        format!("node a; set S = {}a{}", open.repeat(depth), close.repeat(depth))
    };
    for (open, close) in [("(", ")"), ("!", ""), ("deps(", ")"), ("a | a ^ a & a - (", ")")] {
        Project::of(&nested(open, close, 256)).graphc("build main.graph").success();
        assert_refused(&nested(open, close, 257), "256 levels");
        assert_refused(&nested(open, close, 100_000), "256 levels");
    }
    assert_refused(&nested("!(", ")", 200), "256 levels");
    assert_refused(&nested("(", "", 100_000), "256 levels");
    assert_refused(
        &joined(300, "\n", |index| format!("set f{}(x) = f{index}(x)", index + 1))
            .replace("= f0(x)", "= x"),
        "256 levels",
    );
    assert_refused(
        &joined(300, "\n", |index| format!("kind K{}: K{index} {{}}", index + 1))
            .replace(": K0 ", ""),
        "256 levels of kinds",
    );
}

#[test]
fn growth_by_doubling_is_refused() {
    let copies = |leaf| {
        format!("graph G0 {{ {leaf} }}\n")
            + &joined(60, "\n", |index| {
                format!("graph G{} {{ use G{index} as a; use G{index} as b }}", index + 1)
            })
    };
    assert_refused(&copies("node x"), "20,000,000 nodes");
    assert_refused(&copies(""), "20,000,000 nodes");
    for body in ["fN(x) | fN(x)", "fN(fN(x))"] {
        let functions = joined(60, "\n", |index| {
            format!("set f{}(x) = {}", index + 1, body.replace('N', &index.to_string()))
        });
        assert_refused(
            &format!("node a; set f0(x) = deps(x); set S = f60(a)\n{functions}"),
            "1,000,000 terms",
        );
    }
    let diamonds =
        joined(60, "\n", |index| format!("graph G{} {{ use G{index}; use G{index} }}", index + 1));
    assert_eq!(
        Project::of(&format!("graph G0 {{ node x }}\n{diamonds}"))
            .graphc("build main.graph")
            .success(),
        "x\n"
    );
}

#[test]
fn too_many_edges_are_refused() {
    let (left, right) = (names("a", 30_000, ", "), names("b", 30_000, ", "));
    assert_refused(&format!("{left} -> {right}"), "100,000,000 edges");
    assert_refused(&format!("kind K {{}}; node {left}: K; K -> K"), "100,000,000 edges");
    let error =
        capped(&Project::of(&format!("{left} -> hub -> {right}")), "build main.graph -keep '!hub'")
            .failure(1);
    assert!(error.contains("100,000,000 edges"), "{error}");
}

#[test]
fn the_longest_names_need_no_deep_stack() {
    let quoted = |part: &str| format!("\"{}\"", part.repeat(30_000));
    for name in [quoted("\\\\"), quoted("é"), "a-".repeat(30_000) + "a"] {
        Project::of(&format!("node {name}")).graphc("check main.graph").success();
    }
}

#[test]
fn long_names_and_chains_of_use_are_refused() {
    Project::of(&format!("node {}", "n".repeat(65_536))).graphc("build main.graph").success();
    assert_refused(&format!("node {}", "n".repeat(65_537)), "65,536 bytes");
    let chain = |depth| {
        "graph G0 {}\n".to_owned()
            + &joined(depth, "\n", |index| format!("graph G{} {{ use G{index} }}", index + 1))
    };
    Project::of(&chain(200)).graphc("build main.graph").success();
    assert_refused(&chain(201), "200 levels of `use`");
}

#[test]
fn deep_includes_are_refused() {
    let project = Project::new().with("201.graph", "node a");
    (0..201).for_each(|level| {
        project.write(&format!("{level}.graph"), format!("-com {}.graph", level + 1))
    });
    assert_eq!(project.graphc("build 1.graph").success(), "a\n");
    assert!(project.graphc("build 0.graph").failure(1).contains("200 levels of includes"));
}

#[test]
#[cfg(unix)]
fn endless_and_huge_files_are_refused() {
    let project = Project::of("-com /dev/zero\n-com pipe.graph");
    project.shell("mkfifo pipe.graph").success();
    assert_eq!(
        capped(&project, "build main.graph").failure(2).matches("not a regular file").count(),
        2
    );
    std::fs::File::create(project.path("huge.graph")).unwrap().set_len(3 << 30).unwrap();
    assert!(capped(&project, "build huge.graph").failure(1).contains("2 GiB"));
}

#[test]
fn a_long_union_passes() {
    let source =
        format!("node {}\nassert {} == all", names("n", 100_000, ", "), names("n", 100_000, " | "));
    capped(&Project::of(&source), "check main.graph").success();
}

#[test]
fn a_chain_of_a_million_is_ordered_and_its_ring_is_one_short_error() {
    const COUNT: usize = 1_000_000;
    let chain = joined(COUNT - 1, "\n", |index| format!("{index} -> {}", index + 1));
    let project = Project::of(&chain)
        .with("ring.graph", format!("{} -> 0", COUNT - 1))
        .with("rule.graph", "set S = every(S); assert S == all");
    assert!(
        capped(&project, "build main.graph rule.graph").success() == names("", COUNT, "\n") + "\n"
    );
    let error = capped(&project, "build main.graph ring.graph").failure(1);
    assert!(error.contains("1,000,000 nodes") && error.lines().count() < 30, "{error}");
}

#[test]
fn the_error_of_a_ring_on_one_line_fits_on_a_screen() {
    let error = capped(&Project::of(&(names("n", 500_000, " -> ") + " -> n0")), "check main.graph")
        .failure(1);
    insta::assert_snapshot!(error);
}

#[test]
fn ten_thousand_errors_are_all_found() {
    for line in ["a -> -> b", "set SN = mistakeN", "nN -> nN"] {
        let project =
            Project::of(&joined(10_000, "\n", |index| line.replace('N', &index.to_string())));
        assert!(
            capped(&project, "check main.graph").failure(1).contains("9,980 more errors"),
            "{line}"
        );
    }
}

/// `count` lines, with `@` for the number of each.
fn numbered(count: usize, line: &str) -> String {
    joined(count, "\n", |index| line.replace('@', &index.to_string())) + "\n"
}

#[test]
fn products_of_two_long_lists_are_refused() {
    let kind = format!("kind K {{\n{}}}\n", numbered(11_000, "f@: int = 1"));
    assert_refused(&(numbered(11_000, "node n@: K") + &kind), "100,000,000 field values");
    assert_refused(&(numbered(1000, "kind D@: K {}") + &kind), "10,000,000 inherited fields");
    capped(&Project::of(&(numbered(11_000, "node one: K") + &kind)), "check main.graph").success();

    let copies =
        format!("graph Part {{ node a; set S = !a }}\n{}", numbered(100_000, "use Part as p@"));
    assert_refused(&copies, "(1 GiB) for sets");
    let terms = joined(5000, " | ", |depth| format!("deps(S, depth = {depth})"));
    assert_refused(&format!("{}set S = {terms}", numbered(50_000, "node n@")), "(1 GiB) for sets");

    let (left, right) = (vec!["a"; 11_000].join(", "), vec!["b"; 11_000].join(", "));
    assert_refused(&format!("a -> b; remove {left} -> {right}"), "100,000,000 edges");
}

#[test]
fn copies_of_rules_count_as_source() {
    let doubling = joined(20, "\n", |index| {
        format!("graph G{} {{ use G{index} as a; use G{index} as b }}", index + 1)
    });
    let rules = numbered(1000, "assert count(x) < 9@");
    assert_refused(&format!("graph G0 {{ node x\n{rules}}}\n{doubling}"), "copied statements");
}

#[test]
fn long_prefixes_are_refused() {
    let (left, right) = ("a".repeat(2000), "b".repeat(2000));
    let doubling = joined(22, "\n", |index| {
        format!("graph G{} {{ use G{index} as {left}; use G{index} as {right} }}", index + 1)
    });
    for leaf in ["node x", "x -> y", "set S = all"] {
        assert_refused(&format!("graph G0 {{ {leaf} }}\n{doubling}"), "bytes of copied names");
        let source = format!("graph Part {{ {leaf} }}\nuse Part as {}", "p".repeat(65_535));
        assert_refused(&source, "65,536 bytes in a name");
    }
}

#[test]
fn repeated_removals_of_a_repeated_edge_pass() {
    let source = numbered(30_000, "a -> b; remove a -> b") + "b -> a";
    assert_eq!(capped(&Project::of(&source), "build main.graph").success(), "b\na\n");
}

#[test]
fn a_removal_picks_its_label_among_many() {
    let source = numbered(50, "edge l@; a l@ b") + "b -> a; remove a l7 b; remove a l49 b";
    let graph = Project::of(&source).graphc("build main.graph -emit json").json();
    let labels: Vec<_> = graph["edges"].as_array().unwrap().iter().map(|it| &it["label"]).collect();
    assert_eq!(labels.len(), 49);
    assert!(labels.iter().all(|&label| label != "l7" && label != "l49"));
}

#[test]
fn long_operations_keep_their_meaning() {
    let all_of = |operator: &str, term: &str| {
        joined(100, operator, |index| term.replace('@', &index.to_string()))
    };
    let source = format!(
        "node {}, last
        assert {} == !last
        assert {} == last
        assert all - {} == last
        assert {} ^ deps(n0) == !last - n0
        set Grown = {} | some(Grown); assert Grown == !last",
        names("n", 100, ", "),
        all_of(" | ", "deps(n@)"),
        all_of(" & ", "!n@"),
        all_of(" - ", "deps(n@)"),
        all_of(" ^ ", "deps(n@)"),
        all_of(" | ", "(Grown | n@)"),
    );
    Project::of(&source).graphc("check main.graph").success();
}

#[test]
fn more_labels_and_tests_than_are_kept_give_the_same_sets() {
    let lines = "edge l@; a@ l@ b@
        assert deps(a@, via = l@) == a@ | b@; assert (.name == \"a@\") == a@";
    Project::of(&numbered(300, lines)).graphc("check main.graph").success();
}

#[test]
fn many_option_lines_among_many_graphs_pass() {
    let source = numbered(10_000, "-chk_acyclic\n-chk_no_acyclic")
        + &numbered(10_000, "graph G@ { a -> a }");
    assert_eq!(capped(&Project::of(&source), "build main.graph -main G7").success(), "a\n");
}

#[test]
fn of_many_lazy_files_only_the_wanted_are_read_in_the_order_listed() {
    let source = numbered(20_000, "-has gone@.graph G@")
        + "-has b.graph B P\n-has a.graph A P\nuse P; use A";
    let project = Project::of(&source)
        .with("a.graph", "graph A {}; graph P { node a }")
        .with("b.graph", "graph B {}; graph P { node b }");
    assert_eq!(project.graphc("build main.graph").success(), "b\na\n");
}

#[test]
fn one_order_overrides_those_of_many_parts() {
    let source = numbered(20_000, "graph G@ { node n@; order by n@ }; use G@") + "order by n77";
    assert!(capped(&Project::of(&source), "build main.graph").success().starts_with("n77\nn0\n"));
}

#[test]
fn a_mistake_in_a_graph_with_many_copies_is_found() {
    let source = "graph Part { node clock; assert empty(clocl) }\n".to_owned()
        + &numbered(20_000, "use Part as p@");
    let error = capped(&Project::of(&source), "check main.graph").failure(1);
    assert!(
        error.contains("did you mean `clock`?") && error.matches("error[").count() == 1,
        "{error}"
    );
}

#[test]
#[cfg(feature = "import")]
fn nested_dot_subgraphs_that_lead_nowhere_are_not_gathered() {
    let nodes = names("n", 100_000, " ");
    let source =
        format!("digraph {{ {}{nodes}{} }}", "subgraph s {".repeat(250), "} -> {}".repeat(250));
    let order = capped(&Project::new().with("deep.dot", source), "build deep.dot").success();
    assert_eq!(order.lines().count(), 100_000);
}

#[test]
fn small_sets_of_many_copies_take_little_memory_except_in_code() {
    let part = "graph Part { a -> b; set S = a | b }";
    let project = Project::of(&format!("{part}\n{}", numbered(70_000, "use Part as p@")));
    project.shell("ulimit -v 1048576; graphc check main.graph").success();
    let error = capped(&project, "build main.graph -no_enum -emit c").failure(1);
    assert!(error.contains("(1 GiB) for sets") && error.contains("`-parts`"), "{error}");
}

#[test]
fn all_configs_refuses_too_many_flags_and_says_when_it_samples_a_large_graph() {
    let project = Project::of(&numbered(5001, "flag F@ = false"));
    assert!(capped(&project, "check main.graph -all_configs").failure(1).contains("5,000 flags"));

    let edges = format!("{} -> {}", names("a", 230, ", "), names("b", 230, ", "));
    let project = Project::of(&(numbered(12, "flag F@ = false") + &edges));
    let outcome = capped(&project, "check main.graph -all_configs");
    assert!(outcome.status == 0 && outcome.stderr.contains("were sampled"), "{outcome:?}");
}
