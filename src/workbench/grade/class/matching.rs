//! Matches a student's programs to the exercises, by their names alone. Whether a program passes
//! never decides which one counts.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::exercise_names::{ExerciseNames, without_additions};
use super::hand_in::{Candidate, FileRole, HandIn, Match, SentProgram};
use crate::workbench::files::{self, Files};
use crate::workbench::grade::cases::{Case, CaseIndex, is_program};

pub struct Matcher<'a> {
    pub files: &'a dyn Files,
    pub cases: &'a CaseIndex,
    pub names: &'a ExerciseNames,
    /// The columns of each exercise.
    pub exercises: Vec<&'a [usize]>,
}

/// What the name of one program says.
#[derive(Default)]
struct Claim {
    /// The columns of the cases that have its very name.
    columns: Vec<usize>,
    /// If there are none, the exercise that its name resembles.
    similar_to: Option<usize>,
    is_folder: bool,
}

impl Claim {
    fn is_empty(&self) -> bool {
        self.columns.is_empty() && self.similar_to.is_none()
    }
}

impl Matcher<'_> {
    /// The columns of the cases that are named as the file `path`.
    pub fn columns_of_file(&self, path: &Path) -> Vec<usize> {
        let of_name = |path: &Path| {
            columns(&[self.cases.scripts_for_file(path), self.cases.runs_for_file(path)].concat())
        };
        let exact = of_name(path);
        if exact.is_empty() { of_name(&without_additions(path)) } else { exact }
    }

    /// Adds the programs among `vm_folders` to `hand_in`, and finds the candidates for each exercise.
    pub fn match_programs(&self, hand_in: &mut HandIn, vm_folders: BTreeMap<PathBuf, Vec<SentProgram>>) {
        let mut claims: Vec<_> = hand_in.programs.iter().map(|program| self.claim_of_file(program)).collect();
        let is_only_folder = vm_folders.len() == 1;
        for (folder, parts) in vm_folders {
            self.add_vm_folder(hand_in, &mut claims, folder, parts, is_only_folder);
        }
        let mut same_name = vec![Vec::new(); self.cases.cases.len()];
        let mut similar = vec![Vec::new(); self.exercises.len()];
        for (program, claim) in claims.iter().enumerate() {
            for &column in &claim.columns {
                same_name[column].push(program);
            }
            if let Some(exercise) = claim.similar_to {
                similar[exercise].push(program);
            }
        }
        let exercises = self.exercises.iter().zip(&similar);
        hand_in.candidates = exercises
            .map(|(columns, similar)| {
                self.candidates(&hand_in.programs, &claims, columns, &same_name, similar)
            })
            .collect();
    }

    fn claim_of_file(&self, program: &SentProgram) -> Claim {
        let columns = self.columns_of_file(&program.path);
        let similar_to = if columns.is_empty() { self.guess(&program.name) } else { None };
        Claim { columns, similar_to, is_folder: false }
    }

    /// Goes by the name of the file or, as in `fatorial/saida.obj`, by that of its folder.
    fn guess(&self, name_inside_hand_in: &str) -> Option<usize> {
        name_inside_hand_in.rsplit('/').take(2).find_map(|name| self.names.guess(name))
    }

    fn add_vm_folder(
        &self,
        hand_in: &mut HandIn,
        claims: &mut Vec<Claim>,
        folder: PathBuf,
        parts: Vec<SentProgram>,
        is_only_folder: bool,
    ) {
        let mut scripts = self.cases.scripts_for_folder(&folder);
        if scripts.is_empty() && is_only_folder {
            scripts = self.cases.scripts_for_any_folder();
        }
        let columns = columns(&[self.cases.runs_for_vm_program(self.files, &folder), scripts].concat());
        let program = program_of_folder(folder, &parts);
        let mut claim = Claim { columns, similar_to: None, is_folder: true };

        // Where the teacher's scripts load single files, a file that no name points to may be one of them.
        let files_are_programs = claim.is_empty() && self.cases.cases.iter().any(Case::loads_one_file);
        let mut has_own_program = false;
        for part in parts {
            let mut of_part = self.claim_of_file(&part);
            if !files_are_programs {
                of_part.similar_to = None;
            }
            if of_part.is_empty() && !files_are_programs {
                hand_in.other_files.push((part.name, FileRole::PartOfFolder));
            } else {
                has_own_program |= !of_part.is_empty();
                hand_in.programs.push(part);
                claims.push(of_part);
            }
        }
        if claim.is_empty() && has_own_program {
            return;
        }
        if claim.is_empty() {
            claim.similar_to = self.guess(program.name.trim_end_matches('/'));
        }
        hand_in.programs.push(program);
        claims.push(claim);
    }

    /// `same_name` has the programs for each column of the class, and `similar` those for this exercise.
    fn candidates(
        &self,
        programs: &[SentProgram],
        claims: &[Claim],
        columns: &[usize],
        same_name: &[Vec<usize>],
        similar: &[usize],
    ) -> Vec<Candidate> {
        let named: BTreeSet<usize> = columns.iter().flat_map(|&column| &same_name[column]).copied().collect();
        // A compiler's log may be named as its code is, with `.txt`.
        let mut logs = HashSet::new();
        if named.len() > 1 {
            let is_log =
                |&it: &usize| !claims[it].is_folder && !is_program(self.files, &programs[it].path, false);
            logs.extend(named.iter().copied().filter(is_log));
        }
        let mut counted: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &column in columns {
            let case = &self.cases.cases[column];
            let mut best = [&same_name[column], similar].concat();
            prefer(&mut best, |it| claims[it].is_folder && named.contains(&it));
            prefer(&mut best, |it| !logs.contains(&it));
            prefer(&mut best, |it| !programs[it].is_source);
            prefer(&mut best, |it| named.contains(&it));
            prefer(&mut best, |it| case.is_filed_like(&programs[it].path));
            for program in best {
                counted.entry(program).or_default().push(column);
            }
        }
        let has_code = counted.keys().any(|&program| !programs[program].is_source);
        let candidate = |&program: &usize| {
            let columns = counted.get(&program).cloned().unwrap_or_default();
            let is_source_of_the_code = programs[program].is_source && has_code;
            let matched = match (named.contains(&program), columns.is_empty()) {
                (true, false) => Match::SameName,
                (false, false) => Match::SimilarName,
                (false, true) if !is_source_of_the_code => Match::Alternative,
                (_, true) => Match::Byproduct,
            };
            Candidate { program, matched, columns }
        };
        named.iter().chain(similar).map(candidate).collect()
    }
}

fn columns(cases: &[Case]) -> Vec<usize> {
    cases.iter().filter_map(|case| case.column).collect()
}

/// A folder is source if one of its classes has no compiled code beside it.
fn program_of_folder(path: PathBuf, parts: &[SentProgram]) -> SentProgram {
    let compiled: HashSet<_> =
        parts.iter().filter(|part| !part.is_source).map(|part| files::stem(&part.path)).collect();
    let is_source = parts.iter().any(|part| !compiled.contains(&files::stem(&part.path)));
    let folder = parts[0].name.rsplit_once('/').map_or(".", |(folder, _)| folder);
    SentProgram { path, name: format!("{folder}/"), is_source, is_named_as_code: !is_source }
}

/// Keeps only the better ones, if there are any.
fn prefer(programs: &mut Vec<usize>, is_better: impl Fn(usize) -> bool) {
    if programs.iter().any(|&program| is_better(program)) {
        programs.retain(|&program| is_better(program));
    }
}
