//! The text of depfiles. `tools` gives them to the programs that read them.

use crate::support::Project;

#[test]
fn every_file_read_is_listed_once_and_nothing_else() {
    let project =
        Project::of("-com parts/a.graph\n-com ./parts/../parts/a.graph\nuse Init; use Radio")
            .with("p.module", "main.graph -has radio.graph Radio -has idle.graph Idle")
            .with("parts/a.graph", "a -> b")
            .with("radio.graph", "graph Radio { node radio }")
            .with("idle.graph", "graph Idle {}")
            .with("hints.txt", "b\n");
    let arguments = "build p.module - -hints hints.txt -o x.c -o - -o x.json -depfile x.d";
    project.graphc_with(&arguments.split(' ').collect::<Vec<_>>(), b"b -> c").success();
    insta::assert_snapshot!(project.read("x.d"), @r"
    x.c x.h x.json: \
      p.module \
      main.graph \
      parts/a.graph \
      radio.graph \
      hints.txt

    p.module:

    main.graph:

    parts/a.graph:

    radio.graph:

    hints.txt:
    ");
}

#[test]
fn an_order_does_not_depend_on_itself_as_its_hints() {
    let project = Project::of("a -> b").with("order.txt", "a\nb\n");
    project.graphc("build main.graph -hints order.txt -o ./order.txt -depfile x.d").success();
    assert_eq!(project.read("x.d"), "./order.txt: \\\n  main.graph\n\nmain.graph:\n");
}

#[test]
fn a_depfile_needs_an_output_file_and_a_place_of_its_own() {
    for (arguments, expected) in [
        ("-depfile x.d", "`-depfile` needs an output file"),
        ("-o /dev/stdout -depfile x.d", "`-depfile` needs an output file"),
        ("-o x.txt -depfile no/x.d", "cannot write `no/x.d`"),
        ("-o x.txt -depfile x.txt", "two outputs"),
        ("-o x.txt -depfile main.graph", "one of the inputs"),
    ] {
        let project = Project::of("a -> b");
        let error = project.graphc(&format!("build main.graph {arguments}")).failure(2);
        assert!(error.contains(expected), "{error}");
        assert_eq!(std::fs::read_dir(project.root()).unwrap().count(), 1);
    }
}

#[test]
fn a_failed_build_keeps_the_old_depfile_and_reports_only_its_own_error() {
    for arguments in ["-o x.txt", "-chk_no -o x.strata"] {
        let project = Project::of("use Datalog; a negates a").with("x.d", "old");
        let outcome = project
            .graphc(&format!("build main.graph {arguments} -depfile x.d -message_format json"));
        assert_eq!((outcome.status, outcome.diagnostics().len()), (1, 1), "{outcome:?}");
        assert_eq!(project.read("x.d"), "old");
    }
}

#[cfg(unix)]
mod unix {
    use super::*;

    #[test]
    fn special_characters_are_escaped() {
        for (name, escaped) in [
            ("my drivers/a#1.graph", r"my\ drivers/a\#1.graph"),
            ("$x: é.graph", r"$$x\:\ é.graph"),
            (r"a\b\ c.graph", r"a\b\\\ c.graph"),
        ] {
            let project = Project::new().with(name, "a -> b");
            project
                .graphc_with(&["build", name, "-o", "o #.txt", "-depfile", "x.d"], b"")
                .success();
            assert_eq!(
                project.read("x.d"),
                format!("o\\ \\#.txt: \\\n  {escaped}\n\n{escaped}:\n")
            );
        }
    }

    #[test]
    fn brackets_are_escaped_only_where_make_would_match_another_file() {
        let project = Project::new().with("v[2]/x.graph", "a -> b").with("v10/x.graph", "");
        let input = || {
            project.graphc("build v[2]/x.graph -o x.txt -depfile x.d").success();
            project.read("x.d").lines().last().unwrap().to_owned()
        };
        assert_eq!(input(), "v[2]/x.graph:");
        project.write("v2/x.graph", "");
        assert_eq!(input(), r"v\[2]/x.graph:");
    }

    #[test]
    fn a_path_that_would_be_misread_is_refused() {
        let inputs = ["a\nb", "a\tb", "a;b", "a=b", "a|b", "~", "a ", "a&", "a(b)", "a:", "a\\"];
        let cases = inputs.map(|input| (input, "x.txt")).into_iter().chain([("a", "%.txt")]);
        for (input, output) in cases {
            let project = Project::new().with(input, "a -> b");
            let arguments = ["build", "-format", "graph", input, "-o", output, "-depfile", "x.d"];
            let error = project.graphc_with(&arguments, b"").failure(1);
            assert!(error.contains("a depfile cannot name"), "{input:?}: {error}");
            assert!(!project.path(output).exists());
        }
    }

    #[test]
    fn a_pipe_is_no_prerequisite() {
        let project = Project::of("a -> b");
        let script = "cat main.graph | graphc build -format graph /dev/stdin -o x.txt -depfile x.d";
        project.shell(script).success();
        assert_eq!(project.read("x.d"), "x.txt:\n");
    }
}
