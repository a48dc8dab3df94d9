//! Vim and Emacs indent as `graphc fmt` does.

use crate::board::BOARD;
use crate::support::{Project, REPOSITORY, run};

const HARD_CASES: &str = r#"-com "a {.graph"
flag A = true
graph G {
  kind K {
    cost: int = 1,
    -- A { in a comment.
    tag: string = "}"
  }
  a,
    b ->
    c
  d
    -> e
  if A {
    x needs
      y
  } else {
    node z
  }
  set S = deps(
    a,
    depth = 1
  )
  forbid a needs b except
    c needs d
}
f -> g
"#;

fn assert_indents(program: &str, arguments: &[&str]) {
    for source in [BOARD, HARD_CASES] {
        let flat: String = source.lines().map(|line| format!("{}\n", line.trim_start())).collect();
        let project = Project::of(&flat);
        assert_eq!(project.graphc_with(&["fmt"], flat.as_bytes()).success(), source);
        let mut command = project.command(program);
        let outcome = run(command.env("HOME", project.root()).args(arguments), b"");
        assert_eq!(outcome.status, 0, "{}", outcome.stderr);
        assert_eq!(project.read("main.graph"), source);
    }
}

#[test]
#[ignore = "needs nvim"]
fn vim_indents_as_fmt_does() {
    let set_up = format!("set runtimepath+={REPOSITORY}/grammar/vim");
    let commands = [
        "-c",
        "filetype plugin indent on",
        "-c",
        "syntax on",
        "-c",
        "edit main.graph",
        "-c",
        "normal gg=G",
        "-c",
        "wq",
    ];
    assert_indents(
        "nvim",
        &[&["--headless", "-n", "-i", "NONE", "-u", "NONE", "--cmd", &set_up][..], &commands]
            .concat(),
    );
}

#[test]
#[ignore = "needs emacs"]
fn emacs_indents_as_fmt_does() {
    let mode = format!("{REPOSITORY}/grammar/emacs/graphc-mode.el");
    let project = Project::new().with("graphc-mode.el", std::fs::read(&mode).unwrap());
    project.shell(
        "emacs --batch -Q --eval '(setq byte-compile-error-on-warn t)' -f batch-byte-compile *.el",
    );
    assert!(project.path("graphc-mode.elc").exists(), "the mode has warnings");

    let indent = "(progn (indent-region (point-min) (point-max)) (save-buffer))";
    assert_indents("emacs", &["--batch", "-Q", "-l", &mode, "main.graph", "--eval", indent]);
}
