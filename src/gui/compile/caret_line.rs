//! The postfix forms of the line that has the caret, and the names that are visible there.

use egui::{Label, Margin, Rect, RichText, ScrollArea, Ui};
use mvd_compiler::{CompileSteps, TableEntry};
use mvd_source::{Message, shorten};

use crate::gui::action::Env;
use crate::gui::model::{MAX_BYTES_BUILT_AT_ONCE, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{card, placeholder, small_button};
use crate::workbench::compile_steps::{LineSummary, steps_of};
use crate::workbench::locale::{Locale, say};

/// More than this would not be read. Copying takes everything.
const MAX_ITEMS_SHOWN: usize = 100;

#[derive(Default)]
pub struct State {
    /// The serial number of a build, and its steps.
    steps: Option<(u64, Result<CompileSteps, Message>)>,
    /// A line of that build, and its summary.
    summary: Option<(usize, Option<LineSummary>)>,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, state: &mut State) {
    let locale = env.locale;
    let file = workspace.buffer().file();
    let line = workspace.buffer().caret_line();
    let (mut header, mut ui) =
        card(ui, env, rect, "caret-line", &say!(locale, "steps-title-line", line = line));
    if workspace.is_behind()
        || state.steps.as_ref().is_some_and(|(serial, _)| *serial != workspace.build_serial())
    {
        *state = State::default();
    }
    if state.steps.is_none() {
        // The steps of a long text take longer than a frame, so they are made only on request.
        let is_wanted = file.text.len() <= MAX_BYTES_BUILT_AT_ONCE || is_requested(&mut ui, env, workspace);
        if !is_wanted {
            return;
        }
        state.steps = Some((workspace.build_serial(), steps_of(workspace.sources(), workspace.options())));
    }
    let compilation = match &state.steps {
        Some((_, Ok(compilation))) => compilation,
        Some((_, Err(why))) => return placeholder(&mut ui, env, &locale.sentence(why)),
        None => return,
    };
    state.summary.take_if(|(cached, _)| *cached != line);
    let (_, summary) =
        state.summary.get_or_insert_with(|| (line, LineSummary::of(compilation, file.lines.span(line))));
    let Some(summary) = summary else {
        let error_line = compilation.error().map_or(1, |error| file.lines.line(error.span.start));
        return placeholder(&mut ui, env, &say!(locale, "steps-stops-before", line = error_line));
    };
    if small_button(&mut header, env, "steps-copy-line", "steps-copy") {
        ui.ctx().copy_text(as_text(summary, locale));
    }
    ScrollArea::vertical().auto_shrink(false).content_margin(Margin::symmetric(11, 7)).show(&mut ui, |ui| {
        ui.spacing_mut().interact_size.y = 18.0;
        let forms = summary
            .expressions
            .iter()
            .map(|postfix| (shorten(&postfix.text, 300), postfix.type_name.to_owned()));
        show_list(ui, env, "steps-postfix", "steps-no-expression", forms);
        let names = summary.symbols.iter().map(|entry| (entry.lexeme.clone(), details(entry, locale, " · ")));
        show_list(ui, env, "steps-visible", "steps-no-names", names);
    });
}

fn is_requested(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) -> bool {
    let button = egui::Button::new(env.locale.text("steps-show-line"));
    let frame = egui::Frame::NONE.inner_margin(11);
    frame.show(ui, |ui| ui.add_enabled(!workspace.is_behind(), button).clicked()).inner
}

/// A caption, and after it each item: a piece of code with a remark on it.
fn show_list(
    ui: &mut Ui,
    env: &Env<'_>,
    caption: &str,
    if_empty: &str,
    items: impl ExactSizeIterator<Item = (String, String)>,
) {
    let muted = |text: String| RichText::new(text).size(12.0).color(env.theme.muted);
    let count = items.len();
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(58.0);
            ui.add(Label::new(muted(env.locale.text(caption))).extend());
        });
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(16.0, 2.0);
            for (code, remark) in items.take(MAX_ITEMS_SHOWN) {
                let mut job = egui::text::LayoutJob::default();
                let format = |font, ink| egui::TextFormat {
                    valign: egui::Align::Center,
                    ..egui::TextFormat::simple(font, ink)
                };
                job.append(&code, 0.0, format(theme::strong_code(13.0), env.theme.text));
                job.append(&format!(" {remark}"), 2.0, format(theme::text(12.0), env.theme.muted));
                // Laid out beforehand, an item moves to the next row whole instead of being split.
                job.wrap.max_width = ui.max_rect().width();
                ui.label(ui.painter().layout_job(job));
            }
            if count == 0 {
                ui.label(muted(env.locale.text(if_empty)));
            } else if count > MAX_ITEMS_SHOWN {
                ui.label(muted("…".to_owned()));
            }
        });
    });
}

/// The type of an entry and its address or label.
fn details(entry: &TableEntry, locale: Locale, separator: &str) -> String {
    let data_type = entry.data_type.as_ref().map_or("?".to_owned(), |data_type| locale.say(data_type));
    if entry.memory.is_empty() { data_type } else { format!("{data_type}{separator}{}", entry.memory) }
}

/// A line for each expression and then for each name, with tabs between the fields.
fn as_text(summary: &LineSummary, locale: Locale) -> String {
    let forms =
        summary.expressions.iter().map(|postfix| format!("{}\t{}\n", postfix.text, postfix.type_name));
    let names =
        summary.symbols.iter().map(|entry| format!("{}\t{}\n", entry.lexeme, details(entry, locale, "\t")));
    forms.chain(names).collect()
}
