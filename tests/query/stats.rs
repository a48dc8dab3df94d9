use crate::sample::{Sample, nodes, seeds};
use crate::support::Project;
use crate::{BOOT, ask, transcript};

#[test]
fn the_critical_path_is_the_heaviest_of_all_paths() {
    for mut random in seeds(120) {
        let sample = Sample::acyclic(&mut random);
        let (of_type, unit) = if random.bool() { ("int", 1.0) } else { ("float", 0.25) };
        let mut source = format!("kind Task {{ cost: {of_type} }}\n{}", sample.source());
        let mut weights = vec![0.0; sample.nodes.len()];
        for (node, weight) in weights.iter_mut().enumerate() {
            if random.u8(..5) > 0 {
                *weight = f64::from(random.i8(-4..12)) * unit;
                source += &format!("node n{node}: Task {{ cost = {weight} }}\n");
            }
        }
        let project = Project::of(&source);
        let paths = sample.paths();
        let weigh = |path: &Vec<usize>| path.iter().map(|&node| weights[node]).sum::<f64>();
        let most = paths.iter().map(weigh).fold(f64::MIN, f64::max);
        let (_, answer) = ask(&project, "stats main.graph -weight cost");
        let path = nodes(&answer["critical_path"]["nodes"]);
        assert!(paths.contains(&path), "{source}");
        assert_eq!(weigh(&path), most, "{source}");
        assert_eq!(answer["critical_path"]["weight"].as_f64(), Some(most), "{source}");

        let longest = paths.iter().map(Vec::len).max().unwrap();
        let (_, answer) = ask(&project, "stats main.graph -reverse");
        assert_eq!(answer["depth"], longest, "{source}");
        assert_eq!(answer["critical_path"]["weight"], longest, "{source}");
        assert!(paths.contains(&nodes(&answer["critical_path"]["nodes"])), "{source}");
    }
}

#[test]
fn shapes() {
    let cases = [
        ("", "empty"),
        ("node a", "chain"),
        ("edge uses; a -> b -> c; b uses a", "chain"),
        ("a -> b, c", "tree"),
        ("a, b -> c", "tree"),
        ("a, b -> c -> d, e", "polytree"),
        ("a -> b; c -> d, e", "forest"),
        ("a -> b, c -> d", "dag"),
        ("a -> b, c -> d; node e", "dag"),
        ("a -> a", "cyclic"),
    ];
    for (source, shape) in cases {
        assert_eq!(ask(&Project::of(source), "stats main.graph").1["shape"], shape, "{source}");
    }
}

#[test]
fn weights_do_not_overflow() {
    let of = |field| Project::of(&format!("kind K {{ w: {field} }}; node a, b, c: K; a -> b -> c"));
    let text = of(format!("int = {}", i64::MAX)).graphc("stats main.graph -weight w").success();
    assert!(text.contains(&format!("total w of {}", 3 * i128::from(i64::MAX))), "{text}");
    let error = of("float = 1.0e308".into()).graphc("stats main.graph -weight w").failure(1);
    assert!(error.contains("too large for a float"), "{error}");
}

#[test]
fn as_people_see_it() {
    let chain: String = (0..1200).map(|node| format!("n{node} -> n{}\n", node + 1)).collect();
    let project = Project::of(BOOT)
        .with("cyclic.graph", "a -> m -> n -> z; n -> m; x -> x")
        .with("chain.graph", chain)
        .with("empty.graph", "");
    insta::assert_snapshot!(transcript(
        &project,
        &[
            "stats main.graph -weight cost",
            "stats main.graph -weight .cost -emit json -pretty",
            "stats cyclic.graph",
            "stats chain.graph",
            "stats empty.graph",
            "stats empty.graph -emit json",
            "stats main.graph -weight cots",
            "stats main.graph -weight optional",
            "stats cyclic.graph -weight cost",
        ]
    ));
}
