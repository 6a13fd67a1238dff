//! Problems on standard error, in the manner of rustc.

use std::cell::LazyCell;
use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use mvd_machine::Machine;
use mvd_source::{Diagnostic, LineIndex, Span};

use crate::describe::frame_title;
use crate::files::{self, ProgramFile};
use crate::locale::{Locale, say};
use crate::program::Program;

pub const MOST_SHOWN: usize = 20;
const MOST_CALLS_SHOWN: usize = 8;

/// A line on standard error. If that is closed, there is nobody left to tell.
pub fn line(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn error(problem: &str, hint: Option<&str>, locale: Locale) {
    let title = Level::ERROR.with_name(locale.text("level-error")).primary_title(problem);
    let hint = hint.map(|hint| Level::HELP.with_name(locale.text("level-help")).message(hint));
    line(&Renderer::styled().render(&[Group::with_title(title).elements(hint)]));
}

/// Shows the first problems of `file`. Errors take the room before warnings do.
pub fn diagnostics(file: &ProgramFile, diagnostics: &[Diagnostic], locale: Locale) {
    let mut shown: Vec<_> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| !diagnostic.is_error());
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.span.start);
    let lines = LazyCell::new(|| LineIndex::new(&file.text));
    for diagnostic in &shown {
        show(file, &lines, diagnostic, &[], locale);
    }
    if diagnostics.len() > MOST_SHOWN {
        line(&say!(locale, "more-problems", count = diagnostics.len() - MOST_SHOWN));
    }
}

/// Shows a problem of a run: at the instruction at `address`, with the calls that led there.
pub fn at_run_time(
    file: &ProgramFile,
    program: &Program,
    machine: &dyn Machine,
    (address, mut problem): (usize, Diagnostic),
    locale: Locale,
) {
    let frames = machine.view().frames;
    // A compiler's own routines have no source.
    let in_a_caller =
        || frames.iter().rev().take(MOST_CALLS_SHOWN).find_map(|frame| program.span_at(frame.address));
    problem.span =
        program.span_at(address).or_else(in_a_caller).unwrap_or(Span::at(file.text.trim_end().len()));
    let instruction =
        machine.disassemble(address).map_or_else(|| address.to_string(), |code| code.to_string());
    let mut notes = vec![say!(
        locale,
        "at-instruction",
        instruction = instruction,
        step = machine.steps() + u64::from(!machine.is_halted())
    )];
    let mut calls = Vec::new();
    let shown =
        (0..frames.len()).rev().take(MOST_CALLS_SHOWN).chain((frames.len() > MOST_CALLS_SHOWN).then_some(0));
    for (index, frame) in
        shown.filter(|_| frames.len() > 1).filter_map(|index| Some((index, frames.get(index)?)))
    {
        if index == 0 && frames.len() > MOST_CALLS_SHOWN + 1 {
            calls.push(say!(locale, "more-calls", count = frames.len() - MOST_CALLS_SHOWN - 1));
        }
        let offset = if calls.is_empty() { Some(problem.span) } else { program.span_at(frame.address) }
            .map(|span| span.start);
        let line = offset.map_or("?".to_owned(), |offset| match file.line_of(&program.lines, offset) {
            (path, line) if path == file.path => line.to_string(),
            (path, line) => format!("{line} ({})", files::name(&path)),
        });
        let frame = frame_title(&frame, locale);
        calls.push(if calls.is_empty() {
            say!(locale, "in-frame", frame = frame, line = line)
        } else {
            say!(locale, "called-from", frame = frame, line = line)
        });
    }
    if !calls.is_empty() {
        notes.push(calls.join("\n"));
    }
    show(file, &program.lines, &problem, &notes, locale);
}

fn show(file: &ProgramFile, lines: &LineIndex, diagnostic: &Diagnostic, notes: &[String], locale: Locale) {
    let level = match diagnostic.is_error() {
        true => Level::ERROR.with_name(locale.text("level-error")),
        false => Level::WARNING.with_name(locale.text("level-warning")),
    };
    let related = diagnostic.related.iter().map(|(span, message)| {
        excerpt(file, lines, *span, AnnotationKind::Context, Some(locale.say(message)))
    });
    let hint = diagnostic
        .hint
        .iter()
        .map(|hint| Level::HELP.with_name(locale.text("level-help")).message(locale.say(hint)));
    let group =
        Group::with_title(level.primary_title(locale.say(&diagnostic.message)).id(diagnostic.message.code()))
            .element(excerpt(file, lines, diagnostic.span, AnnotationKind::Primary, None))
            .elements(related)
            .elements(hint)
            .elements(
                notes.iter().map(|note| Level::NOTE.with_name(locale.text("level-note")).message(note)),
            );
    line(&(Renderer::styled().render(&[group]) + "\n"));
}

/// The line on which `span` starts. A very long one is cut after the place, and if even that is
/// too long to lay out, before it.
fn excerpt<'a>(
    file: &'a ProgramFile,
    lines: &LineIndex,
    span: Span,
    kind: AnnotationKind,
    label: Option<String>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    const MOST_BEFORE: usize = 10_000;
    const MOST_AFTER: usize = 200;
    let (path, number) = file.line_of(lines, span.start);
    let whole = lines.span(lines.line(span.start));
    let start = file.text.ceil_char_boundary(whole.start.max(span.start.saturating_sub(MOST_BEFORE)));
    let end = file.text.floor_char_boundary(whole.end.min(span.start + MOST_AFTER));
    Snippet::source(&file.text[start..end])
        .path(files::shown(&path))
        .line_start(number)
        .annotation(kind.span(span.start - start..span.end.min(end) - start).label(label))
}
