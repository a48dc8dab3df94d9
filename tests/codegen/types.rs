//! Sized integers, enumerations, and lookups by a unique field.

use crate::compilers::{CC, OTHER_C_COMPILERS};
use crate::generated;
use crate::support::Project;

const TYPED: &str = r#"
-- When a driver starts.
kind Level = early | "very late" | self
kind Node = clock | other
kind K { id: u8, a: u16, b: u32, c: i8, d: i16, e: i32, level: Level = early, wide: int }
kind L: K { sort: Node }
node clock: K { id = 255, a = 65535, b = 4294967295, c = 127, d = 32767, e = 2147483647, wide = -1 }
node uart: L { id = 0, a = 0, b = 0, c = -128, d = -32768, e = -2147483648, wide = 1
  level = "very late", sort = other }
node spi: K { id = 7, a = 1, b = 1, c = 1, d = 1, e = 1, wide = 9223372036854775807, level = self }
node plain
assert unique(.id); assert unique(.e); assert unique(.wide); assert unique(.level)
"#;

const C: &str = r#"#include <assert.h>
#include "g.h"
int main(void) {
    const enum g_level level = g_level(1);
    int id;
    assert(level == G_LEVEL_VERY_LATE && G_LEVEL_EARLY < level && g_level(2) == G_LEVEL_SELF);
    assert(!g_has_level(3) && g_level(3) == G_LEVEL_EARLY && (int)g_sort(1) == G_NODE_OTHER);
    assert(g_id(0) == 255 && g_a(0) == 65535 && g_b(0) == 4294967295u && g_c(0) == 127);
    assert(g_c(1) == -128 && g_d(1) == -32768 && g_e(1) == INT32_MIN && g_e(0) == INT32_MAX);
    assert(sizeof g_id(0) == 1 && sizeof g_a(0) == 2 && sizeof g_b(0) == 4 && sizeof g_e(0) == 4);
    for (id = 0; id < 256; id++) {
        assert(g_from_id((uint8_t)id) == (id == 255 ? 0 : id == 0 ? 1 : id == 7 ? 2 : -1));
    }
    assert(g_from_e(INT32_MIN) == 1 && g_from_e(0) == -1 && g_from_e(INT32_MAX) == 0);
    assert(g_from_wide(INT64_MAX) == 2 && g_from_wide(-1) == 0 && g_from_wide(INT64_MIN) == -1);
    return 0;
}
"#;

const RUST: &str = r#"include!("g.rs");
const _: () = assert!(Node::from_id(7).unwrap().index() == 2);
fn main() {
    let [clock, uart, spi, plain] = Node::ALL;
    assert_eq!([clock.level(), uart.level(), plain.level()], [Some(Level::Early), Some(Level::VeryLate), None]);
    assert!(uart.level() < spi.level() && Level::VeryLate as u8 == 1 && uart.sort().is_some());
    assert_eq!((clock.id(), clock.a(), clock.b()), (Some(u8::MAX), Some(u16::MAX), Some(u32::MAX)));
    assert_eq!((uart.c(), uart.d(), uart.e()), (Some(i8::MIN), Some(i16::MIN), Some(i32::MIN)));
    for id in 0..=255 {
        assert_eq!(Node::from_id(id), Node::ALL.into_iter().find(|node| node.id() == Some(id)));
    }
    assert_eq!([i32::MIN, 0, i32::MAX].map(Node::from_e), [Some(uart), None, Some(clock)]);
    assert_eq!([i64::MAX, -1, i64::MIN].map(Node::from_wide), [Some(spi), Some(clock), None]);
}"#;

#[test]
fn accessors_have_the_declared_types() {
    for options in ["", "-parts fields -small -no_enum -pretty"] {
        let project = generated(TYPED, options).with("main.c", C).with("main.rs", RUST);
        assert_eq!(project.run_c(CC, "main.c"), "");
        assert_eq!(project.run_rust("--edition 2024 main.rs"), "");
        assert!(project.read("g.rs").contains("/// When a driver starts.\n"));
    }
}

#[test]
#[ignore = "needs gcc, g++ and clang"]
fn the_declared_types_suit_every_compiler() {
    let project = generated(TYPED, "").with("main.c", C);
    for compiler in OTHER_C_COMPILERS {
        assert_eq!(project.run_c(compiler, "main.c"), "");
    }
}

#[test]
fn an_enumeration_or_a_lookup_never_takes_an_identifier() {
    let source = "kind K { id: u8 = 1, from_id: int = 2 }\nnode clock: K\n";
    let later = format!("{source}kind Node = clock\nkind Option = a\nassert unique(.id)");
    let (before, after) = (generated(source, ""), generated(&later, ""));
    for (file, old, new) in [
        ("g.h", "int64_t g_from_id(g_node node);", "long g_from_id_x"),
        ("g.h", "    G_NODE_CLOCK,", "    G_NODE_CLOCK_X"),
        ("g.rs", "fn from_id(self) -> i64", "fn from_id_x"),
        ("g.rs", "pub enum Node {", "pub enum NodeX"),
    ] {
        assert!(before.read(file).contains(old) && after.read(file).contains(old), "{old}");
        assert!(after.read(file).contains(new), "{new}");
    }
    after.compile_c(CC, "-fsyntax-only -Wno-unused -x c g.h");
    after.compile("rustc -D warnings --edition 2024 --crate-type lib --emit metadata g.rs");
}

#[test]
fn a_shared_id_is_refused_even_unchecked() {
    let project = Project::of("kind K { id: u8 = 1 }\nnode a, b: K\nassert unique(.id)");
    for output in ["g.rs", "g.h"] {
        let error = project.graphc(&format!("build main.graph -chk_no -o {output}")).failure(1);
        assert!(error.contains("cannot look nodes up by `id`"), "{error}");
    }
    project.graphc("build main.graph -chk_no -parts order -o g.h").success();
}
