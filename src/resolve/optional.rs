//! An optional edge goes quietly if its node is unknown. This tells when that is likely a slip.

use super::lower::Lowerer;
use crate::diagnostic::suggest::is_slip;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::Symbol;
use crate::names::spelling::{in_backticks, shown};
use crate::syntax::ast::Name;

/// No name is searched for once this many have been compared, lest the time grow as a product.
const MOST_COMPARISONS: usize = 10_000_000;

/// For a name that is called `symbol` in the root graph, and names nothing.
pub(super) fn near_miss(name: Name, symbol: Symbol, lowerer: &mut Lowerer) -> Option<Diagnostic> {
    let (context, own) = (&*lowerer.context, lowerer.context.symbol(name));
    let (written, full) = (context.text(name), context.symbols.text(symbol));
    let warning = |code| {
        let message =
            format!("there is no node named {}, so this orders nothing", in_backticks(full));
        Diagnostic::warning(code, message).at(name.span, "unknown")
    };
    if lowerer.nodes.find(own).is_some() {
        let name = shown(written);
        let advice = format!(
            "to reach the node outside the copy, bind it in the `use`: `{{ {name} = {name} }}`"
        );
        return Some(warning(Code::Copy).help(advice));
    }
    if lowerer.comparisons > MOST_COMPARISONS {
        return None;
    }
    let composition = lowerer.renamer.composition;
    lowerer.comparisons += lowerer.nodes.symbols.len() + composition.instances.len();
    let copies = composition.named_copies(context.symbols);
    if copies.contains_key(&format!("{full}.")) {
        let all = format!("{full}.*");
        let advice =
            format!("it is a copy: name one of its nodes, or all with `.name ~ {}`", shown(&all));
        return Some(warning(Code::Copy).help(advice));
    }
    for (prefix, inner) in full.match_indices('.').map(|(dot, _)| full.split_at(dot + 1)) {
        let mut bound = copies.get(prefix).into_iter().flat_map(|(copy, _)| &copy.bound);
        if let Some(&(_, outer)) = bound.find(|&&(own, _)| context.text(own) == inner) {
            return Some(
                warning(Code::Copy).and(outer.span, "the copy's node is bound to this one"),
            );
        }
    }
    let (prefix, inner) = full.strip_suffix(written).map_or(("", full), |prefix| (prefix, written));
    let known = lowerer.nodes.symbols.iter().chain(lowerer.sets.ids.keys());
    let known = known.filter_map(|&it| context.symbols.text(it).strip_prefix(prefix));
    let kinds = lowerer.declared.schema.kinds.iter().map(|kind| &*kind.name);
    let meant = known.chain(kinds).filter(|known| is_slip(inner, known)).min()?;
    Some(warning(Code::Misspelt).suggest(name.span, Some(meant)))
}
