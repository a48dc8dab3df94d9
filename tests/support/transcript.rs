//! Runs a transcript: each `$ ` line must print the lines after it, where `...` stands for any lines.

use super::Project;

/// For each command, what it printed if that is wrong.
pub fn replay(project: &Project, transcript: &str) -> Vec<Result<(), String>> {
    let check = |(command, expected): (&str, Vec<&str>)| {
        let printed = project.shell(&format!("exec 2>&1\n{command}")).stdout;
        let lines: Vec<_> = printed.trim_end().lines().map(str::trim_end).collect();
        matches(&expected, &lines).then_some(()).ok_or_else(|| format!("$ {command}\n{printed}"))
    };
    commands(transcript).into_iter().map(check).collect()
}

/// Each command, with the lines that it should print.
fn commands(block: &str) -> Vec<(&str, Vec<&str>)> {
    let mut commands: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in block.lines() {
        match line.strip_prefix("$ ") {
            Some(command) => commands.push((command, Vec::new())),
            None => commands.last_mut().expect("output before any command").1.push(line.trim_end()),
        }
    }
    for (_, expected) in &mut commands {
        while expected.pop_if(|line| line.is_empty()).is_some() {}
    }
    commands
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}
