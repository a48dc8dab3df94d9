//! Flags, branches, absent nodes, optional edges, `-D` and `-config`.

use serde_json::json;

use crate::support::Project;
use crate::{built, codes, edges, json, order};

const BOARD: &str = "use Startup
flag CONFIG_SPI = true
flag CONFIG_MMC = false needs CONFIG_SPI
flag DEBUG = true
node clock, shell
if CONFIG_SPI { node spi; spi requires clock }
if CONFIG_MMC { node mmc; mmc requires spi }
if DEBUG { node log }
shell after mmc
";

#[test]
fn no_word_becomes_reserved() {
    assert_eq!(
        order("if -> else; edge flag; node except; extern u8; via flag directly"),
        "if else except directly via"
    );
    assert_eq!(
        order(
            "kind K { v: int = 0 }; node if,\n  else: K { v = 1 }\nnode flag: K\nnode else { v = 1 }"
        ),
        "if else flag"
    );
    assert_eq!(
        order("flag if = true; if if { if -> else } else { node via }\nforbid if needs else"),
        "if else"
    );
    assert_eq!(order("x -> if\nflag A = true\nif A { node y }"), "x if y");
    assert_eq!(order("node by, via; tiers by, via"), "by via");
}

#[test]
fn the_first_branch_that_holds_is_taken() {
    let source = "flag A = false; flag B = false
        if A & !B { node a } else if A ^ B { node b }
        -- An `else` may start a line.
        else
        {
          if (A | B) { node both } else { node none }
        }";
    for (options, node) in [
        ("", "none"),
        ("-D A", "a"),
        ("-DB=y", "b"),
        ("--define=A -D B=1", "both"),
        ("-D A -D A=n", "none"),
    ] {
        assert_eq!(built(source, options), node, "{options}");
    }
}

#[test]
fn a_skipped_statement_has_no_say_in_the_ranks() {
    assert_eq!(
        order("flag A = false; graph P { node p }; if A { node z; use P }; node a, z; use P"),
        "a z p"
    );
}

#[test]
fn an_absent_node_is_as_if_removed() {
    let source = |more: &str| {
        format!(
            "use Init; kind K {{ v: int = 0 }}; flag A = false; node app: K; if A {{ node spi: K }}; {more}"
        )
    };
    for quiet in [
        "spi needs app",
        "node spi { v = 1 }",
        "app wants spi",
        "remove spi",
        "app needs spi; remove app needs spi",
        "forbid spi needs app",
        "app needs (.v > 0)",
        r#"forbid .name ~ "sp*" needs app"#,
    ] {
        assert_eq!(
            (order(&source(quiet)), codes(&source(quiet), "")),
            ("app".into(), String::new()),
            "{quiet}"
        );
    }
    assert_eq!(codes(&source("app needs spi"), ""), "dangling");
    assert_eq!(built(&source("app needs spi"), "-D A"), "spi|app");
}

#[test]
fn branches_may_declare_one_thing_in_different_ways() {
    let source = "flag A = true; kind K { v: int }; graph U { node clock, port; set Pins = clock | port }
        if A { node x: K { v = 1 }; use U as u { clock = x }; order by .name } else { node x: K { v = 2 }; use U as u; order by .v }";
    assert_eq!(codes(source, "-all_configs"), "");
    assert_eq!(json(source, "")["sets"]["u.Pins"], json!(["u.port", "x"]));
    assert_eq!(json(source, "-D A=n")["nodes"][0]["fields"]["v"], 2);
    assert_eq!(json(source, "-D A=n")["flags"], json!({"A": false}));
}

#[test]
fn misspelt_names_are_found_in_skipped_branches() {
    for (statement, code) in [
        ("node b: Drvier", "unknown"),
        ("node b: Driver { cots = 1 }", "unknown"),
        ("node b: Driver { cost = x }", "field"),
        ("a needs clokc", "declared"),
        ("a requries a", "unknown"),
        ("forbid a needs nobody", "unknown"),
        ("remove nobody", "remove"),
        ("order by .cots", "unknown"),
        ("use Nothing", "unknown"),
        ("if B { a -> a }", "unknown"),
    ] {
        let source = format!(
            "flag A = false; kind Driver {{ cost: int = 0 }}; node a: Driver; if A {{ {statement} }}"
        );
        assert_eq!(codes(&source, ""), code, "{statement}");
    }
}

