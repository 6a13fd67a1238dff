//! Our own compilers, dressed as a student's.

use std::time::Duration;

use mvd_compiler::{Options, Style};
use mvd_source::{Diagnostics, LineIndex};

use crate::workbench::compiler_test::report::text::TextReport;
use crate::workbench::compiler_test::{
    Compiler, Findings, Plan, Response, Termination, TestError, try_compiler,
};
use crate::workbench::locale::Locale;
use crate::workbench::testgen::TestLanguage;

/// The code, or the line of the first error.
pub fn compile(language: TestLanguage, source: &str) -> Result<String, usize> {
    let (mut options, mut problems) = (Options::default(), Diagnostics::default());
    options.style = Style::Course;
    let compiled = language.definition().compile(source, &options, &mut problems);
    let error = problems.into_sorted().into_iter().find(|it| it.severity == mvd_source::Severity::Error);
    compiled.map(|it| it.code).ok_or_else(|| LineIndex::new(source).line(error.unwrap().span.start))
}

/// Code goes to a file, and an error to standard error with status 1.
pub fn plainly(outcome: Result<String, usize>) -> Response {
    Response {
        ending: Termination::Status(outcome.is_err().into()),
        output: String::new(),
        errors: outcome.as_ref().err().map(|line| format!("erro na linha {line}")).unwrap_or_default(),
        files: outcome.into_iter().map(|code| ("saida.obj".into(), code)).collect(),
        time: Duration::ZERO,
    }
}

struct Mock<F>(F);

impl<F: FnMut(&str) -> Response> Compiler for Mock<F> {
    fn compile(&mut self, source: &str) -> Result<Response, TestError> {
        Ok(self.0(source))
    }
}

pub fn attempt(plan: &Plan, compiler: impl FnMut(&str) -> Response) -> Result<Findings, TestError> {
    try_compiler(plan, &mut Mock(compiler), &|_, _| {})
}

/// Why the test of `compiler` cannot start.
pub fn problem_of(plan: &Plan, compiler: impl FnMut(&str) -> Response) -> String {
    match attempt(plan, compiler) {
        Err(TestError::Unusable(lines)) => Locale::English.say(&lines[0]),
        other => panic!("{other:?}"),
    }
}

pub fn text(findings: &Findings) -> String {
    TextReport::default().finish(findings, Locale::English)
}

/// Exits with status 0, and writes nothing.
pub fn quiet() -> Response {
    Response { errors: String::new(), ending: Termination::Status(0), ..plainly(Err(0)) }
}

pub fn findings(language: TestLanguage, compiler: impl FnMut(&str) -> Response) -> Findings {
    attempt(&Plan { language, random: 15, ..Plan::default() }, compiler).unwrap()
}

/// MVD code with single blanks, and `|` before and after each instruction.
pub fn flat(code: &str) -> String {
    let lines = code.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.fold("|".to_owned(), |text, line| text + &line + "|")
}

/// A compiler of LPD whose code, as [`flat`] writes it, goes through `edit`.
pub fn editing(edit: impl Fn(String) -> String) -> impl FnMut(&str) -> Response {
    move |source| plainly(compile(TestLanguage::Lpd, source).map(|code| edit(flat(&code)).replace('|', "\n")))
}

/// Replaces each run of instructions that starts as those of `pattern` do.
pub fn rewrite(code: &str, pattern: &[&str], with: impl Fn(&[&str]) -> String) -> String {
    let (lines, mut text, mut at): (Vec<_>, _, _) = (code.split('|').collect(), String::new(), 0);
    while at < lines.len() {
        let fits =
            |run: &&[&str]| run.iter().zip(pattern).all(|(line, start)| format!("{line} ").contains(start));
        let run = lines.get(at..at + pattern.len()).filter(fits);
        text += &(run.map_or(lines[at].to_owned(), &with) + "|");
        at += run.map_or(1, <[_]>::len);
    }
    text
}
