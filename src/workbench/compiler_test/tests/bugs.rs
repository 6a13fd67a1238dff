//! A broken compiler for each kind of bug that students' compilers are known to have.

use super::mock::{compile, editing, findings, plainly, rewrite, text};
use crate::workbench::compiler_test::{Findings, Response, Termination};
use crate::workbench::testgen::TestLanguage::{self, CMinus, Lpd, Tiny};

#[track_caller]
fn finds(
    language: TestLanguage,
    topic: &str,
    verdict: &str,
    compiler: impl FnMut(&str) -> Response,
) -> Findings {
    let found = findings(language, compiler);
    let report = text(&found);
    assert!((1..=3).contains(&found.causes.len()), "{report}");
    let first = &found.causes[0];
    assert_eq!((first.topic.id(), first.failure.verdict.id()), (topic, verdict), "{report}");
    for cause in &found.causes {
        assert!(
            language.definition().tokens(cause.source(), &mut Default::default()).len() <= 50,
            "{report}"
        );
        assert!(cause.program.valid().is_none_or(|program| program.is_well_defined()), "{report}");
    }
    found
}

fn replacing(old: &'static str, new: &'static str) -> impl FnMut(&str) -> Response {
    editing(move |code| code.replace(old, new))
}

/// The source, on one line, goes through `edit` first.
fn misreading(language: TestLanguage, edit: impl Fn(String) -> String) -> impl FnMut(&str) -> Response {
    move |source| {
        let flat = source.split_whitespace().collect::<Vec<_>>().join(" ");
        plainly(compile(language, source).and_then(|_| compile(language, &edit(flat))))
    }
}

fn refusing(construct: impl Fn(&str) -> bool) -> impl FnMut(&str) -> Response {
    move |source| {
        plainly(compile(Lpd, source).and_then(|code| if construct(source) { Err(1) } else { Ok(code) }))
    }
}

fn operand(line: &str) -> &str {
    line.rsplit(' ').next().unwrap()
}

#[test]
fn wrong_operators_and_constants() {
    let causes = finds(Lpd, "signs", "fault", replacing("INV", "SUB")).causes;
    assert!(
        causes.len() == 1 && causes[0].sentences.iter().all(|sentence| sentence.code() != "try-addresses")
    );
    finds(Lpd, "parentheses", "wrong-output", misreading(Lpd, |text| text.replace(") - ", ") * 0 - ")));
    finds(Lpd, "not", "wrong-output", replacing("|NEG", ""));
    finds(Lpd, "not", "bad-code", replacing("NEG", "NOT"));
    finds(Lpd, "division", "bad-code", replacing("DIVI", "DIV"));
    finds(Lpd, "constants", "bad-code", replacing("LDC 0|", "LDC|"));
    finds(
        Lpd,
        "constants",
        "wrong-output",
        editing(|code| rewrite(&code, &["LDC"], |run| run[0].chars().take(8).collect())),
    );
}

#[test]
fn wrong_grouping() {
    let to_the_right =
        |code: String| rewrite(&code, &["SUB", "LD", "SUB"], |run| format!("{}|SUB|SUB", run[1]));
    let found = finds(Lpd, "precedence", "wrong-output", editing(to_the_right));
    assert_eq!(
        found.causes[0].source(),
        "programa teste;\nvar a: inteiro;\ninicio\n  a := 9 - 3 - 1;\n  escreva(a)\nfim.\n"
    );
    finds(
        Lpd,
        "logic",
        "wrong-output",
        editing(|code| rewrite(&code, &["LD", "AND", "OR"], |run| format!("OR|{}|AND", run[0]))),
    );
}

