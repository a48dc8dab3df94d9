//! Each construct at a size that no one would write. It must pass or be refused, soon and in 2 GiB.

use std::fs;

use tempfile::TempDir;

use crate::programs::find;
use crate::race::Contender;
use crate::report::Goal::Below;
use crate::report::{megabytes, table, time};
use crate::verify::ensure;
use crate::{Bench, Result};

/// A name, the files, the arguments, and how the messages must start; empty if there must be none.
///
/// A file is its name and its lines. One that starts with `5*` stands five times, each with its
/// number from 0 in place of `@`, and the next number in place of `%`. A `\` at its end joins it
/// to what follows.
type Case = (&'static str, &'static [(&'static str, &'static str)], &'static str, &'static str);

const LIMIT: &str = "error[limit]";
const RING: (&str, &str) =
    ("ring.graph", "100000*p@.a needs p%.b\np100000.a needs p0.b\n-chk_no_acyclic");
const TYPED: (&str, &str) =
    ("typed.graph", "kind K { id: u32 }\n100000*node n@: K { id = @ }\n99999*n@ -> n%");

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("`flag` with a chain of `needs`", &[("a.graph", "100000*flag F@ = true needs F%\nflag F100000 = true\nnode a")], "check a.graph", ""),
    ("`if` inside `if`", &[("a.graph", "flag F = true\n100000*if F {\n100000*}")], "check a.graph", LIMIT),
    ("A chain of `else if`", &[("a.graph", "flag F = false\nif F { node a }\n100000*else if F { node n@ }")], "check a.graph", ""),
    ("A long condition", &[("a.graph", "100000*flag F@ = true\nif F0 \\\n100000*& F@ \\\n{ node a }")], "check a.graph", ""),
    ("Branches in copies", &[("a.graph", "flag F = true\n100000*use P as p@\ngraph P { flag F = true; if F { node a } else { node b } }")], "check a.graph", ""),
    ("Edges to absent nodes", &[("a.graph", "flag F = false\n100000*if F { node a@ }; b@ needs a@")], "check a.graph", "error[dangling]"),
    ("`-config`", &[("a.graph", "100000*flag CONFIG_@ = false"), ("config", "1000000*CONFIG_@=y")], "check a.graph -config config", ""),
    ("`-all_configs` with many flags", &[("a.graph", "5000*flag F@ = false; if F@ { n@ -> n% }")], "check a.graph -all_configs", "note[flag]"),
    ("`-all_configs` with too many flags", &[("a.graph", "100000*flag F@ = false; if F@ { n@ -> n% }")], "check a.graph -all_configs", LIMIT),
    ("`-all_configs` with many edges", &[("a.graph", "flag F = false; kind K; kind L\n2000*node k@: K; node l@: L\nif F { K -> L }")], "check a.graph -all_configs", LIMIT),
    ("`-all_configs` with twelve flags", &[("a.graph", "12*flag F@ = false; if F@ { a@ -> a% }\n100000*n@ -> n%")], "check a.graph -all_configs", "note[flag]"),
    ("Optional edges to unknown names", &[("a.graph", "use Startup\n100000*driver@ after other@_x")], "check a.graph", ""),
    ("A chain of optional edges", &[("a.graph", "use Startup\nnode a\na \\\n100000*after n@ \\\nafter z")], "check a.graph", ""),
    ("`remove` of sets", &[TYPED, ("a.graph", "2000*remove K")], "check typed.graph a.graph", LIMIT),
    ("`remove` of edges between sets", &[TYPED, ("a.graph", "remove K -> K")], "check typed.graph a.graph", ""),
    ("`tiers by`", &[TYPED, ("a.graph", "tiers by .id desc")], "check typed.graph a.graph", "error[tiers]"),
    ("`unique`", &[TYPED, ("a.graph", "100000*node m@: K { id = @ }\nassert unique(.id)")], "check typed.graph a.graph", "error[assert]"),
    ("An enumeration", &[("a.graph", "kind E = z \\\n100000*| v@ \\\n\nkind K { e: E }\n100000*node n@: K { e = v@ }")], "build a.graph -no_enum -o a.rs -o a.h", ""),
    ("Every part of the code", &[TYPED, ("a.graph", "assert unique(.id)")], "build typed.graph a.graph -no_enum -small -parts default,calls,lifecycle -o a.rs -o a.h", ""),
    ("Sets of copies in code", &[("a.graph", "100000*use P as p@\ngraph P { node a; set S = a }")], "build a.graph -no_enum -o a.rs", LIMIT),
    ("A glob", &[("a.graph", "-com \\\n1000***/\\\nnone*.graph")], "check a.graph", "error["),
    ("`under` with a long pattern", &[RING, ("a.graph", "assert empty(under(\"\\\n10000***.\\\nx\"))")], "check ring.graph a.graph", ""),
    ("`under`, many times", &[RING, ("a.graph", "10000*forbid under(\"p@\") needs under(\"p%.a\") directly")], "check ring.graph a.graph", ""),
    ("`acyclic` by a key", &[RING, ("a.graph", "assert acyclic(by = \"*\")")], "check ring.graph a.graph", "error[assert]"),
    ("`independent` by a key", &[RING, ("a.graph", "assert independent(by = \"*\")")], "check ring.graph a.graph", "error[assert]"),
    ("`independent` of many sets", &[RING, ("a.graph", "assert independent(\\\n100000*p@.a, \\\n)")], "check ring.graph a.graph", ""),
    ("`except`", &[RING, ("a.graph", "forbid all needs all except \\\n100000*p@.a needs p%.b, \\\np100000.a needs p0.b")], "check ring.graph a.graph", ""),
    ("`via`", &[("a.graph", "20000*edge l@; a@ l@ b@\nforbid b0 needs a0 via needs \\\n20000*| l@ \\\n")], "check a.graph", ""),
    ("Cuts", &[("a.graph", "100000*a needs m@ needs b\nforbid a needs b")], "check a.graph", "error[assert]"),
    ("`-group_by` and `-subgraph`", &[RING], "build ring.graph -group_by * -subgraph all -o a.json", ""),
    ("A baseline", &[("a.graph", "100000*n@ needs n%\nn100000 needs n0"), ("known", "graphc baseline 1\n[cycles]\n1000000*n% needs n@")], "check a.graph -baseline known", "error[acyclic]"),
    ("`graphc baseline`", &[("a.graph", "100000*n@ needs n%; n% needs n@")], "baseline a.graph -baseline known", ""),
    ("`-fields` with many columns", &[("a.csv", "task,needs\\\n20000*,c@\\\n\n20000*t@,,1")], "check -fields a.csv", ""),
    ("`-fields` with a member for each node", &[("a.json", "{\"nodes\": [\n20000*{\"name\": \"n@\", \"f@\": 1},\n\"z\"], \"edges\": []}")], "check -fields a.json", LIMIT),
    ("`file` and `line`", &[("a.csv", "from,to,file,line\n100000*n@,n@,a.csv,%")], "check a.csv", "error[acyclic]"),
    ("Node-link JSON", &[("a.json", "{\"directed\": true, \"nodes\": [\n200000*{\"id\": @},\n{\"id\": 200000}], \"links\": [\n200000*{\"source\": @, \"target\": %},\n{\"source\": 0, \"target\": 2}]}")], "check a.json", ""),
    ("Nested JSON", &[("a.json", "{\"a\": \n1000000*[\n1000000*]\n}")], "check a.json", "error[import]"),
    ("Nested GraphML", &[("a.graphml", "<graphml>\n100000*<graph edgedefault=\"directed\"><node id=\"n@\">\n100000*</node></graph>\n</graphml>")], "check a.graphml", ""),
    ("Entities in GraphML", &[("a.graphml", "<!DOCTYPE graphml [<!ENTITY e0 \"x\">\n40*<!ENTITY e% \"&e@;&e@;\">\n]><graphml>&e40;</graphml>")], "check a.graphml", "error[import]"),
    ("The explorer", &[("a.graph", "600000*n@ -> n%")], "build a.graph -o a.html", LIMIT),
];

