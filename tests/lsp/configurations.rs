//! Flags, branches, enumerations and the clauses of rules.

use serde_json::json;

use crate::completion::{ask, labels};
use crate::editor::{Editor, list};
use crate::fixes::actions;
use crate::rename::{refusal, rename};
use crate::views::tokens;

const BOARD: &str = "\
graph Board {
  -- The serial bus.
  flag SPI = true
  flag MMC = false needs SPI
  edge after optional
  kind Level = early | normal | late
  kind Phase = early | done
  kind Driver { id: u8, level: Level = normal, phase: Phase = early }
  node clock: Driver { id = 1, level = early }
  node shell: Driver { id = 2, level = late }
  if MMC & SPI {
    node mmc: Driver { id = 3 }
    clock -> mmc
  } else {
    clock -> shell
  }
  shell after mmc
  tiers by .level
  assert unique(.id)
  assert count(.level == early) == 1
}
";

const FILES: [(&str, &str); 2] =
    [("board.graph", BOARD), ("graphc.module", "board.graph -D SPI=y -DMMC=n\n")];

#[test]
fn every_new_sort_of_name_is_renamed_in_skipped_branches_and_options_too() {
    for (marked, old, new) in [
        ("flag S|PI", "SPI", "BUS"),
        ("if M|MC", "MMC", "CARD"),
        ("after m|mc", "mmc", "card"),
        ("node cl|ock", "clock", "pll"),
        ("level: L|evel", "Level", "Stage"),
        ("by .l|evel", "level", "stage"),
        ("unique(.i|d", "id", "number"),
        ("= la|te }", "late", "last"),
    ] {
        let mut editor = Editor::of(&FILES);
        rename(&mut editor, "board.graph", marked, new);
        for (name, text) in FILES {
            assert_eq!(editor.text(name), text.replace(old, new), "{marked}");
        }
    }
}

#[test]
fn a_value_is_renamed_in_its_own_enumeration_alone() {
    let mut editor = Editor::of(&FILES);
    assert_eq!(
        refusal(&mut editor, "board.graph", "== ear|ly", "late"),
        "the name `late` is taken"
    );
    rename(&mut editor, "board.graph", "== ear|ly", "first");
    assert_eq!(
        editor.text("board.graph"),
        BOARD.replace("early", "first").replace("Phase = first", "Phase = early")
    );
}

#[test]
fn a_flag_that_a_config_file_sets_is_not_renamed() {
    let mut editor = Editor::of(&[
        (
            "a.graph",
            "flag CONFIG_A = false\nflag CONFIG_B = true\nif CONFIG_A | CONFIG_B { a -> b }\n",
        ),
        ("graphc.module", "a.graph -config .config\n"),
        (".config", "CONFIG_A=y\nCONFIG_C=y\nCONFIG_BB=y\n"),
    ]);
    let mut refused = |marked, new| refusal(&mut editor, "a.graph", marked, new);
    assert_eq!(
        refused("flag |CONFIG_A", "CONFIG_X"),
        "`CONFIG_A` is named in the `-config` file .config"
    );
    for new in ["CONFIG_C", "B"] {
        assert!(refused("flag |CONFIG_B", new).ends_with("in another way"));
    }
    rename(&mut editor, "a.graph", "flag |CONFIG_B", "CONFIG_D");
}

#[test]
fn a_pattern_in_a_skipped_branch_can_refuse_a_rename() {
    let source =
        "flag A = false\nlog -> app\nif A { node mmc; forbid (.name ~ \"mm*\") needs log }\n";
    let mut editor = Editor::of(&[("a.graph", source)]);
    assert!(refusal(&mut editor, "a.graph", "|mmc", "card").ends_with("applies to `mmc`"));
}

#[test]
fn skipped_branches_are_dimmed() {
    let mut editor = Editor::of(&FILES);
    let expected = "keyword‹if› macro‹MMC› macro‹SPI› comment‹node mmc: Driver { id = 3 }› comment‹clock -> mmc› \
        keyword‹else› variable‹clock› variable‹shell›";
    assert_eq!(tokens(&mut editor, "board.graph", Some([10, 16])), expected);
    editor.open_with("graphc.module", "board.graph -D MMC\n");
    assert!(
        tokens(&mut editor, "board.graph", Some([10, 16]))
            .ends_with("variable‹mmc› keyword‹else› comment‹clock -> shell›")
    );
}

