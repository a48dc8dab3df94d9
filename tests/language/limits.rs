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
