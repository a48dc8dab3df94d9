//! The text of each format.

use std::fs;
use std::path::Path;

use crate::drawing::Drawing;
use crate::samples::{self, FORMATS, VARIED};
use crate::support::{Project, REPOSITORY};

#[test]
fn a_varied_graph() {
    for format in FORMATS {
        let outcome = Project::of(VARIED).graphc(&format!("build main.graph -emit {format}"));
        assert_eq!(outcome.status, 1, "{}", outcome.stderr);
        insta::assert_snapshot!(format!("varied_{format}"), outcome.stdout);
    }
}

#[test]
fn the_empty_graph() {
    let pictures = FORMATS.map(|format| {
        Project::of("").graphc(&format!("build main.graph -emit {format}")).success()
    });
    assert_eq!(Drawing::read(&pictures[2]).legend, ["the graph has no nodes"]);
    insta::assert_snapshot!("empty", pictures.join("\n"));
}

#[test]
fn kinds_have_fills_of_their_own_and_the_legend_lists_what_is_drawn() {
    let svg =
        samples::examples().graphc("build firmware/graphc.module -main Sensor -emit svg").success();
    let drawing = Drawing::read(&svg);
    assert_eq!(drawing.legend, ["Bus", "Driver", "b needs a", "b requires a", "a carries b"]);
    assert_eq!(drawing.node("spi").lines, ["spi", "Bus"]);
    assert_eq!(drawing.node("spi").fill, drawing.node("i2c").fill);
    assert_ne!(drawing.node("spi").fill, drawing.node("clock").fill);
    assert_eq!(drawing.node("clock").title, "clock\nLocks the PLL.");
}

#[test]
fn the_bytes_are_the_same_on_every_run() {
    let project = samples::random(7, 40);
    for format in FORMATS {
        let draw = || project.graphc(&format!("build main.graph -emit {format}")).success();
        assert!(draw() == draw(), "{format}");
    }
}

#[test]
fn warnings_do_not_change_a_picture() {
    let project = Project::of("use Init; a requires b; b wants a; node lonely");
    for format in FORMATS {
        let checked = project.graphc(&format!("build main.graph -emit {format} -chk_isolated"));
        assert!(
            checked.stderr.contains("warning[weak]")
                && checked.stderr.contains("warning[isolated]")
        );
        let unchecked = project.graphc(&format!("build main.graph -emit {format} -chk_no"));
        assert_eq!(checked.success(), unchecked.success());
    }
}

#[test]
fn the_manuals_pictures_are_current() {
    let pictures = [
        ("firmware", "firmware/graphc.module -main Devkit"),
        ("errors", "architecture/imports.csv architecture/rules.graph"),
    ];
    for (name, arguments) in pictures {
        let kept =
            fs::read_to_string(Path::new(REPOSITORY).join(format!("docs/images/{name}.svg")));
        let drawn = samples::examples().graphc(&format!("build {arguments} -emit svg")).stdout;
        assert!(
            kept.unwrap() == drawn,
            "in docs/examples, run: graphc build {arguments} -o ../images/{name}.svg"
        );
    }
}
