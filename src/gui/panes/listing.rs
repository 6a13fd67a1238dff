use egui::{Color32, Rect, Stroke, StrokeKind, Ui, pos2};
use egui_extras::{Column, TableBuilder, TableRow};
use mvd_debugger::Status;
use mvd_machine::{Disassembly, Operand, Row};

use super::{gutter, memory};
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Spot, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, Follow, Ink, arrow, card, labelled};

const ROW_HEIGHT: f32 = 21.0;
const HEADER_HEIGHT: f32 = 26.0;
const SIGNS_WIDTH: f32 = 34.0;
const CHARACTER_WIDTH: f32 = 7.8;
const HEADINGS: [&str; 6] = [
    "column-line",
    "column-label",
    "column-instruction",
    "column-first-operand",
    "column-second-operand",
    "column-comment",
];

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, session: &Session) {
    let machine = session.machine();
    let (mut header, mut ui) = card(ui, env, rect, "listing", &env.locale.text("title-listing"));
    memory::register_label(&mut header, env, (workspace, session), machine.definition().counter);
    machine_settings(&mut header, env, workspace, session);
    let listing = machine.listing();
    let id = ui.make_persistent_id("offset");
    let view_height = ui.available_height() - HEADER_HEIGHT;
    let offset: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let follow = |name: &str, address: usize, serial: u64| {
        Follow { row: listing.index_of(address)?, serial }.offset(
            &ui,
            id.with(name),
            offset.into(),
            (ROW_HEIGHT, view_height),
        )
    };
    let to_cursor = if let Some(Spot::Instruction(address)) = workspace.cursor {
        follow("cursor", address, 0)
    } else {
        None
    };
    let followed = follow("next", session.shown_address(), session.scene.serial).or(to_cursor);
    let rows = Rows {
        env,
        workspace,
        session,
        pane: ui.max_rect(),
        shown_line: session.program.line_at(session.shown_address()),
    };
    ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
    let widths = column_widths(&ui, env, workspace, session);
    let mut table =
        TableBuilder::new(&mut ui).auto_shrink(false).min_scrolled_height(0.0).max_scroll_height(view_height);
    for (index, width) in widths.into_iter().enumerate() {
        // The first column paints the background of the whole row.
        table = table.column(Column::exact(width).clip(index > 0));
    }
    if let Some(offset) = followed {
        table = table.vertical_scroll_offset(offset as f32);
    }
    let shown = table
        .header(HEADER_HEIGHT, |mut row| {
            for (index, heading) in HEADINGS.into_iter().enumerate() {
                row.col(|ui| {
                    let cell = ui.max_rect();
                    let ink = Ink(theme::text(11.0), env.theme.muted);
                    let heading = env.locale.text(heading);
                    if index == 0 {
                        ink.right(ui.painter(), cell.right_center() - egui::vec2(12.0, 0.0), &heading)
                    } else {
                        ink.left(ui.painter(), cell.left_center(), cell.right(), &heading)
                    };
                });
            }
        })
        .body(|body| {
            body.rows(ROW_HEIGHT, listing.rows().len(), |table_row| {
                rows.show(&listing.rows()[table_row.index()], table_row);
            });
        });
    ui.data_mut(|data| data.insert_temp(id, shown.state.clamped_offset().y));
}

/// One menu a setting, which states the value in force.
fn machine_settings(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) {
    for choice in session.machine().choices(&workspace.options.machine).into_iter().rev() {
        let title = env.locale.say(&choice.title);
        let current = env.locale.say(&choice.alternatives[choice.selected].0);
        if ui.available_width() < current.chars().count() as f32 * 6.5 + 14.0 {
            return;
        }
        (ui.spacing_mut().button_padding, ui.spacing_mut().interact_size.y) = (egui::vec2(6.0, 2.0), 20.0);
        let menu = ui.menu_button(egui::RichText::new(current).size(11.5), |ui| {
            ui.weak(&title);
            for (index, (name, options)) in choice.alternatives.into_iter().enumerate() {
                if ui.radio(index == choice.selected, env.locale.say(&name)).clicked() {
                    env.send(Action::SetMachineOptions(options));
                }
            }
        });
        menu.response.on_hover_text(title);
    }
}

/// As wide as the program's own words need, so that nothing is cut and nothing is wasted.
fn column_widths(ui: &Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) -> [f32; 6] {
    const ROWS_SAMPLED: usize = 2000;
    let machine = session.machine();
    let id = ui.make_persistent_id("widths");
    let cached = ui
        .data(|data| data.get_temp::<(u64, [usize; 5])>(id))
        .filter(|&(serial, _)| serial == workspace.build_serial);
    let lengths = cached.map_or_else(
        || {
            let listing = machine.listing();
            let mut lengths = [0; 5];
            for row in listing
                .rows()
                .iter()
                .step_by(listing.rows().len() / ROWS_SAMPLED + 1)
                .chain(listing.rows().last())
            {
                let Some(address) = row.address else { continue };
                let texts = texts(session, row, address, machine.disassemble(address).as_ref());
                for (length, text) in lengths.iter_mut().zip(texts) {
                    *length = text.chars().count().max(*length);
                }
            }
            lengths
        },
        |(_, lengths)| lengths,
    );
    ui.data_mut(|data| data.insert_temp(id, (workspace.build_serial, lengths)));
    let heading_width = |index: usize| {
        ui.painter()
            .layout_no_wrap(env.locale.text(HEADINGS[index]), theme::text(11.0), Color32::PLACEHOLDER)
            .size()
            .x
    };
    let mut widths = [0.0; 6];
    let gap = if ui.available_width() > 380.0 { 14.0 } else { 8.0 };
    for (index, length) in lengths.into_iter().enumerate().filter(|&(_, length)| length > 0) {
        widths[index] = (length.min(22) as f32 * CHARACTER_WIDTH).max(if index == 0 {
            0.0
        } else {
            heading_width(index)
        }) + gap;
    }
    widths[0] += SIGNS_WIDTH + 2.0;
    // In a narrow pane the labels and operands give way, and the comments go.
    let excess = (widths.iter().sum::<f32>() - ui.available_width()).max(0.0);
    let elastic: f32 = [1, 3, 4].map(|index| widths[index]).iter().sum();
    for index in [1, 3, 4] {
        widths[index] *= (1.0 - excess / elastic.max(1.0)).max(0.3);
    }
    let rest = ui.available_width() - widths.iter().sum::<f32>();
    let badges = if workspace.diagnostics.is_empty() { 4.0 } else { 24.0 };
    widths[5] = if rest > 50.0 { rest - badges } else { 0.0 };
    widths
}

