//! Stacks side by side, as SVG for slides. Each is drawn from the same outline and captions as the window's.

use mvd_debugger::Debugger;
use mvd_machine::{Cell, Machine, Move, Notation, Place, Role, View};
use mvd_source::shorten;

use super::compiler::CompilerPicture;
use super::drawing::{
    ACCENT, BANDS, BOLD, BORDER, Drawing, MARGIN, MONOSPACE, MUTED, TEXT_COLOUR, WRITTEN, band_colour,
};
use crate::workbench::compile_steps::{CompilerMotion, CompilerStepper, steps_of};
use crate::workbench::debugging::describe::{
    FoldCaption, caption, fold_caption, frame_title, shortened_title, spell_value,
};
use crate::workbench::debugging::fold::{Focus, Line, Outline, TEMPORARY_ROWS, cells_in_use};
use crate::workbench::debugging::lesson::Pin;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Options, Program, Sources};

const HEADING_HEIGHT: usize = 52;
const ROW_HEIGHT: usize = 42;
const COLUMN_WIDTH: usize = 340;
const CAPTION_LINE_HEIGHT: usize = 17;
const CAPTION_CHARACTERS: usize = 50;
/// As many rows as a slide holds.
pub const USUAL_ROWS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub locale: Locale,
    pub notation: Notation,
    pub is_flipped: bool,
    /// Whether the calls inside a built-in library have their frames drawn.
    pub shows_os: bool,
    /// A longer stack is folded.
    pub rows: usize,
}

/// A state, and the step that led to it.
pub struct Snapshot {
    pub machine: Box<dyn Machine>,
    /// The address of the instruction that has just run, and what it moved.
    pub last_step: Option<(usize, Vec<Move>)>,
}

impl Snapshot {
    fn of(mut debugger: Debugger) -> Self {
        let last_step = debugger.last_step().map(|last| (last.address, last.moves));
        Self { machine: debugger.machine().duplicate(), last_step }
    }

    fn last_moves(&self) -> &[Move] {
        self.last_step.as_ref().map_or(&[], |(_, moves)| moves)
    }
}

/// What a pin shows.
pub enum PinnedState {
    Run(Snapshot),
    Compiler(Box<CompilerPicture>),
}

/// What pins are replayed in. It owns all of it, so that they can be replayed in the background.
pub struct PinSource {
    pub sources: Sources,
    pub options: Options,
    /// It is `None` if the text has errors. The steps of the compiler can be shown even then.
    pub program: Option<Program>,
}

/// The state at each pin, or `None` where the run or the compiler no longer gets that far.
pub async fn replay_pins(source: &PinSource, pins: &[Pin]) -> Vec<Option<PinnedState>> {
    let mut stepper = None;
    if pins.iter().any(|pin| pin.is_of_compiler) {
        stepper = steps_of(&source.sources, &source.options).ok().map(CompilerStepper::new);
    }
    let mut states = Vec::new();
    for pin in pins {
        states.push(match (&mut stepper, &source.program) {
            (Some(stepper), _) if pin.is_of_compiler && pin.step() <= stepper.last_position() as u64 => {
                stepper.go(CompilerMotion::To(pin.step() as usize));
                Some(PinnedState::Compiler(Box::new(CompilerPicture::of(stepper))))
            }
            (_, Some(program)) if !pin.is_of_compiler => {
                pin.replay(program).await.map(Snapshot::of).map(PinnedState::Run)
            }
            _ => None,
        });
    }
    states
}

pub fn width(columns: usize) -> usize {
    MARGIN + columns * (COLUMN_WIDTH + MARGIN)
}

