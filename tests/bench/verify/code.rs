//! Generated code: compiled and run where that is quick enough, and else read.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use super::{ensure, order, words};
use crate::Result;
use crate::programs::{find, output_of};
use crate::race::Output;
use crate::workloads::Workload;

const RUST_PROGRAM: &str = r#"include!("tables.rs");
fn main() {
    for node in ORDER.iter() {
        println!("{}", node.name());
    }
}
"#;

const C_PROGRAM: &str = r#"#include <stdio.h>
#include "tables.h"
int main(void) {
    for (long position = 0; position < TABLES_COUNT; position++)
        puts(tables_name(tables_order[position]));
    return 0;
}
"#;

/// Programs built on `tables.rs` and on `tables.h`, with the prefix `tables`, print a valid order.
pub fn runs(workload: &Workload, output: &Output, folder: &Path) -> Result {
    let scratch = TempDir::with_prefix_in("scratch-", folder)?;
    let languages = [
        (find("rustc", "Rust")?, &["--edition=2024"][..], "tables.rs", "main.rs", RUST_PROGRAM),
        (find("cc", "a C compiler")?, &["-std=c99"][..], "tables.h", "main.c", C_PROGRAM),
    ];
    for (compiler, flags, tables, main, text) in languages {
        let [main, program] = [main, "program"].map(|name| scratch.path().join(name));
        fs::write(scratch.path().join(tables), output.file(tables)?)?;
        fs::write(&main, text)?;
        output_of(Command::new(compiler).args(flags).arg(main).arg("-o").arg(&program))?;
        order::valid(workload, output_of(&mut Command::new(program))?.lines())?;
    }
    Ok(())
}

/// Compilers take minutes over a million nodes, so this only asks for the right count of nodes,
/// and for enough numbers to hold each edge from both of its ends.
pub fn has_tables(workload: &Workload, text: &str) -> Result {
    let graph = &workload.graph;
    let count = graph.names.len().to_string();
    let states_count = |line: &str| {
        line.contains("COUNT")
            && words(line).any(|word| word.replace(['_', 'u', 'U', 'L'], "") == count)
    };
    ensure(text.lines().any(states_count), || format!("COUNT is not {count}"))?;
    let entries = words(text).count();
    ensure(entries >= 2 * graph.edges.len(), || format!("{entries} words cannot hold the edges"))
}
