//! Makes sense of what a compiler says, in whatever words.

use std::collections::HashSet;

const ERROR_WORDS: &[&str] = &["erro", "invalid", "inválid", "esperad", "expected", "undeclared", "incompat"];
/// The extensions are for `t.lpd:6:7`.
const BEFORE_A_LINE: &[&str] =
    &["linha", "line", "lineno", "lin", "ln", "l", "row", "lpd", "cm", "tny", "jack", "txt"];
const FILLERS: &[&str] = &["b", "n", "no", "nº", "num", "numero", "número", "number"];
/// What runtimes throw by themselves. A student's own exception is a rejection like any other.
const RUNTIME_FAULTS: &[&str] = &[
    "OutOfBounds",
    "OutOfRange",
    "out_of_range",
    "NullPointer",
    "NullReference",
    "StackOverflow",
    "OutOfMemory",
    "ClassCast",
    "NumberFormat",
    "EmptyStack",
    "NoSuchElement",
    "IndexError:",
    "KeyError:",
    "AttributeError:",
    "RecursionError:",
    "UnboundLocalError:",
    "NameError:",
    "TypeError:",
    "RangeError:",
    "ReferenceError:",
    "Segmentation fault",
];

/// The lines of one stream or log, without blank ones and the frames of stack traces.
pub fn lines(text: &str) -> Vec<&str> {
    let is_frame =
        |line: &str| line.starts_with("File \"") || line.starts_with("at ") && line.contains(['(', '/']);
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_frame(line)).collect()
}

fn sounds_like_error(line: &str) -> bool {
    let line = line.to_lowercase();
    ERROR_WORDS.iter().any(|word| line.contains(word))
}

/// Its runs of letters and its runs of digits, in lower case.
fn words(line: &str) -> Vec<String> {
    let characters: Vec<_> = line.to_lowercase().chars().collect();
    let runs = characters
        .chunk_by(|a, b| (a.is_alphabetic(), a.is_ascii_digit()) == (b.is_alphabetic(), b.is_ascii_digit()));
    runs.filter(|run| run[0].is_alphanumeric()).map(|run| run.iter().collect()).collect()
}

/// A line without what changes from one run to the next, like the time. "0 errors" keeps its 0.
fn gist(line: &str) -> Vec<String> {
    words(line).into_iter().filter(|word| word == "0" || word.starts_with(char::is_alphabetic)).collect()
}

fn lines_named(line: &str) -> Vec<usize> {
    let words: Vec<_> = words(line).into_iter().filter(|word| !FILLERS.contains(&word.as_str())).collect();
    let pairs = words.windows(2).filter(|pair| BEFORE_A_LINE.contains(&pair[0].as_str()));
    pairs.filter_map(|pair| pair[1].parse().ok()).collect()
}

pub fn runtime_fault(text: &str) -> Option<&'static str> {
    RUNTIME_FAULTS.iter().find(|name| text.contains(**name)).map(|name| name.trim_end_matches(':'))
}

/// What a compiler says when all is well, to report_progress its complaints from its baseline.
#[derive(Clone, Debug, Default)]
pub struct BaselineOutput {
    gists: HashSet<Vec<String>>,
    names_lines: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReportedError {
    /// The lines that make it, or else the last that were said.
    pub text: String,
    /// Whether it says in so many words that something is wrong.
    pub is_explicit: bool,
    /// The lines of the source that it names.
    pub lines: Vec<usize>,
    /// All the numbers in it, any of which may be a line in a form that we do not know.
    pub numbers: Vec<usize>,
}

impl BaselineOutput {
    pub fn of(streams: &[impl AsRef<str>]) -> Self {
        let lines: Vec<_> = streams.iter().flat_map(|text| lines(text.as_ref())).collect();
        let names_lines = lines.iter().any(|line| !lines_named(line).is_empty());
        Self { gists: lines.into_iter().map(gist).collect(), names_lines }
    }

    pub fn names_lines(&self) -> bool {
        self.names_lines
    }

    pub fn error_in(&self, streams: &[impl AsRef<str>]) -> ReportedError {
        const MAX_COMPLAINTS: usize = 20;
        let streams: Vec<_> = streams.iter().map(|text| lines(text.as_ref())).collect();
        let is_news = |line: &&str| !self.gists.contains(&gist(line));
        let (mut said, mut around) = (Vec::new(), Vec::new());
        for lines in &streams {
            let places = (0..lines.len()).filter(|&at| sounds_like_error(lines[at]) && is_news(&lines[at]));
            for at in places.take(MAX_COMPLAINTS) {
                said.push(lines[at]);
                around.extend(
                    lines[at.saturating_sub(1)..lines.len().min(at + 3)].iter().copied().filter(is_news),
                );
            }
        }
        let is_explicit = !said.is_empty();
        if !is_explicit {
            // Where every line of the source is traced, only the very last word counts.
            let count = if self.names_lines { 1 } else { 3 };
            said = streams
                .iter()
                .flat_map(|lines| &lines[lines.len().saturating_sub(count)..])
                .copied()
                .filter(is_news)
                .collect();
        }
        let named = |lines: &[&str]| lines.iter().flat_map(|line| lines_named(line)).collect::<Vec<_>>();
        let numbers = said.iter().flat_map(|line| words(line)).filter_map(|word| word.parse().ok()).collect();
        let lines = Some(named(&said))
            .filter(|lines| !lines.is_empty() || self.names_lines)
            .unwrap_or_else(|| named(&around));
        let text =
            said.iter().take(4).map(|line| mvd_source::shorten(line, 200)).collect::<Vec<_>>().join("\n");
        ReportedError { text, is_explicit, lines, numbers }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_in_every_form() {
        for said in [
            "linha 6",
            "Linha: 6",
            "LINHA 6",
            "linha=6",
            "L6: x",
            "LINE: 6",
            "ln <b>6</b>",
            "line 6, column 7",
            "line 6:7",
            "/tmp/a1/t.lpd:6:7: x",
            "Erro:\nna linha nº 6",
        ] {
            assert_eq!(BaselineOutput::default().error_in(&[said]).lines, [6], "{said}");
        }
    }

    #[test]
    fn traces_clocks_and_frames_name_no_line() {
        let baseline = BaselineOutput::of(&["linha : 1\nlinha : 4\n[10:00:01] 0 erros"]);
        let failed = "linha : 1\nlinha : 2\n[10:00:07] erro na linha 9\nFile \"a.py\", line 70, in f\nat A.b(A.java:3)";
        assert_eq!(baseline.error_in(&[failed]).lines, [9]);
        assert_eq!(baseline.error_in(&["linha : 7\n[11:22:33] 0 erros"]), ReportedError::default());
        assert!(baseline.error_in(&["[11:22:33] 2 erros"]).is_explicit);
    }
}
