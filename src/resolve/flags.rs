//! Declares the flags, gives each its value, and works out which branches are taken.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::context::Context;
use crate::base::Id;
use crate::config::{Branch, BranchId, ConditionId, Flag, FlagId, Flags};
use crate::diagnostic::{Code, Diagnostic};
use crate::load::GraphId;
use crate::names::spelling::{in_backticks, shown};
use crate::syntax::ast::{Expr, FlagDeclaration, Form, Operator, Statement};

/// Also gives the first branch of each graph. Its others follow in the order written.
pub(super) fn declare(root: GraphId, context: &mut Context) -> (Flags, HashMap<GraphId, BranchId>) {
    let program = context.inputs.program;
    let graphs = program.reachable(root, |_| true);
    let mut by_name: BTreeMap<String, Vec<(GraphId, &FlagDeclaration)>> = BTreeMap::new();
    let mut with_branches = Vec::new();
    for &graph in &graphs {
        for statement in &program.graphs[graph].statements {
            match statement {
                Statement::Flag(it) => {
                    by_name.entry(context.text(it.name).into()).or_default().push((graph, it))
                }
                Statement::Branch(_) if with_branches.last() != Some(&graph) => {
                    with_branches.push(graph)
                }
                _ => {}
            }
        }
    }
    let (mut flags, mut parts) = (Flags::default(), HashMap::default());
    for (name, same) in &by_name {
        let (graph, first) = same[0];
        context.note_declared("flag", first.name, graph);
        let default = default_of(same, &mut parts, context);
        let (name, span, set_at) = (name.clone(), first.name.span, Some(default.span));
        flags.list.add(Flag { name, span, needs: Vec::new(), is_fixed: false, set_at });
        flags.setting.add(default.default);
    }
    for (flag, same) in flags.list.ids().zip(by_name.values()) {
        for needs in same.iter().filter_map(|(_, declaration)| declaration.needs.as_ref()) {
            let condition = condition(needs, &mut flags, context);
            flags.list[flag].needs.push((condition, needs.span()));
            // A flag that needs another has an effect, even if no branch tests it.
            context.used.insert(flags.list[flag].span);
        }
    }
    let mut first_branches = HashMap::default();
    for graph in with_branches {
        first_branches.insert(graph, BranchId::new(flags.branches.len()));
        add_branches(&program.graphs[graph].statements, &mut flags, context);
    }
    follow_options(&mut flags, context);
    let holds = flags.conditions.evaluate(&flags.setting);
    flags.branches.iter_mut().for_each(|branch| branch.is_taken = holds[branch.condition]);
    (flags, first_branches)
}

/// The declaration that no user of its graph overrides. All such must agree.
fn default_of<'p>(
    same: &[(GraphId, &'p FlagDeclaration)],
    parts: &mut HashMap<GraphId, HashSet<GraphId>>,
    context: &mut Context,
) -> &'p FlagDeclaration {
    if same.iter().all(|(_, other)| other.default == same[0].1.default) {
        return same[0].1;
    }
    let (program, mut overridden) = (context.inputs.program, HashSet::<GraphId>::default());
    let graphs: HashSet<GraphId> = same.iter().map(|&(graph, _)| graph).collect();
    for &user in &graphs {
        let find = || program.reachable(user, |_| true).into_iter().skip(1).collect();
        overridden.extend(parts.entry(user).or_insert_with(find).intersection(&graphs));
    }
    let mut standing = same.iter().filter(|(graph, _)| !overridden.contains(graph)).map(|it| it.1);
    let first = standing.next().expect("graphs use each other in no circle");
    if let Some(other) = standing.find(|other| other.default != first.default) {
        let message =
            format!("the flag {} has two defaults", in_backticks(context.text(first.name)));
        context.conflict(message, first.span, other.span);
    }
    first
}

