//! The results as CSV, for a spreadsheet.

use mvd_source::shorten;

use super::book::GradeBook;
use super::verdict::Verdict;
use crate::workbench::files;
use crate::workbench::locale::Locale;

/// A row a case.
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
            as_text(&files::shown(&result.program)),
            as_text(&result.case),
            locale.text(result.verdict.label()),
            line,
            as_text(&expected),
            as_text(&got),
            as_text(&result.verdict.reason_in(locale)),
            as_name(book.student_of(result).unwrap_or_default()),
        ]
    });
    sheet(headings.map(|heading| locale.text(heading)).into(), rows)
}

/// A row a student, a column a case, and the total.
pub fn grades_csv(book: &GradeBook, locale: Locale) -> Vec<u8> {
    let cases = book.plan.columns.iter().map(|case| as_name(&case.name));
    let headings =
        [locale.text("column-student")].into_iter().chain(cases).chain([locale.text("column-total")]);
    let rows = book.rows().map(|row| {
        let marks = row.results.iter().map(|result| match &result.verdict {
            Verdict::Passed => "1".to_owned(),
            failure if failure.can_be_debugged() => "0".to_owned(),
            absence => locale.text(absence.label()),
        });
        [as_name(row.student)].into_iter().chain(marks).chain([row.passed().to_string()]).collect()
    });
    sheet(headings.collect(), rows)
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

/// A name is text even where it is a plain number.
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

/// An exponent, a currency, the half of a day, or a month.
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
