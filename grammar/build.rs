//! Turns the lalrpop grammars in this folder into parsers under `OUT_DIR`.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    lalrpop::Configuration::new().set_in_dir("grammar").emit_rerun_directives(true).process()
}
