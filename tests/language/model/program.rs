//! Seeded random programs, and their text.

use fastrand::Rng;

use super::flags::{Condition, Flag};

/// In the order that most edges keep to, so that most programs have no cycle.
const NAMES: [&str; 5] = ["a", "b", "c", "d", "e"];
/// `Bus` is a `Driver`.
pub const KINDS: [&str; 3] = ["Driver", "Bus", "App"];
/// The values of the enumeration, which are not in the alphabet's order.
pub const LEVELS: [&str; 6] = ["zero", "one", "two", "three", "four", "five"];
/// Here and in statements, `#2` stands for the value 2 in the spelling of the field's type.
const PRELUDE: &str = "graph Base {
  kind Level = zero | one | two | three | four | five
  kind Driver { v: TYPE = #0 }; kind Bus: Driver { v = #5 }; kind App { v: TYPE = #1 }
  edge req; edge feeds forward; edge negates strict; edge wants weak; edge after optional
";

/// Each graph may use those before it, and the last is built.
#[derive(Clone, Debug)]
pub struct Program {
    pub graphs: Vec<Vec<Statement>>,
    pub flags: Vec<Flag>,
    field_type: &'static str,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Node {
        name: String,
        kind: Option<&'static str>,
        value: Option<i64>,
    },
    /// Each side comes before the next.
    Chain {
        sides: Vec<Set>,
        label: Option<&'static str>,
    },
    Use {
        graph: usize,
        renaming: Renaming,
    },
    RemoveNode(String),
    RemoveEdge {
        from: String,
        to: String,
        label: Option<&'static str>,
    },
    RemoveSet(Set),
    RemoveBetween(Set, Set),
    /// Only the last branch may lack a condition.
    If(Vec<(Option<Condition>, Vec<Statement>)>),
    TiersByValue {
        is_descending: bool,
    },
    UniqueValues,
    Define(String, Set),
    Forbid(Set, Set),
    OrderByValue {
        is_descending: bool,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Renaming {
    pub alias: Option<&'static str>,
    pub binding: Option<(String, String)>,
}

#[derive(Clone, Debug)]
pub enum Set {
    Name(String),
    Kind(&'static str),
    ValueAbove(i64),
    Union(Box<Set>, Box<Set>),
    Difference(Box<Set>, Box<Set>),
    Dependencies(Box<Set>),
}

impl Program {
    pub fn random(rng: &mut Rng, flag_count: usize) -> Self {
        let flags = (0..flag_count).map(|index| Flag::random(rng, index)).collect();
        let mut graphs = Vec::new();
        // The names that each graph has, with those of its parts.
        let mut names_of: Vec<Vec<String>> = Vec::new();
        for index in 0..rng.usize(1..=4) {
            let mut writer = Writer { rng, names: Vec::new(), statements: Vec::new() };
            for (part, names) in names_of.iter().enumerate() {
                writer.use_part(part, names, part + 1 == index);
            }
            writer.fill(index);
            if flag_count > 0 {
                writer.statements = in_branches(writer.statements, flag_count, 2, writer.rng);
            }
            names_of.push(writer.names);
            graphs.push(writer.statements);
        }
        Self { graphs, flags, field_type: rng.choice(["int", "u8", "i16", "Level"]).unwrap() }
    }

    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let mut program = self.clone();
        program.graphs.iter_mut().for_each(|statements| rng.shuffle(statements));
        program
    }

    pub fn text(&self) -> String {
        let block = |(index, statements): (usize, &Vec<Statement>)| {
            let lines: String = statements.iter().map(|it| format!("  {}\n", it.text())).collect();
            format!("graph G{index} {{\n  use Base\n{lines}}}\n")
        };
        let flags: String =
            self.flags.iter().zip(0..).map(|(flag, index)| flag.text(index)).collect();
        let graphs: String = self.graphs.iter().enumerate().map(block).collect();
        let text = format!("{PRELUDE}{flags}}}\n{graphs}").replace("TYPE", self.field_type);
        LEVELS.iter().enumerate().fold(text, |text, (value, &level)| {
            let spelling = if self.field_type == "Level" { level } else { &value.to_string() };
            text.replace(&format!("#{value}"), spelling)
        })
    }
}

/// Puts some of the statements into branches.
fn in_branches(
    mut statements: Vec<Statement>,
    flags: usize,
    depth: usize,
    rng: &mut Rng,
) -> Vec<Statement> {
    let mut result = Vec::new();
    while let Some(statement) = statements.pop() {
        if depth == 0 || matches!(statement, Statement::Define(..)) || rng.usize(..5) > depth - 1 {
            result.push(statement);
            continue;
        }
        statements.push(statement);
        let mut branches = Vec::new();
        for index in 0..rng.usize(1..=3) {
            let is_conditional = |it: &mut Statement| !matches!(it, Statement::Define(..));
            let body =
                (0..rng.usize(1..=2)).map_while(|_| statements.pop_if(is_conditional)).collect();
            let condition = (index == 0 || rng.bool()).then(|| Condition::random(rng, flags, 2));
            let is_last = condition.is_none();
            branches.push((condition, in_branches(body, flags, depth - 1, rng)));
            if is_last {
                break;
            }
        }
        result.push(Statement::If(branches));
    }
    result
}

struct Writer<'a> {
    rng: &'a mut Rng,
    names: Vec<String>,
    statements: Vec<Statement>,
}

impl Writer<'_> {
    fn use_part(&mut self, graph: usize, inside: &[String], is_needed: bool) {
        for _ in 0..self.rng.usize(usize::from(is_needed)..=2) {
            let alias = self.rng.choice([None, None, Some("p"), Some("q")]).unwrap();
            let inner = self.rng.choice(inside).filter(|_| self.rng.usize(..3) == 0).cloned();
            let renaming =
                Renaming { alias, binding: inner.map(|it| (it.clone(), base(&it).into())) };
            self.names.extend(inside.iter().map(|name| renaming.apply(name)));
            self.statements.push(Statement::Use { graph, renaming });
        }
    }

    fn fill(&mut self, index: usize) {
        for _ in 0..self.rng.usize(1..=3) {
            let name = self.name();
            // A name mostly keeps to one line of kinds, and the later graphs refine it.
            let kind = match self.rng.usize(..20) {
                0 => self.rng.choice(KINDS).unwrap(),
                _ if base(&name) > "c" => "App",
                chance if chance < index * 7 => "Bus",
                _ => "Driver",
            };
            let kind = (self.rng.usize(..5) > 0).then_some(kind);
            let value = (kind.is_some() && self.rng.usize(..4) == 0).then(|| self.rng.i64(0..3));
            self.statements.push(Statement::Node { name, kind, value });
        }
        for _ in 0..self.rng.usize(1..=5) {
            self.chain();
        }
        if self.rng.usize(..6) == 0 {
            let name = self.known_name();
            self.statements.push(Statement::RemoveNode(name));
        }
        let rare = match self.rng.usize(..40) {
            0..=3 => Some(Statement::RemoveSet(self.set(1, false))),
            4..=6 => Some(Statement::RemoveBetween(self.set(1, false), self.set(1, false))),
            7..=12 => Some(Statement::Node { name: self.known_name(), kind: None, value: Some(2) }),
            13 | 14 => Some(Statement::TiersByValue { is_descending: self.rng.bool() }),
            15 => Some(Statement::UniqueValues),
            _ => None,
        };
        self.statements.extend(rare);
        if self.rng.usize(..3) == 0 {
            let set = self.set(2, true);
            self.statements.push(Statement::Define(format!("S{index}"), set));
        }
        if self.rng.usize(..8) == 0 {
            let rule = Statement::Forbid(self.set(1, true), self.set(0, true));
            self.statements.push(rule);
        }
        if self.rng.usize(..6) == 0 {
            self.statements.push(Statement::OrderByValue { is_descending: self.rng.bool() });
        }
        self.rng.shuffle(&mut self.statements);
    }

    fn chain(&mut self) {
        if self.rng.usize(..7) == 0 {
            // The name on the right need not be a node.
            let (own, other) = (self.name(), self.rng.choice(NAMES).unwrap());
            let mut sides = vec![Set::Name(other.into()), Set::Name(own)];
            if self.rng.bool() {
                sides.push(Set::Name(self.name()));
            }
            return self.statements.push(Statement::Chain { sides, label: Some("after") });
        }
        let labels =
            [None, None, Some("req"), Some("req"), Some("feeds"), Some("negates"), Some("wants")];
        let label = self.rng.choice(labels).unwrap();
        let mut names: Vec<String> = (0..self.rng.usize(2..=3)).map(|_| self.name()).collect();
        if label != Some("wants") && self.rng.usize(..40) > 0 {
            names.sort_by(|left, right| (base(left), left).cmp(&(base(right), right)));
            names.dedup();
        }
        if let [from, to, ..] = &names[..]
            && self.rng.usize(..12) == 0
        {
            let label = if self.rng.bool() { label } else { None };
            self.statements.push(Statement::RemoveEdge {
                from: from.clone(),
                to: to.clone(),
                label,
            });
        }
        // Each name is a node, even if the chain has no place for it.
        let declare =
            |name: &String| Statement::Node { name: name.clone(), kind: None, value: None };
        let sides = match self.rng.usize(..12) {
            0 => vec![Set::Kind("Driver"), Set::Kind("App")],
            1 => vec![Set::Name("a".into()), Set::Kind("Bus"), Set::Kind("App")],
            2 => vec![self.set(1, false), Set::Name("e".into())],
            _ if names.len() > 1 => {
                let sides = names.into_iter().map(Set::Name).collect();
                return self.statements.push(Statement::Chain { sides, label });
            }
            _ => return self.statements.extend(names.iter().map(declare)),
        };
        self.statements.extend(names.iter().map(declare));
        self.statements.push(Statement::Chain { sides, label });
    }

    fn set(&mut self, depth: usize, may_see_edges: bool) -> Set {
        let choice = self.rng.usize(..if depth == 0 { 3 } else { 5 + usize::from(may_see_edges) });
        let mut inner = || Box::new(self.set(depth - 1, may_see_edges));
        match choice {
            3 => Set::Union(inner(), inner()),
            4 => Set::Difference(inner(), inner()),
            5 => Set::Dependencies(inner()),
            0 => Set::Name(self.known_name()),
            1 => Set::Kind(self.rng.choice(KINDS).unwrap()),
            _ => Set::ValueAbove(self.rng.i64(0..3)),
        }
    }

    fn name(&mut self) -> String {
        if !self.names.is_empty() && self.rng.usize(..3) == 0 {
            return self.known_name();
        }
        self.names.push(self.rng.choice(NAMES).unwrap().to_owned());
        self.names.last().unwrap().clone()
    }

    fn known_name(&mut self) -> String {
        self.rng.choice(&self.names).unwrap().clone()
    }
}

