//! The source beside the listing, with the line that is running.

use egui::text::TextWrapping;
use egui::{Galley, Pos2, Rect, Response, RichText, Stroke, StrokeKind, Ui, pos2};
use mvd_machine::Binding;
use mvd_source::{Class, Span};

use super::{gutter, variables};
use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{Arrow, RowList, ScrollTarget, TextPainter, arrow, card, coloured_line, labelled};
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::locale::say;
use crate::workbench::program::{FileLine, SourceFile};

pub const ROW_HEIGHT: f32 = 18.0;
/// No more of a line than this is laid out.
const MAX_BYTES_SHOWN: usize = 400;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, session: &Session) {
    let (mut header, mut ui) = card(ui, env, rect, "source", &env.locale.text("title-source"));
    if let Some(at) = session.machine().listing().library_line(session.shown_address())
        && let Some(language) = session.program.sources.kind.class_source()
    {
        let name =
            RichText::new(say!(env.locale, "of-the-os", class = at.class)).size(12.0).color(env.theme.muted);
        header.add(egui::Label::new(name).truncate());
        let file = SourceFile::new(at.class.into(), at.source.to_owned(), Default::default());
        return read_only(
            &mut ui,
            env,
            (&file, &language.highlight(at.source)),
            Some(at.line),
            session.display.serial,
        );
    }
    let running = session.program.file_line_at(session.address());
    let shown = session.program.file_line_at(session.shown_address());
    let file =
        choose_file(&mut header, env, workspace, session.display.serial, shown.map_or(0, |shown| shown.file));
    let source = &workspace.sources().files[file];
    let theme = env.theme;
    let shown_number = shown.filter(|shown| shown.file == file).map(|shown| shown.line);
    let highlights = workspace.document().buffers[file].editor_text(workspace.document().kind).highlights();
    show_lines(
        &mut ui,
        env,
        (source, highlights),
        shown_number,
        session.display.serial,
        |ui, number, row, (origin, galley)| {
            let line = FileLine { file, line: number };
            let painter = ui.painter();
            let first_row = row.with_max_y(row.top() + ROW_HEIGHT);
            if workspace.cursor() == Some(CodePosition::Line(line)) {
                painter.rect_stroke(row, 2, Stroke::new(1.0, theme.accent), StrokeKind::Inside);
            }
            let response =
                labelled(ui, row, ("line", line), || format!("{number}: {}", source.line(number).trim()));
            paint_gutter(ui, env, first_row, workspace, line);
            if Some(line) == running {
                arrow(painter, pos2(row.left() + 21.0, first_row.center().y), Arrow::Right, theme.accent);
            }
            gutter::make_selectable(&response, env, CodePosition::Line(line));
            show_hovered_value(response, origin, galley, (workspace, session), line);
        },
    );
}

/// Returns the index of the file to show. A program of several files gets a menu, so that the user can set a
/// breakpoint in another file. The pane goes back to the `running` file when the run moves, which changes
/// `display_serial`.
fn choose_file(
    header: &mut Ui,
    env: &Env<'_>,
    workspace: &Workspace,
    display_serial: u64,
    running: usize,
) -> usize {
    let sources = workspace.sources();
    let id = header.make_persistent_id("file");
    let chosen = header.data(|data| data.get_temp::<(u64, usize)>(id));
    let mut file = match chosen {
        Some((serial, file)) if serial == display_serial && file < sources.files.len() => file,
        _ => running,
    };
    if let Some(name) = sources.name_within(file) {
        header.spacing_mut().button_padding = egui::vec2(6.0, 2.0);
        header.spacing_mut().interact_size.y = 20.0;
        let menu = header.menu_button(RichText::new(name).size(11.5), |ui| {
            egui::ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
                for (index, other) in sources.files.iter().enumerate() {
                    ui.radio_value(&mut file, index, other.name());
                }
            });
        });
        menu.response.on_hover_text(env.locale.text("choose-source-file"));
        header.data_mut(|data| data.insert_temp(id, (display_serial, file)));
    }
    file
}

/// Shows a source that the user can neither edit nor set breakpoints in, such as a class of the built-in OS.
pub fn read_only(
    ui: &mut Ui,
    env: &Env<'_>,
    text: (&SourceFile, &[(Span, Class)]),
    current: Option<usize>,
    serial: u64,
) {
    let (file, _) = text;
    show_lines(ui, env, text, current, serial, |ui, line, row, _| {
        let painter = ui.painter();
        let middle = row.top() + ROW_HEIGHT / 2.0;
        if Some(line) == current {
            arrow(painter, pos2(row.left() + 21.0, middle), Arrow::Right, env.theme.accent);
        }
        let margin = pos2(row.left() + gutter_width(file) - 9.0, middle);
        TextPainter(theme::code(11.5), env.theme.muted).right(painter, margin, &line.to_string());
        labelled(ui, row, ("guide", line), || format!("{line}: {}", file.line(line).trim()));
    });
}

