//! The open program's listing beside a reference's, and where their runs part.

use egui::{Rect, RichText, Ui, pos2};

use crate::gui::action::{Action, Env};
use crate::gui::model::{Comparison, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, Follow, Ink, RowList, arrow, labelled, prose};
use crate::workbench::compare::{Outcome, Pair, describe_listings};
use crate::workbench::files;
use crate::workbench::locale::say;
use crate::workbench::program::Program;
use crate::workbench::running::runner::Ending;

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    let locale = env.locale;
    let (Some(session), Some(comparison)) = (workspace.session(), workspace.current_comparison()) else {
        ui.weak(locale.text("comparison-waits"));
        return ui.take_available_space();
    };
    let programs = [&session.program, &comparison.reference];
    let names = [workspace.document().origin.name(locale), files::name(&comparison.reference.sources.path)];
    match comparison.outcome() {
        Some(outcome) if outcome.lacks_input() => {
            ui.label(
                RichText::new(locale.text("comparison-needs-input"))
                    .font(theme::strong(13.5))
                    .color(env.theme.warning),
            );
        }
        Some(outcome) => verdict(ui, env, outcome, programs, &names),
        None => {
            ui.weak(locale.text("comparison-running"));
        }
    }
    for remark in comparison.remarks() {
        ui.add(egui::Label::new(prose(&locale.sentence(remark), 13.5, env.theme.warning)).wrap());
    }
    ui.weak(format!(
        "{} {}",
        locale.say(&describe_listings(&comparison.pairs)),
        locale.text("comparison-input")
    ));
    ui.separator();
    ui.columns(2, |columns| {
        for (ui, name) in columns.iter_mut().zip(&names) {
            ui.label(RichText::new(name).font(theme::strong(12.5)));
        }
    });
    let follow = comparison.pairs.iter().position(|pair| pair.likeness.matters()).map(|row| Follow {
        row: (row + 3).min(comparison.pairs.len() - 1),
        serial: workspace.build_serial(),
    });
    RowList { count: comparison.pairs.len(), height: 20.0, follow, ..RowList::default() }.show(
        ui,
        |ui, rows| {
            for &(index, rect) in rows {
                row(ui, env, rect, comparison, programs, index);
            }
        },
    );
}

fn verdict(ui: &mut Ui, env: &Env<'_>, outcome: &Outcome, programs: [&Program; 2], names: &[String; 2]) {
    let locale = env.locale;
    let ink =
        if matches!(outcome, Outcome::Same(_, Ending::Halted)) { env.theme.success } else { env.theme.error };
    ui.label(RichText::new(locale.say(&outcome.describe())).font(theme::strong(13.5)).color(ink));
    let Outcome::Differs(moments) = outcome else { return };
    for side in 0..2 {
        let moment = moments[side].describe(&names[side], programs[side]);
        ui.label(prose(&locale.say(&moment), 13.5, env.theme.text));
    }
    if ui.button(say!(locale, "debug-at-step", step = locale.grouped(moments[0].step))).clicked() {
        env.send(Action::DebugAt(moments[0].step.saturating_sub(1)));
    }
}

fn row(ui: &Ui, env: &Env<'_>, rect: Rect, comparison: &Comparison, programs: [&Program; 2], index: usize) {
    let theme = env.theme;
    let painter = ui.painter();
    let Pair { addresses, likeness } = comparison.pairs[index];
    let is_same = !likeness.matters();
    if !is_same {
        painter.rect_filled(rect, 0, theme.error_fill);
    }
    Ink(theme::strong_code(13.0), if is_same { theme.muted } else { theme.error }).right(
        painter,
        rect.center(),
        likeness.sign(),
    );
    let mut texts = Vec::new();
    for (side, half) in <[Rect; 2]>::from(rect.split_left_right_at_fraction(0.5)).into_iter().enumerate() {
        let Some((address, code)) =
            addresses[side].and_then(|address| Some((address, programs[side].machine.disassemble(address)?)))
        else {
            continue;
        };
        let line = programs[side].line_at(address).map(|line| line.to_string()).unwrap_or_default();
        let y = half.center().y;
        Ink(theme::code(12.0), theme.muted).right(painter, pos2(half.left() + 56.0, y), &line);
        let written = Ink(theme::code(13.0), theme.text).left(
            painter,
            pos2(half.left() + 68.0, y),
            half.right() - 14.0,
            &code.to_string(),
        );
        if let Some(at) =
            programs[side].file_line_at(address).filter(|_| programs[side].is_compiled() && !is_same)
        {
            let source = programs[side].sources.files[at.file].line(at.line).trim();
            Ink(theme::code(12.0), theme.muted).left(
                painter,
                pos2(written.right() + 14.0, y),
                half.right() - 8.0,
                source,
            );
        }
        if matches!(comparison.outcome(), Some(Outcome::Differs(moments)) if moments[side].address == address)
        {
            arrow(painter, pos2(half.left() + 14.0, y), Arrow::Right, theme.error);
        }
        texts.push(code.to_string());
    }
    labelled(ui, rect, index, || texts.join(if is_same { " = " } else { " ≠ " }));
}
