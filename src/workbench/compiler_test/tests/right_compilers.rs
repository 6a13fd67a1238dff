//! Right compilers, however they behave, are never blamed.

use super::mock::{compile, editing, findings, plainly, quiet, rewrite, text};
use crate::workbench::compiler_test::{Response, Termination};
use crate::workbench::testgen::TestLanguage::{self, Lpd};

#[track_caller]
fn passes(compiler: impl FnMut(&str) -> Response) -> Vec<&'static str> {
    let found = findings(Lpd, compiler);
    assert_eq!(found.failed(), 0, "{}", text(&found));
    found.open_points.iter().map(|point| &point.subject).chain(&found.notes).map(|note| note.code()).collect()
}

#[test]
fn our_own_compilers_pass_with_no_note() {
    for (_, language) in TestLanguage::ALL {
        let found = findings(language, |source| plainly(compile(language, source)));
        assert_eq!(
            (found.failed() + found.open_points.len(), &found.notes[..]),
            (0, &[][..]),
            "{}",
            text(&found)
        );
    }
}

#[test]
fn code_may_be_printed_among_messages() {
    passes(|source| match compile(Lpd, source) {
        Ok(code) => Response {
            output: format!("Compilando...\n{}Sem erros\n", code.replace("PRN", "PRN\nlinha : 4")),
            ..quiet()
        },
        Err(line) => Response {
            output: format!("Compilando...\n    START\nLINE: {line} unexpected token\n"),
            ..quiet()
        },
    });
}

#[test]
fn labels_and_traces_are_not_taken_for_the_line_of_an_error() {
    let notes = passes(|source| {
        let rest = compile(Lpd, source).unwrap_or("START\nJMP L90\nErro de tipo\n".to_owned());
        Response {
            output: format!("token {} linha 70\n{rest}", source.split(' ').nth(3).unwrap_or_default().trim()),
            ..quiet()
        }
    });
    assert_eq!(notes, ["try-no-line"]);
}

#[test]
fn a_rejection_may_leave_whole_code_and_speak_only_in_a_log() {
    let mut seconds = 0;
    passes(|source| {
        seconds += 1;
        let outcome = compile(Lpd, source);
        let verdict = outcome
            .as_ref()
            .map_or_else(|line| format!("Erro: ln <b>{}</b>", line + 1), |_| "0 erros".to_owned());
        let files = [
            ("log.txt", format!("[12:00:{seconds:02}] {verdict}")),
            ("t.tm", String::new()),
            ("a b.txt", outcome.unwrap_or("START\nHLT\n".to_owned())),
        ];
        Response {
            ending: Termination::Status(1),
            files: files.map(|(name, text)| (name.into(), text)).into(),
            ..quiet()
        }
    });
}

#[test]
fn an_uncaught_exception_with_the_line_is_a_rejection() {
    passes(|source| match compile(Lpd, source) {
        Err(line) => Response {
            ending: Termination::Signal(6),
            errors: format!("terminate called\n  what(): linha {line}"),
            ..quiet()
        },
        code => plainly(code),
    });
}

#[test]
fn open_points_and_missing_lines_are_notes() {
    let returns_at_once =
        editing(|code| rewrite(&code, &["LDC 5 ", "STR 0 ", "LDV", "PRN"], |_| "LDC 5|STR 0".to_owned()));
    assert_eq!(passes(returns_at_once), ["try-open-point"]);
    let strict = |source: &str| {
        let is_refused = source.contains("escreva(f)") || source.matches('+').count() > 30;
        let response = plainly(if is_refused { Err(1) } else { compile(Lpd, source) });
        Response { errors: response.errors.chars().take(4).collect(), ..response }
    };
    assert_eq!(passes(strict), ["try-open-point", "try-open-point", "try-no-line"]);
}
