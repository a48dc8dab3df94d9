use crate::{assert_refused, assert_warned, cycle_lines, read};

const CHAIN: &str = "a b c | a>b b>c";

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    for text in [
        "a,b\nb,c",
        "a;b\r\nb;c\r\n",
        "a\tb\rb\tc\r",
        "a,\tb\nb,\tc\n",
        "from|to\na|b\nb|c\n",
        "| from | to |\n|:---|---|\n| a | b |\n| b | c |\n",
        "```csv\nfrom,to\na,b\nb,c\n```\n",
        "sep=;\na;b\nb;c\n",
        " FROM , To \n\n a , \"b\" \n,\n\"b\",c,\n",
        "Start-up order,,\n\nSource Node,Target Node,Note\na,b,\"one, \"\"two\"\"\nthree\"\nb,c,\n",
        "weight;fromTask;to_task\n1,5;a;b\n2,5;b;c\n",
        "task,blocks\na,b\nb,c\n",
        "before,after\na,b\nb,c\n",
    ] {
        assert_eq!(read("a.csv", text), CHAIN, "{text:?}");
    }
    assert_eq!(read("a.TSV", "a,1\tb\nb\tc,2\n"), "a,1 b c,2 | a,1>b b>c,2");
}

#[test]
fn a_header_tells_the_direction_and_ranks_go_from_left_to_right() {
    for header in
        ["task,depends_on", "Widget,Depends On (ID)", "to,from", "name,after", "node,needs"]
    {
        assert_eq!(read("a.csv", format!("{header}\na,b\nc,d\n")), "a b c d | b>a d>c", "{header}");
    }
    assert_eq!(read("a.csv", "depends_on,task\na,b\n,c\n"), "a b c | a>b");
}

#[test]
fn arrows_needs_applies_only_without_a_header() {
    assert_eq!(read("-arrows needs a.csv", "a,b,uses\nb,c\n"), "a b c | b>a:uses c>b");
    assert_eq!(read("-chk_no_usage -arrows needs a.csv", "from,to\na,b\nb,c\n"), CHAIN);
}

#[test]
fn labels_and_lone_nodes() {
    assert_eq!(read("a.csv", "a,b,uses\nlone,\nb,c,\n"), "a b lone c | a>b:uses b>c");
    assert_eq!(read("a.csv", "label,from,to,cost\nuses,a,b,3\n"), "a b | a>b:uses");
    assert_eq!(read("a.csv", "task,type,needs\na,chore,b\n"), "a b | b>a");
}

#[test]
fn a_list_of_tasks_may_have_lists_in_its_cells() {
    let text = "Name,ID,Predecessors\nDig,1,-\nPour,2,1\nBuild,3,\"1, 2\"\n";
    assert_eq!(read("a.csv", text), "1 2 3 | 1>2 1>3 2>3");
    assert_eq!(read("a.csv", "task,needs\n\"a, b\",\nc,\"a, b\"\n"), "a, b c | a, b>c");
    assert_warned("a.csv", "task,needs\na,\"x, y\"\n", "2:3", "may be a list");
}

#[test]
fn a_header_is_never_silently_an_edge() {
    assert_refused("a.csv", "parent,child\na,b\n", "1:1", "looks like a header");
    assert_refused("a.csv", "Column1,Column2\na,b\n", "1:1", "looks like a header");
    assert_warned("a.csv", "Von,Nach\na,b\nb,c\n", "1:1", "may be a header");
    assert_warned("a.csv", "Our plan\na,b\nb,c\n", "1:1", "may be a title");
    assert_warned("a.csv", "from,to\na,b\nfrom,to\nb,c\n", "3:1", "repeated");
}

#[test]
fn an_edge_is_never_silently_a_header() {
    assert_refused("a.csv", "source,target\ntarget,link\n", "1:1", "a header or an edge");
    assert_refused("a.csv", "a,b\nsrc,dest\nb,c\n", "2:1", "a header or an edge");
    assert_warned("a.csv", "a,b\nfrom,to\nb,c\n", "1:1", "above the header");
    assert_eq!(read("a.csv", "app,deps\ndeps,lib\n"), "app deps lib | app>deps deps>lib");
    assert_eq!(
        read("a.csv", "from,to\nsource,target\nto,x\n"),
        "source target to x | source>target to>x"
    );
}

#[test]
fn a_label_does_not_make_its_row_a_header() {
    assert_eq!(read("a.csv", "a,b,needs\nb,c,uses\n"), "a b c | a>b:needs b>c:uses");
    assert_eq!(read("a.csv", "a,b,\nb,c,requires\n"), "a b c | a>b b>c:requires");
    assert_eq!(
        read("a.csv", "driver,bus,uses\nbus,c,uses\n"),
        "driver bus c | driver>bus:uses bus>c:uses"
    );
    assert_eq!(read("a.csv", "Widget,Owner,Needs\na,x,b\nb,y,\n"), "a b | b>a");
    assert_refused("a.csv", "a,b,requires\nc,d,uses\n", "1:1", "a header or an edge");
    assert_refused("a.csv", "a,requires,b\nb,requires,c\n", "1:1", "a header or an edge");
    assert_refused("a.csv", "app,dependencies\ndependencies,x\n", "1:1", "a header or an edge");
}

#[test]
fn a_note_is_never_silently_a_node() {
    assert_warned("a.csv", "Plan,\na,b\nb,c\n", "1:1", "may be a title");
    assert_warned("a.csv", "from | to\n-----+---\n a | b\n(1 row)\n", "4:1", "may be a note");
    assert_warned("a.csv", "task,days,needs\na,1,\nTotal,1,\n", "3:1", "units or totals");
    assert_warned("a.csv", "a,b\n#later\nb,c\n", "2:1", "may be a note");
    assert_eq!(read("a.csv", "from,to\nlone\ntwo words,\n"), "lone two words |");
}

#[test]
fn faults_are_shown_where_they_are() {
    for (text, place, words) in [
        ("from,to\na,\"b\nc,d\n", "2:3", "never closed"),
        ("from,to\n\"a\"x,b\n", "2:4", "after its closing quote"),
        ("from,to\na,b\n,c\n", "3:1", "column 1 is empty"),
        ("task,needs\na,b,c\n", "2:5", "more cells than the header"),
        ("a b\nb c\n", "1:1", "only one column"),
        ("a,1;b,2\nb,2;c,3\n", "1:1", "sep="),
    ] {
        assert_refused("a.csv", text, place, words);
    }
    assert_warned("a.csv", "a,b,c,d\nb,e,f,g\n", "1:7", "only two nodes and a label");
}

#[test]
fn a_cycle_is_shown_at_its_lines() {
    assert_eq!(cycle_lines("a.csv", "Plan\ntask,needs\na,b\nx,a\n\nb,a\n"), [3, 6]);
}
