//! Strips above the panes, for what has to stay in sight for as long as it is true.

use egui::{Align, Color32, Frame, Label, Layout, Margin, RichText, Stroke, Ui};
use mvd_source::message;

use crate::gui::action::{Action, ComparisonAction, Env, Navigation};
use crate::gui::command::Command;
use crate::gui::model::{Grading, GradingAction, Inspection, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{GAP, prose};
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::document::DiskProblem;
use crate::workbench::files;
use crate::workbench::grade::Verdict;
use crate::workbench::locale::say;

struct Banner {
    heading: String,
    text: String,
    colours: (Color32, Color32),
    /// From the right: the code of a label, and its action.
    buttons: Vec<(&'static str, Action)>,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, grading: Option<&Grading>) {
    let inspection = workspace.inspection().map(|inspection| of_inspection(env, inspection, grading));
    let disk_problem =
        workspace.disk_problem().map(|disk_problem| of_disk_problem(env, disk_problem, workspace));
    // An inspected case already says what its script would, unless the program has been mended since.
    let is_news =
        |verdict: &Verdict| workspace.inspection().is_none_or(|case| case.result.verdict != *verdict);
    let verdict = workspace.script_verdict().map(|it| &it.verdict).filter(|verdict| is_news(verdict));
    let note =
        workspace.script_verdict().and_then(|it| it.note.as_ref()).map(|note| env.locale.sentence(note));
    let of_script = verdict.zip(workspace.document().script.as_ref()).map(|(verdict, script)| {
        let name = files::name(&script.path);
        let theme = env.theme;
        let (heading, text, colours) = match verdict.is_failure() {
            true => (
                say!(env.locale, "script-failed", name = name),
                [Some(verdict.reason_in(env.locale)), note.clone()]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(". "),
                (theme.error, theme.error_fill),
            ),
            false => (
                say!(env.locale, "script-passed", name = name),
                env.locale.text("script-rows-agree"),
                (theme.success, theme.success_fill),
            ),
        };
        Banner { heading, text, colours, buttons: Vec::new() }
    });
    for banner in [
        disk_problem,
        inspection,
        of_script,
        of_difference(env, workspace),
        of_doubted_reference(env, workspace),
        of_refused_condition(env, workspace),
        of_folder(env, workspace),
    ]
    .into_iter()
    .flatten()
    {
        banner.show(ui, env);
    }
}

/// Keeps what was expected beside what came out, while the user debugs a difference.
fn of_difference(env: &Env<'_>, workspace: &Workspace) -> Option<Banner> {
    let [mine, reference] = &workspace.debugged_difference()?.events;
    Some(Banner {
        heading: env.locale.text("title-comparison"),
        text: say!(
            env.locale,
            "comparison-banner",
            expected = reference.event.describe(),
            got = mine.event.describe(),
            step = env.locale.grouped(mine.step)
        ),
        colours: (env.theme.accent, env.theme.related),
        buttons: vec![
            ("button-close", Action::Comparison(ComparisonAction::CloseBanner)),
            ("comparison-show", Action::Comparison(ComparisonAction::Show)),
        ],
    })
}

fn of_doubted_reference(env: &Env<'_>, workspace: &Workspace) -> Option<Banner> {
    let source = files::name(&workspace.doubted_reference()?.path);
    Some(Banner {
        heading: say!(env.locale, "changed-on-disk", name = files::name(&workspace.document().path)),
        text: say!(env.locale, "reference-in-doubt", source = source),
        colours: (env.theme.warning, env.theme.warning_fill),
        buttons: vec![("button-close", Action::EndComparison), ("button-same-program", Action::CompareAgain)],
    })
}

fn of_refused_condition(env: &Env<'_>, workspace: &Workspace) -> Option<Banner> {
    let mut placed = workspace.breakpoints().iter().zip(workspace.placements());
    placed.find_map(|(breakpoint, placement)| {
        let position = CodePosition::Instruction(placement.address?);
        let problem = placement.problem.as_ref()?;
        (!breakpoint.is_muted).then(|| Banner {
            heading: say!(env.locale, "breakpoint-is-off", line = breakpoint.line),
            text: say!(env.locale, "condition-refused", why = problem.clone()),
            colours: (env.theme.warning, env.theme.warning_fill),
            buttons: vec![("edit-condition", Action::EditBreakpoint(position))],
        })
    })
}

/// Offers the rest of a project, or its sources in place of their code.
fn of_folder(env: &Env<'_>, workspace: &Workspace) -> Option<Banner> {
    if workspace.has_declined_folder() {
        return None;
    }
    let document = workspace.document();
    let (heading, text, label, navigation) = match document.environment.about_shadowed() {
        Some(text) => (
            "banner-code-is-used",
            text,
            "button-use-sources",
            Navigation::Folder(document.origin.path()?.to_owned(), document.kind.class_source()),
        ),
        None if document.sibling_classes.is_empty() => return None,
        None => (
            "banner-one-file",
            message!(
                "folder-also-has",
                names = mvd_source::shorten(&document.sibling_classes.join(", "), 80)
            ),
            "button-open-its-folder",
            Navigation::Folder(
                files::folder_of(&document.path).to_owned(),
                Some(document.kind).filter(|kind| kind.is_class_source()),
            ),
        ),
    };
    Some(Banner {
        heading: env.locale.text(heading),
        text: env.locale.sentence(&text),
        colours: (env.theme.accent, env.theme.related),
        buttons: vec![("button-close", Action::DeclineFolder), (label, Action::Leave(navigation))],
    })
}

fn of_disk_problem(env: &Env<'_>, disk_problem: &DiskProblem, workspace: &Workspace) -> Banner {
    let locale = env.locale;
    let name = files::name(&workspace.document().path);
    let heading = locale.say(&match disk_problem {
        DiskProblem::Gone => message!("file-is-gone", name = name),
        DiskProblem::Empty => message!("file-is-now-empty", name = name),
        DiskProblem::Unreadable(_) => message!("file-is-now-unreadable", name = name),
    });
    let why = if let DiskProblem::Unreadable(why) = disk_problem {
        locale.sentence(why) + ". "
    } else {
        String::new()
    };
    let (text, colours, buttons) = if workspace.is_stale() {
        (
            "old-code-is-held",
            (env.theme.error, env.theme.error_fill),
            vec![("button-use-old-text", Action::KeepOldText)],
        )
    } else {
        (
            "editor-text-runs",
            (env.theme.warning, env.theme.warning_fill),
            vec![("command-save", Action::Command(Command::Save))],
        )
    };
    Banner { heading, text: why + &locale.text(text), colours, buttons }
}

fn of_inspection(
    env: &Env<'_>,
    Inspection { index, student, result }: &Inspection,
    grading: Option<&Grading>,
) -> Banner {
    let failures = grading.and_then(Grading::book).map(|book| book.failures()).unwrap_or_default();
    let position = failures.iter().position(|other| other == index);
    let mut buttons = vec![
        ("button-close", Action::EndInspection),
        ("title-grades", Action::Grading(GradingAction::ShowTab)),
    ];
    let next = position.and_then(|position| failures.get(position + 1));
    buttons.extend(next.map(|&next| ("button-next-failure", Action::Leave(Navigation::Debug(next)))));
    let who = student.clone().unwrap_or_else(|| files::name(&result.program));
    let mut heading =
        format!("{}  ·  {}", mvd_source::shorten(&who, 32), mvd_source::shorten(&result.case, 32));
    if let Some(position) = position {
        heading += &format!(
            "  ·  {}",
            say!(env.locale, "failure-n-of-m", number = position + 1, count = failures.len())
        );
    }
    Banner {
        heading,
        text: result.explanation(env.locale),
        colours: (env.theme.accent, env.theme.related),
        buttons,
    }
}

impl Banner {
    fn show(self, ui: &mut Ui, env: &Env<'_>) {
        let (ink, fill) = self.colours;
        let frame = Frame::NONE
            .fill(fill)
            .stroke(Stroke::new(1.0, ink))
            .corner_radius(8)
            .inner_margin(Margin::symmetric(12, 5));
        frame.show(ui, |ui| {
            ui.allocate_ui_with_layout(
                egui::vec2(ui.available_width(), 24.0),
                Layout::right_to_left(Align::Center),
                |ui| {
                    for (label, action) in self.buttons {
                        if ui.button(env.locale.text(label)).clicked() {
                            env.send(action);
                        }
                    }
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ui.spacing_mut().item_spacing.x = 12.0;
                        ui.add(
                            Label::new(RichText::new(self.heading).font(theme::strong(13.5)).color(ink))
                                .truncate(),
                        );
                        ui.add(Label::new(prose(&self.text, 13.0, env.theme.text)).wrap());
                        ui.take_available_width();
                    });
                },
            );
        });
        ui.add_space(GAP - ui.spacing().item_spacing.y);
    }
}
