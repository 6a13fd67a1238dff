//! The Z01 course's test files, which are memory images in Quartus's `.mif` format. `Triplo0_in.mif` has the
//! RAM before case 0 of the program `Triplo`, and `Triplo0_tst.mif` has the cells to compare afterwards.

use std::path::{Path, PathBuf};

use mvd_source::{Message, lines, message, shorten};

use crate::workbench::files::{self, Files};

const EXPECTED_ENDING: &str = "_tst.mif";

/// One data line of an image.
pub struct MifWord {
    pub line: usize,
    pub address: usize,
    pub value: i16,
}

/// `Triplo0`, for `Triplo0_tst.mif`.
fn case_name(path: &Path) -> Option<String> {
    let name = files::name(path);
    let (case, ending) = name.split_at_checked(name.len().checked_sub(EXPECTED_ENDING.len())?)?;
    ending.eq_ignore_ascii_case(EXPECTED_ENDING).then(|| case.to_owned())
}

/// The `.mem` file that a `_tst.mif` stands for: `Triplo.0.mem`, for `Triplo0_tst.mif`.
pub fn mif_as_mem(path: &Path) -> Option<PathBuf> {
    let case = case_name(path)?;
    let without_digits = case.trim_end_matches(|last: char| last.is_ascii_digit());
    // A program's name may end in a digit too. The course keeps its cases in a folder of that name.
    let folder = files::name(files::folder_of(path));
    let is_named_by_folder =
        case.starts_with(&folder) && (without_digits.len()..case.len()).contains(&folder.len());
    let (program, number) =
        case.split_at(if is_named_by_folder { folder.len() } else { without_digits.len() });
    let name = if number.is_empty() { format!("{program}.mem") } else { format!("{program}.{number}.mem") };
    Some(path.with_file_name(name))
}

/// The `_in.mif` that goes with a `_tst.mif`.
pub fn initial_image_of(path: &Path) -> Option<PathBuf> {
    Some(path.with_file_name(case_name(path)? + "_in.mif"))
}

/// Reads every line that has a colon, as the course's own tools do. The header's settings are often wrong.
pub fn read_words(files: &dyn Files, path: &Path) -> Result<Vec<MifWord>, Message> {
    let (text, _) = files::read_text(files, path)?;
    let mut words = Vec::new();
    for (number, line) in lines(&text) {
        let data = line.text.split("--").next().unwrap_or_default();
        let Some((address, value)) = data.split_once(':') else { continue };
        let value = value.split(';').next().unwrap_or_default();
        let (Ok(address), Ok(value)) = (address.trim().parse(), u16::from_str_radix(value.trim(), 2)) else {
            let problem = message!("mif-bad-line", text = shorten(data.trim(), 40));
            return Err(files::at_line(&files::name(path), number, problem));
        };
        words.push(MifWord { line: number, address, value: value as i16 });
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_folder_tells_the_programs_name_from_the_cases_number() {
        for (path, meant) in [
            ("tests/Triplo/Triplo0_tst.mif", Some("tests/Triplo/Triplo.0.mem")),
            ("tests/Ex1/Ex12_tst.mif", Some("tests/Ex1/Ex1.2.mem")),
            ("tests/Mult12_tst.mif", Some("tests/Mult.12.mem")),
            ("tests/Triplo/Triplo0_end.mif", None),
        ] {
            assert_eq!(mif_as_mem(Path::new(path)), meant.map(PathBuf::from));
        }
    }
}
