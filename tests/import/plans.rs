//! Tables with a row for each node, as planners and issue trackers export them.

use crate::support::Project;
use crate::{assert_refused, assert_warned, cycle_lines, import, outline, read};

#[test]
fn the_column_that_dependencies_refer_to_names_the_nodes() {
    for heading in ["WBS", "#", "No.", "Code", "Issue key", "Vorgang", ""] {
        let text =
            format!("{heading},Task Name,Predecessors\n1.1,Dig,1.3\n1.2,Pour,1.1\n1.3,Frame,1.2\n");
        assert_eq!(cycle_lines("a.csv", &text), [2, 3, 4], "{heading}");
    }
    for (text, graph) in [
        (
            "ID,WBS,Task,Needs\n1,1,Dig,\n2,1.1,Pour,1\n3,1.2,Frame,1.1\n",
            "1 1.1 1.2 | 1>1.1 1.1>1.2",
        ),
        ("Days,#,Task,Needs\n2,1,Dig,\n1,2,Pour,1\n", "1 2 | 1>2"),
        ("Summary,Issue key,Blocks\nDig,K-1,K-2\nPour,K-2,\n", "K-1 K-2 | K-1>K-2"),
        ("task,team,needs\napp,core,core\ncli,core,log\n", "app core cli log | core>app log>cli"),
    ] {
        assert_eq!(read("a.csv", text), graph, "{text:?}");
    }
    assert_warned("a.csv", "Task,Predecessors\nDig,\nPour,1\n", "1:6", "no column gives the rows");
    assert_warned("a.csv", "ID,Task,Needs\n1,Dig,\n1,Pour,\n2,Frame,1\n", "3:3", "one node");
    assert_warned("a.csv", "Days,Pos,Needs\n2,1,\n1,2,1\n", "1:6", "either of two columns");
}

#[test]
fn a_column_never_names_the_nodes_silently_because_its_values_match() {
    for (heading, rows) in [
        ("Duration", "Dig,1,\nPour,2,3\nFrame,5,2\nRoof,3,1\n"),
        ("Duration", "Dig,2,\nPour,1,1\nFrame,3,2\n"),
        ("Duration", "Dig,1,\nPour,2,1\nFrame,3,2\n"),
        ("Arbeiter", "Dig,2,\nPour,1,1\nFrame,3,2\n"),
    ] {
        let text = format!("Task Name,{heading},Predecessors\n{rows}");
        assert!(outline(&import("a.csv", &text).json()).starts_with("Dig Pour "), "{text:?}");
        assert_warned("a.csv", text, "1:20", "no column gives the rows");
    }
    for (text, place) in [
        ("Task,Dauer,Needs\nDig,1,\nPour,2,1\n", "1:6"),
        ("Duration,Vorgang,Needs\n2,Dig,\n1,Pour,2\n", "1:1"),
        ("task,team,needs\napp,core,\ncli,log,core\n", "1:6"),
        ("task,days,needs,blocks\na,2,,1\nb,1,a,\n", "1:6"),
    ] {
        assert_warned("a.csv", text, place, "may match by chance");
    }
    assert_eq!(read("a.csv", "ID,Title,Needs\n1,Dig,\n2,Pour,Dig\n"), "Dig Pour | Dig>Pour");
}

#[test]
fn a_decorated_reference_is_reported() {
    for (text, place, meant) in [
        (
            "Name,Blocked by\nDig,Pour (https://x.test/Pour-1)\nPour,Dig (https://x.test/Dig-2)\n",
            "2:5",
            "Pour",
        ),
        (
            "ID,Name,Blocked by\n1,Dig,Pour it (https://x.test/1)\n2,Pour it,\n",
            "2:7",
            r#"\"Pour it\""#,
        ),
        ("package,depends\nliba,libb (>= 1.0)\nlibb,liba (>= 2.0)\n", "2:6", "libb"),
        ("package,depends\nliba,libb>=1.0\nlibb,liba>=2.0\n", "2:6", "libb"),
        ("package,depends\nx,zlib\nx,ssl\nliba,x@1.0\n", "4:6", "x"),
        ("ID,Task,Predecessors\n1,Dig,2 - Pour\n2,Pour,1 - Dig\n", "2:7", "2"),
        ("task,needs\napp,lib zlib\nlib,app\n", "2:5", "lib"),
        ("task,needs\napp,zlib lib\nlib,app\n", "2:5", "lib"),
    ] {
        assert_warned("a.csv", text, place, &format!("did you mean `{meant}`"));
    }
    let text = r#"{"a.js":["./b.js"],"b.js":["./a.js"]}"#;
    assert_warned("a.json", text, "1:10", "did you mean `b.js`");
    for name in ["lib-dev", "lib.io", "lib::io", "lib++", "_lib", "@types/lib", "zlib"] {
        let text = format!("package,depends\napp,{name}\nlib,app\n");
        assert_eq!(import("a.csv", text).stderr, "", "{name}");
    }
}

