//! The declarations that decide what a name elsewhere stands for.

use foldhash::HashMap;

use crate::driver::compile::Analysis;
use crate::load::{GraphId, Program};
use crate::names::Symbol;
use crate::syntax::ast::{Name, Statement};

#[derive(Default)]
pub(crate) struct Lookups {
    /// By field, each graph that gives it an enumeration for its type, and that type.
    enumerated: HashMap<Symbol, Vec<(GraphId, Name)>>,
    /// Whether a user's function hides the built-in `under`.
    pub hides_under: bool,
}

impl Lookups {
    pub(crate) fn new(analysis: &Analysis) -> Self {
        let symbol = |name: Name| analysis.mentions.symbol(name.mention);
        let (mut lookups, mut enumerations, mut fields) = (Self::default(), Vec::new(), Vec::new());
        for (graph, source) in analysis.program.graphs.entries() {
            for statement in &source.statements {
                match statement {
                    Statement::Enumeration(it) => enumerations.push(symbol(it.name)),
                    Statement::Kind(kind) => {
                        fields.extend(kind.fields.iter().map(|it| (graph, it)))
                    }
                    Statement::Set(set) if set.parameters.is_some() => {
                        lookups.hides_under |= analysis.symbols.text(symbol(set.name)) == "under";
                    }
                    _ => {}
                }
            }
        }
        for (graph, field) in fields {
            if let Some(of_type) = field.of_type.filter(|&it| enumerations.contains(&symbol(it))) {
                lookups.enumerated.entry(symbol(field.name)).or_default().push((graph, of_type));
            }
        }
        lookups
    }

    /// The enumeration that is the type of a field, as `graph` sees it.
    pub(crate) fn enumeration(
        &self,
        field: Symbol,
        graph: GraphId,
        program: &Program,
    ) -> Option<Name> {
        let declared = self.enumerated.get(&field)?;
        let parts =
            if declared.len() > 1 { program.reachable(graph, |_| true) } else { Vec::new() };
        let own = declared.iter().find(|(owner, _)| parts.contains(owner));
        own.or(declared.first()).map(|&(_, of_type)| of_type)
    }
}
