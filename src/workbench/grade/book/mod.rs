//! The grade book: the results of a grading by student and case, the teacher's decisions, and the marks.

mod decisions;
mod row;
mod student;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use mvd_source::{Message, message};

use super::cases::Case;
use super::class::{Match, Platform};
use super::graded_files::HandInPaths;
use super::submission::Submission;
use super::verdict::{CaseResult, Verdict};
use crate::workbench::files;
pub use decisions::{Decisions, MAX_NUMBER, StudentDecisions};
use row::RowRules;
pub use student::{Exercise, Flag, Student};

#[derive(Clone, Default)]
pub struct GradeBook {
    /// The name of each case that every student owes. Without students there are none.
    pub columns: Vec<String>,
    /// The columns in groups, in the order in which people sort their names.
    pub exercises: Vec<Exercise>,
    pub students: Vec<Student>,
    /// In a class, one for each student and column, student by student.
    pub results: Vec<CaseResult>,
    /// What was left out or guessed, which the user has to be told.
    pub notes: Vec<Message>,
    /// The files that were read, which no report may replace.
    pub inputs: Vec<PathBuf>,
    /// The folders that were searched.
    pub folders: Vec<PathBuf>,
    pub platform: Option<Platform>,
    pub paths: Arc<HandInPaths>,
    /// The case of each column, where the results come from running programs.
    cases: Vec<Case>,
    decisions: Decisions,
}

/// A change that the teacher makes to the book. Exercises, students and programs are given by index.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    Scale(f64),
    Weight { exercise: usize, weight: f64 },
    AcceptSources(bool),
    WithholdCases(bool),
    Student(usize, StudentDecision),
}

#[derive(Clone, Debug, PartialEq)]
pub enum StudentDecision {
    /// This program counts for the exercise. With `None`, no program does.
    Program {
        exercise: usize,
        program: Option<usize>,
    },
    /// The names of the files decide again which program counts.
    ProgramByName {
        exercise: usize,
    },
    /// `None` goes back to the computed mark.
    Mark(Option<f64>),
    Comment(String),
    AcceptSources(bool),
    IgnoreOtherFiles(bool),
    /// The decisions hold for the hand-in as it is now.
    KeepAll,
    ForgetAll,
}

impl GradeBook {
    /// Makes a column of each case, and an exercise of each group of cases that are for one program.
    pub(super) fn set_cases(&mut self, cases: &[Case]) {
        self.set_columns(cases.iter().map(|case| (case.exercise.clone(), case.name.clone())));
        self.exercises.sort_by_cached_key(|exercise| files::natural_order_key(&exercise.name));
        self.cases = cases.to_vec();
    }

    /// Each column is given as the name of its exercise and its own name.
    pub fn set_columns(&mut self, columns: impl Iterator<Item = (String, String)>) {
        let mut index_of_name = BTreeMap::new();
        for (exercise, name) in columns {
            let index =
                *index_of_name.entry(files::normalize_name(&exercise)).or_insert(self.exercises.len());
            if index == self.exercises.len() {
                self.exercises.push(Exercise { name: exercise, columns: Vec::new(), expects_code: false });
            }
            self.exercises[index].columns.push(self.columns.len());
            self.columns.push(name);
        }
    }

    /// Gives each student a row. That of a student without a hand-in is filled by [`Self::record`].
    pub fn set_students(&mut self, students: Vec<Student>, decisions: Decisions) {
        for hand_in in students.iter().filter_map(|student| student.hand_in.as_ref()) {
            for (exercise, candidates) in self.exercises.iter_mut().zip(&hand_in.candidates) {
                let mut programs = candidates
                    .iter()
                    .filter(|it| it.matched != Match::Byproduct)
                    .map(|it| &hand_in.programs[it.program]);
                exercise.expects_code |=
                    programs.any(|program| program.is_named_as_code || !program.is_source);
            }
        }
        for student in 0..students.len() {
            for (column, name) in self.columns.iter().enumerate() {
                let blank = CaseResult::new(
                    PathBuf::new(),
                    name.clone(),
                    Verdict::Undecided(message!("not-run-yet")),
                );
                self.results.push(CaseResult { student: Some(student), column: Some(column), ..blank });
            }
        }
        self.students = students;
        self.set_decisions(decisions);
    }