#[test]
fn wrong_jumps() {
    let nested = ["JMPF", "LD", "LD", "C", "JMPF"];
    let shares_label = move |code: String| {
        rewrite(&code, &nested, |run| format!("JMPF {}|{}", operand(run[4]), run[1..].join("|")))
    };
    finds(Lpd, "nested-conditions", "wrong-output", editing(shares_label));
    let reuses_label = |code: String| match code.contains("|JMPF 1|") {
        true => code.replace("|JMPF 2|", "|JMPF 1|").replace("|2 NULL|", "|1 NULL|"),
        false => code,
    };
    finds(Lpd, "conditions", "bad-code", editing(reuses_label));
    let falls_into_senao = |code: String| {
        let is_over_senao =
            |run: &[&str]| code.contains(&format!("JMPF {}|", run[1].trim_end_matches(" NULL")));
        let is_forward = |run: &[&str]| {
            code.find(&format!("|{} NULL", operand(run[0]))) > code.find(&format!("|{}|", run[0]))
        };
        rewrite(&code, &["JMP ", "NULL"], |run| {
            run[usize::from(is_over_senao(run) && is_forward(run))..].join("|")
        })
    };
    finds(Lpd, "else", "wrong-output", editing(falls_into_senao));
    finds(
        Lpd,
        "conditions",
        "bad-code",
        editing(|code| rewrite(&code, &["STR", "NULL"], |run| format!("{}|JMP 99|{}", run[0], run[1]))),
    );
    let swallows = |text: String| match text
        .split_once("senao se ")
        .and_then(|(head, rest)| Some((head, rest.split_once("; escreva(a)")?)))
    {
        Some((head, (inner, tail))) => format!("{head}senao inicio se {inner}; escreva(a) fim{tail}"),
        None => text,
    };
    finds(Lpd, "nested-conditions", "wrong-output", misreading(Lpd, swallows));
}

/// Gives each ALLOC fresh addresses, as a counter that never goes back does.
fn without_reuse(code: String) -> String {
    let (mut next, mut open) = (0, Vec::<[usize; 3]>::new());
    let renumber = |line: &str| {
        let words: Vec<_> = line.split(' ').collect();
        let number = |index: usize| words[index].parse::<usize>().unwrap();
        match words[0] {
            "ALLOC" => {
                open.push([number(1), number(2), next]);
                next += number(2);
                format!("ALLOC {} {}", next - number(2), number(2))
            }
            "DALLOC" => format!("DALLOC {} {}", open.pop().unwrap()[2], number(2)),
            "LDV" | "STR" => {
                let [old, _, new] = open
                    .iter()
                    .rfind(|[first, count, _]| (*first..first + count).contains(&number(1)))
                    .unwrap();
                format!("{} {}", words[0], number(1) - old + new)
            }
            _ => line.to_owned(),
        }
    };
    code.split('|').map(renumber).collect::<Vec<_>>().join("|")
}

#[test]
fn wrong_addresses_are_named() {
    let no_result_cell = editing(|code| code.replace("|ALLOC 0 1|", "|").replace("|DALLOC 0 1|", "|"));
    for found in [
        finds(Lpd, "io", "wrong-output", no_result_cell),
        finds(Lpd, "locals", "wrong-output", editing(without_reuse)),
    ] {
        let codes: Vec<_> = found.causes[0].sentences.iter().map(|sentence| sentence.code()).collect();
        assert!(codes.contains(&"try-addresses") && codes.contains(&"try-warning"), "{codes:?}");
    }
}

#[test]
fn wrong_functions() {
    let no_call = editing(|code| rewrite(&code, &["CALL", "LDV 0 ", "PRN"], |_| "LDV 1|PRN".to_owned()));
    finds(Lpd, "write-function", "wrong-output", no_call);
    let calls_first = |code: String| {
        rewrite(&code, &["CALL", "LDV 0 ", "CALL", "LDV 0 "], |run| {
            format!("{}|{}|LDV 0|LDV 0", run[0], run[2])
        })
    };
    finds(Lpd, "calls-in-expressions", "wrong-output", editing(calls_first));
    finds(Lpd, "functions", "endless", replacing("STR 0|RETURN", "STR 0"));
    let drops_twice = |code: String| {
        rewrite(&code, &["STR 0 ", "NULL", "DALLOC"], |run| {
            format!("{}|DALLOC 1 {}", run[..2].join("|"), operand(run[2]))
        })
    };
    let found = findings(Lpd, editing(drops_twice));
    assert!(found.causes.iter().map(|cause| cause.topic.id()).eq(["results"]), "{}", text(&found));
}

