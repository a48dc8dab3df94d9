//! Graphviz's grammar, by recursive descent as deep as subgraphs may nest.

use std::slice;

use super::attributes::{Attribute, Attributes, Defaults};
use super::cursor::Cursor;
use super::listener::{IgnoreAll, Listener};
use super::subgraphs::{SubgraphId, Subgraphs};
use super::token::Token;
use crate::diagnostic::{Diagnostic, limits};
use crate::import::importer::{Result, Word, error};
use crate::source::SourceFile;

/// One end of an edge.
enum End<'s> {
    Node(Word<'s>),
    /// `a, b`, which Graphviz reads although its published grammar does not have it.
    List(Vec<Word<'s>>),
    Subgraph(SubgraphId),
}

struct Parser<'s, 'l, L> {
    cursor: Cursor<'s>,
    subgraphs: Subgraphs<'s>,
    listener: &'l mut L,
    /// Those of the innermost subgraph, with all that it inherits.
    defaults: Defaults<'s>,
    /// How many edges the lists and subgraphs have stood for.
    listed_edges: usize,
    /// How many more names may be handed to the listener before all edges are counted.
    names_until_count: usize,
}

/// Reads every graph in the file. Succeeds with a warning, if there is one.
pub(super) fn parse<'s>(
    file: &'s SourceFile,
    listener: &mut impl Listener<'s>,
) -> Result<Option<Diagnostic>> {
    Parser::new(file, listener, file.text.len()).graphs()
}