#[test]
fn words_that_are_not_reserved_are_keywords_only_in_their_places() {
    let source =
        "edge via\nif -> else\nforbid flag needs except directly via via except if needs else\n";
    let expected = "keyword‹edge› method+‹via› variable‹if› variable‹else› keyword‹forbid› variable‹flag› keyword‹needs› \
        variable‹except› keyword‹directly› keyword‹via› method‹via› keyword‹except› variable‹if› keyword‹needs› variable‹else›";
    assert_eq!(tokens(&mut Editor::of(&[("a.graph", source)]), "a.graph", None), expected);
}

#[test]
fn hovers_and_symbols_know_them() {
    let mut editor = Editor::of(&FILES);
    for (marked, expected) in [
        ("& S|PI", "flag SPI = true\n\nThe serial bus."),
        ("if M|MC", "flag MMC = false needs SPI"),
        ("level = la|te", "kind Level = early | normal | late"),
        ("edge af|ter", "edge after optional"),
        ("node m|mc", "node mmc: Driver\n\nIn `Board`: absent in this configuration."),
        ("uni|que", "assert unique(.field)\n\nNo two nodes have the same value of the field."),
    ] {
        let answer = editor.request("textDocument/hover", editor.at("board.graph", marked));
        assert_eq!(answer["contents"]["value"], expected);
    }
    let symbols = editor.request("textDocument/documentSymbol", editor.document("board.graph"));
    let kind_of =
        |name: &str| &list(&symbols).iter().find(|it| it["name"] == name).unwrap()["kind"];
    assert_eq!(json!(["SPI", "Level", "late", "mmc"].map(kind_of)), json!([17, 10, 22, 13]));
}

#[test]
fn completion_knows_them() {
    let mut editor = Editor::of(&FILES);
    for (marked, expected) in [
        ("if ‸", "MMC SPI"),
        ("if SPI & !‸ { }", "MMC SPI"),
        ("if SPI { } els‸", "else"),
        ("if SPI { } else ‸", "if"),
        ("if SPI { } else if M‸", "MMC"),
        ("if SPI { exte‸ }", ""),
        ("if SPI { }\n  node x: ‸", "Driver"),
        ("if -> mm‸", "mmc"),
        ("flag USB = ‸", "false true"),
        ("flag USB = true needs SP‸", "SPI"),
        ("node x: Driver { level = ‸ }", "early late normal"),
        ("kind K { phase: Phase = ‸ }", "done early"),
        ("kind K { level: Le‸ }", "Level"),
        ("set S = .level >= n‸", "normal"),
        ("tiers by .level ‸", "desc directly except via"),
        ("assert uniq‸", "unique"),
        ("tiers unde‸", "under"),
        ("assert acyclic(by = .l‸", "level"),
        ("assert empty(clock) ‸", ""),
        ("assert acyclic(Driver) ‸", "directly except via"),
        ("forbid clock needs shell directly ‸", "except via"),
        ("forbid clock needs shell via needs | ‸", "after needs"),
        ("forbid clock needs shell except clock ‸", "needs"),
    ] {
        let source = format!("{}  {marked}\n}}\n", BOARD.strip_suffix("}\n").unwrap());
        assert_eq!(labels(&ask(&mut editor, "board.graph", &source, None)), expected, "{marked}");
    }
    editor.open("board.graph");
    assert_eq!(labels(&ask(&mut editor, "graphc.module", "board.graph -D ‸", None)), "MMC SPI");
}

#[test]
fn a_flag_or_a_label_is_declared_outside_the_branch() {
    let branches = "  if USB { a -> b } else {\n    a feeds b\n  }\n}\n";
    let mut editor = Editor::in_workspace(&[("a.graph", &format!("graph G {{\n{branches}"))]);
    for (marked, title) in
        [("|USB", "Declare the flag `USB`"), ("a |feeds", "Declare the label `feeds`")]
    {
        let found = actions(&mut editor, "a.graph", marked, json!(null));
        editor.apply(&found.iter().find(|it| it["title"] == title).expect(title)["edit"]);
    }
    editor.expect(&[]);
    assert_eq!(
        editor.text("a.graph"),
        format!("graph G {{\n  flag USB = false\n  edge feeds\n{branches}")
    );
}
