//! Which checks are on for a graph.

use foldhash::HashMap;

use crate::diagnostic::{Code, Diagnostic};
use crate::load::{Authority, GraphId, Program};
use crate::model::Graph;
use crate::options::table::CHECKS;
use crate::syntax::ast::Statement;

/// For each graph that flags name, and for all (`None`), the flag that wins on each check.
pub(crate) struct Flags(HashMap<Option<GraphId>, HashMap<Code, Setting>>);

/// The greater of two wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Setting {
    authority: Authority,
    /// At equal authority, a graph's own flags win over those that it inherits.
    is_own: bool,
    position: usize,
    is_on: bool,
}

pub(crate) struct Checks {
    /// What the flags say of each check that they mention.
    settings: HashMap<Code, Setting>,
    /// The checks that no flag sets here but one turns off for a part, each with that part.
    off_in_part: HashMap<Code, String>,
}

impl Flags {
    pub(crate) fn new(program: &Program) -> Self {
        let mut winners: HashMap<_, HashMap<Code, Setting>> = HashMap::default();
        for (position, flag) in program.check_flags.iter().enumerate() {
            let setting =
                Setting { authority: flag.authority, is_own: true, position, is_on: flag.is_on };
            let named = flag.graphs.iter().flatten().filter_map(|word| program.find(&word.text()));
            for graph in named.map(Some).chain(flag.graphs.is_none().then_some(None)) {
                let settings = winners.entry(graph).or_default();
                let checks = flag.check.as_ref().map_or(CHECKS, std::slice::from_ref);
                checks.iter().for_each(|&check| keep_winner(settings, check, setting));
            }
        }
        Self(winners)
    }

    pub(crate) fn checks(&self, graph: GraphId, program: &Program) -> Checks {
        let mut settings = HashMap::default();
        let own = [(None, true), (Some(graph), true)];
        let inherited = nodeless_parts(graph, program).into_iter().map(|part| (Some(part), false));
        for (named, is_own) in inherited.chain(own) {
            for (&check, &setting) in self.settings_for(named) {
                keep_winner(&mut settings, check, Setting { is_own, ..setting });
            }
        }
        let mut off_in_part = HashMap::default();
        for part in program.reachable(graph, |_| true) {
            for (&check, setting) in self.settings_for(Some(part)) {
                if !setting.is_on && !settings.contains_key(&check) {
                    off_in_part.entry(check).or_insert_with(|| program.graphs[part].name.clone());
                }
            }
        }
        Checks { settings, off_in_part }
    }

    /// The checks whose last flag turns them off, whatever graph it names. A warning about a file
    /// or an option belongs to no graph, so it follows these.
    pub(crate) fn last_turned_off(&self) -> Vec<Code> {
        let mut settings = HashMap::default();
        for (&check, &setting) in self.0.values().flatten() {
            keep_winner(&mut settings, check, setting);
        }
        settings.into_iter().filter(|(_, setting)| !setting.is_on).map(|(check, _)| check).collect()
    }

    fn settings_for(&self, graph: Option<GraphId>) -> impl Iterator<Item = (&Code, &Setting)> {
        self.0.get(&graph).into_iter().flatten()
    }
}

impl Checks {
    /// Why a check failed although the user turned it off.
    pub(super) fn advice(&self, check: Code, graph: &Graph) -> Option<String> {
        let (part, check, name) = (self.off_in_part.get(&check)?, check.name(), &graph.name);
        Some(format!(
            "this check is off for the part `{part}` alone; `-chk_no_{check} {name}` turns it off here"
        ))
    }

    pub(crate) fn is_on(&self, check: Code, graph: &Graph) -> bool {
        self.setting(check).unwrap_or_else(|| match check {
            Code::Duplicate | Code::Redundant | Code::Isolated | Code::Unused => false,
            Code::Declared => {
                graph.skips_typed_node
                    || !graph.schema.kinds.is_empty()
                        && graph.nodes().any(|node| graph.kind(node).is_some())
            }
            _ => true,
        })
    }

    pub(crate) fn turned_off(&self) -> Vec<Code> {
        CHECKS.iter().copied().filter(|&check| self.setting(check) == Some(false)).collect()
    }

    /// Whether a flag turns this warning off.
    pub(crate) fn silences(&self, diagnostic: &Diagnostic) -> bool {
        !diagnostic.is_error() && self.setting(diagnostic.code) == Some(false)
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

    fn setting(&self, check: Code) -> Option<bool> {
        self.settings.get(&check).map(|setting| setting.is_on)
    }
}

fn keep_winner(settings: &mut HashMap<Code, Setting>, check: Code, setting: Setting) {
    let winner = settings.entry(check).or_insert(setting);
    *winner = setting.max(*winner);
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

/// A part is checked under its user's flags, so a command that turns a check on for it alone would
/// pass without that check.
pub(crate) fn ineffective_flags(program: &Program, checked: &[GraphId]) -> Vec<Diagnostic> {
    let mut known = HashMap::default();
    let flags = program.check_flags.iter();
    let flags = flags.filter(|flag| flag.is_on && flag.authority == Authority::CommandLine);
    let mut warnings = Vec::new();
    for words in flags.filter_map(|flag| flag.graphs.as_ref()) {
        let graphs: Vec<GraphId> = words.iter().filter_map(|it| program.find(&it.text())).collect();
        if graphs
            .iter()
            .any(|graph| checked.contains(graph) || is_nodeless(*graph, program, &mut known))
        {
            continue;
        }
        let is_user = |user: &&GraphId| program.reachable(**user, |_| true).contains(&graphs[0]);
        let Some(&user) = graphs.first().and_then(|_| checked.iter().find(is_user)) else {
            continue;
        };
        let (part, user) = (&program.graphs[graphs[0]].name, &program.graphs[user].name);
        let code = if words[0].span.is_some() { Code::Option } else { Code::Usage };
        warnings.push(
            Diagnostic::warning(code, format!("turning a check on for `{part}` has no effect"))
                .at(words[0].span, "a part of another graph")
                .note(format!("`{part}` is checked inside `{user}`, under the flags of that graph"))
                .help(format!(
                    "name `{user}` instead, or check the part alone with `-main {part}`"
                )),
        );
    }
    warnings
}
