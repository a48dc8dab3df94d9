//! Spellings, help, and how diagnostics are shown.

use crate::support::{GRAPHC, Project, run};
use crate::{built, diagnostics};

#[test]
fn options_have_two_spellings() {
    for options in [
        "-emit layers -chk_no_acyclic",
        "--emit=layers --chk-no-acyclic",
        "--emit layers --chk_no_acyclic=Main --output -",
    ] {
        assert_eq!(built("a -> b -> a", options), "a b");
    }
    let project = Project::new().with("-odd.graph", "node a");
    assert_eq!(project.graphc("build -- -odd.graph").success(), "a\n");
}

#[test]
fn an_import_option_is_refused_only_where_it_misses_its_file() {
    let project = Project::of("node z").with("d.dot", "digraph { a -> b }");
    for arguments in [
        "build -arrows needs d.dot main.graph",
        "build -arrows needs d.dot -arrows before",
        "build -format dot d.dot -format graph main.graph",
        "query all -arrows needs d.dot",
        "diff d.dot d.dot -arrows needs",
    ] {
        assert_eq!(project.graphc(arguments).stderr, "", "{arguments}");
    }
    for arguments in ["build d.dot -arrows needs", "query all d.dot -dot_labels main.graph"] {
        assert!(project.graphc(arguments).failure(2).contains("put it before `d.dot`"));
    }
}

#[test]
fn emit_never_puts_another_format_into_the_output_of_a_command_file() {
    let project = Project::of("a -> b").with("graphc.module", "main.graph -o order.txt");
    project.graphc("build -emit pairs").failure(2);
    assert!(!project.path("order.txt").exists());
    assert_eq!(project.graphc("build -emit pairs -o -").success(), "a b\n");
    assert_eq!(project.read("order.txt"), "a\nb\n");

    project.write("graphc.module", "main.graph -o result");
    project.graphc("build -emit pairs").success();
    assert_eq!(project.read("result"), "a b\n");
}

#[test]
fn a_dash_is_standard_input() {
    assert_eq!(Project::new().graphc_with(&["build", "-"], b"b needs a").success(), "a\nb\n");
}

#[test]
fn help_version_completions_and_the_man_page_come_from_one_table() {
    let project = Project::new();
    for command in [
        "build --help",
        "check -h",
        "help query",
        "completions bash",
        "completions zsh",
        "completions fish",
        "man",
    ] {
        let text = project.graphc(command).success().replace('\\', "");
        assert!(
            ["only-reachable", "chk-no-redundant", "message-format"]
                .iter()
                .all(|option| text.contains(option)),
            "{command}"
        );
    }
    assert!(project.graphc("cycles --help").success().contains("--cuts"));
    assert!(!project.graphc("build --help").success().contains("--cuts"));
    for command in ["-V", "--version", "-version", "build -V"] {
        assert_eq!(
            project.graphc(command).success(),
            format!("graphc {}\n", env!("CARGO_PKG_VERSION"))
        );
    }
    assert!(project.graphc("").failure(2).contains("Usage"));
    assert!(project.graphc("biuld").failure(2).contains("'build'"));
}

#[test]
fn the_man_page_gives_each_command_with_its_operands() {
    let page = Project::new().graphc("man").success().replace('\\', "");
    for usage in ["graphc why [OPTIONS] <A> <B> [FILES]...", "graphc explain [CODE]"] {
        assert!(page.contains(usage), "{page}");
    }
    assert!(!page.contains("graphc-build(1)"));
}

#[cfg(target_os = "linux")]
#[test]
fn help_that_cannot_be_written_is_an_error() {
    for option in ["--help", "-V"] {
        let errors = Project::new().shell(&format!("graphc {option} > /dev/full")).failure(2);
        assert!(errors.contains("cannot write to standard output"));
    }
}

#[test]
fn people_see_twenty_errors_and_programs_all() {
    let source: String = (0..25).map(|node| format!("n{node} -> n{node}\n")).collect();
    let shown = |options: &str| {
        Project::of(&source).graphc(&format!("check main.graph {options}")).failure(1)
    };
    assert_eq!(
        ["", "-max_errors 2", "-max_errors 0"]
            .map(|options| shown(options).matches("error[").count()),
        [20, 2, 25]
    );
    assert!(shown("").contains("5 more errors"));
    assert_eq!(diagnostics(&source, "-max_errors 2").len(), 25);
}

#[test]
fn denied_warnings_fail_the_build() {
    let project = Project::of("kind K {}; K -> a");
    assert_eq!(project.graphc("build main.graph").success(), "a\n");
    let outcome = project.graphc("build main.graph -deny_warnings");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (1, ""));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let project = Project::of("a -> a");
    let is_coloured = |options: &str| {
        project.graphc(&format!("check main.graph {options}")).stderr.contains('\x1b')
    };
    assert_eq!(["", "-color never", "-color always"].map(is_coloured), [false, false, true]);
}

#[test]
#[ignore = "needs script, for a terminal"]
fn a_terminal_gets_colour_and_progress() {
    let project = Project::of("a -> a");
    let on_terminal = |command: &str| {
        run(
            project
                .command("script")
                .args(["-qec", command, "/dev/null"])
                .env("TERM", "xterm")
                .env_remove("NO_COLOR"),
            b"",
        )
        .stdout
    };
    assert!(on_terminal("graphc check main.graph").contains('\x1b'));
    assert!(!on_terminal("NO_COLOR=1 graphc check main.graph").contains('\x1b'));
    let slow = "(sleep 2; echo 'a -> b') | graphc check -";
    assert!(on_terminal(slow).contains("graphc: read and parse"));
    assert_eq!(project.shell(slow).stderr, "");

    let typed =
        "(sleep 2; printf 'a -> b\\n\\004') | TERM=xterm script -qec 'graphc build -' /dev/null";
    assert!(!project.shell(typed).success().contains("read and parse"));
    project.write("loop.pairs", "a \x1b[2J \x1b[2J a");
    let complaint = on_terminal("graphc tsort loop.pairs > /dev/null");
    assert!(complaint.contains("loop") && !complaint.contains('\x1b'), "{complaint}");
}

#[test]
fn verbose_names_stages_and_prolix_everything() {
    let project = Project::of("a -> b");
    let verbose = project.graphc("build main.graph -verbose").stderr;
    assert!(
        verbose.contains("resolve") && verbose.contains(" ms") && !verbose.contains("main.graph")
    );
    let prolix = project.graphc("build main.graph -prolix -chk_no_weak").stderr;
    for line in [
        "read main.graph (6 bytes)",
        "option -chk_no_weak",
        "checks of Main: acyclic stratified tiers assert signature dangling empty ",
    ] {
        assert!(prolix.contains(line), "{prolix}");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let project = Project::of(
        "-- \x1b[2J\u{202e}\nnode b\n\"\x1b[2J\u{202e}\" -> b -> \"\x1b[2J\u{202e}\" -- \x07\u{9b}\nassert empty(b) \"\\u{1b}\"",
    );
    for options in [
        "",
        "-message_format short",
        "-message_format json",
        "-message_format sarif",
        "-chk_no",
        "-chk_no -emit json",
        "-chk_no -emit graph",
    ] {
        let outcome = run(
            project.command(GRAPHC).args(["build", "main.graph"]).args(options.split_whitespace()),
            b"",
        );
        let printed = outcome.stdout + &outcome.stderr;
        assert!(
            !printed.is_empty() && !printed.contains(['\x1b', '\u{202e}', '\x07', '\u{9b}']),
            "{options}"
        );
    }
}
