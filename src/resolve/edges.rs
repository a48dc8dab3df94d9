//! Creates the nodes in the order of first mention, and the edges between them.

use super::compose::ScopeId;
use super::nodes::Declaration;
use super::set_edges::{SetLink, Unresolved};
use super::{Meaning, Resolver};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::dense::NodeId;
use crate::limits;
use crate::memory::{large_zeroed, prefetch, reserve_large};
use crate::model::{Grid, LabelId, Layout, NodePlace, Written};
use crate::names::Symbol;
use crate::names::mentions::Mention;
use crate::source::Span;
use crate::syntax::ast::{Arrows, Chain, Expr, Link, Name, Statement};

/// In [`crate::model::Nodes::numbers`], the name of a kind or a set.
const NOT_A_NODE: u32 = u32::MAX;

/// What lies between the two sides of a link.
#[derive(Clone, Copy)]
pub(super) struct Joint {
    pub label: Option<LabelId>,
    pub is_left_first: bool,
    link: Link,
    pub statement: Span,
}

type Waiting<'p> = Vec<SetLink<Unresolved<'p>>>;

impl<'p> Resolver<'p> {
    pub(super) fn create_nodes_and_edges(
        &mut self,
    ) -> Result<(Vec<Declaration<'p>>, Waiting<'p>), Diagnostic> {
        self.nodes.numbers = large_zeroed(self.symbols.count());
        reserve_large(&mut self.nodes.symbols, self.symbols.count());
        reserve_large(&mut self.nodes.places, self.symbols.count());
        for symbol in self.meanings.keys() {
            self.nodes.numbers[symbol.index()] = NOT_A_NODE;
        }
        let run_length = |statement: &Statement| {
            if let Statement::Arrows(run) = statement { run.mentions.len() / 2 } else { 0 }
        };
        reserve_large(
            &mut self.written.ends,
            self.composition.statements().map(|(.., statement)| run_length(statement)).sum(),
        );

        let (mut declarations, mut waiting, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for (scope, graph, statement) in self.composition.statements() {
            match statement {
                Statement::Arrows(arrows) => self.add_arrows(arrows, scope, &mut waiting),
                Statement::Edges(chain) => self.add_chain(chain, scope, &mut ends, &mut waiting),
                Statement::Nodes(statement) => {
                    for &name in &statement.names {
                        match self.mention(name, statement.span, scope) {
                            Some(node) => declarations.push(Declaration {
                                node,
                                span: name.span,
                                instance: (graph, scope),
                                statement,
                            }),
                            None => self.refuse_node(name, scope),
                        }
                    }
                }
                _ => continue,
            }
            match self.edge_owners.last_mut() {
                Some((end, owner)) if *owner == (graph, scope) => {
                    *end = self.written.ends.len() as u32
                }
                _ => self.edge_owners.push((self.written.ends.len() as u32, (graph, scope))),
            }
            limits::NODES.check(self.nodes.symbols.len(), || statement.span())?;
            limits::COPIED_NAME_BYTES.check(self.composition.copied_bytes, || statement.span())?;
        }
        Ok((declarations, waiting))
    }

    fn add_arrows(&mut self, arrows: &Arrows, scope: ScopeId, waiting: &mut Waiting<'p>) {
        let symbols = self.inputs.mentions.symbols(arrows.mentions.clone());
        symbols.iter().for_each(|symbol| prefetch(&self.nodes.numbers, symbol.index()));
        let (pairs, _) = symbols.as_chunks::<2>();
        let mut with_sets = Vec::new();
        let is_left_first = arrows.is_left_first;
        for (index, &[left, right]) in pairs.iter().enumerate() {
            let edge = self.written.ends.len();
            let (left, right) = (self.scoped_symbol(left, scope), self.scoped_symbol(right, scope));
            let left = self.node(left, |_| NodePlace::in_run(edge, (!is_left_first).into()));
            match (left, self.node(right, |_| NodePlace::in_run(edge, is_left_first.into()))) {
                (Some(left), Some(right)) => {
                    self.written.ends.push(if is_left_first {
                        [left, right]
                    } else {
                        [right, left]
                    });
                }
                _ => {
                    self.written.push_blank();
                    with_sets.push(index * 2);
                }
            }
        }
        self.written
            .end_batch(None, Layout::Arrows { places: arrows.places.clone(), is_left_first });
        if !with_sets.is_empty() {
            let spans: Vec<Span> = arrows.places.spans(self.inputs.sources).collect();
            let name = |index: usize| Name {
                mention: Mention(arrows.mentions.start + index as u32),
                span: spans[index],
            };
            waiting.extend(with_sets.into_iter().map(|index| {
                let statement = spans[index].to(spans[index + 1]);
                let joint =
                    Joint { label: None, is_left_first, link: Link::Arrow(statement), statement };
                SetLink {
                    sides: [index, index + 1]
                        .map(|index| vec![Unresolved::Name(name(index), scope)]),
                    joint,
                    continues_chain: false,
                }
            }));
        }
    }

    /// `ends` is scratch space.
    fn add_chain(
        &mut self,
        chain: &'p Chain,
        scope: ScopeId,
        ends: &mut Vec<Option<(NodeId, Span)>>,
        waiting: &mut Waiting<'p>,
    ) {
        let statement = chain.span();
        ends.clear();
        for end in chain.sides().flatten() {
            ends.push(if let Expr::Name(name) = *end {
                self.mention(name, statement, scope).map(|node| (node, name.span))
            } else {
                None
            });
        }
        let mut rest = &ends[..];
        let (mut previous, mut has_turned): (Option<Joint>, _) = (None, false);
        for (left, link, right) in chain.links() {
            let (left_nodes, right_nodes) = rest[..left.len() + right.len()].split_at(left.len());
            rest = &rest[left.len()..];
            // An edge with an unknown label still counts, so that nothing else seems to be missing.
            let resolved = self.resolve_link(link);
            let (label, is_left_first) = resolved.unwrap_or((None, false));
            let joint = Joint { label, is_left_first, link, statement };
            let turn =
                previous.filter(|it| resolved.is_some() && it.is_left_first != is_left_first);
            if let Some(before) = turn
                && !std::mem::replace(&mut has_turned, true)
            {
                self.report(changed_direction(before.link, link));
            }
            let continues_chain = previous.is_some() && turn.is_none();
            previous = resolved.map(|_| joint);
            if left_nodes.iter().chain(right_nodes).all(Option::is_some) {
                let sides = [left_nodes, right_nodes].map(|side| side.iter().flatten().copied());
                joint.write(&mut self.written, sides, false, |_, _| true);
            } else {
                let sides = [left, right]
                    .map(|side| side.iter().map(|end| Unresolved::Expr(end, scope)).collect());
                waiting.push(SetLink { sides, joint, continues_chain });
            }
        }
    }

    fn mention(&mut self, name: Name, statement: Span, scope: ScopeId) -> Option<NodeId> {
        let symbol = self.scoped(name, scope);
        self.node(symbol, |written| written.add_node_place(name.span, statement))
    }

    /// The node of this name, created if new. `None` for the name of a kind or a set.
    #[inline]
    fn node(
        &mut self,
        symbol: Symbol,
        place: impl FnOnce(&mut Written) -> NodePlace,
    ) -> Option<NodeId> {
        let nodes = &mut self.nodes;
        if symbol.index() >= nodes.numbers.len() {
            nodes.numbers.resize(symbol.index() + 1, 0);
        }
        let number = &mut nodes.numbers[symbol.index()];
        if *number == 0 {
            nodes.symbols.push(symbol);
            nodes.places.push(place(&mut self.written));
            *number = nodes.symbols.len() as u32;
        }
        (*number != NOT_A_NODE).then(|| *number - 1)
    }

    fn refuse_node(&mut self, name: Name, scope: ScopeId) {
        let symbol = self.scoped(name, scope);
        let (what, span) = match self.meanings[&symbol] {
            Meaning::Kind(kind) => ("kind", self.schema.kinds[kind].span),
            Meaning::Set(set) => ("set", self.sets.span(set)),
        };
        self.conflict(
            format!("{} is declared both as a node and as a {what}", self.shown(symbol)),
            span,
            name.span,
        );
    }
}

fn changed_direction(before: Link, link: Link) -> Diagnostic {
    Diagnostic::warning(Code::Chain, "this chain changes direction, so nothing orders its two ends")
        .at(link.span(), "this is about the name just before it, and not about the first")
        .and(before.span(), "this runs the other way")
        .help("write a statement for each link, as in `web after db; web before proxy`")
}

impl Joint {
    pub(super) fn with_label(self, label: Option<LabelId>) -> Self {
        Self { label, ..self }
    }

    /// Adds an edge for each wanted row and column of the left and the right side.
    pub(super) fn write(
        self,
        written: &mut Written,
        [left, right]: [impl Iterator<Item = (NodeId, Span)> + Clone; 2],
        has_sets: bool,
        is_wanted: impl Fn(usize, usize) -> bool,
    ) {
        let grid = Grid {
            first_span: written.spans.len() as u32,
            left_count: left.clone().count() as u32,
            right_count: right.clone().count() as u32,
            statement: self.statement,
            is_left_first: self.is_left_first,
            has_sets,
            is_imported: matches!(self.link, Link::Imported { .. }),
        };
        written.spans.extend(left.clone().chain(right.clone()).map(|(_, span)| span));
        for (row, (left, _)) in left.enumerate() {
            for (column, (right, _)) in right.clone().enumerate() {
                match is_wanted(row, column) {
                    true => written.ends.push(if self.is_left_first {
                        [left, right]
                    } else {
                        [right, left]
                    }),
                    false => written.push_blank(),
                }
            }
        }
        written.end_batch(self.label, Layout::Grid(grid));
    }
}
