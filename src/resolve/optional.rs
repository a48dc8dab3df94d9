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
    lowerer.comparisons += lowerer.nodes.symbols.len();
    if lowerer.comparisons > MOST_COMPARISONS + lowerer.nodes.symbols.len() {
        return None;
    }
    let (prefix, inner) = full.strip_suffix(written).map_or(("", full), |prefix| (prefix, written));
    let known = lowerer.nodes.symbols.iter().chain(lowerer.sets.ids.keys());
    let known = known.filter_map(|&it| context.symbols.text(it).strip_prefix(prefix));
    let kinds = lowerer.declared.schema.kinds.iter().map(|kind| &*kind.name);
    let meant = known.chain(kinds).filter(|known| is_slip(inner, known)).min()?;
    Some(warning(Code::Misspelt).suggest(name.span, Some(meant)))
}