fn add_branches(statements: &[Statement], flags: &mut Flags, context: &mut Context) {
    // Each open branch, and the condition under which an `else` after it is reached.
    let mut open: Vec<(BranchId, ConditionId)> = Vec::new();
    let mut otherwise = ConditionId::ALWAYS;
    for statement in statements {
        match statement {
            Statement::Branch(branch) => {
                let parent = open.last().map(|&(parent, _)| parent);
                let reached = if branch.is_else { otherwise } else { flags.condition(parent) };
                let own = branch.condition.as_ref().map(|it| condition(it, flags, context));
                let own = own.unwrap_or(ConditionId::ALWAYS);
                let condition = flags.conditions.and(reached, own);
                let (head, body) = (branch.head, branch.brace);
                let id =
                    flags.branches.add(Branch { head, body, parent, condition, is_taken: false });
                open.push((id, flags.conditions.without(reached, own)));
            }
            Statement::EndBranch(brace) => {
                let Some((closed, rest)) = open.pop() else { continue };
                (flags.branches[closed].body.end, otherwise) = (brace.end, rest);
            }
            _ => {}
        }
    }
}

/// Recurses as deep as the condition nests, which is limited.
fn condition(expr: &Expr, flags: &mut Flags, context: &mut Context) -> ConditionId {
    let form = match expr {
        Expr::Compound(compound) => &compound.form,
        &Expr::Name(name) => {
            if let Some(flag) = find(context.text(name), flags) {
                context.used.insert(flags.list[flag].span);
                return flags.conditions.flag(flag);
            }
            let advice = format!("declare it with `flag {} = false`", shown(context.text(name)));
            let known = flags.list.iter().map(|flag| &*flag.name);
            context.report(context.unknown("flag", name, known, &advice));
            return ConditionId::NEVER;
        }
    };
    match form {
        Form::Group(inner) => condition(inner, flags, context),
        Form::Complement(inner) => {
            let inner = condition(inner, flags, context);
            flags.conditions.not(inner)
        }
        Form::Operation(operator, operands) => {
            let first = condition(&operands[0], flags, context);
            operands[1..].iter().fold(first, |left, right| {
                let right = condition(right, flags, context);
                match operator {
                    Operator::Union => flags.conditions.or(left, right),
                    Operator::Xor => flags.conditions.xor(left, right),
                    Operator::Intersection | Operator::Difference => {
                        flags.conditions.and(left, right)
                    }
                }
            })
        }
        // The parser has refused these.
        Form::All | Form::Field { .. } | Form::Call { .. } => ConditionId::NEVER,
    }
}

fn find(name: &str, flags: &Flags) -> Option<FlagId> {
    flags.list.binary_search_by(|flag| flag.name.as_str().cmp(name)).ok().map(FlagId::new)
}

/// `-config`, and then `-D`, which wins.
fn follow_options(flags: &mut Flags, context: &mut Context) {
    if let Some(setting) = context.inputs.setting {
        return flags.setting.clone_from(setting);
    }
    if let Some(config) = &context.inputs.program.config {
        for (flag, is_on) in flags.list.iter_mut().zip(flags.setting.iter_mut()) {
            match config.value(&flag.name) {
                Ok(Some(value)) => (*is_on, flag.set_at) = value,
                Ok(None) => {}
                Err(error) => context.report(error.and(flag.span, "declared here")),
            }
            if let Some(line) = config.near_miss(&flag.name) {
                let message =
                    format!("this line does not set the flag {}", in_backticks(&flag.name));
                context.report(
                    Diagnostic::warning(Code::Misspelt, message)
                        .at(line, "another name")
                        .and(flag.span, "the flag")
                        .help("give the flag the whole name of its Kconfig symbol"),
                );
            }
        }
    }
    for define in context.inputs.defines {
        if let Some(id) = find(&define.name, flags) {
            let flag = &mut flags.list[id];
            (flags.setting[id], flag.set_at, flag.is_fixed) = (define.is_on, define.span, true);
        }
    }
}
