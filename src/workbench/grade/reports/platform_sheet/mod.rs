//! Fills in the sheet of marks that the teacher exported from Canvas or Moodle.

mod cells;

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::Path;

use mvd_source::{MAX_FILE_BYTES, Message, message, shorten, without_accents};

use super::marks::{parse_mark, rounded};
use crate::workbench::files::{self, Files};
use crate::workbench::grade::book::GradeBook;
use crate::workbench::grade::class::Platform;
use cells::{Row, SheetBytes};

/// A spreadsheet may have put a title or `sep=;` above the headings.
const MAX_ROWS_ABOVE_HEADINGS: usize = 10;

// Headings in English and Portuguese, as `heading_key` leaves them.
const MOODLE_ID: [&str; 2] = ["identifier", "identificador"];
const MOODLE_MARK: [&str; 2] = ["grade", "nota"];
const MOODLE_MAXIMUM: [&str; 2] = ["maximum grade", "nota maxima"];
const MOODLE_SCALE: [&str; 2] = ["scale", "escala"];
const STUDENT_NAME: [&str; 5] = ["full name", "nome completo", "student", "aluno", "estudante"];

pub struct PlatformSheet {
    bytes: SheetBytes,
    separator: u8,
    platform: Platform,
    headings: Vec<String>,
    /// The rows under the headings.
    rows: Vec<Row>,
    id_column: usize,
}

/// The sheet with its marks, and what the teacher should know before uploading it.
pub struct FilledSheet {
    pub bytes: Vec<u8>,
    pub notes: Vec<Message>,
}

impl PlatformSheet {
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Message> {
        Self::parse(files::read_bytes(files, path)?).map_err(|why| files::cannot_read(path, why))
    }

