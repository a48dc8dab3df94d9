use std::collections::BTreeSet;

use crate::sample::{Sample, items, node, nodes, number, pairs, seeds};
use crate::support::Project;
use crate::{BOOT, ask, transcript};

#[test]
fn changes_match_brute_force() {
    for mut random in seeds(120) {
        let (old, new) = (Sample::any(&mut random), Sample::any(&mut random));
        let project =
            Project::new().with("old.graph", old.source()).with("new.graph", new.source());
        let (status, answer) = ask(&project, "diff old.graph new.graph");
        for (key, one, other) in [("removed", &old, &new), ("added", &new, &old)] {
            let surplus = one.nodes.iter().copied().filter(|node| !other.nodes.contains(node));
            assert_eq!(BTreeSet::from_iter(nodes(&answer[key]["nodes"])), surplus.collect());
            assert_eq!(
                BTreeSet::from_iter(pairs(&answer[key]["edges"])),
                &one.edges - &other.edges
            );
        }

        let [old_order, new_order] = ["old", "new"].map(|side| -> Vec<usize> {
            let text = project.graphc(&format!("build {side}.graph -chk_no")).success();
            text.lines().map(number).collect()
        });
        let common = old.nodes.len().min(new.nodes.len());
        let agree_without = |moved: &u32| {
            let stays = |node: &&usize| **node < common && moved >> **node & 1 == 0;
            old_order.iter().filter(stays).eq(new_order.iter().filter(stays))
        };
        let fewest = (0..1 << common).filter(agree_without).map(u32::count_ones).min();
        let mut moved = 0;
        for entry in items(&answer["moved"]) {
            let at = |key: &str| entry[key].as_u64().unwrap() as usize - 1;
            let name = node(&entry["name"]);
            assert_eq!([old_order[at("old_position")], new_order[at("new_position")]], [name; 2]);
            moved |= 1 << name;
        }
        assert!(agree_without(&moved), "{old:?} {new:?}");
        assert_eq!(Some(moved.count_ones()), fewest, "{old:?} {new:?}");
        assert_eq!(status, i32::from(old_order != new_order || old.edges != new.edges));
    }
}

#[test]
fn spelling_is_no_change() {
    let project = Project::new()
        .with("old.graph", "edge uses; node a, b; a -> b; b uses a")
        .with("new.graph", "edge extra; edge uses; b needs a; a -> b; b uses a");
    assert_eq!(project.graphc("diff old.graph new.graph").success(), "");
}

#[test]
fn each_side_gets_the_shared_options_and_files() {
    let project = Project::new()
        .with("old.graph", "graph One { use Base; a -> b -> c }; graph Two { x -> y }")
        .with("new/main.graph", "graph One { use Base; a -> c }; graph Two { y -> x }")
        .with("new/graphc.module", "main.graph -main Two -o built.txt")
        .with("base.graph", "graph Base { base -> a }");
    let arguments = "diff old.graph new/graphc.module base.graph -main One -keep a|c";
    assert_eq!(project.graphc(arguments).success(), "");
    assert!(!project.path("new/built.txt").exists());
}

#[test]
fn a_graph_equals_the_json_of_its_build() {
    let project = Project::of(BOOT);
    project.graphc("build main.graph -o built.json").success();
    for options in ["", "-main Boot"] {
        assert_eq!(project.graphc(&format!("diff built.json main.graph {options}")).success(), "");
    }
}

#[test]
fn as_people_see_it() {
    let later = BOOT.replace("display wants uart", "uart wants display; spi -> \"sd card\"");
    let project = Project::new()
        .with("old.graph", BOOT)
        .with("new.graph", later.replace(", led", ""))
        .with("broken.graph", "a ->");
    insta::assert_snapshot!(transcript(
        &project,
        &[
            "diff old.graph new.graph",
            "diff - new.graph -emit json < old.graph",
            "diff old.graph old.graph",
            "diff broken.graph new.graph",
            "diff old.graph absent.graph",
            "diff - - < old.graph",
        ]
    ));
}
