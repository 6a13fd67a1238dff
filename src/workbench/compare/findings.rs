//! All that a comparison of runs finds, for the terminal and the window alike.

use mvd_source::Message;

use super::checked_run::undefined_behaviour;
use super::divergence::{Divergence, MAX_STEPS_FOLLOWED, first_divergence};
use super::pair::Pair;
use super::remarks::remarks;
use super::runs::{Outcome, TimedEvent};
use super::search::{SearchLimits, SearchReport, search};
use crate::workbench::program::Program;

pub struct Findings {
    /// What came of the input that the user gave, if there was one.
    pub given: Option<Outcome>,
    /// `None` if no search was asked for, or if the given input already shows a difference.
    pub search: Option<SearchReport>,
    pub difference: Option<Difference>,
}

/// One input on which the two programs differ.
#[derive(Clone, Debug)]
pub struct Difference {
    pub input: Vec<String>,
    /// The symptom: the first thing that a user can see the two runs do differently.
    pub events: [TimedEvent; 2],
    /// Why the reference has no defined result on this input. Then neither run can be called wrong.
    pub undefined_behaviour: Option<Message>,
    /// Where my run goes astray, if that is known to be before the symptom.
    pub divergence: Option<Divergence>,
    pub remarks: Vec<Message>,
}

/// Goes on from the outcome of a `given` input: searches if that shows no difference and there are
/// `limits`, and explains the difference that either has shown.
pub async fn investigate(
    pairs: &[Pair],
    programs: [&Program; 2],
    given: Option<(Vec<String>, Outcome)>,
    limits: Option<SearchLimits>,
) -> Findings {
    let mut findings = Findings { given: None, search: None, difference: None };
    if let Some((input, outcome)) = given {
        if let Outcome::Differs(events) = &outcome {
            findings.difference = Some(explain(pairs, programs, input, events.clone()).await);
        }
        findings.given = Some(outcome);
    }
    if let Some(limits) = limits
        && findings.difference.is_none()
    {
        let report = search(programs, limits).await;
        if let Some(found) = report.counterexample.clone() {
            findings.difference = Some(explain(pairs, programs, found.input, found.events).await);
        }
        findings.search = Some(report);
    }
    findings
}

async fn explain(
    pairs: &[Pair],
    programs: [&Program; 2],
    input: Vec<String>,
    events: [TimedEvent; 2],
) -> Difference {
    let [my_symptom, their_symptom] = [events[0].step, events[1].step];
    let undefined_behaviour =
        undefined_behaviour(programs[1], &input, their_symptom.min(MAX_STEPS_FOLLOWED)).await;
    let divergence = match undefined_behaviour {
        Some(_) => None,
        None => first_divergence(pairs, programs, &input, my_symptom).await,
    };
    Difference { input, events, undefined_behaviour, divergence, remarks: remarks(pairs, programs) }
}

impl Difference {
    /// The sentences that lead from the symptom to the mistake.
    pub fn causes(&self, mine: &Program) -> Vec<Message> {
        let divergence = self.divergence.iter().map(|divergence| divergence.describe(mine));
        divergence.chain(self.remarks.iter().cloned()).collect()
    }

    /// The step of my run, from 1, at which to start debugging.
    pub fn first_wrong_step(&self) -> u64 {
        self.divergence.as_ref().map_or(self.events[0].step, |divergence| divergence.step)
    }
}
