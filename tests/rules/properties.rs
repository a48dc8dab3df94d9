//! Cuts, exceptions and baselines on random graphs, against naive answers.

use std::collections::BTreeSet;

use fastrand::Rng;
use petgraph::graph::DiGraph;
use serde_json::Value;

use crate::check;
use crate::model::{Edges, Kind, NODES, Rule, closure, cuts_of, number, random_edges};
use crate::support::Project;

const KINDS: [Kind; 5] =
    [Kind::Forbid, Kind::Tiers, Kind::Independent, Kind::AcyclicGroups, Kind::Cycles];

fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("GRAPHC_SEEDS").map_or(default, |count| count.parse().unwrap())
}

/// The errors, and the warnings.
fn judge(project: &Project, source: &str, options: &str) -> (Vec<Value>, Vec<Value>) {
    project.write("a.graph", source);
    check(project, &format!("a.graph {options}"))
        .into_iter()
        .partition(|it| it["severity"] == "error")
}

fn nodes_of(error: &Value) -> Vec<usize> {
    error["nodes"].as_array().unwrap().iter().map(number).collect()
}

#[test]
fn a_cut_mends_the_rule_and_no_smaller_one_does() {
    let (project, mut cuts_checked) = (Project::new(), 0);
    for seed in seeds(240) {
        let mut rng = Rng::with_seed(seed);
        let edges = random_edges(&mut rng, 13);
        let rule = Rule::random(KINDS[seed as usize % 5 % 4], &edges, &mut rng);
        let source = rule.source(&edges);
        let (errors, warnings) = judge(&project, &source, "");
        assert_eq!(errors.is_empty(), rule.taking_part(&edges).is_empty(), "{source}");
        let all_cuts: Edges = errors.iter().flat_map(cuts_of).collect();
        assert_eq!(rule.taking_part(&(&edges - &all_cuts)), Edges::new(), "{source}");

        let bare = Rule { exceptions: Edges::new(), sides: rule.sides.clone(), ..rule };
        assert_eq!(
            warnings.len(),
            (&rule.exceptions - &bare.taking_part(&edges)).len(),
            "{source}"
        );
        if rule.kind == Kind::AcyclicGroups {
            continue;
        }
        let offenders: BTreeSet<usize> = errors.iter().flat_map(nodes_of).collect();
        assert_eq!(offenders, rule.breaches(&edges).iter().map(|it| it.0).collect(), "{source}");
        for error in &errors {
            check_cut(&rule, &edges, error, &source);
            cuts_checked += 1;
        }
    }
    assert!(cuts_checked > 100);
}

/// Tries every set of edges that is no larger than the error's cut.
fn check_cut(rule: &Rule, edges: &Edges, error: &Value, source: &str) {
    let (cut, offenders) = (cuts_of(error), nodes_of(error));
    let breaches = |rest: &Edges| {
        let mut found = rule.breaches(rest);
        found.retain(|(dependent, _)| offenders.contains(dependent));
        found
    };
    let fixes = |cut: &Edges| breaches(&(edges - cut)).is_empty();
    assert!(fixes(&cut), "{source}");
    assert!(cut.iter().all(|&edge| !fixes(&(&cut - &Edges::from([edge])))), "{source}");
    let followed = edges - &rule.exceptions;
    let reaches = closure(&followed);
    let [left, right] = &rule.sides;
    let shared = left.iter().filter(|it| rule.kind == Kind::Forbid && right.contains(it));
    let is_on_cycle =
        |&it: &usize| (0..NODES).any(|to| to != it && reaches(it, to) && reaches(to, it));
    if shared.clone().any(is_on_cycle) {
        return;
    }
    let forbidden: Vec<usize> = breaches(edges).iter().map(|it| it.1).collect();
    let forbidden_side = |cut: &Edges| {
        let reaches = closure(&(&followed - cut));
        (0..NODES).filter(|&node| forbidden.iter().any(|&it| reaches(node, it))).count()
    };
    for bits in (0u32..1 << edges.len()).filter(|bits| bits.count_ones() as usize <= cut.len()) {
        let chosen = edges.iter().enumerate().filter(|(index, _)| bits >> index & 1 == 1);
        let other: Edges = chosen.map(|(_, &edge)| edge).collect();
        if fixes(&other) {
            assert_eq!(other.len(), cut.len(), "{source}{other:?}");
            let is_nearest = forbidden_side(&cut) <= forbidden_side(&other);
            assert!(is_nearest || shared.clone().count() > 0, "{source}{other:?}");
        }
    }
}

