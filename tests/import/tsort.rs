use std::collections::HashMap;
use std::fs;

use fastrand::Rng;
use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

use crate::support::{GRAPHC, Outcome, Project};

fn tsort(arguments: &[&str], input: &str) -> Outcome {
    Project::new().graphc_with(&[&["tsort"], arguments].concat(), input.as_bytes())
}

#[test]
fn pairs_are_words_between_blanks_and_line_ends() {
    assert_eq!(tsort(&[], "b\n c\ta b\n\nz z").success(), "a\nb\nc\nz\n");
    assert_eq!(tsort(&["-"], "").success(), "");
    assert_eq!(tsort(&["--"], "a b\r\n").success(), "a\nb\r\n");
}

#[test]
fn names_are_bytes() {
    for names in [&b"\xFF\xFE\ncaf\xE9\n"[..], "é\ne\u{301}\n".as_bytes(), b"\xC3\xA9\0x\n\xE9\n"]
    {
        let project = Project::new().with("in", names);
        project.shell("graphc tsort in > out").success();
        assert_eq!(fs::read(project.path("out")).unwrap(), names);
    }
}

#[test]
fn errors_are_those_of_gnu() {
    let odd = tsort(&[], "a b c");
    assert_eq!(odd.stdout, "");
    assert_eq!(odd.failure(1), "tsort: -: input contains an odd number of tokens\n");
    assert_eq!(tsort(&["absent"], "").failure(1), "tsort: absent: No such file or directory\n");
    assert!(tsort(&["a", "b"], "").failure(1).contains("'b'"));
}

#[test]
fn each_cycle_group_is_reported_and_the_order_is_still_full() {
    let outcome = tsort(&[], "a m m n n z n m x y y x");
    assert_eq!(outcome.stdout, "a\nm\nn\nz\nx\ny\n");
    assert_eq!(
        outcome.failure(1),
        "tsort: -: input contains a loop:\ntsort: m\ntsort: n\n\
         tsort: -: input contains a loop:\ntsort: x\ntsort: y\n"
    );
}

#[test]
fn w_counts_the_cycles() {
    let rings =
        |count| (0..count).map(|it| format!("a{it} b{it} b{it} a{it}\n")).collect::<String>();
    for (count, status) in [(0, 0), (3, 3), (256, 124)] {
        assert_eq!(tsort(&["-w"], &rings(count)).status, status);
    }
    assert_eq!(tsort(&["-ww"], &rings(2)).status, 2);
    assert_eq!(tsort(&["-w"], "odd").status, 125);
    for wrong in [&["-w", "-x"][..], &["-x", "-w"], &["-xw"], &["-w", "a", "b"]] {
        assert_eq!(tsort(wrong, "").status, 125);
    }
    assert_eq!(tsort(&["-x", "--", "-w"], "").status, 1);
}

#[test]
fn q_accepts_cycles_quietly_as_bsd_does() {
    let quiet = tsort(&["-q"], "a b b a");
    assert_eq!((quiet.status, &*quiet.stdout, &*quiet.stderr), (0, "a\nb\n", ""));
    assert_eq!(tsort(&["-qw"], "a b b a").failure(1), "");
    assert!(tsort(&["-q"], "odd").failure(1).contains("odd number"));
}

#[test]
fn the_order_breaks_only_edges_on_cycles_and_each_loop_is_real() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let pairs: Vec<(u8, u8)> =
            (0..seed / 2).map(|_| (random.u8(..16), random.u8(..16))).collect();
        let graph: DiGraphMap<u8, ()> = pairs.iter().collect();
        let groups = tarjan_scc(&graph);
        let group_of = |node| groups.iter().position(|group| group.contains(&node));

        let outcome =
            tsort(&["-w"], &pairs.iter().map(|(a, b)| format!("{a} {b}\n")).collect::<String>());
        let positions: HashMap<u8, usize> =
            outcome.stdout.lines().map(|line| line.parse().unwrap()).zip(0..).collect();
        assert_eq!(outcome.stdout.lines().count(), graph.node_count());
        assert!(
            pairs.iter().all(|&(a, b)| positions[&a] < positions[&b] || group_of(a) == group_of(b))
        );
        assert_eq!(outcome.status as usize, groups.iter().filter(|group| group.len() > 1).count());
        for report in outcome.stderr.split("tsort: -: input contains a loop:\n").skip(1) {
            let cycle: Vec<u8> =
                report.lines().map(|line| line["tsort: ".len()..].parse().unwrap()).collect();
            assert!(
                cycle
                    .iter()
                    .zip(cycle.iter().cycle().skip(1))
                    .all(|(&a, &b)| graph.contains_edge(a, b))
            );
        }
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let chain: String = (0..50_000).map(|index| format!("n{index} n{}\n", index + 1)).collect();
    let outcome = Project::new().with("in", chain).shell("graphc tsort in | head -n 1");
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("n0\n", ""));
}

#[test]
#[cfg(unix)]
fn the_program_is_tsort_under_that_name() {
    let project = Project::new();
    std::os::unix::fs::symlink(GRAPHC, project.path("tsort")).unwrap();
    assert_eq!(project.shell("echo b c a b | ./tsort").success(), "a\nb\nc\n");
    assert!(project.shell("./tsort --version").success().contains(env!("CARGO_PKG_VERSION")));
}