#[test]
fn refusals_of_valid_programs() {
    finds(Lpd, "not", "rejected", refusing(|source| source.contains("nao nao")));
    finds(
        Lpd,
        "signed-comparisons",
        "rejected",
        refusing(|source| {
            source.lines().any(|line| line.contains("se ") && (line.contains(" = -") || line.contains("(-")))
        }),
    );
    finds(Lpd, "calls-in-expressions", "rejected", refusing(|source| source.contains("se f entao")));
    finds(
        Lpd,
        "variables",
        "rejected",
        refusing(|source| {
            source.lines().collect::<Vec<_>>().windows(2).any(|pair| {
                pair.iter()
                    .all(|line| line.contains(": ") && !line.contains("var") && !line.contains("funcao"))
            })
        }),
    );
}

#[test]
fn faults_with_invalid_programs() {
    let lenient = |source: &str| plainly(compile(Lpd, &source.replace("\n  b;\n", "\n")));
    finds(Lpd, "name-errors", "accepted", lenient);
    let hangs = |source: &str| match source.matches('{').count() > source.matches('}').count() {
        true => Response { ending: Termination::TimedOut, ..plainly(Err(1)) },
        false => plainly(compile(Lpd, source)),
    };
    finds(Lpd, "lexical-errors", "hang", hangs);
    let throws = |source: &str| match source.contains('#') {
        true => Response {
            errors: "java.lang.NullPointerException\n\tat A.b(A.java:5)".to_owned(),
            ..plainly(Err(1))
        },
        false => plainly(compile(Lpd, source)),
    };
    finds(Lpd, "lexical-errors", "crash", throws);
    let skips_comment_lines = |source: &str| {
        let inside = source
            .split_once('{')
            .and_then(|(_, rest)| rest.split_once('}'))
            .map_or(0, |(comment, _)| comment.matches('\n').count());
        plainly(compile(Lpd, source).map_err(|line| line - inside))
    };
    finds(Lpd, "syntax-errors", "wrong-line", skips_comment_lines);
}

#[test]
fn bugs_of_c_minus_and_tiny() {
    let bugs = [
        ("subscripts", "v[v[1]] =", "v[1] ="),
        ("array-arguments", "w[2] =", "w[0] ="),
        ("blocks", "{ int a; a = 5;", "{ a = 5;"),
        ("results", "return;", ";"),
        ("layout", "*/ output(1); /*", ""),
        ("variables", "h = ", "g = h = "),
        ("calls-in-expressions", " * f(", " * 0 * f("),
        ("else", "else output(2);", "output(2);"),
        ("conditions", "<=", "<"),
        ("recursion", "p(n - 1)", "output(9)"),
    ];
    for (topic, old, new) in bugs {
        finds(CMinus, topic, "wrong-output", misreading(CMinus, move |text| text.replace(old, new)));
    }
    finds(Tiny, "division", "wrong-output", misreading(Tiny, |text| text.replace('/', "*")));
}

#[test]
fn a_bug_that_no_topic_shows_is_found_at_random_and_shrunk() {
    let found = findings(
        Lpd,
        editing(|code| {
            rewrite(&code, &["MULT", "LD", "SUB"], |run| match run[1] {
                "LDC 4" => run.join("|"),
                other => format!("MULT|{other}|ADD"),
            })
        }),
    );
    assert_eq!(found.causes[0].topic.id(), "random");
    assert!(found.causes[0].program.valid().unwrap().token_count <= 30, "{}", found.causes[0].source());
}

#[test]
fn a_compiler_that_fails_now_and_then_is_told_so() {
    let mut count = 0;
    let found = findings(Lpd, |source| {
        count += 1;
        plainly(
            compile(Lpd, source)
                .map(|code| if count % 25 == 0 { code.replace("PRN", "PR\u{1}") } else { code }),
        )
    });
    assert_eq!(found.causes.len(), 1);
    assert!(found.causes[0].sentences.iter().any(|sentence| sentence.code() == "try-unstable"));
}
