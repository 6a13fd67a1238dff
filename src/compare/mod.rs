//! A student's code beside a reference: how the listings line up, and where the runs part.

mod behaviour;
mod listings;

use mvd_compiler::Style;

use crate::files::ProgramFile;
use crate::program::{self, Options, Program};
pub use behaviour::{Moment, Outcome, compare_runs};
pub use listings::{Pair, align};

/// `options`, with the style in which `reference` compiles to the code most like `mine`.
pub fn closest_style(mine: &Program, reference: &ProgramFile, options: &Options) -> Options {
    let styles = [Style::Handout, Style::Course]
        .into_iter()
        .filter(|_| reference.kind.language().is_some_and(|language| language.has_styles));
    let candidates = styles.map(|style| {
        let mut options = options.clone();
        options.compiler.style = style;
        options
    });
    let differences = |options: &Options| {
        let theirs = program::build(&reference.text, reference.kind, options).program?;
        Some(
            align(mine.machine.as_ref(), theirs.machine.as_ref()).iter().filter(|pair| !pair.is_same).count(),
        )
    };
    candidates.min_by_key(differences).unwrap_or_else(|| options.clone())
}
