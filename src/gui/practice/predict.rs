//! An exercise of prediction: the source, the listing, the stack to fill in, and what is said of the answer.

use egui::text::LayoutJob;
use egui::{Align, Key, Layout, Modifiers, Rect, Stroke, StrokeKind, TextFormat, Ui, UiBuilder, pos2, vec2};
use mvd_source::{Message, message};

use super::parts::{Room, Tone, note, pill, side_tabs, source_pane};
use super::stack_form;
use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::{Practice, Presented, SidePane};
use crate::gui::theme;
use crate::gui::widgets::{
    Arrow, Axis, GAP, RowList, ScrollTarget, TextPainter, arrow, card, coloured_line, labelled, prose,
    scroll_by_keys, split,
};
use crate::workbench::document::Buffer;
use crate::workbench::kind::Kind;
use crate::workbench::practice::{Feedback, Field, Quiz, Stage};

const LISTING_ROW_HEIGHT: f32 = 20.0;
/// A phone's keyboard leaves less height than this, and the stack then needs all of it.
const MIN_HEIGHT_WITH_CODE: f32 = 420.0;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    (rect, room): (Rect, Room),
    practice: &Practice,
    quiz: &Quiz,
    listing: &Buffer,
) {
    let rect = show_remark(ui, env, (rect, room), &remark(env, practice, quiz));
    let has_source = !practice.exercise().source.is_empty();
    let address = quiz.question().before.next_address();
    let show_pane = |ui: &mut Ui, pane: SidePane, rect: Rect| {
        if pane == SidePane::Listing {
            return listing_pane(ui, env, rect, practice, quiz, listing);
        }
        // Code that is no longer what the source compiles to has no source lines.
        let line = if quiz.program.is_compiled() { quiz.program.line_at(address) } else { None };
        source_pane(ui, env, rect, &env.locale.text("title-source"), practice, line);
    };
    let stack = if room == Room::ThreePanes && has_source {
        let [source, code, stack] = split(ui, "predict", rect, Axis::Columns, [340.0, 260.0, 510.0]);
        show_pane(ui, SidePane::Source, source);
        show_pane(ui, SidePane::Listing, code);
        stack
    } else if room == Room::OnePane && rect.height() < MIN_HEIGHT_WITH_CODE {
        rect
    } else {
        let [side, stack] = match room {
            Room::OnePane => split(ui, "predict-rows", rect, Axis::Rows, [32.0, 68.0]),
            _ => split(ui, "predict-columns", rect, Axis::Columns, [42.0, 58.0]),
        };
        let panes = &[SidePane::Listing, SidePane::Source][..1 + usize::from(has_source)];
        let (pane, side) = side_tabs(ui, env, side, practice, panes);
        show_pane(ui, pane, side);
        stack
    };
    let has_keys = stack_form::show(ui, env, stack, practice, quiz);
    if has_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter)) {
        env.send(Action::Command(Command::Compile));
    }
    // A field keeps this key to itself, but it is the one that a presenter's remote control sends.
    if has_keys && practice.presented.is_some() && ui.input(|input| input.key_pressed(Key::PageDown)) {
        env.send(Action::Command(Command::Step));
    }
}

/// The listing has no comments, values or arrows, since any of those could give the answer away.
fn listing_pane(ui: &mut Ui, env: &Env<'_>, rect: Rect, practice: &Practice, quiz: &Quiz, listing: &Buffer) {
    let theme = env.theme;
    let question = quiz.question();
    let current = question.before.next_address();
    let next = quiz.is_settled().then(|| question.after.next_address());
    let (mut header, mut ui) = card(ui, env, rect, "practice-listing", &env.locale.text("title-listing"));
    note(&mut header, env, format!("i = {}", next.unwrap_or(current)));
    scroll_by_keys(&ui, "practice-listing");
    let page = listing.editor_text(Kind::MVD);
    let follow = Some(ScrollTarget { row: current, serial: practice.serial() });
    let list =
        RowList { count: page.file.lines.count(), height: LISTING_ROW_HEIGHT, follow, ..RowList::default() };
    list.show(&mut ui, |ui, rows| {
        for &(address, row) in rows {
            let painter = ui.painter();
            if address == current {
                painter.rect_filled(row, 0, theme.current);
            }
            if address == next.unwrap_or(current) {
                arrow(painter, pos2(row.left() + 12.0, row.center().y), Arrow::Right, theme.accent);
            }
            TextPainter(theme::code(11.5), theme.muted).right(
                painter,
                pos2(row.left() + 42.0, row.center().y),
                &address.to_string(),
            );
            let span = page.file.lines.span(address + 1);
            let galley = painter.layout_job(coloured_line(page.text(), span, page.highlights(), theme));
            painter.galley(
                pos2(row.left() + 52.0, row.center().y - galley.size().y / 2.0),
                galley,
                theme.text,
            );
            labelled(ui, row, address, || format!("{address}: {}", span.of(page.text()).trim()));
        }
    });
}

