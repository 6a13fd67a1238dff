//! How far along a student's compiler is.

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use crate::workbench::testgen::TestLanguage;

/// In the order in which a course builds them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    /// It lists the tokens of a text.
    Lexer,
    /// It accepts or rejects a program by its syntax.
    Parser,
    /// It also checks names and types.
    Semantic,
    /// It also writes code.
    #[default]
    Code,
}

impl Stage {
    /// Each stage, with the name that `--stage` gives it.
    pub const ALL: [(&str, Self); 4] = [
        ("lexer", Self::Lexer),
        ("parser", Self::Parser),
        ("semantic", Self::Semantic),
        ("code", Self::Code),
    ];

    pub fn id(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    pub fn name(self) -> Message {
        match self {
            Self::Lexer => message!("stage-lexer"),
            Self::Parser => message!("stage-parser"),
            Self::Semantic => message!("stage-semantic"),
            Self::Code => message!("stage-code"),
        }
    }

    pub fn exists_for(self, language: TestLanguage) -> bool {
        self != Self::Lexer || language == TestLanguage::Lpd
    }

    /// Tells the user that their compiler seems to be at this stage, and not at the one they chose.
    pub fn advice(self) -> Message {
        message!("try-use-stage", stage = self.id())
    }

    /// How many random programs are tried unless the user says otherwise.
    pub fn default_random(self) -> usize {
        if self == Self::Lexer { 20 } else { 100 }
    }
}
