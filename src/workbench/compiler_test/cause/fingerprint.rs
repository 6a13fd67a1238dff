//! Decides whether two failures come from one bug.
//!
//! Failures of different kinds, or with different error messages, never do. Beyond that, wrong code is
//! told apart by the instructions that differ from ours, and anything else by the topics that it needs.

use std::collections::BTreeSet;

use crate::workbench::compare::{self, Pair};
use crate::workbench::compiler_test::failure::{Failure, FailureKind};
use crate::workbench::compiler_test::judge::code_sources;
use crate::workbench::compiler_test::suite::{CaseProgram, kind_of};
use crate::workbench::program::{Options, Program, Sources, build};
use crate::workbench::testgen::{TestLanguage, TestProgram, Topic, Topics};

/// The student's mnemonic and ours in a row that differs. A side with no instruction there has `None`.
type DifferingRow = [Option<&'static str>; 2];

#[derive(Clone, Debug)]
pub struct Fingerprint {
    kind: FailureKind,
    gist: String,
    /// The topic of the case that failed.
    topic: Topic,
    source: String,
    subject: Subject,
    differing_rows: BTreeSet<DifferingRow>,
    /// Those in which one instruction stands alone in the place of another, such as SUB for ADD.
    substitutions: BTreeSet<DifferingRow>,
}

#[derive(Clone, Debug)]
enum Subject {
    /// With the topics that the program uses.
    Valid(Topics),
    Invalid,
    Tokens,
}

/// The student's code beside ours for the same source.
pub struct Listings {
    pub programs: [Program; 2],
    pub pairs: Vec<Pair>,
}

pub fn source_of(program: &TestProgram) -> Sources {
    let kind = kind_of(program.language);
    Sources::of_text(format!("{}.{}", program.language.stem(), kind.extensions[0]), &program.source, kind)
}

impl Listings {
    pub fn of(program: &TestProgram, code: &str) -> Option<Self> {
        let options = Options::default();
        let mine = build(&code_sources(program.language, code), &options).program?;
        let (ours, pairs) = compare::build_reference(&mine, &source_of(program), &options);
        Some(Self { programs: [mine, ours.program?], pairs })
    }

    /// Right code for the Tiny Machine may have nothing in common with ours.
    pub fn are_comparable(&self, language: TestLanguage) -> bool {
        language == TestLanguage::Lpd || compare::count_differences(&self.pairs) * 3 < self.pairs.len()
    }
}

impl Fingerprint {
    pub fn of(topic: Topic, program: &CaseProgram, failure: &Failure) -> Self {
        let mut fingerprint = Self {
            kind: failure.kind,
            gist: failure.gist.clone(),
            topic,
            source: program.source().to_owned(),
            subject: match program {
                CaseProgram::Valid(program) => Subject::Valid(program.topics.clone()),
                CaseProgram::Invalid(_) => Subject::Invalid,
                CaseProgram::Tokens(_) => Subject::Tokens,
            },
            differing_rows: BTreeSet::new(),
            substitutions: BTreeSet::new(),
        };
        // Only on the MVD do all compilers follow one scheme, so that a row that differs is likely a mistake.
        if let (CaseProgram::Valid(program), Some(code), FailureKind::WrongRun | FailureKind::Addresses) =
            (program, &failure.code, failure.kind)
            && program.language == TestLanguage::Lpd
            && let Some(listings) = Listings::of(program, code)
        {
            fingerprint.add_rows(&listings);
        }
        fingerprint
    }

    fn add_rows(&mut self, listings: &Listings) {
        let mnemonics = |pair: &Pair| -> DifferingRow {
            [0, 1].map(|side| {
                Some(listings.programs[side].machine.disassemble(pair.addresses[side]?)?.info.mnemonic)
            })
        };
        let stretches = listings.pairs.chunk_by(|a, b| a.likeness.matters() == b.likeness.matters());
        for stretch in stretches.filter(|stretch| stretch[0].likeness.matters()) {
            self.differing_rows.extend(stretch.iter().map(mnemonics));
            let row = mnemonics(&stretch[0]);
            let is_uniform = stretch.iter().all(|pair| mnemonics(pair) == row);
            if is_uniform && matches!(row, [Some(mine), Some(ours)] if mine != ours) {
                self.substitutions.insert(row);
            }
        }
    }

    /// Whether this, the smallest failure of a known bug, accounts for `other` without reducing that.
    pub fn explains(&self, other: &Self) -> bool {
        if self.kind != other.kind || self.gist != other.gist {
            return false;
        }
        if matches!(
            self.kind,
            FailureKind::Addresses | FailureKind::WrongLine | FailureKind::Unstable | FailureKind::BadCode
        ) {
            return true;
        }
        match (&self.subject, &other.subject) {
            _ if !self.substitutions.is_empty() => !self.substitutions.is_disjoint(&other.substitutions),
            (Subject::Valid(needed), Subject::Valid(used)) => {
                // A program that fails for its names or its layout has no topic that says so.
                let topics_explain_it =
                    needed.contains(&self.topic) || matches!(self.topic, Topic::Io | Topic::Random);
                topics_explain_it && needed.is_subset(used)
            }
            (Subject::Invalid, Subject::Invalid) => self.topic == other.topic || !self.gist.is_empty(),
            (Subject::Tokens, Subject::Tokens) => {
                let smallest = self.source.trim_end_matches('\n');
                smallest.len() > 1 && self.source.ends_with('\n') && other.source.contains(smallest)
            }
            _ => false,
        }
    }

    /// Whether two failures that have both been reduced as far as they can be come from one bug.
    pub fn is_like(&self, other: &Self) -> bool {
        // One wrong DALLOC may look like wrong addresses in one program and not in another.
        if !self.differing_rows.is_empty() && self.differing_rows == other.differing_rows {
            return true;
        }
        if self.kind != other.kind || self.gist != other.gist {
            return false;
        }
        if self.source == other.source || self.explains(other) {
            return true;
        }
        match (&self.subject, &other.subject) {
            _ if !self.substitutions.is_empty() && !other.substitutions.is_empty() => false,
            (Subject::Valid(mine), Subject::Valid(theirs)) => {
                let is_of_layout = self.topic == Topic::Layout || other.topic == Topic::Layout;
                let share_hardest_topic =
                    !is_of_layout && mine.last().is_some() && mine.last() == theirs.last();
                share_hardest_topic || self.topic == other.topic && self.topic != Topic::Random
            }
            (Subject::Tokens, Subject::Tokens) => shape_of_text(&self.source) == shape_of_text(&other.source),
            _ => false,
        }
    }
}

/// What a lexer's smallest text is an instance of: `x1` is like `a0`, and `<=` is like `:=`.
fn shape_of_text(text: &str) -> String {
    // With no line end after it, the last token may be lost whatever it is.
    let Some(body) = text.strip_suffix('\n') else { return String::new() };
    if body.len() == 2 && body.ends_with('=') {
        return "operator".to_owned();
    }
    // Only a keyword at its start keeps a name from being reduced to two characters.
    if body.len() > 2 && body.chars().all(char::is_alphanumeric) {
        return "keyword".to_owned();
    }
    let class = |character: char| match character {
        _ if character.is_alphabetic() => 'a',
        _ if character.is_ascii_digit() => '0',
        _ => character,
    };
    let mut classes: Vec<_> = body.chars().map(class).collect();
    classes.dedup();
    String::from_iter(classes)
}
