//! The examples under the real build tools: what changes is rebuilt, and nothing else.

use std::fs;
use std::time::{Duration, SystemTime};

use crate::support::Project;

/// An example in the folder `app`, and how to drive its tool.
pub struct Example {
    pub project: Project,
    pub build: String,
    pub program: String,
    /// What the tool prints when it runs graphc, and when it compiles the program.
    pub signs: [&'static str; 2],
    /// Whether the tool compiles again after every run of graphc, as Cargo does.
    pub always_compiles: bool,
}

pub const AWKWARD: &str = "my drivers/a#1.graph";
const INCLUDED: &str = "app/drivers/serial.graph";

impl Example {
    fn new(folder: &str, configure: &str, build: &str, signs: [&'static str; 2]) -> Self {
        let project = Project::new();
        project.copy_in(&format!("docs/examples/{folder}"), "app");
        project.shell(&format!("cd app && {configure}")).success();
        let (build, program) = (build.to_owned(), "app/build/boot".to_owned());
        Self { project, build, program, signs, always_compiles: false }
    }

    fn make() -> Self {
        Self::new("make", "true", "make -j2", ["graphc build", "main.c -o"])
    }

    /// Make's example, with the manual's rules for Ninja.
    fn ninja() -> Self {
        let page = include_str!("../../docs/build-systems.md");
        let rules = page.split("```ninja\n").nth(1).unwrap().split("```").next().unwrap();
        let example = Self::new("make", "true", "ninja", ["graphc build", "main.c -o"]);
        example.project.write("app/build.ninja", rules);
        Self { program: "app/boot".to_owned(), ..example }
    }

    fn cmake(generator: &str) -> Self {
        let configure = format!("cmake -B build -G '{generator}'");
        Self::new(
            "cmake",
            &configure,
            "cmake --build build -j2",
            ["Generating boot.c", "Building C"],
        )
    }

    /// All that the tool prints, which must end with this status.
    #[track_caller]
    pub fn output(&self, succeeds: bool) -> String {
        let outcome = self.project.shell(&format!("cd app && {} 2>&1", self.build));
        assert_eq!(outcome.status == 0, succeeds, "{}", outcome.stdout);
        outcome.stdout
    }

    /// Builds twice: the first time does this work, and the second none.
    #[track_caller]
    pub fn settles_after(&self, generates: bool, compiles: bool) {
        let compiles = compiles || generates && self.always_compiles;
        for expected in [[generates, compiles], [false, false]] {
            let output = self.output(true);
            assert_eq!(self.signs.map(|sign| output.contains(sign)), expected, "{output}");
        }
    }

    /// Writes a file so that it is newer than all before it, even where the clock is coarse.
    pub fn edit(&self, name: &str, text: &str) {
        let before = SystemTime::now();
        loop {
            self.project.write(name, text);
            if fs::metadata(self.project.path(name)).unwrap().modified().unwrap() > before {
                return;
            }
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn started(&self) -> String {
        self.project.shell(&self.program).success().replace("starting ", "").replace('\n', " ")
    }

    /// The life of a project, in which the included file is changed and then renamed to `awkward`.
    pub fn follows_its_sources(&self, awkward: &str) {
        self.settles_after(true, true);
        assert_eq!(self.started(), "clock gpio uart ");

        let (root, serial) = (self.project.read("app/boot.graph"), self.project.read(INCLUDED));
        self.edit(INCLUDED, &serial);
        self.settles_after(true, false);

        self.edit(INCLUDED, &serial.replace("uart needs gpio", "gpio -> uart -> clock"));
        for _ in 0..2 {
            assert!(self.output(false).contains("error[acyclic]"));
        }
        self.edit(INCLUDED, &serial.replace("uart needs gpio", "uart -> clock"));
        self.settles_after(true, true);
        assert_eq!(self.started(), "uart clock gpio ");

        self.edit(&format!("app/{awkward}"), &serial);
        self.edit(
            "app/boot.graph",
            &root.replace("drivers/serial.graph", &format!("\"{awkward}\"")),
        );
        fs::remove_file(self.project.path(INCLUDED)).unwrap();
        self.settles_after(true, true);
        assert_eq!(self.started(), "clock gpio uart ");

        self.edit(
            &format!("app/{awkward}"),
            &serial.replace("uart needs gpio", "clock -> uart -> gpio"),
        );
        self.settles_after(true, true);
        assert_eq!(self.started(), "clock uart gpio ");
    }

    /// Files come and go below a glob, in folders old and new.
    pub fn follows_a_glob(&self) {
        self.edit("app/parts/old/notes.txt", "");
        self.edit("app/parts/a.graph", "");
        // Make has a built-in rule from this file to `parts`.
        self.edit("app/parts.c", "");
        let root = self.project.read("app/boot.graph");
        self.edit("app/boot.graph", &format!("{root}-com parts/**/*.graph\n"));
        self.settles_after(true, false);
        for name in ["app/parts/b.graph", "app/parts/old/b.graph", "app/parts/new/b.graph"] {
            self.wait_for_clock();
            self.edit(name, "graph Boot { clock -> clock }");
            assert!(self.output(false).contains("error[acyclic]"), "{name}");
            self.edit(name, "");
            // Ninja learns of the file only after a run, and then finds it newer than that run's inputs.
            for _ in 0..2 {
                self.output(true);
            }
            self.settles_after(false, false);
        }
        self.wait_for_clock();
        fs::remove_dir_all(self.project.path("app/parts/new")).unwrap();
        self.settles_after(true, false);
        self.edit("app/boot.graph", &root);
        self.settles_after(true, false);
    }

    /// Makes sure that a folder's next change is later than the last build.
    fn wait_for_clock(&self) {
        self.edit("clock", "");
    }

    /// Leaves out the names with a character that is `beyond` the tool.
    fn follows_awkward_names(&self, beyond: &[char]) {
        let names = ["a $b.graph", "a: b:c.graph", "Files (x86)/图 {1},+@!.graph", "100%.graph"];
        let names: Vec<&str> = names.into_iter().filter(|name| !name.contains(beyond)).collect();
        self.follows_names(&names);
    }

    fn follows_names(&self, names: &[&str]) {
        let mut root = self.project.read("app/boot.graph");
        for name in names {
            self.edit(&format!("app/{name}"), "");
            root += &format!("-com \"{name}\"\n");
        }
        self.edit("app/boot.graph", &root);
        self.settles_after(true, false);
        for name in names {
            self.edit(&format!("app/{name}"), &format!("-- {name}"));
            self.settles_after(true, false);
        }
    }

    fn restores(&self, generated: &str) {
        fs::remove_file(self.project.path(generated)).unwrap();
        self.settles_after(true, true);
    }
}

#[test]
#[ignore = "needs make"]
fn make() {
    let example = Example::make();
    example.follows_its_sources(AWKWARD);
    example.follows_awkward_names(&[]);
    example.follows_a_glob();
    example.project.shell("make -C app --question").success();
    example.project.write("app/v2/x.graph", "");
    example.follows_names(&["v[2]/x.graph"]);
    example.restores("app/build/boot.h");
}

#[test]
#[ignore = "needs cmake and make"]
fn cmake_with_make() {
    let example = Example::cmake("Unix Makefiles");
    example.follows_its_sources(AWKWARD);
    example.follows_awkward_names(&[':']);
    example.follows_a_glob();
}

#[test]
#[ignore = "needs cmake and ninja"]
fn cmake_with_ninja() {
    let example = Example::cmake("Ninja");
    example.follows_its_sources("my drivers/a 1.graph");
    example.follows_awkward_names(&['$', ':']);
    example.follows_a_glob();
    example.restores("app/build/graphc/boot/boot.h");

    // CMake 3.25 drops the escape of `#` as it copies the depfile for Ninja, which then runs graphc
    // on every build. No change may be missed even so, and nothing compiled without one.
    example.edit("app/my drivers/a 1.graph", "-com a#1.graph");
    for (edges, started) in
        [("uart -> clock", "uart clock gpio "), ("gpio -> uart", "clock gpio uart ")]
    {
        let source = format!("graph Boot {{ node uart: Driver {{ init = uart_init }}; {edges} }}");
        example.edit(&format!("app/{AWKWARD}"), &source);
        example.output(true);
        assert_eq!(example.started(), started);
        assert!(!example.output(true).contains("Building C"));
    }
}

#[test]
#[ignore = "needs ninja"]
fn ninja() {
    let example = Example::ninja();
    example.follows_its_sources(AWKWARD);
    example.follows_awkward_names(&[]);
    example.follows_a_glob();
    example.follows_names(&["v[2]/x.graph"]);
}

#[test]
#[ignore = "needs ninja"]
fn the_ninja_rule_takes_a_source_file_whether_or_not_its_header_is_declared() {
    for outputs in ["boot.c", "boot.c | boot.h"] {
        let example = Example { build: "ninja boot.c".to_owned(), ..Example::ninja() };
        let rules = example.project.read("app/build.ninja");
        let rules = rules.split("\nbuild ").next().unwrap();
        example.edit("app/build.ninja", &format!("{rules}\nbuild {outputs}: graphc boot.graph\n"));
        example.settles_after(true, false);
        example.edit(INCLUDED, "");
        example.settles_after(true, false);
    }
}

#[test]
#[ignore = "needs make and ninja"]
fn make_and_ninja_settle_although_they_write_where_a_glob_looks() {
    for example in [Example::make(), Example::ninja()] {
        example.edit("app/a.graph", "");
        example.edit("app/boot.graph", &(example.project.read("app/boot.graph") + "-com *.graph"));
        for _ in 0..2 {
            example.output(true);
        }
        example.settles_after(false, false);
        example.wait_for_clock();
        example.edit("app/b.graph", "graph Boot { clock -> clock }");
        assert!(example.output(false).contains("error[acyclic]"));
    }
}

#[cfg(unix)]
#[test]
#[ignore = "needs make and ninja"]
fn make_and_ninja_read_backslashes_back() {
    let name = r"a\b\ c\\d.graph";
    for mut example in [Example::make(), Example::ninja()] {
        example.project.write(&format!("app/drivers/{name}"), "");
        example.project.write(INCLUDED, "-com $(PART)");
        example.build = format!("PART='{name}' {}", example.build);
        example.settles_after(true, true);
        example.edit(&format!("app/drivers/{name}"), "");
        example.settles_after(true, false);
    }
}
