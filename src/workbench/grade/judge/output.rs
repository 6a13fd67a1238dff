//! Compares what a run printed with the expected output.

use mvd_source::shorten;

use crate::workbench::files;
use crate::workbench::grade::verdict::{OutputRow, Verdict};
use crate::workbench::running::printout::Printout;

/// How many lines are kept on each side of the first that differs.
const CONTEXT_LINES: usize = 6;
/// In characters.
const MAX_LINE_SHOWN: usize = 200;

pub struct Difference {
    /// A [`Verdict::WrongLine`].
    pub verdict: Verdict,
    pub rows: Vec<OutputRow>,
}

/// The file of expected output may have several `decodings`. The one that agrees with `got` for
/// longest is taken as the one that was meant.
pub fn compare(decodings: &[Vec<u8>], got: &[u8]) -> Option<Difference> {
    let mut best: Option<(usize, &[u8])> = None;
    for expected in decodings {
        let index = lines(expected)
            .zip(lines(got))
            .take_while(|pair| *pair != (None, None))
            .position(|(a, b)| a != b)?;
        if best.is_none_or(|(longest, _)| index > longest) {
            best = Some((index, expected));
        }
    }
    let (index, expected) = best?;
    let text = |line: Option<&[u8]>| line.map(|line| String::from_utf8_lossy(line).into_owned());
    let pairs = || lines(expected).zip(lines(got)).take_while(|pair| *pair != (None, None));
    let (expected_line, got_line) = pairs().nth(index)?;
    let verdict =
        Verdict::WrongLine { number: index + 1, expected: text(expected_line), got: text(got_line) };

    let shown = |line| text(line).map(|line| shorten(&line, MAX_LINE_SHOWN));
    let around =
        pairs().enumerate().take(index + 1 + CONTEXT_LINES).skip(index.saturating_sub(CONTEXT_LINES));
    let rows = around.map(|(index, (expected, got))| OutputRow {
        number: index + 1,
        expected: shown(expected),
        got: shown(got),
    });
    Some(Difference { verdict, rows: rows.collect() })
}

/// The lines of `output`, and then `None` for ever. Blanks at the end of a line, and blank lines at
/// the end, do not count.
fn lines(output: &[u8]) -> impl Iterator<Item = Option<&[u8]>> {
    let lines = output.trim_ascii_end().split_inclusive(|&byte| byte == b'\n');
    lines.map(|line| Some(line.trim_ascii_end())).chain(std::iter::repeat(None))
}

impl Difference {
    /// The step after which the wrong line starts to be printed, unless the line is missing.
    pub fn step_that_prints_it(&self, printout: &Printout) -> Option<u64> {
        let Verdict::WrongLine { number, got: Some(_), .. } = self.verdict else { return None };
        let earlier_lines = printout.bytes.split_inclusive(|&byte| byte == b'\n').take(number - 1);
        let start: usize = earlier_lines.map(<[u8]>::len).sum();
        printout.prints.iter().find(|&&(end, _)| end > start).map(|&(_, step)| step - 1)
    }
}

/// The first `max_characters` of a file of text, with its line ends.
pub fn excerpt_of_text(bytes: &[u8], max_characters: usize) -> String {
    let text = files::decode_leniently(bytes);
    let text = text.trim_end();
    match text.char_indices().nth(max_characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
