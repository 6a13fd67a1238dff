//! The light, dark and projector themes. Each colour is named by its purpose.

mod fonts;

use egui::{Color32, CornerRadius, Stroke, TextStyle, vec2};
use mvd_source::Class;

use crate::workbench::figure::band_colour;
pub use fonts::{CHARACTER_WIDTH, FONTS, code, install_fonts, strong, strong_code, text};

/// A machine's own screen looks the same in every theme.
pub const SCREEN_FOREGROUND: Color32 = rgb(0x1C2333);
pub const SCREEN_BACKGROUND: Color32 = rgb(0xE9F0E2);

/// The colours of one activation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub fill: Color32,
    pub ink: Color32,
    /// The colour of the activation's bar in the timeline.
    pub bar: Color32,
}

#[derive(Debug, PartialEq)]
pub struct Theme {
    is_dark: bool,
    pub canvas: Color32,
    pub card: Color32,
    /// The background of the next instruction's row.
    pub current: Color32,
    /// The background of the other instructions from the same source line, and of a hovered row.
    pub related: Color32,
    /// The background of a cell that the last step wrote.
    pub written: Color32,
    pub error_fill: Color32,
    pub warning_fill: Color32,
    pub success_fill: Color32,
    pub border: Color32,
    pub outline: Color32,
    pub text: Color32,
    pub muted: Color32,
    pub accent: Color32,
    pub keyword: Color32,
    pub number: Color32,
    pub error: Color32,
    pub warning: Color32,
    pub success: Color32,
    bands: [Band; 4],
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const fn band(fill: u32, ink: u32, bar: u32) -> Band {
    Band { fill: rgb(fill), ink: rgb(ink), bar: rgb(bar) }
}

impl Theme {
    pub const LIGHT: &Self = &Self {
        is_dark: false,
        canvas: rgb(0xF3F5F9),
        card: rgb(0xFFFFFF),
        current: rgb(0xD5E1FD),
        related: rgb(0xEEF3FE),
        written: rgb(0xFDE9A8),
        error_fill: rgb(0xFDE7E7),
        warning_fill: rgb(0xFFF1CF),
        success_fill: rgb(0xDFF4E6),
        border: rgb(0xDDE2EB),
        outline: rgb(0xB9C1D0),
        text: rgb(0x1C2333),
        muted: rgb(0x525C70),
        accent: rgb(0x1F4FD0),
        keyword: rgb(0x7A2FB8),
        number: rgb(0x0A6B5B),
        error: rgb(0xB3202A),
        warning: rgb(0x7D5200),
        success: rgb(0x176B37),
        bands: [
            band(0xF1F3F7, 0x525C70, 0xC9CFDD),
            band(0xE6F5F1, 0x0A6B5B, 0x94D2C6),
            band(0xFFF1E2, 0x9A4600, 0xF4BF8E),
            band(0xF2EDFD, 0x6537B8, 0xC5B3F0),
        ],
    };

    pub const DARK: &Self = &Self {
        is_dark: true,
        canvas: rgb(0x12151C),
        card: rgb(0x1B202A),
        current: rgb(0x273C69),
        related: rgb(0x202A40),
        written: rgb(0x4A3D10),
        error_fill: rgb(0x432025),
        warning_fill: rgb(0x3D3212),
        success_fill: rgb(0x173626),
        border: rgb(0x2D3544),
        outline: rgb(0x4D586E),
        text: rgb(0xE7EBF3),
        muted: rgb(0xA9B3C6),
        accent: rgb(0x8FB4FF),
        keyword: rgb(0xD2A8FF),
        number: rgb(0x6FD9C2),
        error: rgb(0xFF9C9C),
        warning: rgb(0xF2C96B),
        success: rgb(0x7FDBA0),
        bands: [
            band(0x232935, 0xA9B3C6, 0x4A5468),
            band(0x17312F, 0x6FD9C2, 0x22695C),
            band(0x372A1C, 0xFFB877, 0x85521F),
            band(0x2B2544, 0xC7B0FF, 0x5F4BA0),
        ],
    };

    /// Dark text and strong fills, which stay visible on a washed-out projector.
    pub const PROJECTOR: &Self = &Self {
        is_dark: false,
        canvas: rgb(0xFFFFFF),
        card: rgb(0xFFFFFF),
        current: rgb(0xB5CEFF),
        related: rgb(0xE4EDFF),
        written: rgb(0xFFDF5E),
        error_fill: rgb(0xFFD9D9),
        warning_fill: rgb(0xFFE9A8),
        success_fill: rgb(0xC9F0D5),
        border: rgb(0x5A6272),
        outline: rgb(0x2A3040),
        text: rgb(0x000000),
        muted: rgb(0x2A3040),
        accent: rgb(0x002A94),
        keyword: rgb(0x52087F),
        number: rgb(0x003E34),
        error: rgb(0x750008),
        warning: rgb(0x4D3000),
        success: rgb(0x003F19),
        bands: [
            band(0xE6E9EF, 0x2A3040, 0x9AA3B5),
            band(0xC8F0E5, 0x003E34, 0x4FB5A1),
            band(0xFFE0BD, 0x5C2800, 0xEB9A4D),
            band(0xE4D9FF, 0x3F1887, 0xA285E8),
        ],
    };

