use crate::sample::{Sample, items, node, pairs, seeds};
use crate::support::Project;
use crate::{BOOT, ask, transcript};

#[test]
fn chains_are_real_shortest_and_cited_at_their_lines() {
    for mut random in seeds(200) {
        let sample = Sample::any(&mut random);
        let source = sample.source();
        let [a, b] = [(); 2].map(|()| random.usize(..sample.nodes.len()));
        let (status, answer) = ask(&Project::of(&source), &format!("why n{a} n{b} main.graph"));

        let mut expected = vec![(b, a), (a, b)];
        expected.dedup();
        expected.retain(|&(from, to)| sample.reaches(from, to));
        assert_eq!(status, i32::from(expected.is_empty()), "{source}");
        assert_eq!(items(&answer["chains"]).len(), expected.len(), "{source}");
        for (chain, (from, to)) in items(&answer["chains"]).iter().zip(expected) {
            assert_eq!((node(&chain["dependency"]), node(&chain["dependent"])), (from, to));
            let steps = pairs(&chain["edges"]);
            assert_eq!(Some(steps.len()), sample.distance(from, to), "{source}");
            let mut reached = from;
            for (step, edge) in steps.into_iter().zip(items(&chain["edges"])) {
                let line = edge["source"]["line"].as_u64().unwrap() as usize;
                let written = source.lines().nth(line - 1).unwrap();
                assert_eq!(written, format!("n{reached} -> n{}", step.1));
                assert_eq!(edge["source"]["text"], written);
                reached = step.1;
            }
            assert_eq!(reached, to);
        }
    }
}

#[test]
fn as_people_see_it() {
    let project = Project::of(BOOT)
        .with("ring.graph", "a -> b -> c\nc -> a\nb needs b\n")
        .with("needs.graph", "app needs \"c++\"\n\"c++\" needs\n  libm,\n  libc\n")
        .with("copy.graph", "graph Uart { pins -> port }\ngraph Board {\n  clock -> gpio\n  use Uart as tty { pins = gpio }\n}\n");
    insta::assert_snapshot!(transcript(
        &project,
        &[
            "why display clock main.graph",
            "why clock spi main.graph",
            "why display uart main.graph",
            "why uart spi main.graph",
            "why uart spi main.graph -reverse",
            "why uart uart main.graph",
            "why spi clock main.graph -keep 'all - gpio'",
            "why spi clock main.graph -keep 'all - gpio' -emit json",
            "why a c ring.graph",
            "why a a ring.graph",
            "why b b ring.graph",
            "why app libc needs.graph",
            "why app '\"c++\"' needs.graph",
            "why tty.port clock copy.graph",
            "why dispaly clock main.graph",
            "why clock Driver main.graph",
        ]
    ));
}

#[test]
fn a_long_line_is_not_quoted_once_for_each_edge() {
    let names: Vec<String> = (0..2000).map(|node| format!("é{node}")).collect();
    let text = Project::of(&names.join(" -> ")).graphc("why é0 é1999 main.graph").success();
    assert_eq!(text.lines().count(), 2000);
    assert_eq!(text.lines().last(), Some("  é1998 -> é1999   main.graph:1: é1998 -> é1999"));
}

#[test]
fn source_text_cannot_disturb_the_terminal() {
    let text = Project::of("a -> b -- \u{1b}[2J").graphc("why a b main.graph").success();
    assert!(text.ends_with("a -> b -- \u{FFFD}[2J\n"), "{text}");
}
