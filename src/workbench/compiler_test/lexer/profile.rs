//! Compares the tokens that a lexer lists with ours, and checks that it reports lexical errors.

use std::path::PathBuf;

use mvd_source::{Message, message, shorten};

use super::list_format::{ListFormat, ListedToken, PROBE};
use super::symbols::{Clash, Symbols};
use super::tokens::{ExpectedToken, expected_tokens, lexemes};
use crate::workbench::compiler_test::failure::{Failure, FailureKind, Judgement, Verdict};
use crate::workbench::compiler_test::output_parser::{self, BaselineOutput, ReportedError};
use crate::workbench::compiler_test::profile::has_name_of_log;
use crate::workbench::compiler_test::response::{Response, Termination};
use crate::workbench::compiler_test::suite::CaseProgram;
use crate::workbench::files;

/// Somewhere that a lexer writes to.
#[derive(Clone, Debug, PartialEq)]
enum Stream {
    Output,
    Errors,
    File(PathBuf),
}

fn streams(response: &Response) -> Vec<(Stream, &str)> {
    let files = response.files.iter().map(|(path, text)| (Stream::File(path.clone()), text.as_str()));
    let printed = [(Stream::Output, response.output.as_str()), (Stream::Errors, response.errors.as_str())];
    printed.into_iter().chain(files).filter(|(_, text)| !text.contains('\0')).collect()
}

pub struct LexerProfile {
    /// Where the tokens are.
    stream: Stream,
    /// The streams that were written for the probe. Another file that changes may be the user's own.
    usual_streams: Vec<Stream>,
    format: ListFormat,
    symbols: Symbols,
    success: Termination,
    baseline: BaselineOutput,
    example: ListedToken,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mismatch {
    Missing,
    Extra,
    /// The lexeme is only the start of the right one.
    Split,
    OtherLexeme,
    SharedSymbol,
    UnusualSymbol,
    Line,
}

/// The first place at which a list is wrong.
struct Difference {
    mismatch: Mismatch,
    sentence: Message,
    line: usize,
}

impl LexerProfile {
    /// `None` if no list of tokens can be found in `response`, which is to [`PROBE`].
    pub fn learn(response: &Response) -> Option<Self> {
        let candidates = streams(response)
            .into_iter()
            .filter_map(|(stream, text)| Some((stream, ListFormat::learn(text)?)));
        let (stream, (format, mut listed)) =
            candidates.min_by_key(|(_, (_, listed))| usize::MAX - listed.len())?;
        // A name goes first. If a keyword then has the symbol of names, the keyword is the one that is wrong.
        listed.rotate_left(1);
        let mut symbols = Symbols::default();
        for (expected, token) in &listed {
            // The suite has every kind of token, so a clash is reported there.
            let _ = symbols.check(expected, symbol_of(token));
        }
        let mut profile = Self {
            stream,
            usual_streams: streams(response).into_iter().map(|(stream, _)| stream).collect(),
            format,
            symbols,
            success: response.ending,
            baseline: BaselineOutput::default(),
            example: listed.first()?.1.clone(),
        };
        profile.baseline = BaselineOutput::of(&profile.read(PROBE, response, false).1);
        Some(profile)
    }

    pub fn describe(&self) -> Message {
        let place = match &self.stream {
            Stream::File(path) => message!("learnt-tokens-file", path = files::shown(path)),
            Stream::Output | Stream::Errors => message!("learnt-tokens-printed"),
        };
        message!(
            "learnt-tokens",
            place = place,
            text = quoted(&self.example),
            lexeme = self.example.lexeme.as_str(),
            symbol = symbol_of(&self.example),
            lines = if self.format.has_line_numbers() { "yes" } else { "no" }
        )
    }

    pub fn notes(&self) -> Vec<Message> {
        self.symbols.notes()
    }

    /// Whether the list goes on to the last tokens of `source`, as it does unless a parser has stopped it.
    pub fn lists_end_of(&self, source: &str, response: &Response) -> bool {
        self.read(source, response, false).0.len() + 1 >= lexemes(source).len()
    }

    /// The tokens in `response`, and the text of each stream without them.
    fn read(
        &self,
        source: &str,
        response: &Response,
        reads_every_file: bool,
    ) -> (Vec<ListedToken>, Vec<String>) {
        let mut tokens = Vec::new();
        let mut messages = Vec::new();
        for (stream, text) in streams(response) {
            let is_log = matches!(&stream, Stream::File(path) if has_name_of_log(path));
            if stream == self.stream {
                let list = self.format.read(text, source, |symbol| self.symbols.has(symbol));
                tokens = list.tokens;
                messages.push(list.other_lines);
            } else if reads_every_file || is_log || self.usual_streams.contains(&stream) {
                messages.push(text.to_owned());
            }
        }
        (tokens, messages)
    }

