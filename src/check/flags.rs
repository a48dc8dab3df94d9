//! Which checks are on for a graph.

use foldhash::{HashMap, HashSet};

use crate::diagnostic::Code;
use crate::load::{CheckFlag, GraphId, Program};
use crate::model::Graph;
use crate::options::table::CHECKS;
use crate::options::words::Word;
use crate::syntax::ast::Statement;

pub(crate) struct Checks {
    /// What the flags say of each check that they mention.
    settings: HashMap<Code, bool>,
    /// The checks that no flag sets here but one turns off for a part, each with that part.
    off_in_part: HashMap<Code, String>,
}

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
        let settings: HashMap<Code, bool> = flags
            .into_iter()
            .flat_map(|(flag, _)| checks_of(flag).map(|check| (check, flag.is_on)))
            .collect();
        let mut off_in_part = turned_off_in_parts(graph, program);
        off_in_part.retain(|check, _| !settings.contains_key(check));
        Self { settings, off_in_part }
    }

    /// Why a check failed although the user turned it off.
    pub(super) fn advice(&self, check: Code, graph: &Graph) -> Option<String> {
        let (part, check, name) = (self.off_in_part.get(&check)?, check.name(), &graph.name);
        Some(format!(
            "this check is off for the part `{part}` alone; `-chk_no_{check} {name}` turns it off here"
        ))
    }

    pub(crate) fn is_on(&self, check: Code, graph: &Graph) -> bool {
        self.settings.get(&check).copied().unwrap_or_else(|| match check {
            Code::Duplicate | Code::Redundant | Code::Isolated | Code::Unused => false,
            Code::Declared => {
                !graph.schema.kinds.is_empty()
                    && graph.nodes().any(|node| graph.kind(node).is_some())
            }
            _ => true,
        })
    }

    pub(crate) fn turned_off(&self) -> Vec<Code> {
        CHECKS.iter().copied().filter(|check| self.settings.get(check) == Some(&false)).collect()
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

fn checks_of(flag: &CheckFlag) -> impl Iterator<Item = Code> {
    CHECKS.iter().copied().filter(|&check| flag.check.is_none_or(|own| own == check))
}

fn turned_off_in_parts(user: GraphId, program: &Program) -> HashMap<Code, String> {
    let parts: HashSet<GraphId> = program.reachable(user, |_| true).into_iter().collect();
    let mut found = HashMap::default();
    for flag in program.check_flags.iter().filter(|flag| !flag.is_on) {
        let mut names = flag.graphs.iter().flatten().map(Word::text);
        if let Some(part) =
            names.find(|name| program.find(name).is_some_and(|id| parts.contains(&id)))
        {
            found.extend(checks_of(flag).map(|check| (check, part.to_string())));
        }
    }
    found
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
