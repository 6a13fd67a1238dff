//! Plants one bug in a right translation, by a rule of `assets/exercises/mistakes.txt`.

use mvd_machine::Machine;

use super::exercise::Exercise;
use super::listing::{self, Line};
use super::selection::has_result_cell;
use super::translation::{Verdict, check_translation};
use crate::workbench::testgen::Dice;

/// In a program without functions this loads a variable, and the rules that name it do not apply.
const LOAD_RESULT: &str = "LDV 0";

const RULES: &str = include_str!("../../../assets/exercises/mistakes.txt");

/// `wanted` lists alternatives, each a mnemonic with or without operands.
fn matches(line: &Line, wanted: &str) -> bool {
    wanted.split('|').map(|alternative| Line::new("", alternative)).any(|other| {
        other.mnemonic == line.mnemonic && (other.operands.is_empty() || other.operands == line.operands)
    })
}

struct Rule {
    found: Vec<&'static str>,
    written: Vec<&'static str>,
}

impl Rule {
    fn all() -> impl Iterator<Item = Self> {
        let list = |text: &'static str| text.split(',').map(str::trim).filter(|it| !it.is_empty()).collect();
        let rules =
            RULES.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once("=>"));
        rules.map(move |(found, written)| Self { found: list(found), written: list(written) })
    }

    /// The indexes of the lines at which it applies.
    fn places(&self, lines: &[Line]) -> Vec<usize> {
        let applies = |run: &[Line]| run.iter().zip(&self.found).all(|(line, wanted)| matches(line, wanted));
        let runs = lines.windows(self.found.len()).enumerate();
        runs.filter(|(_, run)| applies(run)).map(|(index, _)| index).collect()
    }

    fn apply(&self, lines: &[Line], place: usize, dice: &Dice) -> Vec<Line> {
        let write = |item: &&str| match item.parse::<usize>() {
            Ok(number) => lines[place + number - 1].clone(),
            Err(_) if let Some(mnemonic) = item.strip_suffix(" *") => {
                dice.pick(&lines.iter().filter(|line| matches(line, mnemonic)).collect::<Vec<_>>()).clone()
            }
            Err(_) => Line::new("", item),
        };
        let mut changed = lines.to_vec();
        changed.splice(place..place + self.found.len(), self.written.iter().map(write));
        changed
    }
}

/// The code of `right` with one bug. `None` if the bug that the dice choose makes no difference to a run.
pub fn plant_mistake(exercise: &Exercise, right: &dyn Machine, dice: &Dice) -> Option<String> {
    let lines = listing::lines(right);
    let applies = |rule: &Rule| {
        !rule.places(&lines).is_empty() && (has_result_cell(right) || !rule.found.contains(&LOAD_RESULT))
    };
    let rules: Vec<_> = Rule::all().filter(applies).collect();
    let rule = &rules[dice.below(rules.len())];
    let place = dice.pick(&rule.places(&lines));
    let code: String = rule.apply(&lines, place, dice).iter().map(|line| line.text() + "\n").collect();
    (check_translation(exercise, &code).verdict == Verdict::Wrong).then_some(code)
}
