//! Checks that pieces give the tree of the whole text, for the tests and for the fuzzer.

use std::ops::Range;

use super::{ParseCache, parse_in_shares};
use crate::source::{Origin, Sources};
use crate::syntax::ast::{Item, Statement, Tree};
use crate::syntax::{Names, parse};

/// Panics if they give another tree. Returns the number of pieces, or 0 if they gave none.
pub(crate) fn check(text: &str, share: usize, cache: Option<&ParseCache>) -> usize {
    let mut sources = Sources::default();
    sources.add("first".into(), Origin::Given, "x -> y".to_owned());
    sources.add("second".into(), Origin::Given, text.to_owned());
    let [first, file] = sources.files() else { unreachable!() };
    let [mut names, mut own_names] = [(); 2].map(|()| {
        let mut names = Names::default();
        parse(first, &mut names, &mut Vec::new());
        names
    });
    let read = |range: Range<usize>| Some(text.as_bytes()[range].to_vec());
    let Some((tree, pieces)) =
        parse_in_shares(share, (file.start, text.len()), read, cache, &mut own_names)
    else {
        assert_eq!(own_names.mentions.all().len(), 2);
        return 0;
    };
    let mut errors = Vec::new();
    let whole = parse(file, &mut names, &mut errors);
    assert!(errors.is_empty(), "{text}");
    assert_eq!(
        described(&tree, &own_names, &sources),
        described(&whole, &names, &sources),
        "{text}"
    );
    pieces.len()
}

/// Every statement and block with its spans, and the text of every mention.
fn described(tree: &Tree, names: &Names, sources: &Sources) -> String {
    let mut lines = vec![format!("{:?} {:?}", tree.blocks, tree.comments)];
    for item in &tree.items {
        let Item::Statements { block, statements } = item else {
            lines.push(format!("{item:?}"));
            continue;
        };
        for statement in statements {
            match statement {
                // A piece's end also ends a run.
                Statement::Arrows(run) => lines.extend(
                    run.places
                        .spans(sources)
                        .zip(run.mentions.clone())
                        .map(|it| format!("{block:?} {it:?}")),
                ),
                _ => lines.push(format!("{block:?} {statement:?}")),
            }
        }
    }
    lines.extend(names.mentions.all().iter().map(|&it| names.symbols.text(it).to_owned()));
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each form of the language, and some that go on in a line which starts with a word.
    const STATEMENTS: &[&str] = &[
        "a -> b",
        "b needs c, \"d é\"",
        "a uses\nb",
        "a ->\nb -> c",
        "a\n-> b",
        "-- About it.\n-- More.\nnode a, b: K { cost = -1, x = \"y\" }",
        "(* One\nnode a\nnode b\n*)",
        "graph G {\nnode a\n-chk_no\nnode b\n}",
        "graph H { use G as g { a = b } }",
        "-com other.graph",
        "-chk (* Off.\nnode a\nnode b\nnode c\n-- *)",
        "edge uses(K, K) weak",
        "kind K: L { cost: int = 1, x = 2 }",
        "kind E = a | b",
        "extern T, U",
        "flag F = true needs G & !H",
        "if F { a -> b }\nelse if G { remove a }\nelse { remove a -> b }",
        "set f(p) = (p |\nall\n) - deps(.cost > 1, via = uses | needs)",
        "order by .cost desc, a",
        "forbid a needs b directly via uses except\nc needs d \"why\"",
        "tiers a, b",
        "tiers by .cost desc",
        "assert acyclic(a, by = \"*\")",
        "assert independent(a, b)",
        "assert unique(.cost)",
        "assert ordered(a)",
        "assert a <= b",
        "assert count(a) == 1",
    ];

    #[test]
    fn pieces_give_the_tree_of_the_whole_or_none() {
        let (mut split_count, cache) = (0, ParseCache::default());
        for seed in 0..400 {
            // Four seeds share a text, so that the cache is used.
            let mut random = fastrand::Rng::with_seed(seed / 4);
            let statements = (0..20).map(|_| random.choice(STATEMENTS).unwrap().to_string() + "\n");
            let mut text: String = statements.collect();
            if seed % 4 == 3 {
                text.remove(random.choice(Vec::from_iter(text.char_indices())).unwrap().0);
            }
            let share = random.usize(100..text.len() / 2 + 101) + seed as usize % 4;
            split_count += usize::from(check(&text, share, (seed % 2 == 0).then_some(&cache)) > 1);
        }
        assert!(split_count > 50, "{split_count}");
    }
}
