//! Creates the nodes in the order of first mention, and the edges between them.

use super::compose::{Place, ScopeId};
use super::context::Context;
use super::kinds::Declarations;
use super::labels;
use super::rename::Renamer;
use super::set_names::SetNames;
use crate::base::memory::{large_zeroed, prefetch, reserve_large};
use crate::diagnostic::{Code, Diagnostic, limits};
use crate::graph::dense::NodeId;
use crate::model::{Joint, LabelId, Layout, NodePlace, Nodes, Written};
use crate::names::Symbol;
use crate::names::mentions::Mention;
use crate::source::Span;
use crate::syntax::ast::{Arrows, Chain, Expr, Hop, Link, Name, NodeDeclaration, Statement};

/// In [`Nodes::numbers`], the name of a kind or a set.
const NOT_A_NODE: u32 = u32::MAX;

/// The nodes without their kinds and values, and the edges that name both their ends.
#[derive(Default)]
pub(super) struct Skeleton<'p> {
    pub nodes: Nodes,
    pub written: Written,
    pub declarations: Vec<Declaration<'p>>,
    /// The links that have a kind or a set at an end. They wait until all nodes are known.
    pub set_links: Vec<SetLink<End<'p>>>,
    /// Where each run of edges ends, and where their statements stand.
    pub owners: Vec<(u32, Place)>,
    /// The nodes from here on are named in skipped statements alone.
    pub first_skipped_node: NodeId,
}

/// One name in one `node` statement.
pub(super) struct Declaration<'p> {
    pub node: NodeId,
    pub span: Span,
    pub place: Place,
    pub statement: &'p NodeDeclaration,
    /// How many bindings lead from its name to the node.
    bindings: u32,
}

/// Those of one node's declarations that decide whether it is there. A statement like
/// `node a { cost = 2 }` only adds values, and a part only borrows the node that is bound to it.
pub(super) fn deciding<'a, 'p>(
    same: &'a [Declaration<'p>],
) -> impl Iterator<Item = &'a Declaration<'p>> {
    let declaring =
        same.iter().filter(|it| it.statement.kind.is_some() || it.statement.values.is_empty());
    let fewest = declaring.clone().map(|it| it.bindings).min();
    declaring.filter(move |it| Some(it.bindings) == fewest)
}

pub(super) struct SetLink<End> {
    /// The left and the right one.
    pub sides: [Vec<End>; 2],
    pub joint: Joint,
    pub place: Place,
    /// The nodes that it names, and so brings into being.
    pub created: Vec<NodeId>,
    /// Whether its label is optional and ends the chain, so that its right side creates no nodes.
    pub ends_optionally: bool,
    /// Whether its left side is the right one of the link before, which runs the same way.
    pub continues_chain: bool,
    /// Whether both that link and this one are optional, so that the chain passes over a missing node.
    pub passes_over_names: bool,
}

#[derive(Clone, Copy)]
pub(super) enum End<'p> {
    Name(Name),
    Expr(&'p Expr),
}

struct Creator<'a, 'c, 'p> {
    made: Skeleton<'p>,
    declared: &'a Declarations,
    sets: &'a SetNames<'p>,
    renamer: &'a mut Renamer<'c, 'p>,
    context: &'a mut Context<'p>,
}

