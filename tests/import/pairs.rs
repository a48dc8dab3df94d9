use crate::support::Project;
use crate::{assert_refused, assert_warned, cycle_lines, read};

#[test]
fn pairs_run_across_lines_and_a_word_twice_only_declares() {
    assert_eq!(read("a.pairs", "p\nq r r\n"), "p q r | p>q");
    assert_eq!(read("a.pairs", "\u{FEFF}a b\n\u{FEFF}b c\n"), "a b c | a>b b>c");
    assert_eq!(read("a.TSORT", " a a\r\n"), "a |");
    assert_eq!(read("a.pairs", "e\u{301} é"), "é |");
}

#[test]
fn a_word_left_over_is_shown() {
    assert_refused("a.pairs", "a b c", "1:5", "odd number");
    assert_refused("a.pairs", "a b\nmy lib c\nd e\n", "3:3", "3 words");
}

#[test]
fn an_arrow_is_not_silently_a_name() {
    for arrow in ["->", "<-", "=>", "-->", ">", "→"] {
        assert_warned("a.pairs", format!("a {arrow} b\nb {arrow} c\n"), "1:3", "arrow");
    }
    assert_warned("a.pairs", "x y\na->b\nb->c\n", "2:1", "arrow");
    assert_eq!(read("a.pairs", "Vec<T> operator->"), "Vec<T> operator-> | Vec<T>>operator->");
    let outcome = Project::new().with("a.pairs", "a -> b\nb -> c\n").graphc("tsort a.pairs");
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("a\n->\nb\nc\n", ""));
}

#[test]
fn arrows_needs_turns_the_edges_but_not_the_ranks() {
    assert_eq!(read("-arrows needs a.pairs", "a b\nc d\n"), "a b c d | b>a d>c");
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    assert_eq!(cycle_lines("a.pairs", "a m\nm n\nn z\nn m\n"), [2, 4]);
}

#[test]
fn the_output_declares_only_the_nodes_that_need_it() {
    let project = Project::of("a -> b -> c; node lone; d -> a");
    assert_eq!(
        project.graphc("build main.graph -emit pairs").success(),
        "a b\nb c\nlone lone\nd a\n"
    );
}

#[test]
fn the_output_refuses_what_it_cannot_hold() {
    for (source, words) in [("a -> a", "from `a` to itself"), ("\"a b\" -> c", "white space")] {
        let project = Project::of(source);
        let error = project.graphc("convert main.graph -o out.pairs").failure(1);
        assert!(error.contains(words) && error.contains("main.graph:1:1"), "{error}");
        assert!(!project.path("out.pairs").exists());
    }
}
