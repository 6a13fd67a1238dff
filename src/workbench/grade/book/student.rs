//! A row of the grade book, and the columns that it has.

use std::collections::HashMap;
use std::path::PathBuf;

use mvd_source::Message;

use crate::workbench::files;
use crate::workbench::grade::class::HandIn;
use crate::workbench::grade::verdict::CaseResult;
use crate::workbench::locale::Locale;

/// Some cases that share a weight in the mark.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub name: String,
    /// Indexes into the columns of the book.
    pub columns: Vec<usize>,
    /// Whether some student handed in machine code for it, so that a source is not a solution.
    pub expects_code: bool,
}

#[derive(Clone, Debug)]
pub struct Student {
    pub name: String,
    /// The platform's id for them.
    pub id: Option<String>,
    pub is_late: bool,
    /// How the name of their page of feedback has to start, if a platform is to take it back.
    pub feedback_prefix: Option<String>,
    /// Changes when their work does, so that a decision about an earlier version can be told.
    pub fingerprint: String,
    /// Their files, if their results come from running those.
    pub hand_in: Option<HandIn>,
    /// What waits for the teacher.
    pub flags: Vec<Flag>,
    /// For each exercise, the programs of the hand-in that count.
    pub counted: Vec<Vec<usize>>,
    /// The programs that count for no exercise, and might.
    pub unmatched: Vec<usize>,
    /// The result of each program on each column that it has been run on.
    pub(super) runs: HashMap<(PathBuf, usize), CaseResult>,
}

/// Something that needs the teacher's decision. A number is the index of an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// The hand-in has changed since the teacher decided something about it.
    Changed,
    /// Part of the hand-in could not be read.
    Unreadable,
    /// Several programs could be the one for the exercise.
    SeveralPrograms(usize),
    /// There is only a source, where the class hands in code.
    OnlySource(usize),
    /// A program's name points to no exercise.
    UnmatchedProgram,
}

impl Flag {
    /// The code of the message that names it in a few words.
    pub fn label(self) -> &'static str {
        match self {
            Self::Changed => "flag-changed",
            Self::Unreadable => "flag-unreadable",
            Self::SeveralPrograms(_) => "flag-several-programs",
            Self::OnlySource(_) => "flag-only-source",
            Self::UnmatchedProgram => "flag-unmatched-program",
        }
    }
}

impl Student {
    pub fn new(name: String, fingerprint: String) -> Self {
        Self {
            name,
            id: None,
            is_late: false,
            feedback_prefix: None,
            fingerprint,
            hand_in: None,
            flags: Vec::new(),
            counted: Vec::new(),
            unmatched: Vec::new(),
            runs: HashMap::new(),
        }
    }

    /// What the book file calls them.
    pub(super) fn key(&self) -> &str {
        self.id.as_ref().unwrap_or(&self.name)
    }

    /// How many cases of `exercise` the hand-in's `program` passes, if it has been run on them all.
    pub fn cases_passed_by(&self, program: usize, exercise: &Exercise) -> Option<usize> {
        let path = &self.hand_in.as_ref()?.programs[program].path;
        let mut passed = 0;
        for &column in &exercise.columns {
            passed += usize::from(!self.runs.get(&(path.clone(), column))?.verdict.is_failure());
        }
        Some(passed)
    }

    /// Words `message` without the folders that lead to the hand-in on the teacher's computer.
    pub fn say(&self, message: &Message, locale: Locale) -> String {
        self.without_folders(locale.say(message))
    }

    pub fn without_folders(&self, mut text: String) -> String {
        if let Some(hand_in) = &self.hand_in {
            for folder in hand_in.path.ancestors().take(2).filter(|folder| folder.file_name().is_some()) {
                text = text.replace(&files::shown(&folder.join("")), "");
            }
        }
        text
    }
}
