//! What the editor's keys and the Edit menu do.

use mvd_source::{Message, Span, message, shorten};

use super::App;
use crate::gui::action::Screen;
use crate::gui::compile::editor::{self, Completion, CompletionTrigger, SearchBar};
use crate::workbench::editing::{Direction, Edit, EditorText, Movement, Selection, brackets, names};
use crate::workbench::program::Location;

/// Seconds without a key after which a long text is built.
const REST: f64 = 0.25;
/// Words are offered unasked once this many letters are typed.
const SHORTEST_PREFIX: usize = 2;

impl App {
    fn with_page<T>(&self, work: impl FnOnce(EditorText<'_>, Selection) -> T) -> T {
        let buffer = self.edited().buffer();
        work(buffer.editor_text(self.edited().document().kind), buffer.selection())
    }

    pub(super) fn edit(&mut self, mut edit: Edit) {
        let was_offering = self.panes.editor.completion.is_some();
        if let Some(mut completion) = self.panes.editor.completion.take() {
            match edit {
                Edit::Move(Movement::Lines(step @ (-1 | 1))) => {
                    completion.step(step);
                    return self.panes.editor.completion = Some(completion);
                }
                // Enter after a whole word means a new line, unless the user has turned to the list.
                Edit::NewLine if completion.trigger == CompletionTrigger::Automatic => {}
                Edit::Tab | Edit::NewLine => edit = completion.edit(completion.chosen),
                _ => {}
            }
        }
        if let Edit::ReplaceAll(query, _) = &edit {
            self.notify(message!("replaced", count = self.with_page(|page, _| query.matches(page).len())));
        }
        let goes_on_with_word =
            matches!(edit, Edit::Type(_)) || was_offering && edit == Edit::Erase(Movement::Left);
        if self.edited_mut().edit(edit) {
            self.panes.build_at = self.now() + REST;
        }
        self.panes.editor.show_caret();
        if goes_on_with_word {
            self.offer_completions(CompletionTrigger::Automatic);
        }
    }

    /// For a menu, which is there on either tab and takes the focus.
    pub(super) fn edit_from_afar(&mut self, edit: Edit) {
        self.show_editor();
        self.edit(edit);
    }

    pub(super) fn build_when_typing_rests(&mut self) {
        match self.panes.build_at - self.now() {
            _ if !self.workspace.is_behind() => {}
            ..=0.0 => self.workspace.advance_pending_build(&self.wake),
            wait => self.context.request_repaint_after_secs(wait as f32),
        }
    }

    pub(super) fn offer_completions(&mut self, trigger: CompletionTrigger) {
        let workspace = self.edited();
        let errors = workspace
            .problems()
            .iter()
            .filter(|problem| problem.is_error() && problem.at.file == workspace.shown_file());
        let errors: Vec<_> = errors.map(|problem| problem.at.span).collect();
        let (typed, words) = self.with_page(|page, selection| {
            let word = page.word_at(selection.caret);
            let is_wanted = trigger == CompletionTrigger::Requested
                || word.end == selection.caret && word.range().len() >= SHORTEST_PREFIX;
            if is_wanted { names::completions(page, selection.caret, &errors) } else { Default::default() }
        });
        self.panes.editor.completion =
            (!words.is_empty()).then_some(Completion { typed, words, chosen: 0, trigger });
        if trigger == CompletionTrigger::Requested {
            self.show_editor();
        }
    }

    /// Copies the selection, or else the caret's line, and gives what it copied.
    pub(super) fn copy(&mut self) -> Span {
        let span =
            self.with_page(|page, selection| match (selection.span(), page.line_at(selection.caret)) {
                (span, line) if span.is_empty() => Span::new(line.start, page.text().len().min(line.end + 1)),
                (span, _) => span,
            });
        self.context.copy_text(span.of(&self.edited().buffer().file().text).to_owned());
        span
    }

    pub(super) fn cut(&mut self) {
        let span = self.copy();
        self.edit_from_afar(Edit::Replace(span, String::new()));
    }

    /// The text comes with the next frame, for whatever has the focus by then.
    pub(super) fn paste(&mut self) {
        self.show_editor();
        self.context.memory_mut(|memory| memory.request_focus(editor::id()));
        self.context.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
    }

    pub(super) fn open_search(&mut self, bar: SearchBar) {
        self.show_editor();
        let selected = self.with_page(|page, selection| selection.span().of(page.text()).to_owned());
        self.panes
            .editor
            .open_search(bar, Some(selected).filter(|text| !text.is_empty() && !text.contains('\n')));
    }

    pub(super) fn find(&mut self, direction: Direction) {
        let query = self.panes.editor.search.query.clone();
        if query.text.is_empty() && direction != Direction::FromHere {
            return self.open_search(SearchBar::Find);
        }
        let (matches, here) = self.with_page(|page, selection| (query.matches(page), selection.span()));
        let starts: Vec<_> = matches.iter().map(|span| span.start).collect();
        let direction =
            if here.is_empty() && direction == Direction::Next { Direction::FromHere } else { direction };
        match direction.pick(&starts, here.start) {
            Some(index) => self.edit(Edit::Select(Selection::of(matches[index]))),
            None if self.panes.editor.search.bar.is_none() => {
                self.notify(message!("not-found", text = shorten(&query.text, 40)))
            }
            None => {}
        }
        let is_editor_shown = self.screen == Screen::Compile && self.workspace.compiler_stepper().is_none();
        if !is_editor_shown && !self.is_translating() {
            self.show_editor();
        }
    }

    pub(super) fn reveal_in_editor(&mut self, at: Location) {
        self.edited_mut().show_file(at.file);
        self.edit(Edit::Select(Selection::at(at.span.start)));
        self.show_editor();
    }

    fn reveal(&mut self, span: Span) {
        self.reveal_in_editor(Location { file: self.edited().shown_file(), span });
    }

    /// `place` is `12`, or `12:5` as a message has it.
    pub(super) fn go_to_line(&mut self, place: &str) -> Result<(), Message> {
        let file = self.edited().buffer().file();
        let (line, column) = place.split_once(':').unwrap_or((place, "1"));
        let line = line.trim().parse().ok().filter(|line| (1..=file.lines.count()).contains(line));
        let (line, column) =
            line.zip(column.trim().parse().ok()).ok_or(message!("not-a-line", last = file.lines.count()))?;
        self.reveal(Span::at(file.offset_at(line, column)));
        Ok(())
    }

    pub(super) fn go_to_problem(&mut self, direction: Direction) {
        let workspace = self.edited();
        let mut places: Vec<_> =
            workspace.problems().iter().map(|problem| (problem.at.file, problem.at.span.start)).collect();
        places.sort_unstable();
        match direction.pick(&places, (workspace.shown_file(), workspace.buffer().selection().caret)) {
            Some(index) => {
                self.reveal_in_editor(Location { file: places[index].0, span: Span::at(places[index].1) })
            }
            None => self.notify(message!("problems-none")),
        }
    }

    pub(super) fn go_to_declaration(&mut self) {
        let span = self.with_page(|page, selection| page.word_at(selection.caret));
        match names::declaration(self.edited().sources(), Location { file: self.edited().shown_file(), span })
        {
            Some(declared) => self.reveal_in_editor(declared),
            None => self.notify(message!("no-declaration")),
        }
    }

    pub(super) fn go_to_partner(&mut self) {
        match self.with_page(|page, selection| brackets::matching_pair(page, selection.caret)) {
            Some([_, partner]) => self.reveal(partner),
            None => self.notify(message!("no-partner")),
        }
    }
}
