//! The pane for a machine's screen, lights, switches and keyboard.

use egui::{
    Align2, ColorImage, Image, Rect, RichText, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui, vec2,
};
use mvd_machine::{Device, Place};

use super::keyboard;
use crate::gui::action::{Action, Env};
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, card, labelled};
use crate::workbench::locale::say;

#[derive(Default)]
pub struct State {
    /// The image of the screen, and the serial of the state that it was made from.
    texture: Option<(u64, TextureHandle)>,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    session: &Session,
    state: &mut State,
    keys: &mut keyboard::State,
) {
    let (_, mut ui) = card(ui, env, rect, "devices", &env.locale.text("title-devices"));
    let word = |address: usize| {
        session.machine().read(Place::Cell(address)).and_then(|value| value.as_integer()).unwrap_or_default()
    };
    egui::ScrollArea::vertical().auto_shrink(false).content_margin(10).show(&mut ui, |ui| {
        for device in &session.display.devices {
            match *device {
                Device::Screen { width, height, ref is_lit } => {
                    screen(ui, env, [width, height], is_lit, session.display.serial, state);
                }
                Device::Lights { address, count } => lights(ui, env, word(address), count),
                Device::Switches { address, count } => switches(ui, env, address, word(address), count),
                Device::Keyboard { address } => {
                    keyboard::show(ui, env, session, (address, word(address)), keys)
                }
                _ => {}
            }
        }
    });
}

fn screen(ui: &mut Ui, env: &Env<'_>, size: [usize; 2], is_lit: &[bool], serial: u64, state: &mut State) {
    state.texture.take_if(|(drawn_for, _)| *drawn_for != serial);
    let (_, texture) = state.texture.get_or_insert_with(|| {
        let pixels = is_lit
            .iter()
            .map(|&is_lit| if is_lit { theme::SCREEN_FOREGROUND } else { theme::SCREEN_BACKGROUND })
            .collect();
        (
            serial,
            ui.ctx().load_texture(
                "screen",
                ColorImage::new(size, pixels),
                TextureOptions { magnification: egui::TextureFilter::Nearest, ..TextureOptions::LINEAR },
            ),
        )
    });
    // Each pixel of the machine's screen takes a whole number of the display's pixels, unless the pane is too
    // narrow even for one.
    let scale = (ui.available_width() + 0.5) * ui.pixels_per_point() / size[0] as f32;
    let shown = ui.add(
        Image::new((
            texture.id(),
            texture.size_vec2() * if scale > 1.0 { scale.floor() } else { scale } / ui.pixels_per_point(),
        ))
        .alt_text(env.locale.text("device-screen")),
    );
    ui.painter().rect_stroke(shown.rect, 0, Stroke::new(1.0, env.theme.outline), StrokeKind::Outside);
}

/// Draws a heading and the numbers of the bits, and returns a rectangle for each bit. The highest bit is on
/// the left.
fn row_of_bits(ui: &mut Ui, env: &Env<'_>, title: &str, count: u32, height: f32) -> Vec<(u32, Rect)> {
    ui.add_space(4.0);
    ui.label(RichText::new(env.locale.text(title)).size(12.0).color(env.theme.muted));
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), height + 14.0));
    let width = row.width() / count as f32;
    let place = |bit: u32| {
        let rect =
            Rect::from_min_size(row.min + vec2((count - 1 - bit) as f32 * width, 0.0), vec2(width, height));
        TextPainter(theme::code(10.5), env.theme.muted).paint(
            ui.painter(),
            rect.center_bottom() + vec2(0.0, 2.0),
            Align2::CENTER_TOP,
            width,
            &bit.to_string(),
        );
        (bit, rect)
    };
    (0..count).map(place).collect()
}

fn lights(ui: &mut Ui, env: &Env<'_>, word: i32, count: u32) {
    for (bit, rect) in row_of_bits(ui, env, "device-lights", count, 20.0) {
        let is_on = word >> bit & 1 == 1;
        let (fill, edge) = if is_on {
            (env.theme.success, env.theme.success)
        } else {
            (env.theme.canvas, env.theme.outline)
        };
        ui.painter().circle(rect.center(), 8.0, fill, Stroke::new(1.0, edge));
        labelled(ui, rect, ("light", bit), || {
            say!(env.locale, "light-is", bit = bit, value = u8::from(is_on))
        });
    }
}

fn switches(ui: &mut Ui, env: &Env<'_>, address: usize, word: i32, count: u32) {
    for (bit, rect) in row_of_bits(ui, env, "device-switches", count, 34.0) {
        let is_on = word >> bit & 1 == 1;
        let slot =
            Rect::from_center_size(rect.center(), vec2(18.0_f32.min(rect.width() - 2.0), rect.height()));
        ui.painter().rect(
            slot,
            5,
            if is_on { env.theme.current } else { env.theme.canvas },
            Stroke::new(1.0, env.theme.outline),
            StrokeKind::Inside,
        );
        let (up, down) = slot.shrink(2.0).split_top_bottom_at_fraction(0.5);
        ui.painter().rect_filled(
            if is_on { up } else { down },
            4,
            if is_on { env.theme.accent } else { env.theme.outline },
        );
        if labelled(ui, rect, ("switch", bit), || {
            say!(env.locale, "switch-is", bit = bit, value = u8::from(is_on))
        })
        .clicked()
        {
            env.send(Action::SetCell(address, word ^ 1 << bit));
        }
    }
}
