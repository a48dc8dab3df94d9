//! The answers to requests. Each is a function from the workspace and the parameters to the result.

mod built_in;
pub(crate) mod completion;
pub(crate) mod fixes;
pub(crate) mod formatting;
pub(crate) mod hierarchy;
pub(crate) mod hints;
pub(crate) mod hover;
mod keywords;
pub(crate) mod library;
mod markup;
pub(crate) mod moves;
pub(crate) mod navigation;
pub(crate) mod picture;
pub(crate) mod rename;
pub(crate) mod symbols;
pub(crate) mod tokens;

/// How well a name fits what is typed, case aside; less is better. `None` unless it has the typed
/// characters in their order.
fn fit(name: &str, typed: &str) -> Option<u8> {
    let folded = |text| str::chars(text).flat_map(char::to_lowercase);
    let mut rest = folded(name);
    let has_all = folded(typed).all(|wanted| rest.any(|own| own == wanted));
    has_all.then(|| u8::from(folded(name).zip(folded(typed)).any(|(own, wanted)| own != wanted)))
}
