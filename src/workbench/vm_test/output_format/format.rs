use std::cmp::Reverse;
use std::collections::HashSet;

use super::numbers::{LINE_EDGE, NEIGHBOUR, Notation, Number, numbers_in, plain_lines};
use crate::workbench::vm_test::case::Case;
use crate::workbench::vm_test::catalogue::{Opcode, Word};

/// A trace has numbers in many kinds of place. Only so many kinds, of each output, are tried as the place of a value.
const MAX_PLACES: usize = 40;

/// What a machine printed for one case.
pub struct Transcript<'a> {
    case: &'a Case,
    lines: Vec<String>,
    /// In the order of [`Notation::ALL`].
    numbers: [Vec<Number>; 4],
}

/// A rule that tells the values of PRN from the other numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OutputFormat {
    notation: Notation,
    /// The text before a value ends in one of these. A bare value has two: the start of the line, and the
    /// prompt of an RD, which may have no newline after it.
    captions: Vec<String>,
    tail: Tail,
    /// The values come after the first of these lines, and before the second.
    section: [Option<String>; 2],
    /// Each value that RD reads shows among those of PRN, as in text copied from a terminal.
    echoes_input: bool,
}

/// What follows a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Tail {
    Text(String),
    /// More values, with only punctuation between them.
    List,
    /// The same, from a machine that shows its whole list again at each PRN. Only the last one counts.
    LastList,
    Anything,
}

impl<'a> Transcript<'a> {
    pub fn new(case: &'a Case, output: &str) -> Self {
        let lines = plain_lines(output);
        let numbers = Notation::ALL.map(|notation| numbers_in(&lines, notation));
        Self { case, lines, numbers }
    }

    /// The right values, if there is a rule under which the machine printed them.
    pub fn right_values(&self) -> Option<Vec<Word>> {
        let expected = &self.case.expected;
        let mut nearly_right = Vec::new();
        for values in self.formats().map(|format| format.read(self)) {
            if values == *expected {
                return Some(values);
            }
            // Some of the values may be unjudged, and another rule may still give those too.
            if self.case.is_right(&values) {
                nearly_right.push(values);
            }
        }
        if self.has_values_run_together() {
            return Some(expected.clone());
        }
        nearly_right.into_iter().max_by_key(|values| self.closeness(values))
    }

    /// Whether a line ends in the right values with nothing between them, as `4297` for 4, 2, 9 and 7.
    fn has_values_run_together(&self) -> bool {
        let judged = self.case.judged(&self.case.expected);
        let together: String = judged.iter().map(Word::to_string).collect();
        let unjudged_digits = self.case.expected.len() - judged.len();
        let is_all_values = |(before, after): (&str, &str)| {
            !before.ends_with(|last: char| last.is_ascii_digit() || last == '-')
                && after.len() <= unjudged_digits
        };
        judged.len() > 2
            && self.lines.iter().any(|line| line.split_once(&together).is_some_and(is_all_values))
    }

    fn numbers(&self, notation: Notation) -> &[Number] {
        &self.numbers[notation as usize]
    }

    /// How near `values` are to the right ones. A missing or extra value counts against them.
    fn closeness(&self, values: &[Word]) -> isize {
        let expected = &self.case.expected;
        let same = values.iter().zip(expected).filter(|(value, right)| value == right).count();
        // The 12 of "error on line 12" is no nearer than nothing.
        if same == 0 && values.len() < expected.len() {
            return -(expected.len() as isize);
        }
        same as isize - values.len().abs_diff(expected.len()).min(expected.len()) as isize
    }

    /// The rules that this output suggests, strictest first.
    fn formats(&self) -> impl Iterator<Item = OutputFormat> {
        let mut formats = Vec::new();
        for notation in Notation::ALL {
            if notation == Notation::Plain || self.numbers(notation) != self.numbers(Notation::Plain) {
                formats.extend(self.formats_in(notation));
            }
        }
        if !self.case.input.is_empty() {
            let echoing = formats.iter().map(|format| OutputFormat { echoes_input: true, ..format.clone() });
            formats.extend(echoing.collect::<Vec<_>>());
        }
        let within_sections = formats.clone().into_iter().filter_map(|format| format.within_section(self));
        formats.into_iter().chain(within_sections)
    }

