//! Finds the students of a class, and what each has for every case of the teacher's.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, closest, message, without_accents};
use unicode_normalization::UnicodeNormalization;

use super::cases::{Case, CaseIndex, is_program};
use super::plan::{Plan, Request, Submission};
use super::verdict::Verdict;
use crate::workbench::files::{self, Entry, EntryKind, Files, Walk, WalkMode, normalize_name};
use crate::workbench::kind::Kind;
use crate::workbench::program::is_part_of_folder;

pub(super) fn plan(files: &dyn Files, request: &Request) -> Result<Plan, Message> {
    let mut plan = Plan::default();
    let mut entries = Vec::new();
    for root in &request.paths {
        entries.extend(list_students(files, root)?);
        plan.folders.push(root.clone());
    }
    let index = match &request.cases {
        Some(folder) => plan.read_cases(files, folder)?,
        None => {
            let loose: Vec<_> = entries
                .iter()
                .filter(|entry| entry.kind == EntryKind::File)
                .map(|entry| entry.path.clone())
                .collect();
            CaseIndex::of_teacher(files, &request.paths[0], &loose).inspect(|index| plan.adopt(index))?
        }
    };
    if index.cases.is_empty() {
        return Err(message!("class-needs-cases"));
    }
    entries.retain(|entry| {
        !plan.inputs.contains(&entry.path)
            && !request.cases.as_ref().is_some_and(|cases| files.is_same(cases, &entry.path))
    });
    let is_hand_in = |entry: &Entry| {
        entry.kind != EntryKind::File
            || files::is_other_archive(&entry.path)
            || is_program(files, &entry.path, false)
    };
    let (mut hand_ins, mut strays): (Vec<_>, Vec<_>) = entries.into_iter().partition(is_hand_in);
    // Reports of an earlier grading are no news.
    strays.retain(|stray| !["csv", "xml"].contains(&files::extension(&stray.path).as_str()));
    plan.notes.extend(strays.iter().map(|stray| message!("not-a-hand-in", path = files::shown(&stray.path))));
    hand_ins.sort_by_cached_key(|entry| without_accents(&normalize_name(&student_name(entry))));
    if hand_ins.is_empty() {
        return Err(message!("class-is-empty"));
    }
    for hand_in in &hand_ins {
        let name = student_name(hand_in);
        let is_shared = hand_ins.iter().filter(|other| student_name(other) == name).count() > 1;
        plan.students.push(if is_shared { files::shown(&hand_in.path) } else { name });
        add_student(files, hand_in, &index, &mut plan);
    }
    plan.notes.extend(source_instead_of_code(&plan));
    Ok(plan)
}

/// What is directly under `root`. Zipping a class's folder puts one more folder around it.
fn list_students(files: &dyn Files, root: &Path) -> Result<Vec<Entry>, Message> {
    let mut entries = files.list(root).map_err(|why| files::cannot_read(root, why))?;
    entries.retain(|entry| !files::is_system_file(&entry.path));
    match &entries[..] {
        [only @ Entry { kind: EntryKind::Folder, unpacked_size: Some(_), .. }] => {
            let inner = list_students(files, &only.path)?;
            let holds_students = inner.len() > 1 && inner.iter().all(|entry| entry.kind != EntryKind::File);
            Ok(if holds_students || files::name(&only.path) == files::stem(root) { inner } else { entries })
        }
        _ => Ok(entries),
    }
}

fn student_name(hand_in: &Entry) -> String {
    let is_packed = hand_in.kind == EntryKind::Archive
        || hand_in.kind == EntryKind::File && files::is_other_archive(&hand_in.path);
    if is_packed { files::stem(&hand_in.path) } else { files::name(&hand_in.path) }.nfc().collect()
}

fn walk(files: &dyn Files, Entry { path, kind, is_link, .. }: &Entry) -> Result<Walk, Message> {
    match kind {
        _ if *is_link => Err(message!("link-not-followed", path = files::shown(path))),
        EntryKind::File if files::is_other_archive(path) => Err(files::cannot_read(
            path,
            message!("archive-not-supported", extension = files::extension(path)),
        )),
        EntryKind::File => Ok(Walk::of_one(path)),
        _ => Walk::of(files, path, WalkMode::HandIn, None),
    }
}

