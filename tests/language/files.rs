//! Encodings of inputs, and the safety of outputs.

use std::fs;

use crate::support::Project;

const GRAPH: &str = "-- The clock.\nnode größe\n-chk_no_weak\ngröße -> b -- why\nb ->\n  c\n";
const MODULE: &str = "-- The project.\nmain.graph\n-emit json\n";

type Saver = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn files_read_the_same_however_they_are_saved() {
    let build = |save: Saver| {
        Project::new()
            .with("main.graph", save(GRAPH))
            .with("p.module", save(MODULE))
            .graphc("build p.module")
            .success()
    };
    let savers: [Saver; 10] = [
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.replace(' ', "\t").replace("The\t", "The ").into(),
        |text| text.replace(' ', "\u{a0}").replace("The\u{a0}", "The ").into(),
        |text| text.trim_end().into(),
    ];
    let clean = build(|text| text.into());
    assert!(clean.contains("\"doc\":\"The clock.\""));
    for (index, save) in savers.into_iter().enumerate() {
        assert_eq!(build(save), clean, "saver {index}");
    }
}

#[test]
fn other_encodings_are_named() {
    let refusal = |bytes: &[u8]| {
        Project::new().with("main.graph", bytes).graphc("check main.graph").failure(1)
    };
    let latin = refusal(b"a -> b\ngr\xF6\xDFe -> b\n");
    assert!(latin.contains("Windows-1252") && latin.contains("main.graph:2:3"), "{latin}");
    assert!(refusal(b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
    assert!(refusal(b"\xFF\xFEa\0\0\xD8").contains("damaged UTF-16"));
}

#[test]
fn positions_count_every_kind_of_line_end() {
    assert!(
        Project::of("a -> b\rb -> c\r\n\tc -> ?")
            .graphc("check main.graph")
            .failure(1)
            .contains("main.graph:3:7")
    );
}

#[test]
fn a_failed_build_leaves_outputs_as_they_were() {
    for (source, outputs, status) in [
        ("a -> a", "", 1),
        ("a ->", "", 1),
        ("-com gone.graph", "", 2),
        ("a -> b", "-o no/folder.txt", 2),
        ("a -> b", "-o x.what", 2),
        ("a -> b", "-emit order -o folder/", 2),
        ("a -> b", "-emit order -o folder/.", 2),
        ("-has old.txt Unused\na -> b", "", 2),
    ] {
        let project = Project::of(source).with("old.txt", "old");
        project
            .graphc(&format!("build main.graph -o old.txt -o new.json {outputs}"))
            .failure(status);
        assert_eq!(project.read("old.txt"), "old");
        assert_eq!(fs::read_dir(project.root()).unwrap().count(), 2);
    }
}

#[test]
fn an_unchanged_output_is_not_touched() {
    let project = Project::of("a -> b").with("out.txt", "a\nb\n");
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    fs::File::options()
        .write(true)
        .open(project.path("out.txt"))
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    project.graphc("build main.graph -o out.txt").success();
    assert_eq!(fs::metadata(project.path("out.txt")).unwrap().modified().unwrap(), long_ago);
}

#[test]
fn many_outputs_share_a_folder() {
    let outputs: String = (0..500).map(|index| format!("-o {index}.txt\n")).collect();
    let project = Project::of("a -> b").with("p.module", outputs);
    project.graphc("build main.graph p.module").success();
    assert_eq!(fs::read_dir(project.root()).unwrap().count(), 502);
    assert_eq!(project.read("499.txt"), "a\nb\n");
}

#[test]
fn paths_may_hold_spaces_and_any_script() {
    let project = Project::new().with("my 図/граф.graph", "a -> b");
    project.graphc_with(&["build", "my 図/граф.graph", "-o", "my 図/é #.txt"], b"").success();
    assert_eq!(project.read("my 図/é #.txt"), "a\nb\n");
}

#[cfg(target_os = "linux")]
mod linux {
    use super::*;

    #[test]
    fn an_output_may_not_be_an_input() {
        let project = Project::of("a -> b");
        project.shell("ln -s main.graph link.txt").success();
        for output in ["main.graph", "./main.graph", "link.txt"] {
            assert!(
                project
                    .graphc(&format!("build main.graph -o {output}"))
                    .failure(2)
                    .contains("one of the inputs")
            );
        }
        assert!(
            project
                .graphc("build main.graph -o x.txt -o ./x.txt")
                .failure(2)
                .contains("two outputs")
        );
        assert_eq!(project.read("main.graph"), "a -> b");
    }

    #[test]
    fn links_are_followed_and_permissions_kept() {
        let project = Project::of("a -> b").with("real.txt", "old");
        let script = "chmod 640 real.txt; ln -s real.txt link.txt; ln -s new.txt loose.txt
            graphc build main.graph -o link.txt -o loose.txt && stat -c '%a %F' real.txt link.txt && cat real.txt new.txt";
        assert_eq!(
            project.shell(script).success(),
            "640 regular file\n777 symbolic link\na\nb\na\nb\n"
        );
    }

    #[test]
    fn streams_work_as_inputs_and_outputs() {
        let project = Project::of("a -> b").with("log", "before\n");
        assert_eq!(
            project.shell("graphc build main.graph -o /dev/stdout >> log; cat log").success(),
            "before\na\nb\n"
        );
        assert_eq!(
            project
                .shell("cat main.graph | graphc build -format graph /dev/stdin -o /dev/stderr")
                .stderr,
            "a\nb\n"
        );
        assert_eq!(project.shell("graphc build main.graph -o /dev/null").success(), "");
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        let project =
            Project::of(&(0..30_000).map(|node| format!("node n{node}\n")).collect::<String>());
        let outcome = project.shell("(graphc build main.graph; echo $? >&2) | head -n 1");
        assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("n0\n", "0\n"));
    }

    #[test]
    fn a_full_disk_or_a_kill_leaves_the_old_file() {
        let project =
            Project::of(&(0..1000).map(|node| format!("node n{node}\n")).collect::<String>())
                .with("out.txt", "old");
        assert!(
            project
                .shell("graphc build main.graph -o out.txt -o /dev/full")
                .failure(2)
                .contains("no space")
        );
        // A limit on file size fails the write if its signal is ignored, and kills the program if not.
        assert!(
            project
                .shell("trap '' XFSZ; ulimit -f 1; graphc build main.graph -o out.txt")
                .failure(2)
                .contains("too large")
        );
        assert_eq!(fs::read_dir(project.root()).unwrap().count(), 2);
        assert_eq!(
            project
                .shell("ulimit -c 0; ulimit -f 1; graphc build main.graph -o out.txt; kill -l $?")
                .success(),
            "XFSZ\n"
        );
        assert_eq!(project.read("out.txt"), "old");
    }
}

#[test]
fn a_path_through_a_file_is_unreadable_whatever_its_extension() {
    for path in ["main.graph/x", "main.graph/x.graph"] {
        let error = Project::of("a -> b").graphc(&format!("build {path}")).failure(2);
        assert!(error.starts_with("error[io]") && error.contains("not a directory"), "{error}");
    }
}