/// A name without the prefixes of its copies.
fn base(name: &str) -> &str {
    name.rsplit('.').next().unwrap()
}

impl Renaming {
    pub fn apply(&self, name: &str) -> String {
        match (&self.binding, self.alias) {
            (Some((inner, outer)), _) if inner == name => outer.clone(),
            (_, Some(alias)) => format!("{alias}.{name}"),
            _ => name.to_owned(),
        }
    }
}

/// Whether a label has the dependent on its left.
pub fn is_backward(label: Option<&str>) -> bool {
    label.is_some_and(|label| label != "feeds")
}

fn linked(mut sides: Vec<String>, label: Option<&str>) -> String {
    if is_backward(label) {
        sides.reverse();
    }
    sides.join(&format!(" {} ", label.unwrap_or("->")))
}

impl Statement {
    fn text(&self) -> String {
        match self {
            Self::Node { name, kind, value } => {
                let kind = kind.map_or(String::new(), |kind| format!(": {kind}"));
                let value = value.map_or(String::new(), |value| format!(" {{ v = #{value} }}"));
                format!("node {name}{kind}{value}")
            }
            Self::Chain { sides, label } => linked(sides.iter().map(Set::text).collect(), *label),
            Self::Use { graph, renaming: Renaming { alias, binding } } => {
                let alias = alias.map_or(String::new(), |alias| format!(" as {alias}"));
                let binding =
                    binding.iter().map(|(inner, outer)| format!(" {{ {inner} = {outer} }}"));
                format!("use G{graph}{alias}{}", binding.collect::<String>())
            }
            Self::RemoveNode(name) => format!("remove {name}"),
            Self::RemoveEdge { from, to, label } => {
                format!("remove {}", linked(vec![from.clone(), to.clone()], *label))
            }
            Self::RemoveSet(set) => format!("remove {}", set.text()),
            Self::RemoveBetween(from, to) => format!("remove {} -> {}", from.text(), to.text()),
            Self::If(branches) => {
                let branch = |(condition, body): &(Option<Condition>, Vec<Self>)| {
                    let head =
                        condition.as_ref().map_or(String::new(), |it| format!("if {} ", it.text()));
                    format!(
                        "{head}{{ {} }}",
                        Vec::from_iter(body.iter().map(Self::text)).join("; ")
                    )
                };
                Vec::from_iter(branches.iter().map(branch)).join(" else ")
            }
            Self::TiersByValue { is_descending } => {
                format!("tiers by .v{}", if *is_descending { " desc" } else { "" })
            }
            Self::UniqueValues => "assert unique(.v)".to_owned(),
            Self::Define(name, set) => format!("set {name} = {}", set.text()),
            Self::Forbid(left, right) => format!("forbid {} needs {}", left.text(), right.text()),
            Self::OrderByValue { is_descending } => {
                format!("order by .v{}", if *is_descending { " desc" } else { "" })
            }
        }
    }
}

impl Set {
    pub fn names(&self) -> Vec<String> {
        match self {
            Self::Name(name) => vec![name.clone()],
            Self::Kind(_) | Self::ValueAbove(_) => Vec::new(),
            Self::Union(left, right) | Self::Difference(left, right) => {
                [left.names(), right.names()].concat()
            }
            Self::Dependencies(set) => set.names(),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Kind(kind) => (*kind).to_owned(),
            Self::ValueAbove(bound) => format!("(.v > #{bound})"),
            Self::Union(left, right) => format!("({} | {})", left.text(), right.text()),
            Self::Difference(left, right) => format!("({} - {})", left.text(), right.text()),
            Self::Dependencies(set) => format!("deps({})", set.text()),
        }
    }
}
