//! `graphc explain`, and the examples that it shows.

use crate::support::{Outcome, Project};

const PAGE: &str = include_str!("../../docs/diagnostics.md");

#[test]
fn every_code_has_a_failing_and_a_mended_example() {
    let list = Project::new().graphc("explain").success();
    assert!(list.lines().count() >= 29, "{list}");
    let faults: Vec<String> = list.lines().filter_map(|line| check_code(line).err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_explanation_is_plain_text_and_ends_with_its_section() {
    let expected = "\
unused: Nothing uses a declaration.

Use it, or delete it. This warning is off by default.

This warns:

    -chk_unused
    edge feeds forward
    sensor -> filter

This passes:

    -chk_unused
    edge feeds forward
    sensor feeds filter
";
    for spelling in ["unused", "Unused", "warning[unused]:"] {
        assert_eq!(Project::new().graphc_with(&["explain", spelling], b"").success(), expected);
    }
}

#[test]
fn a_misspelt_code_gets_a_suggestion() {
    let error = Project::new().graphc("explain acylic").failure(2);
    assert!(error.contains("did you mean `acyclic`?"), "{error}");
    assert!(!Project::new().graphc("explain E0308").failure(2).contains("did you mean"));
}

/// `listed` is the code's line in the list of all.
fn check_code(listed: &str) -> Result<(), String> {
    let (code, summary) = listed.split_once(' ').unwrap();
    assert!(summary.ends_with('.') && listed.len() <= 80, "{listed}");
    let (_, rest) = PAGE.split_once(&format!("\n### {code}\n")).unwrap();
    let section = rest.split("\n##").next().unwrap();
    let examples: Vec<&str> = section.split("```").skip(1).step_by(2).collect();
    let [failing, fixed] = examples[..] else { panic!("{code} needs two examples") };
    let explanation = Project::new().graphc_with(&["explain", code], b"").success();
    assert!(failing.lines().skip(1).all(|line| explanation.contains(line)), "{explanation}");

    let (severity, status) = match code {
        _ if section.contains("This warns") => ("warning", 0),
        "usage" | "io" => ("error", 2),
        _ => ("error", 1),
    };
    let (failing, fixed) = (run(failing), run(fixed));
    let is_heading = |line: &&str| line.starts_with("error") || line.starts_with("warning");
    let mut headings = failing.stderr.lines().filter(is_heading).peekable();
    let has_only_this_code = headings.peek().is_some()
        && headings.all(|heading| heading.starts_with(&format!("{severity}[{code}]")));
    match has_only_this_code
        && failing.status == status
        && fixed.status == 0
        && fixed.stderr.is_empty()
    {
        true => Ok(()),
        false => Err(format!("{code}:\n{failing:?}\n{fixed:?}")),
    }
}

fn run(example: &str) -> Outcome {
    match example.split_once('\n').unwrap() {
        ("graph", source) => Project::of(source).graphc("check main.graph"),
        ("sh", script) => Project::new().shell(script),
        (language, _) => panic!("cannot run {language}"),
    }
}