    pub fn judge(&mut self, program: &CaseProgram, response: &Response) -> Judgement {
        if response.ending.is_hang() {
            return Failure::new(Verdict::Hung(response.ending.describe())).into();
        }
        let source = program.source();
        let (tokens, messages) = self.read(source, response, program.invalid().is_some());
        let said = self.baseline.error_in(&messages);
        let has_new_lines =
            messages.iter().flat_map(|text| output_parser::lines(text)).any(|line| self.baseline.lacks(line));
        let crash = match output_parser::crash_in(&messages) {
            Some(how) if has_new_lines => Some(how),
            _ if response.ending != self.success && response.ending.is_crash() => {
                Some(response.ending.describe())
            }
            _ => None,
        };
        // Throwing the message with its line, and not catching it, is a way to report an error.
        if let Some(how) = crash
            && !self.baseline.is_objection(&said)
        {
            return Failure::with_message(Verdict::Crashed(how), &said, source).into();
        }
        if program.invalid().is_some() {
            return self.judge_error(
                program,
                &tokens,
                said,
                has_new_lines || response.ending != self.success,
            );
        }
        let said = if said.is_explicit { said } else { ReportedError::default() };
        match self.first_difference(&expected_tokens(source), &tokens) {
            Some(Difference { mismatch, sentence, line }) => {
                let mut failure = Failure::with_message(Verdict::WrongTokens(sentence), &said, source);
                failure.gist += &format!("{mismatch:?}");
                // Lines that are miscounted in the list are miscounted in the error messages too.
                if mismatch == Mismatch::Line {
                    failure.kind = FailureKind::WrongLine;
                    failure.gist.clear();
                }
                failure.source_line = Some(line);
                failure.output = tokens.into_iter().map(|token| token.lexeme).collect();
                failure.into()
            }
            None if said.is_explicit => Failure::with_message(Verdict::Rejected, &said, source).into(),
            None => Judgement::default(),
        }
    }

    /// A lexer may report an error with a message, with its exit status, or with a token for errors.
    fn judge_error(
        &self,
        program: &CaseProgram,
        tokens: &[ListedToken],
        mut said: ReportedError,
        behaves_differently: bool,
    ) -> Judgement {
        let error_token = tokens.iter().find(|token| !self.symbols.has(symbol_of(token)));
        if error_token.is_none() && !behaves_differently {
            return Failure::new(Verdict::Accepted).into();
        }
        if !said.is_explicit && !self.baseline.is_objection(&said) {
            said.lines.clear();
        }
        if let Some(token) = error_token
            && said.lines.is_empty()
        {
            said = ReportedError { text: token.text.clone(), lines: Vec::from_iter(token.line), ..said };
        }
        // A lexer that counts lines from 0 in its list is given that much leeway in its error token.
        said.numbers.extend(error_token.and_then(|token| Some(token.line? + 1)));
        Judgement { failure: Failure::of_wrong_line(program, &said), lacks_line: said.lines.is_empty() }
    }

    fn first_difference(
        &mut self,
        expected: &[ExpectedToken<'_>],
        listed: &[ListedToken],
    ) -> Option<Difference> {
        for (index, token) in expected.iter().enumerate() {
            let (number, lexeme) = (index + 1, token.lexeme);
            let difference = |mismatch, sentence| Some(Difference { mismatch, sentence, line: token.line });
            let Some(got) = listed.get(index) else {
                return difference(
                    Mismatch::Missing,
                    message!("try-token-missing", number = number, lexeme = lexeme),
                );
            };
            if !got.lexeme.eq_ignore_ascii_case(lexeme) {
                let mismatch =
                    if lexeme.starts_with(&got.lexeme) { Mismatch::Split } else { Mismatch::OtherLexeme };
                let found = shorten(&got.lexeme, 40);
                let text = quoted(got);
                return difference(
                    mismatch,
                    message!("try-token-differs", number = number, lexeme = lexeme, got = found, text = text),
                );
            }
            let symbol = symbol_of(got);
            match self.symbols.check(token, symbol) {
                Ok(()) => {}
                Err(Clash::Shared { other }) => {
                    let sentence =
                        message!("try-symbol-shared", lexeme = lexeme, symbol = symbol, other = other);
                    return difference(Mismatch::SharedSymbol, sentence);
                }
                Err(Clash::NotAsUsual { example, usual }) => {
                    let sentence = message!(
                        "try-symbol-unusual",
                        lexeme = lexeme,
                        symbol = symbol,
                        other = example,
                        usual = usual
                    );
                    return difference(Mismatch::UnusualSymbol, sentence);
                }
            }
            // A lexer may count from 0, or may have read on to the next token before it prints this one.
            let next_line = expected.get(index + 1).map_or(usize::MAX, |next| next.line);
            let allowed = token.line - 1..=next_line.max(token.line + 1);
            if let Some(said) = got.line.filter(|line| !allowed.contains(line)) {
                return difference(
                    Mismatch::Line,
                    message!("try-token-line", lexeme = lexeme, right = token.line, said = said),
                );
            }
        }
        let extra = listed.get(expected.len())?;
        let line = expected.last().map_or(1, |token| token.line);
        Some(Difference {
            mismatch: Mismatch::Extra,
            sentence: message!("try-token-extra", text = quoted(extra)),
            line,
        })
    }
}

/// A lexer may use the lexeme of a keyword or an operator as its symbol.
fn symbol_of(token: &ListedToken) -> &str {
    token.symbol.as_deref().unwrap_or(&token.lexeme)
}

fn quoted(token: &ListedToken) -> String {
    shorten(&token.text.split_whitespace().collect::<Vec<_>>().join(" "), 120)
}
