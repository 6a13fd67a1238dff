use egui::text::{CCursor, CCursorRange, LayoutJob};
use egui::{
    Align, ComboBox, Frame, Galley, Id, Margin, Pos2, Rect, ScrollArea, Stroke, TextEdit, Ui, pos2, vec2,
};
use mvd_source::{Diagnostic, Span};

use super::source;
use crate::gui::action::{Action, Env};
use crate::gui::model::{Document, Workspace};
use crate::gui::theme::Theme;
use crate::gui::widgets::{Follow, RowList, card, coloured_line, placeholder, prose};
use crate::kind::Kind;
use crate::locale::say;

/// The editor lays out all of its text, which past this takes too long to type through.
const MOST_BYTES_EDITED: usize = 512 << 10;

#[derive(Default)]
pub struct State {
    pub caret_line: usize,
    pub wants_focus: bool,
    /// A place to put the caret at.
    pub reveal: Option<Span>,
    /// The source of the row that the pointer is on, in the pane beside.
    pub linked: Option<Span>,
    /// The text as last coloured, and the theme and kind that it was coloured for.
    coloured: Option<(LayoutJob, &'static Theme, Kind)>,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, state: &mut State) {
    let document = &workspace.document;
    let title = env.locale.text(if document.kind.language().is_some() {
        "title-source"
    } else {
        "title-machine-code"
    });
    let (mut header, mut ui) = card(ui, env, rect, "editor", &title);
    let kinds = ComboBox::from_id_salt("kind")
        .selected_text(env.locale.say(&document.kind.name()))
        .height(400.0)
        .show_ui(&mut header, |ui| {
            for &kind in Kind::ALL {
                if ui.selectable_label(kind == document.kind, env.locale.say(&kind.name())).clicked() {
                    env.send(Action::SetKind(kind));
                }
            }
        });
    kinds.response.labelled_by(header.weak(env.locale.text("kind-of-file")).id);
    if document.text.len() > MOST_BYTES_EDITED && !document.is_modified() {
        return view_only(&mut ui, env, workspace, state);
    }
    let size = ui.available_size();
    ScrollArea::both().id_salt(document.serial).auto_shrink(false).show(&mut ui, |ui| {
        ui.horizontal_top(|ui| edit(ui, env, workspace, size, state));
    });
}

fn view_only(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, state: &mut State) {
    let document = &workspace.document;
    placeholder(ui, env, &say!(env.locale, "too-large-to-edit", limit = MOST_BYTES_EDITED >> 10));
    state.caret_line =
        state.reveal.take().map_or(state.caret_line.max(1), |span| document.lines.line(span.start));
    let follow = Some(Follow { row: state.caret_line - 1, serial: document.serial });
    RowList {
        count: document.lines.count(),
        height: source::ROW_HEIGHT,
        width: source::width(document),
        follow,
        ..RowList::default()
    }
    .show(ui, |ui, rows| {
        for &(index, row) in rows {
            if index + 1 == state.caret_line {
                ui.painter().rect_filled(row, 0, env.theme.related);
            }
            source::paint_line(ui, env, row, workspace, index + 1);
        }
    });
}

fn edit(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, size: egui::Vec2, state: &mut State) {
    let (document, theme) = (&workspace.document, env.theme);
    let id = Id::unique(("editor", document.serial));
    let left = ui.max_rect().left();
    let gutter = source::gutter_width(document);
    let revealed = state.reveal.take().map(|span| cursor_at(document, span.start));
    if let Some(cursor) = revealed {
        let mut stored = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
        stored.cursor.set_char_range(Some(CCursorRange::one(cursor)));
        stored.store(ui.ctx(), id);
    }
    let backdrop = ui.painter().add(egui::Shape::Noop);
    ui.add_space(gutter);
    let mut text = document.text.clone();
    let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _wrap_width: f32| {
        let text = text.as_str();
        state.coloured.take_if(|(job, for_theme, kind)| {
            job.text != text || *for_theme != theme || *kind != document.kind
        });
        let (job, ..) = state.coloured.get_or_insert_with(|| {
            let job = coloured_line(text, Span::new(0, text.len()), &document.kind.highlight(text), theme);
            (LayoutJob { keep_trailing_whitespace: true, ..job }, theme, document.kind)
        });
        ui.painter().layout_job(job.clone())
    };
    let editor = TextEdit::multiline(&mut text)
        .id(id)
        .code_editor()
        .cursor_at_end(false)
        .frame(Frame::NONE.inner_margin(Margin::symmetric(0, 6)));
    let output = editor
        .layouter(&mut layouter)
        .desired_width(size.x - gutter - 8.0)
        .min_size(size - vec2(gutter + 8.0, 2.0))
        .show(ui);
    ui.ctx().accesskit_node_builder(id, |node| node.set_label(env.locale.text("editor")));
    if std::mem::take(&mut state.wants_focus) {
        output.response.request_focus();
    }
    let page = Page { document, galley: &output.galley, origin: output.galley_pos, left };
    if let Some(cursor) = revealed {
        ui.scroll_to_rect(
            page.galley
                .pos_from_cursor(cursor)
                .translate(page.origin.to_vec2())
                .expand2(vec2(gutter + 20.0, 40.0)),
            None::<Align>,
        );
    }
    if let Some(range) = output.cursor_range {
        state.caret_line = page.galley.layout_from_cursor(range.primary).row + 1;
    }
    let mut behind = vec![egui::Shape::rect_filled(page.row(state.caret_line.max(1)), 0, theme.related)];
    behind.extend(state.linked.map(|span| egui::Shape::rect_filled(page.place(span), 3, theme.current)));
    ui.painter().set(backdrop, behind);
    let first = page.galley.rows.partition_point(|row| row.max_y() + page.origin.y < ui.clip_rect().top());
    for line in (first + 1..=page.galley.rows.len())
        .take_while(|&line| page.row(line).top() < ui.clip_rect().bottom())
    {
        source::paint_gutter(ui, env, page.row(line), workspace, line);
    }
    for (index, diagnostic) in workspace.diagnostics.iter().enumerate() {
        underline(ui, env, &page, diagnostic, index);
    }
    if text != document.text {
        env.send(Action::Edit(text));
    }
}

fn cursor_at(document: &Document, offset: usize) -> CCursor {
    CCursor::new(Span::new(0, offset).of(&document.text).chars().count())
}

/// The laid-out text, in which each line is one row.
struct Page<'a> {
    document: &'a Document,
    galley: &'a Galley,
    origin: Pos2,
    left: f32,
}

