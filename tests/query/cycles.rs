use std::collections::BTreeSet;

use crate::sample::{Sample, items, nodes, pairs, seeds};
use crate::support::Project;
use crate::{ask, transcript};

#[test]
fn groups_and_elementary_cycles_match_brute_force() {
    for mut random in seeds(80) {
        let sample = Sample::any(&mut random);
        let project = Project::of(&sample.source());
        let group_of = |&a: &usize| -> BTreeSet<usize> {
            let is_mutual = |&b: &usize| sample.reaches(a, b) && sample.reaches(b, a);
            sample.nodes.iter().copied().filter(is_mutual).collect()
        };
        let groups = sample.nodes.iter().map(group_of).filter(|group| !group.is_empty());
        let (_, answer) = ask(&project, "cycles main.graph");
        let found = items(&answer["groups"]).iter().map(|group| BTreeSet::from_iter(nodes(group)));
        assert_eq!(BTreeSet::from_iter(found), groups.collect(), "{sample:?}");
        assert_eq!(answer["groups"], ask(&project, "build main.graph -chk_no").1["cycles"]);

        let rank = |node: &usize| sample.nodes.iter().position(|other| other == node);
        let mut expected = sample.paths();
        expected.retain(|path| {
            sample.edges.contains(&(path[path.len() - 1], path[0]))
                && path.iter().all(|node| rank(node) >= rank(&path[0]))
        });
        expected.iter_mut().for_each(|cycle| cycle.push(cycle[0]));
        let (_, answer) = ask(&project, &format!("cycles main.graph -list {}", expected.len()));
        let found: BTreeSet<_> = items(&answer["cycles"]).iter().map(nodes).collect();
        assert_eq!(found, BTreeSet::from_iter(expected), "{sample:?}");
        assert_eq!(answer["complete"], true);
    }
}

#[test]
fn cuts_are_the_fewest_that_leave_no_cycle() {
    for mut random in seeds(100) {
        let mut sample = Sample::any(&mut random);
        let cuts = pairs(&ask(&Project::of(&sample.source()), "cycles main.graph -cuts").1["cuts"]);
        assert_eq!(cuts.len(), fewest_cuts(&sample, &mut Vec::new()), "{sample:?}");
        assert!(cuts.iter().all(|cut| sample.edges.remove(cut)));
        assert!(!sample.has_cycle());
    }
}

/// The fewest backward edges of any order that starts with `placed`.
fn fewest_cuts(sample: &Sample, placed: &mut Vec<usize>) -> usize {
    let rest: Vec<usize> = sample.nodes.iter().copied().filter(|n| !placed.contains(n)).collect();
    let cost = |&next: &usize| {
        let backward = rest.iter().filter(|&&later| sample.edges.contains(&(later, next))).count();
        placed.push(next);
        let total = backward + fewest_cuts(sample, placed);
        placed.pop();
        total
    };
    rest.iter().map(cost).min().unwrap_or(0)
}

#[test]
fn cuts_make_check_pass_with_copies_labels_weak_edges_and_odd_names() {
    let names =
        ["a", "\"c++\"", "\"node\"", "\"two words\"", "\"q\\\"\\n\"", "010", "1.5", "uses", "é"];
    let links = ["->", "needs", "uses", "feeds", "negates", "wants", "wants"];
    let labels = "edge uses; edge feeds forward; edge negates strict; edge wants weak";
    for mut random in seeds(80) {
        let mut edges = |names: &[&str]| -> String {
            let mut pick = |words: &[&str]| words[random.usize(..words.len())].to_owned();
            (0..10).map(|_| [pick(names), pick(&links), pick(names)].join(" ") + "\n").collect()
        };
        let (part, own) = (edges(&names), edges(&["a", "x", "one.a", "two.a", "\"one.c++\""]));
        let whole = format!("use Part as one; use Part as two; use Part\n{own}");
        let whole = if random.bool() { whole } else { format!("graph Whole {{\n{whole}}}") };
        let source = format!("graph Part {{\n{labels}\n{part}}}\n{whole}");
        let project = Project::of(&source);
        project.graphc("cycles -cuts main.graph -o cuts.graph").success();
        let outcome = project.graphc("check main.graph cuts.graph");
        assert_eq!(outcome.status, 0, "{source}\n{}{}", project.read("cuts.graph"), outcome.stderr);
    }
}

#[test]
fn cuts_are_of_the_edges_as_written_whatever_the_project_builds() {
    let project = Project::of("a -> b -> c -> a; x -> y -> x")
        .with("graphc.module", "main.graph -O -keep \"a | b\" -o out.txt");
    assert_eq!(project.graphc("cycles -cuts").success(), "remove c -> a\nremove y -> x\n");
}

#[test]
fn a_few_of_countless_cycles_come_at_once() {
    let edges = (0..30).flat_map(|a| (0..30).filter(move |&b| a != b).map(move |b| (a, b)));
    let sample = Sample { nodes: (0..30).collect(), edges: edges.collect() };
    let (_, answer) = ask(&Project::of(&sample.source()), "cycles main.graph -list 1000");
    assert_eq!(BTreeSet::from_iter(items(&answer["cycles"]).iter().map(nodes)).len(), 1000);
    assert_eq!(answer["complete"], false);
}

#[test]
fn as_people_see_it() {
    let project = Project::of("a -> m -> n -> z; n -> m\nz -> \"x y\" -> \"x y\"\nnode lone\n")
        .with("named.graph", "graph Hub { h -> p, q -> t -> h }")
        .with("sound.graph", "graph Sound { a -> b }");
    insta::assert_snapshot!(transcript(
        &project,
        &[
            "cycles main.graph",
            "cycles main.graph -emit json",
            "cycles main.graph -from a",
            "cycles main.graph -from n",
            "cycles main.graph -from z",
            "cycles main.graph -from z -emit json",
            "cycles main.graph -from lone",
            "cycles main.graph -from lome",
            "cycles main.graph -list 5",
            "cycles main.graph -list 0 -emit json",
            "cycles main.graph -cuts",
            "cycles named.graph -cuts",
            "cycles named.graph -cuts -emit json",
            "cycles sound.graph",
            "cycles sound.graph -cuts",
            "cycles main.graph -cuts -list 1",
        ]
    ));
}