    pub fn band(&self, frame: usize) -> Band {
        self.bands[band_colour(frame)]
    }

    pub fn syntax_colour(&self, class: Class) -> Color32 {
        match class {
            Class::Keyword => self.keyword,
            Class::Number | Class::Text => self.number,
            Class::Comment => self.muted,
            _ => self.text,
        }
    }

    /// Applies this theme to egui's own widgets.
    pub fn apply(&self, context: &egui::Context) {
        let mut visuals = if self.is_dark { egui::Visuals::dark() } else { egui::Visuals::light() };
        visuals.panel_fill = self.card;
        visuals.window_fill = self.card;
        visuals.extreme_bg_color = self.card;
        visuals.faint_bg_color = self.canvas;
        visuals.weak_text_color = Some(self.muted);
        visuals.warn_fg_color = self.warning;
        visuals.error_fg_color = self.error;
        visuals.hyperlink_color = self.accent;
        visuals.selection.bg_fill = self.current;
        visuals.selection.stroke = Stroke::new(1.0, self.accent);
        visuals.window_stroke = Stroke::new(1.0, self.outline);
        visuals.window_corner_radius = CornerRadius::same(10);
        visuals.window_highlight_topmost = false;
        // A blinking caret would keep an idle window drawing.
        visuals.text_cursor.blink = false;
        visuals.text_cursor.stroke = Stroke::new(2.0, self.accent);
        let widgets = &mut visuals.widgets;
        for (widget, fill, edge) in [
            (&mut widgets.noninteractive, self.card, self.border),
            (&mut widgets.inactive, self.card, self.outline),
            (&mut widgets.hovered, self.related, self.accent),
            (&mut widgets.active, self.current, self.accent),
            (&mut widgets.open, self.related, self.outline),
        ] {
            widget.weak_bg_fill = fill;
            widget.bg_fill = if fill == self.card { self.border } else { self.current };
            widget.bg_stroke = Stroke::new(1.0, edge);
            widget.fg_stroke = Stroke::new(1.5, self.text);
            widget.corner_radius = CornerRadius::same(6);
            widget.expansion = 0.0;
        }
        context.all_styles_mut(|style| {
            style.visuals = visuals.clone();
            let fonts = [text(11.5), text(13.5), text(13.5), strong(15.0), code(13.0)];
            style.text_styles = [
                TextStyle::Small,
                TextStyle::Body,
                TextStyle::Button,
                TextStyle::Heading,
                TextStyle::Monospace,
            ]
            .into_iter()
            .zip(fonts)
            .collect();
            style.spacing.item_spacing = vec2(6.0, 6.0);
            style.spacing.button_padding = vec2(10.0, 4.0);
            style.spacing.window_margin = egui::Margin::same(14);
            style.spacing.interact_size.y = 22.0;
            style.spacing.scroll.fade.strength = 0.0;
            style.spacing.scroll.dormant_handle_opacity = 0.3;
            style.interaction.selectable_labels = false;
            // Rows of a scrolling list take each other's places by design.
            #[cfg(debug_assertions)]
            {
                style.debug.warn_if_rect_changes_id = false;
                style.debug.show_unaligned = false;
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio, as WCAG 2 defines it.
    fn contrast(a: Color32, b: Color32) -> f32 {
        let luminance = |colour: Color32| {
            let linear = egui::Rgba::from(colour);
            0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
        };
        (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
    }

    #[test]
    fn every_ink_is_legible_on_every_surface() {
        assert!((contrast(Color32::BLACK, Color32::WHITE) - 21.0).abs() < 0.01);
        for (theme, least) in [(Theme::LIGHT, 4.5), (Theme::DARK, 4.5), (Theme::PROJECTOR, 7.0)] {
            let inks = [
                theme.text,
                theme.muted,
                theme.accent,
                theme.keyword,
                theme.number,
                theme.error,
                theme.warning,
                theme.success,
            ];
            let fills = [
                theme.canvas,
                theme.card,
                theme.current,
                theme.related,
                theme.written,
                theme.error_fill,
                theme.warning_fill,
                theme.success_fill,
            ];
            for band in theme.bands {
                assert!(contrast(theme.text, band.bar) >= least, "{band:?}");
            }
            for ink in inks.into_iter().chain(theme.bands.map(|band| band.ink)) {
                for surface in fills.into_iter().chain(theme.bands.map(|band| band.fill)) {
                    assert!(
                        contrast(ink, surface) >= least,
                        "{ink:?} on {surface:?}: {}",
                        contrast(ink, surface)
                    );
                }
            }
        }
    }

    #[test]
    fn the_current_line_stands_out_on_a_projector_and_typed_text_shows_in_the_dark() {
        assert!(contrast(Theme::PROJECTOR.current, Theme::PROJECTOR.card) > 1.5);
        let context = egui::Context::default();
        Theme::DARK.apply(&context);
        let visuals = &context.global_style().visuals;
        assert!(contrast(visuals.widgets.inactive.text_color(), visuals.text_edit_bg_color()) > 7.0);
    }
}