#[test]
fn every_column_of_dependencies_is_read() {
    assert_eq!(cycle_lines("a.csv", "task,depends_on,depends_on\na,,\nb,a,c\nc,a,b\n"), [3, 4]);
    assert_eq!(cycle_lines("a.csv", "task,blocked_by,blocks\na,,b\nb,,a\n"), [2, 3]);
    for (text, graph) in [
        ("task,Predecessor 1,Predecessor 2\na,,\nb,a,x\n", "a b x | a>b x>b"),
        ("task,predecessor,successor\na,,b\nb,a,c\nc,,\n", "a b c | a>b b>c"),
        ("id,predecessor,successor\n1,1,2\n2,2,4\n", "1 2 4 | 1>2 2>4"),
        ("from,to,to\na,b,c\n", "a b c | a>b a>c"),
        ("id,name,needs,blocks\n1,Dig,,Frame\n2,Pour,1,\n3,Frame,,\n", "1 3 2 | 1>3 1>2"),
        ("id,name,Predecessor ID,Predecessor name\n1,Dig,,\n2,Pour,1,Dig\n", "1 2 | 1>2"),
        ("name,needs,dependents,after\na,,1,2026-01-05\nb,a,0,\n", "a b | a>b"),
        (
            "Summary,Issue key,Inward issue link (Blocks),Outward issue link (Blocks)\nx,K-1,K-2,K-3\ny,K-2,,\nz,K-3,,\n",
            "K-1 K-2 K-3 | K-1>K-3 K-2>K-1",
        ),
    ] {
        assert_eq!(read("a.csv", text), graph, "{text:?}");
    }
    assert_warned(
        "a.csv",
        "task,needs,also needs\na,,b\nb,,\n",
        "1:12",
        "not read as dependencies",
    );
    assert_warned("a.csv", "task,needs,uses\na,,saw\nb,a,\n", "1:12", "not read as dependencies");
    assert_warned("a.csv", "a,b,c\nb,c,d\nc,d,\n", "1:5", "holds the names of nodes");
    assert_refused("a.csv", "task,needs,owner\na,,x\nb,,x\nc,a,b,x\n", "4:7", "more cells");
}

#[test]
fn link_types_and_lags_are_taken_off_with_a_warning() {
    let text = "ID,Task,Predecessors\n1,Dig,2SS\n2,Pour,1FS+2 days\n";
    assert_eq!(outline(&import("a.csv", text).json()), "1 2 | 1>2 2>1");
    for cell in ["1FS-50%;2FF", "1EA+2,5 Tage;2", "1 fs + 2d, 2", "1+3d, 2"] {
        let text = format!("ID,Task,Predecessors\n1,Dig,\n2,Pour,\n3,Frame,\"{cell}\"\n");
        assert_eq!(outline(&import("a.csv", &text).json()), "1 2 3 | 1>3 2>3", "{cell}");
        assert_warned("a.csv", text, "4:9", "link types and lags are ignored");
    }
    assert_eq!(outline(&import("a.csv", "id,needs\nA,\nB,ASF\n").json()), "A B | A>B");
    assert_eq!(read("a.csv", "task,needs\nC,\nCSS,\nweb,CSS\n"), "C CSS web | CSS>web");
}

#[test]
fn a_cell_is_a_list_if_its_items_have_rows() {
    for cell in ["b c", "b|c", "b | c", "b & c", "\"['b', 'c']\""] {
        let text = format!("task,needs\nb,\nc,\na,{cell}\n");
        assert_eq!(read("a.csv", text), "b c a | b>a c>a", "{cell}");
    }
    assert_eq!(read("a.csv", "task,needs\nb,\nmy app,b side\n"), "b my app b side | b side>my app");
    assert_warned("a.csv", "task,needs\nb,\nc,\na,b/c\n", "4:3", "may be a list");
    assert_warned("a.csv", "task,needs\nb,\na,b|x\n", "3:3", "may be a list");
}

#[test]
fn a_misspelt_dependency_is_reported_where_the_others_have_rows() {
    for slip in ["Paint", "paint.", "piant", "pain", "#paint"] {
        assert_warned(
            "a.csv",
            format!("task,needs\npaint,\ntrim,{slip}\n"),
            "3:6",
            "did you mean `paint`",
        );
    }
    assert_warned("a.csv", "task,needs\npaint,trim\ntrim,piant\n", "3:6", "did you mean `paint`");
    assert_warned("a.csv", "id,needs\n1,\n2,1\n3,7\n", "4:3", "`7` is not listed");
    for text in [
        "task,needs\nstep1,step2\nstep2,step3\n",
        "task,needs\nlib_a,lib_b\nlib_b,lib_c\n",
        "package,depends\nlibc,\napp,libm\napp,zlib\napp,openssl\n",
    ] {
        assert_eq!(import("a.csv", text).stderr, "", "{text:?}");
    }
}

#[test]
fn a_table_that_gives_no_order_is_refused() {
    let text = "Summary,Issue key,Issue id,Status\nDig,K-1,10,Open\nPour,K-2,11,Open\n";
    assert_refused("a.csv", text, "1:1", "no column of dependencies");
    assert_refused(
        "a.csv",
        "Titel,Vorgang,Status,Frist\nDig,K-1,Offen,Mai\n",
        "1:1",
        "no column of dependencies",
    );
    assert_refused("a.csv", "Title,Assignee\nDig,x\n", "1:1", "no column of dependencies");
    assert_refused("a.csv", "Source,Target,Type\na,b,Undirected\n", "2:5", "undirected");
    assert_refused("a.csv", "Source,Target,Type,Label\na,b,Undirected,x\n", "2:5", "undirected");
}

#[test]
fn verbose_tells_the_columns_and_the_direction() {
    let project = Project::new().with("a.csv", "WBS;Task;Predecessors\n1;Dig;\n2;Pour;1\n");
    let log = project.graphc("check -verbose a.csv").stderr;
    assert!(
        log.contains("a.csv: `WBS` (column 1) needs `Predecessors` (column 3); separated by ';'\n"),
        "{log}"
    );
}
