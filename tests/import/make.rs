use crate::{assert_refused, cycle_lines, read};

#[test]
fn rules_continue_and_share_targets() {
    let text = "# made by cc\na.o a.d: a.c \\\r\n  a.h | gen # why\n\na.h:\n.PHONY: gen\nb.o::b.c";
    assert_eq!(
        read("a.d", text),
        "a.o a.d a.c a.h gen b.o b.c | a.c>a.o a.c>a.d a.h>a.o a.h>a.d gen>a.o gen>a.d b.c>b.o"
    );
}

#[test]
fn escapes_are_replaced_and_windows_paths_are_not() {
    assert_eq!(read("a.dep", r"my\ dir/a\#1$$.o:"), "my dir/a#1$.o |");
    assert_eq!(read("a.d", r"C:\out\a.o: D:/a.c"), r"C:\out\a.o D:/a.c | D:/a.c>C:\out\a.o");
    assert_eq!(read("a.d", r"a\:b c\\\ d \\host\e:"), r"a:b c\ d \\host\e |");
}

#[test]
fn what_only_make_could_read_is_refused() {
    for (text, place, words) in [
        ("a: b\n  c\n", "2:3", "not a rule"),
        ("a: b\n\techo made: a\n", "2:2", "a recipe"),
        ("CC := gcc\n", "1:1", "not a rule"),
        ("a: $(SOURCES)\n", "1:4", "only Make"),
        (": b\n", "1:1", "no target"),
        ("a: b \\\nc: d\n", "2:1", "second colon"),
    ] {
        assert_refused("a.d", text, place, words);
    }
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    assert_eq!(cycle_lines("a.d", "a: x \\\n b \\\n y\nb: a\n"), [2, 4]);
}
