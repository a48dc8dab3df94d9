//! A guard that misses imports would pass on anything, so the reader has tests of its own.

use crate::imports;
use crate::support::Project;

const CRATE: [(&str, &str); 7] = [
    ("lib.rs", "mod one; mod two;"),
    ("main.rs", "use crate::one::user;"),
    ("one/mod.rs", "mod user; mod near; pub(crate) use near::{Near, Near as Alias};"),
    ("one/near.rs", "pub struct Near;"),
    ("one/tests.rs", "use crate::two;"),
    ("two/mod.rs", "pub mod far; pub use far::Far; pub struct Two;"),
    ("two/far.rs", "pub struct Far;"),
];

/// What `file` needs if it holds `text`, and no other file may need anything.
fn needs(file: &str, text: &str) -> String {
    let project = CRATE.iter().fold(Project::new(), |project, (name, it)| project.with(name, it));
    project.write("one/user.rs", "");
    project.write(file, text);
    let files = imports::of_files(project.root());
    assert!(files.keys().eq(["one", "one::near", "one::user", "two", "two::far"]));
    assert!(files.values().filter(|needed| !needed.is_empty()).count() <= 1);
    files.into_values().flatten().collect::<Vec<_>>().join(" ")
}

#[test]
fn every_way_to_name_a_file_is_read() {
    for (text, expected) in [
        ("use crate::two::Two;", "two"),
        ("use super::near::Near;", "one::near"),
        ("use super::super::two::far::*;", "two::far"),
        ("use crate::{one::near::{self}, two::{Two as It, far::Far,},};", "one::near two two::far"),
        ("use crate::two::Far;", "two::far"),
        ("use super::Alias;", "one::near"),
        ("use crate::two; fn f() -> two::Far {}", "two two::far"),
        ("fn f() { g(..crate::two::far::Far::new()) }", "two::far"),
        ("macro_rules! m { () => { $crate::two::Two } }", "two"),
        ("fn f<'a>(_: &'a u8) { g('\"', \"//\", crate::two::Two) }", "two"),
        ("#[cfg(test)]\nmod tests;\nuse crate::two::Two;", "two"),
    ] {
        assert_eq!(needs("one/user.rs", text), expected, "{text}");
    }
}

#[test]
fn comments_strings_tests_and_other_crates_are_no_imports() {
    for text in [
        "/// [`crate::two`]\nfn f() {} // crate::two\n/* crate::two */",
        r##"const A: [&str; 3] = ["\" crate::two", r"\", r#"" crate::two"#];"##,
        "#[cfg(test)]\nmod tests {\n    use crate::two;\n}",
        "use std::two::Far; use near::near; fn f() { near() }",
        "pub(in crate::one) fn f() -> impl Sized + use<> {}",
    ] {
        assert_eq!(needs("one/user.rs", text), "", "{text}");
    }
}

#[test]
fn a_file_needs_what_it_passes_on_only_if_it_uses_that() {
    let passes_on = "mod near; pub use near::Near;";
    assert_eq!(needs("one/mod.rs", &format!("{passes_on} fn f(near: u8) {{}}")), "");
    assert_eq!(needs("one/mod.rs", &format!("{passes_on} fn f(_: Near) {{}}")), "one::near");
    assert_eq!(needs("one/mod.rs", "mod near; fn f() { near::g() }"), "one::near");
    assert_eq!(needs("one/mod.rs", "mod near; pub use near::*;"), "one::near");
}