impl<'s, 'l, L: Listener<'s>> Parser<'s, 'l, L> {
    fn new(file: &'s SourceFile, listener: &'l mut L, names_until_count: usize) -> Self {
        let (cursor, subgraphs) = (Cursor::new(file), Subgraphs::default());
        Self {
            cursor,
            subgraphs,
            listener,
            defaults: Defaults::default(),
            listed_edges: 0,
            names_until_count,
        }
    }

    fn graphs(mut self) -> Result<Option<Diagnostic>> {
        self.graph("`digraph`")?;
        while self.cursor.token != Token::End {
            (self.subgraphs, self.defaults) = Default::default();
            self.graph("the end of the file, or another `digraph`")?;
        }
        Ok(self.cursor.split_number)
    }

    fn graph(&mut self, expected: &str) -> Result {
        self.cursor.skip(Token::Strict);
        if self.cursor.token == Token::Graph {
            return Err(error("this graph is undirected, so it does not say what comes first")
                .at(self.cursor.span(), "only a `digraph` has an order")
                .help("write `digraph`, and `a -> b` for `a -- b`"));
        }
        self.cursor.expect(Token::Digraph, expected)?;
        self.optional_id()?;
        self.body()?;
        self.cursor.skip(Token::Semicolon);
        Ok(())
    }

    fn body(&mut self) -> Result {
        let brace = self.cursor.span();
        self.cursor.expect(Token::OpenBrace, "`{`")?;
        loop {
            match self.cursor.token {
                Token::Semicolon => self.cursor.advance(),
                Token::CloseBrace => return self.cursor.expect(Token::CloseBrace, "`}`"),
                Token::End => {
                    return Err(error("this `{` is never closed").at(brace, "it has no `}`"));
                }
                Token::Graph | Token::Node | Token::Edge => self.defaults()?,
                _ => self.statement()?,
            }
        }
    }

    fn defaults(&mut self) -> Result {
        let (keyword, token) = (self.cursor.span(), self.cursor.token);
        self.cursor.advance();
        // The name of an attribute macro, which Graphviz reads and ignores.
        if self.optional_id()?.is_some() {
            self.cursor.expect(Token::Equals, "`=`")?;
        }
        if self.cursor.token != Token::OpenBracket {
            let error = self.cursor.unexpected("`[`");
            return Err(error.and(keyword, "a keyword; as an id it needs double quotes"));
        }
        let attributes = self.attributes()?;
        // A subgraph remembers its own defaults, in case it is opened again.
        for defaults in [&mut self.defaults].into_iter().chain(self.subgraphs.current_defaults()) {
            match token {
                Token::Node => defaults.nodes.set(&attributes),
                Token::Edge => defaults.edges.set(&attributes),
                _ => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn statement(&mut self) -> Result {
        let mut tail = self.end("a node, a subgraph or `}`")?;
        if let End::Node(_) = tail
            && self.cursor.skip(Token::Equals)
        {
            return self.cursor.id("a value").map(drop);
        }
        self.note_members(&tail);
        if self.cursor.token != Token::Arrow {
            let attributes = self.attributes()?;
            self.declare(&tail, &attributes);
            return Ok(());
        }
        while self.cursor.skip(Token::Arrow) {
            let has_subgraph = matches!(tail, End::Subgraph(_)) || !self.cursor.token.is_id();
            if has_subgraph || self.listener.wants_attributes() {
                return self.deferred_chain(tail);
            }
            let head = self.end("a node or a subgraph")?;
            self.note_members(&head);
            self.link(&tail, &head, None)?;
            tail = head;
        }
        self.attributes().map(drop)
    }

    /// The rest of a statement, after an arrow. As in Graphviz, its edges are made at its end, by
    /// when their attributes are known, and a subgraph may have been opened again and have grown.
    fn deferred_chain(&mut self, first: End<'s>) -> Result {
        // A subgraph tells of its nodes at once, so the other ends must too, to keep their ranks.
        self.declare(&first, &[]);
        let mut ends = vec![first];
        while ends.len() == 1 || self.cursor.skip(Token::Arrow) {
            let end = self.end("a node or a subgraph")?;
            self.note_members(&end);
            self.declare(&end, &[]);
            ends.push(end);
        }
        let mut attributes = self.defaults.edges.clone();
        attributes.set(&self.attributes()?);
        for pair in ends.windows(2) {
            let subgraphs = pair.iter().filter_map(End::subgraph);
            // Members are gathered only for real edges, so the limit on edges bounds memory too.
            if !subgraphs.clone().any(|subgraph| self.subgraphs.is_empty(subgraph)) {
                subgraphs.for_each(|subgraph| self.subgraphs.gather(subgraph));
                self.link(&pair[0], &pair[1], Some(&attributes))?;
            }
        }
        ends.iter().filter_map(End::subgraph).for_each(|subgraph| self.subgraphs.release(subgraph));
        Ok(())
    }

    #[inline(always)]
    fn end(&mut self, expected: &str) -> Result<End<'s>> {
        if matches!(self.cursor.token, Token::Subgraph | Token::OpenBrace) {
            return self.subgraph().map(End::Subgraph);
        }
        let first = self.node(expected)?;
        if self.cursor.token != Token::Comma {
            return Ok(End::Node(first));
        }
        let mut list = vec![first];
        while self.cursor.skip(Token::Comma) {
            list.push(self.node("a node")?);
        }
        Ok(End::List(list))
    }

    /// An id without its port and compass point.
    #[inline(always)]
    fn node(&mut self, expected: &str) -> Result<Word<'s>> {
        let id = self.cursor.id(expected)?;
        for _ in 0..2 {
            if self.cursor.skip(Token::Colon) {
                self.cursor.id("a port")?;
            }
        }
        Ok(id)
    }

    fn subgraph(&mut self) -> Result<SubgraphId> {
        limits::NESTING.check(self.subgraphs.depth() + 1, || Some(self.cursor.span()))?;
        let name = if self.cursor.skip(Token::Subgraph) { self.optional_id()? } else { None };
        let subgraph = self.subgraphs.open(name.map(|name| name.text));
        let outer_defaults = self.defaults.clone();
        if let Some(own) = self.subgraphs.current_defaults() {
            self.defaults.set(own);
        }
        self.body()?;
        self.defaults = outer_defaults;
        self.subgraphs.close();
        Ok(subgraph)
    }

    /// Any lists of attributes.
    #[inline]
    fn attributes(&mut self) -> Result<Vec<Attribute<'s>>> {
        let mut attributes = Vec::new();
        while self.cursor.skip(Token::OpenBracket) {
            while !self.cursor.skip(Token::CloseBracket) {
                let name = self.cursor.id("an attribute or `]`")?;
                self.cursor.expect(Token::Equals, "`=`")?;
                let is_html = self.cursor.token == Token::Html;
                let value = self.cursor.id("a value")?;
                if self.listener.wants_attributes() {
                    attributes.push(Attribute { name, value, is_html });
                }
                if !self.cursor.skip(Token::Comma) {
                    self.cursor.skip(Token::Semicolon);
                }
            }
        }
        Ok(attributes)
    }

    fn optional_id(&mut self) -> Result<Option<Word<'s>>> {
        self.cursor.token.is_id().then(|| self.cursor.id("an id")).transpose()
    }

    #[inline]
    fn note_members(&mut self, end: &End<'s>) {
        self.subgraphs.mention(end.own_nodes());
        self.listener.mention(end.own_nodes(), &self.defaults.nodes);
    }

    fn declare(&mut self, end: &End<'s>, attributes: &[Attribute<'s>]) {
        for id in end.own_nodes() {
            self.listener.node(id, attributes, self.subgraphs.current_name());
        }
    }

    #[inline(always)]
    fn link(
        &mut self,
        tail: &End<'s>,
        head: &End<'s>,
        attributes: Option<&Attributes<'s>>,
    ) -> Result {
        let attributes = attributes.unwrap_or(&self.defaults.edges);
        if let (End::Node(_), End::Node(_)) = (tail, head) {
            return self.listener.edges(tail.own_nodes(), head.own_nodes(), attributes);
        }
        let [tails, heads] = [tail, head].map(|end| {
            end.subgraph().map_or(end.own_nodes(), |subgraph| self.subgraphs.members(subgraph))
        });
        if tails.is_empty() || heads.is_empty() {
            return Ok(());
        }
        if tails.len() > 1 || heads.len() > 1 {
            let edges = tails.len().saturating_mul(heads.len());
            self.listed_edges = self.listed_edges.saturating_add(edges);
            limits::EDGES.check(self.listed_edges, || Some(tails[0].span.to(heads[0].span)))?;
            self.names_until_count =
                self.names_until_count.saturating_sub(tails.len() + heads.len());
            // Subgraphs that are ends again and again can fill the memory long before the limit.
            if self.names_until_count == 0 {
                self.names_until_count = usize::MAX;
                Parser::new(self.cursor.file, &mut IgnoreAll, usize::MAX).graphs()?;
            }
        }
        self.listener.edges(tails, heads, attributes)
    }
}

impl<'s> End<'s> {
    #[inline]
    fn subgraph(&self) -> Option<SubgraphId> {
        if let Self::Subgraph(subgraph) = *self { Some(subgraph) } else { None }
    }

    #[inline]
    fn own_nodes(&self) -> &[Word<'s>] {
        match self {
            Self::Node(id) => slice::from_ref(id),
            Self::List(ids) => ids,
            Self::Subgraph(_) => &[],
        }
    }
}