#[test]
fn a_users_default_wins_whatever_its_use_stands_under() {
    let part = "graph P { flag A = true; flag B = true; if B { node p } }\n";
    assert_eq!(order(&format!("{part}flag A = false; if A {{ use P }}; node m")), "m");
    assert_eq!(order(&format!("{part}use P as x; use P as y; flag B = true")), "x.p y.p");
    assert_eq!(codes(&format!("{part}graph Q {{ flag A = false }}; use P; use Q"), ""), "conflict");
    assert_eq!(
        codes("graph P { flag A = false; flag B = false needs A }; use P; flag B = true", ""),
        "flag"
    );
}

#[test]
fn only_a_part_that_is_taken_brings_its_headers() {
    let source = "-external P p.h\ngraph P { node p }; flag A = false; if A { use P }; node m";
    assert!(
        !built(source, "-emit c").contains("p.h") && built(source, "-emit c -D A").contains("p.h")
    );
}

#[test]
fn an_optional_edge_orders_only_what_is_there() {
    assert_eq!(built(BOARD, ""), "clock|shell|spi|log");
    assert_eq!(built(BOARD, "-D CONFIG_MMC"), "clock|spi|mmc|shell|log");
    let with = |edges: &str| format!("use Startup; node clock; {edges}");
    assert_eq!(order(&with("shell after usb; shell before radio")), "clock shell");
    assert_eq!(codes(&with("shell after usb, clock; remove clock"), ""), "");
    assert_eq!(codes(&with("shell after clokc"), ""), "misspelt");
    assert_eq!(codes(&with("graph P { use Startup; a after clock }; use P as p"), ""), "copy");
    assert_eq!(codes(&with("shell after clock; clock after shell"), ""), "acyclic");
    assert_eq!(
        edges(&with("a after b after clock; a needs clock"), "-O"),
        "clock>a clock>b:after b>a:after"
    );
    assert_eq!(
        edges(&with("a after b after clock; a after clock"), "-O"),
        "clock>b:after b>a:after"
    );
}

#[test]
fn optional_edges_survive_json_and_convert() {
    let project = Project::of("use Startup; edge uses; a after b; node b; c uses a");
    project.graphc("build main.graph -o g.json -o g.graph").success();
    let original = project.graphc("build main.graph -emit json").json();
    assert_eq!(original["labels"][0]["optional"], true);
    for copy in ["g.json", "g.graph"] {
        assert_eq!(project.graphc(&format!("build {copy} -emit json")).json(), original, "{copy}");
    }
    let only_optional = Project::of("use Startup; node b; a after b");
    only_optional.graphc("convert main.graph -o g.graph").success();
    assert_eq!(only_optional.graphc("build g.graph").success(), "b\na\n");
}

#[test]
fn remove_takes_sets() {
    let source = |more: &str| {
        format!(
            "kind Debug; kind App; kind Spare; node log, trace: Debug; node app: App; app needs log, trace; {more}"
        )
    };
    assert_eq!(edges(&source("remove App needs Debug"), ""), "");
    assert_eq!(order(&source("remove App needs Debug; remove Debug - log")), "log app");
    assert_eq!(codes(&source("remove Debug"), ""), "dangling dangling");
    assert_eq!(codes(&source("remove Debug needs App"), ""), "remove");
    assert_eq!(codes(&source("remove Spare"), ""), "empty");
    assert_eq!(codes(&source("remove deps(app)"), ""), "remove");
}

#[test]
fn a_config_file_sets_the_flags_and_d_wins() {
    let build = |config: &str, more: &str| {
        let project = Project::of(BOARD).with(".config", config);
        project
            .graphc(&format!("build main.graph -config .config -deny_warnings {more}"))
            .success()
            .replace('\n', " ")
    };
    let config =
        "#\n# Main menu\n#\nCONFIG_HZ=100\nCONFIG_NAME=\"a=b\"\nCONFIG_SPI=y\r\nCONFIG_MMC=m\n";
    assert_eq!(build(config, ""), "clock spi mmc shell log ");
    assert_eq!(build(config, "-D CONFIG_MMC=n"), "clock shell spi log ");
    assert_eq!(build("CONFIG_HZ=100", ""), "clock shell log ");
    assert_eq!(
        build("CONFIG_SPI=y\n# CONFIG_SPI is not set\nCONFIG_MMC=\nDEBUG=n", ""),
        "clock shell "
    );
}

