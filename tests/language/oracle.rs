//! Small random graphs, and the right answers about them by brute force.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Label {
    Plain,
    Strict,
    Weak,
}

pub type Edge = (usize, usize, Label);

/// Node `i` is called `ni` and has rank `i`. There are at most ten, so names sort as numbers do.
#[derive(Clone, Debug)]
pub struct Oracle {
    pub count: usize,
    pub edges: Vec<Edge>,
}

impl Oracle {
    pub fn random(rng: &mut Rng, labels: &[Label]) -> Self {
        let count = rng.usize(1..=10);
        let mut hidden_order: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut hidden_order);
        let backward_share = [0.0, 0.1, 0.3][rng.usize(..3)];
        let mut edges = Vec::new();
        for _ in 0..rng.usize(..=count * 2) {
            let (from, to) = (rng.usize(..count), rng.usize(..count));
            if from < to || rng.f64() < backward_share {
                edges.push((
                    hidden_order[from],
                    hidden_order[to],
                    labels[rng.usize(..labels.len())],
                ));
            }
        }
        Self { count, edges }
    }

    /// Edge `i` stands on line `i + 2`.
    pub fn source(&self) -> String {
        let nodes: Vec<String> = self.nodes().map(|node| format!("n{node}")).collect();
        let spelled = self.edges.iter().enumerate().map(|(index, (from, to, label))| match label {
            Label::Plain if index % 3 == 0 => format!("n{to} needs n{from}\n"),
            Label::Plain => format!("n{from} -> n{to}\n"),
            Label::Strict => format!("n{to} negates n{from}\n"),
            Label::Weak => format!("n{to} wants n{from}\n"),
        });
        format!(
            "edge negates strict; edge wants weak; node {}\n{}",
            nodes.join(", "),
            spelled.collect::<String>()
        )
    }

    pub fn nodes(&self) -> std::ops::Range<usize> {
        0..self.count
    }

    pub fn without(&self, label: Label) -> Self {
        Self {
            count: self.count,
            edges: self.edges.iter().copied().filter(|edge| edge.2 != label).collect(),
        }
    }

    /// With only the weak edges that stay.
    pub fn settled(&self) -> Self {
        let mut weak: Vec<Edge> =
            self.edges.iter().copied().filter(|edge| edge.2 == Label::Weak).collect();
        weak.sort_by_key(|&(from, to, _)| (to, from));
        let mut settled = self.without(Label::Weak);
        for edge in weak {
            if edge.0 != edge.1 && settled.distance(edge.1, edge.0).is_none() {
                settled.edges.push(edge);
            }
        }
        settled
    }

    pub fn has_edge(&self, from: usize, to: usize) -> bool {
        self.edges.iter().any(|edge| (edge.0, edge.1) == (from, to))
    }

    /// The length of a shortest path of one edge or more.
    pub fn distance(&self, from: usize, to: usize) -> Option<usize> {
        let mut reached = vec![from];
        (1..=self.count).find(|_| {
            reached = self
                .nodes()
                .filter(|&next| reached.iter().any(|&node| self.has_edge(node, next)))
                .collect();
            reached.contains(&to)
        })
    }

    pub fn group_of(&self, node: usize) -> Vec<usize> {
        self.nodes()
            .filter(|&other| {
                other == node
                    || self.distance(node, other).and(self.distance(other, node)).is_some()
            })
            .collect()
    }

    pub fn cycle_groups(&self) -> Vec<Vec<usize>> {
        self.nodes()
            .filter(|&node| self.distance(node, node).is_some() && self.group_of(node)[0] == node)
            .map(|node| self.group_of(node))
            .collect()
    }

    pub fn order(&self) -> Vec<usize> {
        let mut order = Vec::new();
        let unplaced = |node, order: &[usize]| -> Vec<usize> {
            self.nodes()
                .filter(|other| self.has_edge(*other, node) && !order.contains(other))
                .collect()
        };
        while order.len() < self.count {
            let is_ready = |group: &Vec<usize>| {
                group
                    .iter()
                    .all(|&node| unplaced(node, &order).iter().all(|other| group.contains(other)))
            };
            let mut group = self
                .nodes()
                .filter(|node| !order.contains(node))
                .map(|node| self.group_of(node))
                .find(is_ready)
                .unwrap();
            while let Some(next) =
                group.iter().copied().min_by_key(|&node| (unplaced(node, &order).len(), node))
            {
                group.retain(|&node| node != next);
                order.push(next);
            }
        }
        order
    }

    pub fn layers(&self) -> Vec<Vec<usize>> {
        self.levels(|(from, to, _)| !self.group_of(from).contains(&to)).unwrap()
    }

    pub fn strata(&self) -> Option<Vec<Vec<usize>>> {
        self.levels(|edge| edge.2 == Label::Strict)
    }

    /// Raises levels until every edge is content, or until they pass any that could be.
    fn levels(&self, rises: impl Fn(Edge) -> bool) -> Option<Vec<Vec<usize>>> {
        let steps: Vec<_> =
            self.edges.iter().map(|&edge| (edge.0, edge.1, usize::from(rises(edge)))).collect();
        let mut levels = vec![0; self.count];
        while let Some(&(from, to, step)) =
            steps.iter().find(|&&(from, to, step)| levels[to] < levels[from] + step)
        {
            levels[to] = Some(levels[from] + step).filter(|&level| level <= self.count)?;
        }
        let order = self.order();
        Some(
            (0..=*levels.iter().max()?)
                .map(|level| order.iter().copied().filter(|&node| levels[node] == level).collect())
                .collect(),
        )
    }
}
