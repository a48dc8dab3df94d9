//! Works out how large a graph would be, so that one past the limits is refused before it is made.

use foldhash::{HashMap, HashSet};

use super::context::Inputs;
use crate::diagnostic::{Diagnostic, limits};
use crate::load::GraphId;
use crate::names::Symbol;
use crate::names::mentions::Mentions;
use crate::source::Span;
use crate::syntax::ast::{Expr, Name, Statement, Use};

#[derive(Clone, Copy, Default)]
struct Size {
    /// Of copies alone, each of which counts for at least one. The others are bounded by the source.
    copied_nodes: usize,
    /// A copy of a rule or a declaration costs as much as writing it again.
    copied_bytes: usize,
    /// The names in copies, and the bytes that `as` puts before them.
    copied_names: usize,
    prefix_bytes: usize,
    edges: usize,
}

pub(super) fn refuse_too_large(root: GraphId, inputs: Inputs) -> Result<(), Diagnostic> {
    size(root, false, inputs, &mut HashMap::default()).map(drop)
}

/// Recurses once for each level of `use`, which is limited.
fn size(
    root: GraphId,
    is_copy: bool,
    inputs: Inputs,
    known: &mut HashMap<GraphId, Size>,
) -> Result<Size, Diagnostic> {
    if let Some(&size) = known.get(&root) {
        return Ok(size);
    }
    let merged = inputs.program.reachable(root, Use::is_merge);
    let graphs = merged.iter().map(|&id| &inputs.program.graphs[id]);
    let statements = graphs.clone().flat_map(|graph| &graph.statements);
    let mut total = Size::default();
    if is_copy {
        let names: HashSet<Symbol> = statements
            .clone()
            .flat_map(|statement| created_names(statement, inputs.mentions))
            .collect();
        (total.copied_nodes, total.copied_names) = (names.len().max(1), names.len());
    }
    for statement in statements {
        let edges = match statement {
            Statement::Arrows(arrows) => arrows.mentions.len() / 2,
            Statement::Edges(chain) | Statement::Remove(chain) => chain
                .links()
                .map(|(left, _, right)| left.len().saturating_mul(right.len()))
                .fold(0, usize::saturating_add),
            _ => 0,
        };
        let copied_bytes = if is_copy { length(statement) } else { 0 };
        total.add(Size { copied_bytes, edges, ..Size::default() }, || statement.span())?;
    }
    for (statement, used) in
        graphs.flat_map(|graph| graph.uses()).filter(|(statement, _)| !statement.is_merge())
    {
        let mut copy = size(used, true, inputs, known)?;
        let prefix = statement.alias.map_or(0, |alias| inputs.sources.text(alias.span).len() + 1);
        copy.prefix_bytes =
            copy.prefix_bytes.saturating_add(copy.copied_names.saturating_mul(prefix));
        total.add(copy, || Some(statement.span))?;
    }
    known.insert(root, total);
    Ok(total)
}

/// Roughly, in bytes. A run of arrows is left to the limit on edges.
fn length(statement: &Statement) -> usize {
    let span = match statement {
        Statement::Set(declaration) => Some(declaration.name.span.to(declaration.body.span())),
        _ => statement.span(),
    };
    span.map_or(0, |span| (span.end - span.start) as usize)
}

impl Size {
    fn add(&mut self, other: Self, span: impl Fn() -> Option<Span>) -> Result<(), Diagnostic> {
        self.copied_nodes += other.copied_nodes;
        self.copied_bytes = self.copied_bytes.saturating_add(other.copied_bytes);
        self.copied_names += other.copied_names;
        self.prefix_bytes = self.prefix_bytes.saturating_add(other.prefix_bytes);
        self.edges = self.edges.saturating_add(other.edges);
        limits::NODES.check(self.copied_nodes, &span)?;
        limits::EDGES.check(self.edges, &span)?;
        limits::COPIED_NAME_BYTES.check(self.prefix_bytes, &span)?;
        limits::COPIED_SOURCE_BYTES.check(self.copied_bytes, span)
    }
}

/// The names of the nodes and sets that a statement can bring into being.
pub(super) fn created_names<'a>(
    statement: &'a Statement,
    mentions: &'a Mentions,
) -> Box<dyn Iterator<Item = Symbol> + 'a> {
    let symbol = |name: &Name| mentions.symbol(name.mention);
    match statement {
        Statement::Arrows(arrows) => {
            Box::new(mentions.symbols(arrows.mentions.clone()).iter().copied())
        }
        Statement::Edges(chain) => Box::new(chain.sides().flatten().filter_map(move |end| {
            if let Expr::Name(name) = end { Some(symbol(name)) } else { None }
        })),
        Statement::Nodes(declaration) => Box::new(declaration.names.iter().map(symbol)),
        Statement::Set(declaration) => Box::new(std::iter::once(symbol(&declaration.name))),
        _ => Box::new(std::iter::empty()),
    }
}
