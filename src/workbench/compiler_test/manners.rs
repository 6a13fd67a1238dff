//! Where a compiler puts its code, and how it says no. Both are learnt from two small programs.

use std::path::PathBuf;

use mvd_source::{Message, message};

use super::hearing::{self, Chatter, Complaint};
use super::response::{Ending, Response, is_code};
use crate::workbench::files;
use crate::workbench::testgen::TestLanguage;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outlet {
    File(PathBuf),
    StandardOutput,
    /// Standard output, with messages between the instructions.
    AmongMessages,
    /// The compiler has no code generator yet.
    Nowhere,
}

/// What a compiler made of a program.
#[derive(Clone, Debug, PartialEq)]
pub enum Reply {
    /// The code, if any is wanted, and what was said beside it.
    Accepted(Option<String>, Complaint),
    Rejected(Complaint),
    Crashed(Message, Complaint),
    Hung(Ending),
}

#[derive(Clone, Debug)]
pub struct Manners {
    language: TestLanguage,
    pub outlet: Outlet,
    success: Ending,
    /// Code for the Tiny Machine may end by running into empty memory.
    writes_halt: bool,
    chatter: Chatter,
}

pub fn holds_halt(code: &str) -> bool {
    let is_halt = |word: &str| word.eq_ignore_ascii_case("HLT") || word.eq_ignore_ascii_case("HALT");
    code.split(|character: char| !character.is_alphabetic()).any(is_halt)
}

impl Outlet {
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

impl Manners {
    /// `simplest` is the response to a program that the compiler got right.
    pub fn learn(language: TestLanguage, outlet: Outlet, simplest: &Response) -> Self {
        let writes_halt = outlet.code_in(language, simplest).is_some_and(|code| holds_halt(&code));
        let chatter = Chatter::of(&outlet.streams(language, simplest));
        Self { language, outlet, success: simplest.ending, writes_halt, chatter }
    }

    pub fn read(&self, response: &Response) -> Reply {
        if response.ending.is_hang() {
            return Reply::Hung(response.ending);
        }
        let streams = self.outlet.streams(self.language, response);
        let complaint = self.chatter.complaint_in(&streams);
        let code = self.whole_code(response);
        let has_delivered =
            if self.outlet == Outlet::Nowhere { !complaint.is_explicit } else { code.is_some() };
        match streams.iter().find_map(|text| hearing::runtime_fault(text)) {
            _ if has_delivered && response.ending == self.success => Reply::Accepted(code, complaint),
            Some(fault) => Reply::Crashed(message!("ended-by-exception", name = fault), complaint),
            None if response.ending.is_crash() => Reply::Crashed(response.ending.describe(), complaint),
            None => Reply::Rejected(complaint),
        }
    }

    /// Any doubt goes to the compiler: for an invalid program, a complaint is enough.
    pub fn read_for_invalid(&self, response: &Response) -> Reply {
        let objects =
            |said: &Complaint| !said.lines.is_empty() && (said.is_explicit || !self.chatter.names_lines());
        match self.read(response) {
            Reply::Accepted(_, said) if said.is_explicit || objects(&said) => Reply::Rejected(said),
            // Throwing the message with its line, and not catching it, is a way to reject.
            Reply::Crashed(_, said) if objects(&said) => Reply::Rejected(said),
            other => other,
        }
    }

    fn whole_code(&self, response: &Response) -> Option<String> {
        self.outlet.code_in(self.language, response).filter(|code| !self.writes_halt || holds_halt(code))
    }

    /// What has been learnt, given also the response to an invalid program.
    pub fn describe(&self, invalid: &Response) -> Vec<Message> {
        let outlet = match &self.outlet {
            Outlet::File(path) => message!("learnt-file", path = files::shown(path)),
            Outlet::StandardOutput | Outlet::AmongMessages => message!("learnt-output"),
            Outlet::Nowhere => message!("learnt-nowhere"),
        };
        let rejection = match self.read_for_invalid(invalid) {
            Reply::Rejected(said) => message!(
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
        vec![message!("learnt-success", outlet = outlet, ending = self.success.describe()), rejection]
    }
}
