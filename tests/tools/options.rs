//! An option has its evident effect, or gets a message.

use crate::support::{GRAPHC, Project, run};

#[test]
fn an_option_that_nothing_follows_gets_a_warning_with_a_switch() {
    let project = Project::of("a -> b")
        .with("checks.module", "main.graph -only_check")
        .with("order.txt", "b\na\n");
    for (arguments, expected) in [
        ("build main.graph -prefix x -o x.rs", "format c, so `-prefix` has no effect"),
        ("build main.graph --reach", "format rust or c, so `--reach`"),
        ("build main.graph -no_enum -emit json", "`-no_enum` has no effect"),
        ("build main.graph -debug_source", "`-debug_source` has no effect"),
        ("build main.graph -external Main a.h", "`-external` has no effect"),
        ("build main.graph -reverse -emit pairs", "`-reverse` has no effect"),
        ("convert main.graph -shuffle 1", "`-shuffle` has no effect"),
        ("stats main.graph -pretty", "`-pretty` has no effect"),
        ("query all main.graph -chk_redundant", "`query` runs no checks"),
        ("cycles main.graph -cuts -keep a", "`-keep` has no effect"),
        ("verify order.txt main.graph -only_check", "stops `verify` before it has a result"),
        ("build checks.module -o x.txt", "a command file says `-only_check`"),
        ("check main.graph -o x.txt", "`check` writes nothing"),
        ("fix main.graph -o x.graph", "`fix` edits files in place"),
    ] {
        let outcome = project.graphc(arguments);
        assert!(outcome.stderr.starts_with("warning[usage]"), "{arguments}: {outcome:?}");
        assert!(outcome.failure(0).contains(expected), "{arguments}");
        project.graphc(&format!("{arguments} -deny_warnings")).failure(2);
        let silenced = project.graphc(&format!("{arguments} -deny_warnings -chk_no_usage"));
        assert_eq!(silenced.failure(0), "", "{arguments}");
    }
}

#[test]
fn options_that_serve_some_output_or_another_command_get_none() {
    let project = Project::of("a -> b").with("all.module", "main.graph -prefix x -reach -pretty");
    for arguments in [
        "build main.graph -prefix x -o x.txt -o x.h",
        "build main.graph -reach -o x.h -only_check",
        "build main.graph -O -debug_deterministic",
        "check main.graph -prefix x -reverse",
        "query all main.graph -pretty -emit json -chk_no_acyclic",
        "build all.module",
        "stats all.module",
    ] {
        assert_eq!(project.graphc(&format!("{arguments} -deny_warnings")).failure(0), "");
    }
}

#[test]
fn sathers_usage_is_said_to_have_no_meaning_here() {
    let project = Project::of("a -> b");
    for (line, file) in [
        ("-external Main \"-lfoo\" x.o", "a.module"),
        ("-external Main a.h lib/x.a", "a.graph"),
        ("-external Main libx.so.1", "a.graph"),
        ("-V1.0", "a.module"),
        ("-chk_psather", "a.module"),
        ("-chk_no_psather all", "a.graph"),
    ] {
        project.write(file, line);
        let error = project.graphc(&format!("build main.graph {file} -emit c")).failure(1);
        assert!(error.contains("Sather") && error.contains("has no meaning here"), "{error}");
    }
    assert!(project.graphc("-V1.0 main.graph").failure(2).contains("Sather"));
}

#[test]
fn diff_follows_an_import_option_after_its_last_file() {
    let project =
        Project::of("a -> b").with("d.dot", "digraph { b -> a }").with("x.graph", "node x");
    let changes = project.graphc("diff main.graph d.dot x.graph -arrows needs").stdout;
    assert!(!changes.contains("->"), "{changes}");
}

#[test]
fn a_dash_as_the_depfile_is_standard_output() {
    let project = Project::of("a -> b");
    assert!(project.graphc("build main.graph -o x.txt -depfile -").success().starts_with("x.txt:"));
    assert!(!project.path("-").exists());
}

#[test]
fn hints_that_a_build_has_yet_to_write_stop_no_other_command() {
    let project = Project::of("a -> b").with("graphc.module", "main.graph -hints o.txt -o o.txt");
    project.graphc("check").success();
    assert_eq!(project.graphc("query all").success(), "a\nb\n");
}

#[test]
fn messages_show_a_path_without_a_needless_detour() {
    let project = Project::new()
        .with("boards/a.graph", "-com ../drivers/a.graph\n-com ../drivers/gone.graph")
        .with("drivers/a.graph", "a ->");
    let errors = project.graphc("check boards/a.graph -message_format short").failure(2);
    assert!(errors.contains("cannot read `drivers/gone.graph`"), "{errors}");
    assert!(errors.lines().any(|line| line.starts_with("drivers/a.graph:1:")), "{errors}");
}

#[cfg(unix)]
#[test]
fn a_way_back_from_a_link_is_no_detour() {
    let project = Project::of("node near").with("far/main.graph", "node far").with("far/in/x", "");
    std::os::unix::fs::symlink("far/in", project.path("link")).unwrap();
    assert_eq!(project.graphc("build link/../main.graph").success(), "far\n");
}

#[test]
fn a_large_source_is_compiled_where_no_thread_can_be_started() {
    let source: String = (0..20_000).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    assert!(source.len() > 256 << 10);
    let project = Project::of(&source);
    let mut command = project.command(GRAPHC);
    // No system has room for a stack of this size.
    command.args(["build", "main.graph"]).env("RUST_MIN_STACK", (usize::MAX / 2).to_string());
    assert_eq!(run(&mut command, b"").success(), project.graphc("build main.graph").success());
}