/// One column for each of `pins`, in the state that `states` has for it.
pub fn svg(states: &[Option<PinnedState>], pins: &[Pin], style: Style) -> String {
    let stack = |state| match state {
        &Some(PinnedState::Run(ref snapshot)) => Some(StackColumn::new(snapshot, style)),
        _ => None,
    };
    let stacks: Vec<_> = states.iter().map(stack).collect();
    let captions: Vec<_> = pins.iter().map(|pin| wrap(&pin.caption.replace('`', ""))).collect();
    let top = HEADING_HEIGHT + captions.iter().map(Vec::len).max().unwrap_or_default() * CAPTION_LINE_HEIGHT;
    let rows = stacks.iter().flatten().map(|stack| stack.lines.len()).max().unwrap_or_default().max(1);
    let runs = || pins.iter().filter(|pin| !pin.is_of_compiler);
    let has_several_runs = runs().any(|pin| runs().any(|other| !pin.is_on_same_run_as(other)));
    let mut height = rows * ROW_HEIGHT;
    let locale = style.locale;
    let mut drawing = Drawing::new(locale);
    for (index, (pin, stack)) in pins.iter().zip(&stacks).enumerate() {
        drawing.put(format_args!(r#"<g transform="translate({} {MARGIN})">"#, width(index)));
        drawing.text((4, 16), (15, TEXT_COLOUR), BOLD, &locale.say(&pin.title(locale)), 40);
        if has_several_runs && !pin.is_of_compiler {
            let input = shorten(&pin.input.join(" "), 16);
            let run = say!(locale, "figure-run", input = input, changes = pin.route.changes.len());
            drawing.text(
                (COLUMN_WIDTH - 4, 16),
                (12, ACCENT),
                r#"text-anchor="end" font-weight="600""#,
                &run,
                40,
            );
        }
        let heading = match &states[index] {
            Some(PinnedState::Compiler(picture)) => {
                height = height.max(drawing.compiler(picture, top, COLUMN_WIDTH));
                locale.say(&picture.headline)
            }
            _ => stack.as_ref().map_or(locale.text("figure-not-reached"), StackColumn::what_happened),
        };
        drawing.text((4, 37), (12, MUTED), "", &heading, 52);
        for (line, text) in captions[index].iter().enumerate() {
            drawing.text(
                (4, HEADING_HEIGHT + 6 + line * CAPTION_LINE_HEIGHT),
                (12, TEXT_COLOUR),
                "",
                text,
                CAPTION_CHARACTERS,
            );
        }
        if let Some(stack) = stack {
            drawing
                .stack(stack, |row| top + ROW_HEIGHT * if style.is_flipped { rows - 1 - row } else { row });
        }
        drawing.put(format_args!("</g>"));
    }
    drawing.finish(width(pins.len()), 2 * MARGIN + top + height)
}

fn wrap(caption: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in caption.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < CAPTION_CHARACTERS => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

struct StackColumn<'a> {
    snapshot: &'a Snapshot,
    style: Style,
    view: View,
    lines: Vec<Line>,
}

impl<'a> StackColumn<'a> {
    fn new(snapshot: &'a Snapshot, style: Style) -> Self {
        let machine = snapshot.machine.as_ref();
        let view = if style.shows_os { machine.view() } else { machine.folded_view() };
        let is_in_os = !style.shows_os && machine.listing().built_in().contains(&machine.next_address());
        let in_use = if is_in_os { Vec::new() } else { cells_in_use(machine, snapshot.last_moves()) };
        let frame = view.frames.len().saturating_sub(1 + usize::from(is_in_os));
        let focus = Focus { frame, cells_in_use: &in_use, temporary_rows: TEMPORARY_ROWS };
        let outline =
            view.areas.first().map(|area| Outline::new(&view, area, focus, style.rows)).unwrap_or_default();
        let lines =
            outline.lines.into_iter().chain(outline.out_of_sight.into_iter().map(Line::Cell)).collect();
        Self { snapshot, style, view, lines }
    }

    fn what_happened(&self) -> String {
        let locale = self.style.locale;
        let machine = self.snapshot.machine.as_ref();
        let Some((address, _)) = self.snapshot.last_step else { return locale.text("figure-at-start") };
        if !self.style.shows_os && machine.listing().built_in().contains(&address) {
            return locale.text("figure-after-os");
        }
        let instruction = machine.disassemble(address).map(|code| code.to_string()).unwrap_or_default();
        say!(locale, "figure-after", instruction = instruction)
    }
}

impl Drawing {
    /// `y` gives the top of each row.
    fn stack(&mut self, stack: &StackColumn<'_>, y: impl Fn(usize) -> usize) {
        let StackColumn { view, lines, .. } = stack;
        let locale = self.locale;
        let band_of = |line: &Line| if let Line::Cell(cell) = line { cell.band } else { None };
        let mut first = 0;
        for band in lines.chunk_by(|a, b| band_of(a) == band_of(b)) {
            if let Some(index) = band_of(&band[0])
                && let Some(frame) = view.frames.get(index)
            {
                self.band(
                    &frame_title(&frame, locale),
                    index,
                    y(first).min(y(first + band.len() - 1)),
                    band.len(),
                );
            }
            first += band.len();
        }
        let row_of = |address| {
            lines.iter().position(|line| matches!(line, Line::Cell(cell) if cell.address == address))
        };
        for (row, line) in lines.iter().enumerate() {
            match line {
                Line::Cell(cell) => {
                    self.cell(cell, stack, y(row));
                    if let Some(target) = cell.arrow_to.and_then(row_of) {
                        self.arrow(y(row) + 15, y(target) + 15);
                    }
                }
                Line::Fold(rows) => {
                    let notation = stack.snapshot.machine.definition().notation;
                    self.fold(&fold_caption(view, &view.areas[0], rows, notation, locale), y(row));
                }
                Line::Blank => {}
            }
        }
    }

    /// From a variable to the cell where its old value waits, round the right of the captions.
    fn arrow(&mut self, from: usize, to: usize) {
        let near = COLUMN_WIDTH - 48;
        let far = COLUMN_WIDTH - 2;
        self.put(format_args!(r#"<path d="M{near} {from} C{far} {from} {far} {to} {near} {to}" fill="none" stroke="{MUTED}" stroke-width="1.2"/>"#));
        self.put(format_args!(r#"<path d="M{} {to} l9 -5 v10 z" fill="{MUTED}"/>"#, near - 5));
    }

    fn fold(&mut self, caption: &FoldCaption, y: usize) {
        self.put(format_args!(
            r#"<rect x="1" y="{}" width="{}" height="32" rx="8" fill="none" stroke="{BORDER}" stroke-dasharray="4 3"/>"#,
            y + 5,
            COLUMN_WIDTH - 2
        ));
        let text = format!("{} · {}", caption.calls, caption.count);
        self.text((10, y + 25), (12, TEXT_COLOUR), BOLD, text.trim_start_matches([' ', '·']), 36);
        self.text((COLUMN_WIDTH - 10, y + 25), (11, MUTED), r#"text-anchor="end""#, &caption.addresses, 17);
    }

    fn band(&mut self, title: &str, frame: usize, y: usize, rows: usize) {
        let (fill, ink) = BANDS[band_colour(frame)];
        self.put(format_args!(
            r#"<rect y="{}" width="{COLUMN_WIDTH}" height="{}" rx="8" fill="{fill}"/>"#,
            y + 1,
            rows * ROW_HEIGHT - 2
        ));
        self.text((8, y + 25), (11, ink), BOLD, &shortened_title(title, 11), 12);
    }

    fn cell(&mut self, cell: &Cell, stack: &StackColumn<'_>, y: usize) {
        let definition = stack.snapshot.machine.definition();
        let is_written =
            stack.snapshot.last_moves().iter().any(|moved| moved.to == Some(Place::Cell(cell.address)));
        let (fill, edge) = match cell.owner {
            _ if is_written => (WRITTEN, TEXT_COLOUR),
            Some(owner) if cell.role == Role::Variable && cell.owner != cell.band => {
                BANDS[band_colour(owner)]
            }
            _ if cell.is_free || cell.is_leftover => ("none", BORDER),
            _ => ("#ffffff", BORDER),
        };
        let dashes = if cell.role == Role::Saved { r#" stroke-dasharray="4 3""# } else { "" };
        self.put(format_args!(
            r#"<rect x="112" y="{}" width="68" height="30" rx="5" fill="{fill}" stroke="{edge}"{dashes}/>"#,
            y + 6
        ));
        let address = definition.notation.address(cell.address);
        self.text((106, y + 25), (11, MUTED), &format!(r#"text-anchor="end" {MONOSPACE}"#), &address, 8);
        let value = match &cell.value {
            Some(value) => spell_value(value, stack.style.notation, definition),
            None if cell.is_free => String::new(),
            None => "?".to_owned(),
        };
        let ink = if cell.is_leftover || cell.is_free { MUTED } else { TEXT_COLOUR };
        // Not every viewer can slant the font, so a leftover is in brackets too, as in the list of variables.
        let (value, slant) =
            if cell.is_leftover { (format!("({value})"), r#" font-style="italic""#) } else { (value, "") };
        let size = (104 / value.chars().count().max(1)).clamp(9, 16);
        self.text(
            (146, y + 21 + size / 3),
            (size, ink),
            &format!(r#"text-anchor="middle" {MONOSPACE}{slant}"#),
            &value,
            11,
        );
        let caption = caption(cell, &stack.view.frames, self.locale);
        self.text((188, y + 19), (12, TEXT_COLOUR), BOLD, &caption.name, 16);
        let role = if caption.role.chars().count() > 30 { &caption.brief } else { &caption.role };
        self.text((188, y + if caption.name.is_empty() { 25 } else { 33 }), (10, MUTED), "", role, 30);
        if !cell.pointers.is_empty() {
            let pointers = format!("← {}", cell.pointers.join(" "));
            self.text(
                (COLUMN_WIDTH - 6, y + 33),
                (12, ACCENT),
                r#"text-anchor="end" font-weight="600""#,
                &pointers,
                14,
            );
        }
    }
}
