//! The one style, rule by rule.

use crate::support::Project;

/// Also checks that the result is left as it is.
#[track_caller]
fn assert_formats(source: &str, expected: &str) {
    let project = Project::new();
    let format = |text: &str| project.graphc_with(&["fmt"], text.as_bytes()).success();
    assert_eq!(format(source), expected);
    assert_eq!(format(expected), expected);
}

#[test]
fn tokens_are_set_apart_by_single_spaces() {
    for (source, expected) in [
        ("a,b->c   ->d", "a, b -> c -> d"),
        ("\ta   needs\u{A0}b ;c->d;", "a needs b; c -> d;"),
        ("node a:K{x=1,y=\"a  b\"}", "node a: K { x = 1, y = \"a  b\" }"),
        ("kind K : J{ x:int=1 ; y : float }", "kind K: J { x: int = 1; y: float }"),
        ("kind K {   }", "kind K {}"),
        ("edge e ( A,B )strict", "edge e(A, B) strict"),
        ("use U as u{a=b}", "use U as u { a = b }"),
        ("set f ( a,b )=deps ( a,depth=1 )&! ! b", "set f(a, b) = deps(a, depth = 1) & !!b"),
        ("set S=. cost>=2|( .name~\"a*\" )^all", "set S = .cost >= 2 | (.name ~ \"a*\") ^ all"),
        ("assert count (S)<9\"few\"", "assert count(S) < 9 \"few\""),
        ("graph G{a->b}", "graph G { a -> b }"),
        ("node a{p=::m::f}", "node a { p = ::m::f }"),
    ] {
        assert_formats(source, &format!("{expected}\n"));
    }
}

#[test]
fn only_a_call_touches_its_parenthesis() {
    assert_formats("a uses(b|c)\n", "a uses (b | c)\n");
    assert_formats("a uses f (b)\n", "a uses f(b)\n");
    assert_formats("order by(a),by (b)desc\n", "order by (a), by(b) desc\n");
    assert_formats("forbid(a)needs(b)\n", "forbid (a) needs (b)\n");
}

#[test]
fn a_minus_stays_what_it_was() {
    assert_formats("set S=a -b- c-d-(e)-all-.f\n", "set S = a - b - c-d - (e) - all - .f\n");
    assert_formats("set S=.x<-1-.y==- 2\n", "set S = .x < -1 - .y == -2\n");
    assert_formats("set S=(a\n-  b)\n", "set S = (a\n  - b)\n");
    assert_formats("node a{x=- inf}\n", "node a { x = -inf }\n");
    assert_formats("node a{x=\n-  inf}\n", "node a { x =\n  - inf }\n");
    assert_formats("node a{x=\n- 1}\n", "node a { x =\n  -1 }\n");
}

#[test]
fn blocks_fields_and_continuations_are_indented() {
    let expected = "\
graph G
{
  -chk_no_acyclic   G
  kind K {
    x: int = 1,
    y: int =
      2
  }
  node a,
    b: K {
    x = 1
  }
  a ->
    b
    -- Then.
    -> c
  a uses
    b
  remove a uses
    b
  edge uses weak
  assert empty(a) \"message\"
  set S = a |
    deps(
      (b &
        c),
      depth = 1
      -- Last.
    )
  -- The end.
}
";
    let lines = || expected.lines().map(str::trim_start);
    assert_formats(&lines().map(|line| format!("{line}\n")).collect::<String>(), expected);
    assert_formats(&lines().map(|line| format!("\t {line} \n")).collect::<String>(), expected);
}

#[test]
fn blank_lines_are_single_and_only_between_statements() {
    assert_formats(
        "\n\ngraph G {\n\na -> b\n \n\n\nc -> d\n\n}\n\n\n",
        "graph G {\n  a -> b\n\n  c -> d\n}\n",
    );
    assert_formats(" \n\n", "");
}

#[test]
fn comments_keep_their_text() {
    assert_formats("  --x  y \na->b     -- z", "--x  y\na -> b -- z\n");
    assert_formats("a(*1*)->(* 2\n     3 *)b(*4*),c", "a (*1*) -> (* 2\n     3 *) b (*4*), c\n");
    assert_formats("set S=f( -- why\na)", "set S = f( -- why\n  a)\n");
}

#[test]
fn the_first_line_end_is_used_throughout() {
    assert_formats("a->b\r\n\r\n\r\nc->d\ne->f", "a -> b\r\n\r\nc -> d\r\ne -> f\r\n");
    assert_formats("-- Not a doc.\r \nnode a", "-- Not a doc.\r\rnode a\r");
}

#[test]
fn long_runs_of_anything_take_linear_time() {
    let source = ["-- c\n", "\n", "a->b;", "\n", "a->b\n"].map(|part| part.repeat(50_000)).concat();
    let formatted = Project::new().graphc_with(&["fmt"], source.as_bytes()).success();
    assert_eq!(formatted.matches("a -> b").count(), 100_000);
    assert_eq!(formatted.lines().count(), 100_003);
}
