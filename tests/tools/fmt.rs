//! What `graphc fmt` does with files.

use std::fs;

use crate::support::Project;

pub const MARK: &str = "\u{FEFF}";

/// Every encoding that graphc reads, with and without a byte-order mark.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let encode = |text: String| {
        let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into_bytes()]
    };
    [text.to_owned(), [MARK, text].concat()].into_iter().flat_map(encode).collect()
}

pub fn make_read_only(project: &Project, name: &str) {
    let mut permissions = fs::metadata(project.path(name)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path(name), permissions).unwrap();
}

#[test]
fn a_folder_stands_for_its_visible_graph_files() {
    let others = ["top/a.dot", "top/.hidden/a.graph", "outside.graph"];
    let project = Project::new();
    for name in ["top/z.graph", "top/deep/a.graph"].iter().chain(&others) {
        project.write(name, "a->b");
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", project.path("top/up")).unwrap();
    let checked = project.graphc("fmt --check top");
    assert_eq!((checked.status, &*checked.stdout), (1, "top/deep/a.graph\ntop/z.graph\n"));
    assert_eq!(project.read("top/z.graph"), "a->b");

    assert_eq!(project.graphc("fmt top").success(), "");
    assert_eq!(project.read("top/deep/a.graph"), "a -> b\n");
    assert_eq!(project.graphc("fmt -check top").success(), "");
    assert_eq!(others.map(|name| project.read(name)), ["a->b"; 3]);
}

#[test]
fn a_formatted_file_is_not_written() {
    let project = Project::of("a -> b\n");
    let file = fs::File::open(project.path("main.graph")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    project.graphc("fmt main.graph").success();
    let modified = fs::metadata(project.path("main.graph")).unwrap().modified().unwrap();
    assert_eq!(modified, std::time::UNIX_EPOCH);
}

#[test]
fn a_syntax_error_spares_its_file_and_stops_no_other() {
    let project = Project::of("a=>b").with("other.graph", "use Missing;a->a");
    let errors = project.graphc("fmt main.graph other.graph").failure(1);
    assert!(errors.contains("error[syntax]") && errors.contains("main.graph:1:2"), "{errors}");
    assert_eq!(project.read("main.graph"), "a=>b");
    assert_eq!(project.read("other.graph"), "use Missing; a -> a\n");
}

#[test]
fn standard_input_gives_the_text_or_nothing() {
    let run = |arguments: &[&str], input: &str| {
        let outcome = Project::new().graphc_with(arguments, input.as_bytes());
        (outcome.status, outcome.stdout)
    };
    assert_eq!(run(&["fmt", "-"], "a->b"), (0, "a -> b\n".to_owned()));
    assert_eq!(run(&["fmt"], "\u{FEFF}a->b"), (0, format!("{MARK}a -> b\n")));
    assert_eq!(run(&["fmt"], "a->"), (1, String::new()));
    assert_eq!(run(&["fmt", "--check"], "a->b"), (1, "<stdin>\n".to_owned()));
    assert_eq!(run(&["fmt", "--check"], "a -> b\n"), (0, String::new()));
}

#[test]
fn what_cannot_be_formatted_is_refused_and_left() {
    let utf16: Vec<u8> = " 名->b".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes, status, message) in [
        ("a.dot", &b"a->b"[..], 2, "not a .graph file"),
        ("graphc.module", b"a.graph", 2, "not a .graph file"),
        ("latin.graph", b"caf\xE9->b", 1, "error[encoding]"),
        ("unmarked.graph", &utf16, 2, "would no longer be recognised"),
    ] {
        let project = Project::new().with(name, bytes);
        assert!(project.graphc_with(&["fmt", name], b"").failure(status).contains(message));
        assert_eq!(fs::read(project.path(name)).unwrap(), bytes);
    }
    let project = Project::of("a->b");
    make_read_only(&project, "main.graph");
    assert!(project.graphc("fmt main.graph").failure(2).contains("read-only"));
    assert!(project.graphc("fmt absent.graph").failure(2).contains("no such file"));
}

#[test]
fn the_encoding_and_its_mark_are_kept() {
    for (before, after) in encodings("a->é𝒳\r\n").into_iter().zip(encodings("a -> é𝒳\r\n"))
    {
        let project = Project::new().with("main.graph", before);
        project.graphc("fmt main.graph").success();
        assert_eq!(fs::read(project.path("main.graph")).unwrap(), after);
    }
}

#[test]
fn the_library_and_the_examples_are_formatted() {
    let project = Project::new();
    project.copy_in("stdlib", "stdlib");
    project.copy_in("docs/examples", "examples");
    assert_eq!(project.graphc("fmt --check .").success(), "");
}

#[test]
fn checking_nothing_is_no_silent_pass() {
    let project = Project::new().with("top/a.dot", "");
    assert!(project.graphc("fmt --check top").stderr.contains("no .graph file in or below `top`"));
    assert!(project.graphc("fmt --check").stderr.contains("nothing was checked"));
}

/// Only the superuser can give a file away. For others, this tests that their own stays theirs.
#[cfg(unix)]
#[test]
fn a_file_keeps_its_owner_and_group() {
    use std::os::unix::fs::{MetadataExt, chown};
    for (command, source) in [("fmt", "a->b"), ("fix", "a => b\n")] {
        let project = Project::of(source);
        let path = project.path("main.graph");
        let owner = || fs::metadata(&path).map(|it| (it.uid(), it.gid())).unwrap();
        if owner().0 == 0 {
            chown(&path, Some(1234), Some(5678)).unwrap();
        }
        let before = owner();
        project.graphc(&format!("{command} main.graph")).success();
        assert_eq!((project.read("main.graph"), owner()), ("a -> b\n".to_owned(), before));
    }
}
