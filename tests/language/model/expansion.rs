//! The statements of a program under one setting, with every `use` and `if` followed.

use std::collections::{BTreeMap, BTreeSet};

use super::program::{Program, Renaming, Statement};

/// A graph, and the renamings around it, outermost first.
pub type Instance = (usize, Vec<Renaming>);

#[derive(Default)]
pub struct Expansion<'p> {
    /// In reading order.
    pub taken: Vec<(Instance, &'p Statement)>,
    /// With the skipped ones.
    pub all: Vec<(Instance, &'p Statement)>,
    /// Each instance, with all that it uses under any condition.
    pub parts: BTreeMap<Instance, BTreeSet<Instance>>,
    pub skips_a_branch: bool,
}

impl<'p> Expansion<'p> {
    pub fn new(program: &'p Program, setting: &[bool]) -> Self {
        let [taken, mut all] = [true, false].map(|skips| {
            let mut expansion = Self::default();
            expansion.expand(program, (program.graphs.len() - 1, Vec::new()), setting, skips);
            expansion
        });
        all.taken = taken.all;
        all
    }

    fn expand(&mut self, program: &'p Program, instance: Instance, setting: &[bool], skips: bool) {
        if self.parts.contains_key(&instance) {
            return;
        }
        let mut parts = BTreeSet::new();
        let mut pending: Vec<&Statement> = program.graphs[instance.0].iter().rev().collect();
        while let Some(statement) = pending.pop() {
            self.all.push((instance.clone(), statement));
            match statement {
                Statement::Use { graph, renaming } => {
                    let mut part = (*graph, instance.1.clone());
                    part.1.extend((*renaming != Renaming::default()).then(|| renaming.clone()));
                    self.expand(program, part.clone(), setting, skips);
                    parts.extend(self.parts[&part].clone());
                    parts.insert(part);
                }
                Statement::If(branches) => {
                    let taken =
                        branches.iter().position(|it| it.0.iter().all(|it| it.holds(setting)));
                    self.skips_a_branch |= taken.is_none() || branches.len() > 1;
                    let bodies =
                        branches.iter().enumerate().filter(|it| !skips || Some(it.0) == taken);
                    pending.extend(bodies.flat_map(|(_, branch)| &branch.1).rev());
                }
                _ => {}
            }
        }
        self.parts.insert(instance, parts);
    }
}

pub fn renamed(name: &str, instance: &Instance) -> String {
    instance.1.iter().rev().fold(name.to_owned(), |name, renaming| renaming.apply(&name))
}

/// How many bindings a name goes through on its way out.
pub fn bindings(name: &str, instance: &Instance) -> usize {
    let follow = |(name, count): (String, usize), renaming: &Renaming| {
        let is_bound = renaming.binding.as_ref().is_some_and(|(inner, _)| *inner == name);
        (renaming.apply(&name), count + usize::from(is_bound))
    };
    instance.1.iter().rev().fold((name.to_owned(), 0), follow).1
}
