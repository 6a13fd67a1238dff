//! Where a compiler puts its code and how it rejects a program, as learnt from its first responses.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::output_parser::{self, BaselineOutput, ReportedError};
use super::response::{Response, Termination, is_code};
use crate::workbench::files;
use crate::workbench::testgen::TestLanguage;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CodeLocation {
    File(PathBuf),
    /// A file with this extension, whose name changes from one compile to the next.
    FileWithExtension(String),
    StandardOutput,
    /// Standard output, with messages between the instructions.
    AmongMessages,
    /// No code is asked for.
    Nowhere,
}

/// What a compiler made of a program.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    /// The code, if any is asked for, and what the compiler said besides.
    Accepted(Option<String>, ReportedError),
    Rejected(ReportedError),
    Crashed(Message, ReportedError),
    Hung(Termination),
}

#[derive(Clone, Debug)]
pub struct CompilerProfile {
    language: TestLanguage,
    pub code_location: CodeLocation,
    /// How the compiler ends when all is well. One that was seen exits with status 1.
    success: Termination,
    /// Code for the Tiny Machine may instead end by running into empty memory.
    writes_halt: bool,
    baseline: BaselineOutput,
    /// The files that may hold messages. Any other file that changes may be the user's own.
    logs: BTreeSet<PathBuf>,
    /// The gist of the last line printed for an invalid program, if nothing else marks a rejection.
    closing_line_of_rejection: Option<Vec<String>>,
    /// Likewise for a valid program.
    closing_line_of_success: Option<Vec<String>>,
}

fn holds_halt(code: &str) -> bool {
    let is_halt = |word: &str| word.eq_ignore_ascii_case("HLT") || word.eq_ignore_ascii_case("HALT");
    code.split(|character: char| !character.is_alphabetic()).any(is_halt)
}

/// Code for the Hack VM has no halt, so any of it counts as whole.
pub fn is_whole_code(code: &str) -> bool {
    holds_halt(code) || is_code(TestLanguage::Jack, code)
}

impl CodeLocation {
    /// The places where `response` may have its code, the likeliest first. `earlier` is another response.
    pub fn candidates(language: TestLanguage, response: &Response, earlier: &Response) -> Vec<Self> {
        let mut paths: Vec<_> =
            response.files.iter().filter(|(_, text)| is_code(language, text)).map(|(path, _)| path).collect();
        paths.sort_by_key(|path| ["log", "txt"].contains(&files::extension(path).as_str()));
        let (constant, changing): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| earlier.file(path).is_some());
        let constant = constant.into_iter().map(|path| Self::File(path.clone()));
        let changing = changing.into_iter().map(|path| Self::FileWithExtension(files::extension(path)));
        constant.chain([Self::StandardOutput, Self::AmongMessages]).chain(changing).collect()
    }

    fn code_in(&self, language: TestLanguage, response: &Response) -> Option<String> {
        let is_instruction = |line: &&str| is_code(language, line);
        let lines: Vec<_> = response.output.lines().collect();
        let code = match self {
            Self::Nowhere => return None,
            Self::File(path) => response.file(path)?.to_owned(),
            Self::FileWithExtension(extension) => {
                let mut alike =
                    response.files.iter().filter(|(path, _)| files::extension(path) == *extension);
                alike.find(|(_, text)| is_code(language, text))?.1.clone()
            }
            Self::StandardOutput => {
                let first = lines.iter().position(is_instruction)?;
                let last = lines.iter().rposition(is_instruction)?;
                lines[first..=last].join("\n") + "\n"
            }
            Self::AmongMessages => {
                lines.into_iter().filter(is_instruction).map(|line| format!("{line}\n")).collect()
            }
        };
        (!code.trim().is_empty()).then_some(code)
    }
}

impl CompilerProfile {
    /// `simplest` is the response to a program that the compiler should get right.
    pub fn learn(language: TestLanguage, code_location: CodeLocation, simplest: &Response) -> Self {
        let mut profile = Self {
            language,
            writes_halt: code_location.code_in(language, simplest).is_some_and(|code| holds_halt(&code)),
            code_location,
            success: simplest.ending,
            baseline: BaselineOutput::default(),
            logs: simplest.files.iter().map(|(path, _)| path.clone()).collect(),
            closing_line_of_rejection: None,
            closing_line_of_success: None,
        };
        profile.baseline = BaselineOutput::of(&profile.streams(simplest));
        profile
    }

    /// Goes on learning, from the response to a program with a syntax error.
    pub fn learn_rejection(&mut self, simplest: &Response, invalid: &Response) {
        self.logs.extend(invalid.files.iter().map(|(path, _)| path.clone()));
        if self.code_location != CodeLocation::Nowhere {
            return;
        }
        // A parser may say "Sucesso" for one program and "Falhou" for the other, and exit alike.
        let of_success = closing_line(simplest).filter(|closing| !prints(invalid, closing));
        if self.accepts(invalid) && of_success.is_some() {
            self.closing_line_of_rejection =
                closing_line(invalid).filter(|closing| !prints(simplest, closing));
            self.closing_line_of_success = of_success;
        }
    }

