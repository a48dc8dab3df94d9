//! What the dump programs must print, worked out from the JSON output by the plainest means.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::fmt::Display;

use serde_json::Value;

type Lists = Vec<BTreeSet<usize>>;

pub struct Graph<'a> {
    json: &'a Value,
    names: Vec<&'a str>,
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Graph<'a> {
    pub fn new(json: &'a Value) -> Self {
        let names: Vec<_> = array(&json["nodes"]).iter().map(|node| text(&node["name"])).collect();
        Self { json, numbers: names.iter().copied().zip(0..).collect(), names }
    }

    /// Every name, and near misses of each.
    pub fn probes(&self) -> Vec<String> {
        let variants = |name: &&str| {
            let changed = |at: usize| format!("{}z{}", &name[..at], &name[at + 1..]);
            let (last, longer) = (name.len() - 1, format!("{name}q"));
            [name.to_string(), longer, name[..last].into(), changed(last / 2), changed(last)]
        };
        self.names.iter().flat_map(variants).chain(["".into(), "é".into()]).collect()
    }

    pub fn dump(&self, options: &str) -> Vec<String> {
        let json = self.json;
        let order = self.nodes(&json["order"]);
        let [layers, strata] = ["layers", "strata"].map(|key| self.groups(key));
        let mut lines = vec![line("count", [self.names.len()]), line("order", &order)];
        lines.extend(layers.iter().map(|nodes| line("layer", nodes)));
        lines.extend(strata.iter().map(|nodes| line("stratum", nodes)));

        let of_kinds = |kinds: &[&str]| -> Vec<usize> {
            let is_one =
                |&&node: &&usize| kinds.iter().any(|it| json["nodes"][node]["kind"] == *it);
            order.iter().filter(is_one).copied().collect()
        };
        let [cheap, nothing] = ["Cheap", "Nothing"].map(|set| self.nodes(&json["sets"][set]));
        let sets = [of_kinds(&["Part", "Special"]), of_kinds(&["Special"]), cheap, nothing];
        lines.extend(sets.iter().map(|nodes| line("set", nodes)));

        let edges = [None, Some("uses"), Some("above"), Some("never")].map(|it| self.edges(it));
        let steps: Vec<_> = order.iter().map(|&node| vec![node]).collect();
        let places = [&steps, &layers, &strata].map(|groups| index_of(groups));
        let sets = sets.map(BTreeSet::from_iter);
        for (node, name) in self.names.iter().enumerate() {
            lines.push(line(name, places.iter().map(|place| place[&node])));
            lines.extend(edges.iter().flatten().map(|lists| line("edges", &lists[node])));
            lines.push(line("in", sets.iter().map(|set| u8::from(set.contains(&node)))));
            let fields = ["cost", "load", "flag", "note", "token", "extra"];
            lines.push(line("fields", fields.map(|it| value(it, &json["nodes"][node]["fields"]))));
            if options.contains("-reach") {
                lines.push(line("reach", reached(&edges[0][0], node)));
            }
        }
        let found = |probe: &String| self.numbers.get(&**probe).map_or(-1, |&node| node as i64);
        lines.push(line("found", self.probes().iter().map(found)));
        let waits_for = &edges[0][usize::from(options.contains("-reverse"))];
        lines.push(line("schedule", self.schedule(&order, waits_for)));
        lines
    }

    /// Three workers take what is ready, and then the earliest finishes. -1 ends each turn.
    fn schedule(&self, order: &[usize], waits_for: &Lists) -> Vec<i64> {
        let mut groups: Vec<Vec<usize>> = (0..order.len()).map(|node| vec![node]).collect();
        for cycle in self.groups("cycles") {
            cycle.iter().for_each(|&member| groups[member] = cycle.clone());
        }
        let before = |node: usize| -> Vec<usize> {
            let own = &groups[node];
            let others = own.iter().flat_map(|&member| &waits_for[member]);
            let outside = others.filter(|it| !own.contains(it)).flat_map(|&it| &groups[it]);
            own.iter().take_while(|&&member| member != node).chain(outside).copied().collect()
        };
        let mut waiting: Vec<_> = order.iter().map(|&node| (node, before(node))).collect();
        let mut is_done = vec![false; order.len()];
        let (mut running, mut events) = (VecDeque::new(), Vec::new());
        while !waiting.is_empty() || !running.is_empty() {
            while running.len() < 3
                && let Some(at) =
                    waiting.iter().position(|(_, it)| it.iter().all(|&it| is_done[it]))
            {
                let (node, _) = waiting.remove(at);
                running.push_back(node);
                events.push(node as i64);
            }
            is_done[running.pop_front().unwrap()] = true;
            events.push(-1);
        }
        events
    }

    /// Each node's dependencies and dependents, by one label or by any.
    fn edges(&self, label: Option<&str>) -> [Lists; 2] {
        let mut lists = [(); 2].map(|()| vec![BTreeSet::new(); self.names.len()]);
        for edge in array(&self.json["edges"]) {
            if label.is_none_or(|label| edge["label"] == label) {
                let [from, to] = ["from", "to"].map(|end| self.numbers[text(&edge[end])]);
                lists[0][to].insert(from);
                lists[1][from].insert(to);
            }
        }
        lists
    }

    fn groups(&self, key: &str) -> Vec<Vec<usize>> {
        array(&self.json[key]).iter().map(|names| self.nodes(names)).collect()
    }

    fn nodes(&self, names: &Value) -> Vec<usize> {
        array(names).iter().map(|name| self.numbers[text(name)]).collect()
    }
}

fn reached(dependencies: &Lists, node: usize) -> BTreeSet<usize> {
    let (mut seen, mut stack) = (BTreeSet::new(), vec![node]);
    while let Some(next) = stack.pop() {
        stack.extend(dependencies[next].iter().filter(|&&it| seen.insert(it)));
    }
    seen
}

fn index_of(groups: &[Vec<usize>]) -> HashMap<usize, usize> {
    let indexed = groups.iter().enumerate();
    indexed.flat_map(|(index, nodes)| nodes.iter().map(move |&node| (node, index))).collect()
}

fn value(field: &str, fields: &Value) -> String {
    match (field, &fields[field]) {
        (_, Value::Null) => "none".to_owned(),
        // Single precision, since serde_json may be off in the last bit of a double.
        ("load", number) => (number.as_f64().unwrap() as f32).to_bits().to_string(),
        ("token", path) => text(path).trim_start_matches("deep::").to_owned(),
        (_, Value::String(note)) => note.clone(),
        (_, other) => other.to_string(),
    }
}

fn line(title: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().fold(title.to_owned(), |line, item| line + " " + &item.to_string())
}

fn array(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
