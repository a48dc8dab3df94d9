//! Says what a wrong or misplaced option was probably meant to be.

use std::path::Path;

use super::table::{self, Id, Spec};
use super::words::Word;
use super::{Directive, InputFormat, OutputFormat};
use crate::diagnostic::suggest::nearest;
use crate::diagnostic::{Diagnostic, Fix};

pub(super) fn unknown_option(word: &Word, spelled: &str) -> Diagnostic {
    let name = spelled.trim_start_matches('-').replace('-', "_");
    let suggestion = synonym(&name).or_else(|| nearest(&name, table::all().map(|spec| spec.name)));
    let is_slip = suggestion.is_some_and(|known| strsim::osa_distance(known, &name) <= 1);
    if is_sather_only(&name) && !is_slip {
        return word.error(
            format!("`{spelled}` is an option of the Sather compiler, and has no meaning here"),
            "delete this",
        );
    }
    let error = word.error(format!("unknown option `{spelled}`"), "unknown");
    let dashed = |known: &str| match spelled.starts_with("--") {
        true => format!("--{}", known.replace('_', "-")),
        false => format!("-{known}"),
    };
    let attached_file =
        spelled.strip_prefix("-o").filter(|file| OutputFormat::of_path(Path::new(file)).is_some());
    let right = match (suggestion, attached_file) {
        _ if OutputFormat::NAMES.contains(&&*name) => format!("{} {name}", dashed("emit")),
        (_, Some(file)) => format!("-o {file}"),
        (Some(known), None) => dashed(known),
        (None, None) => return error.help("`graphc build --help` lists the options"),
    };
    let span = if word.value == spelled { word.span } else { None };
    error
        .help(format!("did you mean `{right}`?"))
        .fix(span.map(|span| Fix::replace(format!("change it to `{right}`"), span, &right)))
}

/// Whether the Sather compiler, whose option language this follows, has an option that graphc lacks.
fn is_sather_only(name: &str) -> bool {
    const NAMES: &str = "C_flag V1.0 convert convert_all debug fast force_routines gen_builtin \
        inline only_compile only_link output_C psather stats trace";
    const CHECKS: &str = "arith bounds destroy invariant post pre psather return stats void when";
    let is_among = |list: &str, name: &str| list.split(' ').any(|known| known == name);
    let check = name.strip_prefix("chk_no_").or_else(|| name.strip_prefix("chk_"));
    is_among(NAMES, name)
        || ["O_", "debug_", "psather_"].iter().any(|family| name.starts_with(family))
        || check.is_some_and(|check| is_among(CHECKS, check))
}

/// The Sather compiler's `-external` takes what to link with, such as `-lm` and `x.o`.
pub(crate) fn linker_argument(header: &Word) -> Option<Diagnostic> {
    const BINARIES: [&str; 7] = ["a", "dll", "dylib", "lib", "o", "obj", "so"];
    let text = header.text();
    let is_linked = |part: &str| {
        let extension = part.rsplit_once('.').map_or("", |(_, extension)| extension);
        BINARIES.contains(&extension) || part.contains(".so.")
    };
    (text.starts_with('-') || text.split_whitespace().any(is_linked)).then(|| {
        header
            .error(format!("`{text}` is for the linker, and has no meaning here"), "not a header")
            .note("the Sather compiler's `-external` names what to link with, but graphc links nothing")
            .help("name only the headers that generated C is to include")
    })
}

/// The option that other tools call so. By spelling alone, `no_acyclic` is nearest to its opposite.
fn synonym(name: &str) -> Option<&'static str> {
    let known = match name {
        "v" => "verbose".to_owned(),
        "include" | "import" => "com".to_owned(),
        "allow_cycles" => "chk_no_acyclic".to_owned(),
        "Werror" => "deny_warnings".to_owned(),
        name => format!("chk_{name}"),
    };
    table::find(&known).map(|spec| spec.name)
}

/// `-chk_no acyclic` would turn off every check, and look for a file `acyclic`.
pub(super) fn split_check_flag(spec: &Spec, option: &Word, next: &Word) -> Option<Diagnostic> {
    let Id::Check { check: None, .. } = spec.id else { return None };
    let family = spec.name.trim_end_matches("_all");
    let meant = table::find(&format!("{family}_{}", next.text()))
        .filter(|meant| matches!(meant.id, Id::Check { check: Some(_), .. }))?;
    let message = format!("`{}` is for every check, and takes no check's name", option.text());
    Some(option.error(message, "for every check").help(format!("write `-{}`", meant.name)))
}

/// `rust` for `-emit rs`, and `dot` for `-format gv`.
pub(super) fn format_of_extension(option: Id, extension: &str) -> Option<&'static str> {
    let path = format!("file.{}", extension.trim_start_matches('.'));
    match option {
        Id::Emit => OutputFormat::of_path(Path::new(&path)).map(OutputFormat::name),
        Id::Format => {
            InputFormat::of_path(Path::new(&path)).map(|format| InputFormat::NAMES[format as usize])
        }
        _ => None,
    }
}

/// An import option that stands after the file that it was meant for. Ignoring the `-arrows` in
/// `deps.dot -arrows needs` would read every edge backward.
pub(crate) fn misplaced_import_option(directives: &[Directive]) -> Option<Diagnostic> {
    let is_imported = |directive: &Directive| {
        input_of(directive).is_some_and(|file| {
            InputFormat::of_path(file.path()) != Some(InputFormat::Graph)
                && !InputFormat::is_command_file(file.path())
        })
    };
    let last_import = directives.iter().rposition(is_imported);
    let rest = &directives[last_import.map_or(0, |index| index + 1)..];
    rest.iter().enumerate().find_map(|(index, option)| {
        let name = option.spec?.name;
        // The first choices, `graph` and `before`, only end an earlier option.
        let is_reset = !option.values.is_empty() && option.choice() == 0;
        if !option.id()?.steers_imports() || is_reset {
            return None;
        }
        let error = option.word.error(
            format!("`-{name}` applies to the files after it, and no such file follows"),
            "has no effect",
        );
        let file = last_import.and_then(|last| input_of(&directives[last]));
        let error = match file {
            Some(file) => error.help(format!("put it before `{}`", file.text())),
            None if rest[index..].iter().any(|later| input_of(later).is_some()) => return None,
            None => error,
        };
        let output = option
            .values
            .first()
            .map(Word::text)
            .filter(|value| OutputFormat::NAMES.contains(&&**value));
        Some(match output {
            Some(format) => error.help(format!("to choose the output, write `-emit {format}`")),
            None => error,
        })
    })
}

fn input_of(directive: &Directive) -> Option<&Word> {
    match directive.id() {
        None => Some(&directive.word),
        Some(Id::Com | Id::Has) => Some(&directive.values[0]),
        Some(_) => None,
    }
}
