//! Every option, once: for the command line, files, `--help`, completions and the editor.

use super::{InputFormat, OutputFormat};
use crate::diagnostic::Code;

#[derive(Debug)]
pub(crate) struct Spec {
    pub id: Id,
    /// Without its dash. The two-dash spelling has `-` for `_`.
    pub name: &'static str,
    pub takes: Takes,
    pub group: Group,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Id {
    Com,
    Has,
    External,
    End,
    Format,
    Arrows,
    DotLabels,
    Flip,
    Fields,
    Main,
    OnlyParse,
    OnlyCheck,
    OnlyReachable,
    Define,
    Config,
    AllConfigs,
    Output,
    Emit,
    OnlyC,
    Depfile,
    Baseline,
    Accept,
    Subgraph,
    GroupBy,
    Keep,
    Hints,
    Reverse,
    Shuffle,
    Reduce,
    ReduceUnchecked,
    Pretty,
    DebugSource,
    DebugDeterministic,
    Prefix,
    Parts,
    Small,
    NoEnum,
    Reach,
    Verbose,
    Prolix,
    Version,
    MaxErrors,
    DenyWarnings,
    MessageFormat,
    Color,
    /// One check, or all of them.
    Check {
        check: Option<Code>,
        is_on: bool,
    },
    Walk,
    From,
    List,
    Cuts,
    Weight,
}

/// The words after an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    Nothing,
    /// Any word, called so in the help.
    One(&'static str),
    OneOf(&'static [&'static str]),
    /// `[GRAPH...]`
    Graphs,
    /// `FILE GRAPH...`
    FileAndGraphs,
    /// `GRAPH FILE...`
    GraphAndFiles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Group {
    Inputs,
    Checks,
    Scope,
    Outputs,
    Code,
    Messages,
    /// For this command alone.
    Command(&'static str),
}

impl Id {
    /// Whether the option says how to read the files after it.
    pub(crate) fn steers_imports(self) -> bool {
        matches!(self, Self::Format | Self::Arrows | Self::DotLabels | Self::Flip | Self::Fields)
    }
}

impl Group {
    /// A `.graph` file may name inputs and set checks, but never change outputs.
    pub(crate) fn is_allowed_in_graph_files(self) -> bool {
        matches!(self, Self::Inputs | Self::Checks)
    }
}

/// The option of this name, in either spelling, given without leading dashes.
pub(crate) fn find(name: &str) -> Option<&'static Spec> {
    let name = match name {
        "output" => "o",
        "version" => "V",
        "define" => "D",
        "only-c" => "only_C",
        name => name,
    };
    let undashed = name.bytes().map(|byte| if byte == b'-' { b'_' } else { byte });
    all().find(|spec| spec.name.bytes().eq(undashed.clone()))
}

pub(crate) fn all() -> impl Iterator<Item = &'static Spec> {
    OPTIONS.iter().chain(CHECK_OPTIONS)
}

const fn option(
    id: Id,
    name: &'static str,
    takes: Takes,
    group: Group,
    help: &'static str,
) -> Spec {
    Spec { id, name, takes, group, help }
}

