//! Graphviz's grammar, by recursive descent as deep as subgraphs may nest.

use std::slice;

use super::cursor::Cursor;
use super::subgraphs::{SubgraphId, Subgraphs};
use super::token::Token;
use crate::diagnostic::Diagnostic;
use crate::import::importer::Word;
use crate::import::{Result, error};
use crate::limits;
use crate::source::SourceFile;

/// Is told of every node and edge, in the order of the file.
pub(super) trait Listener<'s> {
    /// `subgraph` is the name of the innermost one around the node, if it has a name.
    fn node(&mut self, id: &Word<'s>, label: Option<&Label<'s>>, subgraph: &str);

    /// An edge from each of `tails` to each of `heads`. Neither is empty.
    fn edges(&mut self, tails: &[Word<'s>], heads: &[Word<'s>]) -> Result;
}

/// The value of a `label` attribute.
#[derive(Clone)]
pub(super) struct Label<'s> {
    pub value: Word<'s>,
    pub is_html: bool,
}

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
}

/// Reads every graph in the file. Succeeds with a warning, if there is one.
pub(super) fn parse<'s>(
    file: &'s SourceFile,
    listener: &mut impl Listener<'s>,
) -> Result<Option<Diagnostic>> {
    let mut parser =
        Parser { cursor: Cursor::new(file), subgraphs: Subgraphs::default(), listener };
    parser.graph("`digraph`")?;
    while parser.cursor.token != Token::End {
        parser.subgraphs = Subgraphs::default();
        parser.graph("the end of the file, or another `digraph`")?;
    }
    Ok(parser.cursor.split_number)
}

impl<'s, L: Listener<'s>> Parser<'s, '_, L> {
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
        let keyword = self.cursor.span();
        self.cursor.advance();
        // The name of an attribute macro, which Graphviz reads and ignores.
        if self.optional_id()?.is_some() {
            self.cursor.expect(Token::Equals, "`=`")?;
        }
        if self.cursor.token != Token::OpenBracket {
            let error = self.cursor.unexpected("`[`");
            return Err(error.and(keyword, "a keyword; as an id it needs double quotes"));
        }
        self.attributes().map(drop)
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
            let label = self.attributes()?;
            self.declare(&tail, label.as_ref());
            return Ok(());
        }
        while self.cursor.skip(Token::Arrow) {
            if !self.cursor.token.is_id() {
                // A subgraph tells of its nodes at once, and they rank after the tail.
                self.declare(&tail, None);
            }
            let head = self.end("a node or a subgraph")?;
            self.note_members(&head);
            self.link(&tail, &head)?;
            tail = head;
        }
        self.attributes().map(drop)
    }

    #[inline]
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
    #[inline]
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
        self.body()?;
        self.subgraphs.close();
        Ok(subgraph)
    }

    /// Passes over any lists of attributes, and gives the last label in them.
    #[inline]
    fn attributes(&mut self) -> Result<Option<Label<'s>>> {
        let mut label = None;
        while self.cursor.skip(Token::OpenBracket) {
            while !self.cursor.skip(Token::CloseBracket) {
                let name = self.cursor.id("an attribute or `]`")?;
                self.cursor.expect(Token::Equals, "`=`")?;
                let is_html = self.cursor.token == Token::Html;
                let value = self.cursor.id("a value")?;
                if name.text == "label" {
                    label = Some(Label { value, is_html });
                }
                if !self.cursor.skip(Token::Comma) {
                    self.cursor.skip(Token::Semicolon);
                }
            }
        }
        Ok(label)
    }

    fn optional_id(&mut self) -> Result<Option<Word<'s>>> {
        self.cursor.token.is_id().then(|| self.cursor.id("an id")).transpose()
    }

    #[inline]
    fn note_members(&mut self, end: &End<'s>) {
        self.subgraphs.mention(end.own_nodes());
    }

    fn declare(&mut self, end: &End<'s>, label: Option<&Label<'s>>) {
        for id in end.own_nodes() {
            self.listener.node(id, label, self.subgraphs.current_name());
        }
    }

    #[inline]
    fn link(&mut self, tail: &End<'s>, head: &End<'s>) -> Result {
        for end in [tail, head] {
            if let End::Subgraph(subgraph) = *end {
                self.subgraphs.gather(subgraph);
            }
        }
        let [tails, heads] = [tail, head].map(|end| match *end {
            End::Subgraph(subgraph) => self.subgraphs.members(subgraph),
            _ => end.own_nodes(),
        });
        if tails.is_empty() || heads.is_empty() {
            self.declare(head, None);
            return Ok(());
        }
        self.listener.edges(tails, heads)
    }
}

impl<'s> End<'s> {
    #[inline]
    fn own_nodes(&self) -> &[Word<'s>] {
        match self {
            Self::Node(id) => slice::from_ref(id),
            Self::List(ids) => ids,
            Self::Subgraph(_) => &[],
        }
    }
}
