//! Makes a `phf` map of the names in `$LOOKUP_FOLDER/names.txt`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let names = PathBuf::from(env::var("LOOKUP_FOLDER")?).join("names.txt");
    println!("cargo::rerun-if-env-changed=LOOKUP_FOLDER");
    println!("cargo::rerun-if-changed={}", names.display());
    let names = fs::read_to_string(names)?;
    let mut map = phf_codegen::Map::new();
    for (number, name) in names.lines().enumerate() {
        map.entry(name, number.to_string());
    }
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("map.rs"), map.build().to_string())?;
    Ok(())
}
