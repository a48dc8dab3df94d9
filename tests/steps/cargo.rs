//! The crate as a build dependency, under the real Cargo.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::support::{Project, REPOSITORY, run};
use crate::tools::{AWKWARD, Example};

#[test]
fn without_default_features_only_the_compiler_is_built() {
    let mut command = std::process::Command::new(env!("CARGO"));
    command.current_dir(REPOSITORY).args(["tree", "--frozen", "--no-default-features"]);
    let tree = run(command.args(["--edges=no-dev", "--prefix=depth"]), b"").success();
    let crates = tree.lines().filter_map(|line| {
        let name = line.trim_start_matches(|character: char| character.is_ascii_digit());
        Some((line[..line.len() - name.len()].parse::<u32>().ok()?, name.split(' ').next()?))
    });
    // The build scripts of all users pay for each of these, so adding one should be a decision.
    let direct: BTreeSet<&str> = crates
        .clone()
        .filter(|&(depth, name)| depth == 1 && name != "libc")
        .map(|(_, name)| name)
        .collect();
    assert_eq!(
        Vec::from_iter(direct).join(" "),
        "codespan-reporting foldhash lalrpop lalrpop-util logos memchr strsim unicode-normalization"
    );
    for (_, name) in crates {
        assert!(!["clap", "lsp", "serde"].iter().any(|family| name.contains(family)), "{name}");
    }
}

#[test]
#[ignore = "needs a minute to build graphc again"]
fn cargo() {
    let project = Project::new();
    project.copy_in("docs/examples/cargo", "app");
    let manifest = project.read("app/Cargo.toml");
    project.write("app/Cargo.toml", manifest.replace("\"../../..\"", &format!("{REPOSITORY:?}")));
    // The versions that are already on this machine.
    project.write("app/Cargo.lock", fs::read(Path::new(REPOSITORY).join("Cargo.lock")).unwrap());
    // Kept between runs, so only the example itself is cleaned.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cargo-example");
    let cargo = |command| {
        format!("'{}' {command} --offline --color never --target-dir {target:?}", env!("CARGO"))
    };
    project.shell(&format!("cd app && {}", cargo("clean -p boot"))).success();
    let example = Example {
        project,
        build: cargo("build -vv"),
        program: format!("{:?}", target.join("debug/boot")),
        signs: ["[boot 0.1.0] cargo:rerun-if-changed=boot.graph", "--crate-name boot "],
        always_compiles: true,
    };
    example.follows_its_sources(AWKWARD);
    example.follows_a_glob();

    let root = example.project.read("app/boot.graph");
    example.edit("app/notes.txt", "Not read by graphc.");
    example.settles_after(false, false);
    let build = format!("GRAPHC_LIBRARY=-chk_redundant {}", example.build);
    let example = Example { build, ..example };
    let output = example.output(true);
    assert!(output.contains("warning: boot@0.1.0: warning[redundant]"), "{output}");

    // `?` in `main` shows the source line.
    example.edit("app/boot.graph", &root.replace("clock -> gpio", "clock => gpio"));
    let output = example.output(false);
    assert!(
        output.contains("boot.graph:10:9") && output.contains("│   clock => gpio\n"),
        "{output}"
    );
}
