//! The pinned states side by side. What is shown is the exported figure itself.

use egui::{ColorImage, Image, ScrollArea, TextureHandle, TextureOptions, Ui};
use mvd_source::{Message, message};
use resvg::{tiny_skia, usvg};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::file_action::FileAction;
use crate::gui::model::Workspace;
use crate::gui::theme::FONTS;
use crate::workbench::figure::stacks;
use crate::workbench::locale::{Locale, say};

/// Pixels to each of the figure's units: sharp on a slide and on a dense screen.
const PNG_SCALE: f32 = 2.0;

#[derive(Default)]
pub struct State {
    /// With the language and the scale that it was drawn for.
    picture: Option<((Locale, f32), TextureHandle)>,
}

impl State {
    pub fn forget(&mut self) {
        self.picture = None;
    }
}

pub fn svg(workspace: &Workspace, locale: Locale) -> String {
    stacks::svg(&workspace.pins().iter().map(AsRef::as_ref).collect::<Vec<_>>(), locale)
}

pub fn png(svg: &str) -> Result<Vec<u8>, Message> {
    rasterise(svg, PNG_SCALE, f32::INFINITY)
        .and_then(|pixels| pixels.encode_png().ok())
        .ok_or(message!("figure-too-large"))
}

fn rasterise(svg: &str, scale: f32, longest_side: f32) -> Option<tiny_skia::Pixmap> {
    let mut options = usvg::Options::default();
    for (_, bytes) in FONTS {
        options.fontdb_mut().load_font_data(bytes.to_vec());
    }
    let tree = usvg::Tree::from_str(svg, &options).ok()?;
    let scale = scale.min(longest_side / tree.size().width().max(tree.size().height()));
    let mut pixels = tiny_skia::Pixmap::new(
        (tree.size().width() * scale).round() as u32,
        (tree.size().height() * scale).round() as u32,
    )?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Some(pixels)
}

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, state: &mut State) {
    let locale = env.locale;
    ui.horizontal_wrapped(|ui| {
        if ui.button(locale.text(Command::Pin.label())).on_hover_text(Command::Pin.hint()).clicked() {
            env.send(Action::Command(Command::Pin));
        }
        for action in [FileAction::ExportSvg, FileAction::ExportPng] {
            if ui
                .add_enabled(!workspace.pins().is_empty(), egui::Button::new(locale.text(action.title())))
                .clicked()
            {
                env.send(Action::Browse(action));
            }
        }
        ui.add_space(12.0);
        for (index, pinned) in workspace.pins().iter().enumerate() {
            let step = say!(locale, "step-number", step = locale.grouped(pinned.steps()));
            if ui
                .button(format!("{step}  ×"))
                .on_hover_text(say!(locale, "remove-item", item = step))
                .clicked()
            {
                env.send(Action::Unpin(index));
            }
        }
    });
    if workspace.pins().is_empty() {
        ui.weak(say!(locale, "no-pins", keys = Command::Pin.hint()));
        return ui.take_available_space();
    }
    // Drawn for the pixels that it takes, since a scaled picture blurs its small text.
    let natural = stacks::width(workspace.pins().len()) as f32;
    let width = ui.available_width().clamp(natural * 0.55, natural).floor();
    let scale = width / natural * ui.pixels_per_point();
    if state.picture.as_ref().is_none_or(|(drawn_for, _)| *drawn_for != (locale, scale)) {
        let longest_side = ui.input(|input| input.max_texture_side) as f32;
        state.picture = rasterise(&svg(workspace, locale), scale, longest_side).map(|pixels| {
            let size = [pixels.width() as usize, pixels.height() as usize];
            let image = ColorImage::from_rgba_premultiplied(size, pixels.data());
            ((locale, scale), ui.ctx().load_texture("figure", image, TextureOptions::LINEAR))
        });
    }
    let Some((_, picture)) = &state.picture else { return };
    let size = picture.size_vec2() * (width / picture.size_vec2().x);
    ScrollArea::both()
        .auto_shrink(false)
        .show(ui, |ui| ui.add(Image::new((picture.id(), size)).alt_text(locale.text("title-figure"))));
}
