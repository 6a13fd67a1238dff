//! The topics with their scores, and one cause at a time.

use egui::{Frame, Label, Rect, RichText, ScrollArea, Sense, Ui, UiBuilder, pos2, vec2};

use super::setup::in_own_words;
use crate::gui::action::{Action, Env, Navigation};
use crate::gui::file_action::FileAction;
use crate::gui::model::CompilerTestRequest;
use crate::gui::theme;
use crate::gui::widgets::{Ink, labelled, primary_button, prose};
use crate::workbench::compare::Row;
use crate::workbench::compiler_test::{Cause, Findings};
use crate::workbench::locale::say;

const ROW_HEIGHT: f32 = 19.0;
const TOPICS_WIDTH: f32 = 280.0;
const BUTTONS_HEIGHT: f32 = 36.0;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    findings: &Findings,
    request: &CompilerTestRequest,
    shown: &mut usize,
) {
    let whole = ui.available_rect_before_wrap();
    let (left, right) = whole.split_left_right_at_x(whole.left() + TOPICS_WIDTH.min(whole.width() / 3.0));
    let (body, foot) =
        right.with_min_x(right.left() + 16.0).split_top_bottom_at_y(right.bottom() - BUTTONS_HEIGHT);
    let mut part = |name: &str, rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    topics(&mut part("topics", left), env, findings, shown);
    ScrollArea::vertical().id_salt(*shown).auto_shrink(false).show(&mut part("cause", body), |ui| {
        match findings.causes.get(*shown) {
            Some(cause) => one_cause(ui, env, cause, [*shown + 1, findings.causes.len()]),
            None => {
                _ = ui.label(
                    RichText::new(env.locale.text("compiler-test-passed"))
                        .font(theme::strong(14.0))
                        .color(env.theme.success),
                )
            }
        }
        ui.add_space(6.0);
        for note in findings.notes.iter().chain(&findings.learnt) {
            ui.add(Label::new(prose(&in_own_words(env, note), 12.5, env.theme.muted)).wrap());
        }
    });
    part("buttons", foot).horizontal_centered(|ui| {
        if *shown < findings.causes.len()
            && ui.add(primary_button(env, &env.locale.text("compiler-test-debug"))).clicked()
        {
            env.send(Action::Leave(Navigation::DebugCause(*shown)));
        }
        if ui.button(env.locale.text("compiler-test-again")).clicked() {
            env.send(match request {
                CompilerTestRequest::Command(_) => {
                    Action::StartCompilerTest(CompilerTestRequest::Command(env.preferences.compiler.clone()))
                }
                saved if env.abilities.follows_files => Action::StartCompilerTest(saved.clone()),
                // A browser's copy of the folder would only give the same results again.
                _ => Action::Browse(FileAction::JudgeSaved),
            });
        }
        if findings.causes.len() > 1 && ui.button(env.locale.text("compiler-test-next")).clicked() {
            *shown = (*shown + 1) % findings.causes.len();
        }
    });
}

fn row(ui: &mut Ui) -> Rect {
    ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover()).0
}

fn topics(ui: &mut Ui, env: &Env<'_>, findings: &Findings, shown: &mut usize) {
    let theme = env.theme;
    ui.add(Label::new(RichText::new(env.locale.say(&findings.summary())).font(theme::strong(13.5))).wrap());
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for score in findings.scores() {
            let of_topic = findings.results.iter().filter(|result| result.topic == score.topic);
            let causes: Vec<_> = of_topic.filter_map(|result| result.cause).collect();
            let (rect, name) = (row(ui), env.locale.say(&score.topic.name()));
            let (mark, ink) = if causes.is_empty() { ("✓", theme.success) } else { ("✗", theme.error) };
            let (painter, middle, count) =
                (ui.painter(), rect.center().y, format!("{}/{}", score.passed, score.total));
            if causes.contains(shown) {
                painter.rect_filled(rect, 3, theme.error_fill);
            }
            Ink(theme::strong(13.0), ink).left(painter, pos2(rect.left() + 4.0, middle), rect.right(), mark);
            let end =
                Ink(theme::text(12.5), theme.muted).right(painter, pos2(rect.right() - 12.0, middle), &count);
            Ink(theme::text(13.5), theme.text).left(
                painter,
                pos2(rect.left() + 24.0, middle),
                end.left() - 6.0,
                &name,
            );
            if labelled(ui, rect, score.topic.id(), || format!("{name} {count}")).clicked() {
                *shown = causes.first().copied().unwrap_or(*shown);
            }
        }
    });
}