    pub fn accepts(&self, invalid: &Response) -> bool {
        matches!(self.read_for_invalid(invalid), Decision::Accepted(..))
    }

    /// The decision in the response to a valid program.
    pub fn read(&self, response: &Response) -> Decision {
        if response.ending.is_hang() {
            return Decision::Hung(response.ending);
        }
        let streams = self.streams(response);
        let said = self.baseline.error_in(&streams);
        let code = self.whole_code(response);
        let has_delivered = if self.code_location == CodeLocation::Nowhere {
            let closes_as_rejection = self.closing_line_of_rejection.is_some()
                && self.closing_line_of_rejection == closing_line(response);
            !said.is_explicit && !closes_as_rejection
        } else {
            code.is_some()
        };
        if has_delivered && response.ending == self.success {
            return Decision::Accepted(code, said);
        }
        match output_parser::crash_in(&streams) {
            Some(how) => Decision::Crashed(how, said),
            None if response.ending.is_crash() => Decision::Crashed(response.ending.describe(), said),
            None => Decision::Rejected(said),
        }
    }

    /// The decision in the response to an invalid program. Any sign of an objection counts as a rejection.
    pub fn read_for_invalid(&self, response: &Response) -> Decision {
        let lacks_success =
            self.closing_line_of_success.as_ref().is_some_and(|closing| !prints(response, closing));
        match self.read(response) {
            Decision::Accepted(_, said)
                if said.is_explicit || lacks_success || self.baseline.is_objection(&said) =>
            {
                Decision::Rejected(said)
            }
            // Throwing the message with its line, and not catching it, is a way to reject.
            Decision::Crashed(_, said) if self.baseline.is_objection(&said) => Decision::Rejected(said),
            other => other,
        }
    }

    fn whole_code(&self, response: &Response) -> Option<String> {
        self.code_location
            .code_in(self.language, response)
            .filter(|code| !self.writes_halt || holds_halt(code))
    }

    /// All that `response` says, without the code, whose labels would read as line numbers.
    fn streams(&self, response: &Response) -> Vec<String> {
        let prints_code =
            matches!(self.code_location, CodeLocation::StandardOutput | CodeLocation::AmongMessages);
        let messages: Vec<_> =
            response.output.lines().filter(|line| !(prints_code && is_code(self.language, line))).collect();
        let mut streams = vec![messages.join("\n"), response.errors.clone()];
        for (path, text) in &response.files {
            let is_code_file = self.code_location == CodeLocation::File(path.clone());
            let is_log = self.logs.contains(path) || has_name_of_log(path);
            if is_log && !is_code_file && !text.contains('\0') && !is_code(self.language, text) {
                streams.push(text.clone());
            }
        }
        streams
    }

    pub fn describe_success(&self) -> Message {
        let code_location = match &self.code_location {
            CodeLocation::File(path) => message!("learnt-file", path = files::shown(path)),
            CodeLocation::FileWithExtension(extension) => {
                message!("learnt-file", path = format!("*.{extension}"))
            }
            CodeLocation::StandardOutput | CodeLocation::AmongMessages => message!("learnt-output"),
            CodeLocation::Nowhere => return message!("learnt-acceptance", ending = self.success.describe()),
        };
        message!("learnt-success", code_location = code_location, ending = self.success.describe())
    }

    pub fn describe_rejection(&self, invalid: &Response) -> Message {
        let Decision::Rejected(said) = self.read_for_invalid(invalid) else {
            return message!("learnt-no-rejection");
        };
        let code = match self.whole_code(invalid) {
            Some(_) => "whole",
            None if self.code_location == CodeLocation::Nowhere => "unasked",
            None => "none",
        };
        let said =
            said.text.lines().next().map_or(message!("said-nothing"), |line| message!("said", text = line));
        message!("learnt-rejection", ending = invalid.ending.describe(), code = code, said = said)
    }
}

pub fn has_name_of_log(path: &Path) -> bool {
    let name = files::name(path).to_lowercase();
    name.starts_with('{') || name.starts_with("log.") || name.ends_with(".log") || name.ends_with(".err")
}

fn printed_lines(response: &Response) -> impl DoubleEndedIterator<Item = &str> {
    output_parser::lines(&response.output).into_iter().chain(output_parser::lines(&response.errors))
}

fn closing_line(response: &Response) -> Option<Vec<String>> {
    printed_lines(response).rev().map(output_parser::gist).find(|gist| !gist.is_empty())
}

fn prints(response: &Response, gist: &[String]) -> bool {
    printed_lines(response).any(|line| output_parser::gist(line) == gist)
}
