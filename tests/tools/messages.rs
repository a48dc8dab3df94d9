//! `-message_format short`.

use crate::support::Project;

#[test]
fn short_has_a_note_for_each_further_place() {
    let project = Project::of("-com b.graph\na -> b\n").with("b.graph", "b -> c\n  c -> a\n");
    let expected = "\
main.graph:2:1: error[acyclic]: dependency cycle: b -> c -> a -> b
b.graph:1:1: note: 1. `b` comes before `c`
b.graph:2:3: note: 2. `c` comes before `a`
";
    assert_eq!(project.graphc("check main.graph -message_format short").failure(1), expected);
}

#[test]
fn short_stays_short_for_a_long_cycle() {
    let ring: String = (0..500).map(|node| format!("n{node} -> n{}\n", (node + 1) % 500)).collect();
    let errors = Project::of(&ring).graphc("check main.graph -message_format short").failure(1);
    assert_eq!(errors.lines().count(), 22);
    assert!(errors.ends_with("graphc: note: `-message_format json` has more places\n"));
}

#[test]
fn short_keeps_a_strange_path_on_one_line() {
    let arguments = ["check", "a\n\u{1B}.graph", "-message_format", "short"];
    assert_eq!(
        Project::new().graphc_with(&arguments, b"").failure(2),
        "graphc: error[io]: cannot read `a \u{FFFD}.graph`: no such file or folder\n"
    );
}
