//! The results as CSV, for a spreadsheet. Users' formulas depend on the order of the columns, so a
//! new column goes at the end.

use mvd_source::shorten;

use super::marks::spell_number;
use crate::workbench::files;
use crate::workbench::grade::book::GradeBook;
use crate::workbench::grade::verdict::Verdict;
use crate::workbench::locale::Locale;

/// A row for each case.
pub fn cases_csv(book: &GradeBook, locale: Locale) -> Vec<u8> {
    let headings = [
        "column-program",
        "column-case",
        "column-result",
        "column-line",
        "column-expected",
        "column-got",
        "column-reason",
        "column-student",
    ];
    let rows = book.results.iter().map(|result| {
        let (line, expected, got) = match &result.verdict {
            Verdict::WrongLine { number, expected, got } => {
                (number.to_string(), expected.clone().unwrap_or_default(), got.clone().unwrap_or_default())
            }
            Verdict::WrongValue { expected, got, .. } => {
                (String::new(), expected.clone().unwrap_or_default(), got.clone().unwrap_or_default())
            }
            _ => Default::default(),
        };
        vec![
            as_text(&files::shown(&book.paths.real_path(&result.program))),
            as_text(&result.case),
            locale.text(result.verdict.label()),
            line,
            as_text(&expected),
            as_text(&got),
            as_text(&result.explanation(locale)),
            as_name(book.student_of(result).map_or("", |student| &student.name)),
        ]
    });
    sheet(headings.map(|heading| locale.text(heading)).into(), rows)
}

/// A row for each student: a column for each case, the total, the mark, and what the teacher should know.
pub fn grades_csv(book: &GradeBook, locale: Locale) -> Vec<u8> {
    let mut headings = vec![locale.text("column-student")];
    headings.extend(book.columns.iter().map(|name| as_name(name)));
    let last = [
        "column-total",
        "column-mark",
        "column-id",
        "column-late",
        "column-attention",
        "column-remarks",
        "column-comment",
    ];
    headings.extend(last.map(|heading| locale.text(heading)));
    let rows = book.students.iter().enumerate().map(|(index, student)| {
        let results = book.row(index);
        let mut row = vec![as_name(&student.name)];
        row.extend(results.iter().map(|result| match &result.verdict {
            Verdict::Passed => "1".to_owned(),
            failure if failure.can_be_debugged() => "0".to_owned(),
            absence => locale.text(absence.label()),
        }));
        let mut flags: Vec<_> = student.flags.iter().map(|flag| locale.text(flag.label())).collect();
        flags.dedup();
        let remarks: Vec<_> =
            book.remarks(student).iter().map(|remark| student.say(remark, locale)).collect();
        row.extend([
            results.iter().filter(|result| result.verdict == Verdict::Passed).count().to_string(),
            spell_number(book.mark(index), locale),
            as_text(student.id.as_deref().unwrap_or_default()),
            if student.is_late { locale.text("flag-late") } else { String::new() },
            flags.join(", "),
            as_text(&remarks.join(". ")),
            as_text(&book.decisions_on(student).comment.replace('\n', " ")),
        ]);
        row
    });
    sheet(headings, rows)
}

/// A row for each student: how many cases of each exercise passed, their sum, how many there are, and the mark.
pub fn exercises_csv(book: &GradeBook, locale: Locale) -> Vec<u8> {
    let mut headings = vec![locale.text("column-student")];
    headings.extend(book.exercises.iter().map(|exercise| as_name(&exercise.name)));
    headings.extend(["column-total", "column-out-of", "column-mark"].map(|heading| locale.text(heading)));
    let rows = book.students.iter().enumerate().map(|(index, student)| {
        let passed: Vec<_> =
            book.exercises.iter().map(|exercise| book.cases_passed(index, exercise)).collect();
        let totals = [passed.iter().sum(), book.columns.len()];
        let mut row = vec![as_name(&student.name)];
        row.extend(passed.iter().chain(&totals).map(usize::to_string));
        row.push(spell_number(book.mark(index), locale));
        row
    });
    sheet(headings, rows)
}

/// Excel in Brazil wants `;` between fields, and a byte order mark to believe in UTF-8.
fn sheet(headings: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(b';')
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{FEFF}"));
    for row in std::iter::once(headings).chain(rows) {
        // Writing to a vector cannot fail.
        let _ = writer.write_record(row);
    }
    writer.into_inner().unwrap_or_default()
}

/// A name such as `7` has to stay text, where an output of `7` may become a number.
fn as_name(name: &str) -> String {
    if name.parse::<u32>().is_ok() { format!("'{name}") } else { as_text(name) }
}

/// An apostrophe keeps a spreadsheet from taking text for a formula, a date, a truth or another number.
fn as_text(text: &str) -> String {
    let text = shorten(text, 2000);
    let is_plain_integer = text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    let lower = text.trim().to_lowercase();
    let words = || lower.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty());
    let is_numeric = !is_plain_integer
        && text.contains(|character: char| character.is_ascii_digit())
        && words().all(is_part_of_a_number)
        && !text.contains(['|', '_']);
    let is_truth = ["true", "false", "verdadeiro", "falso"].contains(&lower.as_str());
    if is_numeric || is_truth || lower.starts_with(['=', '+', '-', '@', '#']) {
        format!("'{text}")
    } else {
        text
    }
}

/// Whether a spreadsheet reads `word` beside digits as an exponent, a currency, AM or PM, or a month.
fn is_part_of_a_number(word: &str) -> bool {
    const MONTHS: &str = "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro \
                          january february march april may june july august september october november december";
    ["e", "r", "am", "pm"].contains(&word)
        || word.len() >= 3 && MONTHS.split_whitespace().any(|month| month.starts_with(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_spreadsheet_would_convert_stays_text() {
        for name in
            ["=1+1", " @a", "01", "7", "1e5", "3/4", "mar-1", "2 Maio", "R$ 5", "(5)", "FALSO", "#N/A"]
        {
            assert_eq!(as_name(name), format!("'{name}"));
        }
        for name in ["Maria", "Maio", "grupo 3", "01/dobro.obj", ""] {
            assert_eq!(as_name(name), name);
        }
    }
}
