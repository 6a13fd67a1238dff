//! Looks in the catalogue for the fewest mistakes that give all that a machine printed.

use super::case::Case;
use super::catalogue::{Ending, Mistake, Word};

/// How many new mistakes one program may show. The comparisons alone can have four.
const MAX_NEW_MISTAKES: usize = 6;
/// How many partial explanations, and how many whole ones, are kept at a time.
const MAX_EXPLANATIONS: usize = 60;

/// A case, and the values that the student's machine printed for it.
#[derive(Clone, Debug)]
pub struct Sample<'a> {
    pub case: &'a Case,
    pub values: Vec<Word>,
}

/// A set of mistakes that together give the student's outputs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    pub mistakes: Vec<Mistake>,
    /// For each mistake, the index of the sample that first shows it.
    pub shown_by: Vec<usize>,
}

pub struct Diagnosis {
    /// Equally good explanations. There is at least one, which may have no mistakes.
    pub explanations: Vec<Explanation>,
    /// The indexes of the wrong samples that no set of mistakes gives.
    pub unexplained: Vec<usize>,
}

/// How well the run of a wrong machine agrees with a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit {
    /// How many values agree, from the first on.
    pub agreeing: usize,
    extent: Extent,
    /// How many of them agree only because the wrong machine's value cannot be foreseen.
    unforeseen: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Extent {
    Partial,
    /// They agree until the wrong machine crashes, and the student's prints more. A real machine may well
    /// go on after reading below its stack, so this counts where nothing agrees better.
    UntilCrash,
    /// They agree until both machines fail, by a crash or an endless loop.
    UntilFailure,
    Whole,
}

impl Sample<'_> {
    pub fn is_right(&self) -> bool {
        self.case.is_right(&self.values)
    }

    pub fn fit(&self, mistakes: &[Mistake]) -> Fit {
        // A wrong machine that takes so much longer than a right one is in an endless loop.
        let max_steps = 3 * self.case.steps.len();
        let run = self.case.code.run(&self.case.input, mistakes, max_steps);
        let predicted = self.case.judged(&run.printed);
        let values = self.case.judged(&self.values);
        // A machine may print a fraction with only a few digits.
        let agrees =
            |(predicted, value): &(&Word, &Word)| predicted.is_nan() || (*predicted - *value).abs() < 0.01;
        let agreeing = predicted.iter().zip(values).take_while(agrees).count();
        let has_all_predicted = agreeing == predicted.len();
        let has_all_values = agreeing == values.len();
        let stops_at_unforeseen = has_all_values && predicted.get(agreeing).is_some_and(|next| next.is_nan());
        let extent = match run.ending {
            _ if stops_at_unforeseen => Extent::Whole,
            Ending::Halted if has_all_predicted && has_all_values => Extent::Whole,
            Ending::Crashed if run.length == 0 && values.is_empty() => Extent::Whole,
            Ending::Crashed if has_all_predicted && has_all_values => Extent::UntilFailure,
            Ending::Crashed if has_all_predicted && run.length > 0 => Extent::UntilCrash,
            Ending::OutOfSteps if has_all_predicted || has_all_values => Extent::UntilFailure,
            _ => Extent::Partial,
        };
        let unforeseen = predicted[..agreeing].iter().filter(|value| value.is_nan()).count();
        Fit { agreeing, extent, unforeseen: unforeseen + usize::from(stops_at_unforeseen) }
    }

    fn is_given_by(&self, mistakes: &[Mistake]) -> bool {
        self.fit(mistakes).extent != Extent::Partial
    }
}

/// Takes the samples in order. The mistakes that earlier ones have shown are assumed in later ones.
pub fn diagnose(samples: &[Sample<'_>]) -> Diagnosis {
    let mut explanations = vec![Explanation::default()];
    let mut unexplained = Vec::new();
    let mut accounted_for: Vec<_> = samples.iter().filter(|sample| sample.is_right()).collect();
    for (index, sample) in samples.iter().enumerate().filter(|(_, sample)| !sample.is_right()) {
        let extended = extend(&explanations, index, sample, &accounted_for);
        if extended.is_empty() {
            unexplained.push(index);
        } else {
            explanations = extended;
            accounted_for.push(sample);
        }
    }
    Diagnosis { explanations, unexplained }
}

/// The smallest additions to the `known` explanations that also give `sample`, found breadth first.
/// Each addition has to account for one more of its values, so that a mere crash is never evidence.
fn extend(
    known: &[Explanation],
    index: usize,
    sample: &Sample<'_>,
    others: &[&Sample<'_>],
) -> Vec<Explanation> {
    let sufficient: Vec<_> =
        known.iter().filter(|known| sample.is_given_by(&known.mistakes)).cloned().collect();
    if !sufficient.is_empty() {
        return sufficient;
    }
    let is_used = |mistake: &Mistake| sample.case.steps_of(mistake.opcode()).next().is_some();
    let candidates: Vec<_> = Mistake::ALL.iter().copied().filter(is_used).collect();
    let mut frontier: Vec<_> =
        known.iter().map(|known| (known.clone(), sample.fit(&known.mistakes).agreeing)).collect();
    let mut last_resort = None;
    for depth in 0..MAX_NEW_MISTAKES {
        let mut complete: Vec<(Explanation, usize)> = Vec::new();
        let mut partial: Vec<(Explanation, usize)> = Vec::new();
        for (explanation, agreeing) in &frontier {
            for &mistake in candidates.iter().filter(|mistake| !explanation.mistakes.contains(mistake)) {
                let larger = explanation.with(mistake, index);
                if complete.iter().chain(&partial).any(|(seen, _)| seen.has_mistakes_of(&larger)) {
                    continue;
                }
                let fit = sample.fit(&larger.mistakes);
                let is_progress = fit.agreeing > *agreeing || fit.extent == Extent::Whole;
                if is_progress && fit.extent != Extent::Partial {
                    if others.iter().all(|other| other.is_given_by(&larger.mistakes)) {
                        if fit.extent == Extent::UntilCrash {
                            last_resort.get_or_insert(larger);
                        } else {
                            complete.push((larger, fit.unforeseen));
                        }
                    }
                } else if is_progress || depth == 0 {
                    // Two mistakes may spoil the same value, and then neither gives it alone.
                    partial.push((larger, fit.agreeing.max(*agreeing)));
                }
            }
        }
        if let Some(fewest) = complete.iter().map(|(_, unforeseen)| *unforeseen).min() {
            let best = complete.into_iter().filter(|(_, unforeseen)| *unforeseen == fewest);
            return best.map(|(explanation, _)| explanation).take(MAX_EXPLANATIONS).collect();
        }
        partial.sort_by_key(|(_, agreeing)| std::cmp::Reverse(*agreeing));
        partial.truncate(MAX_EXPLANATIONS);
        frontier = partial;
    }
    last_resort.into_iter().collect()
}

impl Explanation {
    fn with(&self, mistake: Mistake, sample: usize) -> Self {
        let mut larger = self.clone();
        larger.mistakes.push(mistake);
        larger.shown_by.push(sample);
        larger
    }

    fn has_mistakes_of(&self, other: &Self) -> bool {
        other.mistakes.iter().all(|mistake| self.mistakes.contains(mistake))
    }
}
