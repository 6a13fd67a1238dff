//! Builds the reference program that a listing is compared with.

use mvd_compiler::Style;

use super::listings::align;
use super::pair::{Likeness, Pair, count_differences};
use crate::workbench::program::{Build, Options, Program, Sources, build};

/// Builds `reference`, and lines its listing up with that of `mine`. Unless `options` name a
/// style, it is compiled in the one that gives the code most like `mine`.
pub fn build_reference(mine: &Program, reference: &Sources, options: &Options) -> (Build, Vec<Pair>) {
    let in_style = |style| {
        let build = build(reference, &Options { style, ..options.clone() });
        let pairs = match &build.program {
            Some(theirs) => align(mine.machine.as_ref(), theirs.machine.as_ref()),
            None => Vec::new(),
        };
        (build, pairs)
    };
    let (first_build, first_pairs) = in_style(options.style);
    let has_styles = reference.kind.language().is_some_and(|language| language.has_styles);
    if has_styles && options.style.is_none() && distance(&first_pairs) > (0, 0) {
        let (other_build, other_pairs) = in_style(Some(Style::Course));
        if other_build.program.is_some() && distance(&other_pairs) < distance(&first_pairs) {
            return (other_build, other_pairs);
        }
    }
    (first_build, first_pairs)
}

/// The number of rows that really differ, and then of rows that are not identical.
fn distance(pairs: &[Pair]) -> (usize, usize) {
    (count_differences(pairs), pairs.iter().filter(|pair| pair.likeness != Likeness::Same).count())
}
