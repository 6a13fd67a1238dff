//! Finds the error messages, and the line numbers in them, in whatever a compiler prints.

use std::collections::HashSet;

use mvd_source::{Message, message, shorten};

const ERROR_WORDS: &[&str] = &["erro", "invalid", "inválid", "esperad", "expected", "undeclared", "incompat"];
/// The words that come before a line number. The extensions are for `t.lpd:6:7`.
const BEFORE_A_LINE: &[&str] =
    &["linha", "line", "lineno", "lin", "ln", "l", "row", "lpd", "cm", "tny", "jack", "txt"];
/// The words that may stand between those and the number, as in `linha nº 6` and `ln <b>6</b>`.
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
/// On Windows, C's `abort()` raises no signal and exits with status 3, so only its message gives it away.
const ABORT_MESSAGES: &[&str] =
    &["requested the Runtime to terminate", "abort() has been called", "terminate called"];

/// The lines of one stream or log, trimmed, without blank ones and without stack traces.
pub fn lines(text: &str) -> Vec<&str> {
    let mut kept = Vec::new();
    let mut follows_python_frame = false;
    for line in text.lines() {
        let trimmed = line.trim();
        // Python quotes a line of the compiler's own source under each frame.
        let is_quoted_source = follows_python_frame && line.starts_with("    ");
        follows_python_frame = trimmed.starts_with("File \"");
        let is_frame = follows_python_frame
            || trimmed.starts_with("Traceback (most recent")
            || trimmed.starts_with("at ") && trimmed.contains(['(', '/', '\\']);
        let is_underline = trimmed.chars().all(|character| "^~".contains(character));
        // Node quotes the `throw` that was not caught.
        if !(is_quoted_source || is_frame || is_underline || trimmed.starts_with("throw ")) {
            kept.push(trimmed);
        }
    }
    kept
}

fn sounds_like_error(line: &str) -> bool {
    let line = line.to_lowercase();
    ERROR_WORDS.iter().any(|word| line.contains(word))
}

/// The runs of letters and the runs of digits of `line`, in lower case.
fn words(line: &str) -> Vec<String> {
    let characters: Vec<_> = line.to_lowercase().chars().collect();
    let runs = characters
        .chunk_by(|a, b| (a.is_alphabetic(), a.is_ascii_digit()) == (b.is_alphabetic(), b.is_ascii_digit()));
    runs.filter(|run| run[0].is_alphanumeric()).map(|run| run.iter().collect()).collect()
}

/// The path of the source differs between compiles that run at the same time.
fn without_paths(line: &str) -> String {
    let is_path = |piece: &&str| piece.len() > 4 && piece.contains(['/', '\\']) && piece.contains('.');
    line.split_whitespace().filter(|piece| !is_path(piece)).collect::<Vec<_>>().join(" ")
}

/// A line without what changes from one run to the next, like the time. "0 errors" keeps its 0.
pub fn gist(line: &str) -> Vec<String> {
    let mut words = words(&without_paths(line));
    words.retain(|word| word == "0" || word.starts_with(char::is_alphabetic));
    words
}

/// The first line of an error message about `source`, without its numbers and the names that it quotes.
/// One bug gives it the same gist in every program.
pub fn gist_of_error(message: &str, source: &str) -> String {
    fn is_in_name(character: char) -> bool {
        character.is_alphanumeric() || character == '_'
    }
    let mut line = message.lines().next().unwrap_or_default().to_owned();
    for quoted in source.lines().map(str::trim).filter(|quoted| quoted.contains(' ')) {
        line = line.replace(quoted, "");
    }
    let characters: Vec<_> = without_paths(&line).chars().collect();
    let pieces = characters.chunk_by(|&a, &b| is_in_name(a) && is_in_name(b)).map(String::from_iter);
    // The names in test programs are short, or have a digit or `_`. Keywords are part of the message.
    let is_name_or_number = |piece: &str| {
        piece.starts_with(is_in_name)
            && (piece.chars().count() <= 2 || piece.contains(|it: char| it == '_' || it.is_ascii_digit()))
            && (source.contains(piece) || !piece.contains('_'))
    };
    pieces.filter(|piece| piece != " " && !is_name_or_number(piece)).collect()
}

fn lines_named(line: &str) -> Vec<usize> {
    let words: Vec<_> = words(line).into_iter().filter(|word| !FILLERS.contains(&word.as_str())).collect();
    let pairs = words.windows(2).filter(|pair| BEFORE_A_LINE.contains(&pair[0].as_str()));
    pairs.filter_map(|pair| pair[1].parse().ok()).collect()
}

/// The message of a failed `assert` of C or C++, on any system.
fn is_failed_assertion(line: &str) -> bool {
    line.contains("Assertion ") && line.contains("failed")
}