pub fn run(bench: &Bench) -> Result {
    let (mut rows, mut slowest) = (Vec::new(), Some(0.0f64));
    // A trial runs a build that is ten times as slow.
    for &(name, files, arguments, expected) in
        &CASES[..if bench.is_trial { 3 } else { CASES.len() }]
    {
        let folder = TempDir::with_prefix_in("scratch-", &bench.folder)?;
        for (file, lines) in files {
            fs::write(folder.path().join(file), expanded(lines))?;
        }
        let script = r#"ulimit -v 2097152 && cd "$0" && exec "$@""#;
        let shell = Contender::new(name, find("sh", "a shell")?).argument("-c").argument(script);
        let graphc = shell.argument(folder.path()).argument(&bench.graphc);
        let graphc = arguments.split(' ').fold(graphc, Contender::argument).runs(1);
        let statuses: &[i32] = if expected.starts_with("error") { &[1, 2] } else { &[0] };
        let [result] = bench.race([graphc.exits_with(statuses).verified_by(|output| {
            let is_right = output.stderr.starts_with(expected)
                && expected.is_empty() == output.stderr.is_empty();
            ensure(is_right, || format!("the first message is {:?}", output.stderr.lines().next()))
        })])?;
        slowest = slowest.zip(result.seconds()).map(|(so_far, own)| so_far.max(own));
        let outcome =
            if expected.is_empty() { "passes".to_owned() } else { format!("`{expected}`") };
        rows.push([name.to_owned(), outcome, time(&result), megabytes(result.peak_bytes())]);
    }
    table(["Construct", "Outcome", "Time", "Peak memory"], rows);
    bench.report.target("seconds for the slowest construct", slowest, Below(5.0));
    Ok(())
}

fn expanded(lines: &str) -> String {
    let mut text = String::new();
    for line in lines.split('\n') {
        let repeated =
            line.split_once('*').and_then(|(count, rest)| Some((count.parse().ok()?, rest)));
        let (count, line): (usize, _) = repeated.unwrap_or((1, line));
        for number in 0..count {
            text += &line.replace('@', &number.to_string()).replace('%', &(number + 1).to_string());
            if text.ends_with('\\') {
                text.pop();
            } else {
                text.push('\n');
            }
        }
    }
    text
}