#[rustfmt::skip]
static OPTIONS: &[Spec] = {
    use Group::{Checks, Code, Command, Inputs, Messages, Outputs, Scope};
    use Takes::{FileAndGraphs, GraphAndFiles, Graphs, Nothing, One, OneOf};
    const fn every_check(is_on: bool) -> Id { Id::Check { check: None, is_on } }
    &[
        option(Id::Com, "com", One("FILE"), Inputs, "Read a source or a command file at this point"),
        option(Id::Has, "has", FileAndGraphs, Inputs, "Parse FILE only if one of these graphs is used"),
        option(Id::External, "external", GraphAndFiles, Inputs, "Headers that generated C includes if GRAPH is used"),
        option(Id::End, "end", Nothing, Inputs, "End a list"),
        option(Id::Format, "format", OneOf(&InputFormat::NAMES), Inputs, "The format of the files that follow"),
        option(Id::Arrows, "arrows", OneOf(&["before", "needs"]), Inputs, "What a pair means in the imports that follow and do not say"),
        option(Id::DotLabels, "dot_labels", Nothing, Inputs, "Name nodes by their label in the DOT that follows"),
        option(Id::Flip, "flip", Nothing, Inputs, "Turn around every edge of the imports that follow"),
        option(Id::Fields, "fields", Nothing, Inputs, "Read other columns and attributes as fields in the imports that follow"),

        option(Id::Main, "main", One("GRAPH"), Scope, "The graph to build"),
        option(Id::OnlyParse, "only_parse", Nothing, Scope, "Stop after parsing"),
        option(Id::OnlyCheck, "only_check", Nothing, Scope, "Stop after checking"),
        option(Id::OnlyReachable, "only_reachable", Nothing, Scope, "Check the main graph only"),
        option(Id::Baseline, "baseline", One("FILE"), Scope, "Excuse the known findings that FILE lists"),
        option(Id::Define, "D", One("FLAG[=n]"), Scope, "Turn a flag on, or with =n off"),
        option(Id::Config, "config", One("FILE"), Scope, "Set the flags from Kconfig's .config"),
        option(Id::AllConfigs, "all_configs", Nothing, Scope, "Check every setting of the flags that -D leaves open"),

        option(Id::Output, "o", One("FILE"), Outputs, "Write to FILE, in the format that its extension tells; may be repeated"),
        option(Id::Emit, "emit", OneOf(&OutputFormat::NAMES), Outputs, "The format of the next -o, or of standard output"),
        option(Id::OnlyC, "only_C", Nothing, Outputs, "The same as -emit c"),
        option(Id::Depfile, "depfile", One("FILE"), Outputs, "List every file read, for Make, Ninja and CMake"),
        option(Id::Subgraph, "subgraph", One("EXPR"), Outputs, "Keep only these nodes, and the real edges among them"),
        option(Id::GroupBy, "group_by", One("KEY"), Outputs, "Make each group one node: by a pattern such as 'shop.*', or by a .field"),
        option(Id::Keep, "keep", One("EXPR"), Outputs, "Keep only these nodes, linked where a path joined them"),
        option(Id::Hints, "hints", One("FILE"), Outputs, "Rank the names of an earlier order first"),
        option(Id::Reverse, "reverse", Nothing, Outputs, "Reverse the order, the layers and the ready queue"),
        option(Id::Shuffle, "shuffle", One("SEED"), Outputs, "A random valid order, to expose missing edges"),
        option(Id::Reduce, "O", Nothing, Outputs, "Leave out edges that others imply"),
        option(Id::ReduceUnchecked, "O_fast", Nothing, Outputs, "The same as -O -chk_no"),
        option(Id::Pretty, "pretty", Nothing, Outputs, "Indent JSON, and comment each table row"),
        option(Id::DebugDeterministic, "debug_deterministic", Nothing, Outputs, "No effect: output is always deterministic"),

        option(Id::Prefix, "prefix", One("NAME"), Code, "Start C identifiers with NAME"),
        option(Id::Parts, "parts", One("LIST"), Code, "Generate only these, with commas between: order, names, lookup, layers, strata, edges, labels, fields, sets, schedule (together: default), calls, lifecycle"),
        option(Id::Small, "small", Nothing, Code, "Prefer few bytes to speed"),
        option(Id::NoEnum, "no_enum", Nothing, Code, "Give nodes no identifiers, for large graphs"),
        option(Id::Reach, "reach", Nothing, Code, "Add a constant-time depends_on"),
        option(Id::DebugSource, "debug_source", Nothing, Code, "Add source positions and #line directives"),

        option(Id::MaxErrors, "max_errors", One("N"), Messages, "Show N errors; 0 for all [default: 20]"),
        option(Id::DenyWarnings, "deny_warnings", Nothing, Messages, "Treat warnings as errors"),
        option(Id::MessageFormat, "message_format", OneOf(&["human", "short", "json", "sarif"]), Messages, "How to print diagnostics"),
        option(Id::Color, "color", OneOf(&["auto", "always", "never"]), Messages, "When to colour diagnostics"),
        option(Id::Verbose, "verbose", Nothing, Messages, "Show each stage with its time"),
        option(Id::Prolix, "prolix", Nothing, Messages, "Show every file, option and check too"),
        option(Id::Version, "V", Nothing, Messages, "Print the version"),

        option(Id::Walk, "walk", OneOf(&["bfs", "dfs"]), Command("query"), "List a deps() or rdeps() as it is walked"),
        option(Id::From, "from", One("NODE"), Command("cycles"), "Show the path from NODE into a cycle"),
        option(Id::List, "list", One("N"), Command("cycles"), "List up to N elementary cycles"),
        option(Id::Cuts, "cuts", Nothing, Command("cycles"), "List few edges whose removal leaves no cycle"),
        option(Id::Weight, "weight", One("FIELD"), Command("stats"), "Weigh the critical path by this field"),
        option(Id::Accept, "accept", Nothing, Command("baseline"), "Add new findings to a baseline that exists"),

        option(every_check(true), "chk", Nothing, Checks, "Turn every check on"),
        option(every_check(false), "chk_no", Nothing, Checks, "Turn every check off"),
        option(every_check(true), "chk_all", Graphs, Checks, "Turn every check on for these graphs"),
        option(every_check(false), "chk_no_all", Graphs, Checks, "Turn every check off for these graphs"),
    ]
};

macro_rules! checks {
    ($($code:ident $name:literal $finds:literal,)*) => {
        static CHECK_OPTIONS: &[Spec] = &[$(
            option(
                Id::Check { check: Some(Code::$code), is_on: true },
                concat!("chk_", $name), Takes::Graphs, Group::Checks, concat!("Report ", $finds),
            ),
            option(
                Id::Check { check: Some(Code::$code), is_on: false },
                concat!("chk_no_", $name), Takes::Graphs, Group::Checks, concat!("Allow ", $finds),
            ),
        )*];

        /// The codes that `-chk` flags turn on and off. Of some, such as `import`, only warnings go.
        pub(crate) const CHECKS: &[Code] = &[$(Code::$code),*];
    };
}

checks! {
    Acyclic "acyclic" "cycles",
    Stratified "stratified" "strict edges on cycles",
    Tiers "tiers" "broken `tiers` rules",
    Assert "assert" "broken `assert` and `forbid` rules",
    Signature "signature" "edges between the wrong kinds",
    Declared "declared" "names without a `node` declaration",
    Dangling "dangling" "removed nodes that others depend on",
    Weak "weak" "weak edges that are left out",
    Duplicate "duplicate" "edges written twice",
    Redundant "redundant" "edges that others imply",
    Isolated "isolated" "nodes without edges",
    Unused "unused" "unused declarations",
    Empty "empty" "patterns, sets and inputs that hold nothing",
    Misspelt "misspelt" "names that very likely mean another",
    Chain "chain" "chains that change direction",
    Copy "copy" "names and patterns that miss a copy's nodes",
    Stale "stale" "exceptions and baseline entries that excuse nothing",
    Remove "remove" "a part's `remove` that undoes another graph's statement",
    Encoding "encoding" "text in a guessed encoding",
    Import "import" "doubtful readings of an import",
    Direction "direction" "imports whose edges are very likely read backwards",
    Option "option" "options in files that have no effect",
    Usage "usage" "options on the command line that have no effect",
    Output "output" "outputs that are slow to compile",
    Limit "limit" "pictures that are too large to read",
}
