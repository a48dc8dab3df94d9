//! `-group_by` and `-subgraph`.

use serde_json::json;

use crate::support::Project;
use crate::{SHOP, transcript};

const TEAMS: &str = r#"kind Job { team: string }
edge feeds(Job, Job) forward
node load, clean: Job { team = "data" }
node train: Job { team = "ml" }
node report
set Early = load
load feeds clean feeds train
load feeds train
load feeds train
load -> train -> report
"#;

fn project() -> Project {
    Project::new().with("shop.graph", SHOP).with("teams.graph", TEAMS)
}

#[test]
fn as_people_see_it() {
    let text = transcript(
        &project(),
        &[
            "graphc cycles shop.graph -group_by 'shop.*'",
            "graphc why main shop.util shop.graph -group_by 'shop.*'",
            "graphc why main shop.web shop.graph -group_by 'shop.*' -emit json",
            "graphc why main shop.db.base shop.graph -group_by 'shop.*'",
            "graphc query 'deps(shop.db, depth = 1)' shop.graph -group_by 'shop.*'",
            "graphc query 'deps(shop.db.base)' shop.graph -group_by 'shop.*'",
            "graphc build shop.graph -group_by 'shop.*'",
            "graphc build shop.graph -group_by 'shop.*' -emit dot",
            "graphc build shop.graph -group_by 'shop.*' -subgraph 'all - shop.web.locale' -emit pairs",
            "graphc build shop.graph -group_by 'shop.*' -subgraph shop.web",
            "graphc build shop.graph -subgraph 'under(store)'",
            "graphc build teams.graph -group_by .team -emit graph",
            "graphc build teams.graph -group_by .taem",
            "graphc build teams.graph -group_by team",
            "echo 'node ml' | graphc build teams.graph - -group_by .team",
        ],
    );
    insta::assert_snapshot!(text);
}

#[test]
fn edges_between_groups_count_the_distinct_real_ones() {
    let graph = project().graphc("build teams.graph -group_by .team -emit json").json();
    assert_eq!(graph["order"], json!(["data", "ml", "report"]));
    assert_eq!(graph["sets"], json!({"Early": ["data"]}));
    let edges = json!([
        {"from": "data", "to": "ml", "label": null, "count": 1},
        {"from": "data", "to": "ml", "label": "feeds", "count": 2},
        {"from": "ml", "to": "report", "label": null, "count": 1},
    ]);
    assert_eq!(graph["edges"], edges);
}

#[test]
fn a_subgraph_has_only_real_edges() {
    let edges = |option| {
        let arguments = format!("build teams.graph {option} clean|report -emit json");
        project().graphc(&arguments).json()["edges"].as_array().unwrap().len()
    };
    assert_eq!((edges("-subgraph"), edges("-keep")), (0, 1));
}

#[test]
fn the_checks_see_the_whole_graph() {
    let project = project().with("rule.graph", "forbid shop.db.orders needs shop.db.base");
    for options in ["-group_by shop.*", "-subgraph main"] {
        project.graphc(&format!("build shop.graph rule.graph {options}")).failure(1);
    }
}

#[test]
fn every_output_takes_a_grouped_graph() {
    let project = project();
    for input in ["shop.graph -group_by shop.* -chk_no_acyclic", "teams.graph -group_by .team"] {
        let order = project.graphc(&format!("build {input}")).success();
        for format in ["layers", "strata", "rust", "c", "dot", "mermaid", "svg", "html"] {
            for more in ["", "-O", "-keep all -debug_source"] {
                let text =
                    project.graphc(&format!("build {input} -emit {format} {more}")).success();
                assert!(order.lines().all(|name| text.contains(name)), "{format}: {text}");
            }
        }
        for copy in ["copy.graph", "copy.json"] {
            project.graphc(&format!("build {input} -o {copy}")).success();
            let again = project.graphc(&format!("build {copy} -chk_no_acyclic"));
            assert_eq!((&again.stdout, &*again.stderr), (&order, ""), "{copy}");
        }
    }
}
