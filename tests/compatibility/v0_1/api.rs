//! A program written against the Rust API.

use graphc::compiled::Value;
use graphc::graph::{Acyclic, Direction, Graph, Next, Queue, Verdict};

const PROJECT: &str = "tests/compatibility/v0_1/graphc.module";

#[test]
fn a_project_is_read_and_built() -> Result<(), graphc::Error> {
    let board = graphc::read(PROJECT)?;
    assert_eq!(board.name(), "Board");
    assert!(board.order().eq(["sysclk", "uart0.port", "spi", "display", "log sink", "001_café"]));
    assert_eq!(board.node("sysclk").unwrap().fields["cost"], Value::Int(16));
    assert_eq!(board.set("Path").unwrap().members, ["sysclk", "spi", "display"]);
    assert!(board.graph().contains_edge("spi", "display"));

    let folder = tempfile::tempdir().unwrap();
    let mut build = graphc::Build::new();
    build.file(PROJECT).keep("Path").arg("-reverse").deny_warnings(true).tell_cargo(false);
    build.out_dir(folder.path()).output("path.order").run()?;
    let order = std::fs::read_to_string(folder.path().join("path.order")).unwrap();
    assert_eq!(order, "display\nspi\nsysclk\n");
    Ok(())
}

#[test]
fn a_graph_is_made_at_run_time() {
    let mut graph = Graph::from([("a", "b"), ("b", "c"), ("a", "c")]);
    assert_eq!(graph.order().unwrap(), [&"a", &"b", &"c"]);
    assert!(graph.all_dependencies(["b"]).eq(&["b", "a"]));
    assert_eq!(graph.reduction(), Graph::from([("a", "b"), ("b", "c")]));

    let mut queue = Queue::from(&graph);
    assert_eq!((queue.take(), queue.take()), (Next::Ready("a"), Next::Waiting));
    queue.done("a").unwrap();
    assert_eq!(queue.take_all(), Next::Ready(vec!["b"]));

    let is_first = |node: &&str| if *node == "a" { Verdict::Pass } else { Verdict::Fail };
    assert_eq!(
        graph.search(Direction::Dependencies, |node, _| is_first(node)).nearest("c"),
        [&"a"]
    );

    graph.add_edge("c", "b");
    assert!(graph.has_cycle());
    assert_eq!(graph.order().unwrap_err(), ["b", "c"]);

    let mut locks = Acyclic::new();
    locks.add_edge(1, 2).unwrap();
    assert_eq!(locks.add_edge(2, 1).unwrap_err().nodes(), [2, 1]);
}
