//! A compiled `.graph` file as data, from [`read`](crate::read) or [`Build::read`](crate::Build::read).
//!
//! ```
//! use graphc::compiled::Value;
//!
//! let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
//! let cost = |name: &str| board.node(name)?.fields.get("cost").and_then(Value::as_int);
//! assert_eq!(board.order().filter_map(cost).sum::<i64>(), 970);
//! # Ok::<(), graphc::Error>(())
//! ```

mod convert;
mod parts;

use foldhash::HashMap;
pub use parts::{Enumeration, Field, Kind, Label, Node, Set, Value};

use super::diagnostics::Diagnostic;
use crate::graph::Graph;
use crate::graph::dense::NodeId;
use crate::names::spelling::normalized;

/// A graph that has passed its checks, with all that its source declares.
///
/// ```
/// let policy = graphc::read("docs/examples/policy/policy.graph")?;
/// assert_eq!(policy.name(), "Policy");
/// assert!(policy.graph().has_cycle());
/// # Ok::<(), graphc::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Compiled {
    name: String,
    doc: Option<String>,
    graph: Graph<String, Option<String>>,
    nodes: Vec<Node>,
    ranks: HashMap<String, NodeId>,
    kinds: Vec<Kind>,
    enumerations: Vec<Enumeration>,
    labels: Vec<Label>,
    sets: Vec<Set>,
    flags: Vec<(String, bool)>,
    order: Vec<NodeId>,
    layers: Vec<Vec<NodeId>>,
    strata: Option<Vec<Vec<NodeId>>>,
    warnings: String,
    diagnostics: Vec<Diagnostic>,
}

impl Compiled {
    /// The graph's name, which is `Main` for statements outside any block.
    ///
    /// ```
    /// assert_eq!(graphc::read("docs/examples/hello.graph")?.name(), "Main");
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The comment above the graph's block.
    ///
    /// ```
    /// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
    /// assert_eq!(board.doc(), Some("The battery board: no screen, and a slower bus."));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn doc(&self) -> Option<&str> {
        self.doc.as_deref()
    }

    /// The nodes by rank, and the edges with their labels: `None` for `->` and `needs`. However it
    /// was written, an edge leads from what comes first. Clone the graph to edit it.
    ///
    /// ```
    /// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
    /// assert_eq!(board.graph().labels("gpio", "spi"), [Some("requires".to_owned())]);
    /// assert_eq!(board.graph().labels("clock", "gpio"), [None]);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn graph(&self) -> &Graph<String, Option<String>> {
        &self.graph
    }

    /// Every node, by rank.
    ///
    /// ```
    /// let hello = graphc::read("docs/examples/hello.graph")?;
    /// assert_eq!(hello.nodes()[0].name, "clock");
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The node of this name, found in constant time.
    ///
    /// ```
    /// let hello = graphc::read("docs/examples/hello.graph")?;
    /// assert!(hello.node("spi").is_some() && hello.node("usb").is_none());
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn node(&self, name: &str) -> Option<&Node> {
        self.ranks.get(&*normalized(name)).map(|&rank| &self.nodes[rank as usize])
    }

    /// Every kind, sorted by name.
    ///
    /// ```
    /// let board = graphc::read("docs/examples/firmware/boards/sensor.graph")?;
    /// assert!(board.kinds().iter().map(|kind| &kind.name).eq(["Bus", "Driver"]));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn kinds(&self) -> &[Kind] {
        &self.kinds
    }

    /// Every enumeration, sorted by name.
    ///
    /// ```
    /// assert!(graphc::read("docs/examples/hello.graph")?.enumerations().is_empty());
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn enumerations(&self) -> &[Enumeration] {
        &self.enumerations
    }

    /// Every label, sorted by name.
    ///
    /// ```
    /// let policy = graphc::read("docs/examples/policy/policy.graph")?;
    /// let strict = policy.labels().iter().filter(|label| label.is_strict);
    /// assert!(strict.map(|label| &label.name).eq(["aggregates", "negates"]));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Every set without parameters, sorted by name.
    ///
    /// ```
    /// let policy = graphc::read("docs/examples/policy/policy.graph")?;
    /// assert_eq!(policy.sets()[0].name, "Facts");
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn sets(&self) -> &[Set] {
        &self.sets
    }

    /// The flags by name, each with whether it is on.
    ///
    /// ```
    /// let board = graphc::read_str("flag USB = false; flag SPI = true; node clock")?;
    /// assert_eq!(board.flags().collect::<Vec<_>>(), [("SPI", true), ("USB", false)]);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn flags(&self) -> impl ExactSizeIterator<Item = (&str, bool)> {
        self.flags.iter().map(|(name, is_on)| (name.as_str(), *is_on))
    }

    /// The set of this name.
    ///
    /// ```
    /// let policy = graphc::read("docs/examples/policy/policy.graph")?;
    /// assert_eq!(policy.set("Facts").unwrap().members.len(), 5);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn set(&self, name: &str) -> Option<&Set> {
        let name = normalized(name);
        let index = self.sets.binary_search_by(|set| set.name.as_str().cmp(&name)).ok()?;
        Some(&self.sets[index])
    }

    /// The order, as the outputs have it: with cycles if they are allowed, and after any `-reverse`
    /// or `-shuffle`.
    ///
    /// ```
    /// let hello = graphc::read("docs/examples/hello.graph")?;
    /// assert!(hello.order().eq(["clock", "gpio", "spi", "uart", "display"]));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn order(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator {
        self.order.iter().map(|&rank| &*self.nodes[rank as usize].name)
    }

    /// The layers. The nodes of one can run in parallel, unless they share a cycle.
    ///
    /// ```
    /// let hello = graphc::read("docs/examples/hello.graph")?;
    /// assert_eq!(hello.layers()[1], ["gpio", "uart"]);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn layers(&self) -> Vec<Vec<&str>> {
        self.named(&self.layers)
    }

    /// The strata, or `None` if a strict edge lies on a cycle and the `stratified` check is off.
    ///
    /// ```
    /// let policy = graphc::read("docs/examples/policy/policy.graph")?;
    /// assert_eq!(policy.strata().unwrap()[1..], [["locked"], ["allow"]]);
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn strata(&self) -> Option<Vec<Vec<&str>>> {
        self.strata.as_deref().map(|strata| self.named(strata))
    }

    /// The warnings, as the `graphc` program would print them. Empty if there are none.
    ///
    /// ```
    /// let hello = graphc::Build::new().args(["docs/examples/hello.graph", "-chk_redundant"]).read()?;
    /// assert!(hello.warnings().starts_with("warning[redundant]"));
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn warnings(&self) -> &str {
        &self.warnings
    }

    /// The same warnings as data.
    ///
    /// ```
    /// let hello = graphc::Build::new().args(["docs/examples/hello.graph", "-chk_redundant"]).read()?;
    /// assert_eq!(hello.diagnostics()[0].code, "redundant");
    /// # Ok::<(), graphc::Error>(())
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn named(&self, levels: &[Vec<NodeId>]) -> Vec<Vec<&str>> {
        let name = |&rank: &NodeId| &*self.nodes[rank as usize].name;
        levels.iter().map(|level| level.iter().map(name).collect()).collect()
    }
}
