//! The formats that graphc reads and writes, and how a file's name tells them.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputFormat {
    Graph,
    Pairs,
    Dot,
    Csv,
    Json,
    Make,
    Cargo,
    Graphml,
}

/// How a file of another format is to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ImportOptions {
    pub arrows: Option<Arrows>,
    pub dot_labels: bool,
    pub flip: bool,
    pub fields: bool,
}

/// What the left one of a pair says of the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrows {
    Before,
    Needs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutputFormat {
    Order,
    Layers,
    Strata,
    Json,
    Rust,
    C,
    Dot,
    Mermaid,
    Svg,
    Pairs,
    Graph,
    Html,
}

impl InputFormat {
    pub(crate) const NAMES: [&str; 8] =
        ["graph", "pairs", "dot", "csv", "json", "make", "cargo", "graphml"];
    pub(crate) const ALL: [Self; 8] = [
        Self::Graph,
        Self::Pairs,
        Self::Dot,
        Self::Csv,
        Self::Json,
        Self::Make,
        Self::Cargo,
        Self::Graphml,
    ];

    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        Some(match extension(path)?.as_str() {
            "graph" => Self::Graph,
            "pairs" | "tsort" => Self::Pairs,
            "dot" | "gv" => Self::Dot,
            "csv" | "tsv" => Self::Csv,
            "json" => Self::Json,
            "graphml" => Self::Graphml,
            "d" | "dep" => Self::Make,
            "lock" if path.file_stem()?.eq_ignore_ascii_case("cargo") => Self::Cargo,
            _ => return None,
        })
    }

    pub(crate) fn is_command_file(path: &Path) -> bool {
        extension(path).is_some_and(|extension| extension == "module")
    }
}

impl OutputFormat {
    pub(crate) const NAMES: [&str; 12] = [
        "order", "layers", "strata", "json", "rust", "c", "dot", "mermaid", "svg", "pairs",
        "graph", "html",
    ];
    pub(crate) const ALL: [Self; 12] = [
        Self::Order,
        Self::Layers,
        Self::Strata,
        Self::Json,
        Self::Rust,
        Self::C,
        Self::Dot,
        Self::Mermaid,
        Self::Svg,
        Self::Pairs,
        Self::Graph,
        Self::Html,
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        Some(match extension(path)?.as_str() {
            "txt" | "order" => Self::Order,
            "layers" => Self::Layers,
            "strata" => Self::Strata,
            "json" => Self::Json,
            "rs" => Self::Rust,
            "c" | "h" => Self::C,
            "dot" | "gv" => Self::Dot,
            "mmd" => Self::Mermaid,
            "svg" => Self::Svg,
            "html" | "htm" => Self::Html,
            "pairs" => Self::Pairs,
            "graph" => Self::Graph,
            _ => return None,
        })
    }

    /// Pictures and the explorer are written even of a graph that fails its checks.
    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Self::Dot | Self::Mermaid | Self::Svg | Self::Html)
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}
