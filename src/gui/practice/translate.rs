//! An exercise of translation: the program, the editor, the result of the check, the hint and the answer.

use egui::{Frame, Rect, RichText, ScrollArea, TextFormat, Ui, text::LayoutJob};
use mvd_source::message;

use super::parts::{Room, Tone, pill, side_tabs, source_pane};
use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::compile::editor;
use crate::gui::debug::source;
use crate::gui::model::{Practice, SidePane, Translation};
use crate::gui::theme;
use crate::gui::widgets::{Axis, GAP, card, primary_button, prose, scroll_by_keys, split};
use crate::workbench::kind::Kind;
use crate::workbench::locale::say;
use crate::workbench::practice::{FailingRun, Report, Task, Verdict};

/// The longest scheme, with the pane's title.
const HINT_HEIGHT: f32 = 196.0;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    (rect, room): (Rect, Room),
    practice: &Practice,
    translation: &Translation,
    editor: &mut editor::State,
) {
    let panes = Panes { env, practice, translation };
    let has_hint = translation.hint().is_some();
    let has_answer = translation.shown_answer().is_some();
    if room != Room::ThreePanes {
        let [side, work] = match room {
            Room::OnePane => split(ui, "translate-rows", rect, Axis::Rows, [50.0, 50.0]),
            _ => split(ui, "translate-columns", rect, Axis::Columns, [52.0, 48.0]),
        };
        let mut tabs = vec![SidePane::Source, SidePane::Result];
        tabs.extend(has_hint.then_some(SidePane::Hint));
        tabs.extend(has_answer.then_some(SidePane::Answer));
        let (pane, side) = side_tabs(ui, env, side, practice, &tabs);
        panes.show(ui, pane, side);
        return panes.editor(ui, work, editor);
    }
    let [mut source, work, mut result] = match has_answer {
        true => split(ui, "translate-answer", rect, Axis::Columns, [380.0, 300.0, 430.0]),
        false => split(ui, "translate", rect, Axis::Columns, [420.0, 380.0, 310.0]),
    };
    if has_hint {
        panes.show(ui, SidePane::Hint, source.with_min_y(source.bottom() - HINT_HEIGHT));
        source.max.y -= HINT_HEIGHT + GAP;
    }
    panes.show(ui, SidePane::Source, source);
    panes.editor(ui, work, editor);
    if has_answer {
        let [above, answer] = split(ui, "translate-result", result, Axis::Rows, [36.0, 64.0]);
        panes.show(ui, SidePane::Answer, answer);
        result = above;
    }
    panes.show(ui, SidePane::Result, result);
}

struct Panes<'a> {
    env: &'a Env<'a>,
    practice: &'a Practice,
    translation: &'a Translation,
}

