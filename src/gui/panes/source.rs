//! The source beside the listing, with the line that is running.

use egui::{Galley, Pos2, Rect, Response, Stroke, StrokeKind, Ui, pos2};
use mvd_machine::Binding;
use mvd_source::Span;

use super::{calls, gutter};
use crate::gui::action::Env;
use crate::gui::model::{Document, Session, Spot, Workspace};
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{Arrow, Follow, Ink, RowList, arrow, card, coloured_line, labelled};

pub const ROW_HEIGHT: f32 = 19.0;
/// No more of a line than this is laid out.
const MOST_BYTES_SHOWN: usize = 400;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, session: &Session) {
    let (_, mut ui) = card(ui, env, rect, "source", &env.locale.text("title-source"));
    let (document, theme) = (&workspace.document, env.theme);
    let running = session.program.line_at(session.address());
    let shown = session.program.line_at(session.shown_address());
    let follow = shown.map(|line| Follow { row: line - 1, serial: session.scene.serial });
    let count = document.lines.count() - usize::from(document.text.ends_with('\n'));
    RowList { count, height: ROW_HEIGHT, width: width(document), follow, ..RowList::default() }.show(
        &mut ui,
        |ui, rows| {
            for &(index, row) in rows {
                let (line, painter) = (index + 1, ui.painter());
                if Some(line) == shown {
                    painter.rect_filled(row, 0, theme.current);
                }
                if workspace.cursor == Some(Spot::Line(line)) {
                    painter.rect_stroke(row, 2, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
                }
                let response =
                    labelled(ui, row, ("line", line), || format!("{line}: {}", document.line(line).trim()));
                let (origin, galley) = paint_line(ui, env, row, workspace, line);
                if Some(line) == running {
                    arrow(painter, pos2(row.left() + 21.0, row.center().y), Arrow::Right, theme.accent);
                }
                gutter::make_selectable(&response, env, Spot::Line(line));
                show_hovered_value(response, origin, &galley, session, line);
            }
        },
    );
}

pub fn gutter_width(document: &Document) -> f32 {
    36.0 + document.lines.count().to_string().len() as f32 * 7.0
}

/// How wide the text is, judging by its first lines.
pub fn width(document: &Document) -> f32 {
    let longest = (1..=document.lines.count().min(5000))
        .map(|line| document.line(line).len())
        .max()
        .unwrap_or_default();
    gutter_width(document) + longest.min(MOST_BYTES_SHOWN) as f32 * CHARACTER_WIDTH + 4.0
}

pub fn paint_gutter(ui: &Ui, env: &Env<'_>, row: Rect, workspace: &Workspace, line: usize) {
    let margin = row.with_max_x(row.left() + gutter_width(&workspace.document));
    Ink(theme::code(11.5), env.theme.muted).right(
        ui.painter(),
        pos2(margin.right() - 9.0, row.center().y),
        &line.to_string(),
    );
    gutter::show(ui, env, margin, workspace, Spot::Line(line));
}

/// Paints a line with its gutter, and gives where its text went.
pub fn paint_line(
    ui: &Ui,
    env: &Env<'_>,
    row: Rect,
    workspace: &Workspace,
    line: usize,
) -> (Pos2, std::sync::Arc<Galley>) {
    let document = &workspace.document;
    paint_gutter(ui, env, row, workspace, line);
    let span = document.lines.span(line);
    let span =
        Span::new(span.start, document.text.floor_char_boundary(span.end.min(span.start + MOST_BYTES_SHOWN)));
    let galley =
        ui.painter().layout_job(coloured_line(&document.text, span, &document.highlights, env.theme));
    let origin = pos2(row.left() + gutter_width(document), row.center().y - galley.size().y / 2.0);
    ui.painter().galley(origin, galley.clone(), env.theme.text);
    (origin, galley)
}

fn show_hovered_value(response: Response, origin: Pos2, galley: &Galley, session: &Session, line: usize) {
    let Some(pointer) =
        response.hover_pos().filter(|pointer| (0.0..galley.size().x).contains(&(pointer.x - origin.x)))
    else {
        return;
    };
    let column = galley.cursor_from_pos(pointer - origin - egui::vec2(CHARACTER_WIDTH / 2.0, 0.0)).index.0;
    let text = galley.text();
    let at = text.char_indices().nth(column).map_or(text.len(), |(offset, _)| offset);
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let word = &text[text[..at].trim_end_matches(is_word).len()
        ..text.len() - text[at..].trim_start_matches(is_word).len()];
    if let Some(binding) = binding_of(word, line, session) {
        response.on_hover_text_at_pointer(egui::RichText::new(calls::equation(&binding)).monospace());
    }
}

/// The variable that `name` means on `line`, in the nearest activation that has it.
fn binding_of(name: &str, line: usize, session: &Session) -> Option<Binding> {
    const NEAREST_FRAMES: usize = 256;
    let symbols = session.machine().symbols();
    let variable = symbols.named(name, session.line_table.start_from(line)?.1)?;
    let indexes = (0..=session.shown_frame()).rev().take(NEAREST_FRAMES).chain([0]);
    let frames = indexes.filter_map(|index| session.scene.view.frames.get(index));
    let mut seeing = frames.filter(|frame| symbols.named(name, frame.address) == Some(variable));
    seeing.find_map(|frame| frame.variables.into_iter().rev().find(|binding| binding.name == name))
}
