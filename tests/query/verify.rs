use std::collections::BTreeSet;

use crate::sample::{Pair, Sample, nodes, pairs, seeds};
use crate::support::Project;
use crate::{BOOT, ask, transcript};

fn with_list(sample: &Sample, list: &[usize]) -> Project {
    let text: String = list.iter().map(|node| format!("n{node}\n")).collect();
    Project::of(&sample.source()).with("order.txt", text)
}

#[test]
fn the_broken_edges_are_those_that_run_backward() {
    for mut random in seeds(150) {
        let sample =
            if random.bool() { Sample::any(&mut random) } else { Sample::acyclic(&mut random) };
        let mut list = sample.nodes.clone();
        random.shuffle(&mut list);
        let missing = Vec::from_iter(list.pop_if(|_| random.u8(..4) == 0));
        let (flag, is_reversed) = if random.bool() { ("-reverse", true) } else { ("", false) };
        let position = |node| list.iter().position(|&listed| listed == node);
        let is_broken = |&(from, to): &Pair| match (position(from), position(to)) {
            (Some(from), Some(to)) => from == to || (from > to) != is_reversed,
            _ => false,
        };
        let expected: Vec<Pair> = sample.edges.iter().copied().filter(is_broken).collect();

        let (status, answer) =
            ask(&with_list(&sample, &list), &format!("verify order.txt main.graph {flag}"));
        let mut broken = pairs(&answer["broken"]);
        broken.sort_unstable();
        assert_eq!(broken, expected, "{sample:?} {list:?} {flag}");
        assert_eq!(nodes(&answer["missing"]), missing);
        let is_valid = expected.is_empty() && missing.is_empty();
        assert_eq!((status, answer["valid"].as_bool()), (i32::from(!is_valid), Some(is_valid)));
    }
}

#[test]
fn with_cycles_allowed_only_one_way_dependence_binds() {
    let mut verdicts = BTreeSet::new();
    for mut random in seeds(150) {
        let sample = Sample::any(&mut random);
        let mut list = sample.nodes.clone();
        random.shuffle(&mut list);
        let is_valid = list.iter().enumerate().all(|(index, &early)| {
            list[index..]
                .iter()
                .all(|&late| !sample.reaches(late, early) || sample.reaches(early, late))
        });
        let outcome =
            with_list(&sample, &list).graphc("verify order.txt main.graph -chk_no_acyclic");
        assert_eq!(outcome.status, i32::from(!is_valid), "{sample:?} {list:?} {outcome:?}");
        verdicts.insert((is_valid, sample.has_cycle()));
    }
    assert_eq!(verdicts.len(), 4);
}

#[test]
fn graphcs_own_orders_are_valid() {
    let odd_names = "n0 -> \" \" -> \" padded \" -> \"\\\"n0\\\"\" -> \"line\\nend\" -> \"-- c\"";
    for mut random in seeds(20) {
        let source = format!("use Datalog\n{}{odd_names}", Sample::any(&mut random).source());
        for flags in ["", "-reverse", "-shuffle 7"] {
            let script =
                format!("graphc build main.graph {flags} | graphc verify - main.graph {flags}");
            assert!(Project::of(&source).shell(&script).success().contains(" is a valid "));
        }
    }
}

#[test]
fn the_list_is_read_as_people_save_it() {
    let text = "\u{FEFF}  a\t\r\n\r\n\"b c\" \r \ne\u{301}";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &little, &big] {
        let project = Project::of("a -> \"b c\" -> é").with("order.txt", bytes);
        let said = project.graphc("verify order.txt main.graph").success();
        assert_eq!(said, "order.txt is a valid order of 3 nodes\n");
    }
}

#[test]
fn as_people_see_it() {
    let project = Project::of(BOOT)
        .with("bad.txt", "gpio\nclock\n\ndisplay\nsip\ngpio\nuart\nfirmware\n")
        .with("latin1.txt", b"clock\ncaf\xE9\n")
        .with("ring.graph", "a -> b -> a -> c\nc -> c\n")
        .with("ring.txt", "a\nc\nb\n");
    insta::assert_snapshot!(transcript(
        &project,
        &[
            "verify bad.txt main.graph",
            "verify bad.txt main.graph -emit json",
            "verify ring.txt ring.graph",
            "verify ring.txt ring.graph -chk_no_acyclic",
            "verify ring.txt ring.graph -chk_no_acyclic -reverse",
            "verify latin1.txt main.graph",
            "verify absent.txt main.graph",
            "verify bad.txt main.graph -o bad.txt",
            "verify - - < bad.txt",
        ]
    ));
}
