//! Graphs that are too large to read.

use crate::drawing::Drawing;
use crate::support::Project;

fn chain_of(count: usize) -> String {
    (1..count).map(|index| format!("n{} -> n{index}\n", index - 1)).collect()
}

#[test]
fn a_large_picture_is_written_with_one_warning() {
    let project = Project::of(&chain_of(251));
    let outcome = project.graphc("build main.graph -o a.dot -o a.mmd -o a.svg");
    insta::assert_snapshot!("too_large_to_read", outcome.stderr);
    outcome.success();
    assert_eq!(Drawing::read(&project.read("a.svg")).nodes.len(), 251);
    assert_eq!(Project::of(&chain_of(250)).graphc("build main.graph -emit svg").stderr, "");
}

#[test]
fn svg_is_refused_past_its_limit_and_keep_is_the_way_out() {
    let project = Project::of(&chain_of(1001));
    insta::assert_snapshot!(
        "too_large_to_draw",
        project.graphc("build main.graph -o a.svg").failure(1)
    );
    assert!(!project.path("a.svg").exists());
    project.graphc("build main.graph -o a.svg -keep deps(n500,depth=2)").success();
    assert_eq!(Drawing::read(&project.read("a.svg")).nodes.len(), 3);
}

#[test]
fn svg_is_refused_if_its_edges_are_very_long() {
    let shortcuts: String =
        (0..300).map(|index| format!("n{index} -> n{}\n", index + 500)).collect();
    let message =
        Project::of(&(chain_of(800) + &shortcuts)).graphc("build main.graph -emit svg").failure(1);
    assert!(message.contains("100,000 rows") && message.contains("-keep"), "{message}");
}

#[test]
fn mermaid_warns_of_more_text_than_it_accepts() {
    let source: String =
        (0..200).map(|index| format!("node \"{index}{}\"\n", "+".repeat(70))).collect();
    let outcome = Project::of(&source).graphc("build main.graph -emit mermaid");
    assert!(
        outcome.stderr.contains("longer than Mermaid accepts") && outcome.stderr.contains("-keep")
    );
    outcome.success();
}

#[test]
fn dot_and_mermaid_hold_a_long_ring() {
    let project = Project::of(&(chain_of(20_000) + "n19999 -> n0"));
    let message = project.graphc("build main.graph -o a.dot -o a.mmd").failure(1);
    assert!(message.contains("-keep 'cyclic()'"), "{message}");
    let red = project
        .read("a.dot")
        .lines()
        .filter(|line| line.contains("\" -> \"") && line.contains("#d1242f"))
        .count();
    assert_eq!(red, 20_000);
    assert_eq!(project.read("a.mmd").matches(" --> ").count(), 20_000);
}

#[test]
fn a_tangle_is_drawn() {
    let names = (0..16).map(|index| format!("n{index}")).collect::<Vec<_>>().join(", ");
    let outcome = Project::of(&format!("{names} -> {names}")).graphc("build main.graph -emit svg");
    assert_eq!(Drawing::read(&outcome.stdout).edges.len(), 256);
}
