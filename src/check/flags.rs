//! Which checks are on for a graph.

use foldhash::HashMap;

use crate::diagnostic::Code;
use crate::load::{CheckFlag, GraphId, Program};
use crate::model::Graph;
use crate::options::table::CHECKS;
use crate::syntax::ast::Statement;

/// What the flags say of each check that they mention.
pub(crate) struct Checks(HashMap<Code, bool>);

impl Checks {
    pub(crate) fn of(graph: GraphId, program: &Program) -> Self {
        let lenders = nodeless_parts(graph, program);
        let is_named = |flag: &CheckFlag, is_wanted: &dyn Fn(GraphId) -> bool| {
            flag.graphs
                .iter()
                .flatten()
                .any(|word| program.find(&word.text()).is_some_and(is_wanted))
        };
        // At equal authority, a graph's own flags win over those that it inherits.
        let mut flags: Vec<_> = program
            .check_flags
            .iter()
            .map(|flag| (flag, flag.graphs.is_none() || is_named(flag, &|named| named == graph)))
            .filter(|&(flag, is_own)| is_own || is_named(flag, &|named| lenders.contains(&named)))
            .collect();
        flags.sort_by_key(|&(flag, is_own)| (flag.authority, is_own));
        let settings = flags.into_iter().flat_map(|(flag, _)| {
            CHECKS
                .iter()
                .filter(|&&check| flag.check.is_none_or(|own| own == check))
                .map(|&check| (check, flag.is_on))
        });
        Self(settings.collect())
    }

    pub(crate) fn is_on(&self, check: Code, graph: &Graph) -> bool {
        self.0.get(&check).copied().unwrap_or_else(|| match check {
            Code::Duplicate | Code::Redundant | Code::Isolated | Code::Unused => false,
            Code::Declared => {
                !graph.schema.kinds.is_empty()
                    && graph.nodes().any(|node| graph.kind(node).is_some())
            }
            _ => true,
        })
    }

    pub(crate) fn turned_off(&self) -> Vec<Code> {
        CHECKS.iter().copied().filter(|check| self.0.get(check) == Some(&false)).collect()
    }

    /// The names of the checks that are on.
    pub(crate) fn describe(&self, graph: &Graph) -> String {
        CHECKS
            .iter()
            .filter(|&&check| self.is_on(check, graph))
            .map(|check| check.name())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// The graphs whose flags pass on to `user`: those without nodes that it uses, and all that they use.
fn nodeless_parts(user: GraphId, program: &Program) -> Vec<GraphId> {
    let mut known: HashMap<GraphId, bool> = HashMap::default();
    let direct = program.graphs[user].uses().map(|(_, used)| used);
    direct
        .filter(|&part| is_nodeless(part, program, &mut known))
        .flat_map(|part| program.reachable(part, |_| true))
        .collect()
}

/// Recurses once for each level of `use`, which is limited.
fn is_nodeless(id: GraphId, program: &Program, known: &mut HashMap<GraphId, bool>) -> bool {
    if let Some(&answer) = known.get(&id) {
        return answer;
    }
    let graph = &program.graphs[id];
    let makes_nodes = |statement: &Statement| {
        matches!(statement, Statement::Arrows(_) | Statement::Edges(_) | Statement::Nodes(_))
    };
    let answer = !graph.statements.iter().any(makes_nodes)
        && graph.uses().all(|(_, used)| is_nodeless(used, program, known));
    known.insert(id, answer);
    answer
}
