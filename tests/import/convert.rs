use crate::support::Project;

fn convert(name: &str, contents: &str) -> String {
    Project::new().with(name, contents).graphc(&format!("convert {name}")).success()
}

#[test]
fn nodes_are_listed_only_where_the_ranks_need_it() {
    assert_eq!(convert("a.pairs", "a b a c x x c node"), "a -> b, c\nnode x\nc -> \"node\"\n");
    assert_eq!(convert("a.d", "app: lib c\nlib: c\n"), "app needs lib, c\nlib needs c\n");
    assert_eq!(convert("a.dot", "digraph { a b c; a -> c }"), "node a, b, c\n\nc needs a\n");
    assert_eq!(
        convert("a.csv", "a,b,feeds\nb,c,\n"),
        "edge feeds\n\nnode a, b, c\n\nb feeds a\nc needs b\n"
    );
}

#[test]
fn a_composed_graph_becomes_one_file() {
    let source = "-external Boot \"drivers.h\"
        -- The board.
        graph Boot {
          use Init
          extern InitFn
          kind Bus: Driver { cost = 2, speed: float }
          kind Driver {
            -- Called once.
            init: InitFn
            cost: int = 1
          }
          edge drives(Bus, Driver) forward
          node led: Driver { init = hal::led, cost = 1 }
          -- The fast one.
          node spi: Bus { init = spi_init, speed = 1e6 }
          spi drives led; led wants spi
          set Slow = Driver - Bus
          order by .cost desc
        }";
    insta::assert_snapshot!(convert("main.graph", source));
}

#[test]
fn a_cycle_stays_and_fails_as_before() {
    let project = Project::new().with("a.dot", "digraph { a -> b -> a; c -> c }");
    project.graphc("convert a.dot -o out.graph").success();
    let cycles = |name: &str| {
        let outcome = project.graphc(&format!("check {name} -message_format json"));
        outcome.diagnostics().iter().map(|error| error["cycle"].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(cycles("out.graph"), [r#"["a","b","a"]"#, r#"["c","c"]"#]);
    assert_eq!(cycles("out.graph"), cycles("a.dot"));
}

#[test]
fn a_graph_that_allows_its_cycles_still_does() {
    let project = Project::of("use Datalog; a uses b; b uses a; c negates b");
    project.graphc("convert main.graph -o out.graph").success();
    assert_eq!(project.graphc("build out.graph -emit strata").success(), "a b\nc\n");
}

#[test]
fn a_flag_that_is_not_needed_changes_nothing() {
    assert_eq!(
        Project::of("a -> b").graphc("build main.graph -emit graph -chk_no").success(),
        "a -> b\n"
    );
}

#[test]
fn long_lists_are_split_as_the_formatter_would_leave_them() {
    let names: Vec<String> = (0..60).map(|index| format!("driver_{index}")).collect();
    let fields: Vec<String> = names[..9].iter().map(|name| format!("{name}: int = 1")).collect();
    let source = format!(
        "graph G {{ kind K {{ {} }}; hub -> {}; set S = all }}",
        fields.join(", "),
        names.join(", ")
    );
    let text = convert("main.graph", &source);
    assert!(text.lines().all(|line| line.len() <= 100), "{text}");
    assert_eq!(Project::new().graphc_with(&["fmt"], text.as_bytes()).success(), text);
    assert_eq!(convert("main.graph", &text), text);
}
