//! One bug: the smallest program that shows it, what is wrong, and the instructions to look at.

use std::convert::Infallible;

use mvd_source::{Message, message, shorten};

use super::fingerprint::{Fingerprint, Listings, source_of};
use super::suspect;
use crate::workbench::compare::{self, Row};
use crate::workbench::compiler_test::failure::{Failure, FailureKind, Verdict};
use crate::workbench::compiler_test::judge::{code_sources, input_of, step_limit};
use crate::workbench::compiler_test::lexer;
use crate::workbench::compiler_test::suite::CaseProgram;
use crate::workbench::program::{Options, Sources, build};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestProgram, Topic};

const MAX_ROWS_SHOWN: usize = 16;
/// How many lines of the student's code are shown on each side of one that is marked.
const CONTEXT_LINES: usize = 5;

#[derive(Clone, Debug)]
pub struct Cause {
    /// The first topic that the bug makes fail.
    pub topic: Topic,
    /// How many cases it makes fail.
    pub cases: usize,
    pub program: CaseProgram,
    pub failure: Failure,
    pub fingerprint: Fingerprint,
    /// What is wrong, and then whatever explains it.
    pub sentences: Vec<Message>,
    /// For each other case of the cause that has a mistake of its own to name, what that is.
    pub other_cases: Vec<Message>,
    /// The instructions that differ from ours, where the listings can be compared.
    pub rows: Vec<Row>,
    /// The student's code around the lines that matter and that `rows` do not show.
    pub code_lines: Vec<CodeLine>,
    /// The line of the source to look at.
    pub line: Option<usize>,
    /// The step of the student's code at which to start debugging.
    pub step: Option<u64>,
}

#[derive(Clone, Debug)]
pub struct CodeLine {
    pub number: usize,
    pub text: String,
    pub is_marked: bool,
}

impl Cause {
    pub fn new(topic: Topic, program: CaseProgram, failure: Failure) -> Self {
        let mut sentences = vec![failure.describe(&program)];
        if let Some(invalid) = program.invalid() {
            sentences.push(message!(
                "try-mistake",
                line = *invalid.lines.start(),
                mistake = invalid.mistake.clone()
            ));
        }
        if !failure.said.is_empty() {
            sentences.push(message!("try-said", text = failure.said.as_str()));
        }
        match failure.kind {
            FailureKind::Addresses => sentences.push(message!("try-addresses")),
            FailureKind::Unstable => sentences.push(message!("try-unstable")),
            _ => {}
        }
        if matches!(&program, CaseProgram::Tokens(text) if !text.ends_with('\n')) {
            sentences.push(message!("try-no-final-line-end"));
        }
        let mut cause = Self {
            topic,
            cases: 0,
            fingerprint: Fingerprint::of(topic, &program, &failure),
            line: program.invalid().map(|invalid| *invalid.lines.start()).or(failure.source_line),
            program: program.clone(),
            failure,
            sentences,
            other_cases: Vec::new(),
            rows: Vec::new(),
            code_lines: Vec::new(),
            step: None,
        };
        if let (CaseProgram::Valid(program), Some(code)) = (&program, cause.failure.code.clone()) {
            cause.explain_code(program, &code);
        }
        cause
    }

    /// Counts one more failure of this cause.
    pub fn add_case(&mut self, program: &CaseProgram, failure: &Failure) {
        const MAX_OTHER_CASES: usize = 20;
        self.cases += 1;
        let line = match (program, &failure.verdict) {
            (CaseProgram::Invalid(invalid), _) => {
                let text = invalid.source.lines().nth(invalid.lines.start() - 1).unwrap_or_default();
                message!("try-other-mistake", text = text.trim(), mistake = invalid.mistake.clone())
            }
            (_, Verdict::WrongTokens(difference)) => difference.clone(),
            _ => return,
        };
        if self.cases > 1 && self.other_cases.len() < MAX_OTHER_CASES && !self.other_cases.contains(&line) {
            self.other_cases.push(line);
        }
    }

    pub fn source(&self) -> &str {
        self.program.source()
    }

    /// The lines of the source. In a lexer's text, tabs and carriage returns are spelled out.
    pub fn shown_lines(&self) -> Vec<String> {
        let lines = self.source().split_terminator('\n');
        match self.program {
            CaseProgram::Tokens(_) => {
                lines.map(|line| line.replace('\t', "\\t").replace('\r', "\\r")).collect()
            }
            _ => lines.map(|line| shorten(&line.replace('\t', "    "), 140)).collect(),
        }
    }