    fn parse(bytes: Vec<u8>) -> Result<Self, Message> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(files::describe_undecodable(mvd_source::DecodeError::TooLarge));
        }
        if bytes.starts_with(b"PK") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(message!("sheet-is-not-csv"));
        }
        let bytes = SheetBytes::new(bytes).ok_or(message!("sheet-not-recognised"))?;
        for separator in [b',', b';', b'\t'] {
            let Some(mut rows) = bytes.rows(separator) else { continue };
            for index in 0..rows.len().min(MAX_ROWS_ABOVE_HEADINGS) {
                let headings: Vec<_> =
                    (0..rows[index].len()).map(|column| bytes.text(&rows[index], column)).collect();
                let moodle = find_heading(&headings, &MOODLE_ID).map(|column| (Platform::Moodle, column));
                let canvas = find_heading(&headings, &["id"]).map(|column| (Platform::Canvas, column));
                if let Some((platform, id_column)) = moodle.or(canvas) {
                    let rows = rows.split_off(index + 1);
                    return Ok(Self { bytes, separator, platform, headings, rows, id_column });
                }
            }
        }
        Err(message!("sheet-not-recognised"))
    }

    /// The headings of the columns that can take marks.
    pub fn mark_columns(&self) -> Vec<&str> {
        let takes_marks = |heading: &&str| match self.platform {
            Platform::Moodle => MOODLE_MARK.contains(&heading_key(heading).as_str()),
            _ => canvas_title(heading).is_some(),
        };
        self.headings.iter().map(String::as_str).filter(takes_marks).collect()
    }

    /// The column that `title` names, with or without Canvas's number, or else the only one that takes marks.
    pub fn column(&self, title: Option<&str>) -> Result<usize, Message> {
        if find_heading(&self.headings, &MOODLE_SCALE).is_some() && self.platform == Platform::Moodle {
            return Err(message!("sheet-uses-a-scale"));
        }
        let choices = self.mark_columns();
        let mut found = choices.clone();
        if let Some(title) = title.map(heading_key) {
            let is_it = |heading: &str| {
                heading_key(heading) == title
                    || canvas_title(heading).is_some_and(|it| heading_key(it) == title)
            };
            // The teacher may have added a column, which Canvas takes as a new assignment.
            let others =
                self.headings.iter().enumerate().filter(|(column, _)| !self.identifies_students(*column));
            found = others.map(|(_, heading)| heading.as_str()).filter(|heading| is_it(heading)).collect();
        }
        let choices = shorten(&choices.join("; "), 1000);
        match (&found[..], title) {
            ([only], _) => Ok(self.headings.iter().position(|heading| heading == only).unwrap_or_default()),
            ([], Some(title)) if !choices.is_empty() => {
                Err(message!("sheet-lacks-column", title = title, choices = choices))
            }
            ([], _) => Err(message!("sheet-has-no-mark-column")),
            _ => Err(message!("sheet-needs-column", choices = choices)),
        }
    }

    fn identifies_students(&self, column: usize) -> bool {
        column == self.id_column || Some(column) == self.name_column()
    }

    fn name_column(&self) -> Option<usize> {
        find_heading(&self.headings, &STUDENT_NAME)
    }

    /// The number in Canvas's `11` or Moodle's `Participante 11`. Rows that are not students have none.
    fn id_in(&self, row: &Row) -> Option<String> {
        let text = self.bytes.text(row, self.id_column);
        // A spreadsheet that took the id for a number may have given it decimals.
        let whole = text
            .split_once(['.', ','])
            .filter(|(_, decimals)| decimals.len() <= 2 && decimals.bytes().all(|it| it == b'0'));
        let id = whole
            .map_or(text.as_str(), |(whole, _)| whole)
            .trim_start_matches(|it: char| !it.is_ascii_digit());
        (!id.is_empty()).then(|| id.to_owned())
    }

    /// The cell that gives the highest mark for `row`, if the sheet has one.
    fn maximum_cell(&self, row: &Row, column: usize) -> Option<String> {
        let is_number = |text: &String| parse_mark(text).is_some();
        if self.platform == Platform::Moodle {
            return Some(self.bytes.text(row, find_heading(&self.headings, &MOODLE_MAXIMUM)?))
                .filter(is_number);
        }
        // Canvas has it in a row, `Points Possible`, above the first student.
        let above =
            self.rows.iter().take(MAX_ROWS_ABOVE_HEADINGS).take_while(|row| self.id_in(row).is_none());
        above.map(|row| self.bytes.text(row, column)).find(is_number)
    }

    /// Goes by the numbers that the sheet has. With none, `;` between cells is the sign of a decimal comma.
    fn uses_decimal_comma(&self, column: usize) -> bool {
        let cells = self.rows.iter().flat_map(|row| {
            [self.maximum_cell(row, column).unwrap_or_default(), self.bytes.text(row, column)]
        });
        let mut decimals = cells.filter(|text| text.contains(['.', ',']) && parse_mark(text).is_some());
        decimals.next().map_or(self.separator == b';', |text| text.contains(','))
    }

    /// Puts each student's mark into `column`, and leaves every other byte as it is.
    pub fn fill(&self, book: &GradeBook, column: usize) -> Result<FilledSheet, Message> {
        if let Some(platform) = book.platform.filter(|&it| it != self.platform && it != Platform::Teams) {
            return Err(message!(
                "sheet-of-other-platform",
                sheet = self.platform.name(),
                class = platform.name()
            ));
        }
        let students = self.students_of_rows(book);
        let uses_comma = self.uses_decimal_comma(column);
        let mut changes = Vec::new();
        let mut without_hand_in = Vec::new();
        let mut replaced = Vec::new();
        for (row, student) in self.rows.iter().zip(&students) {
            let Some(student) = *student else {
                without_hand_in.extend(self.id_in(row).map(|id| self.describe(row, &id)));
                continue;
            };
            let scale = book.decisions().scale;
            let maximum =
                self.maximum_cell(row, column).and_then(|text| parse_mark(&text)).filter(|&it| it > 0.0);
            let mark = rounded(book.mark(student) / scale * maximum.unwrap_or(scale));
            let old = self.bytes.text(row, column);
            if !old.is_empty() && parse_mark(&old) != Some(mark) {
                replaced.push(format!("{} ({old})", book.students[student].name));
            }
            changes.push(self.change(row, column, mark, uses_comma));
        }
        if changes.is_empty() {
            return Err(message!("sheet-matches-nobody"));
        }
        let in_sheet: BTreeSet<_> = students.into_iter().flatten().collect();
        let names = |is_it: &dyn Fn(usize) -> bool| -> Vec<String> {
            (0..book.students.len())
                .filter(|&it| is_it(it))
                .map(|it| book.students[it].name.clone())
                .collect()
        };
        let lists = [
            ("sheet-rows-without-hand-in", without_hand_in),
            ("sheet-lacks-students", names(&|it| !in_sheet.contains(&it))),
            ("sheet-matched-by-name", names(&|it| in_sheet.contains(&it) && book.students[it].id.is_none())),
            ("sheet-marks-replaced", replaced),
            (
                "sheet-marks-undecided",
                names(&|it| in_sheet.contains(&it) && !book.students[it].flags.is_empty()),
            ),
        ];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let notes =
            lists.map(|(code, names)| Message::new(code).with("names", shorten(&names.join("; "), 20_000)));
        Ok(FilledSheet { bytes: self.bytes.with_changes(&changes), notes: notes.collect() })
    }

    /// For each row, the student of the book. One who has no id is found by a name that only one row has.
    fn students_of_rows(&self, book: &GradeBook) -> Vec<Option<usize>> {
        let mut by_id = HashMap::new();
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        for (index, student) in book.students.iter().enumerate() {
            match &student.id {
                Some(id) => _ = by_id.insert(id.as_str(), index),
                None => by_name.entry(name_key(&student.name)).or_default().push(index),
            }
        }
        let name_column = self.name_column();
        let name_of = |row: &Row| name_column.map(|column| name_key(&self.bytes.text(row, column)));
        let mut rows_of_name: HashMap<_, usize> = HashMap::new();
        self.rows.iter().for_each(|row| *rows_of_name.entry(name_of(row)).or_default() += 1);
        let student_of = |row: &Row| {
            if let Some(&student) = by_id.get(self.id_in(row)?.as_str()) {
                return Some(student);
            }
            match by_name.get(&name_of(row)?)?[..] {
                [only] if rows_of_name[&name_of(row)] == 1 => Some(only),
                _ => None,
            }
        };
        self.rows.iter().map(student_of).collect()
    }

    fn describe(&self, row: &Row, id: &str) -> String {
        match self.name_column() {
            Some(column) => format!("{} ({id})", self.bytes.text(row, column)),
            None => id.to_owned(),
        }
    }

    fn change(&self, row: &Row, column: usize, mark: f64, uses_comma: bool) -> (Range<usize>, String) {
        let mut text = mark.to_string();
        if uses_comma {
            text = text.replace('.', ",");
        }
        if text.as_bytes().contains(&self.separator) {
            text = format!("\"{text}\"");
        }
        if let Some(cell) = row.get(column) {
            return (cell.clone(), text);
        }
        // Excel may leave out the empty cells at the end of a row.
        let end = row.last().map_or(0, |cell| cell.end);
        (end..end, char::from(self.separator).to_string().repeat(column + 1 - row.len()) + &text)
    }
}

/// A heading in lower case, without accents, and with single spaces.
fn heading_key(heading: &str) -> String {
    without_accents(&heading.to_lowercase()).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn find_heading(headings: &[String], keys: &[&str]) -> Option<usize> {
    headings.iter().position(|heading| keys.contains(&heading_key(heading).as_str()))
}

/// `Lista 2` of Canvas's heading `Lista 2 (4711)`.
fn canvas_title(heading: &str) -> Option<&str> {
    let (title, id) = heading.strip_suffix(')')?.rsplit_once('(')?;
    id.parse::<u64>().is_ok().then_some(title.trim_end())
}

/// The same for `Souza, Ana` and `ana_souza`.
fn name_key(name: &str) -> String {
    let name = match name.split_once(',') {
        Some((family, given)) => format!("{given} {family}"),
        None => name.to_owned(),
    };
    heading_key(&name.replace(['_', '-'], " "))
}
