//! `Build::run`: which files it writes, and what its errors say.

use std::fs;

use graphc::Build;

use crate::support::Project;

/// Builds `main.graph` into `out`.
fn build(project: &Project) -> Build {
    let mut build = Build::new();
    build.file(project.path("main.graph")).out_dir(project.path("out")).tell_cargo(false);
    build
}

fn written(project: &Project) -> Vec<String> {
    let entries = fs::read_dir(project.path("out")).into_iter().flatten();
    let mut names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn options_give_the_same_bytes_as_on_the_command_line() {
    let project = Project::of("graph A { a -> b -> c; a -> c; c -> d }\ngraph B { x -> y }");
    let mut build = build(&project);
    build.main_graph("A").keep("deps(c)").args(["-O", "--reach"]).arg("-reverse").run().unwrap();
    let expected =
        project.graphc("build main.graph -main A -keep deps(c) -O -reach -reverse -emit rust");
    assert_eq!(project.read("out/main.rs"), expected.success());
}

#[test]
fn outputs_are_named_after_the_first_file_unless_given() {
    let cases: [(&[&str], &[&str]); 6] = [
        (&[], &["main.rs"]),
        (&["-only_C"], &["main.h"]),
        (&["-emit", "json"], &["main.json"]),
        (&["-depfile", "main.d"], &["main.d", "main.rs"]),
        (&["-o", "x.c", "-o", "deep/er/y.txt"], &["deep", "x.c", "x.h"]),
        (&["-only_check"], &[]),
    ];
    for (arguments, expected) in cases {
        let project = Project::of("a -> b").with("other.graph", "b -> c");
        build(&project).file(project.path("other.graph")).args(arguments).run().unwrap();
        assert_eq!(written(&project), expected, "{arguments:?}");
    }
}

#[test]
fn only_the_last_extension_is_replaced_and_a_command_file_chooses_no_output() {
    let project =
        Project::of("a -> b").with("boot.v2.module", "main.graph -o stray.txt -emit json");
    let mut build = Build::new();
    build.file(project.path("boot.v2.module")).out_dir(project.path("out")).tell_cargo(false);
    build.run().unwrap();
    assert_eq!(written(&project), ["boot.v2.rs"]);
    assert!(!project.path("stray.txt").exists());
}

#[test]
fn an_absolute_output_stays_where_it_is_and_may_not_be_an_input() {
    let project = Project::of("a -> b");
    build(&project).output(project.path("order.txt")).run().unwrap();
    assert_eq!(project.read("order.txt"), "a\nb\n");
    let error = build(&project).output(project.path("main.graph")).run().unwrap_err();
    assert!(error.to_string().contains("one of the inputs"), "{error}");
}

#[test]
fn an_output_is_touched_only_to_change_it() {
    let project = Project::of("a -> b");
    build(&project).run().unwrap();
    let (path, long_ago) = (project.path("out/main.rs"), std::time::UNIX_EPOCH);
    fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    let is_untouched = || fs::metadata(&path).unwrap().modified().unwrap() == long_ago;

    project.write("main.graph", "a -> b -- the same graph");
    build(&project).run().unwrap();
    project.write("main.graph", "a -> b -> a");
    build(&project).run().unwrap_err();
    assert!(is_untouched());
    project.write("main.graph", "b -> a");
    build(&project).run().unwrap();
    assert!(!is_untouched());
}

#[test]
fn an_error_shows_what_the_program_prints_through_display_and_debug() {
    let project = Project::of("a -> b\nb -> a\nnode lone");
    let source = project.path("main.graph");
    for format in ["human", "short", "json", "sarif"] {
        let options = ["-chk_isolated", "-message_format", format];
        let arguments = [&["check", source.to_str().unwrap()], &options[..]].concat();
        let printed = project.graphc_with(&arguments, b"").failure(1);
        let error = build(&project).args(options).run().unwrap_err();
        assert_eq!(error.to_string(), printed.trim_end());
        assert_eq!(format!("{error:?}"), format!("\n{error}"));
    }
    assert!(written(&project).is_empty());
}

#[test]
fn wrong_usage_is_an_error() {
    let project = Project::of("a -> b");
    let cases: [(&[&str], &str); 6] = [
        (&["-revers"], "did you mean `-reverse`?"),
        (&["-o", "-"], "cannot write to standard output"),
        (&["-o", "x.what"], "cannot tell the format"),
        (&["-cuts"], "an option of `graphc cycles` alone"),
        (&["-V"], "an option of the program alone"),
        // The file that the next method adds is not taken for its value.
        (&["-o"], "`-o` needs a value"),
    ];
    for (arguments, expected) in cases {
        let error =
            build(&project).args(arguments).file(project.path("main.graph")).run().unwrap_err();
        assert!(error.to_string().contains(expected), "{arguments:?}: {error}");
    }
    let error = Build::new().file("-reverse.graph").read().unwrap_err();
    assert!(error.to_string().contains("cannot read `-reverse.graph`"), "{error}");
    assert!(build(&project).arg("-only_parse").read().is_err());
    assert!(written(&project).is_empty());
}

#[test]
fn the_deepest_input_that_is_allowed_fits_the_stack_of_an_ordinary_thread() {
    let project = Project::of("-com 1.graph\nuse G1");
    for level in 1..199 {
        let next = level + 1;
        project.write(
            &format!("{level}.graph"),
            format!("-com {next}.graph\ngraph G{level} {{ use G{next} }}"),
        );
    }
    let expression = format!("{}a{}", "deps(".repeat(250), ")".repeat(250));
    project.write("199.graph", format!("graph G199 {{ node a; set S = {expression} }}"));
    let compiled = std::thread::spawn(move || build(&project).read()).join().unwrap().unwrap();
    assert_eq!(compiled.set("S").unwrap().members, ["a"]);
}

#[test]
fn the_public_types_can_cross_threads() {
    fn is_shareable<T: Send + Sync + Clone + 'static>() {}
    is_shareable::<(Build, graphc::Error, graphc::compiled::Compiled)>();
}

#[test]
fn an_option_without_effect_is_reported_as_on_the_command_line() {
    let project = Project::of("a -> b").with("d.dot", "digraph { b -> c }");
    let late = build(&project).file(project.path("d.dot")).args(["-arrows", "needs"]).read();
    assert!(late.unwrap_err().to_string().contains("applies to the files after it"));
    let prefixed = build(&project).args(["-prefix", "x"]).deny_warnings(true).run();
    assert!(prefixed.unwrap_err().to_string().contains("`-prefix` has no effect"));
    assert!(written(&project).is_empty());
}
