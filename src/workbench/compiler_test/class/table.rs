//! Reads the teacher's table of groups. It is the only place that a command is ever taken from.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message, shorten, without_accents};

use crate::workbench::files::{self, Files};

const MAX_GROUPS: usize = 1_000;

/// The headings that each column may have. The last two columns are optional.
const HEADINGS: [&[&str]; 5] = [
    &["name", "nome", "group", "grupo"],
    &["folder", "pasta"],
    &["command", "comando"],
    &["source", "fonte"],
    &["code", "codigo"],
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub name: String,
    /// Where the command runs. It has been joined to the folder of the table.
    pub folder: PathBuf,
    pub command: String,
    /// As `--source` and `--code`.
    pub source: Option<PathBuf>,
    pub code: Option<String>,
}

/// The cells of a row, and the line that it starts on.
struct Row {
    line: usize,
    cells: Vec<String>,
}

fn rows(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Valid text in memory, with rows of any length, gives the reader nothing to fail on.
    let records = reader.records().flatten();
    let row = |record: csv::StringRecord| Row {
        line: record.position().map_or(0, |position| position.line() as usize),
        cells: record.iter().map(|cell| cell.trim().to_owned()).collect(),
    };
    records.map(row).filter(|row| row.cells.iter().any(|cell| !cell.is_empty())).collect()
}

/// The index of each column of [`HEADINGS`], if `row` has the three that are needed.
fn columns(row: &Row) -> Option<[Option<usize>; 5]> {
    let find = |names: &[&str]| {
        row.cells.iter().position(|cell| names.contains(&without_accents(cell).to_lowercase().as_str()))
    };
    Some(HEADINGS.map(find)).filter(|columns| columns[..3].iter().all(Option::is_some))
}

pub fn read_groups(files: &dyn Files, path: &Path) -> Result<Vec<Group>, Message> {
    let text = files::read_text(files, path)?.0.replace("\r\n", "\n").replace('\r', "\n");
    let table = [b',', b';', b'\t'].into_iter().find_map(|separator| {
        let mut rows = rows(&text, separator);
        // A title may stand above the headings.
        let (index, columns) =
            rows.iter().enumerate().find_map(|(index, row)| Some((index, columns(row)?)))?;
        let width = rows[index].cells.len();
        Some((rows.split_off(index + 1), columns, width))
    });
    let shown = files::shown(path);
    let (rows, columns, width) = table.ok_or(message!("try-class-no-headings", path = shown.as_str()))?;
    if rows.is_empty() || rows.len() > MAX_GROUPS {
        return Err(message!("try-class-size", path = shown, count = rows.len(), limit = MAX_GROUPS));
    }
    let mut names = HashSet::new();
    let mut groups = Vec::new();
    for Row { line, cells } in rows {
        let at_line = |problem| files::at_line(&shown, line, problem);
        // A command that was cut at a separator must not be run.
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(at_line(message!("try-class-extra-cells")));
        }
        let cell = |column: Option<usize>| cells.get(column?).filter(|cell| !cell.is_empty()).cloned();
        let [Some(name), Some(folder), Some(command), source, code] = columns.map(cell) else {
            return Err(at_line(message!("try-class-empty-cell")));
        };
        if !names.insert(files::normalize_name(&name)) {
            return Err(at_line(message!("try-class-same-name", name = shorten(&name, 100))));
        }
        let folder = files::folder_of(path).join(folder);
        groups.push(Group { name, folder, command, source: source.map(PathBuf::from), code });
    }
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn read(bytes: &[u8]) -> Result<Vec<Group>, Message> {
        read_groups(&BTreeMap::from([(PathBuf::from("t/g.csv"), bytes.to_vec())]), Path::new("t/g.csv"))
    }

    #[test]
    fn a_table_is_read_as_any_spreadsheet_saves_it() {
        let group = Group {
            name: "João".into(),
            folder: Path::new("t").join("g1"),
            command: "java -cp a;b Main {source}".into(),
            source: None,
            code: None,
        };
        for table in [
            "name,folder,command\nJoão,g1,java -cp a;b Main {source}\n".as_bytes(),
            b"Turma A;;;\r\n;;;\r\nComando;Nome ;Pasta;C\xF3digo\r\n\"java -cp a;b Main {source}\";Jo\xE3o;g1;\r\n;;;\r\n",
            "\u{FEFF}grupo\tpasta\tcomando\rJoão\tg1\tjava -cp a;b Main {source}".as_bytes(),
        ] {
            assert_eq!(read(table), Ok(vec![group.clone()]));
        }
    }

    #[test]
    fn a_row_that_could_be_misread_is_refused_with_its_line() {
        for (row, problem) in [
            ("b;g2;java -cp a;b Main", "try-class-extra-cells"),
            ("b;;./comp", "try-class-empty-cell"),
            ("A;g2;./comp", "try-class-same-name"),
        ] {
            let error =
                read(format!("nome;pasta;comando\na;g1;./comp\n{row}\n").as_bytes()).unwrap_err().to_string();
            assert!(error.contains("g.csv:3") && error.contains(problem), "{error}");
        }
        assert_eq!(read(b"a,g1,./comp\n").unwrap_err().code(), "try-class-no-headings");
    }
}
