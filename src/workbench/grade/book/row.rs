//! Works out a student's row from their hand-in, the runs so far and the teacher's decisions.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message, shorten};

use super::decisions::StudentDecisions;
use super::student::{Exercise, Flag, Student};
use crate::workbench::grade::class::{HandIn, MAX_CANDIDATES, Match};
use crate::workbench::grade::verdict::{CaseResult, Verdict};

/// How many programs a message names.
const MAX_NAMED: usize = 10;

pub struct RowRules<'a> {
    pub student: &'a Student,
    pub hand_in: &'a HandIn,
    pub decisions: &'a StudentDecisions,
    pub exercises: &'a [Exercise],
    pub accepts_sources: bool,
}

/// What a student has for one exercise.
pub enum Answer {
    /// The teacher chose this program, which counts for every case.
    Chosen(usize),
    /// The teacher said that no program counts.
    Rejected,
    /// The candidates count for their columns, and where several do, all must pass.
    ByName,
    /// Only a source could count, and it does not until the teacher accepts it.
    OnlySource,
    /// There are more candidates than are run unasked.
    TooMany,
    Missing,
}

impl RowRules<'_> {
    pub fn answer(&self, exercise: usize) -> Answer {
        match self.decisions.programs.get(&self.exercises[exercise].name) {
            Some(None) => return Answer::Rejected,
            // If the chosen file is gone, the row is flagged as changed, and names decide meanwhile.
            Some(Some(name)) if let Some(program) = self.hand_in.program_named(name) => {
                return Answer::Chosen(program);
            }
            _ => {}
        }
        let counted = self.counted_by_name(exercise);
        let needs_code =
            self.exercises[exercise].expects_code && !self.accepts_sources && !self.decisions.accepts_sources;
        if counted.is_empty() {
            Answer::Missing
        } else if needs_code && counted.iter().any(|&program| self.hand_in.programs[program].is_source) {
            Answer::OnlySource
        } else if counted.len() > MAX_CANDIDATES {
            Answer::TooMany
        } else {
            Answer::ByName
        }
    }

    fn counted_by_name(&self, exercise: usize) -> Vec<usize> {
        let candidates = self.hand_in.candidates[exercise].iter();
        candidates
            .filter(|candidate| !candidate.columns.is_empty())
            .map(|candidate| candidate.program)
            .collect()
    }

    /// The programs that count for `exercise`.
    pub fn counted(&self, exercise: usize) -> Vec<usize> {
        match self.answer(exercise) {
            Answer::Chosen(program) => vec![program],
            Answer::ByName => self.counted_by_name(exercise),
            _ => Vec::new(),
        }
    }

    /// The programs to run on `exercise`: those that count, and those that the teacher may choose instead.
    pub fn programs_to_run(&self, exercise: usize) -> BTreeSet<usize> {
        let mut programs = BTreeSet::from_iter(self.counted(exercise));
        if !programs.is_empty() {
            programs.extend(self.options(exercise).into_iter().take(MAX_CANDIDATES));
        }
        programs
    }

    /// The candidates among which the teacher would choose.
    pub fn options(&self, exercise: usize) -> Vec<usize> {
        let candidates = self.hand_in.candidates[exercise].iter();
        candidates.filter(|it| it.matched != Match::Byproduct).map(|it| it.program).collect()
    }

    /// The programs whose names point to no exercise, and that nothing else accounts for.
    pub fn unmatched(&self) -> Vec<usize> {
        let mut matched: HashSet<usize> =
            self.hand_in.candidates.iter().flatten().map(|it| it.program).collect();
        let mut is_any_missing = false;
        for exercise in 0..self.exercises.len() {
            match self.answer(exercise) {
                Answer::Chosen(program) => _ = matched.insert(program),
                Answer::Missing => is_any_missing = true,
                _ => {}
            }
        }
        let modules: HashSet<&PathBuf> =
            self.student.runs.values().flat_map(|run| run.files_read.iter()).collect();
        let class_hands_in_code = self.exercises.iter().any(|exercise| exercise.expects_code);
        let is_unmatched = |&index: &usize| {
            let program = &self.hand_in.programs[index];
            // A program that has run for an exercise is not thereby a module.
            let is_module = modules.contains(&program.path) && !self.has_run(&program.path);
            let is_spare_source = program.is_source && class_hands_in_code && !is_any_missing;
            !matched.contains(&index) && !is_module && !is_spare_source
        };
        (0..self.hand_in.programs.len()).filter(is_unmatched).collect()
    }

    fn has_run(&self, program: &Path) -> bool {
        self.exercises.iter().any(|it| self.student.runs.contains_key(&(program.to_owned(), it.columns[0])))
    }

    pub fn flags(&self, unmatched: &[usize]) -> Vec<Flag> {
        let mut flags = Vec::new();
        let is_reviewed = self.decisions.ignores_other_files;
        if !self.hand_in.problems.is_empty() && !is_reviewed && self.decisions.mark.is_none() {
            flags.push(Flag::Unreadable);
        }
        for exercise in 0..self.exercises.len() {
            match self.answer(exercise) {
                Answer::OnlySource => flags.push(Flag::OnlySource(exercise)),
                Answer::TooMany => flags.push(Flag::SeveralPrograms(exercise)),
                Answer::ByName if self.has_rivals(exercise) => flags.push(Flag::SeveralPrograms(exercise)),
                _ => {}
            }
        }
        if !unmatched.is_empty() && !is_reviewed {
            flags.push(Flag::UnmatchedProgram);
        }
        flags
    }

    /// Two programs that each answer the cases of their own folder are no rivals.
    fn has_rivals(&self, exercise: usize) -> bool {
        let candidates = &self.hand_in.candidates[exercise];
        let mut answered = HashSet::new();
        candidates.iter().any(|candidate| candidate.matched == Match::Alternative)
            || !candidates
                .iter()
                .flat_map(|candidate| &candidate.columns)
                .all(|column| answered.insert(column))
    }

    /// Whether a file that the teacher chose is not in the hand-in.
    pub fn has_lost_a_choice(&self) -> bool {
        self.decisions.programs.values().flatten().any(|name| self.hand_in.program_named(name).is_none())
    }

    /// The result for one case of `exercise`, or the verdict where nothing was run.
    pub fn result(
        &self,
        exercise: usize,
        column: usize,
        unmatched: &[usize],
    ) -> Result<&CaseResult, Verdict> {
        let name = self.exercises[exercise].name.as_str();
        let programs = match self.answer(exercise) {
            Answer::Chosen(program) => vec![program],
            Answer::Rejected => {
                return Err(Verdict::NotHandedIn(message!("no-program-accepted", exercise = name)));
            }
            Answer::OnlySource => {
                let names = self.names(&self.counted_by_name(exercise));
                return Err(Verdict::Undecided(message!("source-instead-of-code", names = names)));
            }
            Answer::TooMany => {
                let count = self.counted_by_name(exercise).len();
                return Err(Verdict::Undecided(message!(
                    "too-many-candidates",
                    count = count,
                    exercise = name
                )));
            }
            Answer::ByName | Answer::Missing => {
                let candidates = self.hand_in.candidates[exercise].iter();
                candidates.filter(|it| it.columns.contains(&column)).map(|it| it.program).collect()
            }
        };
        let mut results = Vec::new();
        for program in programs {
            let run = self.student.runs.get(&(self.hand_in.programs[program].path.clone(), column));
            results.push(run.ok_or(Verdict::Undecided(message!("not-run-yet")))?);
        }
        let worst = results.iter().find(|result| result.verdict.is_failure()).or(results.first());
        worst.copied().ok_or_else(|| self.why_missing(name, unmatched))
    }

    fn why_missing(&self, exercise: &str, unmatched: &[usize]) -> Verdict {
        if let Some(problem) = self.hand_in.problems.first() {
            Verdict::Unreadable(problem.clone())
        } else if !unmatched.is_empty() && !self.decisions.ignores_other_files {
            Verdict::Undecided(message!(
                "program-is-misnamed",
                exercise = exercise,
                names = self.names(unmatched)
            ))
        } else if self.hand_in.programs.is_empty() && self.hand_in.other_files.is_empty() {
            Verdict::NotHandedIn(message!("hand-in-is-empty"))
        } else {
            Verdict::NotHandedIn(message!("program-is-missing", exercise = exercise))
        }
    }

    /// What the teacher has to know to settle `flag`.
    pub fn explain(&self, flag: Flag) -> Vec<Message> {
        match flag {
            Flag::Changed => vec![message!("hand-in-has-changed")],
            Flag::Unreadable => self.hand_in.problems.iter().take(MAX_NAMED).cloned().collect(),
            Flag::OnlySource(exercise) => {
                vec![message!("source-instead-of-code", names = self.names(&self.counted_by_name(exercise)))]
            }
            Flag::SeveralPrograms(exercise) => {
                let name = self.exercises[exercise].name.as_str();
                let options = self.names(&self.options(exercise));
                vec![match self.counted_by_name(exercise)[..] {
                    [only] => message!(
                        "several-candidates",
                        exercise = name,
                        names = options,
                        graded = self.names(&[only])
                    ),
                    ref all if all.len() > MAX_CANDIDATES => {
                        message!("too-many-candidates", count = all.len(), exercise = name)
                    }
                    _ => message!("several-answers", exercise = name, names = options),
                }]
            }
            Flag::UnmatchedProgram => {
                vec![message!("programs-unmatched", names = self.names(&self.student.unmatched))]
            }
        }
    }

    /// Says which programs count only because their names resemble an exercise's.
    pub fn guesses(&self) -> Vec<Message> {
        let mut guesses = Vec::new();
        for (index, exercise) in self.exercises.iter().enumerate() {
            if matches!(self.answer(index), Answer::ByName) {
                for candidate in
                    self.hand_in.candidates[index].iter().filter(|it| it.matched == Match::SimilarName)
                {
                    let name = self.names(&[candidate.program]);
                    guesses.push(message!("graded-as", name = name, exercise = exercise.name.as_str()));
                }
            }
        }
        guesses
    }

    fn names(&self, programs: &[usize]) -> String {
        let name = |&program: &usize| format!("`{}`", shorten(&self.hand_in.programs[program].name, 200));
        let mut names: Vec<_> = programs.iter().take(MAX_NAMED).map(name).collect();
        if programs.len() > MAX_NAMED {
            names.push("…".to_owned());
        }
        names.join(", ")
    }
}
