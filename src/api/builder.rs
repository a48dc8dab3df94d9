//! [`Build`]: the options of a compilation, gathered as words of the option language.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::compiled::Compiled;
use super::error::Error;
use super::host::ScriptHost;
use super::run::Run;
use crate::options::words::Word;

/// A compilation with options, which ends in [`run`](Self::run) to write files or in
/// [`read`](Self::read) to get data.
///
/// The common options have methods, and [`args`](Self::args) takes all that `graphc build` does.
///
/// ```
/// # let out_dir = tempfile::tempdir()?;
/// graphc::Build::new()
///     .file("docs/examples/firmware/graphc.module")
///     .main_graph("Sensor")
///     .output("boot.rs")
///     .args(["-reach", "-chk_redundant"])
/// #   .out_dir(&out_dir)
///     .run()?;
/// # assert!(out_dir.path().join("boot.rs").is_file());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Build {
    /// The words of each method, and between them those of `arg`.
    groups: Vec<Vec<Word>>,
    /// What `arg` has added since the last other method.
    arguments: Vec<Word>,
    /// The sources that are strings, each with its name.
    texts: Vec<(PathBuf, String)>,
    denies_warnings: bool,
    out_dir: Option<PathBuf>,
    tells_cargo: Option<bool>,
}

impl Build {
    /// No files and no options. If no file is added, the nearest `graphc.module` is read.
    ///
    /// ```
    /// let error = graphc::Build::new().read().unwrap_err();
    /// assert!(error.to_string().contains("there is no `graphc.module` here or above"));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a source, or a `.module` command file. The outputs that a command file names are ignored.
    ///
    /// ```
    /// let modules = graphc::Build::new()
    ///     .file("docs/examples/architecture/imports.csv")
    ///     .file("docs/examples/architecture/rules.graph")
    ///     .read();
    /// assert!(modules.unwrap_err().to_string().contains("error[tiers]"));
    /// ```
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.option(None, path.as_ref().as_os_str())
    }

    /// Adds a source that is a string. It stands in for a file of this name, which need not exist:
    /// the name tells its format and the folder of its includes, and other sources can include it.
    /// Strings that share a name are joined, each from a new line.
    ///
    /// ```
    /// let more = graphc::Build::new()
    ///     .file("docs/examples/hello.graph")
    ///     .source("more.graph", "shell needs display")
    ///     .read()?;
    /// assert_eq!(more.order().last(), Some("shell"));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn source(&mut self, name: impl AsRef<Path>, text: impl Into<String>) -> &mut Self {
        self.texts.push((name.as_ref().to_owned(), text.into()));
        self.file(name)
    }

    /// Chooses the graph to build, where there are several: `-main`.
    ///
    /// ```
    /// let mut boards = graphc::Build::new();
    /// boards.file("docs/examples/firmware/graphc.module");
    /// assert_eq!(boards.main_graph("Devkit").read()?.name(), "Devkit");
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn main_graph(&mut self, name: impl AsRef<str>) -> &mut Self {
        self.option(Some("-main"), name.as_ref().as_ref())
    }

    /// Turns a flag on or off, as `-D` does. An unknown flag is an error.
    ///
    /// ```
    /// let board = graphc::Build::new()
    ///     .source("board.graph", "flag LOG = false; node clock; if LOG { log needs clock }")
    ///     .define("LOG", true)
    ///     .read()?;
    /// assert_eq!(board.order().collect::<Vec<_>>(), ["clock", "log"]);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn define(&mut self, flag: impl AsRef<str>, is_on: bool) -> &mut Self {
        self.option(Some("-D"), format!("{}={is_on}", flag.as_ref()).as_ref())
    }

    /// Keeps only the nodes of a set expression, linked where a path joined them: `-keep`.
    ///
    /// ```
    /// let kept = graphc::Build::new().file("docs/examples/hello.graph").keep("deps(spi)").read()?;
    /// assert!(kept.order().eq(["clock", "gpio", "spi"]));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn keep(&mut self, expression: impl AsRef<str>) -> &mut Self {
        self.option(Some("-keep"), expression.as_ref().as_ref())
    }

    /// Adds an output, in the format that its extension tells: `-o`. A relative path starts at the
    /// [output folder](Self::out_dir). Without any, there is one `.rs` named after the first file.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let mut hello = graphc::Build::new();
    /// hello.file("docs/examples/hello.graph").out_dir(&folder);
    /// hello.output("boot.rs").output("include/boot.h").run()?;
    /// assert!(folder.path().join("include/boot.h").is_file());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn output(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.option(Some("-o"), path.as_ref().as_os_str())
    }

    /// Sets the folder for outputs, which is created if need be. The default is `$OUT_DIR`.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// graphc::Build::new().file("docs/examples/hello.graph").out_dir(&folder).run()?;
    /// assert!(folder.path().join("hello.rs").is_file());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn out_dir(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Whether to add `-deny_warnings`, which makes every warning an error.
    ///
    /// ```
    /// let mut hello = graphc::Build::new();
    /// hello.file("docs/examples/hello.graph").arg("-chk_redundant");
    /// assert!(hello.read().is_ok());
    /// assert!(hello.deny_warnings(true).read().is_err());
    /// ```
    pub fn deny_warnings(&mut self, deny: bool) -> &mut Self {
        self.denies_warnings = deny;
        self
    }

    /// Whether to print the `cargo:` lines that name what was read and pass on warnings. By default
    /// [`run`](Self::run) does and [`read`](Self::read) does not.
    ///
    /// ```
    /// // A build script that writes code of its own.
    /// let hello = graphc::Build::new().file("docs/examples/hello.graph").tell_cargo(true).read()?;
    /// println!("cargo:rustc-env=STEPS={}", hello.order().len());
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn tell_cargo(&mut self, tell: bool) -> &mut Self {
        self.tells_cargo = Some(tell);
        self
    }

    /// Adds one word of the command line. It is never split at spaces.
    ///
    /// ```
    /// let shutdown = graphc::Build::new().file("docs/examples/hello.graph").arg("-reverse").read()?;
    /// assert_eq!(shutdown.order().last(), Some("clock"));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn arg(&mut self, word: impl AsRef<OsStr>) -> &mut Self {
        self.args([word])
    }

    /// Adds words of the command line. Paths after `-o` and `-depfile` are as for
    /// [`output`](Self::output).
    ///
    /// ```
    /// let reduced = graphc::Build::new().args(["docs/examples/hello.graph", "-O"]).read()?;
    /// assert!(!reduced.graph().contains_edge("gpio", "display"));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn args(&mut self, words: impl IntoIterator<Item = impl AsRef<OsStr>>) -> &mut Self {
        self.arguments.extend(words.into_iter().map(|word| Word::argument(word.as_ref())));
        self
    }

    /// Checks the graphs and writes the outputs. Each file is replaced in one step, and is not
    /// touched if its bytes would not change or if there is an error.
    ///
    /// ```
    /// // A build script that only holds the project to its rules.
    /// graphc::Build::new().file("docs/examples/architecture/graphc.module").arg("-only_check").run()?;
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn run(&self) -> Result<(), Error> {
        self.compile(self.tells_cargo.unwrap_or(true))?.write()
    }

    /// Checks the graphs and gives the main one as data. No output is written.
    ///
    /// ```
    /// let policy = graphc::Build::new().file("docs/examples/policy/policy.graph").read()?;
    /// assert_eq!(policy.order().last(), Some("allow"));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn read(&self) -> Result<Compiled, Error> {
        self.compile(self.tells_cargo.unwrap_or(false))?.read()
    }

    fn compile(&self, tells_cargo: bool) -> Result<Run, Error> {
        let denial = self.denies_warnings.then(|| vec![Word::argument("-deny_warnings")]);
        let groups = self.groups.iter().chain([&self.arguments]).cloned().chain(denial);
        let folder = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        Run::compile(groups, ScriptHost::new(self.texts.clone()), folder, tells_cargo)
    }

    /// The value is quoted, so that it is no option even if it starts with a dash.
    fn option(&mut self, name: Option<&str>, value: &OsStr) -> &mut Self {
        let value = Word { is_quoted: true, ..Word::argument(value) };
        let words = name.map(Word::argument).into_iter().chain([value]).collect();
        self.groups.extend([std::mem::take(&mut self.arguments), words]);
        self
    }
}
