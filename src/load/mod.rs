//! Follows the options to every file, parses each, and sorts the statements by graph.

mod ahead;
mod commands;
mod globs;
mod import_options;
#[cfg(feature = "import")]
mod imports;
mod lazy;
pub(crate) mod library;
mod program;
pub(crate) mod reading;
mod sources;
mod steps;
pub(crate) mod uses;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

pub(crate) use program::{
    Authority, CheckFlag, GraphId, GraphSource, Include, Program, Provenance,
};

use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::options::table::Id;
use crate::options::words::Word;
use crate::options::{Directive, Settings, Task};
use crate::source::host::Host;
use crate::source::{Origin, Sources};
use crate::syntax::ast::Statement;
use crate::syntax::pieces::ParseCache;
use crate::syntax::{Names, certainty};
use import_options::WrittenOption;
use lazy::LazyFiles;
use steps::{Context, Input, Step};

/// The file that holds a project's arguments.
pub(crate) const PROJECT_FILE: &str = "graphc.module";
pub(crate) const LIBRARY_VARIABLE: &str = "GRAPHC_LIBRARY";

/// Everything that was read, however far loading got.
#[derive(Default)]
pub(crate) struct Loaded {
    pub sources: Sources,
    pub settings: Settings,
    pub names: Names,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    /// The environment variables looked at, set or not.
    pub variables: Vec<String>,
    /// Each option followed, as written, for `-prolix`.
    pub options: Vec<String>,
    /// How each import was read, for `-verbose`.
    pub readings: Vec<String>,
}

struct Loader<'h> {
    host: &'h dyn Host,
    cache: Option<&'h ParseCache>,
    task: Task,
    loaded: Loaded,
    /// The files being read, outermost first.
    open_files: Vec<Input>,
    /// Command files are expanded ahead, so that each `-has` is known before any source is read.
    /// Their steps wait here for the first place that names them.
    expanded: HashMap<Origin, Vec<Step>>,
    /// The offset at which each file that was read starts.
    starts: HashMap<Origin, u32>,
    /// The files that other threads were given to read.
    files_ahead: HashSet<Origin>,
    /// How many names globs have looked at.
    listed_names: usize,
    lazy_files: LazyFiles,
    import_options: Vec<Rc<WrittenOption>>,
    #[cfg(feature = "import")]
    imported_fields: ImportedFields,
    provenance: Provenance,
}

/// What the imports say of their nodes. It waits here until every kind is known.
#[cfg(feature = "import")]
#[derive(Default)]
struct ImportedFields {
    table: crate::import::fields::FieldTable,
    /// Whether `-fields` asked for any of it, and not only `-weight`.
    is_explicit: bool,
}

pub(crate) fn load(
    arguments: Vec<Directive>,
    task: Task,
    host: &dyn Host,
    cache: Option<&ParseCache>,
) -> Loaded {
    let mut loader = Loader {
        host,
        cache,
        task,
        loaded: Loaded::default(),
        open_files: Vec::new(),
        expanded: HashMap::default(),
        starts: HashMap::default(),
        files_ahead: HashSet::default(),
        listed_names: 0,
        lazy_files: LazyFiles::default(),
        import_options: Vec::new(),
        #[cfg(feature = "import")]
        imported_fields: ImportedFields::default(),
        provenance: Provenance::Listed,
    };
    let steps = loader.expand_arguments(arguments);
    if let Err(error) = loader.loaded.settings.finish() {
        loader.report(error);
    }
    if !loader.loaded.settings.messages.version && !loader.has_usage_error() {
        loader.follow(steps);
        loader.read_config().unwrap_or_else(|error| loader.report(error));
        loader.read_wanted_files();
        loader.read_hints();
        loader.read_baseline();
        // The two sides of a `diff` share their options, and one of them may need none.
        if !has_errors(&loader.loaded.diagnostics) && task != Task::Inspect("diff") {
            let unused = loader.import_options.iter().filter_map(|it| it.warn_if_ineffective());
            loader.loaded.diagnostics.extend(unused);
        }
    }
    let Loaded { program, names, diagnostics, settings, sources, .. } = &mut loader.loaded;
    if has_errors(diagnostics) {
        let declared = labels_and_kinds(program, names);
        certainty::review_names(diagnostics, sources, |name| declared.contains(name));
    }
    if !has_errors(diagnostics) || task == Task::Edit {
        let mut found = uses::link(program, names, settings);
        if !has_errors(diagnostics) {
            diagnostics.append(&mut found);
        }
        #[cfg(feature = "import")]
        loader.declare_imported_fields();
    }
    loader.loaded
}

fn labels_and_kinds<'n>(program: &Program, names: &'n Names) -> HashSet<&'n str> {
    let statements = program.graphs.iter().flat_map(|graph| &graph.statements);
    let declared = statements.filter_map(|statement| match statement {
        Statement::Label(label) => Some(label.name),
        Statement::Kind(kind) => Some(kind.name),
        _ => None,
    });
    declared.map(|name| names.text(name)).collect()
}

impl Loader<'_> {
    /// `GRAPHC_LIBRARY`, then the project's file if no other is named, then the arguments.
    fn expand_arguments(&mut self, mut arguments: Vec<Directive>) -> Vec<Step> {
        let context = || Context::new(Path::new(""), Authority::CommandLine);
        let mut steps = Vec::new();
        self.loaded.variables.push(LIBRARY_VARIABLE.to_owned());
        if let Some(text) = self.host.variable(LIBRARY_VARIABLE) {
            let file =
                self.loaded.sources.add(format!("${LIBRARY_VARIABLE}").into(), Origin::Given, text);
            let whole = file.span(0..file.text.len());
            steps = self.expand_text(whole, &mut context());
        }
        let names_input = |directive: &Directive| {
            matches!(directive.id(), None | Some(Id::Com | Id::Has | Id::Version))
        };
        if !arguments.iter().any(names_input) {
            match self.nearest_project_file() {
                Some(path) => arguments.insert(0, Directive { spec: None, word: Word::argument(path), values: Vec::new() }),
                None => self.report(
                    Diagnostic::error(Code::Usage, format!("no input: no file is given, and there is no `{PROJECT_FILE}` here or above"))
                        .help("name a file, as in `graphc build boot.graph`, or `-` for standard input"),
                ),
            }
        }
        steps.append(&mut self.expand(arguments, &mut context()));
        steps
    }

    /// As a relative path, so that messages and depfiles do not depend on where the project lies.
    fn nearest_project_file(&self) -> Option<PathBuf> {
        let depth = self.host.identify(Path::new(".")).ok()?.components().count();
        (0..depth)
            .map(|levels| {
                std::iter::repeat_n("..", levels).chain([PROJECT_FILE]).collect::<PathBuf>()
            })
            .find(|path| self.host.identify(path).is_ok())
    }

    fn has_usage_error(&self) -> bool {
        self.loaded.diagnostics.iter().any(|diagnostic| diagnostic.code == Code::Usage)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.loaded.diagnostics.push(diagnostic);
    }
}