    fn formats_in(&self, notation: Notation) -> Vec<OutputFormat> {
        let mut places: Vec<(&str, &str)> = Vec::new();
        for number in
            self.numbers(notation).iter().filter(|number| self.case.expected.contains(&number.value))
        {
            let place = (number.before.as_str(), number.after.as_str());
            if places.len() < MAX_PLACES && !places.contains(&place) {
                places.push(place);
            }
        }
        let format = |captions: &[&str], tail| OutputFormat {
            notation,
            captions: captions.iter().map(|&caption| caption.to_owned()).collect(),
            tail,
            section: [None, None],
            echoes_input: false,
        };
        let line_start = &LINE_EDGE.to_string();
        let mut formats = Vec::new();
        for (before, after) in places {
            let words = before.trim_start_matches([LINE_EDGE, NEIGHBOUR]);
            for captions in [&[before][..], &[words], &[line_start, words], &[""]] {
                for tail in [Tail::Text(after.to_owned()), Tail::List, Tail::Anything, Tail::LastList] {
                    let format = format(captions, tail);
                    if !formats.contains(&format) {
                        formats.push(format);
                    }
                }
            }
        }
        formats.push(format(&[""], Tail::Anything));
        formats
    }
}

impl OutputFormat {
    /// The rule that reads most of the transcripts as right, and the others as nearest to right.
    pub fn learn(transcripts: &[Transcript<'_>]) -> Option<Self> {
        let mut seen = HashSet::new();
        let formats =
            transcripts.iter().flat_map(Transcript::formats).filter(|format| seen.insert(format.clone()));
        formats.min_by_key(|format| {
            let mut right_count = 0;
            let mut closeness = 0;
            for transcript in transcripts {
                let values = format.read(transcript);
                right_count += usize::from(transcript.case.is_right(&values));
                closeness += transcript.closeness(&values);
            }
            Reverse((right_count, closeness))
        })
    }

    pub fn read(&self, transcript: &Transcript<'_>) -> Vec<Word> {
        self.select(transcript).into_iter().map(|number| number.value).collect()
    }

    fn select<'t>(&self, transcript: &'t Transcript<'_>) -> Vec<&'t Number> {
        let [opening, closing] = &self.section;
        let line_like = |heading: &Option<String>, from: usize| {
            let heading = heading.as_ref()?;
            (from..transcript.lines.len()).find(|&line| without_digits(&transcript.lines[line]) == *heading)
        };
        let start = line_like(opening, 0).map_or(0, |line| line + 1);
        let lines = start..line_like(closing, start).unwrap_or(usize::MAX);

        let mut selected = Vec::new();
        let mut follows_value = false;
        for number in transcript.numbers(self.notation).iter().filter(|number| lines.contains(&number.line)) {
            let has_caption = self.captions.iter().any(|caption| number.before.ends_with(caption));
            follows_value = match &self.tail {
                Tail::Text(after) => has_caption && number.after == *after,
                Tail::List | Tail::LastList => has_caption || follows_value && continues_list(number),
                Tail::Anything => has_caption,
            };
            if follows_value {
                selected.push(number);
            }
        }
        if self.tail == Tail::LastList {
            let last_line = selected.last().map(|last| last.line);
            selected.retain(|number| Some(number.line) == last_line);
        }
        if self.echoes_input {
            remove_echoes(&mut selected, transcript.case);
        }
        selected
    }

    /// If this rule takes the right values along with a listing before them or a dump after them, gives
    /// the rule that also knows the lines between those parts.
    fn within_section(&self, transcript: &Transcript<'_>) -> Option<Self> {
        let selected = self.select(transcript);
        let expected = &transcript.case.expected;
        if expected.is_empty() || selected.len() <= expected.len() {
            return None;
        }
        let is_expected = |window: &&[&Number]| window.iter().map(|number| &number.value).eq(expected);
        let values = selected.windows(expected.len()).find(is_expected)?;
        // A line with no words may hold one more value of PRN, which must not pass for a heading.
        let has_value = |line: usize| selected.iter().any(|number| number.line == line);
        let heading = |line: usize| {
            let text = without_digits(transcript.lines.get(line)?);
            let is_like_a_value =
                values.iter().any(|value| without_digits(&transcript.lines[value.line]) == text);
            (!is_like_a_value && (!has_value(line) || text.contains(char::is_alphabetic))).then_some(text)
        };
        let opening = values.first()?.line.checked_sub(1).and_then(heading);
        Some(Self { section: [opening, heading(values.last()?.line + 1)], ..self.clone() })
    }
}

fn continues_list(number: &Number) -> bool {
    number.before.strip_prefix(NEIGHBOUR).is_some_and(|between| !between.contains(char::is_alphabetic))
}

fn without_digits(line: &str) -> String {
    line.chars().filter(|character| !character.is_ascii_digit() && *character != '-').collect()
}

/// Removes each value of the input, if it stands where a right machine reads it.
fn remove_echoes(numbers: &mut Vec<&Number>, case: &Case) {
    for (read, &value) in case.steps_of(Opcode::Read).zip(&case.input) {
        let printed_before = case.steps_of(Opcode::Print).take_while(|&print| print < read).count();
        if numbers.get(printed_before).is_some_and(|number| number.value == Word::from(value)) {
            numbers.remove(printed_before);
        }
    }
}
