use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use fastrand::Rng;
use serde_json::Value;

use crate::race::{Contender, Output};
use crate::report::Goal::{AtMost, Below};
use crate::report::{number, table, time};
use crate::verify::ensure;
use crate::{Bench, Result};

/// There is a rule for each package but the highest.
const PACKAGES: usize = 101;

/// Packages of equal size, each built on a few lower ones. One module in a hundred also imports
/// from a higher package, so every rule is broken, and most modules lie in one cycle group.
struct CodeBase {
    /// For each module, those that it imports.
    imports: Vec<Vec<usize>>,
    package_size: usize,
    /// For each package, the higher one that it must not depend on, but does.
    forbidden: Vec<usize>,
}

pub fn run(bench: &Bench) -> Result {
    let sizes = if bench.is_trial { [1_000, 10_000] } else { [100_000, 1_000_000] };
    let [small, large] = sizes.map(CodeBase::generate);
    let mut rows = Vec::new();
    for format in ["csv", "graph"] {
        let [small_files, large_files] = [small.write(bench, format)?, large.write(bench, format)?];
        let plain =
            |files: &[PathBuf; 2]| bench.graphc("check -chk_no_acyclic").argument(&files[0]);
        let [small_plain, small_rules, large_plain, large_rules] = bench.race([
            plain(&small_files),
            small.with_rules(plain(&small_files).argument(&small_files[1])),
            plain(&large_files).runs(3),
            large
                .with_rules(plain(&large_files).argument(&large_files[1]))
                .runs(1)
                .allowed(Duration::from_secs(600)),
        ])?;
        let (over_plain, growth) =
            (small_rules.time_over(&small_plain), large_rules.time_over(&small_rules));
        let what = format!("100 broken rules with cuts, from .{format}");
        bench.report.target(format!("{what}: time over a plain check"), over_plain, Below(10.0));
        bench.report.target(format!("{what}: time at ten times the input"), growth, AtMost(15.0));
        rows.push([
            format!(".{format}"),
            time(&small_plain),
            time(&small_rules),
            number(over_plain),
            time(&large_plain),
            time(&large_rules),
            number(growth),
        ]);
    }
    let edges: usize = small.imports.iter().map(Vec::len).sum();
    println!("### {} modules with {edges} imports, and ten times as many\n", small.imports.len());
    table(["Input", "Plain", "100 rules", "Ratio", "Plain at 10x", "Rules at 10x", "Growth"], rows);
    Ok(())
}

impl CodeBase {
    fn generate(modules: usize) -> Self {
        let (mut rng, package_size) = (Rng::with_seed(1), modules.div_ceil(PACKAGES));
        let forbidden: Vec<usize> = (1..PACKAGES).map(|above| rng.usize(above..PACKAGES)).collect();
        let mut imports = Vec::new();
        for package in 0..PACKAGES {
            let lower: Vec<usize> = (0..package.min(5)).map(|_| rng.usize(..package)).collect();
            for index in 0..package_size {
                let mut packages = Vec::from_iter((0..2).filter_map(|_| rng.choice(&lower)));
                if index % 100 == 0 {
                    packages.extend(forbidden.get(package));
                }
                let mut own: Vec<usize> = packages
                    .iter()
                    .map(|&it| it * package_size + rng.usize(..package_size))
                    .collect();
                own.extend((0..index.min(3)).map(|_| package * package_size + rng.usize(..index)));
                own.sort_unstable();
                own.dedup();
                imports.push(own);
            }
        }
        Self { imports, package_size, forbidden }
    }

    fn name(&self, module: usize) -> String {
        format!("app.p{}.m{module}", module / self.package_size)
    }

    /// The imports in this format, and the rules.
    fn write(&self, bench: &Bench, format: &str) -> Result<[PathBuf; 2]> {
        let mut text =
            String::from(if format == "csv" { "module,imports,file,line\n" } else { "" });
        for (module, imports) in self.imports.iter().enumerate() {
            let name = self.name(module);
            for (imported, line) in imports.iter().map(|&it| self.name(it)).zip(1..) {
                text += &match format {
                    "csv" => format!("{name},{imported},{}.py,{line}\n", name.replace('.', "/")),
                    _ => format!("{name} needs {imported}\n"),
                };
            }
        }
        let rule = |(own, other)| format!("forbid under(app.p{own}) needs under(app.p{other})\n");
        let rules: String = self.forbidden.iter().enumerate().map(rule).collect();
        let stem = format!("modules-{}", self.imports.len());
        let paths = [format, "rules.graph"].map(|it| bench.folder.join(&stem).with_extension(it));
        for (path, text) in paths.iter().zip([text, rules]) {
            fs::write(path, text)?;
            fs::File::open(path)?.sync_all()?;
        }
        Ok(paths)
    }

    fn with_rules<'a>(&'a self, graphc: Contender<'a>) -> Contender<'a> {
        let graphc = graphc.argument("-message_format").argument("json");
        graphc.exits_with(&[1]).verified_by(|output| self.cuts_mend(output))
    }

    /// Each rule has its error, and without that error's cuts no chain breaks it.
    fn cuts_mend(&self, output: &Output) -> Result {
        let errors: Vec<&str> = output.stderr.lines().collect();
        ensure(errors.len() == self.forbidden.len(), || format!("{} errors", errors.len()))?;
        for (package, (error, &forbidden)) in errors.iter().zip(&self.forbidden).enumerate() {
            let error: Value = serde_json::from_str(error)?;
            let module = |name: &Value| name.as_str()?.rsplit_once('m')?.1.parse::<usize>().ok();
            let cuts = error["cuts"].as_array().ok_or("an error has no cuts")?.iter();
            let cuts: HashSet<_> =
                cuts.filter_map(|cut| module(&cut["to"]).zip(module(&cut["from"]))).collect();
            let mut seen = vec![false; self.imports.len()];
            let mut pending =
                Vec::from_iter((package * self.package_size..).take(self.package_size));
            while let Some(module) = pending.pop() {
                let is_allowed = module / self.package_size != forbidden;
                ensure(is_allowed, || format!("the cuts of rule {package} leave a chain"))?;
                for &next in &self.imports[module] {
                    if !seen[next] && !cuts.contains(&(module, next)) {
                        seen[next] = true;
                        pending.push(next);
                    }
                }
            }
        }
        Ok(())
    }
}
