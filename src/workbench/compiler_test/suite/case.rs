//! One test program, and what a right compiler does with it.

use std::ops::RangeInclusive;

use mvd_source::{Diagnostics, Message, Severity};

use crate::workbench::kind::Kind;
use crate::workbench::testgen::{TestLanguage, TestProgram, Topic};

#[derive(Clone, Debug)]
pub struct Case {
    pub topic: Topic,
    pub name: String,
    pub program: CaseProgram,
    pub leniency: Leniency,
    /// Whether it is in the short set, which is for compilers that are run by hand.
    pub is_short: bool,
}

#[derive(Clone, Debug)]
pub enum CaseProgram {
    /// It must be accepted, and its code must print what the oracle expects.
    Valid(TestProgram),
    /// It must be rejected.
    Invalid(InvalidProgram),
    /// A text whose tokens a lexer must list. It need not be a program.
    Tokens(String),
}

#[derive(Clone, Debug)]
pub struct InvalidProgram {
    pub source: String,
    /// The lines that an error message may name. The mistake is on the first.
    pub lines: RangeInclusive<usize>,
    /// What our own compiler says of the mistake.
    pub mistake: Message,
    /// Whether the syntax is right, so that a parser alone cannot be expected to object.
    pub is_semantic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leniency {
    Strict,
    /// Many courses forbid the program, so a rejection is only a note. Wrong code still fails.
    Refusable,
    /// Right compilers differ on the program, so any outcome is at most a note.
    Note,
}

impl Case {
    pub fn strict(topic: Topic, name: String, program: CaseProgram) -> Self {
        Self { topic, name, program, leniency: Leniency::Strict, is_short: false }
    }
}

impl CaseProgram {
    pub fn source(&self) -> &str {
        match self {
            Self::Valid(program) => &program.source,
            Self::Invalid(program) => &program.source,
            Self::Tokens(text) => text,
        }
    }

    pub fn valid(&self) -> Option<&TestProgram> {
        if let Self::Valid(program) = self { Some(program) } else { None }
    }

    pub fn invalid(&self) -> Option<&InvalidProgram> {
        if let Self::Invalid(program) = self { Some(program) } else { None }
    }

    pub fn has_semantic_mistake(&self) -> bool {
        self.invalid().is_some_and(|program| program.is_semantic)
    }
}

pub(super) fn first_error(diagnostics: Diagnostics) -> Option<Message> {
    let error = diagnostics.into_sorted().into_iter().find(|it| it.severity == Severity::Error)?;
    Some(error.message)
}

pub fn kind_of(language: TestLanguage) -> Kind {
    Kind::named(language.id()).unwrap_or(Kind::LPD)
}
