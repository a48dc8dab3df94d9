//! Large files are parsed in pieces, and many files side by side. No result may show that.

use crate::support::Project;

/// A chain of about 4.5 MB, which is enough for its text to be left on the disk.
fn long_chain() -> String {
    let padding = "x".repeat(100);
    (0..21_000).map(|at| format!("n{at}_{padding} -> n{}_{padding}\n", at + 1)).collect()
}

#[test]
fn a_large_file_gives_the_same_from_the_disk_from_a_pipe_and_in_a_block() {
    let middle = "-- The last.\nnode z: K { cost = 2 }\nkind K { cost: int }\n-com other.graph\n";
    let text = long_chain().replacen("\nn9000_", &format!("\n{middle}n9000_"), 1);
    let project = Project::of(&text)
        .with("other.graph", "w needs z")
        .with("block.graph", format!("graph Main {{\n{text}}}"))
        .with("marked.graph", format!("\u{FEFF}{text}"));
    let expected = project.graphc("build block.graph -chk_no_declared -emit json").success();
    assert!(expected.contains(r#""doc":"The last.""#));
    for command in
        ["graphc build main.graph", "graphc build - < main.graph", "graphc build marked.graph"]
    {
        assert!(
            project.shell(&format!("{command} -chk_no_declared -emit json")).success() == expected,
            "{command}"
        );
    }
}

#[test]
fn errors_show_the_lines_of_a_text_that_was_left_on_the_disk() {
    for (last, expected) in [
        (&b"a -> a"[..], "main.graph:21001:1: error[acyclic]"),
        (b"a -> -> b", "main.graph:21001:6: error[syntax]"),
        (b"caf\xE9 -> b", "main.graph:21001:4: error[encoding]"),
    ] {
        let project = Project::new().with("main.graph", [long_chain().as_bytes(), last].concat());
        let error = project.graphc("check main.graph -message_format short").failure(1);
        assert!(error.starts_with(expected) && error.matches("error[").count() == 1, "{error}");
    }
}

#[test]
#[cfg(unix)]
fn a_text_that_changes_before_an_error_needs_it_is_not_misquoted() {
    let project = Project::of(&(long_chain() + "a -> a\n"));
    // graphc opens the pipe once it has parsed the first file.
    let script = "mkfifo pipe.graph
        (exec 3> pipe.graph; echo 'b -> c' >> main.graph) &
        graphc check main.graph pipe.graph";
    let error = project.shell(script).failure(2);
    assert_eq!(error, "error[io]: `main.graph` changed while graphc was reading it\n");
}

#[test]
fn many_files_keep_the_order_of_their_includes_and_their_own_errors() {
    let project = Project::of("node first\n-com parts/*.graph\nnode last");
    for number in 10..50 {
        project.write(&format!("parts/{number}.graph"), format!("node n{number}\n"));
    }
    project.write("parts/20.graph", "node n20\n-com 45.graph\n-com *.graph\nnode after");
    let numbers = (10..=20).chain([45]).chain((21..50).filter(|&it| it != 45));
    let names: String = numbers.map(|number| format!("n{number}\n")).collect();
    assert_eq!(
        project.graphc("build main.graph").success(),
        format!("first\n{names}after\nlast\n")
    );

    project.write("parts/30.graph", "\na -> a");
    let error = project.graphc("check main.graph -message_format short").failure(1);
    assert!(error.starts_with("parts/30.graph:2:1: error[acyclic]"), "{error}");
    project.write("parts/31.graph", "\n\na -> -> a");
    let error = project.graphc("check main.graph -message_format short").failure(1);
    assert!(error.starts_with("parts/31.graph:3:6: error[syntax]"), "{error}");
}
