//! `graphc::read`, against the JSON output.

use graphc::Build;
use graphc::compiled::{Compiled, Field, Value};
use serde_json::{Map, Value as Json, json};

use crate::support::Project;

const DECLARATIONS: &str = r#"
extern Hook
-- A part.
kind Part {
  -- What it costs.
  cost: int = 1
  share: float = 0.5
  spare: bool = false
  title: string = "a \"part\""
}
kind Hooked: Part { hook: Hook, cost: int = -2 }
-- Reads from.
edge uses(Part, Part)
edge negates strict
edge wants weak
edge feeds forward
-- The dear ones.
set Dear = .cost > 4
set Under = deps(n0)
"#;

#[test]
fn everything_agrees_with_the_json_output() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut without_strata = 0;
    for round in 0..60 {
        let count = random.usize(1..12);
        let mut source = DECLARATIONS.to_owned();
        for node in 0..count {
            source += &match random.bool() {
                true => format!(
                    "-- Number {node}.\nnode n{node}: Part {{ cost = {} }}\n",
                    random.u8(..9)
                ),
                false => format!("node n{node}: Hooked {{ hook = hooks::h{node} }}\n"),
            };
        }
        for _ in 0..random.usize(..2 * count) {
            let link = random.choice(["->", "needs", "uses", "negates", "wants", "feeds"]).unwrap();
            source += &format!("n{} {link} n{}\n", random.usize(..count), random.usize(..count));
        }
        let options = ["", "-reverse", "-shuffle 7", "-O", "-keep !Dear"][round % 5];
        let project = Project::of(&source);
        let mut expected =
            project.graphc(&format!("build main.graph -chk_no -emit json {options}")).json();
        expected.as_object_mut().unwrap().retain(|key, _| key != "version" && key != "cycles");

        let mut build = Build::new();
        build.file(project.path("main.graph")).arg("-chk_no").args(options.split_whitespace());
        let compiled = build.read().unwrap();
        let mut found = as_json(&compiled);
        for whole in [&mut expected, &mut found] {
            whole["edges"].as_array_mut().unwrap().sort_by_key(Json::to_string);
        }
        assert_eq!(found, expected, "{options}\n{source}");
        assert!(compiled.graph().nodes().eq(compiled.nodes().iter().map(|node| &node.name)));
        assert!(compiled.nodes().iter().all(|node| compiled.node(&node.name) == Some(node)));
        assert_eq!(compiled.set("Dear").unwrap().doc.as_deref(), Some("The dear ones."));
        if options.is_empty() {
            assert!(compiled.order().eq(compiled.graph().rough_order()), "{source}");
        }
        without_strata += usize::from(compiled.strata().is_none());
    }
    assert!((1..50).contains(&without_strata), "{without_strata}");
}

#[test]
fn names_are_found_in_either_normal_form() {
    let project = Project::of("node caf\u{e9}\nset Caf\u{e9}s = all");
    let compiled = graphc::read(project.path("main.graph")).unwrap();
    assert_eq!(compiled.node("cafe\u{301}").unwrap().name, "caf\u{e9}");
    assert_eq!(compiled.set("Cafe\u{301}s").unwrap().members, ["caf\u{e9}"]);
    assert_eq!(compiled.warnings(), "");
}

#[test]
fn a_graph_that_fails_its_checks_is_not_given() {
    let project = Project::of("a -> b -> a");
    let error = graphc::read(project.path("main.graph")).unwrap_err();
    assert!(error.to_string().starts_with("error[acyclic]"), "{error}");
}

fn as_json(compiled: &Compiled) -> Json {
    let nodes = compiled.nodes().iter().map(|node| {
        let fields: Map<_, _> =
            node.fields.iter().map(|(name, own)| (name.clone(), value(own))).collect();
        json!({ "name": node.name, "kind": node.kind, "doc": node.doc, "fields": fields })
    });
    let edges = compiled.graph().edges();
    let edges = edges.map(|(from, to, label)| json!({ "from": from, "to": to, "label": label }));
    let labels = compiled.labels().iter().map(|label| {
        json!({
            "name": label.name, "doc": label.doc, "signature": label.signature,
            "forward": label.is_forward, "strict": label.is_strict, "weak": label.is_weak,
        })
    });
    let kinds = compiled.kinds().iter().map(|kind| {
        let fields: Json = kind.fields.iter().map(field).collect();
        json!({ "name": kind.name, "doc": kind.doc, "parent": kind.parent, "fields": fields })
    });
    let sets = compiled.sets().iter().map(|set| (set.name.clone(), json!(set.members)));
    json!({
        "graph": compiled.name(),
        "nodes": nodes.collect::<Json>(),
        "edges": edges.collect::<Json>(),
        "labels": labels.collect::<Json>(),
        "kinds": kinds.collect::<Json>(),
        "order": compiled.order().collect::<Json>(),
        "layers": compiled.layers(),
        "strata": compiled.strata(),
        "sets": sets.collect::<Map<_, _>>(),
    })
}

fn field(field: &Field) -> Json {
    let default = field.default.as_ref().map(value);
    json!({ "name": field.name, "doc": field.doc, "type": field.type_name, "default": default })
}

fn value(value: &Value) -> Json {
    let forms = [
        json!(value.as_int()),
        json!(value.as_float()),
        json!(value.as_bool()),
        json!(value.as_str()),
    ];
    let forms: Vec<Json> = forms.into_iter().filter(|form| !form.is_null()).collect();
    assert_eq!(forms.len(), 1, "{value:?}");
    forms[0].clone()
}