pub(super) fn create<'p>(
    declared: &Declarations,
    sets: &SetNames<'p>,
    renamer: &mut Renamer<'_, 'p>,
    context: &mut Context<'p>,
) -> Result<Skeleton<'p>, Diagnostic> {
    let (mut made, statements) = (Skeleton::default(), renamer.composition.statements());
    made.nodes.numbers = large_zeroed(context.symbols.count());
    reserve_large(&mut made.nodes.symbols, context.symbols.count());
    reserve_large(&mut made.nodes.places, context.symbols.count());
    for symbol in declared.kinds.keys().chain(sets.ids.keys()) {
        made.nodes.numbers[symbol.index()] = NOT_A_NODE;
    }
    let arrows = statements.clone().map(|(_, statement)| match statement {
        Statement::Arrows(run) => run.mentions.len() / 2,
        _ => 0,
    });
    let listed = statements.clone().map(|(_, statement)| match statement {
        Statement::Edges(chain) => chain.sides().map(<[Expr]>::len).sum(),
        Statement::Nodes(declaration) => declaration.names.len(),
        _ => 0,
    });
    made.written.reserve(arrows.sum(), listed.sum());

    let mut creator = Creator { made, declared, sets, renamer, context };
    let mut ends = Vec::new();
    for (place, statement) in statements {
        match statement {
            Statement::Arrows(arrows) => creator.add_arrows(arrows, place),
            Statement::Edges(chain) => creator.add_chain(chain, place, &mut ends),
            Statement::Nodes(statement) => creator.add_declaration(statement, place),
            _ => continue,
        }
        let Skeleton { nodes, written, owners, first_skipped_node, .. } = &mut creator.made;
        owners.pop_if(|(_, last)| (last.instance, last.branch) == (place.instance, place.branch));
        owners.push((written.ends.len() as u32, place));
        if place.is_taken() {
            *first_skipped_node = nodes.symbols.len() as NodeId;
        }
        limits::NODES.check(nodes.symbols.len(), || statement.span())?;
        limits::COPIED_NAME_BYTES.check(creator.renamer.copied_bytes, || statement.span())?;
    }
    Ok(creator.made)
}

impl<'p> Creator<'_, '_, 'p> {
    fn add_arrows(&mut self, arrows: &Arrows, place: Place) {
        let scope = place.scope;
        let symbols = self.context.inputs.mentions.symbols(arrows.mentions.clone());
        symbols.iter().for_each(|symbol| prefetch(&self.made.nodes.numbers, symbol.index()));
        let mut with_sets = Vec::new();
        let is_left_first = arrows.is_left_first;
        for (index, &[left, right]) in symbols.as_chunks::<2>().0.iter().enumerate() {
            let edge = self.made.written.ends.len();
            let left = self.node(left, scope, |_| NodePlace::in_run(edge, is_left_first));
            let right = self.node(right, scope, |_| NodePlace::in_run(edge, !is_left_first));
            self.made.written.push(left.zip(right), is_left_first);
            if left.is_none() || right.is_none() {
                with_sets.push((index * 2, left.or(right)));
            }
        }
        let layout = Layout::Arrows { places: arrows.places.clone(), is_left_first };
        self.made.written.end_batch(None, layout);
        if with_sets.is_empty() {
            return;
        }
        let spans: Vec<Span> = arrows.places.spans(self.context.inputs.sources).collect();
        let side = |index: usize| {
            let mention = Mention(arrows.mentions.start + index as u32);
            vec![End::Name(Name { mention, span: spans[index] })]
        };
        self.made.set_links.extend(with_sets.into_iter().map(|(index, node)| {
            let statement = spans[index].to(spans[index + 1]);
            let joint = Joint { label: None, is_left_first, is_imported: false, statement };
            SetLink {
                sides: [side(index), side(index + 1)],
                joint,
                place,
                created: Vec::from_iter(node),
                ends_optionally: false,
                continues_chain: false,
                passes_over_names: false,
            }
        }));
    }

