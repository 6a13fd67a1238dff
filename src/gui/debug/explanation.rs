//! What the next instruction will do, or why the run stopped.

use egui::{Align, Color32, Label, Layout, Rect, RichText, Stroke, StrokeKind, Ui, UiBuilder, vec2};
use mvd_debugger::{Pause, Status};
use mvd_machine::{Place, Shape};
use mvd_source::{Message, message};

use super::places::place_name;
use crate::gui::action::Env;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::prose;
use crate::workbench::debugging::describe::origin_of;
use crate::workbench::locale::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    OneLine,
    /// Large enough to be read from the back of a classroom.
    Large,
    /// The sentence goes under the instruction, and the formula is left out.
    Phone,
}

/// Draws the explanation, and returns the room that is left under its text.
pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, size: Size) -> Rect {
    let theme = env.theme;
    let locale = env.locale;
    let machine = session.machine();
    ui.painter().rect(rect, 8, theme.card, Stroke::new(1.0, theme.border), StrokeKind::Inside);
    let inner = rect.shrink2(vec2(14.0, 8.0));
    let mut ui = ui.new_child(UiBuilder::new().id_salt("explanation").max_rect(inner));
    ui.shrink_clip_rect(rect);
    ui.spacing_mut().item_spacing = vec2(14.0, 2.0);
    let (heading, sentence, colour) = heading_and_sentence(env, session);
    let has_instruction = !machine.is_halted() && !session.hidden.contains(&session.address());
    let code = if has_instruction { machine.disassemble(session.address()) } else { None };
    let formula = code.as_ref().map(|code| locale.text(code.info.formula)).unwrap_or_default();
    ui.horizontal(|ui| {
        ui.label(RichText::new(heading).size(12.0).color(if colour == theme.text {
            theme.muted
        } else {
            colour
        }));
        if let Some(code) = &code {
            ui.label(
                RichText::new(mvd_source::shorten(&code.to_string(), 30)).font(theme::strong_code(14.0)),
            )
            .on_hover_text(locale.text(code.info.summary));
        }
        let width_of = |text: &str, font| ui.painter().layout_no_wrap(text.to_owned(), font, colour).size().x;
        let beside = if size == Size::OneLine { width_of(&sentence, theme::text(14.0)) } else { 110.0 };
        let has_room = beside + width_of(&formula, theme::code(12.5)) + 20.0 < ui.available_width();
        let formula =
            Label::new(RichText::new(&formula).font(theme::code(12.5)).color(theme.muted)).truncate();
        match size {
            Size::OneLine if has_room => {
                ui.label(prose(&sentence, 14.0, colour));
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(formula));
            }
            Size::OneLine => {
                ui.vertical(|ui| {
                    ui.add(Label::new(prose(&sentence, 14.0, colour)).wrap());
                    if colour == theme.text && ui.min_rect().bottom() + 18.0 <= inner.bottom() {
                        ui.add(formula);
                    }
                });
            }
            Size::Large | Size::Phone => {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.label(
                        RichText::new(say!(locale, "step-number", step = locale.grouped(machine.steps())))
                            .font(theme::strong(13.0)),
                    );
                    if size == Size::Large {
                        ui.add(formula);
                    }
                });
            }
        }
    });
    if size == Size::Phone {
        ui.add(Label::new(prose(&sentence, 13.0, colour)).wrap());
    }
    if size == Size::Large {
        ui.add(
            Label::new(prose(&sentence, if sentence.chars().count() > 160 { 14.0 } else { 17.0 }, colour))
                .wrap(),
        );
    }
    inner.with_min_y(ui.min_rect().bottom())
}

fn heading_and_sentence(env: &Env<'_>, session: &Session) -> (String, String, Color32) {
    let theme = env.theme;
    let locale = env.locale;
    let machine = session.machine();
    let explain = || session.display.explanation.as_ref().map(|it| it.say(locale)).unwrap_or_default();
    let at_line = |address: usize, problem: &Message| match session.program.location_at(address) {
        // The listing of machine code shows addresses, and the source beside it may be another file.
        Some(at) if !session.program.is_compiled() => {
            let file = &session.program.sources.files[at.file];
            let address = machine.definition().notation.address(address);
            let line = file.lines.line(at.span.start);
            message!(
                "problem-at-instruction",
                address = address,
                line = line,
                file = file.name(),
                problem = problem.clone()
            )
        }
        _ => session.program.at_its_line(address, problem.clone()),
    };
    let (heading, sentence, colour) = match (session.debugger.status(), &session.display.coming_fault) {
        (Status::Fault(fault), _) => ("status-fault", at_line(fault.address, &fault.message), theme.error),
        _ if machine.is_halted()
            && let Some(reason) = machine.symbols().trap_at(session.address()) =>
        {
            ("status-halted", at_line(session.address(), reason), theme.error)
        }
        _ if machine.is_halted() => {
            let steps = locale.grouped(machine.steps());
            let has_arrays =
                machine.symbols().variables().iter().any(|it| matches!(it.shape, Shape::Vector(_)));
            let sentence = if has_arrays && !env.is_run_checked {
                message!("halted-unchecked", steps = steps)
            } else {
                message!("halted-after", steps = steps)
            };
            ("status-halted", sentence, theme.success)
        }
        (Status::Paused(Pause::Suspicion(suspicion)), _) => {
            let sentence = match suspicion.origin.and_then(|origin| session.program.spell_line_at(origin)) {
                Some(line) => message!(
                    "value-comes-from-line",
                    problem = suspicion.message.clone(),
                    line = line,
                    what = origin_of(suspicion.kind)
                ),
                None => suspicion.message.clone(),
            };
            let address =
                if session.is_in_hidden_code() { session.shown_address() } else { session.address() };
            ("heading-suspicion", at_line(address, &sentence), theme.warning)
        }
        (_, Some(fault)) => ("heading-will-fail", at_line(fault.address, &fault.message), theme.error),
        (Status::Paused(Pause::Arrived) | Status::Running | Status::WaitingForInput(_), _)
            if session.is_in_hidden_code() =>
        {
            let frames = &session.display.view.frames;
            let sentence = match frames.iter().skip(1).next_back().and_then(|frame| frame.name) {
                Some(name) => message!("os-is-working", name = name),
                None => message!("os-starts"),
            };
            ("heading-os", sentence, theme.text)
        }
        (Status::Paused(Pause::Watch(address)), _) => {
            let heading = say!(locale, "heading-watch", cell = place_name(session, Place::Cell(*address)));
            return (heading, explain(), theme.text);
        }
        _ => return (locale.text("heading-next"), explain(), theme.text),
    };
    (locale.text(heading), locale.say(&sentence), colour)
}
