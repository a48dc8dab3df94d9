//! In random programs, `fix` gives each line its one reading or leaves it alone.

use fastrand::Rng;

use crate::support::Project;

/// In all of these, each `@` becomes a name that no other line has.
const VALID: &[&str] = &[
    "@ -> @",
    "@ needs @, @",
    "@ feeds @",
    "@ -> @ -> @ -- it's // fine",
    "node @",
    "@ -> \"@ => #'x'\"",
    "assert !all <= all",
    "forbid (all - all) needs all",
    "",
];
/// Each with its one reading.
const CERTAIN: &[(&str, &str)] = &[
    ("@ => @", "@ -> @"),
    ("@ <- @", "@ needs @"),
    ("@: @ @", "@ needs @, @"),
    ("'@ x' -> @", "\"@ x\" -> @"),
    ("@ -> std::@", "@ -> \"std::@\""),
    ("@ -> order", "@ -> \"order\""),
    ("# @ -> @", "-- @ -> @"),
    ("@ -> @ // why", "@ -> @ -- why"),
    ("@ /* why */ -> @", "@ (* why *) -> @"),
];
/// Each has two readings, or none that is a statement.
const DOUBTFUL: &[&str] = &[
    "@ needs //lib:@",
    "@ -> #@",
    "@ feeds #@",
    "#@ -> @",
    "//lib:@ needs @",
    "#if @",
    "@: feeds @",
    "@: requires @",
    "@: @ (* why *) @",
    "@ -> it's -> @'s",
    "@ -> 'tis -> @'",
    "@ needs lib/*, src/*/@",
    "@ <==> @",
    "set @ = .cost => 3",
    "set @ = .cost <- 1",
    "node @ { cost => 3 }",
    "edge needs weak",
];
/// Mending one of these would make it take in the statement below.
const UNFINISHED: &[&str] = &[
    "@ -> # later",
    "@ feeds // later",
    "(@ | @) feeds /* later */",
    "@ needs @, # and",
    "@ =>",
    "@ <-",
    "'@' needs",
    "node needs",
    "@: @ @,",
];

#[test]
fn fix_keeps_valid_statements_and_never_joins_or_splits_any() {
    let project = Project::new();
    let mut passed = 0;
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let mut lines = vec![("edge feeds", "edge feeds")];
        let mut is_sound = true;
        for _ in 0..random.usize(1..8) {
            let same = |line: Option<&&'static str>| line.map(|&line| (line, line)).unwrap();
            let kind = random.u8(..10);
            is_sound &= kind < 8;
            match kind {
                0..4 => lines.push(same(random.choice(VALID))),
                4..8 => lines.push(*random.choice(CERTAIN).unwrap()),
                8 => lines.push(same(random.choice(DOUBTFUL))),
                _ => {
                    lines.push(same(random.choice(UNFINISHED)));
                    lines.extend(random.bool().then_some(("-- between", "-- between")));
                    lines.push(same(random.choice(&VALID[..VALID.len() - 1])));
                }
            }
        }
        let named = |(index, (written, meant)): (usize, &(&str, &str))| {
            (with_names(written, index), with_names(meant, index))
        };
        let (written, meant): (Vec<_>, Vec<_>) = lines.iter().enumerate().map(named).unzip();
        let line_end = if random.bool() { "\n" } else { "\r\n" };
        project.write("main.graph", written.join(line_end));
        let outcome = project.graphc("fix main.graph -chk_no");
        let fixed = project.read("main.graph");
        let context = format!("seed {seed}:\n{}\n\n{fixed}\n{outcome:?}", written.join("\n"));
        assert_eq!(outcome.status == 0, is_sound, "{context}");
        let fixed: Vec<&str> = fixed.split(line_end).collect();
        assert_eq!(fixed.len(), written.len(), "{context}");
        for (index, line) in fixed.into_iter().enumerate() {
            // One mistake may hide the next from the parser.
            assert!(line == meant[index] || !is_sound && line == written[index], "{context}");
        }
        passed += usize::from(is_sound);
    }
    assert!(passed > 50, "only {passed} programs could be fixed in full");
}

fn with_names(pattern: &str, line: usize) -> String {
    let parts = pattern.split('@').enumerate();
    parts
        .map(
            |(index, part)| if index == 0 { part.into() } else { format!("n{line}_{index}{part}") },
        )
        .collect()
}
