use serde_json::{Value, json};

use crate::board::FILES;
use crate::editor::{Editor, list};

fn picture(editor: &mut Editor, name: &str, marked: &str, shown: &Value) -> Value {
    let mut asked = editor.at(name, marked);
    asked["shown"] = shown["shown"].clone();
    editor.request("graphc/picture", asked)
}

/// What the page draws.
fn data(answer: &Value) -> Value {
    let (_, rest) = answer["page"].as_str().unwrap().split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_picture_follows_edits_and_marks_the_cycle() {
    let mut editor = Editor::of(&FILES);
    let first = picture(&mut editor, "parts/uart.graph", "node t|x", &json!(null));
    assert_eq!((&first["node"], &data(&first)["errors"]), (&json!("uart0.tx"), &json!([])));
    assert_eq!(editor.describe(&first["nodes"]["spi"]), "board.graph:14 spi");
    assert_eq!(editor.name(&first["files"]["parts/uart.graph"]), "parts/uart.graph");

    let moved = picture(&mut editor, "board.graph", "|spi drives", &first);
    assert_eq!((&moved["node"], moved.get("page")), (&json!("spi"), None));

    editor.replace("board.graph", "sysclk -> spi", "sysclk -> spi; display");
    assert_eq!(picture(&mut editor, "board.graph", "|spi;", &first), json!(null));
    editor.replace("board.graph", "; display", "; display -> sysclk");
    let data = data(&picture(&mut editor, "board.graph", "|spi;", &first));
    assert_eq!(data["errors"][0]["code"], "acyclic");
    assert_eq!(list(&data["errors"][0]["steps"]).len(), 3);
    assert!(data["drawing"]["svg"].as_str().unwrap().contains("<svg"));
}

#[test]
fn of_a_large_graph_it_shows_the_nodes_around_the_cursor() {
    let chain: String = (0..500).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    let mut editor = Editor::of(&[("a.graph", &format!("-- Long.\n{chain}n440 -> n400\n"))]);
    let numbers = |answer: &Value| {
        let names = data(answer)["names"].clone();
        list(&names)
            .iter()
            .map(|it| it.as_str().unwrap()[1..].parse().unwrap())
            .collect::<Vec<u32>>()
    };
    let around = picture(&mut editor, "a.graph", "|n100 ->", &json!(null));
    assert_eq!(data(&around)["name"], "Main around n100");
    assert_eq!(numbers(&around), Vec::from_iter(85..115));
    assert_eq!(picture(&mut editor, "a.graph", "Lo|ng", &around).get("page"), None);
    // With no node to go by, it shows the cycle.
    assert_eq!(
        numbers(&picture(&mut editor, "a.graph", "Lo|ng", &json!(null))),
        Vec::from_iter(400..=440)
    );
}
