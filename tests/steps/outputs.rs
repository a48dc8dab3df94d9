//! A `.c` file and its header are written together or not at all.

#![cfg(unix)]

use crate::support::{Project, run};

/// With `boot.c` and `boot.h` built from an earlier version of `main.graph`.
fn stale_project() -> Project {
    let project = Project::of("a -> b");
    project.graphc("build main.graph -o boot.c").success();
    project.with("main.graph", "b -> a")
}

#[test]
fn a_header_that_cannot_be_written_leaves_the_source_as_it_was() {
    for (obstacle, expected) in [
        ("mkdir boot.h", "it is a folder"),
        ("ln -s gone/boot.h boot.h", "no such file or folder"),
        ("ln -s boot.h boot.h", "in a circle"),
        ("ln -s boot.c boot.h", "two outputs"),
        ("ln -s main.graph boot.h", "one of the inputs"),
    ] {
        let project = stale_project();
        let before = project.read("boot.c");
        project.shell(&format!("rm boot.h && {obstacle}")).success();
        let error = project.graphc("build main.graph -o boot.c").failure(2);
        assert!(error.contains(expected), "{obstacle}: {error}");
        assert_eq!(project.read("boot.c"), before);
        assert_eq!(std::fs::read_dir(project.root()).unwrap().count(), 3);
    }
}

/// A kill between the two renames leaves such a pair.
#[test]
fn a_source_does_not_compile_with_the_header_of_another_graph() {
    let project = stale_project();
    let old_header = project.read("boot.h");
    project.graphc("build main.graph -o boot.c").success();
    project.shell("cc -c boot.c").success();
    project.write("boot.h", old_header);
    let outcome = project.shell("cc -c boot.c");
    assert!(outcome.status != 0 && outcome.stderr.contains("#error"), "{outcome:?}");
}

#[test]
fn an_unwritable_folder_changes_no_output() {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;

    const NOBODY: u32 = 65_534;
    let project = stale_project();
    let before = [project.read("boot.c"), project.read("boot.h")];
    // A copy, since the build folder may be closed to other users.
    project
        .shell("cp \"$(command -v graphc)\" . && mkdir -m 555 locked && chmod a+rwX . *.*")
        .success();
    let mut command = project.command(project.path("graphc"));
    // Permissions do not stop the superuser.
    if project.root().metadata().unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    command.args(["build", "main.graph", "-o", "boot.c", "-o", "locked/order.txt"]);
    let error = run(&mut command, b"").failure(2);
    assert!(error.contains("cannot write `locked/order.txt`: permission denied"), "{error}");
    assert_eq!([project.read("boot.c"), project.read("boot.h")], before);
    assert_eq!(std::fs::read_dir(project.root()).unwrap().count(), 5);
}

#[test]
fn builds_that_race_for_one_output_leave_one_of_them_whole() {
    let names =
        |letter: char| (0..2000).map(|node| format!("{letter}{node}\n")).collect::<String>();
    let project = Project::new();
    std::thread::scope(|scope| {
        for letter in ['a', 'b', 'c', 'd'] {
            let source: String =
                names(letter).lines().map(|name| format!("node {name}\n")).collect();
            let mut command = project.command("graphc");
            scope.spawn(move || {
                run(command.args(["build", "-", "-o", "x.txt"]), source.as_bytes()).success()
            });
        }
    });
    assert!(['a', 'b', 'c', 'd'].map(names).contains(&project.read("x.txt")));
    assert_eq!(std::fs::read_dir(project.root()).unwrap().count(), 1);
}
