//! Turns the lalrpop grammars in this folder into parsers under `OUT_DIR`.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammar/build.rs");
    Ok(())
}
