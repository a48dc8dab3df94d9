//! Readers of other tools' formats. Each gives the statements that a `.graph` file would, placed
//! in the file as it stands.

mod cargo;
mod csv;
mod dot;
mod encoding;
mod importer;
mod json;
mod make;
mod pairs;

pub(crate) use encoding::decode;

use crate::options::{ImportOptions, InputFormat};
use crate::syntax::builder::Builder;
use importer::{Direction, Importer};

pub(crate) fn read(format: InputFormat, options: ImportOptions, builder: &mut Builder) {
    let arrows = if options.arrows_mean_needs { Direction::Needs } else { Direction::Before };
    let importer = &mut Importer::new(builder);
    let result = match format {
        InputFormat::Pairs => pairs::read(importer, arrows),
        InputFormat::Dot => dot::read(importer, arrows, options.dot_labels),
        InputFormat::Csv => csv::read(importer, arrows),
        InputFormat::Json => json::read(importer),
        InputFormat::Make => make::read(importer),
        InputFormat::Cargo => cargo::read(importer),
        InputFormat::Graph => unreachable!("the language has its own parser"),
    };
    result.unwrap_or_else(|error| builder.report(error));
}
