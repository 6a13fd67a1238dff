//! The bundled fonts: one for text and one for code, each in two weights.

use std::sync::Arc;

use egui::{FontData, FontDefinitions, FontFamily, FontId};

pub const FONTS: [(&str, &[u8]); 4] = [
    ("text", include_bytes!("../../../assets/fonts/Inter-Regular.otf")),
    ("strong", include_bytes!("../../../assets/fonts/Inter-SemiBold.otf")),
    ("code", include_bytes!("../../../assets/fonts/JetBrainsMono-Regular.ttf")),
    ("strong-code", include_bytes!("../../../assets/fonts/JetBrainsMono-Bold.ttf")),
];

/// The width of a character of `code(13.0)`.
pub const CHARACTER_WIDTH: f32 = 7.8;

pub fn text(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

pub fn code(size: f32) -> FontId {
    FontId::monospace(size)
}

pub fn strong_code(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong-code".into()))
}

pub fn install_fonts(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    let families =
        [FontFamily::Proportional, strong(0.0).family, FontFamily::Monospace, strong_code(0.0).family];
    for ((name, bytes), family) in FONTS.into_iter().zip(families) {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [name, "text", "code"].map(str::to_owned).into());
    }
    context.set_fonts(fonts);
}
