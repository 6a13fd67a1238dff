//! Problems on standard error, in the manner of rustc.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use mvd_machine::{Machine, SuspicionKind};
use mvd_source::{Message, Severity, message};

use crate::workbench::debugging::describe::{frame_title, origin_of};
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Location, Problem, Program, Sources};

pub const MAX_SHOWN: usize = 20;
const MAX_CALLS_SHOWN: usize = 8;

/// A line on standard error. If that is closed, there is nobody left to tell.
pub fn line(text: &str) {
    // Our own colours start with ESC. One from the user's text has been spelled out on its way here.
    let text =
        text.replace(|character| character != '\u{1B}' && files::is_terminal_control(character), "\u{FFFD}");
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn error(problem: &str, hint: Option<&str>, locale: Locale) {
    let title = Level::ERROR.with_name(locale.text("level-error")).primary_title(problem);
    let hint = hint.map(|hint| Level::HELP.with_name(locale.text("level-help")).message(hint));
    line(&Renderer::styled().render(&[Group::with_title(title).elements(hint)]));
}

pub fn note(note: &Message, locale: Locale) {
    let title = Level::NOTE.with_name(locale.text("level-note")).primary_title(locale.say(note));
    line(&Renderer::styled().render(&[Group::with_title(title)]));
}

pub fn warning(warning: &Message, locale: Locale) {
    let title = Level::WARNING.with_name(locale.text("level-warning")).primary_title(locale.say(warning));
    line(&Renderer::styled().render(&[Group::with_title(title)]));
}

/// Shows the first problems of `sources`. Errors take the room before warnings do.
pub fn problems(sources: &Sources, problems: &[Problem], locale: Locale) {
    let mut shown: Vec<_> = problems.iter().collect();
    shown.sort_by_key(|problem| !problem.is_error());
    shown.truncate(MAX_SHOWN);
    shown.sort_by_key(|problem| (problem.at.file, problem.at.span.start));
    for problem in shown {
        show(sources, problem, &[], locale);
    }
    if problems.len() > MAX_SHOWN {
        line(&say!(locale, "more-problems", count = problems.len() - MAX_SHOWN));
    }
}

/// A problem of a run.
pub struct Incident {
    pub severity: Severity,
    /// Of the instruction to blame.
    pub address: usize,
    pub message: Message,
    /// The address of the instruction that a bad value came from, and what is bad about it.
    pub origin: Option<(usize, SuspicionKind)>,
}

impl Incident {
    pub fn new(severity: Severity, address: usize, message: Message) -> Self {
        Self { severity, address, message, origin: None }
    }

    /// Shows it at its instruction, with the calls that led there.
    pub fn report(self, program: &Program, machine: &dyn Machine, locale: Locale) {
        let (address, mut frames) = (self.address, machine.view().frames);
        let built_in = machine.listing().built_in();
        if !built_in.is_empty() {
            frames =
                frames.iter().filter(|frame| !built_in.contains(&frame.address)).collect::<Vec<_>>().into();
        }
        // A compiler's own routines have no source.
        let in_a_caller =
            || frames.iter().rev().take(MAX_CALLS_SHOWN).find_map(|frame| program.location_at(frame.address));
        let at = program.location_at(address).or_else(in_a_caller).unwrap_or(program.sources.end());
        let origin = self.origin.and_then(|(origin, kind)| Some((program.location_at(origin)?, kind)));
        let related =
            origin.map(|(origin, kind)| (origin, message!("value-comes-from-here", what = origin_of(kind))));
        let instruction =
            machine.disassemble(address).map_or_else(|| address.to_string(), |code| code.to_string());
        let step = machine.steps() + u64::from(!machine.is_halted());
        let mut notes = vec![say!(locale, "at-instruction", instruction = instruction, step = step)];
        let mut calls = Vec::new();
        let shown = (0..frames.len())
            .rev()
            .take(MAX_CALLS_SHOWN)
            .chain((frames.len() > MAX_CALLS_SHOWN).then_some(0));
        for (index, frame) in
            shown.filter(|_| frames.len() > 1).filter_map(|index| Some((index, frames.get(index)?)))
        {
            if index == 0 && frames.len() > MAX_CALLS_SHOWN + 1 {
                calls.push(say!(locale, "more-calls", count = frames.len() - MAX_CALLS_SHOWN - 1));
            }
            let at = if calls.is_empty() { Some(at) } else { program.location_at(frame.address) };
            let line = at.map_or("?".to_owned(), |at| program.sources.spell(program.sources.line_of(at)));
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
        show(
            &program.sources,
            &Problem { related, ..Problem::new(self.severity, at, self.message) },
            &notes,
            locale,
        );
    }
}

fn show(sources: &Sources, problem: &Problem, notes: &[String], locale: Locale) {
    let level = match problem.is_error() {
        true => Level::ERROR.with_name(locale.text("level-error")),
        false => Level::WARNING.with_name(locale.text("level-warning")),
    };
    let related = problem
        .related
        .iter()
        .map(|(at, message)| excerpt(sources, *at, AnnotationKind::Context, Some(locale.say(message))));
    let hint = problem
        .hint
        .iter()
        .map(|hint| Level::HELP.with_name(locale.text("level-help")).message(locale.say(hint)));
    let group =
        Group::with_title(level.primary_title(locale.say(&problem.message)).id(problem.message.code()))
            .element(excerpt(sources, problem.at, AnnotationKind::Primary, None))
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
    sources: &'a Sources,
    Location { file, span }: Location,
    kind: AnnotationKind,
    label: Option<String>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    const MAX_BEFORE: usize = 10_000;
    const MAX_AFTER: usize = 200;
    let file = &sources.files[file];
    let number = file.lines.line(span.start);
    let whole = file.lines.span(number);
    let start = file.text.ceil_char_boundary(whole.start.max(span.start.saturating_sub(MAX_BEFORE)));
    let end = file.text.floor_char_boundary(whole.end.min(span.start + MAX_AFTER));
    Snippet::source(&file.text[start..end])
        .path(files::escape_controls(&files::shown(&file.path)).into_owned())
        .line_start(number)
        .annotation(kind.span(span.start - start..span.end.min(end) - start).label(label))
}