impl Page<'_> {
    fn row(&self, line: usize) -> Rect {
        let row = self
            .galley
            .rows
            .get(line - 1)
            .map_or(Rect::NOTHING, |row| row.rect().translate(self.origin.to_vec2()));
        Rect::from_x_y_ranges(self.left..=self.left + self.galley.size().x + 4000.0, row.y_range())
    }

    /// Where `span` is, as far as its first line goes.
    fn place(&self, span: Span) -> Rect {
        let document = self.document;
        let line = self.document.lines.line(span.start);
        let Some(row) = self.galley.rows.get(line - 1) else { return Rect::NOTHING };
        let whole = document.lines.span(line);
        let x = |offset: usize| {
            self.origin.x
                + row.x_offset(egui::text::CharIndex(
                    Span::new(whole.start, offset.min(whole.end)).of(&document.text).chars().count(),
                ))
        };
        Rect::from_x_y_ranges(x(span.start)..=x(span.end).max(x(span.start) + 8.0), self.row(line).y_range())
    }
}

/// An error has a wavy line, and a warning a dashed one.
fn underline(ui: &Ui, env: &Env<'_>, page: &Page<'_>, diagnostic: &Diagnostic, index: usize) {
    if !ui.clip_rect().intersects(page.row(page.document.lines.line(diagnostic.span.start))) {
        return;
    }
    let place = page.place(diagnostic.span).intersect(ui.clip_rect().expand(20.0));
    if diagnostic.is_error() {
        let wave = (0..=(place.width() / 2.0) as usize)
            .map(|step| pos2(place.left() + step as f32 * 2.0, place.bottom() - (step % 2) as f32 * 2.0));
        ui.painter().line(wave.collect(), Stroke::new(1.2, env.theme.error));
    } else if place.is_positive() {
        ui.painter().extend(egui::Shape::dashed_line(
            &[place.left_bottom(), place.right_bottom()],
            Stroke::new(1.5, env.theme.warning),
            3.0,
            2.0,
        ));
    }
    if ui.rect_contains_pointer(place) {
        let tooltip = egui::Tooltip::always_open(
            ui.ctx().clone(),
            ui.layer_id(),
            Id::unique(("problem", index)),
            egui::PopupAnchor::Position(place.left_bottom()),
        );
        tooltip
            .show(|ui| ui.label(prose(&env.locale.say(&diagnostic.with_its_hint()), 13.0, env.theme.text)));
    }
}
