//! A user's text stays text.

use crate::drawing::Drawing;
use crate::samples::{FORMATS, chain, odd_names};
use crate::support::Project;

fn odd_chain(format: &str) -> String {
    let names: Vec<&str> = odd_names().iter().map(|&(name, _)| name).collect();
    chain(&names).graphc(&format!("build main.graph -emit {format}")).success()
}

#[test]
fn names_read_back_from_svg() {
    let drawing = Drawing::read(&odd_chain("svg"));
    let drawn: Vec<String> = drawing.nodes.iter().map(|node| node.lines.concat()).collect();
    assert_eq!(drawn, odd_names().iter().map(|&(_, shown)| shown).collect::<Vec<_>>());
}

#[test]
fn names_read_back_from_mermaid_and_hold_none_of_its_syntax() {
    let mermaid = odd_chain("mermaid");
    for (index, (_, shown)) in odd_names().into_iter().enumerate() {
        let start = format!("n{index}(\"");
        let line = mermaid.lines().find_map(|line| line.trim().strip_prefix(&start));
        let label = line.unwrap().strip_suffix("\")").unwrap();
        assert!(!label.contains(['"', '<', '&', '`', '%', '$', ':', '\\', '*', ']']), "{label}");
        assert!(["direction ", "__", "www.", "--"].iter().all(|syntax| !label.contains(syntax)));
        let mut parts = label.split('#');
        let mut decoded = parts.next().unwrap().to_owned();
        for (code, rest) in parts.map(|part| part.split_once(';').unwrap()) {
            decoded.push(char::from_u32(code.parse().unwrap()).unwrap());
            decoded += rest;
        }
        assert_eq!(decoded, shown);
    }
}

#[test]
fn names_in_dot() {
    let dot = odd_chain("dot");
    let nodes: Vec<&str> = dot.lines().filter(|line| line.starts_with("    \"")).collect();
    insta::assert_snapshot!("names_dot", nodes.join("\n"));
}

#[test]
fn kinds_labels_comments_and_messages_are_escaped_too() {
    let source = "edge \"<i>\\u{ffff}\"
        kind \"K<i>\\u{7}\" {}
        -- <i> \u{202e}
        node a, b: \"K<i>\\u{7}\"
        b \"<i>\\u{ffff}\" a
        forbid b needs a \"<i>\\n\\u{1b}\"";
    for format in FORMATS {
        let outcome = Project::of(source).graphc(&format!("build main.graph -emit {format}"));
        assert!(outcome.stderr.starts_with("error[assert]"), "{}", outcome.stderr);
        assert!(!outcome.stdout.contains(['\u{7}', '\u{1b}', '\u{202e}', '\u{ffff}']), "{format}");
        // In DOT an edge's label is a plain string, where `<` means nothing.
        let mut lines = outcome.stdout.lines().filter(|line| !line.contains("label=\" b"));
        assert!(lines.all(|line| !line.contains("<i>")), "{format}");
        if format == "svg" {
            assert_eq!(Drawing::read(&outcome.stdout).legend[1], r#"b "<i>\u{ffff}" a"#);
        }
    }
}

#[test]
fn a_long_name_is_wrapped_and_cut_in_the_middle_but_kept_as_the_tooltip() {
    let path = "drivers/net/wireless/vendor/chip/firmware_loader.c";
    let (long, marks) =
        (format!("first{}last", "x".repeat(60_000)), format!("x{}", "\u{20dd}".repeat(9000)));
    let svg = chain(&[path, &long, &marks, &"名".repeat(14), &"n".repeat(28)])
        .graphc("build main.graph -emit svg");
    let drawing = Drawing::read(&svg.success());
    assert_eq!(
        drawing.node(path).lines,
        ["drivers/net/wireless/vendor/", "chip/firmware_loader.c"]
    );
    let lines = &drawing.node(&long).lines;
    assert!(
        lines[0].starts_with("first") && lines[2].starts_with('…') && lines[2].ends_with("last")
    );
    assert!(drawing.node(&marks).lines.concat().len() < 2000);
    let widths: Vec<f64> =
        drawing.nodes.iter().map(|node| node.area.right - node.area.left).collect();
    assert!(widths[3] == widths[4] && widths.iter().all(|&width| width < 260.0), "{widths:?}");
}
