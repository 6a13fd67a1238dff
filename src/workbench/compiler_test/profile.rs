//! Where a compiler puts its code, and how it says no. Both are learnt from two small programs.

use std::path::PathBuf;

use mvd_source::{Message, message};

use super::output_parser::{self, BaselineOutput, ReportedError};
use super::response::{Response, Termination, is_code};
use crate::workbench::files;
use crate::workbench::testgen::TestLanguage;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CodeLocation {
    File(PathBuf),
    StandardOutput,
    /// Standard output, with messages between the instructions.
    AmongMessages,
    /// The compiler has no code generator yet.
    Nowhere,
}

/// What a compiler made of a program.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    /// The code, if any is wanted, and what was said beside it.
    Accepted(Option<String>, ReportedError),
    Rejected(ReportedError),
    Crashed(Message, ReportedError),
    Hung(Termination),
}

#[derive(Clone, Debug)]
pub struct CompilerProfile {
    language: TestLanguage,
    pub code_location: CodeLocation,
    success: Termination,
    /// Code for the Tiny Machine may end by running into empty memory.
    writes_halt: bool,
    baseline: BaselineOutput,
}

pub fn holds_halt(code: &str) -> bool {
    let is_halt = |word: &str| word.eq_ignore_ascii_case("HLT") || word.eq_ignore_ascii_case("HALT");
    code.split(|character: char| !character.is_alphabetic()).any(is_halt)
}

impl CodeLocation {
    /// The places where `response` may have its code, the likeliest first.
    pub fn candidates(language: TestLanguage, response: &Response) -> Vec<Self> {
        let mut files: Vec<_> = response.files.iter().filter(|(_, text)| is_code(language, text)).collect();
        files.sort_by_key(|(path, _)| ["log", "txt"].contains(&files::extension(path).as_str()));
        let files = files.into_iter().map(|(path, _)| Self::File(path.clone()));
        files.chain([Self::StandardOutput, Self::AmongMessages]).collect()
    }

    pub fn code_in(&self, language: TestLanguage, response: &Response) -> Option<String> {
        let is_instruction = |line: &&str| is_code(language, line);
        let lines: Vec<_> = response.output.lines().collect();
        let code = match self {
            Self::Nowhere => None,
            Self::File(path) => {
                // A name may change with the time of day.
                let is_alike = |(other, text): &&(PathBuf, String)| {
                    other.extension() == path.extension() && is_code(language, text)
                };
                let named = response.files.iter().find(|(other, _)| other == path);
                named.or(response.files.iter().find(is_alike)).map(|(_, text)| text.clone())
            }
            Self::StandardOutput => {
                let (first, last) =
                    (lines.iter().position(is_instruction)?, lines.iter().rposition(is_instruction)?);
                Some(lines[first..=last].join("\n") + "\n")
            }
            Self::AmongMessages => {
                Some(lines.into_iter().filter(is_instruction).map(|line| format!("{line}\n")).collect())
            }
        };
        code.filter(|code| !code.trim().is_empty())
    }

    /// All that `response` says, without the code, whose labels would read as numbers of lines.
    fn streams(&self, language: TestLanguage, response: &Response) -> Vec<String> {
        let is_printed = matches!(self, Self::StandardOutput | Self::AmongMessages);
        let output: Vec<_> =
            response.output.lines().filter(|line| !(is_printed && is_code(language, line))).collect();
        let is_log = |(path, text): &&(PathBuf, String)| {
            *self != Self::File(path.clone()) && !text.contains('\0') && !is_code(language, text)
        };
        let logs = response.files.iter().filter(is_log).map(|(_, text)| text.clone());
        [output.join("\n"), response.errors.clone()].into_iter().chain(logs).collect()
    }
}

impl CompilerProfile {
    /// `simplest` is the response to a program that the compiler got right.
    pub fn learn(language: TestLanguage, code_location: CodeLocation, simplest: &Response) -> Self {
        let writes_halt = code_location.code_in(language, simplest).is_some_and(|code| holds_halt(&code));
        let baseline = BaselineOutput::of(&code_location.streams(language, simplest));
        Self { language, code_location, success: simplest.ending, writes_halt, baseline }
    }

    pub fn read(&self, response: &Response) -> Decision {
        if response.ending.is_hang() {
            return Decision::Hung(response.ending);
        }
        let streams = self.code_location.streams(self.language, response);
        let reported = self.baseline.error_in(&streams);
        let code = self.whole_code(response);
        let has_delivered =
            if self.code_location == CodeLocation::Nowhere { !reported.is_explicit } else { code.is_some() };
        match streams.iter().find_map(|text| output_parser::runtime_fault(text)) {
            _ if has_delivered && response.ending == self.success => Decision::Accepted(code, reported),
            Some(fault) => Decision::Crashed(message!("ended-by-exception", name = fault), reported),
            None if response.ending.is_crash() => Decision::Crashed(response.ending.describe(), reported),
            None => Decision::Rejected(reported),
        }
    }

    /// Any doubt goes to the compiler: for an invalid program, a reported is enough.
    pub fn read_for_invalid(&self, response: &Response) -> Decision {
        let objects = |said: &ReportedError| {
            !said.lines.is_empty() && (said.is_explicit || !self.baseline.names_lines())
        };
        match self.read(response) {
            Decision::Accepted(_, said) if said.is_explicit || objects(&said) => Decision::Rejected(said),
            // Throwing the message with its line, and not catching it, is a way to reject.
            Decision::Crashed(_, said) if objects(&said) => Decision::Rejected(said),
            other => other,
        }
    }

    fn whole_code(&self, response: &Response) -> Option<String> {
        self.code_location
            .code_in(self.language, response)
            .filter(|code| !self.writes_halt || holds_halt(code))
    }

    /// What has been learnt, given also the response to an invalid program.
    pub fn describe(&self, invalid: &Response) -> Vec<Message> {
        let code_location = match &self.code_location {
            CodeLocation::File(path) => message!("learnt-file", path = files::shown(path)),
            CodeLocation::StandardOutput | CodeLocation::AmongMessages => message!("learnt-output"),
            CodeLocation::Nowhere => message!("learnt-nowhere"),
        };
        let rejection = match self.read_for_invalid(invalid) {
            Decision::Rejected(said) => message!(
                "learnt-rejection",
                ending = invalid.ending.describe(),
                code = if self.whole_code(invalid).is_some() { "whole" } else { "none" },
                said = said
                    .text
                    .lines()
                    .next()
                    .map_or(message!("said-nothing"), |line| message!("said", text = line))
            ),
            _ => message!("learnt-no-rejection"),
        };
        vec![
            message!("learnt-success", code_location = code_location, ending = self.success.describe()),
            rejection,
        ]
    }
}