    /// `ends` is scratch space.
    fn add_chain(
        &mut self,
        chain: &'p Chain,
        place: Place,
        ends: &mut Vec<Option<(NodeId, Span)>>,
    ) {
        let statement = chain.span();
        ends.clear();
        let is_optional =
            |label: &LabelId| self.declared.schema.labels[*label].modifiers.is_optional;
        let is_last_optional = matches!(chain.hops.last(), Some(&Hop { link: Link::Label(name), .. })
            if self.declared.labels.get(&self.context.symbol(name)).is_some_and(is_optional));
        for (index, side) in chain.sides().enumerate() {
            let creates = index < chain.hops.len() || !is_last_optional;
            ends.extend(side.iter().map(|end| match *end {
                Expr::Name(name) if creates => {
                    Some((self.mention(name, statement, place.scope)?, name.span))
                }
                _ => None,
            }));
        }
        let mut rest = &ends[..];
        // The link before, and whether its left side comes first.
        let (mut previous, mut has_turned): (Option<(Link, bool)>, _) = (None, false);
        let mut was_optional = false;
        for (left, link, right) in chain.links() {
            let (left_nodes, right_nodes) = rest[..left.len() + right.len()].split_at(left.len());
            rest = &rest[left.len()..];
            // An edge with an unknown label still counts, so that nothing else seems to be missing.
            let resolved = labels::of_link(link, self.declared, self.context);
            let (label, is_left_first) = resolved.unwrap_or((None, false));
            let turn = previous.filter(|before| resolved.is_some() && before.1 != is_left_first);
            if let Some((before, _)) = turn
                && !std::mem::replace(&mut has_turned, true)
            {
                self.context.report(changed_direction(before, link));
            }
            let continues_chain = previous.is_some() && turn.is_none();
            previous = resolved.map(|_| (link, is_left_first));

            let is_imported = matches!(link, Link::Imported { .. });
            let joint = Joint { label, is_left_first, is_imported, statement };
            let is_optional = self.declared.schema.modifiers(label).is_optional;
            let passes_over_names = continues_chain && is_optional && was_optional;
            was_optional = is_optional;
            // Only links that wait can be bridged.
            let may_bridge = is_optional && chain.hops.len() > 1;
            if !may_bridge && left_nodes.iter().chain(right_nodes).all(Option::is_some) {
                let sides = [left_nodes, right_nodes].map(|side| side.iter().flatten().copied());
                self.made.written.push_grid(joint, sides, false, |_, _| true);
            } else {
                let sides = [left, right].map(|side| side.iter().map(End::Expr).collect());
                let ends_optionally = is_last_optional && rest.len() == right.len();
                let created =
                    left_nodes.iter().chain(right_nodes).flatten().map(|it| it.0).collect();
                self.made.set_links.push(SetLink {
                    sides,
                    joint,
                    place,
                    created,
                    ends_optionally,
                    continues_chain,
                    passes_over_names,
                });
            }
        }
    }

    fn add_declaration(&mut self, statement: &'p NodeDeclaration, place: Place) {
        for &name in &statement.names {
            let (symbol, bindings) = self.renamer.follow(name, place.scope, self.context);
            let first = |written: &mut Written| written.add_node_place(name.span, statement.span);
            if let Some(node) = self.node(symbol, ScopeId::ROOT, first) {
                let span = name.span;
                self.made.declarations.push(Declaration { node, span, place, statement, bindings });
                continue;
            }
            let (what, span) = match self.declared.kinds.get(&symbol) {
                Some(&kind) => ("kind", self.declared.schema.kinds[kind].span),
                None => ("set", self.sets.span(self.sets.ids[&symbol])),
            };
            let message = format!(
                "{} is declared both as a node and as a {what}",
                self.context.shown(symbol)
            );
            self.context.conflict(message, span, name.span);
        }
    }

    fn mention(&mut self, name: Name, statement: Span, scope: ScopeId) -> Option<NodeId> {
        // Names are met nearly in the order of their mentions.
        const AHEAD: usize = 16;
        if let Some(later) = self.context.inputs.mentions.all().get(name.mention.0 as usize + AHEAD)
        {
            prefetch(&self.made.nodes.numbers, later.index());
        }
        self.node(self.context.symbol(name), scope, |it| it.add_node_place(name.span, statement))
    }

    /// The node of this name, created if new. `None` for the name of a kind or a set.
    #[inline(always)]
    fn node(
        &mut self,
        name: Symbol,
        scope: ScopeId,
        place: impl FnOnce(&mut Written) -> NodePlace,
    ) -> Option<NodeId> {
        let symbol = self.renamer.symbol(name, scope, self.context);
        let nodes = &mut self.made.nodes;
        if symbol.index() >= nodes.numbers.len() {
            nodes.numbers.resize(symbol.index() + 1, 0);
        }
        let number = &mut nodes.numbers[symbol.index()];
        if *number == 0 {
            nodes.symbols.push(symbol);
            nodes.places.push(place(&mut self.made.written));
            *number = nodes.symbols.len() as u32;
        }
        (*number != NOT_A_NODE).then(|| *number - 1)
    }
}

fn changed_direction(before: Link, link: Link) -> Diagnostic {
    Diagnostic::warning(Code::Chain, "this chain changes direction, so nothing orders its two ends")
        .at(link.span(), "this is about the name just before it, and not about the first")
        .and(before.span(), "this runs the other way")
        .help("write a statement for each link, as in `web after db; web before proxy`")
}
