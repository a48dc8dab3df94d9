//! Prints all that the generated Rust knows. dump.c prints the same.

// With no nodes, `Node` has no values, and the loops over them can never run.
#![allow(unreachable_code, unused_variables, unused_comparisons, unused_mut)]

use std::collections::VecDeque;

use tables::*;

mod tables {
    /// Neither `Copy` nor `Clone`.
    pub struct Token(pub &'static str);

    #[allow(non_upper_case_globals, dead_code)]
    mod values {
        pub const one: super::Token = super::Token("one");
        pub const two: super::Token = super::Token("two");
        pub mod deep {
            pub const three: crate::Token = crate::Token("three");
        }
    }
    #[allow(unused_imports)]
    use values::*;

    include!("g.rs");
}

trait Shown {
    fn shown(self) -> String;
}

macro_rules! shown {
    ($($type:ty: $show:expr,)*) => {$(
        impl Shown for $type {
            fn shown(self) -> String {
                ($show as fn($type) -> _)(self).to_string()
            }
        }
    )*};
}

shown! {
    i64: |number| number,
    f64: |number| (number as f32).to_bits(),
    bool: |truth| truth,
    &'static str: |text| text,
    Token: |token| token.0,
}

impl<T: Shown> Shown for Option<T> {
    fn shown(self) -> String {
        self.map_or("none".to_owned(), T::shown)
    }
}

fn line(title: &str, items: &[impl ToString]) {
    println!(
        "{title}{}",
        items.iter().map(|it| format!(" {}", it.to_string())).collect::<String>()
    );
}

fn nodes(title: &str, nodes: &[Node]) {
    line(title, &nodes.iter().map(|node| node.index()).collect::<Vec<_>>());
}

fn main() {
    line("count", &[Node::COUNT]);
    nodes("order", &ORDER);
    LAYERS.iter().for_each(|layer| nodes("layer", layer));
    STRATA.iter().for_each(|stratum| nodes("stratum", stratum));
    for set in [PART_NODES, SPECIAL_NODES, CHEAP_NODES, NOTHING_NODES] {
        nodes("set", set);
    }
    assert_eq!(Node::from_index(Node::COUNT), None);
    for (index, node) in Node::ALL.into_iter().enumerate() {
        assert_eq!((node.index(), Node::from_index(index)), (index, Some(node)));
        describe(node);
    }
    let probes = std::fs::read_to_string("probes").unwrap();
    let found = |probe| Node::from_name(probe).map_or(-1, |node| node.index() as i64);
    line("found", &probes.lines().map(found).collect::<Vec<_>>());
    line("schedule", &schedule());
}

fn describe(node: Node) {
    line(node.name(), &[node.position(), node.layer(), node.stratum()]);
    for list in [
        node.deps(),
        node.dependents(),
        node.deps_via_uses(),
        node.dependents_via_uses(),
        node.deps_via_above(),
        node.dependents_via_above(),
        node.deps_via_never(),
        node.dependents_via_never(),
    ] {
        nodes("edges", list);
    }
    let sets = [node.is_part(), node.is_special(), node.is_cheap(), node.is_nothing()];
    line("in", &sets.map(u8::from));
    let (cost, load, flag) = (node.cost().shown(), node.load().shown(), node.flag().shown());
    let (note, token, extra) = (node.note().shown(), node.token().shown(), node.extra().shown());
    line("fields", &[cost, load, flag, note, token, extra]);
    #[cfg(reach)]
    nodes("reach", &Node::ALL.into_iter().filter(|&it| node.depends_on(it)).collect::<Vec<_>>());
}

fn schedule() -> Vec<i64> {
    let mut schedule = Schedule::new();
    let (mut running, mut events) = (VecDeque::new(), Vec::new());
    // Reports that come too early, or twice, change nothing.
    ORDER.iter().for_each(|&node| schedule.done(node));
    while !schedule.is_finished() {
        while running.len() < 3 {
            let Some(node) = schedule.next_ready() else { break };
            running.push_back(node);
            events.push(node.index() as i64);
        }
        let node = running.pop_front().unwrap();
        schedule.done(node);
        schedule.done(node);
        events.push(-1);
    }
    assert_eq!(schedule.next_ready(), None);
    events
}
