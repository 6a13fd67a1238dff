use mvd_compiler::Style;

use super::listings::align;
use super::pair::{Likeness, Pair, count_differences};
use crate::workbench::program::{Build, Options, Program, Sources, build};

/// Builds `reference`, and lines its listing up with that of `mine`. Unless `options` name a
/// style, it is compiled in the one that gives the code most like `mine`.
pub fn build_reference(mine: &Program, reference: &Sources, options: &Options) -> (Build, Vec<Pair>) {
    let in_style = |style| {
        let build = build(reference, &Options { style, ..options.clone() });
        let pairs =
            build.program.as_ref().map(|theirs| align(mine.machine.as_ref(), theirs.machine.as_ref()));
        (build, pairs.unwrap_or_default())
    };
    let first = in_style(options.style);
    let distance = |pairs: &[Pair]| {
        (count_differences(pairs), pairs.iter().filter(|pair| pair.likeness != Likeness::Same).count())
    };
    let differences = distance(&first.1);
    let has_choice =
        options.style.is_none() && reference.kind.language().is_some_and(|language| language.has_styles);
    let other = (has_choice && differences > (0, 0)).then(|| in_style(Some(Style::Course)));
    other.filter(|(build, pairs)| build.program.is_some() && distance(pairs) < differences).unwrap_or(first)
}
