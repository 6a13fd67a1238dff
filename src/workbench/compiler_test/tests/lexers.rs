//! A stand-in lexer, with each way of printing tokens and each bug that students' lexers are known to have.

use super::mock::{attempt, problem_of, quiet, text};
use crate::workbench::compiler_test::{Findings, Plan, Response, Stage, Termination};
use crate::workbench::testgen::TestLanguage;

const KEYWORDS: &str = "programa var inteiro booleano procedimento funcao inicio fim se entao senao enquanto \
    faca leia escreva div e ou nao verdadeiro falso";
const OPERATORS: &str = ":= atribuicao <= menorig >= maiorig != dif : doispontos ; ponto_virgula , virgula . ponto \
    ( abre_parenteses ) fecha_parenteses + mais - menos * mult = ig < menor > maior";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Bug {
    Splits(&'static str),
    UnderscoreEndsName,
    DigitEndsName,
    KeywordInsideName,
    UnknownKeyword(&'static str),
    LosesLastToken,
    SkipsOneComment,
    IgnoresLinesInComments,
    HangsInOpenComment,
    CrashesInOpenComment,
    Refuses(char),
    SkipsBadCharacters,
    /// These two are no bugs, and get notes.
    OneSymbolForComparisons,
    SwapsLessAndGreater,
}

struct Token {
    lexeme: String,
    symbol: String,
    line: usize,
    index: usize,
}

impl Token {
    fn number(&self) -> usize {
        let mut symbols = KEYWORDS.split(' ').chain(OPERATORS.split(' ')).chain(["identificador", "numero"]);
        symbols.position(|name| self.symbol[1..] == *name).unwrap_or(99)
    }
}

enum Error {
    AtLine(usize),
    Hang,
    Crash,
}

fn word_at(rest: &str, bugs: &[Bug]) -> (usize, String) {
    let goes_on = |it: char| {
        it.is_ascii_alphabetic()
            || it == '_' && !bugs.contains(&Bug::UnderscoreEndsName)
            || it.is_ascii_digit() && !bugs.contains(&Bug::DigitEndsName)
    };
    let word = rest.split(|it| !goes_on(it)).next().unwrap();
    let keyword =
        KEYWORDS.split(' ').filter(|&it| !bugs.contains(&Bug::UnknownKeyword(it))).find(|&keyword| {
            word == keyword
                || bugs.contains(&Bug::KeywordInsideName) && keyword.len() > 1 && word.starts_with(keyword)
        });
    keyword.map_or((word.len(), "sidentificador".to_owned()), |it| (it.len(), format!("s{it}")))
}

fn operator_at(rest: &str, bugs: &[Bug]) -> Option<(usize, String)> {
    let table: Vec<_> = OPERATORS.split(' ').collect();
    let entry = table.chunks(2).find(|it| rest.starts_with(it[0]) && !bugs.contains(&Bug::Splits(it[0])))?;
    let name = match entry[1] {
        "menor" | "maior" | "menorig" | "maiorig" | "ig" | "dif"
            if bugs.contains(&Bug::OneSymbolForComparisons) =>
        {
            "rel"
        }
        "menor" if bugs.contains(&Bug::SwapsLessAndGreater) => "maior",
        "maior" if bugs.contains(&Bug::SwapsLessAndGreater) => "menor",
        name => name,
    };
    Some((entry[0].len(), format!("s{name}")))
}

fn lex(source: &str, bugs: &[Bug]) -> (Vec<Token>, Option<Error>) {
    let mut tokens = Vec::new();
    let (mut rest, mut line, mut follows_comment) = (source, 1, false);
    while let Some(first) = rest.chars().next() {
        if first.is_whitespace() && !bugs.contains(&Bug::Refuses(first)) {
            line += usize::from(first == '\n');
            rest = &rest[1..];
            continue;
        }
        if first == '{' && !(follows_comment && bugs.contains(&Bug::SkipsOneComment)) {
            let Some((comment, after)) = rest.split_once('}') else {
                let error = match bugs {
                    [Bug::HangsInOpenComment] => Error::Hang,
                    [Bug::CrashesInOpenComment] => Error::Crash,
                    _ => Error::AtLine(line),
                };
                return (tokens, Some(error));
            };
            if !bugs.contains(&Bug::IgnoresLinesInComments) {
                line += comment.matches('\n').count();
            }
            (rest, follows_comment) = (after, true);
            continue;
        }
        let found = match first {
            'a'..='z' | 'A'..='Z' => Some(word_at(rest, bugs)),
            '0'..='9' => {
                Some((rest.find(|it: char| !it.is_ascii_digit()).unwrap_or(rest.len()), "snumero".into()))
            }
            _ => operator_at(rest, bugs),
        };
        let Some((length, symbol)) = found else {
            if !bugs.contains(&Bug::SkipsBadCharacters) {
                return (tokens, Some(Error::AtLine(line)));
            }
            rest = &rest[1..];
            continue;
        };
        if length < rest.len() || !bugs.contains(&Bug::LosesLastToken) {
            tokens.push(Token { lexeme: rest[..length].to_owned(), symbol, line, index: tokens.len() });
        }
        (rest, follows_comment) = (&rest[length..], false);
    }
    (tokens, None)
}

type Format = fn(&Token) -> String;

fn respond(source: &str, bugs: &[Bug], format: Format) -> Response {
    let (tokens, error) = lex(source, bugs);
    let mut response =
        Response { output: tokens.iter().map(|token| format(token) + "\n").collect(), ..quiet() };
    match error {
        Some(Error::AtLine(line)) => response.output += &format!("Erro léxico na linha {line}\n"),
        Some(Error::Hang) => response.ending = Termination::TimedOut,
        Some(Error::Crash) => response.errors = "IndexError: string index out of range".to_owned(),
        None => {}
    }
    response
}

fn plan() -> Plan {
    Plan { random: 2, ..Plan::new(TestLanguage::Lpd, Stage::Lexer) }
}

fn test(lexer: impl FnMut(&str) -> Response) -> Findings {
    attempt(&plan(), lexer).unwrap()
}

const WITH_LINES: Format = |it| format!("Lexema: {}, Simbolo: {}, Linha: {}", it.lexeme, it.symbol, it.line);

const FORMATS: &[Format] = &[
    WITH_LINES,
    |it| format!("{}\t{}", it.lexeme, it.symbol),
    |it| format!("{} {}", it.symbol, it.lexeme),
    |it| format!("{}|{}", it.lexeme, it.symbol),
    |it| format!("{}#{}", it.symbol.to_uppercase(), it.lexeme),
    |it| format!("[{}][{}]", it.lexeme, it.symbol),
    |it| format!("<{}, {}>", it.symbol, it.lexeme),
    |it| format!("({}, {})", it.lexeme, it.number()),
    |it| format!("{} {} {}", it.line, it.number(), it.lexeme),
    |it| format!("{}:{}", it.lexeme, it.symbol),
    |it| format!("{}={}", it.lexeme, it.symbol),
    |it| format!("{};{};{}", it.lexeme, it.symbol, it.line),
    |it| format!("{} -> {}", it.lexeme, it.symbol.replace('_', " e ")),
    |it| format!("Simbolo:{} Lexema:{}", it.symbol, it.lexeme),
    |it| format!("Símbolo: {} - Lexema: {} (linha {})", it.symbol.replace('_', " "), it.lexeme, it.line),
    |it| {
        format!("{:3}. Token[{}] lexema = '{}' simbolo = {}", it.index + 1, it.index, it.lexeme, it.number())
    },
    |it| format!("| {:<10}| {:<20}| {:>3} |\n+-----------+------+", it.lexeme, it.symbol, it.line),
    |it| format!("{:<12}{}", it.lexeme, it.symbol),
    |it| format!("Token(lexema='{}', simbolo=<Simbolo.{}: {}>)", it.lexeme, it.symbol, it.number()),
    |it| format!(r#"{{"lexema": "{}", "simbolo": "{}"}},"#, it.lexeme.replace('<', "\\u003c"), it.symbol),
    |it| format!("Lexema: {}\nSimbolo: {}\n", it.lexeme, it.symbol),
    |it| format!("Simbolo: {}\nLexema: {}\n-----", it.symbol, it.lexeme),
];

#[test]
fn a_right_lexer_passes_and_a_split_operator_is_found_in_every_format() {
    for &format in FORMATS {
        let example = respond("a := 1", &[], format).output;
        let right = attempt(&plan(), |source| respond(source, &[], format)).expect(&example);
        assert!(right.failed() == 0 && right.notes.is_empty(), "{example}{}", text(&right));
        let wrong = test(|source| respond(source, &[Bug::Splits("<=")], format));
        let causes: Vec<_> = wrong.causes.iter().map(|it| (it.failure.verdict.id(), it.source())).collect();
        assert_eq!(causes, [("wrong-tokens", "<=\n")], "{example}{}", text(&wrong));
    }
}

#[test]
fn banners_echoes_files_and_end_tokens_do_not_confuse_it() {
    let wrappers: [fn(&str, Response) -> Response; 6] = [
        |_, it| Response { output: format!("------\nLexema Simbolo\n------\n{}------\n", it.output), ..it },
        |_, it| {
            let count = it.output.lines().count();
            Response {
                output: format!(
                    "Analisador léxico\nLexema Simbolo\n{}Fim da analise: {count} tokens",
                    it.output
                ),
                ..it
            }
        },
        |source, it| Response { output: format!("Fonte:\n{source}\nTokens:\n{}", it.output), ..it },
        |_, it| Response { output: it.output.clone() + "EOF\tEOF_TOKEN\n", ..it },
        |_, it| Response {
            output: "Pronto.".into(),
            files: vec![("tokens.txt".into(), it.output.clone())],
            ..it
        },
        |_, it| Response { output: it.output.clone() + "Tabela de simbolos\nalfa\tsidentificador\n", ..it },
    ];
    for (wrap, number) in wrappers.into_iter().zip(1..) {
        for format in [FORMATS[1], FORMATS[2]] {
            let right = test(|source| wrap(source, respond(source, &[], format)));
            assert_eq!(right.failed(), 0, "{number}: {}", text(&right));
            let wrong = test(|source| wrap(source, respond(source, &[Bug::LosesLastToken], format)));
            assert_eq!(wrong.causes.len(), 1, "{number}: {}", text(&wrong));
        }
    }
}

#[test]
fn an_error_may_be_a_token_a_status_or_all_that_is_printed() {
    let reporters: [fn(usize, String) -> Response; 4] = [
        |line, list| Response {
            output: format!("{list}Lexema: #, Simbolo: sdesconhecido, Linha: {line}"),
            ..quiet()
        },
        |_, list| Response { output: list, ending: Termination::Status(2), ..quiet() },
        |line, _| Response {
            errors: format!("Exception in thread \"main\" ErroLexico: linha {line}"),
            ..quiet()
        },
        |line, list| Response { output: format!("Caractere estranho ({line})\n{list}"), ..quiet() },
    ];
    for report in reporters {
        let found = test(|source| match lex(source, &[Bug::SkipsBadCharacters]).0 {
            tokens if let (_, Some(Error::AtLine(line))) = lex(source, &[]) => {
                report(line, tokens.iter().map(|token| WITH_LINES(token) + "\n").collect())
            }
            _ => respond(source, &[], WITH_LINES),
        });
        assert_eq!(found.failed(), 0, "{}", text(&found));
    }
}

#[test]
fn each_bug_is_one_cause_with_a_small_text() {
    let all_split = [Bug::Splits("<="), Bug::Splits(">="), Bug::Splits(":=")];
    for (bugs, topic, verdict, max_length) in [
        (&all_split[..], "operators", "wrong-tokens", 3),
        (&[Bug::Splits("!=")], "operators", "wrong-tokens", 3),
        (&[Bug::UnderscoreEndsName], "names", "wrong-tokens", 3),
        (&[Bug::DigitEndsName], "names", "wrong-tokens", 3),
        (&[Bug::KeywordInsideName], "keywords", "wrong-tokens", 4),
        (&[Bug::UnknownKeyword("falso")], "keywords", "wrong-tokens", 6),
        (&[Bug::LosesLastToken], "end-of-file", "wrong-tokens", 1),
        (&[Bug::SkipsOneComment], "comments", "wrong-tokens", 6),
        (&[Bug::Refuses('\t')], "blanks", "wrong-tokens", 3),
        (&[Bug::Refuses('\r')], "blanks", "wrong-tokens", 3),
        (&[Bug::HangsInOpenComment], "lexical-errors", "hang", 30),
        (&[Bug::CrashesInOpenComment], "lexical-errors", "crash", 30),
        (&[Bug::SkipsBadCharacters], "lexical-errors", "accepted", 30),
        (&[Bug::IgnoresLinesInComments], "comments", "wrong-tokens", 8),
    ] {
        let found = test(|source| respond(source, bugs, WITH_LINES));
        let causes: Vec<_> = found.causes.iter().map(|it| (it.topic.id(), it.failure.verdict.id())).collect();
        assert_eq!(causes, [(topic, verdict)], "{bugs:?}\n{}", text(&found));
        assert!(found.causes[0].source().len() <= max_length, "{bugs:?}\n{}", text(&found));
    }
    let without_lines = test(|source| respond(source, &[Bug::IgnoresLinesInComments], FORMATS[1]));
    assert_eq!(without_lines.causes[0].failure.verdict.id(), "wrong-line");
    let two_bugs = test(|source| respond(source, &[Bug::DigitEndsName, Bug::UnderscoreEndsName], WITH_LINES));
    assert_eq!(two_bugs.causes.len(), 2, "{}", text(&two_bugs));
}

#[test]
fn shared_and_swapped_comparisons_are_notes() {
    for (bug, note) in [
        (Bug::OneSymbolForComparisons, "try-symbol-of-several"),
        (Bug::SwapsLessAndGreater, "try-symbol-of-another"),
    ] {
        let found = test(|source| respond(source, &[bug], WITH_LINES));
        assert_eq!((found.failed(), found.notes[0].code()), (0, note), "{}", text(&found));
    }
}

#[test]
fn a_lexer_tested_at_a_later_stage_is_told_which_stage_to_use() {
    for stage in [Stage::Parser, Stage::Semantic, Stage::Code] {
        let problem =
            problem_of(&Plan::new(TestLanguage::Lpd, stage), |source| respond(source, &[], WITH_LINES));
        assert!(problem.contains("--stage lexer"), "{problem}");
    }
    assert!(
        problem_of(&plan(), |source| Response { output: source.to_owned(), ..quiet() })
            .contains("no list of tokens")
    );
}
