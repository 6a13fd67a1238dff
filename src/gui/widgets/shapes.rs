//! Arrows, breakpoint dots and dashed edges. They are painted as shapes, since such symbols differ from font
//! to font.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, vec2};

use crate::gui::model::Workspace;
use crate::gui::theme::Theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Right,
    HollowRight,
    Left,
    Down,
}

pub fn arrow(painter: &Painter, centre: Pos2, kind: Arrow, colour: Color32) {
    let turned = |corner: egui::Vec2| match kind {
        Arrow::Left => -corner,
        Arrow::Down => vec2(-corner.y, corner.x),
        Arrow::Right | Arrow::HollowRight => corner,
    };
    let corners =
        [vec2(-4.0, -5.0), vec2(5.0, 0.0), vec2(-4.0, 5.0)].map(|corner| centre + turned(corner)).into();
    painter.add(match kind {
        Arrow::HollowRight => Shape::closed_line(corners, Stroke::new(1.2, colour)),
        _ => Shape::convex_polygon(corners, colour, Stroke::NONE),
    });
}

/// Draws a breakpoint. The dot is hollow if the breakpoint cannot stop the run, and has a bar if it has a
/// condition or skips hits.
pub fn breakpoint_dot(painter: &Painter, centre: Pos2, workspace: &Workspace, index: usize, theme: &Theme) {
    let breakpoint = &workspace.breakpoints()[index];
    if breakpoint.is_muted || workspace.placements()[index].problem.is_some() || workspace.session().is_none()
    {
        painter.circle_stroke(centre, 4.5, Stroke::new(1.5, theme.error));
        return;
    }
    painter.circle_filled(centre, 5.5, theme.error);
    if !breakpoint.condition.trim().is_empty() || breakpoint.skipped_hits > 0 {
        painter.hline(centre.x - 3.0..=centre.x + 3.0, centre.y, Stroke::new(2.0, theme.card));
    }
}

pub fn dashed_rect(painter: &Painter, rect: Rect, edge: Stroke) {
    let corners =
        [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
    painter.extend(Shape::dashed_line(&corners, edge, 4.0, 3.0));
}
