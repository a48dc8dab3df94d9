//! A graph that fails its checks is drawn all the same, with its errors marked.

use crate::drawing::Drawing;
use crate::support::Project;

const RED: &str = "#d1242f";

fn failing(source: &str, options: &str) -> Drawing {
    let project = Project::of(source);
    project.graphc(&format!("build main.graph -o main.svg {options}")).failure(1);
    Drawing::read(&project.read("main.svg"))
}

#[test]
fn the_cycle_that_is_reported_is_drawn() {
    let outcome = Project::of("a -> b -> a; b -> c").graphc("build main.graph -emit dot");
    let is_red = |start: &str| {
        outcome.stdout.lines().find(|line| line.trim().starts_with(start)).unwrap().contains(RED)
    };
    assert_eq!(
        [r#""a" -> "b""#, r#""b" -> "a""#, r#""b" -> "c""#].map(is_red),
        [true, true, false]
    );
    assert!(outcome.failure(1).contains("error[acyclic]"));
}

#[test]
fn only_the_pictures_are_written() {
    let project = Project::of("a -> b -> a");
    project.graphc("build main.graph -o a.dot -o a.mmd -o a.svg -o a.json").failure(1);
    assert!(["a.dot", "a.mmd", "a.svg"].iter().all(|file| project.read(file).contains(RED)));
    assert!(!project.path("a.json").exists());
}

#[test]
fn a_graph_that_cannot_be_read_is_not_drawn() {
    let project = Project::of("a -> ->");
    project.graphc("build main.graph -o a.svg").failure(1);
    assert!(!project.path("a.svg").exists());
}

#[test]
fn a_cycle_is_marked_and_its_group_framed() {
    let drawing = failing("a -> m -> n -> z; n -> m; n -> o -> m", "");
    assert_eq!(drawing.marked(), ["m", "n", "m -> n", "n -> m"]);
    assert!(drawing.frames[0].is_error && drawing.frames[0].area.encloses(drawing.node("o").area));
    assert_eq!(drawing.legend[0], "cycle group with an error");
    assert!(drawing.legend[1].starts_with("error[acyclic]: "));
}

#[test]
fn an_allowed_group_is_framed_but_not_marked() {
    let drawing = failing("use Datalog; a uses b; b uses a; c negates d; d uses c", "");
    assert_eq!(
        drawing.frames.iter().map(|frame| frame.is_error).collect::<Vec<_>>(),
        [false, true]
    );
    assert_eq!(drawing.marked(), ["c", "d", "d uses c", "c negates d"]);
}

#[test]
fn each_broken_rule_marks_its_evidence() {
    let cases: [(&str, &[&str]); 5] = [
        ("a -> b -> c; a -> d; forbid c needs a", &["a -> b", "b -> c"]),
        ("bus -> led -> x; tiers led, bus", &["bus -> led"]),
        ("a -> b, c; assert ordered(all)", &["b", "c"]),
        ("kind K {}; node a: K; a -> typo", &["typo"]),
        ("use Init; b wants a; b requires a; forbid b needs a", &["b requires a"]),
    ];
    for (source, marked) in cases {
        assert_eq!(failing(source, "").marked(), marked, "{source}");
    }
}

#[test]
fn marks_outlast_keep_and_reduction() {
    assert_eq!(failing("a -> b -> c -> a", "-keep a|c").marked(), ["a", "c", "a -> c", "c -> a"]);
    assert_eq!(failing("a -> b -> c; forbid c needs a", "-keep a|c").marked(), ["a", "c"]);
    assert_eq!(failing("a -> b -> c; a -> c; forbid c needs a", "-O").marked(), ["a", "c"]);
}

#[test]
fn errors_in_what_keep_drops_are_only_counted() {
    let legend = failing("a -> b -> a; x -> y -> x; z -> z", "-keep x|y").legend;
    assert!(legend[1].ends_with("x -> y -> x"), "{legend:?}");
    assert_eq!(legend[2..], ["2 errors among nodes that are not drawn"]);
}

#[test]
fn another_graphs_errors_are_not_marked() {
    let source = "graph Part { x -> y -> x }
        graph Good { use Part; a -> b }
        graph Bad { use Part; a -> b -> a }";
    assert_eq!(failing(source, "-main Good").marked(), ["x", "y", "x -> y", "y -> x"]);
}

#[test]
fn the_legend_counts_the_errors_that_it_has_no_room_for() {
    let source: String = (0..20).map(|index| format!("n{index} -> n{index}\n")).collect();
    let drawing = failing(&source, "");
    assert_eq!(drawing.marked().len(), 40);
    assert_eq!(drawing.legend.last().unwrap(), "and 12 more errors");
}
