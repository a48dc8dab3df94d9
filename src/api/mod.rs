//! The Rust API for build scripts and programs: thin callers of [`crate::driver::compile`].

mod builder;
mod cargo;
pub mod compiled;
pub mod diagnostics;
mod error;
mod host;
mod outputs;
mod run;

use std::path::Path;

pub use builder::Build;
pub use error::Error;

use compiled::Compiled;

/// In a build script, compiles `NAME.graph` to `$OUT_DIR/NAME.rs`, for the crate to `include!`.
///
/// Cargo is told of every file and variable that was read, and shows any warnings. [`Build`] takes
/// options.
///
/// ```
/// // build.rs
/// fn main() -> Result<(), graphc::Error> {
///     graphc::build("docs/examples/hello.graph")
/// }
/// ```
///
/// The crate then has `mod hello { include!(concat!(env!("OUT_DIR"), "/hello.rs")); }`.
pub fn build(file: impl AsRef<Path>) -> Result<(), Error> {
    Build::new().file(file).run()
}

/// Compiles and checks a file, and gives its graph as data. Nothing is written or printed.
///
/// [`Build::read`] takes options.
///
/// ```
/// let hello = graphc::read("docs/examples/hello.graph")?;
/// assert!(hello.order().eq(["clock", "gpio", "spi", "uart", "display"]));
/// assert!(hello.graph().dependents("clock").eq(["gpio", "uart"]));
/// # Ok::<(), graphc::Error>(())
/// ```
pub fn read(file: impl AsRef<Path>) -> Result<Compiled, Error> {
    Build::new().file(file).read()
}

/// [`read`] for the text of a `.graph` file. [`Build::source`] takes options, and other formats.
///
/// Messages call the text `<string>.graph`. Like any source, it can include files with `-com`,
/// here from the current folder.
///
/// ```
/// let boot = graphc::read_str("uart needs clock")?;
/// assert!(boot.order().eq(["clock", "uart"]));
/// # Ok::<(), graphc::Error>(())
/// ```
pub fn read_str(text: impl Into<String>) -> Result<Compiled, Error> {
    Build::new().source("<string>.graph", text).read()
}
