//! What must hold of every SVG drawing, checked against the graph's JSON.

use crate::drawing::{Drawing, Point};
use crate::samples::{self, EXAMPLES, edges_of, strings};
use crate::support::Project;

#[test]
fn random_graphs_are_drawn_faithfully() {
    for seed in 0..40 {
        println!("seed {seed}");
        check(&samples::random(seed, 1 + seed as usize * 3 / 4), "main.graph");
    }
    check(&samples::random(100, 100), "main.graph");
    check(&samples::random(101, 100), "main.graph -reverse");
    check(&samples::random(103, 40), "main.graph -shuffle 5 -O");
}

#[test]
fn the_examples_are_drawn_faithfully_and_with_few_crossings() {
    for arguments in EXAMPLES {
        let drawing = check(&samples::examples(), arguments);
        assert!(crossings(&drawing) <= 1, "{arguments}");
    }
}

#[test]
fn a_tree_has_no_crossings_however_it_is_written() {
    let mut edges: Vec<String> = (2..32).map(|node| format!("n{} -> n{node}", node / 2)).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut edges);
    assert_eq!(crossings(&check(&Project::of(&edges.join("\n")), "main.graph")), 0);
}

#[test]
fn a_wide_layer_is_folded() {
    let source: String = (0..100).map(|index| format!("libc -> package{index}\n")).collect();
    let page = check(&Project::of(&source), "main.graph").page;
    assert!(page.right < 2200.0 && page.bottom < 2200.0, "{page:?}");
}

#[test]
fn parallel_edges_and_self_edges_each_have_a_line_and_a_style() {
    let source = "-chk_no\nedge uses strict; edge likes weak; edge knows
        a -> b -> c; a -> c; b uses a; b likes a; c uses a; c likes a; b -> b; b knows b; b uses b";
    let drawing = check(&Project::of(source), "main.graph");
    for (index, edge) in drawing.edges.iter().enumerate() {
        assert!(drawing.edges[..index].iter().all(|other| other.tip != edge.tip), "{}", edge.title);
    }
    let style = |title| &drawing.edges.iter().find(|edge| edge.title == title).unwrap().style;
    let [plain, strict, weak, other] = ["a -> b", "b uses a", "b likes a", "b knows b"].map(style);
    assert!(strict[1] > plain[1] && plain[2].is_empty() && !weak[2].is_empty());
    assert!([plain, strict, weak].iter().all(|style| style[0] != other[0]));
}

#[test]
fn only_the_cut_of_a_ring_points_up() {
    let drawing = check(&Project::of("-chk_no\na -> b -> c -> d -> a"), "main.graph");
    let upward = drawing.edges.iter().filter(|edge| edge.tip.1 < edge.points[0].1);
    assert_eq!(upward.map(|edge| &*edge.title).collect::<Vec<_>>(), ["d -> a"]);
}

#[test]
fn a_pair_of_arrows_stays_upright_beside_a_third() {
    let source = "-chk_no\nlibc6 -> libgcc-s1 -> libc6 -> ruby";
    let drawing = check(&Project::of(source), "main.graph");
    for edge in drawing.edges.iter().filter(|edge| edge.title.contains("libgcc")) {
        assert_eq!(edge.points[0].0, edge.tip.0, "{}", edge.title);
    }
}

fn check(project: &Project, arguments: &str) -> Drawing {
    let graph = project.graphc(&format!("build {arguments} -o picture.svg -emit json -o -")).json();
    let drawing = Drawing::read(&project.read("picture.svg"));

    assert_eq!(drawing.nodes.len(), strings(&graph["order"]).len());
    for (index, node) in drawing.nodes.iter().enumerate() {
        assert!(drawing.page.encloses(node.area));
        assert!(drawing.nodes[..index].iter().all(|other| !other.area.grown(4.0).meets(node.area)));
        assert!(node.lines[0].len() as f64 * 7.8 < node.area.right - node.area.left);
    }

    let layers = graph["layers"].as_array().unwrap();
    assert_eq!(drawing.bands.len(), layers.len());
    for (number, names) in layers.iter().enumerate() {
        let band =
            drawing.bands.iter().find(|band| band.lines == [format!("layer {number}")]).unwrap();
        assert!(strings(names).iter().all(|name| band.area.encloses(drawing.node(name).area)));
    }

    let groups = graph["cycles"].as_array().unwrap();
    assert_eq!(drawing.frames.len(), groups.len());
    for members in groups.iter().map(strings) {
        let inside = |name: &&str| drawing.node(name).area;
        let frame =
            drawing.frames.iter().find(|frame| frame.area.encloses(inside(&members[0]))).unwrap();
        assert!(members.iter().all(|name| frame.area.encloses(inside(name))));
        assert_eq!(
            drawing.nodes.iter().filter(|node| node.area.meets(frame.area)).count(),
            members.len()
        );
        assert_eq!(drawing.frames.iter().filter(|other| other.area.meets(frame.area)).count(), 1);
    }

    let touched = |point: Point| {
        let node = drawing.nodes.iter().find(|node| node.area.grown(2.0).holds(point));
        node.expect("an edge ends at no node").title.lines().next().unwrap()
    };
    let mut drawn = Vec::new();
    for edge in &drawing.edges {
        let ends = [edge.points[0], edge.tip].map(touched);
        let is_in_group =
            groups.iter().any(|group| ends.iter().all(|end| strings(group).contains(end)));
        assert!(is_in_group || edge.points[0].1 < edge.tip.1, "{} points up", edge.title);
        assert!(edge.points.iter().all(|&point| drawing.page.holds(point)));
        for inside in drawing.nodes.iter().map(|node| node.area.grown(-0.5)) {
            assert!(
                !edge.points.iter().any(|&point| inside.holds(point)),
                "{} hits a box",
                edge.title
            );
        }
        drawn.push(ends);
    }
    drawn.sort_unstable();
    assert_eq!(drawn, edges_of(&graph));
    drawing
}

/// The pairs of edges that cross. Those from one node may share a trunk, and do not count.
fn crossings(drawing: &Drawing) -> usize {
    let side = |line: &[Point], point: Point| {
        (line[1].0 - line[0].0) * (point.1 - line[0].1)
            - (line[1].1 - line[0].1) * (point.0 - line[0].0)
    };
    let straddles =
        |one: &[Point], other: &[Point]| side(one, other[0]) * side(one, other[1]) < -1e-6;
    let cross = |one: &[Point], other: &[Point]| {
        one.windows(2)
            .any(|one| other.windows(2).any(|other| straddles(one, other) && straddles(other, one)))
    };
    let edges = &drawing.edges;
    let pairs = (0..edges.len())
        .flat_map(|one| (0..one).map(move |other| (&edges[one].points, &edges[other].points)));
    pairs.filter(|(one, other)| one[0] != other[0] && cross(one, other)).count()
}
