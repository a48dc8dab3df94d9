//! Checks what the options say of flags: that the flags exist, and that their `needs` hold.

use std::collections::BTreeSet;

use crate::config::kconfig::Config;
use crate::config::{Define, Flags};
use crate::diagnostic::suggest::Suggester;
use crate::diagnostic::{Code, Diagnostic};
use crate::names::spelling::{among_words, in_backticks, some_of};

pub(super) fn unmet_needs(flags: &Flags) -> Vec<Diagnostic> {
    let explain = |(id, needs, span)| {
        let flag = &flags.list[id];
        let message =
            format!("the flag {} is on, but what it needs does not hold", in_backticks(&flag.name));
        Diagnostic::error(Code::Flag, message)
            .at(span, flags.describe(needs))
            .and(flag.set_at, "turned on here")
            .help(format!(
                "change the flags that it needs, or turn it off with `-D {}=n`",
                among_words(&flag.name)
            ))
    };
    flags.unmet_needs(&flags.setting).into_iter().map(explain).collect()
}

/// `declared` has the flags of all graphs that were resolved.
pub(super) fn unknown_flags(
    defines: &[Define],
    config: Option<&Config>,
    declared: &BTreeSet<String>,
) -> Vec<Diagnostic> {
    let (mut suggester, names) = (Suggester::default(), declared.iter().map(String::as_str));
    let explain = |define: &Define| {
        let code = if define.span.is_some() { Code::Unknown } else { Code::Usage };
        let message = format!("there is no flag named {}", in_backticks(&define.name));
        let error = Diagnostic::error(code, message).at(define.span, "unknown flag");
        let prefixed = declared.get(&format!("CONFIG_{}", define.name)).map(String::as_str);
        match prefixed.or_else(|| suggester.nearest(&define.name, names.clone())) {
            None if declared.is_empty() => {
                error.help("no `flag` statement is in the graph or its parts")
            }
            None => error.help(format!("the flags are {}", some_of(names.clone(), declared.len()))),
            near => error.suggest(None, near),
        }
    };
    let mut found: Vec<_> =
        defines.iter().filter(|it| !declared.contains(&it.name)).map(explain).collect();
    if let Some(config) = config
        && !declared.iter().any(|flag| config.is_about(flag))
    {
        found.push(
            Diagnostic::warning(Code::Empty, "the `-config` file is about none of the graph's flags")
                .at(config.start, "so it has no effect")
                .help("give each flag the whole name of its Kconfig symbol, as in `flag CONFIG_SPI = false`"),
        );
    }
    found
}
