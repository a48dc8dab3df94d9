use crate::support::REPOSITORY;
use crate::{assert_refused, cycle_lines, read};

fn package(name: &str, version: &str, source: &str, dependencies: &[&str]) -> String {
    let source = if source.is_empty() { "#".to_owned() } else { format!("source = {source:?}") };
    format!(
        "[[package]]\nname = {name:?}\nversion = {version:?}\n{source}\ndependencies = {dependencies:?}\n"
    )
}

#[test]
fn a_name_gets_its_version_only_if_it_has_several() {
    let text = [
        "version = 4\n".to_owned(),
        package("app", "0.1.0", "", &["log 1.0.0", "util"]),
        package("log", "1.0.0", "registry+r", &[]),
        package("log", "2.0.0", "registry+r", &[]),
        package("util", "1.0.0", "registry+r", &["log 2.0.0"]),
    ];
    assert_eq!(
        read("Cargo.lock", text.concat()),
        "app log@1.0.0 util log@2.0.0 | log@1.0.0>app util>app log@2.0.0>util"
    );
}

#[test]
fn one_version_from_two_sources_is_two_nodes() {
    let text = [
        package("app", "0.1.0", "", &["log 1.0.0", "log 1.0.0 (git+g)"]),
        package("log", "1.0.0", "", &[]),
        package("log", "1.0.0", "git+g#abc", &[]),
    ];
    assert_eq!(
        read("Cargo.lock", text.concat()),
        "app log@1.0.0 log@1.0.0 (git+g#abc) | log@1.0.0>app log@1.0.0 (git+g#abc)>app"
    );
}

#[test]
fn the_first_format_has_a_root_and_full_references() {
    let root =
        package("app", "0.1.0", "", &["log 1.0.0 (registry+r)"]).replace("[[package]]", "[root]");
    let text = root
        + &package("log", "1.0.0", "registry+r", &[])
        + "[metadata]\n\"checksum log\" = \"0\"\n";
    assert_eq!(read("-format cargo old.lock", text), "app log | log>app");
}

#[test]
fn our_own_lock_file_reads() {
    let graph = read("Cargo.lock", std::fs::read(format!("{REPOSITORY}/Cargo.lock")).unwrap());
    assert!(graph.split(' ').any(|edge| edge == "logos>graphc"), "{graph}");
}

#[test]
fn faults_are_shown_where_they_are() {
    let two = package("a", "1.0.0", "", &["a"]) + &package("a", "2.0.0", "", &[]);
    assert_refused("Cargo.lock", two, "5:17", "more than one package");
    assert_refused("Cargo.lock", package("a", "1.0.0", "", &["b"]), "5:17", "no package");
    assert_refused("Cargo.lock", "[[package]]\nname = \"a\"\n", "1:1", "no `version`");
    assert_refused("Cargo.lock", "[package]\nname = \"a\"\n", "1:1", "an array");
    assert_refused("Cargo.lock", "version = 4\nname = \n", "2:8", "not valid TOML");
    assert_refused("Cargo.lock", "", "1:1", "not a `Cargo.lock`");
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    let text = package("a", "1.0.0", "", &["b"]) + &package("b", "1.0.0", "", &["a"]);
    assert_eq!(cycle_lines("Cargo.lock", &text), [5, 10]);
}
