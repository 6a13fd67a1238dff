//! A lesson on the screen: the offer to start one, the bar with its captions, and the buttons of a presentation.

pub mod figure;
pub mod pins;

use egui::{Align, Button, Label, Layout, Rect, RichText, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use crate::gui::action::{Action, Env, LessonAction};
use crate::gui::command::Command;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{GAP, is_phone_width, primary_button, prose};
use crate::workbench::locale::say;
use crate::workbench::program::Origin;
use crate::workbench::samples::Sample;

pub const CONTROLS_WIDTH: f32 = 112.0;

/// Whether the bar has a button that closes it. In a presentation it stays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closable {
    Yes,
    No,
}

/// Draws the caption of the pin that the run is at, across the top of `rect`, and gives the room under it.
/// Its height is fixed, so that the panes do not move from one caption to the next.
pub fn bar(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, closable: Closable) -> Rect {
    let (theme, locale) = (env.theme, env.locale);
    let is_phone = is_phone_width(ui);
    let (bar, rest) = rect.split_top_bottom_at_y(rect.top() + if is_phone { 104.0 } else { 54.0 });
    ui.painter().rect(bar, 8, theme.related, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
    let pins = workspace.lesson().pins();
    let position = workspace.lesson_position();
    let inner = bar.shrink2(vec2(12.0, 4.0));
    let strip = if is_phone { inner.with_min_y(inner.bottom() - 30.0) } else { inner };
    let layout = Layout::right_to_left(Align::Center);
    let mut buttons = ui.new_child(UiBuilder::new().id_salt("lesson-buttons").max_rect(strip).layout(layout));
    if closable == Closable::Yes {
        let close = buttons.add(Button::new(RichText::new("×").size(17.0)).frame(false));
        close
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, locale.text("close-lesson")));
        if close.on_hover_text(locale.text("close-lesson")).clicked() {
            env.send(Action::Lesson(LessonAction::Hide));
        }
    }
    for (button, command, target) in [
        (primary_button(env, &locale.text("lesson-next")), Command::NextPin, position.next),
        (Button::new(locale.text("lesson-previous")), Command::PreviousPin, position.previous),
    ] {
        let response = buttons.add_enabled(target.is_some(), button.min_size(vec2(0.0, 30.0)));
        if response.on_hover_text(format!("{}  ({})", locale.text(command.label()), command.hint())).clicked()
        {
            env.send(Action::Command(command));
        }
    }
    let number = position.current.map_or("–".to_owned(), |index| (index + 1).to_string());
    buttons.label(
        RichText::new(format!("{number}/{}", pins.len())).font(theme::strong(13.0)).color(theme.accent),
    );

    let (text, ink) = match (position.current.map(|index| &pins[index]), position.next) {
        (Some(pin), _) if workspace.is_outdated(pin) => {
            (format!("{} {}", locale.text("pin-is-outdated"), pin.caption), theme.warning)
        }
        (Some(pin), _) if !pin.caption.is_empty() => (pin.caption.clone(), theme.text),
        (Some(pin), _) => {
            (say!(locale, "pin-has-no-caption", step = locale.grouped(pin.step())), theme.muted)
        }
        (None, Some(next)) => (
            say!(
                locale,
                "lesson-goes-on",
                step = locale.grouped(pins[next].step()),
                key = Command::NextPin.hint()
            ),
            theme.muted,
        ),
        (None, None) => (locale.text("lesson-is-over"), theme.muted),
    };
    let room = if is_phone {
        inner.with_max_y(strip.top())
    } else {
        inner.with_max_x(buttons.min_rect().left() - 12.0)
    };
    let job = |size: f32| {
        let mut job = prose(&text, size, ink);
        job.wrap.max_width = room.width();
        ui.painter().layout_job(job)
    };
    let galley = [16.0, 15.0, 14.0, 13.0, 12.0].into_iter().map(job).find(|it| it.size().y <= room.height());
    let galley = galley.unwrap_or_else(|| job(11.0));
    let place = egui::Align2::LEFT_CENTER.align_size_within_rect(galley.size(), room);
    let mut caption = ui.new_child(UiBuilder::new().id_salt("caption").max_rect(place));
    caption.shrink_clip_rect(bar);
    caption.add(Label::new(galley));
    rest.with_min_y(rest.top() + GAP)
}

/// Offers the open program's lesson in `rect`, which is where the timeline of a run will be. Says if there is one.
pub fn offer(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace) -> bool {
    let document = workspace.document();
    let is_first_sample =
        matches!(&document.origin, Origin::Sample(path) if path == Sample::FIRST) && !document.is_modified();
    let (text, action) = match workspace.lesson().pins().len() {
        _ if is_first_sample => (env.locale.text("lesson-offer"), LessonAction::StartSample),
        0 => return false,
        count => (say!(env.locale, "lesson-offer-own", count = count), LessonAction::GoTo(0)),
    };
    let row = Rect::from_center_size(rect.center(), vec2(rect.width(), 44.0_f32.min(rect.height())));
    let mut ui = ui.new_child(
        UiBuilder::new().id_salt("offer").max_rect(row).layout(Layout::left_to_right(Align::Center)),
    );
    ui.spacing_mut().item_spacing.x = 16.0;
    if ui
        .add(
            primary_button(env, &env.locale.text("lesson-start"))
                .min_size(vec2(150.0, 36.0_f32.min(row.height()))),
        )
        .clicked()
    {
        env.send(Action::Lesson(action));
    }
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.add_space(2.0);
        ui.add(Label::new(prose(&text, 14.5, env.theme.text)).truncate());
        if !env.preferences.has_stepped {
            ui.label(RichText::new(env.locale.text("first-step-hint")).size(12.5).color(env.theme.muted));
        }
    });
    true
}

/// Buttons to step and to leave a presentation, for whoever has only a mouse or a touch screen.
pub fn presenting_controls(ui: &mut Ui, env: &Env<'_>, rect: Rect) {
    step_controls(ui, env, rect, Command::Present, "leave-presentation");
}

/// Buttons to step back and forward, and under them one that sends `exit`, which `exit_label` describes.
pub fn step_controls(ui: &mut Ui, env: &Env<'_>, rect: Rect, exit: Command, exit_label: &'static str) {
    let (arrows, leave) = rect.split_top_bottom_at_fraction(0.62);
    let (back, forward) = arrows.with_max_y(arrows.bottom() - 6.0).split_left_right_at_fraction(0.5);
    for (place, text, size, command, label) in [
        (back.with_max_x(back.right() - 3.0), "←".to_owned(), 20.0, Command::Back, Command::Back.label()),
        (
            forward.with_min_x(forward.left() + 3.0),
            "→".to_owned(),
            20.0,
            Command::Step,
            Command::Step.label(),
        ),
        (leave, env.locale.text("button-leave"), 13.0, exit, exit_label),
    ] {
        let label = env.locale.text(label);
        let response = ui.place(place, Button::new(RichText::new(text).size(size)));
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &label));
        if response.clicked() {
            env.send(Action::Command(command));
        }
    }
}