#[test]
fn the_config_file_is_an_input_of_the_build() {
    let project = Project::of(BOARD)
        .with("board/.config", "CONFIG_SPI=y\n")
        .with("graphc.module", "main.graph -config board/.config");
    project.graphc("build -o order.txt -depfile order.d").success();
    assert!(project.read("order.d").contains("board/.config"));
    assert!(project.graphc("build -o board/.config").failure(2).contains("one of the inputs"));
}

#[test]
fn fmt_lays_out_branches_and_clauses() {
    let messy = "flag A=true needs!B\nkind L=a|b\nif A&(B|!C){\nx->y\nif B{node z}\n}else if C{\nnode w}\nelse{\n}\ntiers by .l desc directly\nforbid x needs y via a|needs except\nx needs y,\nz needs(y)\"m\"\n";
    let tidy = "flag A = true needs !B\nkind L = a | b\nif A & (B | !C) {\n  x -> y\n  if B { node z }\n} else if C {\n  node w }\nelse {\n}\ntiers by .l desc directly\nforbid x needs y via a | needs except\n  x needs y,\n  z needs (y) \"m\"\n";
    assert_eq!(Project::new().graphc_with(&["fmt"], messy.as_bytes()).success(), tidy);
}

#[test]
fn a_part_does_not_bring_back_the_absent_node_that_is_bound_to_it() {
    let source = "graph U { node clock, port; port needs clock }
        graph B { flag PLL = true; if PLL { node pll }; use U as m { clock = pll } }";
    assert_eq!(order(source), "pll m.port");
    assert_eq!(codes(source, "-D PLL=n"), "dangling");
    assert_eq!(codes(source, "-all_configs"), "dangling");
}

#[test]
fn an_optional_chain_passes_over_an_absent_node() {
    let source = "use Startup; flag A = false; if A { node m }; node z, a; a before m before z";
    assert_eq!(edges(source, ""), "a>z:before");
    assert_eq!(edges(source, "-D A"), "m>z:before a>m:before");
    assert_eq!(codes(&format!("{source}; if !A {{ z -> a }}"), "-all_configs -D A=n"), "acyclic");
}

#[test]
fn a_name_that_misses_its_copy_gets_a_warning() {
    let with = |more: &str| {
        let part = "graph U { port needs clock }";
        codes(&format!("{part}; graph B {{ use Startup; node sysclk, i2c; {more} }}"), "")
    };
    assert_eq!(with("use U as m { clock = sysclck }"), "misspelt");
    assert_eq!(with("use U as m { clock = clk_a }; use U as n { clock = clk_b }"), "");
    assert_eq!(with("use U as m; shell after m"), "copy");
    assert_eq!(with("use U as m { clock = sysclk }; pll before m.clock"), "copy");
    assert_eq!(with("flag A = false; if A { use U as m }; app needs m.port"), "copy");
    assert_eq!(with("flag A = false; if A { use U as m }; app after m.port"), "");
    assert_eq!(with("app after ic2"), "misspelt");
    assert_eq!(with("app after i2s"), "");
}

#[test]
fn a_flag_that_is_a_slip_of_a_kconfig_symbol_gets_a_warning() {
    let config = "CONFIG_ETHERNET=y\nCONFIG_USB_EHCI=y\nCONFIG_PCIE=y\nCONFIG_SENSORS=y\n";
    for (flag, is_slip) in [
        ("ETHERENT", true),
        ("ETHRNET", true),
        ("USB_OHCI", false),
        ("PCI", false),
        ("SENSOR", false),
    ] {
        let project = Project::of(&format!("flag CONFIG_{flag} = true; node a"));
        let outcome = project.with(".config", config).graphc("check main.graph -config .config");
        assert_eq!((outcome.status, outcome.stderr.contains("[misspelt]")), (0, is_slip), "{flag}");
    }
}

#[test]
fn a_query_says_why_a_node_is_absent() {
    let project = Project::of("flag SPI = false; if SPI { node flash }; node app");
    let message = project.graphc("why app flash main.graph").stderr;
    assert!(message.contains("absent from this configuration: `SPI` is off"), "{message}");
}

#[test]
fn a_kind_whose_nodes_are_removed_may_stand_in_an_edge() {
    let source = "flag DEBUG = false; kind Debug; node trace: Debug; Debug needs app
        if !DEBUG { remove Debug }";
    assert_eq!(crate::built(source, "-deny_warnings"), "app");
}
