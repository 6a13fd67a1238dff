//! Adds cases to a folder, and never replaces one that is there.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::new_case::NewCase;
use crate::workbench::files::{self, Files, WritableFiles, normalize_name};
use crate::workbench::grade::cases::{CaseIndex, CaseKind, intended_path, split_number};
use crate::workbench::program::Program;

/// The cases that one exercise has in a folder.
pub struct CaseFolder {
    path: PathBuf,
    exercise: String,
    /// The name and the file of expected output of each case, by its input.
    by_input: HashMap<Vec<String>, (String, Option<PathBuf>)>,
    next_number: u64,
}

impl CaseFolder {
    /// The folder need not exist yet.
    pub fn read(files: &dyn Files, path: &Path, exercise: &str, solution: &Program) -> Result<Self, Message> {
        let entries = match files.entry(path) {
            Ok(_) => files.list(path).map_err(|why| files::cannot_read(path, why))?,
            Err(_) => Vec::new(),
        };
        let mut folder = Self {
            path: path.to_owned(),
            exercise: exercise.to_owned(),
            by_input: HashMap::new(),
            next_number: 1,
        };
        let mut own_files = Vec::new();
        for entry in &entries {
            let stem = files::stem(&intended_path(&entry.path));
            let (name, number) = split_number(&stem);
            if normalize_name(name) == normalize_name(exercise) {
                folder.next_number = folder.next_number.max(number.unwrap_or(0).saturating_add(1));
                own_files.push(&entry.path);
            }
        }
        for case in CaseIndex::beside_programs(files, path, &own_files)?.cases {
            if let CaseKind::Run(run) = case.kind
                && run.setup.is_none()
            {
                let bytes =
                    run.input.map(|input| files::read_bytes(files, &input)).transpose()?.unwrap_or_default();
                let input = files::split_input(solution.machine.input_format(), &bytes).unwrap_or_default();
                folder.by_input.insert(input, (case.name, run.expected));
            }
        }
        Ok(folder)
    }

    pub fn inputs(&self) -> Vec<Vec<String>> {
        self.by_input.keys().cloned().collect()
    }

    /// Writes `case` under the next free number, unless a case has its input. Says what was done.
    pub fn add(&mut self, disk: &dyn WritableFiles, case: &NewCase) -> Result<Message, Message> {
        if let Some((name, expected)) = self.by_input.get(&case.input) {
            let words = |bytes: &[u8]| -> Vec<String> {
                files::decode_leniently(bytes).split_whitespace().map(str::to_owned).collect()
            };
            let expected = expected.as_ref().and_then(|path| disk.read(path).ok());
            return Ok(if expected.is_some_and(|bytes| words(&bytes) == words(&case.output_file)) {
                message!("case-exists", name = name.as_str())
            } else {
                message!("case-exists-and-differs", name = name.as_str())
            });
        }
        let name = format!("{}.{}", self.exercise, self.next_number);
        let [input, output] = ["in", "out"].map(|extension| self.path.join(format!("{name}.{extension}")));
        if let Some(taken) = [&input, &output].into_iter().find(|path| disk.entry(path).is_ok()) {
            return Err(message!("would-overwrite", path = files::shown(taken)));
        }
        if !case.input_file.is_empty() {
            disk.write(&input, &case.input_file)?;
        }
        disk.write(&output, &case.output_file)?;
        self.next_number = self.next_number.saturating_add(1);
        self.by_input.insert(case.input.clone(), (name.clone(), Some(output)));
        let [input, output] = [&case.input_file, &case.output_file].map(|bytes| in_one_line(bytes));
        Ok(message!("case-written", name = name, input = input, output = output))
    }
}

fn in_one_line(bytes: &[u8]) -> Message {
    let text = files::decode_leniently(bytes);
    match text.split_whitespace().collect::<Vec<_>>().join(" ").as_str() {
        "" => message!("case-has-nothing"),
        line => message!("token", text = mvd_source::shorten(line, 40)),
    }
}
