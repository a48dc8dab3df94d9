//! A program written against what 0.2 added to the Rust API.

use graphc::graph::{Counted, Direction, Graph, Next, Queue, Verdict};

const PROJECT: &str = "tests/compatibility/v0_2/graphc.module";

#[test]
fn a_configuration_is_read() -> Result<(), graphc::Error> {
    let board = graphc::Build::new().file(PROJECT).define("CONFIG_MMC", false).read()?;
    assert!(board.order().eq(["clock", "ramdisk", "spi", "shell"]));
    assert!(board.flags().eq([("CONFIG_MMC", false), ("CONFIG_SPI", true), ("TRACE", false)]));
    assert_eq!(board.enumerations()[0].values, ["early", "normal", "late"]);
    assert!(board.labels().iter().any(|label| label.name == "after" && label.is_optional));
    assert!(board.diagnostics().is_empty());
    Ok(())
}

#[test]
fn errors_are_data() {
    let error = graphc::read_str("a -> b\nb -> a").unwrap_err();
    let [cycle] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((cycle.code, cycle.severity), ("acyclic", graphc::diagnostics::Severity::Error));
    assert_eq!(cycle.cycle, ["a", "b", "a"]);
    assert_eq!(cycle.place().map(|place| (place.line, place.column)), Some((2, 1)));

    let error =
        graphc::Build::new().source("a.graph", "a needs b; forbid a needs b").read().unwrap_err();
    let [broken] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((&*broken.cuts[0].from, &*broken.cuts[0].to, &*broken.nodes[0]), ("b", "a", "a"));
}

#[test]
fn a_graph_is_made_at_run_time() {
    let mut graph = Graph::from([("a", "b"), ("b", "c"), ("a", "d")]);
    assert_eq!((graph.nodes().len(), (&graph).into_iter().count()), (4, 4));
    assert_eq!(graph.subgraph(|node| *node < "c"), Graph::from([("a", "b")]));
    let mut search = graph.search(Direction::Dependencies, |_, _| Verdict::Pass);
    assert_eq!(search.all_passing("b"), [&"b", &"a"]);
    drop(search);

    let mut queue = Queue::from(&graph);
    assert_eq!((queue.len(), queue.contains("c"), queue.take()), (4, true, Next::Ready("a")));
    assert_eq!(queue.fail("a").unwrap().len(), 3);
    assert!(queue.is_skipped("c"));

    graph.add_edge("b", "a");
    let (lead_in, cycle) = graph.path_into_cycle_towards("c", Direction::Dependencies).unwrap();
    assert_eq!((lead_in, cycle.nodes().len()), (vec![&"c"], 2));
    graph.retain(|node| *node != "a");
    assert!(!graph.has_cycle());
    graph.clear();
    assert!(graph.is_empty());

    let mut counted = Counted::new();
    counted.add_edge("a", "b");
    counted.add_edge("a", "b");
    assert_eq!(counted.count_of_edge("a", "b"), 2);
}
