//! What a build script prints for Cargo. The script is this test program, run again in a project.

use std::env;
use std::process::Command;

use crate::support::{Outcome, Project, run};

const ARGUMENTS: &str = "GRAPHC_TEST_SCRIPT";

/// In the child process, acts as the build script and exits. In the test, gives the child's command.
fn script(arguments: &str) -> impl Fn(&Project) -> Command {
    if let Ok(arguments) = env::var(ARGUMENTS) {
        println!();
        let result = graphc::Build::new().args(arguments.split_whitespace()).run();
        std::process::exit(result.map_err(|error| eprintln!("{error}")).map_or(1, |()| 0));
    }
    let test = std::thread::current().name().unwrap().to_owned();
    move |project| {
        let mut command = project.command(env::current_exe().unwrap());
        command.args(["--exact", &test, "--nocapture"]).env(ARGUMENTS, arguments);
        command.env("OUT_DIR", project.path("out")).env("CARGO_MANIFEST_DIR", project.root());
        command
    }
}

/// The values of the lines with this key.
fn said<'a>(outcome: &'a Outcome, key: &str) -> Vec<&'a str> {
    let prefix = format!("cargo:{key}=");
    outcome.stdout.lines().filter_map(|line| line.strip_prefix(&prefix)).collect()
}

#[test]
fn every_file_and_variable_read_is_named_once() {
    let script = script("-hints hints.txt");
    let project =
        Project::of("use Init; use Radio\n-com $(BOARD)/pins.graph\n-com $(BOARD)/pins.graph")
            .with(
                "graphc.module",
                "main.graph -has radio.graph Radio -has idle.graph Idle -has gone.graph Gone",
            )
            .with("radio.graph", "graph Radio { node radio }")
            .with("idle.graph", "graph Idle {}")
            .with("my board/pins.graph", "a -> b")
            .with("site.module", "-chk_duplicate")
            .with("hints.txt", "a\n");
    let outcome =
        run(script(&project).env("BOARD", "my board").env("GRAPHC_LIBRARY", "site.module"), b"");
    assert_eq!(
        said(&outcome, "rerun-if-changed"),
        [
            "graphc.module",
            "hints.txt",
            "main.graph",
            "my board/pins.graph",
            "radio.graph",
            "site.module"
        ]
    );
    assert_eq!(said(&outcome, "rerun-if-env-changed"), ["GRAPHC_LIBRARY", "BOARD"]);
    assert!(said(&outcome, "warning").is_empty());
    outcome.success();
    assert!(project.read("out/graphc.rs").contains("Radio"));
}

#[test]
fn a_failure_names_what_was_missing_too() {
    let script = script("main.graph");
    let project = Project::of("-com gone.graph\n-com $(GRAPHC_TEST_UNSET)\n-com bad.graph")
        .with("bad.graph", b"\xFF\xFE\0\0");
    let outcome = run(&mut script(&project), b"");
    assert_eq!(said(&outcome, "rerun-if-changed"), ["bad.graph", "main.graph", "gone.graph"]);
    assert_eq!(said(&outcome, "rerun-if-env-changed"), ["GRAPHC_LIBRARY", "GRAPHC_TEST_UNSET"]);
    assert!(outcome.failure(1).contains("cannot read `gone.graph`"));
}

#[test]
fn each_line_of_a_warning_goes_to_cargo() {
    let script = script("main.graph");
    let project = Project::of("use Init\na requires b\nb wants a");
    let outcome = run(&mut script(&project), b"");
    let printed = project.graphc("check main.graph").stderr;
    assert!(printed.starts_with("warning[weak]"), "{printed}");
    assert_eq!(said(&outcome, "warning"), printed.trim_end().lines().collect::<Vec<_>>());
}

#[cfg(unix)]
#[test]
fn a_path_that_fits_no_line_is_watched_through_its_folder() {
    let script = script("main.graph");
    let name = "parts/a\ncargo:warning=b.graph";
    let project = Project::of("-com $(PART)").with(name, "a -> b");
    let outcome = run(script(&project).env("PART", name), b"");
    assert_eq!(said(&outcome, "rerun-if-changed"), ["main.graph", "parts"]);
    assert!(said(&outcome, "warning").is_empty());
}

#[test]
fn paths_are_absolute_once_the_script_has_left_the_package() {
    let script = script("main.graph");
    let project = Project::new().with("graphs/main.graph", "a -> b");
    let outcome = run(script(&project).current_dir(project.path("graphs")), b"");
    let expected = project.path("graphs/main.graph").canonicalize().unwrap();
    assert_eq!(said(&outcome, "rerun-if-changed"), [expected.to_str().unwrap()]);
}

#[test]
fn outside_a_build_script_the_error_says_what_to_do() {
    let script = script("main.graph");
    let error = run(script(&Project::of("a -> b")).env_remove("OUT_DIR"), b"").failure(1);
    assert!(error.contains("`OUT_DIR` is not set") && error.contains("Build::out_dir"), "{error}");
}

#[test]
fn a_source_that_the_script_wrote_is_not_watched() {
    let script = script("out/x.graph");
    let project = Project::of("a -> b").with("out/x.graph", "-com ../main.graph");
    let outcome = run(&mut script(&project), b"");
    assert_eq!(said(&outcome, "rerun-if-changed"), ["main.graph"]);

    // With nothing named, Cargo watches the whole package.
    project.write("out/x.graph", "a -> b");
    assert!(!run(&mut script(&project), b"").success().contains("cargo:"));
}

#[test]
fn an_order_in_the_output_folder_is_its_own_hints() {
    let script = script("main.graph -hints order.txt -o order.txt");
    let project = Project::of("node a, b");
    run(&mut script(&project), b"").success();
    project.write("main.graph", "node c, b, a");
    let outcome = run(&mut script(&project), b"");
    assert_eq!(project.read("out/order.txt"), "a\nb\nc\n");
    assert_eq!(said(&outcome, "rerun-if-changed"), ["main.graph"]);

    project.write("order.txt", "b\nc\na\n");
    run(&mut script(&project), b"").success();
    assert_eq!(project.read("out/order.txt"), "b\nc\na\n");
}

#[test]
fn the_folders_of_a_glob_are_watched_and_it_names_no_output() {
    let script = script("parts/*.graph");
    let project = Project::new().with("parts/a.graph", "a -> b");
    let outcome = run(&mut script(&project), b"");
    assert_eq!(said(&outcome, "rerun-if-changed"), ["parts", "parts/a.graph"]);
    assert!(project.path("out/graphc.rs").exists());
}
