//! Rules for a code base, their cuts, baselines and views, run as users run them.

mod baselines;
mod claims;
mod model;
mod patterns;
mod properties;
#[path = "../support/mod.rs"]
mod support;
mod views;

use serde_json::Value;
use support::{Outcome, Project};

/// Three packages in a ring, with no cycle among their modules.
const SHOP: &str = "\
shop.web.cart needs shop.db.orders, shop.util.text
shop.web.admin needs shop.db.orders
shop.db.orders needs shop.db.base, shop.util.money
shop.db.base needs shop.util.text
shop.util.money needs shop.web.locale
main needs shop.web.cart, shop.web.admin
";

/// What `graphc check` reports with these arguments.
fn check(project: &Project, arguments: &str) -> Vec<Value> {
    project.graphc(&format!("check {arguments} -message_format json")).diagnostics()
}

/// The code of each diagnostic for a source, with spaces between them.
fn codes(source: &str) -> String {
    let found = check(&Project::new().with("a.graph", source), "a.graph");
    found.iter().map(|it| it["code"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// Each command with all that it prints and its exit status, for a snapshot.
fn transcript(project: &Project, commands: &[&str]) -> String {
    let run = |command: &&str| {
        let Outcome { status, stdout, stderr } = project.shell(command);
        format!("$ {command}\n{stdout}{stderr}[{status}]\n")
    };
    commands.iter().map(run).collect::<Vec<_>>().join("\n")
}
