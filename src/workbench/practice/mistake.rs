//! Plants one bug in a right translation, by a rule of `assets/exercises/mistakes.txt`.

use mvd_machine::Machine;

use super::exercise::Exercise;
use super::translation::{Verdict, check_translation};
use crate::workbench::testgen::Dice;

const RULES: &str = include_str!("../../../assets/exercises/mistakes.txt");

/// An instruction, without the comment that would say what it was meant to do.
#[derive(Clone)]
struct Line {
    label: String,
    mnemonic: String,
    operands: String,
}

impl Line {
    fn new(label: &str, instruction: &str) -> Self {
        let (mnemonic, operands) = instruction.split_once(' ').unwrap_or((instruction, ""));
        Self { label: label.to_owned(), mnemonic: mnemonic.to_owned(), operands: operands.to_owned() }
    }

    /// `wanted` lists alternatives, each a mnemonic with or without operands.
    fn matches(&self, wanted: &str) -> bool {
        wanted.split('|').map(|alternative| Self::new("", alternative)).any(|other| {
            other.mnemonic == self.mnemonic && (other.operands.is_empty() || other.operands == self.operands)
        })
    }

    fn text(&self) -> String {
        format!("{:<4} {:<8}{}", self.label, self.mnemonic, self.operands).trim_end().to_owned() + "\n"
    }
}

struct Rule {
    found: Vec<&'static str>,
    written: Vec<&'static str>,
}

impl Rule {
    fn all() -> impl Iterator<Item = Self> {
        let list = |text: &'static str| text.split(',').map(str::trim).filter(|it| !it.is_empty()).collect();
        let rules = RULES.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once("=>"));
        rules.map(move |(found, written)| Self { found: list(found), written: list(written) })
    }

    /// The indexes of the lines at which it applies.
    fn places(&self, lines: &[Line]) -> Vec<usize> {
        let applies = |run: &[Line]| run.iter().zip(&self.found).all(|(line, wanted)| line.matches(wanted));
        let runs = lines.windows(self.found.len()).enumerate();
        runs.filter(|(_, run)| applies(run)).map(|(index, _)| index).collect()
    }

    fn apply(&self, lines: &[Line], place: usize, dice: &Dice) -> Vec<Line> {
        let write = |item: &&str| match item.parse::<usize>() {
            Ok(number) => lines[place + number - 1].clone(),
            Err(_) if let Some(mnemonic) = item.strip_suffix(" *") => {
                dice.pick(&lines.iter().filter(|line| line.matches(mnemonic)).collect::<Vec<_>>()).clone()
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
    let listing = right.listing();
    let line_of = |row: &mvd_machine::Row| {
        Some(Line::new(row.label.of(listing.text()), &right.disassemble(row.address?)?.to_string()))
    };
    let lines: Vec<_> = listing.rows().iter().filter_map(line_of).collect();
    let rules: Vec<_> = Rule::all().filter(|rule| !rule.places(&lines).is_empty()).collect();
    let rule = &rules[dice.below(rules.len())];
    let place = dice.pick(&rule.places(&lines));
    let code: String = rule.apply(&lines, place, dice).iter().map(Line::text).collect();
    (check_translation(exercise, &code).verdict == Verdict::Wrong).then_some(code)
}
