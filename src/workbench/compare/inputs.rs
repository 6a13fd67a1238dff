//! The inputs that a search tries. They are the same every time, so that a verdict can be repeated.
//!
//! How many values a program reads may depend on the values themselves. A candidate is therefore a
//! list of numbers that may be too long or too short. The program takes what it needs, and reads
//! zeros past the end.

use std::collections::{HashSet, VecDeque};

use mvd_machine::{InputFormat, Operand, ValueType};
use mvd_source::Class;

use super::instructions::addresses;
use crate::workbench::program::Program;

const SMALL_VALUES: [i32; 8] = [0, 1, 2, 3, -1, 4, 5, -2];
const MAX_CONSTANTS: usize = 24;
/// The length of a candidate of equal or of random values.
const CANDIDATE_LENGTH: usize = 48;
/// Combinations are tried of only so many values at the start of the input.
const MAX_VALUES_COMBINED: usize = 6;

/// Makes candidates in three phases: equal values, combinations of values, and random values.
pub struct Candidates {
    constants: Vec<i32>,
    /// The small values, and then the programs' constants with their neighbours.
    notable_values: Vec<i32>,
    /// The combinations still to try, simplest first. Each is a list of indexes into `notable_values`.
    combinations: VecDeque<Vec<usize>>,
    last_combination: Option<Vec<usize>>,
    random: fastrand::Rng,
    made: usize,
    total: usize,
}

impl Candidates {
    pub fn new(programs: &[&Program], total: usize) -> Self {
        let mut notable_values = SMALL_VALUES.to_vec();
        let constants = constants(programs);
        for &constant in &constants {
            for value in [constant, constant.saturating_sub(1), constant.saturating_add(1), -constant] {
                if !notable_values.contains(&value) {
                    notable_values.push(value);
                }
            }
        }
        let combinations = VecDeque::from([Vec::new()]);
        let random = fastrand::Rng::with_seed(1);
        Self { constants, notable_values, combinations, last_combination: None, random, made: 0, total }
    }

    /// Says how many values the program took from the last candidate. Only those are worth varying.
    pub fn note_values_read(&mut self, count: usize) {
        if let Some(combination) = self.last_combination.take() {
            self.queue_successors(&combination, count);
        }
    }

    pub fn next(&mut self) -> Option<Vec<i32>> {
        let index = self.made;
        self.made += 1;
        if index >= self.total {
            None
        } else if index < self.notable_values.len().min(self.total / 4) {
            Some(vec![self.notable_values[index]; CANDIDATE_LENGTH])
        } else if index < self.total / 2
            && let Some(combination) = self.combinations.pop_front()
        {
            let values = combination.iter().map(|&index| self.notable_values[index]).collect();
            self.last_combination = Some(combination);
            Some(values)
        } else {
            Some(self.random_values())
        }
    }

    /// A successor takes the next notable value at one position. Only the last position that was
    /// changed and those after it may change, so no combination is made twice.
    fn queue_successors(&mut self, combination: &[usize], values_read: usize) {
        for position in combination.len().saturating_sub(1)..values_read.min(MAX_VALUES_COMBINED) {
            let mut successor = combination.to_vec();
            successor.resize(position + 1, 0);
            successor[position] += 1;
            if successor[position] < self.notable_values.len() {
                self.combinations.push_back(successor);
            }
        }
    }

    pub fn random_values(&mut self) -> Vec<i32> {
        let largest = [4, 10, 10, 30, 100, 1000][self.random.u8(..6) as usize];
        // Half of the candidates have no negative random values, on which many programs never end.
        let smallest = if self.random.bool() { 0 } else { -largest };
        // Some candidates are mostly constants, for a condition that needs several of them at once.
        let favours_constants = !self.constants.is_empty() && self.random.u8(..4) == 0;
        let mut values = Vec::new();
        while values.len() < CANDIDATE_LENGTH {
            let value = match self.random.u8(..10) {
                4.. if favours_constants => pick(&mut self.random, &self.constants),
                0 | 1 => pick(&mut self.random, &self.notable_values),
                2 if !values.is_empty() => pick(&mut self.random, &values),
                _ => self.random.i32(smallest..=largest),
            };
            values.push(value);
        }
        values
    }
}