fn one_cause(ui: &mut Ui, env: &Env<'_>, cause: &Cause, [number, total]: [usize; 2]) {
    let locale = env.locale;
    let heading = say!(locale, "try-cause", number = number, total = total, topic = cause.topic.name());
    ui.label(RichText::new(heading).font(theme::strong(14.0)));
    let input = cause.input_text().trim_end().replace('\n', " ");
    let input = (!input.is_empty()).then(|| say!(locale, "try-input", values = input));
    for sentence in input.into_iter().chain(cause.sentences.iter().map(|it| locale.sentence(it))) {
        ui.add(Label::new(prose(&sentence, 13.5, env.theme.text)).wrap());
    }
    ui.weak(say!(locale, "try-smallest", count = cause.cases));
    ui.columns(if cause.rows.is_empty() { 1 } else { 2 }, |columns| {
        let parts: [fn(&mut Ui, &Env<'_>, &Cause); 2] = [source, instructions];
        for (ui, part) in columns.iter_mut().zip(parts) {
            Frame::NONE.fill(env.theme.canvas).corner_radius(6).inner_margin(8).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                part(ui, env, cause);
            });
        }
    });
}

fn source(ui: &mut Ui, env: &Env<'_>, cause: &Cause) {
    for (text, line) in cause.source().lines().zip(1..) {
        let (rect, theme) = (row(ui), env.theme);
        let (painter, middle) = (ui.painter(), rect.center().y);
        if cause.line == Some(line) {
            painter.rect_filled(rect, 3, theme.current);
        }
        Ink(theme::code(11.5), theme.muted).right(
            painter,
            pos2(rect.left() + 18.0, middle),
            &line.to_string(),
        );
        Ink(theme::code(13.0), theme.text).left(
            painter,
            pos2(rect.left() + 28.0, middle),
            rect.right(),
            text,
        );
        labelled(ui, rect, ("source", line), || text.to_owned()).on_hover_text(text);
    }
}

fn instructions(ui: &mut Ui, env: &Env<'_>, cause: &Cause) {
    let theme = env.theme;
    let pair = |ui: &Ui, rect: Rect, ink: Ink, texts: [&str; 2]| {
        let (left, right) = rect.split_left_right_at_fraction(0.5);
        for (half, text) in [left, right].into_iter().zip(texts) {
            ink.left(ui.painter(), half.left_center() + vec2(8.0, 0.0), half.right() - 12.0, text);
        }
    };
    let (heading, muted) = (row(ui), || Ink(theme::code(12.0), theme.muted));
    pair(ui, heading, muted(), [&env.locale.text("try-yours"), &env.locale.text("try-ours")]);
    for (index, shown) in cause.rows.iter().enumerate() {
        match shown {
            // The source is beside it.
            Row::Source(..) => {}
            Row::Gap => {
                let rect = row(ui);
                pair(ui, rect, muted(), ["…", "…"]);
            }
            Row::Code(sides, likeness) => {
                let (rect, texts) =
                    (row(ui), sides.each_ref().map(|side| side.as_ref().map_or("", |(_, code)| code)));
                if likeness.matters() {
                    ui.painter().rect_filled(rect, 3, theme.error_fill);
                }
                let ink = if likeness.matters() { theme.error } else { theme.muted };
                Ink(theme::strong_code(13.0), ink).right(ui.painter(), rect.center(), likeness.sign());
                pair(ui, rect, Ink(theme::code(13.0), theme.text), texts);
                labelled(ui, rect, ("code", index), || texts.join(&format!(" {} ", likeness.sign())));
            }
        }
    }
}
