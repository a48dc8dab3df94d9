//! `graphc tsort`: POSIX tsort, with GNU's messages.
//!
//! Names are bytes here, and nothing needs a position, so this goes around the compiler and
//! shares only its interner and algorithms.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal};

use clap::ArgMatches;

use super::terminal::print_to_stderr;
use crate::base::terminal::for_terminal;
use crate::diagnostic::limits;
use crate::driver::output;
use crate::graph::dense::{Adjacency, Components, NodeId, order, subgraph, witness};
use crate::names::mentions::Mentions;
use crate::names::{Symbol, Symbols};
use crate::source::host::{Host, System, read_file, reason};

/// With `-w`, higher statuses are errors: the next one ours, and the rest the shell's.
const MOST_CYCLES_COUNTED: u8 = 124;

/// The input as a graph whose nodes are numbered by first mention.
struct Pairs {
    dependents: Adjacency,
    symbols: Symbols,
    /// By node.
    names: Vec<Symbol>,
    /// The input was not UTF-8, so each character of a name stands for one byte.
    is_latin1: bool,
}

/// Returns the exit status.
pub(super) fn run(operands: &ArgMatches) -> u8 {
    let path = operands.get_one::<OsString>("FILE").cloned().unwrap_or_else(|| "-".into());
    let (counts_cycles, is_quiet) = (operands.get_flag("count"), operands.get_flag("quiet"));
    match sort(&path, is_quiet) {
        Ok(cycles) if counts_cycles => cycles.min(MOST_CYCLES_COUNTED.into()) as u8,
        Ok(cycles) => u8::from(cycles > 0 && !is_quiet),
        Err(message) => {
            complain(format!("tsort: {message}\n").as_bytes());
            error_status(counts_cycles)
        }
    }
}

/// The exit status for arguments that do not parse. It must not pass for a number of cycles.
pub(super) fn usage_status(arguments: &[OsString]) -> u8 {
    let words = arguments.iter().map(|word| word.to_string_lossy());
    let is_count =
        |word: &str| word.starts_with('-') && !word.starts_with("--") && word.contains('w');
    error_status(words.take_while(|word| word != "--").any(|word| is_count(&word)))
}

fn error_status(counts_cycles: bool) -> u8 {
    if counts_cycles { MOST_CYCLES_COUNTED + 1 } else { 1 }
}

/// Prints a full order whatever the cycles, and returns the number of cycle groups.
fn sort(path: &OsString, is_quiet: bool) -> Result<usize, String> {
    let file = path.display().to_string();
    let bytes = read(path).map_err(|error| format!("{file}: {}", reason(&error)))?;
    let pairs = Pairs::parse(bytes)
        .ok_or_else(|| format!("{file}: input contains an odd number of tokens"))?;
    let graph = &pairs.dependents;
    let mut cycles = 0;
    let order = order::strict(graph).unwrap_or_else(|| {
        let components = Components::new(graph);
        let mut report = Vec::new();
        for members in components.cycle_groups(graph) {
            let cycle = witness::shortest_cycle(&subgraph::induced(graph, members));
            report.extend(format!("tsort: {file}: input contains a loop:\n").bytes());
            report.extend(pairs.lines("tsort: ", &subgraph::original(members, cycle)));
            cycles += 1;
        }
        if !is_quiet {
            complain(&report);
        }
        order::rough(graph, &components)
    });
    output::send(io::stdout().lock(), &pairs.lines("", &order))
        .map_err(|error| format!("write error: {}", reason(&error)))?;
    Ok(cycles)
}

/// Any file will do, devices and pipes included.
fn read(path: &OsString) -> io::Result<Vec<u8>> {
    let most = limits::SOURCE_BYTES.most;
    let bytes = if path == "-" {
        System.read_standard_input(most)
    } else {
        read_file(File::open(path)?, most)
    };
    bytes.map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => io::Error::other(&*limits::SOURCE_BYTES.exceeded().message),
        _ => error,
    })
}

impl Pairs {
    /// `None` if a word is left over.
    fn parse(bytes: Vec<u8>) -> Option<Self> {
        let (text, is_latin1) = match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (error.as_bytes().iter().copied().map(char::from).collect(), true),
        };
        let (mut symbols, mut mentions) = (Symbols::default(), Mentions::default());
        let count = mentions.record(&mut symbols, &text, |mut recorder| {
            let (mut start, mut count) = (0, 0);
            for end in memchr::memchr3_iter(b' ', b'\t', b'\n', text.as_bytes()).chain([text.len()])
            {
                if start < end {
                    recorder.part(start as u32..end as u32);
                    count += 1;
                }
                start = end + 1;
            }
            count
        });
        drop(text);
        let words = mentions.symbols(0..count);
        let (pairs, []) = words.as_chunks::<2>() else { return None };
        let mut names = Vec::with_capacity(symbols.count());
        for &word in words {
            if word.index() == names.len() {
                names.push(word);
            }
        }
        let edges = pairs
            .iter()
            .filter(|[from, to]| from != to)
            .map(|[from, to]| (from.index() as NodeId, to.index() as NodeId));
        Some(Self {
            dependents: Adjacency::from_edges(names.len(), edges),
            symbols,
            names,
            is_latin1,
        })
    }

    /// A line for each node, with its name in the bytes that it was given in.
    fn lines(&self, prefix: &str, nodes: &[NodeId]) -> Vec<u8> {
        let mut text = String::new();
        let symbols = nodes.iter().map(|&node| self.names[node as usize]);
        self.symbols.for_each_text(symbols, |name| text.extend([prefix, name, "\n"]));
        if self.is_latin1 {
            text.chars().map(|byte| byte as u8).collect()
        } else {
            text.into_bytes()
        }
    }
}

/// A script gets the names in their own bytes, and a terminal none that would disturb it.
fn complain(message: &[u8]) {
    if io::stderr().is_terminal() {
        return print_to_stderr(&for_terminal(&String::from_utf8_lossy(message)));
    }
    // There is nowhere left to report that this failed.
    let _ = output::send(io::stderr().lock(), message);
}
