//! `file` and `line` beside an edge.

use crate::assert_warned;
use crate::support::Project;

const SOURCE: &str = "\"\"\"Models.\"\"\"\n\n    import web\n";

fn project(file: &str) -> Project {
    Project::of("forbid db needs web")
        .with("shop/db.py", SOURCE)
        .with("a.csv", format!("module,imports,file,line\ndb,util,{file},1\ndb,web,{file},3\n"))
        .with(
            "a.json",
            format!(r#"{{"edges": [{{"from": "web", "to": "db", "file": "{file}", "line": 3}}]}}"#),
        )
}

#[test]
fn errors_and_why_show_the_line_that_is_pointed_at() {
    let project = project("shop/db.py");
    for export in ["a.csv", "a.json"] {
        let error = project.graphc(&format!("check {export} main.graph")).failure(1);
        assert!(
            error.contains("shop/db.py:3:5") && error.contains("3 │     import web"),
            "{error}"
        );
        let why = project.graphc(&format!("why db web {export}")).success();
        assert!(why.contains("shop/db.py:3") && why.contains("import web"), "{why}");
        let outcome = project.graphc(&format!("check {export} main.graph -message_format sarif"));
        let log: serde_json::Value =
            serde_json::from_str(&(outcome.stdout + &outcome.stderr)).unwrap();
        let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        assert_eq!(place["artifactLocation"]["uri"], "shop/db.py");
        assert_eq!(place["region"]["startLine"], 3);
    }
}

#[test]
fn a_cycle_is_shown_and_cut_where_it_is_written() {
    let project =
        Project::new().with("a.csv", "from,to,file,line\na,b,b.py,7\nb,a,a.py,4000000000\n");
    for command in ["check", "check -message_format short"] {
        let outcome = project.graphc(&format!("{command} a.csv"));
        let text = outcome.stdout + &outcome.stderr;
        assert!(text.contains("a.py:4000000000") && !text.contains("a.csv:"), "{text}");
    }
}

#[test]
#[cfg(unix)]
fn only_a_regular_file_below_the_working_directory_is_shown() {
    let outside = Project::new().with("db.py", SOURCE);
    let absolute = outside.path("db.py").display().to_string();
    for file in [&absolute, "link.py", "pipe.py", "missing.py", "shop"] {
        let project = project(file);
        project.shell(&format!("ln -s {absolute} link.py; mkfifo pipe.py")).success();
        let error = project.graphc("check a.csv main.graph").failure(1);
        for text in [error, project.graphc("why db web a.csv").success()] {
            assert!(text.contains(&format!("{file}:3")) && !text.contains("import web"), "{text}");
        }
    }
}

#[test]
fn a_fault_of_the_export_itself_stays_in_it() {
    assert_warned("a.csv", "from,to,file,line\na,b,b.py,top\n", "2:10", "not the number of a line");
    assert_warned(
        "a.csv",
        "task,needs,file,line\npaint,,,\ntrim,piant,t.py,9\n",
        "3:6",
        "did you mean",
    );
}
