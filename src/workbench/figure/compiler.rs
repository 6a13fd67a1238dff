//! A step of the compiler as one column of a figure: its routines, its symbol table, its expression and its code.

use mvd_compiler::{CompilerState, StepKind};
use mvd_source::Message;

use super::drawing::{BANDS, BOLD, Drawing, MONOSPACE, MUTED, TEXT_COLOUR, WRITTEN, band_colour};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::say;

const ROW: usize = 20;
/// A longer list shows only its newest rows.
const MAX_ROWS: usize = 10;

pub struct CompilerPicture {
    pub headline: Message,
    state: CompilerState,
    /// The last lines of the code, each with its index.
    code: Vec<(usize, String)>,
    has_just_emitted: bool,
}

impl CompilerPicture {
    pub fn of(stepper: &CompilerStepper) -> Self {
        let state = stepper.state().clone();
        let lines = state.code_lines.saturating_sub(MAX_ROWS)..state.code_lines;
        let code = lines.map(|index| (index, stepper.compilation().instruction(index).to_owned())).collect();
        Self { headline: stepper.headline(), state, code, has_just_emitted: stepper.is_after(StepKind::Emit) }
    }
}

/// A column that is filled from the top down.
struct Column<'a> {
    drawing: &'a mut Drawing,
    width: usize,
    /// The top of the next row.
    y: usize,
}

impl Column<'_> {
    /// Starts a list of `count` rows, and says how many of them do not fit.
    fn section(&mut self, title: &str, count: usize) {
        let locale = self.drawing.locale;
        self.drawing.text((4, self.y + 22), (12, TEXT_COLOUR), BOLD, &locale.text(title), 40);
        if count > MAX_ROWS {
            let note = say!(locale, "steps-rows-left-out", count = count - MAX_ROWS);
            self.drawing.text((self.width - 4, self.y + 22), (11, MUTED), r#"text-anchor="end""#, &note, 30);
        }
        self.y += 30;
    }

    /// Each cell has where it starts and its text, and is cut where the next starts.
    fn row(&mut self, fill: &str, cells: &[(usize, &str)]) {
        self.drawing.put(format_args!(
            r#"<rect y="{}" width="{}" height="{}" rx="3" fill="{fill}"/>"#,
            self.y,
            self.width,
            ROW - 1
        ));
        for (index, &(x, text)) in cells.iter().enumerate() {
            let end = cells.get(index + 1).map_or(self.width, |&(next, _)| next);
            let style = format!(r#"{MONOSPACE} xml:space="preserve""#);
            self.drawing.text((x, self.y + 14), (12, TEXT_COLOUR), &style, text, (end - x) * 10 / 72 - 1);
        }
        self.y += ROW;
    }
}

impl Drawing {
    /// Draws `picture` from `top` down, and returns the height that it took.
    pub(super) fn compiler(&mut self, picture: &CompilerPicture, top: usize, width: usize) -> usize {
        let locale = self.locale;
        let state = &picture.state;
        let (plain, _) = BANDS[0];
        let mut column = Column { drawing: self, width, y: top - 8 };

        column.section("steps-title-routines", state.routines.len());
        for routine in state.routines.iter().rev().take(MAX_ROWS) {
            column.row(plain, &[(8, routine.name), (242, &routine.subject)]);
        }

        column.section("steps-title-symbols", state.symbols.len());
        let mut scope = state.symbols.iter().filter(|entry| entry.is_marked).count();
        for entry in state.symbols.iter().rev().take(MAX_ROWS) {
            let data_type =
                entry.data_type.as_ref().map_or("?".to_owned(), |data_type| locale.say(data_type));
            let level = if entry.is_marked { "L" } else { "" };
            let (fill, _) = BANDS[band_colour(scope)];
            column.row(fill, &[(8, &entry.lexeme), (116, &data_type), (256, level), (284, &entry.memory)]);
            scope -= usize::from(entry.is_marked);
        }

        if !state.postfix.is_empty() || !state.operators.is_empty() {
            let postfix: Vec<_> = state.postfix.iter().map(|item| item.text.as_str()).collect();
            column.section("steps-title-expression", 2);
            column.row(plain, &[(8, &locale.text("steps-operators")), (98, &state.operators.join(" "))]);
            column.row(plain, &[(8, &locale.text("steps-postfix")), (98, &postfix.join(" "))]);
        }

        column.section("phase-code", state.code_lines);
        for (index, line) in &picture.code {
            let is_new = picture.has_just_emitted && index + 1 == state.code_lines;
            let note = if state.waiting_jumps.contains(index) {
                locale.text("steps-waiting")
            } else {
                String::new()
            };
            column.row(
                if is_new { WRITTEN } else { plain },
                &[(8, &index.to_string()), (60, line), (242, &note)],
            );
        }
        column.y - top
    }
}