/// How the compiler died, if `streams` hold the words of a runtime rather than its own.
pub fn crash_in(streams: &[impl AsRef<str>]) -> Option<Message> {
    let lines: Vec<_> = streams.iter().flat_map(|text| lines(text.as_ref())).collect();
    let is_said = |text: &str| lines.iter().any(|line| line.contains(text));
    if let Some(name) = RUNTIME_FAULTS.iter().find(|name| is_said(name)) {
        return Some(message!("ended-by-exception", name = name.trim_end_matches(':')));
    }
    let aborts =
        lines.iter().any(|line| is_failed_assertion(line)) || ABORT_MESSAGES.iter().any(|it| is_said(it));
    aborts.then(|| message!("ended-by-abort"))
}

/// What a compiler prints when all is well. Its error messages are whatever it prints besides.
#[derive(Clone, Debug, Default)]
pub struct BaselineOutput {
    gists: HashSet<Vec<String>>,
    /// Some compilers print the line number of every token that they read.
    names_lines: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReportedError {
    /// The lines of the message, or else the last lines that are not in the baseline.
    pub text: String,
    /// Whether the message has a word such as "error".
    pub is_explicit: bool,
    /// The lines of the source that the message names.
    pub lines: Vec<usize>,
    /// All the numbers in the message. Any of them may be a line, in a form that we do not know.
    pub numbers: Vec<usize>,
}

impl BaselineOutput {
    pub fn of(streams: &[impl AsRef<str>]) -> Self {
        let lines: Vec<_> = streams.iter().flat_map(|text| lines(text.as_ref())).collect();
        let names_lines = lines.iter().any(|line| !lines_named(line).is_empty());
        Self { gists: lines.into_iter().map(gist).collect(), names_lines }
    }

    /// Whether `said` names a line as an error message does, and not as a trace does.
    pub fn is_objection(&self, said: &ReportedError) -> bool {
        !said.lines.is_empty() && (said.is_explicit || !self.names_lines)
    }

    pub fn lacks(&self, line: &str) -> bool {
        !self.gists.contains(&gist(line))
    }

    pub fn error_in(&self, streams: &[impl AsRef<str>]) -> ReportedError {
        const MAX_ERRORS: usize = 20;
        const MAX_LINES_QUOTED: usize = 4;
        let streams: Vec<_> = streams.iter().map(|text| lines(text.as_ref())).collect();
        // The line number in it is one of the compiler's own source.
        if let Some(assertion) = streams.iter().flatten().find(|line| is_failed_assertion(line)) {
            return ReportedError { text: shorten(assertion, 200), ..ReportedError::default() };
        }
        let is_new = |line: &&str| self.lacks(line);
        let mut said = Vec::new();
        let mut nearby = Vec::new();
        for lines in &streams {
            let places = (0..lines.len()).filter(|&at| sounds_like_error(lines[at]) && is_new(&lines[at]));
            for at in places.take(MAX_ERRORS) {
                said.push(lines[at]);
                let around = &lines[at.saturating_sub(1)..lines.len().min(at + 3)];
                nearby.extend(around.iter().copied().filter(is_new));
            }
        }
        let is_explicit = !said.is_empty();
        if !is_explicit {
            // Where every line of the source is traced, only the very last line printed counts.
            let count = if self.names_lines { 1 } else { 3 };
            let last_lines = streams.iter().flat_map(|lines| &lines[lines.len().saturating_sub(count)..]);
            said = last_lines.copied().filter(is_new).collect();
        }
        let mut lines: Vec<_> = said.iter().flat_map(|line| lines_named(line)).collect();
        if lines.is_empty() && !self.names_lines {
            lines = nearby.iter().flat_map(|line| lines_named(line)).collect();
        }
        let numbers = said.iter().flat_map(|line| words(line)).filter_map(|word| word.parse().ok()).collect();
        let quoted: Vec<_> = said.iter().take(MAX_LINES_QUOTED).map(|line| shorten(line, 200)).collect();
        ReportedError { text: quoted.join("\n"), is_explicit, lines, numbers }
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

    #[test]
    fn of_a_python_traceback_only_the_message_is_quoted() {
        let traceback = "Traceback (most recent call last):\n  File \"c.py\", line 9, in f\n    \
            raise ErroSintatico(esperado, linha)\n    ^^^^^\nErroSintatico: falta ; na linha 4\n";
        assert_eq!(
            BaselineOutput::default().error_in(&[traceback]).text,
            "ErroSintatico: falta ; na linha 4"
        );
    }

    #[test]
    fn the_gist_of_an_error_keeps_what_was_expected_and_drops_names_numbers_and_paths() {
        let gist = |message| gist_of_error(message, "a := soma_1 + 2;");
        assert_eq!(gist("/tmp/x1/t.lpd:3: erro perto de a"), gist("/tmp/y2/t.lpd:14: erro perto de soma_1"));
        assert_ne!(gist("erro: esperado ;"), gist("erro: esperado )"));
        assert_ne!(gist("erro: esperado entao"), gist("erro: esperado faca"));
    }
}