/// Paints the text of a source, and calls `decorate` for each line to add its gutter and handle the pointer.
/// The `current` line wraps onto as many rows as it needs, so that none of it is ever cut.
fn show_lines(
    ui: &mut Ui,
    env: &Env<'_>,
    (source, highlights): (&SourceFile, &[(Span, Class)]),
    current: Option<usize>,
    serial: u64,
    decorate: impl Fn(&Ui, usize, Rect, (Pos2, &Galley)),
) {
    let gutter = gutter_width(source);
    let room = ui.available_width() - gutter_width(source) - 6.0;
    let lay_out = |ui: &Ui, line: usize| {
        let span = source.lines.span(line);
        let span = Span::new(
            span.start,
            source.text.floor_char_boundary(span.end.min(span.start + MAX_BYTES_SHOWN)),
        );
        let mut job = coloured_line(&source.text, span, highlights, env.theme);
        job.wrap = if Some(line) == current {
            TextWrapping::wrap_at_width(room)
        } else {
            TextWrapping::truncate_at_width(room)
        };
        ui.painter().layout_job(job)
    };
    let wrapped_rows = current.map_or(0, |line| lay_out(ui, line).rows.len() - 1);
    let line_of = |row: usize| match current {
        Some(line) if row >= line => (row + 1 - wrapped_rows.min(row + 1)).max(line),
        _ => row + 1,
    };
    let count = source.lines.count() - usize::from(source.text.ends_with('\n')) + wrapped_rows;
    let follow = current.map(|line| ScrollTarget { row: line - 1 + wrapped_rows / 2, serial });
    RowList { count, height: ROW_HEIGHT, follow, ..RowList::default() }.show(ui, |ui, rows| {
        for rows in rows.chunk_by(|a, b| line_of(a.0) == line_of(b.0)) {
            let line = line_of(rows[0].0);
            let mut row = rows[0].1;
            if Some(line) == current {
                row.min.y -= (rows[0].0 + 1 - line) as f32 * ROW_HEIGHT;
                row.set_height((wrapped_rows + 1) as f32 * ROW_HEIGHT);
                ui.painter().rect_filled(row, 0, env.theme.current);
            }
            let galley = lay_out(ui, line);
            let origin = pos2(row.left() + gutter, row.center().y - galley.size().y / 2.0);
            ui.painter().galley(origin, galley.clone(), env.theme.text);
            decorate(ui, line, row, (origin, &galley));
        }
    });
}

pub fn gutter_width(source: &SourceFile) -> f32 {
    36.0 + source.lines.count().to_string().len() as f32 * 7.0
}

pub fn paint_gutter(ui: &Ui, env: &Env<'_>, row: Rect, workspace: &Workspace, line: FileLine) {
    let margin = row.with_max_x(row.left() + gutter_width(&workspace.sources().files[line.file]));
    TextPainter(theme::code(11.5), env.theme.muted).right(
        ui.painter(),
        pos2(margin.right() - 9.0, row.center().y),
        &line.line.to_string(),
    );
    gutter::show(ui, env, margin, workspace, CodePosition::Line(line));
}

fn show_hovered_value(
    response: Response,
    origin: Pos2,
    galley: &Galley,
    (workspace, session): (&Workspace, &Session),
    line: FileLine,
) {
    let Some(pointer) =
        response.hover_pos().filter(|pointer| (0.0..galley.size().x).contains(&(pointer.x - origin.x)))
    else {
        return;
    };
    let column = galley.cursor_from_pos(pointer - origin - egui::vec2(CHARACTER_WIDTH / 2.0, 0.0)).index.0;
    let text = galley.text();
    let at = text.char_indices().nth(column).map_or(text.len(), |(offset, _)| offset);
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let word = &text[text[..at].trim_end_matches(is_word).len()
        ..text.len() - text[at..].trim_start_matches(is_word).len()];
    if let Some(binding) = binding_of(word, line, session) {
        response.on_hover_text_at_pointer(
            egui::RichText::new(variables::equation(&binding, workspace)).monospace(),
        );
    } else if galley.elided {
        response.on_hover_text_at_pointer(egui::RichText::new(text.trim()).monospace());
    }
}

/// The variable that `name` means on `line`, in the nearest activation that has it.
fn binding_of(name: &str, line: FileLine, session: &Session) -> Option<Binding> {
    const MAX_FRAMES_SEARCHED: usize = 256;
    const MAX_FIELDS: usize = 256;
    let symbols = session.machine().symbols();
    let variable = symbols.named(name, session.line_table.start_from(line)?.1)?;
    let indexes = (0..=session.shown_frame()).rev().take(MAX_FRAMES_SEARCHED).chain([0]);
    let frames = indexes.filter_map(|index| session.display.view.frames.get(index));
    let mut frames_in_scope = frames.filter(|frame| symbols.named(name, frame.address) == Some(variable));
    frames_in_scope.find_map(|frame| {
        // A field is found through `this`, unless a variable hides it.
        let this = frame
            .variables
            .iter()
            .filter(|it| session.program.sources.kind.is_receiver(&it.name))
            .filter_map(|it| it.object.as_ref());
        let fields: Vec<_> = this.flat_map(|object| session.machine().members(object, MAX_FIELDS)).collect();
        fields.into_iter().chain(frame.variables).rev().find(|binding| binding.name == name)
    })
}
