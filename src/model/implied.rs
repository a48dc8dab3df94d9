//! The edges that others imply, for `-O` and the `redundant` check.

use super::by_label::ByLabel;
use super::graph::Graph;
use super::schema::Strength;
use super::written::Edge;
use crate::graph::dense::reduction;

impl Graph {
    /// Edges that can all go together, repeats included. None is inside a cycle group.
    ///
    /// A label may mean more than an order, so only a path of that label implies a labelled edge.
    /// A plain edge follows from any path that has no weak or optional edge.
    pub(crate) fn implied_edges(&self) -> Vec<Edge> {
        let firm = self.dependents_from(Strength::Required);
        let implied = reduction::implied(&firm);
        let plain = self.written().edges_by(|label| label.is_none());
        let mut found: Vec<Edge> =
            plain.filter(|edge| implied.contains(firm.slot(edge.from, edge.to))).collect();

        let labelled = self.written().edges_by(|label| label.is_some());
        let by_label = ByLabel::new(labelled.clone());
        let implied = reduction::implied(&by_label.dependents);
        found.extend(labelled.filter(|&edge| {
            let (from, to) = by_label.ends(edge);
            implied.contains(by_label.dependents.slot(from, to))
                && self.components().of(edge.from) != self.components().of(edge.to)
        }));
        found
    }
}