impl Panes<'_> {
    fn is_about_a_mistake(&self) -> bool {
        self.practice.exercise().task == Task::FindMistake
    }

    fn show(&self, ui: &mut Ui, pane: SidePane, rect: Rect) {
        match pane {
            SidePane::Result => self.result(ui, rect),
            SidePane::Hint => self.hint(ui, rect),
            SidePane::Answer => self.answer(ui, rect),
            SidePane::Source | SidePane::Listing => {
                let title =
                    if self.is_about_a_mistake() { "title-source" } else { "practice-translate-this" };
                let line = self.translation.current_report().and_then(|report| report.source_line);
                source_pane(ui, self.env, rect, &self.env.locale.text(title), self.practice, line);
            }
        }
    }

    fn editor(&self, ui: &mut Ui, rect: Rect, state: &mut editor::State) {
        let title =
            if self.is_about_a_mistake() { "practice-find-the-mistake" } else { "practice-your-translation" };
        let (_, mut ui) = card(ui, self.env, rect, "editor", &self.env.locale.text(title));
        state.linked = None;
        state.faulty_line = self.translation.current_report().and_then(|report| report.code_line);
        // The editor also offers breakpoints, which would be set in the open document.
        let env = Env { actions: Default::default(), ..*self.env };
        editor::show_text(&mut ui, &env, &self.translation.workspace, state);
        state.faulty_line = None;
        for action in env.actions.into_inner().into_iter().filter(Action::is_editing) {
            self.env.send(action);
        }
    }

    fn result(&self, ui: &mut Ui, rect: Rect) {
        let locale = self.env.locale;
        let (_, mut ui) = card(ui, self.env, rect, "practice-result", &locale.text("practice-result"));
        ScrollArea::vertical().auto_shrink(false).show(&mut ui, |ui| {
            Frame::NONE.inner_margin(12).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 12.0;
                match self.translation.last_report() {
                    Some(report) => self.report(ui, report),
                    None if self.is_about_a_mistake() => self.aside(ui, &locale.text("practice-how-mistake")),
                    None => self.aside(ui, &locale.text("practice-how-translate")),
                }
            });
        });
    }

    fn aside(&self, ui: &mut Ui, text: &str) {
        ui.label(prose(text, 13.5, self.env.theme.muted));
    }

    /// The report of an earlier text stays, in grey, since the student is mending what it says.
    fn report(&self, ui: &mut Ui, report: &Report) {
        let locale = self.env.locale;
        if self.translation.current_report().is_none() {
            ui.label(prose(&locale.text("practice-edited"), 13.5, self.env.theme.text));
            return report.sentences.iter().for_each(|sentence| self.aside(ui, &locale.sentence(sentence)));
        }
        let (tone, word) = match report.verdict {
            Verdict::Right => (Tone::Good, "practice-right"),
            Verdict::Flawed => (Tone::Doubtful, "practice-nearly"),
            Verdict::Malformed | Verdict::Undecided => (Tone::Doubtful, "practice-incomplete"),
            Verdict::Wrong => (Tone::Bad, "practice-not-yet"),
        };
        pill(ui, self.env, tone, &locale.text(word));
        let mut sentences = report.sentences.clone();
        if let (Verdict::Right, Some(recipe)) = (report.verdict, self.practice.exercise().recipe) {
            sentences.push(match self.practice.is_passed() {
                true => message!("practice-level-passed", level = recipe.level.number()),
                false => message!("practice-answer-was-seen"),
            });
        }
        for sentence in &sentences {
            ui.label(prose(&locale.sentence(sentence), 14.0, self.env.theme.text));
        }
        if let Some(run) = &report.failing_run {
            self.debug_button(ui, run);
        }
    }

    fn debug_button(&self, ui: &mut Ui, run: &FailingRun) {
        let label = match run.input.join(" ") {
            input if input.is_empty() || input.len() > 16 => self.env.locale.text("practice-debug"),
            input => say!(self.env.locale, "practice-debug-with", input = input),
        };
        let keys = RichText::new(Command::Run.hint()).size(11.0).color(self.env.theme.card);
        let button = primary_button(self.env, &label).right_text(keys).min_size(egui::vec2(0.0, 32.0));
        if ui.horizontal(|ui| ui.add(button)).inner.clicked() {
            self.env.send(Action::Command(Command::Run));
        }
    }

    fn hint(&self, ui: &mut Ui, rect: Rect) {
        let Some((scheme, number, count)) = self.translation.hint() else { return };
        let locale = self.env.locale;
        let theme = self.env.theme;
        let title = say!(locale, "practice-hint-title", scheme = scheme.title());
        let (mut header, mut ui) = card(ui, self.env, rect, "practice-hint", &title);
        let next = RichText::new(say!(locale, "practice-next-scheme", number = number, count = count));
        if header.add(egui::Button::new(next.size(12.0).color(theme.accent)).frame(false)).clicked() {
            self.env.send(Action::Command(Command::Hint));
        }
        // What stands between ‹ and › describes code, and the rest is code.
        let mut job = LayoutJob::default();
        for piece in scheme.text(locale).trim_end().split_inclusive('›') {
            let (code, description) = piece.split_at(piece.find('‹').unwrap_or(piece.len()));
            let is_mnemonic = |word: &str| word.starts_with(|letter: char| letter.is_ascii_uppercase());
            for word in code.split_inclusive(char::is_whitespace) {
                let ink = if is_mnemonic(word) { theme.keyword } else { theme.text };
                job.append(word, 0.0, TextFormat::simple(theme::code(13.0), ink));
            }
            job.append(description, 0.0, TextFormat::simple(theme::code(13.0), theme.muted));
        }
        ScrollArea::both().auto_shrink(false).show(&mut ui, |ui| {
            Frame::NONE
                .inner_margin(egui::Margin::symmetric(12, 6))
                .show(ui, |ui| ui.add(egui::Label::new(job).extend()));
        });
    }

    fn answer(&self, ui: &mut Ui, rect: Rect) {
        let Some(answer) = self.translation.shown_answer() else { return };
        let (_, mut ui) =
            card(ui, self.env, rect, "practice-answer", &self.env.locale.text("practice-our-translation"));
        scroll_by_keys(&ui, "practice-answer");
        let page = answer.editor_text(Kind::MVD);
        source::read_only(&mut ui, self.env, (page.file, page.highlights()), None, self.practice.serial());
    }
}