/// Gives the plan's last student a submission for every case, handed in or not.
fn add_student(files: &dyn Files, hand_in: &Entry, index: &CaseIndex, plan: &mut Plan) {
    let student = Some(plan.students.len() - 1);
    let missing = |verdict, case: &Case| Submission {
        student,
        path: hand_in.path.clone(),
        program: Err(verdict),
        cases: vec![case.clone()],
    };
    plan.inputs.push(hand_in.path.clone());
    let walk = match walk(files, hand_in) {
        Ok(walk) => walk,
        Err(why) => {
            return plan
                .submissions
                .extend(index.cases.iter().map(|case| missing(Verdict::Unreadable(why.clone()), case)));
        }
    };
    let mut programs: BTreeMap<PathBuf, Vec<Case>> = BTreeMap::new();
    let mut notes = Vec::new();
    let answers = answers(files, &walk, index);
    for (case, answers) in index.cases.iter().zip(&answers) {
        if answers.is_empty() {
            plan.submissions.push(missing(why_missing(files, case, &walk), case));
        } else if answers.len() > 1 {
            let paths: Vec<_> = answers.iter().map(|path| files::shown(path)).collect();
            notes.push(message!("several-answers", paths = paths.join(", ")));
        }
        for path in answers {
            programs.entry(path.clone()).or_default().push(case.clone());
        }
    }
    notes.dedup();
    // The first trouble is already the reason given for whatever is missing.
    notes.extend(walk.problems.into_iter().skip(usize::from(answers.iter().any(Vec::is_empty))));
    plan.notes.extend(notes);
    plan.submissions.extend(programs.into_iter().map(|(path, cases)| Submission {
        student,
        program: Ok(path.clone()),
        path,
        cases,
    }));
    plan.inputs.extend(walk.files);
    plan.folders.extend(walk.folders);
}

/// For each case, the programs that it judges.
fn answers(files: &dyn Files, walk: &Walk, index: &CaseIndex) -> Vec<Vec<PathBuf>> {
    let mut answers = vec![Vec::new(); index.cases.len()];
    let mut offer = |path: &Path, cases: Vec<Case>| {
        for column in cases.iter().filter_map(|case| case.column) {
            answers[column].push(path.to_owned());
        }
    };
    for path in &walk.files {
        let cases = [index.scripts_for_file(path), index.outputs_for(path)].concat();
        if !cases.is_empty() && is_program(files, path, true) {
            offer(path, cases);
        }
    }
    let folders: BTreeSet<_> =
        walk.files.iter().filter(|path| is_part_of_folder(path)).map(|path| files::folder_of(path)).collect();
    for folder in &folders {
        offer(folder, index.runs_for(files, folder));
        let named = index.scripts_for_folder(folder);
        offer(
            folder,
            if named.is_empty() && folders.len() == 1 { index.scripts_for_any_folder() } else { named },
        );
    }
    for (case, answers) in index.cases.iter().zip(&mut answers) {
        prefer(answers, |path| folders.contains(path));
        prefer(answers, |path| case.is_filed_like(path));
        // Beside a compiler's code lie its source and its logs, under the same name.
        prefer(answers, |path| is_program(files, path, false));
        prefer(answers, |path| !is_source(path));
    }
    answers
}

fn prefer(paths: &mut Vec<PathBuf>, is_better: impl Fn(&Path) -> bool) {
    if paths.len() > 1 && paths.iter().any(|path| is_better(path)) {
        paths.retain(|path| is_better(path));
    }
}

fn is_source(path: &Path) -> bool {
    let extension = files::extension(path);
    Kind::ALL.iter().any(|kind| kind.language().is_some() && kind.extensions.contains(&extension.as_str()))
}

fn why_missing(files: &dyn Files, case: &Case, walk: &Walk) -> Verdict {
    if let Some(trouble) = walk.problems.first() {
        return Verdict::Unreadable(trouble.clone());
    }
    let stems: Vec<_> = walk.files.iter().map(|path| files::stem(path)).collect();
    let near = closest(&case.exercise, stems.iter().map(String::as_str));
    let mut namesakes = walk.files.iter().filter(|path| Some(files::stem(path).as_str()) == near);
    let exercise = case.exercise.as_str();
    Verdict::NotHandedIn(match namesakes.find(|path| is_program(files, path, false)) {
        _ if walk.files.is_empty() => message!("hand-in-is-empty"),
        Some(near) => message!("program-is-misnamed", task = exercise, found = files::name(near)),
        None => message!("program-is-missing", task = exercise),
    })
}

/// Source is compiled by us. Where others hand in their own compiler's code, that is likely a free pass.
fn source_instead_of_code(plan: &Plan) -> Vec<Message> {
    let handed_in = || plan.submissions.iter().filter(|submission| submission.program.is_ok());
    let with_code: BTreeSet<_> =
        handed_in().filter(|it| !is_source(&it.path)).map(|it| &it.cases[0].exercise).collect();
    let doubtful = handed_in().filter(|it| is_source(&it.path) && with_code.contains(&it.cases[0].exercise));
    doubtful.map(|it| message!("source-instead-of-code", path = files::shown(&it.path))).collect()
}
