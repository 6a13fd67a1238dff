//! The bytes of each disk, with its position.

use egui::{Align2, Rect, ScrollArea, Stroke, Ui, vec2};
use mvd_machine::{DiskContent, DiskState};

use crate::gui::action::Env;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, labelled, placeholder};
use crate::workbench::locale::say;

const ROW_HEIGHT: f32 = 18.0;
const HEADING_HEIGHT: f32 = 24.0;
const CHARACTER_WIDTH: f32 = 7.2;
const MARGIN: f32 = 11.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session) {
    let (_, mut ui) = card(ui, env, rect, "disks", &env.locale.text("title-disks"));
    let disks = &session.display.disks;
    let height = (ui.available_height() / disks.len() as f32).floor().max(HEADING_HEIGHT + 2.5 * ROW_HEIGHT);
    let step = session.machine().steps();
    ScrollArea::vertical().auto_shrink(false).show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for disk in disks {
            let (_, place) = ui.allocate_space(vec2(ui.available_width(), height));
            let was_just_used = disk.used_at == Some(step);
            let id = ui.make_persistent_id("shown at");
            if was_just_used
                && ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), step) != step)
            {
                ui.scroll_to_rect(place, None);
            }
            let (heading, body) = place.split_top_bottom_at_y(place.top() + HEADING_HEIGHT);
            self::heading(ui, env, heading, disk);
            let mut ui = ui.new_child(egui::UiBuilder::new().id_salt(disk.unit).max_rect(body));
            ui.shrink_clip_rect(body);
            match &disk.content {
                DiskContent::Bytes(content) => bytes(&mut ui, env, content, disk, was_just_used),
                DiskContent::Refused(why) => placeholder(&mut ui, env, &env.locale.sentence(why)),
                _ => placeholder(&mut ui, env, &env.locale.text("disk-has-no-file")),
            }
        }
    });
}

fn heading(ui: &Ui, env: &Env<'_>, rect: Rect, disk: &DiskState) {
    let theme = env.theme;
    let painter = ui.painter();
    let device = format!("/3{:02X}", disk.unit);
    let [position, size] = [disk.position, disk.content.size()].map(|count| env.locale.grouped(count as u64));
    let place = say!(env.locale, "disk-position", position = position, size = size);
    painter.rect_filled(rect, 0, theme.canvas);
    let name = TextPainter(theme::strong_code(12.0), theme.text).left(
        painter,
        rect.left_center() + vec2(MARGIN, 0.0),
        rect.right(),
        &device,
    );
    let count = TextPainter(theme::text(11.5), theme.muted).right(
        painter,
        rect.right_center() - vec2(MARGIN, 0.0),
        &place,
    );
    TextPainter(theme::text(12.5), theme.text).left(
        painter,
        name.right_center() + vec2(7.0, 0.0),
        count.left() - 6.0,
        &disk.file,
    );
    let whole = format!("{device} {} · {place}", disk.file);
    labelled(ui, rect, disk.unit, || whole.clone()).on_hover_text(&whole);
}

/// Draws as many bytes in each row as fit, in hexadecimal and as characters. A bar marks the disk's position.
fn bytes(ui: &mut Ui, env: &Env<'_>, content: &[u8], disk: &DiskState, was_just_used: bool) {
    let theme = env.theme;
    let digits = format!("{:03X}", content.len()).len();
    let first_column = MARGIN + (digits as f32 + 1.0) * CHARACTER_WIDTH;
    let fitting = ((ui.available_width() - first_column - MARGIN) / (3.6 * CHARACTER_WIDTH)) as usize;
    let width = [16, 8, 4].into_iter().find(|&width| width <= fitting).unwrap_or(2);
    let follow = Some(ScrollTarget {
        row: disk.position.saturating_sub(usize::from(was_just_used)) / width,
        serial: disk.used_at.unwrap_or_default(),
    });
    RowList { count: content.len() / width + 1, height: ROW_HEIGHT, follow, ..RowList::default() }.show(
        ui,
        |ui, rows| {
            let painter = ui.painter();
            for &(row, rect) in rows {
                let address = format!("{:0digits$X}", row * width);
                TextPainter(theme::code(12.0), theme.muted).left(
                    painter,
                    rect.left_center() + vec2(MARGIN, 0.0),
                    rect.right(),
                    &address,
                );
                for column in 0..width {
                    let offset = row * width + column;
                    let cell = |left: f32, letters: f32| {
                        Rect::from_min_size(
                            rect.min
                                + vec2(
                                    first_column + (left + column as f32 * letters) * CHARACTER_WIDTH,
                                    1.0,
                                ),
                            vec2(letters * CHARACTER_WIDTH, ROW_HEIGHT - 2.0),
                        )
                    };
                    let number = cell(0.0, 2.6);
                    let letter = cell(2.6 * width as f32 + 0.5, 1.0);
                    if let Some(&byte) = content.get(offset) {
                        if was_just_used && (offset + 1..=offset + 2).contains(&disk.position) {
                            painter.rect_filled(
                                number,
                                0,
                                if disk.is_written { theme.written } else { theme.current },
                            );
                        }
                        let ink = TextPainter(theme::code(12.0), theme.text);
                        ink.paint(
                            painter,
                            number.center(),
                            Align2::CENTER_CENTER,
                            f32::INFINITY,
                            &format!("{byte:02X}"),
                        );
                        let shown =
                            if byte == b' ' || byte.is_ascii_graphic() { char::from(byte) } else { '·' };
                        TextPainter(ink.0, theme.muted).paint(
                            painter,
                            letter.center(),
                            Align2::CENTER_CENTER,
                            f32::INFINITY,
                            &shown.to_string(),
                        );
                    }
                    if offset == disk.position {
                        painter.vline(number.left(), number.y_range(), Stroke::new(2.0, theme.accent));
                    }
                }
            }
        },
    );
}
