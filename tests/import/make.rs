use crate::support::Project;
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

#[test]
fn one_file_is_one_node_however_its_path_is_spelled() {
    assert_eq!(
        read("a.d", "c.o: core/../ui/w.h\nv.o: ui/w.h"),
        "c.o ui/w.h v.o | ui/w.h>c.o ui/w.h>v.o"
    );
    assert_eq!(cycle_lines("a.d", "./a: b\nb: a\n"), [1, 2]);
    assert_eq!(
        read("a.d", r"../x/../../y a//b/. /./usr/z c\..\d.h C:/../e f/.. g/:"),
        r"../../y a/b /usr/z d.h C:/../e . g/ |"
    );
}

#[test]
fn a_rule_may_use_either_spelling_of_a_path() {
    for header in [r#""ui/w.h""#, r#""core/../ui/w.h""#, r#"(.name == "core/../ui/w.h")"#] {
        let project = Project::of(&format!("forbid v.o needs {header}"))
            .with("a.d", "c.o: core/../ui/w.h\nv.o: ui/w.h");
        for files in ["a.d main.graph", "main.graph a.d"] {
            let error = project.graphc(&format!("check {files}")).failure(1);
            assert!(error.contains("`v.o` must not depend on `ui/w.h`"), "{error}");
        }
    }
    let project =
        Project::of("kind K { path: string }; node x: K { path = \"./b\" }").with("a.d", "a: ./b");
    let graph = project.graphc("convert main.graph a.d -emit json").json();
    assert_eq!(graph["nodes"][0]["fields"]["path"], "./b");
    assert_eq!(project.shell(r#"graphc query 'rdeps("./b")' a.d"#).success(), "b\na\n");
}

#[test]
fn lines_read_as_gnu_make_reads_them() {
    for (text, graph) in [
        ("a: X=1\na: export Y += 2 \\\n 3\n", "a |"),
        ("a: b X=1\n", "a b X=1 | b>a X=1>a"),
        ("a: arch=arm/b.c\n", "a arch=arm/b.c | arch=arm/b.c>a"),
        ("a: b|c\n", "a b c | b>a c>a"),
        ("a: b\\|c ;\n", "a b|c | b|c>a"),
        ("a: b # and \\\nc: d\n", "a b | b>a"),
        ("a: # \\\\\nc:\n", "a c |"),
        (".POSIX:\n.SILENT a: b .WAIT\n", "a b | b>a"),
    ] {
        assert_eq!(read("a.d", text), graph, "{text:?}");
    }
    assert_refused("a.d", "a: b; echo hi\n", "1:5", "recipe");
    assert_refused("a.d", "PATH=/bin:/sbin\n", "1:1", "not a rule");
    assert_refused("a.d", "%.o: %.c\n", "1:1", "only Make");
    assert_refused("a.d", "a: src/*.c\n", "1:4", "only Make");
}

#[test]
fn the_modules_of_gxx_are_read() {
    let text = "m.o m.gcm: m:part.c++m\nm:part.c++m: part.gcm\n.PHONY: m:part.c++m\nm.gcm:| m.o\nCXX_IMPORTS += m:part.c++m\n";
    assert_eq!(
        read("a.d", text),
        "m.o m.gcm m:part.c++m part.gcm | m.o>m.gcm m:part.c++m>m.o m:part.c++m>m.gcm part.gcm>m:part.c++m"
    );
}