#[test]
fn a_cut_of_a_larger_graph_is_as_large_as_its_maximum_flow() {
    let project = Project::new();
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        // Short edges make long chains, on which early paths must be rerouted.
        let count = rng.u32(40..400);
        let ends =
            |from: u32, rng: &mut Rng| (from, (from + rng.u32(..16)).saturating_sub(5) % count);
        let edges: BTreeSet<_> = (0..count * 4).map(|_| ends(rng.u32(..count), &mut rng)).collect();
        let side = |node| {
            [("s", 0), ("t", count / 2)].into_iter().find(|it| (it.1..it.1 + 9).contains(&node))
        };
        let name = |node| format!("{}.m{node}", side(node).map_or("x", |it| it.0));
        let source = |edges: &mut dyn Iterator<Item = &(u32, u32)>| {
            let lines = edges.map(|&(from, to)| format!("{} needs {}\n", name(from), name(to)));
            lines.collect::<String>() + "forbid under(s) needs under(t)"
        };
        let (errors, _) = judge(&project, &source(&mut edges.iter()), "-chk_no_acyclic");
        let cut: Edges = errors.iter().flat_map(cuts_of).collect();

        let merged = |node| side(node).map_or(node, |it| it.1);
        let network =
            DiGraph::<(), u32>::from_edges(edges.iter().map(|it| (merged(it.0), merged(it.1), 1)));
        let (flow, _) = petgraph::algo::ford_fulkerson(&network, 0.into(), (count / 2).into());
        assert_eq!(cut.len(), flow as usize, "seed {seed}");
        let mut rest = edges.iter().filter(|it| !cut.contains(&(it.0 as usize, it.1 as usize)));
        assert_eq!(judge(&project, &source(&mut rest), "-chk_no_acyclic").0, [] as [Value; 0]);
    }
}

#[test]
fn after_a_baseline_exactly_the_edits_that_make_a_new_fault_fail() {
    let mut outcomes = [0, 0];
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let edges = random_edges(&mut rng, 12);
        let rule = Rule::random(KINDS[seed as usize % 5], &edges, &mut rng);
        let project = Project::new().with("a.graph", rule.source(&edges));
        project.graphc("baseline a.graph -baseline known").success();
        let known = rule.taking_part(&edges);
        assert_eq!(
            project
                .read("known")
                .lines()
                .filter(|it| !it.starts_with('[') && it.contains(" needs "))
                .count(),
            known.len()
        );
        for _ in 0..4 {
            let (mut edited, added) = (edges.clone(), (rng.usize(..NODES), rng.usize(..NODES)));
            edited.retain(|_| rng.u8(..16) > 0);
            edited.insert(added);
            let (source, now) = (rule.source(&edited), rule.taking_part(&edited));
            let story = format!("{source}{}", project.read("known"));
            let (errors, warnings) = judge(&project, &source, "-baseline known");
            assert_eq!(errors.is_empty(), now.is_subset(&known), "{story}");
            outcomes[usize::from(errors.is_empty())] += 1;

            let labels = |found: &[Value], file: &str| -> Vec<Value> {
                let all = found.iter().flat_map(|it| it["labels"].as_array().unwrap());
                all.filter(|label| label["file"] == file).cloned().collect()
            };
            assert_eq!(labels(&warnings, "known").len(), (&known - &now).len(), "{story}");
            if !errors.is_empty() && !known.is_empty() {
                let line = 1 + edited.iter().position(|&edge| edge == added).unwrap();
                assert!(labels(&errors, "a.graph").iter().any(|it| it["line"] == line), "{story}");
                assert_eq!(errors.len(), 1, "{story}");
                assert!(rule.taking_part(&(&edited - &cuts_of(&errors[0]))).is_subset(&known));
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}

#[test]
fn the_offenders_of_ordered_are_the_nodes_of_unordered_pairs() {
    let project = Project::new();
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let mut edges = random_edges(&mut rng, 40);
        edges.retain(|(from, to)| from < to || rng.u8(..30) == 0);
        let rule = Rule::random(Kind::Cycles, &edges, &mut rng);
        let source = rule.source(&edges) + "assert ordered(under(g))";
        let (errors, _) = judge(&project, &source, "-chk_no_acyclic");
        let reaches = closure(&edges);
        let members = (0..NODES).filter(|&node| rule.groups[node].is_some());
        let is_unordered = |&node: &usize| {
            members.clone().any(|it| it != node && reaches(it, node) == reaches(node, it))
        };
        let found: BTreeSet<usize> = errors.iter().flat_map(nodes_of).collect();
        assert_eq!(found, members.clone().filter(is_unordered).collect(), "{source}");
    }
}
