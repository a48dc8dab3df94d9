//! The editors' grammars, and the set-up that the manual gives.

use serde_json::Value;

use crate::support::{Project, REPOSITORY, run};

const SPELLING: &str = include_str!("../../src/names/spelling.rs");
const TEXTMATE: &str = include_str!("../../grammar/vscode/syntaxes/graph.tmLanguage.json");
const VIM: &str = include_str!("../../grammar/vim/syntax/graphc.vim");
const PAGE: &str = include_str!("../../docs/editors.md");

#[test]
fn both_grammars_list_exactly_the_reserved_words() {
    let reserved: Vec<&str> =
        between(SPELLING, "const RESERVED", "];").split('"').skip(1).step_by(2).collect();
    assert_eq!(reserved.len(), 14);
    let textmate: Value = serde_json::from_str(TEXTMATE).unwrap();
    let pattern = textmate["repository"]["reserved"]["match"].as_str().unwrap();
    assert_eq!(between(pattern, "(?:", ")"), reserved.join("|"));
    assert_eq!(between(VIM, "let s:reserved = '", "'"), reserved.join(" "));
}

#[test]
fn the_extension_has_the_version_of_the_program_and_no_download_addresses() {
    let lock = include_str!("../../grammar/vscode/package-lock.json");
    assert!(!lock.contains("\"resolved\""));
    assert_eq!(serde_json::from_str::<Value>(lock).unwrap()["version"], env!("CARGO_PKG_VERSION"));
}

#[test]
#[ignore = "needs nvim"]
fn neovim_highlights_sources_and_command_files() {
    let graph = [
        ("graph Boot { a->b }", "Statement‹graph› Type‹Boot› Statement‹->›"),
        ("node-a, a.set, all_é, éall, 001, weak needs desc, as", "Statement‹needs›"),
        (
            r#""node -- \" x" -- set"#,
            r#"Constant‹"node -- › Special‹\"› Constant‹ x"› Comment‹-- set›"#,
        ),
        ("(* node", "Comment‹(* node›"),
        ("-com *) all", "Comment‹-com *)› Statement‹all›"),
        (
            "edge weak(a, B) strict; a weak b",
            "Statement‹edge› Identifier‹weak› Type‹B› Type‹strict›",
        ),
        ("use A as b", "Statement‹use› Type‹A› Statement‹as›"),
        ("order by f(a), .x desc", "Statement‹order by› Identifier‹f› Identifier‹.x› Type‹desc›"),
        ("x: int = -0x1F, y = 1a", "Type‹int› Statement‹=› Constant‹-0x1F› Statement‹=›"),
        ("  -com $(A)/node.graph -- x", "PreProc‹-com› Identifier‹$(A)› Comment‹-- x›"),
        (
            "flag A = true; flag -> b",
            "Statement‹flag› Type‹A› Statement‹=› Constant‹true› Statement‹->›",
        ),
        ("if a { } else if b { } else {", "Statement‹if› Statement‹else if› Statement‹else›"),
        ("if -> else; if needs x -- {", "Statement‹->› Statement‹needs› Comment‹-- {›"),
        ("edge e optional; x: u8", "Statement‹edge› Identifier‹e› Type‹optional› Type‹u8›"),
        ("tiers by .stage desc", "Statement‹tiers by› Identifier‹.stage› Type‹desc›"),
        ("assert unique(.id)", "Statement‹assert unique› Identifier‹.id›"),
        (
            "forbid via needs except directly via a except b needs directly",
            "Statement‹forbid› Statement‹needs› Statement‹directly› Statement‹via› Statement‹except› Statement‹needs›",
        ),
        ("a -b, c", "Statement‹-›"),
    ];
    let module =
        [(r#"a--b.graph -o "x -y" (* -O *)"#, r#"PreProc‹-o› Constant‹"x -y"› Comment‹(* -O *)›"#)];
    for (name, samples) in [("a.graph", &graph[..]), ("a.module", &module)] {
        let (source, expected): (Vec<&str>, Vec<&str>) = samples.iter().copied().unzip();
        let project = Project::new().with(name, source.join("\n"));
        let printed = neovim(&project, name, "", include_str!("highlight.lua"));
        assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
    }
}

#[test]
#[ignore = "needs nvim"]
fn neovim_leaves_php_modules_alone() {
    let project = Project::new().with("a.module", "<?php\n");
    assert_eq!(neovim(&project, "a.module", "", "io.write(vim.bo.filetype)"), "php");
}

#[test]
#[ignore = "needs nvim"]
fn make_fills_the_quickfix_list_with_the_whole_cycle() {
    let project =
        Project::of("-com b.graph\n-chk_isolated\nnode x\nb -> a\n").with("b.graph", "  a -> b\n");
    let script = r#"
        vim.o.shellpipe = ">%s 2>&1"
        vim.cmd("silent make! %")
        for _, entry in ipairs(vim.fn.getqflist()) do
          io.write(vim.fn.bufname(entry.bufnr), " ", entry.lnum, " ", entry.col, " ", entry.type, "\n")
        end"#;
    let expected = "main.graph 4 1 e\nb.graph 1 3 n\nmain.graph 3 6 w\n";
    assert_eq!(neovim(&project, "main.graph", "", script), expected);
}

#[test]
#[ignore = "needs nvim"]
fn the_manuals_set_up_goes_to_a_definition_in_the_library() {
    let blocks = PAGE.split("```lua\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let [current, older] = blocks.collect::<Vec<_>>()[..] else { panic!("two blocks") };
    let set_up = format!("if vim.lsp.config then\n{current}else\n{older}end\n");
    let script = r#"
        assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostics")
        vim.api.nvim_win_set_cursor(0, { 2, 3 })
        vim.lsp.buf.definition()
        assert(vim.wait(30000, function() return vim.fn.bufname() ~= "main.graph" end), "no jump")
        io.write(vim.fn.expand("%:t"), " ", vim.bo.filetype, vim.api.nvim_get_current_line())"#;
    assert_eq!(
        neovim(&Project::of("use Init\na requires a\n"), "main.graph", &set_up, script),
        "Init.graph graphc  edge requires"
    );
}

/// What `script` prints once `file` is open, in a Neovim that has only our files and `set_up`.
fn neovim(project: &Project, file: &str, set_up: &str, script: &str) -> String {
    let runtime = format!("vim.opt.runtimepath:prepend([[{REPOSITORY}/grammar/vim]])");
    project.write("init.lua", format!("{runtime}\n{set_up}"));
    project.write("script.lua", script);
    let mut command = project.command("nvim");
    for kind in ["CONFIG", "DATA", "CACHE", "STATE"] {
        command.env(format!("XDG_{kind}_HOME"), project.path("home"));
    }
    command.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", file]);
    let outcome = run(command.args(["-c", "luafile script.lua", "-c", "qall!"]), b"");
    assert!(!outcome.stderr.contains("Error"), "{}", outcome.stderr);
    outcome.success()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}
