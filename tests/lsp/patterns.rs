//! Renaming in a code base with patterns, groups and a baseline.

use crate::editor::Editor;
use crate::rename::{refusal, rename};

const SHOP: &str = r#"edge calls
shop.web.forms calls shop.db.orders
shop.web.health calls shop.db.ping
shop.cli.run -> tool
forbid under("shop.db") needs under("shop.web") via calls except shop.db.ping needs shop.web.health
"#;

#[test]
fn a_node_may_not_leave_or_enter_what_a_pattern_matches() {
    let source = format!(
        "{SHOP}assert acyclic(by = \"shop.*\") except shop.db.ping needs shop.web.health\nshop.db.ping calls shop.web.health\nremove shop.web.health calls shop.db.ping\n"
    );
    let mut editor = Editor::of(&[("a.graph", &source)]);
    for (marked, new, pattern) in [
        ("shop.web.fo|rms", "shop.webs.forms", "\"shop.web\""),
        ("to|ol", "shop.db.tool", "\"shop.db\""),
        ("shop.cli.r|un", "shop.tui.run", "\"shop.*\""),
    ] {
        let message = refusal(&mut editor, "a.graph", marked, new);
        assert!(message.starts_with(&format!("that would change how {pattern}")), "{message}");
    }
    for (marked, new) in
        [("shop.db.pi|ng", "shop.db.echo"), ("edge c|alls", "asks"), ("to|ol", "gadget")]
    {
        rename(&mut editor, "a.graph", marked, new);
    }
    assert_eq!(
        editor.text("a.graph"),
        source.replace("ping", "echo").replace("calls", "asks").replace("tool", "gadget")
    );
}

#[test]
fn the_options_that_shape_outputs_count_too() {
    let module = "a.graph -group_by shop.* -subgraph rdeps(shop.cli.run)\n";
    let mut editor =
        Editor::of(&[("a.graph", "shop.cli.run -> shop.web.forms\n"), ("graphc.module", module)]);
    assert!(refusal(&mut editor, "a.graph", "r|un", "shop.tui.run").contains("graphc.module:1:19"));
    rename(&mut editor, "a.graph", "r|un", "shop.cli.start");
    assert_eq!(editor.text("graphc.module"), module.replace("run", "start"));
}

#[test]
fn a_name_in_a_baseline_is_not_renamed() {
    let mut editor = Editor::of(&[]);
    editor.project.write("a.graph", "a -> b -> a -> c\n");
    editor.project.write("graphc.module", "a.graph -baseline known.txt\n");
    editor.project.graphc("baseline").success();
    editor.open("a.graph");
    assert_eq!(
        refusal(&mut editor, "a.graph", "|b", "x"),
        "`b` is named in the `-baseline` file known.txt"
    );
    rename(&mut editor, "a.graph", "|c", "x");
}
