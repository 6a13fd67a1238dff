//! What each column of the listing holds, and how wide it is.

use egui::{Color32, Ui};
use mvd_machine::{Disassembly, Place, Row};

use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::workbench::debugging::describe::spell_value;

/// The room left of the addresses, for breakpoints and arrows.
const GUTTER_WIDTH: f32 = 38.0;
/// A pane up to this wide has smaller gaps, and leaves out the column `FILE_LINE`.
const MAX_NARROW_WIDTH: f32 = 380.0;
/// The column that shows the line in the file or, in assembly, the assembled word.
const FILE_LINE: usize = 1;
/// The columns that shrink in a narrow pane: the label and the two operands.
const SHRINKABLE: [usize; 3] = [2, 4, 5];
const COMMENT: usize = 6;

pub(super) fn headings(session: &Session) -> [&'static str; 7] {
    [
        "column-address",
        if is_assembly(session) { "column-word" } else { "column-line" },
        "column-label",
        "column-instruction",
        "column-first-operand",
        "column-second-operand",
        "column-comment",
    ]
}

fn is_assembly(session: &Session) -> bool {
    session.machine().definition().object_format.is_some()
}

fn line_or_word(session: &Session, row: &Row, address: usize) -> Option<String> {
    let definition = session.machine().definition();
    if is_assembly(session) {
        let word = session.machine().read(Place::Cell(address))?;
        Some(spell_value(&word, definition.notation, definition))
    } else if session.program.is_compiled() {
        None
    } else {
        session.program.line_of(row).map(|at| at.line.to_string())
    }
}

/// The width of each column, fitted to the longest text that this program has in it. A hidden column has 0.
pub(super) fn widths(ui: &Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) -> [f32; 7] {
    let id = ui.make_persistent_id("widths");
    let cached = ui
        .data(|data| data.get_temp::<(u64, [usize; 7])>(id))
        .filter(|&(serial, _)| serial == workspace.build_serial());
    let lengths = match cached {
        Some((_, lengths)) => lengths,
        None => longest_texts(session),
    };
    ui.data_mut(|data| data.insert_temp(id, (workspace.build_serial(), lengths)));
    let heading_width = |index: usize| {
        ui.painter()
            .layout_no_wrap(
                env.locale.text(headings(session)[index]),
                theme::text(11.0),
                Color32::PLACEHOLDER,
            )
            .size()
            .x
    };
    let mut widths = [0.0; 7];
    let gap = if ui.available_width() > MAX_NARROW_WIDTH { 14.0 } else { 8.0 };
    for (index, length) in lengths.into_iter().take(COMMENT).enumerate().filter(|&(_, length)| length > 0) {
        widths[index] = (length.min(22) as f32 * CHARACTER_WIDTH).max(if index == 0 {
            0.0
        } else {
            heading_width(index)
        }) + gap;
    }
    if ui.available_width() <= MAX_NARROW_WIDTH {
        widths[FILE_LINE] = 0.0;
    }
    widths[0] += GUTTER_WIDTH + 2.0;
    // In a narrow pane the labels and operands shrink, and the comments are left out.
    let excess = (widths.iter().sum::<f32>() - ui.available_width()).max(0.0);
    let shrinkable_width: f32 = SHRINKABLE.map(|index| widths[index]).iter().sum();
    for index in SHRINKABLE {
        widths[index] *= (1.0 - excess / shrinkable_width.max(1.0)).max(0.3);
    }
    let rest = ui.available_width() - widths.iter().sum::<f32>();
    let badges = if workspace.problems().is_empty() { 4.0 } else { 24.0 };
    widths[COMMENT] = if rest > 85.0 && lengths[COMMENT] > 0 { rest - badges } else { 0.0 };
    widths
}

/// The length, in characters, of the longest text in each column. A long program is only sampled.
fn longest_texts(session: &Session) -> [usize; 7] {
    const MAX_ROWS_SAMPLED: usize = 2000;
    let machine = session.machine();
    let listing = machine.listing();
    let mut lengths = [0; 7];
    let mut has_own_lines = is_assembly(session);
    for row in listing
        .own_rows()
        .iter()
        .step_by(listing.own_rows().len() / MAX_ROWS_SAMPLED + 1)
        .chain(listing.rows().last())
    {
        let Some(address) = row.address else { continue };
        let cell_texts = cell_texts(session, row, address, machine.disassemble(address).as_ref());
        lengths[COMMENT] = lengths[COMMENT].max(row.comment.range().len());
        // The column of lines is hidden if each line is just its address plus one, as it would only confuse.
        has_own_lines |= session.program.line_of(row).is_some_and(|at| at.line != address + 1);
        for (length, text) in lengths.iter_mut().zip(cell_texts) {
            *length = text.chars().count().max(*length);
        }
    }
    if !has_own_lines {
        lengths[FILE_LINE] = 0;
    }
    lengths
}

/// The text of each column of a row, except the comment.
pub(super) fn cell_texts(
    session: &Session,
    row: &Row,
    address: usize,
    code: Option<&Disassembly>,
) -> [String; 6] {
    let machine = session.machine();
    let operand = |index: usize| {
        code.and_then(|code| code.operands.get(index))
            .map(|operand| operand.text().to_owned())
            .unwrap_or_default()
    };
    let mnemonic = code
        .map(|code| format!("{}{}", code.info.mnemonic, if code.is_rewritten { " ●" } else { "" }))
        .unwrap_or_default();
    [
        machine.definition().notation.address(address),
        line_or_word(session, row, address).unwrap_or_default(),
        row.label.of(machine.listing().text()).to_owned(),
        mnemonic,
        operand(0),
        operand(1),
    ]
}