    /// Takes the results of runs. In a class, each has to name its student and its column.
    pub fn record(&mut self, results: Vec<CaseResult>) {
        let mut known_notes: HashSet<String> = self.notes.iter().map(Message::to_string).collect();
        let mut known_files: HashSet<PathBuf> = HashSet::new();
        let mut changed = HashSet::new();
        for mut result in results {
            self.notes.extend(result.notes.drain(..).filter(|note| known_notes.insert(note.to_string())));
            for path in result.files_read.iter() {
                if !known_files.contains(path) {
                    known_files.insert(path.clone());
                    self.inputs.push(self.paths.real_path(path));
                }
            }
            let Some((student, column)) = result.student.zip(result.column) else {
                self.results.push(result);
                continue;
            };
            if self.students[student].hand_in.is_some() {
                self.students[student].runs.insert((result.program.clone(), column), result);
                changed.insert(student);
            } else {
                self.results[student * self.columns.len() + column] = result;
            }
        }
        changed.into_iter().for_each(|student| self.update_row(student));
    }

    /// The runs that the book lacks: at first all of them, and later those that a decision calls for.
    pub fn pending_runs(&self) -> Vec<Submission> {
        let mut submissions = Vec::new();
        for (index, student) in self.students.iter().enumerate() {
            let Some(rules) = self.rules(student) else { continue };
            for (exercise_index, exercise) in self.exercises.iter().enumerate() {
                for program in rules.programs_to_run(exercise_index) {
                    if student.cases_passed_by(program, exercise).is_none() {
                        let path = rules.hand_in.programs[program].path.clone();
                        let cases =
                            exercise.columns.iter().map(|&column| self.cases[column].clone()).collect();
                        submissions.push(Submission {
                            student: Some(index),
                            program: Ok(path.clone()),
                            path,
                            cases,
                        });
                    }
                }
            }
        }
        submissions
    }

    pub fn decisions(&self) -> &Decisions {
        &self.decisions
    }

    pub fn decisions_on(&self, student: &Student) -> &StudentDecisions {
        static NONE: LazyLock<StudentDecisions> = LazyLock::new(StudentDecisions::default);
        self.decisions.students.get(student.key()).unwrap_or(&NONE)
    }

    pub fn set_decisions(&mut self, decisions: Decisions) {
        self.decisions = decisions;
        (0..self.students.len()).for_each(|student| self.update_row(student));
    }

    pub fn decide(&mut self, decision: Decision) {
        match decision {
            Decision::Scale(scale) => self.decisions.set_scale(scale),
            Decision::Weight { exercise, weight } => {
                self.decisions.weights.insert(self.exercises[exercise].name.clone(), weight);
            }
            Decision::AcceptSources(accepts_sources) => {
                self.decisions.accepts_sources = accepts_sources;
                (0..self.students.len()).for_each(|student| self.update_row(student));
            }
            Decision::WithholdCases(withholds) => self.decisions.withholds_cases = withholds,
            Decision::Student(student, decision) => self.decide_on_student(student, decision),
        }
    }

