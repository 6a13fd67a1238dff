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

/// Shows the first problems of `sources`. If there are too many, warnings are left out before errors.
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

/// A fault or a warning that came up while the program ran.
pub struct Incident {
    pub severity: Severity,
    /// The address of the instruction to blame.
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
        let calls = calls_in_progress(machine, locale);
        // The routines that a compiler adds have no source, so there the place is that of their caller.
        let in_a_caller = || calls.innermost.iter().find_map(|call| program.location_at(call.address));
        let at = program.location_at(self.address).or_else(in_a_caller).unwrap_or(program.sources.end());

        let instruction = match machine.disassemble(self.address) {
            Some(instruction) => instruction.to_string(),
            None => self.address.to_string(),
        };
        let step = machine.steps() + u64::from(!machine.is_halted());
        let mut notes = vec![say!(locale, "at-instruction", instruction = instruction, step = step)];
        if calls.innermost.len() > 1 {
            notes.push(calls.backtrace(program, at, locale));
        }

        let mut problem = Problem::new(self.severity, at, self.message);
        if let Some((origin, kind)) = self.origin {
            let label = message!("value-comes-from-here", what = origin_of(kind));
            problem.related = program.location_at(origin).map(|origin| (origin, label));
        }
        show(&program.sources, &problem, &notes, locale);
    }
}

/// The calls that a report shows: the innermost few, and the outermost.
struct Calls {
    /// From the inside out.
    innermost: Vec<Call>,
    left_out: usize,
    /// `None` if it is among the innermost.
    outermost: Option<Call>,
}

struct Call {
    title: String,
    /// The instruction that it has got to.
    address: usize,
}

/// Calls inside the machine's own library are not the user's, and are not shown.
fn calls_in_progress(machine: &dyn Machine, locale: Locale) -> Calls {
    let mut frames = machine.view().frames;
    let built_in = machine.listing().built_in();
    if !built_in.is_empty() {
        frames = frames.iter().filter(|frame| !built_in.contains(&frame.address)).collect::<Vec<_>>().into();
    }
    let call = |index| {
        frames.get(index).map(|frame| Call { title: frame_title(&frame, locale), address: frame.address })
    };
    Calls {
        innermost: (0..frames.len()).rev().take(MAX_CALLS_SHOWN).filter_map(call).collect(),
        left_out: frames.len().saturating_sub(MAX_CALLS_SHOWN + 1),
        outermost: if frames.len() > MAX_CALLS_SHOWN { call(0) } else { None },
    }
}

impl Calls {
    /// A line for each call. `at` is where the innermost is.
    fn backtrace(&self, program: &Program, at: Location, locale: Locale) -> String {
        let spell = |at: Location| program.sources.spell(program.sources.line_of(at));
        let called_from = |call: &Call| {
            let line = program.location_at(call.address).map_or("?".to_owned(), spell);
            say!(locale, "called-from", frame = call.title.as_str(), line = line)
        };
        let mut lines =
            vec![say!(locale, "in-frame", frame = self.innermost[0].title.as_str(), line = spell(at))];
        lines.extend(self.innermost[1..].iter().map(called_from));
        if self.left_out > 0 {
            lines.push(say!(locale, "more-calls", count = self.left_out));
        }
        lines.extend(self.outermost.iter().map(called_from));
        lines.join("\n")
    }
}

fn show(sources: &Sources, problem: &Problem, notes: &[String], locale: Locale) {
    let level = if problem.is_error() {
        Level::ERROR.with_name(locale.text("level-error"))
    } else {
        Level::WARNING.with_name(locale.text("level-warning"))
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