/// The first five columns of a row.
fn texts(session: &Session, row: &Row, address: usize, code: Option<&Disassembly>) -> [String; 5] {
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
        row.label.of(machine.listing().text()).to_owned(),
        mnemonic,
        operand(0),
        operand(1),
    ]
}

struct Rows<'a> {
    env: &'a Env<'a>,
    workspace: &'a Workspace,
    session: &'a Session,
    pane: Rect,
    shown_line: Option<usize>,
}

impl Rows<'_> {
    fn show(&self, row: &Row, mut table_row: TableRow<'_, '_>) {
        let theme = self.env.theme;
        let machine = self.session.machine();
        let comment = row.comment.of(machine.listing().text());
        let Some(address) = row.address else {
            table_row.col(|ui| {
                labelled(ui, ui.max_rect(), ("note", row.line), || {
                    format!("{} {comment}", row.label.of(machine.listing().text()))
                });
                let start = ui.max_rect().right_center();
                let label = Ink(theme::code(13.0), theme.keyword).left(
                    ui.painter(),
                    start,
                    self.pane.right(),
                    row.label.of(machine.listing().text()),
                );
                let start = pos2(label.right() + if row.label.is_empty() { 0.0 } else { 12.0 }, start.y);
                Ink(theme::code(12.0), theme.muted).left(
                    ui.painter(),
                    start,
                    self.pane.right() - 4.0,
                    comment,
                );
            });
            return;
        };
        let code = machine.disassemble(address);
        let [number, label, mnemonic, first, second] = texts(self.session, row, address, code.as_ref());
        table_row.col(|ui| {
            let whole = Rect::from_x_y_ranges(self.pane.x_range(), ui.max_rect().y_range());
            self.background_and_signs(ui, whole, address, code.as_ref());
            Ink(theme::code(12.0), theme.muted).right(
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
            let span = self.session.program.span_at(address).filter(|_| !self.session.program.is_compiled());
            if let Some(warning) =
                self.workspace.diagnostics.iter().find(|warning| Some(warning.span) == span)
            {
                let badge = whole.right_center() - egui::vec2(16.0, 0.0);
                let ink = Ink(theme::strong(11.0), theme.card);
                ui.painter().circle_filled(badge, 7.0, theme.warning);
                ink.paint(ui.painter(), badge, egui::Align2::CENTER_CENTER, 14.0, "!");
                response = response.on_hover_text_at_pointer(self.env.locale.say(&warning.with_its_hint()));
            } else if response.hovered() && !comment.is_empty() {
                response = response.on_hover_text_at_pointer(description());
            }
            gutter::make_selectable(&response, self.env, Spot::Instruction(address));
            gutter::show(ui, self.env, ui.max_rect(), self.workspace, Spot::Instruction(address));
        });
        let font =
            if address == self.session.address() { theme::strong_code(13.0) } else { theme::code(13.0) };
        let operand_ink = |index: usize| {
            let is_target =
                matches!(code.as_ref().and_then(|code| code.operands.get(index)), Some(Operand::Target(..)));
            Ink(theme::code(13.0), if is_target { theme.keyword } else { theme.text })
        };
        let cells = [
            (label.as_str(), Ink(theme::code(13.0), theme.keyword)),
            (&mnemonic, Ink(font, theme.text)),
            (&first, operand_ink(0)),
            (&second, operand_ink(1)),
            (comment, Ink(theme::code(12.0), theme.muted)),
        ];
        for (text, ink) in cells {
            table_row.col(|ui| {
                _ = ink.left(ui.painter(), ui.max_rect().left_center(), ui.max_rect().right() - 2.0, text);
            });
        }
    }

    fn background_and_signs(&self, ui: &Ui, row: Rect, address: usize, code: Option<&Disassembly>) {
        let theme = self.env.theme;
        let session = self.session;
        let painter = ui.painter();
        let is_next = address == session.address();
        let is_fault = is_next && matches!(session.debugger.status(), Status::Fault(_));
        let is_related = session.program.is_compiled()
            && self.shown_line.is_some()
            && session.program.line_at(address) == self.shown_line;
        let fill = match address {
            _ if is_fault => theme.error_fill,
            _ if address == session.shown_address() => theme.current,
            _ if code.is_some_and(|code| code.is_rewritten) => theme.written,
            _ if is_related => theme.related,
            _ => Color32::TRANSPARENT,
        };
        painter.rect_filled(row, 0, fill);
        if self.workspace.cursor == Some(Spot::Instruction(address)) {
            painter.rect_stroke(row, 2, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
        }
        let sign = pos2(row.left() + 26.0, row.center().y);
        if is_next {
            arrow(painter, sign, Arrow::Right, if is_fault { theme.error } else { theme.accent });
        } else if session.scene.last_step.as_ref().is_some_and(|last| last.address == address) {
            arrow(painter, sign, Arrow::HollowRight, theme.muted);
        }
    }
}
