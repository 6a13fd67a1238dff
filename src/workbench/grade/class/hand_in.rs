//! All that one student sent, and which of it could answer each exercise.

use std::path::PathBuf;

use mvd_source::Message;

/// The most programs that are run for one exercise of one student. With more, the teacher chooses first.
pub const MAX_CANDIDATES: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct HandIn {
    /// The folder, archive or file that the reports name where a program is missing.
    pub path: PathBuf,
    pub programs: Vec<SentProgram>,
    /// Every file that is not itself one of `programs`, by its name inside the hand-in.
    pub other_files: Vec<(String, FileRole)>,
    /// Why some of it could not be read.
    pub problems: Vec<Message>,
    /// For each exercise, the programs whose names point to it.
    pub candidates: Vec<Vec<Candidate>>,
}

/// A file, or a folder of `.vm` or `.jack` files.
#[derive(Clone, Debug)]
pub struct SentProgram {
    pub path: PathBuf,
    /// Its path inside the hand-in, by which the teacher's decisions name it.
    pub name: String,
    /// Whether our compiler would have to compile it. This goes by what it holds.
    pub is_source: bool,
    /// Whether its extension is one of machine code, whatever it holds.
    pub is_named_as_code: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileRole {
    NotAProgram,
    /// A class of a program that is a folder.
    PartOfFolder,
    /// Teams has a later version of the hand-in.
    OlderVersion,
    Unreadable,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    /// An index into [`HandIn::programs`].
    pub program: usize,
    pub matched: Match,
    /// The columns of the exercise for which it counts, until the teacher chooses.
    pub columns: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Match {
    /// It has the exercise's name.
    SameName,
    /// Its name resembles this exercise's and no other's.
    SimilarName,
    /// Its name resembles the exercise's, which another program has exactly. It counts only if it is chosen.
    Alternative,
    /// It is the source, a log or one class of another candidate. It counts only if it is chosen.
    Byproduct,
}

impl HandIn {
    pub fn program_named(&self, name: &str) -> Option<usize> {
        self.programs.iter().position(|program| program.name == name)
    }
}
