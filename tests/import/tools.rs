//! Files from the real tools, and their own readings of ours.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::Project;

#[test]
#[ignore = "needs cmake"]
fn cmake_graphs_read_by_target() {
    let lists = "cmake_minimum_required(VERSION 3.16)\nproject(Demo C)
        add_library(core STATIC a.c)\nadd_library(Demo::core ALIAS core)\nadd_library(net STATIC a.c)
        add_executable(app a.c)\ntarget_link_libraries(net PUBLIC core)\ntarget_link_libraries(app PRIVATE net)\n";
    let project =
        Project::new().with("CMakeLists.txt", lists).with("a.c", "int main(void) { return 0; }\n");
    project.shell("cmake -S . -B build --graphviz=deps.dot").success();
    assert_eq!(
        project.graphc("build -arrows needs -dot_labels deps.dot").success(),
        "core\nnet\napp\n"
    );
}

#[test]
#[ignore = "needs gcc"]
fn gcc_depfiles_read_with_awkward_paths() {
    let headers = [
        "my dir/a#1.h",
        "cost$.h",
        "a_name_that_is_long_enough_to_make_the_compiler_wrap_its_line.h",
    ];
    let project = Project::new()
        .with("main.c", headers.map(|name| format!("#include \"{name}\"\n")).concat());
    headers.iter().for_each(|name| project.write(name, ""));
    project.shell("gcc -nostdinc -MD -MP -c main.c").success();
    assert_eq!(
        project.graphc("build main.d").success(),
        format!("main.c\n{}\nmain.o\n", headers.join("\n"))
    );
}

fn end(random: &mut Rng, depth: u32) -> String {
    const IDS: [&str; 12] = [
        "a",
        "\"a\"",
        "b:p",
        "c:p:n",
        "<c>",
        "\"d\" + \"e\"",
        "de",
        "-1.5",
        "é",
        r#""q\"\\""#,
        "\"x\\\ny\"",
        "f, g",
    ];
    if depth == 0 || random.u8(..4) > 0 {
        return random.choice(IDS).unwrap().to_owned();
    }
    let head = random.choice(["", "subgraph", "subgraph s", "SubGraph \"t\""]).unwrap();
    format!("{head} {{ {} }}", statements(random, depth - 1))
}

fn statements(random: &mut Rng, depth: u32) -> String {
    let statement = |random: &mut Rng| {
        let ends: Vec<String> = (0..random.usize(1..4)).map(|_| end(random, depth)).collect();
        ends.join(" -> ")
            + random.choice([";", "\n", " [k=\"]\"] /* z */", "; k = v // z\n"]).unwrap()
    };
    (0..random.usize(..4)).map(|_| statement(random)).collect()
}

#[test]
#[ignore = "needs graphviz"]
fn dot_has_the_nodes_and_edges_that_graphviz_finds() {
    for seed in 0..200 {
        let text = format!("digraph {{ {} }}", statements(&mut Rng::with_seed(seed), 2));
        let project = Project::new().with("a.dot", &text);
        let nodes = project.shell("gvpr 'N { print(name) }' a.dot").success();
        let edges =
            project.shell(r#"gvpr 'E { print(tail.name, " ", head.name) }' a.dot"#).success();
        let graph = project.graphc("convert a.dot -emit json").json();
        let items = |key: &str| graph[key].as_array().unwrap().iter();
        let our_nodes: Vec<&str> =
            items("nodes").map(|node| node["name"].as_str().unwrap()).collect();
        let our_edges: BTreeSet<String> = items("edges")
            .map(|edge| ["from", "to"].map(|end| edge[end].as_str().unwrap()).join(" "))
            .collect();
        assert_eq!(our_nodes, nodes.lines().collect::<Vec<_>>(), "{text}");
        assert_eq!(our_edges, edges.lines().map(String::from).collect(), "{text}");
    }
}

#[test]
#[ignore = "needs graphviz"]
fn what_graphviz_writes_reads_like_its_source() {
    let text =
        "digraph { subgraph cluster_0 { a -> \"b c\" } \"b c\" -> { d e } [label=<<b>x</b>>] }";
    let project = Project::new().with("a.dot", text);
    project.shell("dot -Txdot a.dot > laid_out.dot").success();
    assert_eq!(project.graphc("diff a.dot laid_out.dot").status, 0);
}

#[test]
#[ignore = "needs GNU tsort"]
fn tsort_agrees_with_gnu_wherever_the_order_is_forced() {
    for input in ["b c a b", "a a", "", "a b c", "a b b a", "a\rb c\x0Bd\n"] {
        let project = Project::new().with("in", input);
        let [ours, theirs] = ["graphc tsort in", "tsort in"].map(|command| project.shell(command));
        assert_eq!(
            (ours.status, ours.stdout, ours.stderr),
            (theirs.status, theirs.stdout, theirs.stderr)
        );
    }
}

#[test]
#[ignore = "needs g++"]
fn gxx_modules_come_before_their_importers() {
    let project = Project::new()
        .with("part.cc", "export module shapes:part;\n")
        .with("shapes.cc", "export module shapes;\nexport import :part;\n")
        .with("main.cc", "import shapes;\nint main() {}\n");
    project
        .shell(
            "for unit in part shapes main; do g++ -std=c++20 -fmodules-ts -MMD -c $unit.cc; done",
        )
        .success();
    let order = project.graphc("build main.d shapes.d part.d").success();
    let objects: Vec<&str> = order.lines().filter(|name| name.ends_with(".o")).collect();
    assert_eq!(objects, ["part.o", "shapes.o", "main.o"]);
}

#[test]
#[ignore = "needs networkx"]
fn what_networkx_writes_has_the_longest_path_that_it_finds() {
    let script = "import json, networkx as nx
random = nx.gnp_random_graph(30, 0.15, seed=1, directed=True)
graph = nx.DiGraph((f'n{a}', f'n{b}', {'label': 'uses'}) for a, b in random.edges if a < b)
nx.set_node_attributes(graph, 2, 'cost')
nx.write_graphml(graph, 'a.graphml')
json.dump(nx.node_link_data(graph), open('a.json', 'w'))
print(graph.number_of_edges(), 2 * len(nx.dag_longest_path(graph)), end='')";
    let project = Project::new().with("write.py", script);
    let expected = project.shell("python3 write.py").success();
    for file in ["a.graphml", "a.json"] {
        let stats = project.graphc(&format!("stats {file} -weight cost -emit json")).json();
        assert_eq!(format!("{} {}", stats["edges"], stats["critical_path"]["weight"]), expected);
    }
}