    pub fn input(&self) -> Vec<String> {
        self.program.valid().map(input_of).unwrap_or_default()
    }

    /// The input, a value a line.
    pub fn input_text(&self) -> String {
        self.input().iter().map(|value| format!("{}\n", value.trim_end())).collect()
    }

    /// The values that the code should print, or the lexemes that a lexer should list.
    pub fn expected_output(&self) -> Vec<String> {
        match &self.program {
            CaseProgram::Valid(program) => program.expected.output.iter().map(i32::to_string).collect(),
            CaseProgram::Tokens(text) => lexer::lexemes(text).into_iter().map(str::to_owned).collect(),
            CaseProgram::Invalid(_) => Vec::new(),
        }
    }

    /// The student's code and its source, where there is code.
    pub fn programs(&self) -> Option<[Sources; 2]> {
        let program = self.program.valid()?;
        Some([code_sources(program.language, self.failure.code.as_ref()?), source_of(program)])
    }

    fn explain_code(&mut self, program: &TestProgram, code: &str) {
        let mut marked = Vec::from_iter(self.failure.code_line);
        if let Some(listings) = Listings::of(program, code) {
            marked.extend(self.compare_with_ours(program, &listings));
            let sources = code_sources(program.language, code);
            if let Some(warning) = build(&sources, &Options::default()).problems.first() {
                let line = sources.line_of(warning.at).line;
                self.sentences.push(message!("try-warning", line = line, problem = warning.message.clone()));
                marked.push(line);
            }
        }
        let is_in_rows = |line: usize| {
            self.rows.iter().any(|row| matches!(row, Row::Code([Some((Some(own), _)), _], _) if *own == line))
        };
        marked.retain(|&line| !is_in_rows(line));
        let lines: Vec<_> = code.split_terminator(if code.contains('\n') { '\n' } else { '\r' }).collect();
        // A run that falls off the end has no line to mark.
        let centres =
            if marked.is_empty() && self.rows.is_empty() { vec![lines.len()] } else { marked.clone() };
        // Beside the rows that differ, these lines only show what a message refers to.
        let context = if self.rows.is_empty() { CONTEXT_LINES } else { 1 };
        for (text, number) in lines.into_iter().zip(1_usize..) {
            if centres.iter().any(|centre| centre.abs_diff(number) <= context) {
                let text = shorten(&text.trim_end().replace('\t', " "), 80);
                self.code_lines.push(CodeLine { number, text, is_marked: marked.contains(&number) });
            }
        }
    }

    /// Fills in the rows, the line and the step. Gives the line of the student's code to look at, if no row shows it.
    fn compare_with_ours(&mut self, program: &TestProgram, listings: &Listings) -> Option<usize> {
        let Listings { programs: [mine, ours], pairs } = listings;
        let input = self.input();
        let mut unread = Some(input.clone());
        let machines = [mine.machine.as_ref(), ours.machine.as_ref()];
        let Ok(outcome) = block_on(compare::compare_runs(machines, step_limit(program.language), || {
            Ok::<_, Infallible>(unread.take())
        }));
        let given = Some((input.clone(), outcome));
        let difference = block_on(compare::investigate(pairs, [mine, ours], given, None)).difference?;
        self.step = Some(difference.first_wrong_step());

        let expected = self.expected_output();
        let printed = &self.failure.output;
        let first_wrong = expected.iter().zip(printed).take_while(|(due, got)| due == got).count();
        let due = expected.get(first_wrong).map(String::as_str);
        let got = printed.get(first_wrong).map(String::as_str);
        let [my_step, our_step] = difference.events.each_ref().map(|event| event.step);
        self.line = suspect::source_line(ours, &input, our_step, due);
        let suspect = suspect::code_line(mine, &input, my_step, due, got);
        if listings.are_comparable(program.language) {
            self.rows = compare::excerpt(pairs, [mine, ours], MAX_ROWS_SHOWN);
            let from_first_difference = pairs.iter().skip_while(|pair| !pair.likeness.matters());
            let first_line = from_first_difference.filter_map(|pair| ours.line_at(pair.addresses[1]?)).next();
            self.line = first_line.or(self.line);
            self.sentences.extend(difference.remarks);
        }
        if self.rows.is_empty() && self.failure.code_line.is_none() { suspect } else { None }
    }
}