    fn decide_on_student(&mut self, index: usize, decision: StudentDecision) {
        let student = &self.students[index];
        let programs = student.hand_in.as_ref().map_or(&[][..], |hand_in| &hand_in.programs);
        let own = self.decisions.students.entry(student.key().to_owned()).or_default();
        // An earlier fingerprint stays, so that one new decision does not confirm all the old ones.
        own.fingerprint.get_or_insert_with(|| student.fingerprint.clone());
        match decision {
            StudentDecision::Program { exercise, program } => {
                let name = program.map(|program| programs[program].name.clone());
                own.programs.insert(self.exercises[exercise].name.clone(), name);
            }
            StudentDecision::ProgramByName { exercise } => {
                _ = own.programs.remove(&self.exercises[exercise].name)
            }
            StudentDecision::Mark(mark) => own.mark = mark,
            StudentDecision::Comment(comment) => own.comment = comment,
            StudentDecision::AcceptSources(accepts) => own.accepts_sources = accepts,
            StudentDecision::IgnoreOtherFiles(ignores) => own.ignores_other_files = ignores,
            StudentDecision::KeepAll => {
                own.fingerprint = Some(student.fingerprint.clone());
                let is_there = |name: &String| programs.iter().any(|program| program.name == *name);
                own.programs.retain(|_, name| name.as_ref().is_none_or(is_there));
            }
            StudentDecision::ForgetAll => *own = StudentDecisions::default(),
        }
        if own.is_empty() {
            self.decisions.students.remove(student.key());
        }
        self.update_row(index);
    }

    fn rules<'a>(&'a self, student: &'a Student) -> Option<RowRules<'a>> {
        Some(RowRules {
            student,
            hand_in: student.hand_in.as_ref()?,
            decisions: self.decisions_on(student),
            exercises: &self.exercises,
            accepts_sources: self.decisions.accepts_sources,
        })
    }

    fn update_row(&mut self, index: usize) {
        let student = &self.students[index];
        let rules = self.rules(student);
        let decided_on = self.decisions_on(student).fingerprint.as_ref();
        let has_changed = decided_on.is_some_and(|fingerprint| *fingerprint != student.fingerprint)
            || rules.as_ref().is_some_and(RowRules::has_lost_a_choice);
        let mut flags = Vec::from_iter(has_changed.then_some(Flag::Changed));
        let mut counted = Vec::new();
        let mut unmatched = Vec::new();
        let mut results = Vec::new();
        if let Some(rules) = rules {
            unmatched = rules.unmatched();
            flags.extend(rules.flags(&unmatched));
            for (exercise, Exercise { columns, .. }) in self.exercises.iter().enumerate() {
                counted.push(rules.counted(exercise));
                for &column in columns {
                    let result =
                        rules.result(exercise, column, &unmatched).cloned().unwrap_or_else(|verdict| {
                            CaseResult::new(rules.hand_in.path.clone(), self.columns[column].clone(), verdict)
                        });
                    results
                        .push((column, CaseResult { student: Some(index), column: Some(column), ..result }));
                }
            }
        }
        for (column, result) in results {
            self.results[index * self.columns.len() + column] = result;
        }
        let student = &mut self.students[index];
        student.flags = flags;
        student.counted = counted;
        student.unmatched = unmatched;
    }

    /// The programs among which the teacher would choose for `exercise`.
    pub fn options(&self, student: &Student, exercise: usize) -> Vec<usize> {
        self.rules(student).map(|rules| rules.options(exercise)).unwrap_or_default()
    }

    /// What the teacher has to know to settle `flag`.
    pub fn explain(&self, student: &Student, flag: Flag) -> Vec<Message> {
        match self.rules(student) {
            Some(rules) => rules.explain(flag),
            None => vec![message!("hand-in-has-changed")],
        }
    }

    /// All that was guessed for `student`, and all that waits for the teacher.
    pub fn remarks(&self, student: &Student) -> Vec<Message> {
        let mut remarks = self.rules(student).map(|rules| rules.guesses()).unwrap_or_default();
        remarks.extend(student.flags.iter().flat_map(|&flag| self.explain(student, flag)));
        remarks
    }