/// It draws 32 bits on every platform, so that a browser tries the same inputs as a desktop.
fn pick(random: &mut fastrand::Rng, values: &[i32]) -> i32 {
    values[random.u32(..values.len() as u32) as usize]
}

/// The magnitudes of the numbers in the programs, apart from the small ones, which are tried anyway.
fn constants(programs: &[&Program]) -> Vec<i32> {
    let mut seen = HashSet::from([0, 1, 2, 3, 4]);
    // The reference comes first: its source has no addresses among its numbers.
    let numbers = programs.iter().rev().flat_map(|program| numbers_in(program));
    numbers.filter(|&number| seen.insert(number)).take(MAX_CONSTANTS).collect()
}

fn numbers_in(program: &Program) -> Vec<i32> {
    let magnitude =
        |text: &str| text.trim_start_matches('-').parse::<i32>().ok().filter(|&number| number >= 0);
    let mut numbers = Vec::new();
    if program.is_compiled() {
        for file in &program.sources.files {
            let pieces = program.sources.kind.of_file(&file.path).highlight(&file.text);
            let literals = pieces.into_iter().filter(|&(_, class)| class == Class::Number);
            numbers.extend(literals.filter_map(|(span, _)| magnitude(span.of(&file.text))));
        }
        return numbers;
    }
    let machine = program.machine.as_ref();
    for instruction in addresses(machine).filter_map(|address| machine.disassemble(address)) {
        for operand in &instruction.operands {
            // An operand may hold several numbers, as in `7(5)`.
            if let Operand::Plain(text) = operand {
                numbers.extend(text.split(|it: char| !it.is_ascii_alphanumeric()).filter_map(magnitude));
            }
        }
    }
    numbers
}

/// `number` as a value that a machine which reads `format` accepts.
pub fn spell(number: i32, format: InputFormat) -> String {
    match format {
        InputFormat::Integers { bits } => {
            number.clamp(i32::MIN >> (32 - bits), i32::MAX >> (32 - bits)).to_string()
        }
        // Halves bring out a division that truncates.
        InputFormat::Lines(ValueType::Real) => (f64::from(number) / 2.0).to_string(),
        InputFormat::Lines(ValueType::Boolean) => (number % 2 != 0).to_string(),
        InputFormat::Keys => format!("{number}\n"),
        InputFormat::Bytes => match u8::try_from(number) {
            Ok(byte) if byte.is_ascii_graphic() => char::from(byte).to_string(),
            _ => (number.unsigned_abs() % 10).to_string(),
        },
        _ => number.to_string(),
    }
}

/// An input on one line. Values that each take a line are separated by commas.
pub fn input_text(input: &[String], format: InputFormat) -> String {
    let separator = match format {
        InputFormat::Bytes => "",
        InputFormat::Lines(_) | InputFormat::Keys => ", ",
        _ => " ",
    };
    input.iter().map(|value| value.trim_end_matches('\n')).collect::<Vec<_>>().join(separator)
}

/// Orders inputs from the simplest: by length, then by the size of their values, then by signs.
pub fn complexity(numbers: &[i32]) -> (usize, u64, usize) {
    let size = numbers.iter().map(|number| u64::from(number.unsigned_abs())).sum();
    (numbers.len(), size, numbers.iter().filter(|&&number| number < 0).count())
}

/// The candidates that shrinking tries in place of `numbers`, the boldest first.
pub fn simpler_candidates(numbers: &[i32]) -> impl Iterator<Item = Vec<i32>> {
    let with_one_removed = (0..numbers.len()).map(|position| {
        let mut candidate = numbers.to_vec();
        candidate.remove(position);
        candidate
    });
    // Equal values change together first, since the difference may need them to stay equal.
    let with_smaller_value = (0..numbers.len()).flat_map(move |position| {
        let old = numbers[position];
        smaller_values(old).into_iter().flat_map(move |new| {
            let all_changed =
                numbers.iter().map(|&number| if number == old { new } else { number }).collect();
            let mut one_changed = numbers.to_vec();
            one_changed[position] = new;
            [all_changed, one_changed]
        })
    });
    with_one_removed.chain(with_smaller_value)
}

fn smaller_values(old: i32) -> Vec<i32> {
    let mut values = vec![0, 1, 2, old / 2, old.saturating_abs(), old - old.signum()];
    values.retain(|&new| complexity(&[new]) < complexity(&[old]));
    values
}
