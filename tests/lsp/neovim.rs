use crate::support::{Project, run};

#[test]
#[ignore = "needs nvim"]
fn neovim_shows_a_cycle_and_clears_it_after_an_edit() {
    let project = Project::of("-com other.graph\n\"é😀\" -> a; a -> b\n")
        .with("other.graph", "b -> a\n")
        .with("script.lua", include_str!("neovim.lua"));
    let mut command = project.command("nvim");
    for kind in ["CONFIG", "DATA", "CACHE", "STATE"] {
        command.env(format!("XDG_{kind}_HOME"), project.path("home"));
    }
    command.args(["--headless", "-n", "-i", "NONE", "-u", "NONE", "main.graph"]);
    let outcome = run(command.args(["-c", "luafile script.lua", "-c", "qall!"]), b"");
    assert!(!outcome.stderr.contains("Error"), "{}", outcome.stderr);
    let expected = "main.graph acyclic a -> b\nother.graph acyclic\ncleared\n\
        \"é😀\" -> a; base -> a\nbase -> a\n";
    assert_eq!(outcome.success(), expected);
    assert_eq!(project.read("other.graph"), "b -> a\n");
}
