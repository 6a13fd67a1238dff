//! The pinned states side by side. What is shown is the exported figure itself.

use std::sync::Arc;

use egui::{ColorImage, Image, ScrollArea, TextureHandle, TextureOptions, Ui};
use mvd_source::{Message, message};
use resvg::{tiny_skia, usvg};

use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme::FONTS;
use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::platform::stored::Preferences;
use crate::workbench::debugging::lesson::Pin;
use crate::workbench::figure::stacks::{self, PinnedState, Style};
use crate::workbench::locale::Locale;

/// Pixels to each of the figure's units: sharp on a slide and on a dense screen.
const PNG_SCALE: f32 = 2.0;

/// The states of some pins in one build. They are replayed in the background, since a pin may be far into a run.
struct Replay {
    build_serial: u64,
    pins: Vec<Pin>,
    snapshots: Task<Vec<Option<PinnedState>>>,
}

struct Picture {
    /// What it was drawn from: the style, the scale and the pins.
    made_of: (Style, f32, Vec<Pin>),
    texture: TextureHandle,
}

#[derive(Default)]
pub struct State {
    replay: Option<Replay>,
    picture: Option<Picture>,
}

/// The stack as the window draws it now, in a pane of `rows` rows.
pub fn style(workspace: &Workspace, preferences: &Preferences, locale: Locale, rows: usize) -> Style {
    Style {
        locale,
        notation: workspace.notation(),
        is_flipped: preferences.flips_stack,
        shows_os: preferences.steps_into_os,
        rows: if rows == 0 { stacks::USUAL_ROWS } else { rows },
    }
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

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, stack_rows: usize, state: &mut State) {
    let pins = workspace.lesson().pins();
    let is_current = |replay: &Replay| {
        let [old, new] = [&replay.pins[..], pins]
            .map(|pins| pins.iter().map(|pin| (&pin.input, &pin.route, pin.is_of_compiler)));
        replay.build_serial == workspace.build_serial() && old.eq(new)
    };
    if !state.replay.as_ref().is_some_and(is_current) {
        let context = ui.ctx().clone();
        let wake: Waker = Arc::new(move || context.request_repaint());
        let source = workspace.pin_source();
        let to_replay = pins.to_vec();
        let snapshots = Task::start(&wake, async move || stacks::replay_pins(&source, &to_replay).await);
        *state = State {
            replay: Some(Replay { build_serial: workspace.build_serial(), pins: pins.to_vec(), snapshots }),
            picture: None,
        };
    }
    let Some(snapshots) = state.replay.as_ref().and_then(|replay| replay.snapshots.result()) else {
        ui.spinner();
        return ui.take_available_space();
    };

    // The figure is drawn for the pixels that it takes, since a scaled picture blurs its small text.
    let natural = stacks::width(pins.len()) as f32;
    let width = ui.available_width().clamp(natural * 0.8, natural).floor();
    let scale = width / natural * ui.pixels_per_point();
    let made_of = (style(workspace, env.preferences, env.locale, stack_rows), scale, pins.to_vec());
    if state.picture.as_ref().is_none_or(|picture| picture.made_of != made_of) {
        let longest_side = ui.input(|input| input.max_texture_side) as f32;
        state.picture =
            rasterise(&stacks::svg(snapshots, pins, made_of.0), scale, longest_side).map(|pixels| {
                let size = [pixels.width() as usize, pixels.height() as usize];
                let image = ColorImage::from_rgba_premultiplied(size, pixels.data());
                Picture { made_of, texture: ui.ctx().load_texture("figure", image, TextureOptions::LINEAR) }
            });
    }
    let Some(Picture { texture, .. }) = &state.picture else { return };
    let size = texture.size_vec2() * (width / texture.size_vec2().x);
    let image = Image::new((texture.id(), size)).alt_text(env.locale.text("title-figure"));
    ScrollArea::both().id_salt("figure").auto_shrink(false).show(ui, |ui| ui.add(image));
}
