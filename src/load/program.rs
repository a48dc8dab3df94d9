//! All statements that were read, by graph.

use foldhash::HashMap;

use crate::base::{IdVec, id};
use crate::config::kconfig::Config;
use crate::diagnostic::Code;
use crate::options::words::Word;
use crate::source::Span;
use crate::syntax::ast::{Doc, Statement, Use};

id!(pub(crate) struct GraphId);

#[derive(Debug)]
pub(crate) struct Program {
    /// `Main` first, then the others as they are met.
    pub graphs: IdVec<GraphId, GraphSource>,
    ids: HashMap<String, GraphId>,
    /// In the order read.
    pub check_flags: Vec<CheckFlag>,
    /// Each `-external`: its graph, and its headers.
    pub headers: Vec<(Word, Vec<Word>)>,
    pub includes: Vec<Include>,
    /// The graphs that a `-has` promises, whether or not their files were read.
    pub promised: Vec<Word>,
    /// The text of the `-hints` file.
    pub hints: Option<Span>,
    /// The text of the `-baseline` file, unless it is yet to be written.
    pub baseline: Option<Span>,
    /// What the `-config` file says.
    pub config: Option<Config>,
}

/// The blocks of one name, merged.
#[derive(Debug)]
pub(crate) struct GraphSource {
    pub name: String,
    /// The name and the whole of each block.
    pub blocks: Vec<(Span, Span)>,
    pub doc: Doc,
    pub statements: Vec<Statement>,
    pub provenance: Provenance,
    /// The graph that each of [`Self::use_statements`] names, unless that is an error.
    pub used: Vec<Option<GraphId>>,
}

/// Why a graph was read. Only a listed one is built without being asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Provenance {
    Listed,
    Lazy,
    Library,
}

/// A word that names a file, and the offset at which that file starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Include {
    pub word: Span,
    pub file_start: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct CheckFlag {
    /// `None` for every check.
    pub check: Option<Code>,
    pub is_on: bool,
    /// `None` for every graph.
    pub graphs: Option<Vec<Word>>,
    pub authority: Authority,
}

/// A flag of higher authority wins, whatever the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Authority {
    GraphFile,
    /// A command file that a `.graph` file includes.
    IncludedCommands,
    CommandLine,
}

impl Default for Program {
    fn default() -> Self {
        let mut program = Self {
            graphs: IdVec::default(),
            ids: HashMap::default(),
            check_flags: Vec::new(),
            headers: Vec::new(),
            includes: Vec::new(),
            promised: Vec::new(),
            hints: None,
            baseline: None,
            config: None,
        };
        program.declare("Main", Provenance::Listed);
        program
    }
}

impl Program {
    /// The graph of the statements outside any block.
    pub(crate) const MAIN: GraphId = GraphId(0);

    pub(crate) fn find(&self, name: &str) -> Option<GraphId> {
        self.ids.get(name).copied()
    }

    /// Every word of a check flag or an `-external` that should name a graph.
    pub(crate) fn named_by_options(&self) -> impl Iterator<Item = &Word> {
        let flagged = self.check_flags.iter().flat_map(|flag| flag.graphs.iter().flatten());
        flagged.chain(self.headers.iter().map(|(graph, _)| graph))
    }

    /// By graph, the first word that promises it.
    pub(super) fn promises(&self) -> HashMap<&str, &Word> {
        self.promised.iter().rev().filter_map(|word| Some((word.value.to_str()?, word))).collect()
    }

    pub(super) fn declare(&mut self, name: &str, provenance: Provenance) -> GraphId {
        self.find(name).unwrap_or_else(|| {
            let (blocks, doc, statements, used) = Default::default();
            let graph =
                GraphSource { name: name.to_owned(), blocks, doc, statements, provenance, used };
            let id = self.graphs.add(graph);
            self.ids.insert(name.to_owned(), id);
            id
        })
    }

    /// `root` and every graph that it uses, directly or not, through the statements that `follows`.
    pub(crate) fn reachable(&self, root: GraphId, follows: impl Fn(&Use) -> bool) -> Vec<GraphId> {
        let mut seen = foldhash::HashSet::from_iter([root]);
        let mut found = vec![root];
        let mut next = 0;
        while let Some(&graph) = found.get(next) {
            let used = self.graphs[graph].uses().filter(|(statement, _)| follows(statement));
            found.extend(used.map(|(_, used)| used).filter(|&used| seen.insert(used)));
            next += 1;
        }
        found
    }
}

impl GraphSource {
    pub(crate) fn use_statements(&self) -> impl Iterator<Item = &Use> {
        self.statements.iter().filter_map(|statement| match statement {
            Statement::Use(statement) => Some(&**statement),
            _ => None,
        })
    }

    /// Each sound `use`, with the graph that it names.
    pub(crate) fn uses(&self) -> impl Iterator<Item = (&Use, GraphId)> {
        self.used
            .iter()
            .zip(self.use_statements())
            .filter_map(|(&used, statement)| Some((statement, used?)))
    }
}
