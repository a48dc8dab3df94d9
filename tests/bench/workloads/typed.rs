//! A DAG written as a large project would write it: typed nodes in many files, with rules.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use super::Workload;
use crate::Result;

const NODES_PER_FILE: usize = 100;

/// The rules hold because a node's level and its being optional rise with its number.
const DECLARATIONS: &str = r#"graph Project {
  kind Part { level: int, cost: int = 1, optional: bool = false }
  kind Driver: Part { owner: string }
  kind Service: Part { load: float }
  edge uses

  set Hardware = .level == 0
  set System = .level == 1
  set Apps = .level == 2
  set Core = Part - .optional
  set Costly = Driver & .cost > 40
  set Network = deps(.name ~ "net_*") & Service

  tiers Hardware, System, Apps
  forbid Core needs .optional "the core must start without optional parts"
  assert empty(Hardware & .optional)
  assert Costly <= Driver
  order by .level, .cost desc
}
"#;

pub struct Project {
    /// The file that includes the others.
    pub main: PathBuf,
    pub files: usize,
    pub source_bytes: f64,
}

pub fn write(dag: &Workload) -> Result<Project> {
    let folder = dag.folder.join("typed");
    fs::create_dir_all(&folder)?;
    let dependencies = dag.graph.dependencies();
    let nodes: Vec<_> = (0..dag.graph.names.len()).collect();
    let mut main = String::new();
    let mut files = Vec::new();
    for (number, members) in nodes.chunks(NODES_PER_FILE).enumerate() {
        let mut text = "graph Project {\n".to_owned();
        for &node in members {
            write_node(&mut text, &dag.graph.names, node, &dependencies[node])?;
        }
        let name = format!("part{number}.graph");
        writeln!(main, "-com {name}")?;
        files.push((name, text + "}\n"));
    }
    files.push(("project.graph".to_owned(), main + "\n" + DECLARATIONS));

    for (name, text) in &files {
        fs::write(folder.join(name), text)?;
    }
    // This tells an editor that the parts belong together.
    fs::write(folder.join("graphc.module"), "project.graph\n")?;
    let source_bytes = files.iter().map(|(_, text)| text.len() as f64).sum();
    Ok(Project { main: folder.join("project.graph"), files: files.len(), source_bytes })
}

fn write_node(text: &mut String, names: &[String], node: usize, dependencies: &[usize]) -> Result {
    let name = &names[node];
    let (kind, own_field, label) = if node.is_multiple_of(2) {
        ("Driver", format!("owner = \"team {}\"", node % 40), "needs")
    } else {
        ("Service", format!("load = 0.{}", node % 97), "uses")
    };
    let (level, cost) = (node * 3 / names.len(), node % 50);
    let optional = if node * 10 >= names.len() * 9 { ", optional = true" } else { "" };
    let fields = format!("level = {level}, cost = {cost}, {own_field}{optional}");
    writeln!(text, "  node {name}: {kind} {{ {fields} }}")?;
    if !dependencies.is_empty() {
        let list: Vec<_> = dependencies.iter().map(|&it| names[it].as_str()).collect();
        writeln!(text, "  {name} {label} {}", list.join(", "))?;
    }
    Ok(())
}
