//! What the teacher has decided, as the book file keeps it.
//!
//! This is a stored format. `fixtures/book-1.json` has to open whole in every later version.

use std::collections::BTreeMap;
use std::path::Path;

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use crate::workbench::files::{self, Files};

const VERSION: u32 = 1;
/// The largest scale, weight or mark.
pub const MAX_NUMBER: f64 = 10_000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Decisions {
    version: u32,
    /// The mark of a student who passes every case.
    pub scale: f64,
    /// By the name of the exercise. One that is not here weighs 1.
    pub weights: BTreeMap<String, f64>,
    /// Whether a source counts, even for an exercise for which others handed in code.
    pub accepts_sources: bool,
    /// Whether the feedback leaves out the inputs and the outputs.
    pub withholds_cases: bool,
    /// By the student's id or, where the platform gives none, by their name.
    pub students: BTreeMap<String, StudentDecisions>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StudentDecisions {
    /// That of the hand-in when these were decided. A book that was written by hand may have none.
    pub fingerprint: Option<String>,
    /// By the name of the exercise, the program that counts for it, or `None` if none does.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub programs: BTreeMap<String, Option<String>>,
    /// In place of the computed mark, on the book's scale.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<f64>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub comment: String,
    /// As [`Decisions::accepts_sources`], for this student alone.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub accepts_sources: bool,
    /// Whether the teacher has seen the files that are unmatched or unreadable, and leaves them out.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub ignores_other_files: bool,
}

impl Default for Decisions {
    fn default() -> Self {
        Self {
            version: VERSION,
            scale: 10.0,
            weights: BTreeMap::new(),
            accepts_sources: false,
            withholds_cases: false,
            students: BTreeMap::new(),
        }
    }
}

impl Decisions {
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Message> {
        let text = files::decode_leniently(&files::read_bytes(files, path)?);
        Self::parse(&text).map_err(|why| files::cannot_read(path, why))
    }

    fn parse(json: &str) -> Result<Self, Message> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }

        let damaged = |error: serde_json::Error| message!("book-is-damaged", line = error.line());
        // A later version may have fields that this one would refuse, so the version is read alone first.
        if serde_json::from_str::<Versioned>(json).map_err(damaged)?.version > VERSION {
            return Err(message!("book-is-newer"));
        }
        let decisions: Self = serde_json::from_str(json).map_err(damaged)?;
        let marks = decisions.students.values().filter_map(|student| student.mark);
        let mut numbers = decisions.weights.values().copied().chain(marks).chain([decisions.scale]);
        if decisions.scale > 0.0 && numbers.all(|number| (0.0..=MAX_NUMBER).contains(&number)) {
            Ok(decisions)
        } else {
            Err(message!("book-has-bad-number", limit = MAX_NUMBER as u64))
        }
    }

    pub fn to_json(&self) -> Vec<u8> {
        (serde_json::to_string_pretty(self).unwrap_or_default() + "\n").into_bytes()
    }

    pub fn weight(&self, exercise: &str) -> f64 {
        self.weights.get(exercise).copied().unwrap_or(1.0)
    }

    /// Typed marks keep their share of the scale.
    pub(super) fn set_scale(&mut self, scale: f64) {
        for mark in self.students.values_mut().filter_map(|student| student.mark.as_mut()) {
            *mark = (*mark * scale / self.scale).min(MAX_NUMBER);
        }
        self.scale = scale;
    }
}

impl StudentDecisions {
    pub(super) fn is_empty(&self) -> bool {
        *self == Self { fingerprint: self.fingerprint.clone(), ..Self::default() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &str = include_str!("fixtures/book-1.json");

    #[test]
    fn a_book_of_version_1_opens_whole_and_is_written_back_the_same() {
        let decisions = Decisions::parse(VERSION_1).unwrap();
        assert_eq!(
            (decisions.scale, decisions.weight("fatorial"), decisions.weight("mdc")),
            (100.0, 4.0, 1.0)
        );
        let student = &decisions.students["11"];
        assert_eq!(student.programs["fatorial"].as_deref(), Some("final/fatorial.obj"));
        assert_eq!((student.mark, student.comment.as_str()), (Some(92.5), "Faltou o DALLOC."));
        assert_eq!(String::from_utf8(decisions.to_json()).unwrap(), VERSION_1);
    }

    #[test]
    fn a_book_that_cannot_be_trusted_is_refused() {
        for (json, code) in [
            (r#"{"version": 2, "more": 1}"#, "book-is-newer"),
            (r#"{"version": 1, "wieghts": {}}"#, "book-is-damaged"),
            (r#"{"scale": 10}"#, "book-is-damaged"),
            (r#"{"version": 1, "scale": 0}"#, "book-has-bad-number"),
            (r#"{"version": 1, "weights": {"a": -1}}"#, "book-has-bad-number"),
        ] {
            assert_eq!(Decisions::parse(json).unwrap_err().code(), code, "{json}");
        }
    }
}