/// What the foot of the tab says.
struct Remark {
    verdict: Option<(Tone, &'static str)>,
    sentences: Vec<Message>,
    /// The instruction's name and its definition.
    hint: Option<String>,
}

fn remark(env: &Env<'_>, practice: &Practice, quiz: &Quiz) -> Remark {
    let question = quiz.question();
    let explanation = Vec::from_iter(question.before.explain());
    let (verdict, mut sentences) = match quiz.stage() {
        Stage::Unanswered if quiz.hint().is_some() => (Some((Tone::Neutral, "command-hint")), Vec::new()),
        Stage::Unanswered => (None, vec![message!("practice-keys")]),
        Stage::Refused(Feedback::Malformed(_, why)) => {
            (Some((Tone::Doubtful, "practice-incomplete")), vec![why.clone()])
        }
        Stage::Refused(Feedback::Wrong(fields, why)) => {
            let word = if fields.contains(&Field::Top) && fields.len() > 1 {
                "practice-not-yet"
            } else {
                "practice-nearly"
            };
            (Some((Tone::Bad, word)), why.clone())
        }
        Stage::Solved => (Some((Tone::Good, "practice-right")), explanation),
        Stage::Revealed => (Some((Tone::Neutral, "practice-answer")), explanation),
    };
    if quiz.is_finished() && practice.presented != Some(Presented::FromTheRun) {
        sentences.push(message!(
            "practice-finished",
            right = quiz.right_at_first(),
            count = quiz.questions().len()
        ));
        sentences.extend(practice.exercise().recipe.map(|recipe| match quiz.is_passed() {
            true => message!("practice-level-passed", level = recipe.level.number()),
            false => message!("practice-level-not-passed"),
        }));
    }
    let hint = quiz.hint().map(|[summary, formula]| {
        let info = question.instruction.info;
        let head = format!("{} {}", info.mnemonic, info.operands);
        format!("{} ({}):  {}", head.trim_end(), env.locale.say(&summary), env.locale.say(&formula))
    });
    Remark { verdict, sentences, hint }
}

/// Draws the remark at the foot of `rect`, as tall as its text needs, and gives the room above it.
fn show_remark(ui: &mut Ui, env: &Env<'_>, (rect, room): (Rect, Room), remark: &Remark) -> Rect {
    const PADDING: egui::Vec2 = vec2(12.0, 9.0);
    const VERDICT_HEIGHT: f32 = 24.0;
    let theme = env.theme;
    // A phone has no keys to tell about, and no room to spare.
    if remark.verdict.is_none() && room == Room::OnePane {
        return rect;
    }
    let verdict = remark.verdict.map(|(tone, code)| (tone, env.locale.text(code)));
    let verdict_width =
        |word: &str| TextPainter(theme::strong(12.0), theme.text).width(ui.painter(), word) + 34.0;
    let indent = verdict.as_ref().map_or(0.0, |(_, word)| verdict_width(word));

    let sentences: Vec<_> = remark.sentences.iter().map(|sentence| env.locale.sentence(sentence)).collect();
    let size = if room == Room::OnePane { 13.5 } else { 15.0 };
    let mut job: LayoutJob = match verdict {
        Some(_) => prose(&sentences.join(" "), size, theme.text),
        None => prose(&sentences.join(" "), 13.0, theme.muted),
    };
    if let Some(hint) = &remark.hint {
        let line_break = if sentences.is_empty() { "" } else { "\n" };
        job.append(
            &format!("{line_break}{hint}"),
            0.0,
            TextFormat::simple(theme::code(size - 1.0), theme.accent),
        );
    }
    job.wrap.max_width = rect.width() - 2.0 * PADDING.x - indent;
    let galley = ui.painter().layout_job(job);
    // It has room for two lines from the start, so that the stack does not move with each answer.
    let height = galley.size().y.max(38.0) + 2.0 * PADDING.y;
    let (above, foot) = rect.split_top_bottom_at_y((rect.bottom() - height).round());

    ui.painter().rect(foot, 8, theme.card, Stroke::new(1.0, theme.border), StrokeKind::Inside);
    let inside = foot.shrink2(PADDING);
    let mut region = |rect: Rect| {
        ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::left_to_right(Align::Center)))
    };
    if let Some((tone, word)) = &verdict {
        pill(
            &mut region(Rect::from_center_size(inside.center(), vec2(inside.width(), VERDICT_HEIGHT))),
            env,
            *tone,
            word,
        );
    }
    region(inside.with_min_x(inside.left() + indent)).label(galley);
    above.with_max_y(above.bottom() - GAP)
}