    /// Names what the book file has decided about, and this class lacks. It may be another class's book.
    pub fn unused_decisions(&self) -> Option<Message> {
        let keys: HashSet<_> = self.students.iter().map(Student::key).collect();
        let students = self.decisions.students.keys().filter(|key| !keys.contains(key.as_str()));
        let names: HashSet<_> = self.exercises.iter().map(|exercise| &exercise.name).collect();
        let chosen = self.decisions.students.values().flat_map(|student| student.programs.keys());
        let exercises = self.decisions.weights.keys().chain(chosen).filter(|name| !names.contains(name));
        let unused: BTreeSet<_> = students.chain(exercises).map(String::as_str).collect();
        let names = mvd_source::shorten(&Vec::from_iter(unused).join(", "), 500);
        (!names.is_empty()).then(|| message!("decisions-unused", names = names))
    }

    pub fn is_of_a_class(&self) -> bool {
        !self.students.is_empty()
    }

    pub fn has_no_cases(&self) -> bool {
        self.results.iter().all(|result| result.verdict == Verdict::NoCases)
    }

    /// The results of the student at `index`, one for each column.
    pub fn row(&self, index: usize) -> &[CaseResult] {
        &self.results[index * self.columns.len()..][..self.columns.len()]
    }

    pub fn student_of(&self, result: &CaseResult) -> Option<&Student> {
        result.student.map(|index| &self.students[index])
    }

    pub fn cases_passed(&self, student: usize, exercise: &Exercise) -> usize {
        let row = self.row(student);
        exercise.columns.iter().filter(|&&column| row[column].verdict == Verdict::Passed).count()
    }

    /// The weighted mean, over the exercises, of the share of cases passed, on the book's scale.
    pub fn computed_mark(&self, student: usize) -> f64 {
        let mut earned = 0.0;
        let mut total_weight = 0.0;
        for exercise in &self.exercises {
            let weight = self.decisions.weight(&exercise.name);
            earned += weight * self.cases_passed(student, exercise) as f64 / exercise.columns.len() as f64;
            total_weight += weight;
        }
        if total_weight > 0.0 { earned / total_weight * self.decisions.scale } else { 0.0 }
    }

    /// The mark that the teacher typed, or else the computed one.
    pub fn mark(&self, student: usize) -> f64 {
        self.decisions_on(&self.students[student]).mark.unwrap_or_else(|| self.computed_mark(student))
    }

    pub fn mean_mark(&self) -> f64 {
        let sum: f64 = (0..self.students.len()).map(|student| self.mark(student)).sum();
        sum / self.students.len().max(1) as f64
    }

    /// The indexes of the students for whom something waits for the teacher.
    pub fn flagged(&self) -> Vec<usize> {
        (0..self.students.len()).filter(|&index| !self.students[index].flags.is_empty()).collect()
    }

    /// The indexes of the results that can be debugged, in the order in which the window shows them.
    pub fn failures(&self) -> Vec<usize> {
        let mut indexes: Vec<usize> = (0..self.results.len()).collect();
        if self.is_of_a_class() {
            let columns = || self.exercises.iter().flat_map(|exercise| &exercise.columns);
            let of_student = |student| columns().map(move |column| student * self.columns.len() + column);
            indexes = (0..self.students.len()).flat_map(of_student).collect();
        }
        indexes.retain(|&index| self.results[index].verdict.can_be_debugged());
        indexes
    }

    pub fn summary(&self) -> Message {
        let count =
            |is_it: fn(&Verdict) -> bool| self.results.iter().filter(|result| is_it(&result.verdict)).count();
        let passed = count(|verdict| *verdict == Verdict::Passed);
        let failed = count(Verdict::can_be_debugged);
        let undecided = count(|verdict| matches!(verdict, Verdict::Undecided(_)));
        let rest = self.results.len() - passed - failed - undecided;
        if !self.is_of_a_class() {
            return message!("grade-summary", passed = passed, failed = failed, untested = rest);
        }
        message!(
            "class-summary",
            students = self.students.len(),
            passed = passed,
            failed = failed,
            missing = rest,
            undecided = undecided,
            cases = self.results.len()
        )
    }
}
