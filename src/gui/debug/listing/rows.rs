//! Draws one row of the listing, with its highlight, its arrow and its breakpoint.

use egui::{Color32, Rect, Stroke, StrokeKind, Ui, pos2};
use egui_extras::TableRow;
use mvd_debugger::Status;
use mvd_machine::{Disassembly, Operand, Row};

use super::columns::cell_texts;
use crate::gui::action::Env;
use crate::gui::debug::gutter;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, TextPainter, arrow, labelled, prose};
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::debugging::generated_comments::generated_comment;
use crate::workbench::locale::say;
use crate::workbench::program::FileLine;

pub(super) struct RowPainter<'a> {
    pub env: &'a Env<'a>,
    pub workspace: &'a Workspace,
    pub session: &'a Session,
    pub pane: Rect,
    pub comment_width: f32,
    /// Warnings speak of lines, so code with no column for those has each line at the end of its row.
    pub has_lines_at_the_end: bool,
    pub shown_line: Option<FileLine>,
}

impl RowPainter<'_> {
    pub fn show(&self, row: &Row, mut table_row: TableRow<'_, '_>) {
        let theme = self.env.theme;
        let machine = self.session.machine();
        let mut comment = row.comment.of(machine.listing().text()).to_owned();
        if self.session.program.is_compiled() {
            comment = generated_comment(&comment, self.env.locale);
        }
        let comment = comment.as_str();
        let Some(address) = row.address else {
            table_row.col(|ui| {
                labelled(ui, ui.max_rect(), ("note", row.line), || {
                    format!("{} {comment}", row.label.of(machine.listing().text()))
                });
                let start = ui.max_rect().right_center();
                let label = TextPainter(theme::code(13.0), theme.keyword).left(
                    ui.painter(),
                    start,
                    self.pane.right(),
                    row.label.of(machine.listing().text()),
                );
                let start = pos2(label.right() + if row.label.is_empty() { 0.0 } else { 12.0 }, start.y);
                TextPainter(theme::code(12.0), theme.muted).left(
                    ui.painter(),
                    start,
                    self.pane.right() - 4.0,
                    comment,
                );
            });
            return;
        };
        let code = machine.disassemble(address);
        let [number, line, label, mnemonic, first, second] =
            cell_texts(self.session, row, address, code.as_ref());
        table_row.col(|ui| {
            let whole = Rect::from_x_y_ranges(self.pane.x_range(), ui.max_rect().y_range());
            self.paint_background_and_arrows(ui, whole, address, code.as_ref());
            TextPainter(theme::code(12.0), theme.muted).right(
                ui.painter(),
                ui.max_rect().right_center() - egui::vec2(12.0, 0.0),
                &number,
            );
            let description = || {
                let code = code.as_ref().map(ToString::to_string).unwrap_or_default();
                let parts =
                    [number.as_str(), &label, &code, if comment.is_empty() { "" } else { ";" }, comment];
                mvd_source::shorten(
                    &parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" "),
                    300,
                )
            };
            let mut response = labelled(ui, whole, ("row", address), description);
            let program = &self.session.program;
            let at = if program.is_compiled() { None } else { program.location_at(address) };
            if let Some(warning) = self.workspace.problems().iter().find(|warning| Some(warning.at) == at) {
                let badge = whole.right_center() - egui::vec2(16.0, 0.0);
                let ink = TextPainter(theme::strong(11.0), theme.card);
                ui.painter().circle_filled(badge, 7.0, theme.warning);
                ink.paint(ui.painter(), badge, egui::Align2::CENTER_CENTER, 14.0, "!");
                let warning = self.env.locale.say(&warning.with_its_hint());
                response = response.on_hover_text_at_pointer(prose(&warning, 13.0, self.env.theme.text));
            } else if response.hovered()
                && TextPainter(theme::code(12.0), theme.muted).width(ui.painter(), comment)
                    > (self.comment_width - 2.0).max(0.0)
            {
                response = response.on_hover_text_at_pointer(description());
            }
            if self.has_lines_at_the_end {
                let text = say!(self.env.locale, "line-at-row-end", line = line.as_str());
                TextPainter(theme::text(11.0), theme.muted).right(
                    ui.painter(),
                    whole.right_center() - egui::vec2(32.0, 0.0),
                    &text,
                );
            }
            gutter::make_selectable(&response, self.env, CodePosition::Instruction(address));
            gutter::show(ui, self.env, ui.max_rect(), self.workspace, CodePosition::Instruction(address));
        });
        let font =
            if address == self.session.address() { theme::strong_code(13.0) } else { theme::code(13.0) };
        let operand_ink = |index: usize| {
            let is_target =
                matches!(code.as_ref().and_then(|code| code.operands.get(index)), Some(Operand::Target(..)));
            TextPainter(theme::code(13.0), if is_target { theme.keyword } else { theme.text })
        };
        let cells = [
            (line.as_str(), TextPainter(theme::code(12.0), theme.muted)),
            (&label, TextPainter(theme::code(13.0), theme.keyword)),
            (&mnemonic, TextPainter(font, theme.text)),
            (&first, operand_ink(0)),
            (&second, operand_ink(1)),
            (comment, TextPainter(theme::code(12.0), theme.muted)),
        ];
        for (text, ink) in cells {
            table_row.col(|ui| {
                ink.left(ui.painter(), ui.max_rect().left_center(), ui.max_rect().right() - 2.0, text);
            });
        }
    }

    fn paint_background_and_arrows(&self, ui: &Ui, row: Rect, address: usize, code: Option<&Disassembly>) {
        let theme = self.env.theme;
        let session = self.session;
        let painter = ui.painter();
        let is_next = address == session.address();
        let is_fault = is_next && matches!(session.debugger.status(), Status::Fault(_));
        let is_related = session.program.is_compiled()
            && self.shown_line.is_some()
            && session.program.file_line_at(address) == self.shown_line;
        let fill = match address {
            _ if is_fault => theme.error_fill,
            _ if address == session.shown_address() => theme.current,
            _ if code.is_some_and(|code| code.is_rewritten) => theme.written,
            _ if is_related => theme.related,
            _ => Color32::TRANSPARENT,
        };
        painter.rect_filled(row, 0, fill);
        if self.workspace.cursor() == Some(CodePosition::Instruction(address)) {
            painter.rect_stroke(row, 2, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
        }
        let arrow_centre = pos2(row.left() + 26.0, row.center().y);
        if is_next {
            arrow(painter, arrow_centre, Arrow::Right, if is_fault { theme.error } else { theme.accent });
        } else if session.display.last_step.as_ref().is_some_and(|last| last.address == address) {
            arrow(painter, arrow_centre, Arrow::HollowRight, theme.muted);
        }
    }
}
