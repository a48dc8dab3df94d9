//! `from_name`, whose hash reads more or less of a name, as the graph's names require.

use crate::compilers::CC;
use crate::generated;

const RUST: &str = r#"include!("g.rs");
fn main() {
    for probe in include_str!("probes").lines() {
        print!("{} ", Node::from_name(probe).map_or(-1, |node| node.index() as i64));
    }
}"#;

const C: &str = r#"#include <stdio.h>
#include "g.h"
int main(void) {
    FILE *file = fopen("probes", "r");
    char probe[100];
    while (fscanf(file, "%99s", probe) == 1) printf("%ld ", g_from_name(probe));
    return g_from_name("") != -1;
}
"#;

/// For each length, a name of `a`s with a `b` in each of the places that `is_named` passes. The
/// probes have it in every place, so some differ from a name only where the hash does not look.
fn check(is_named: fn(usize, usize) -> bool, words_hashed: usize) {
    let places = (1..42).flat_map(|length| (0..=length).map(move |place| (length, place)));
    let spelled = |(length, place): (usize, usize)| -> String {
        (0..length).map(|index| if index == place { 'b' } else { 'a' }).collect()
    };
    let (mut source, mut probes, mut expected) = (String::new(), String::new(), String::new());
    let mut numbers = 0..;
    for (length, place) in places {
        let name = spelled((length, place));
        let number = if place == length || is_named(length, place) {
            source += &format!("node {name}\n");
            numbers.next().unwrap()
        } else {
            -1
        };
        probes += &format!("{name}\n");
        expected += &format!("{number} ");
    }
    let project = generated(&source, "-no_enum").with("probes", probes);
    let project = project.with("main.rs", RUST).with("main.c", C);
    let header = project.read("g.h");
    let hashing = header.lines().filter(|line| line.contains("hash") && line.contains("g_word_("));
    assert_eq!(hashing.count(), words_hashed);
    assert_eq!(project.run_rust("--edition 2024 main.rs"), expected);
    assert_eq!(project.run_c(CC, "main.c"), expected);
    assert_eq!(project.run_c(CC, "-ffreestanding main.c"), expected);
    assert_eq!(project.run_c(CC, "-DG_ROM= main.c"), expected);
    if words_hashed == 2 {
        project.graphc("build main.graph -prefix g -o g.rs -o g.h -parts lookup -small").success();
        assert_eq!(project.run_rust("--edition 2024 main.rs"), expected);
        assert_eq!(project.run_c(CC, "main.c"), expected);
    }
}

#[test]
fn names_that_differ_at_their_very_ends() {
    check(|length, place| place < 4 || place + 4 >= length, 2);
}

#[test]
fn names_that_differ_near_their_ends() {
    check(|length, place| place < 8 || place + 8 >= length, 4);
}

#[test]
fn names_that_differ_anywhere() {
    check(|_, _| true, 5);
}

/// An optimiser that knows both texts warns of any read that it cannot prove to be inside them.
#[test]
#[ignore = "needs gcc and clang"]
fn literals_raise_no_warning_and_no_read_is_out_of_bounds() {
    let names = ["a", "abc", "abcd", "abcdefghi", "abcdefghijklmnopqrstuvwxyz"];
    for nodes in names.chunks(1).chain([&names[..]]) {
        let test = |name: &str| {
            let number = nodes.iter().position(|&node| node == name).map_or(-1, |it| it as i64);
            format!("(g_from_name({name:?}) != {number}) + ")
        };
        let tests: String = names.into_iter().chain([""]).map(test).collect();
        let main = format!(
            "#include \"g.h\"\nlong any(const char *name) {{ return g_from_name(name); }}\n\
            int main(void) {{ return {tests}0; }}\n"
        );
        let project = generated(&format!("node {}", nodes.join(", ")), "").with("main.c", main);
        for compiler in ["gcc -O2", "gcc -O3", "clang -O2", "gcc -fsanitize=address"] {
            assert_eq!(project.run_c(compiler, "-std=c99 main.c"), "");
        }
    }
}
