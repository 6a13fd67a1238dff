//! What the window is asking or telling the user: a question, a notice, or the system's file dialog.

use egui::Ui;
use mvd_source::Message;

use crate::gui::action::{Env, Navigation};
use crate::gui::chrome::notice::{self, Notice};
use crate::gui::chrome::question::{self, Question, Topic};
use crate::gui::file_action::FileAction;
use crate::platform::background::Task;
use crate::platform::interface::Reply;
use crate::workbench::document::Document;

#[derive(Default)]
pub struct Dialogs {
    question: Option<Question>,
    notice: Option<Notice>,
    /// A file dialog opens at the next frame, because only a frame has the window to be its parent.
    requested_file_dialog: Option<FileAction>,
    file_dialog: Option<(FileAction, Task<Reply>)>,
    /// Where the user was going when they chose to save first.
    navigation_after_save: Option<Navigation>,
}

impl Dialogs {
    pub fn ask(&mut self, topic: Topic) {
        self.ask_with_text(topic, String::new());
    }

    /// Asks a question whose field starts with `text`.
    pub fn ask_with_text(&mut self, topic: Topic, text: String) {
        self.question = Some(Question { topic, text, problem: None });
    }

    /// Asks `question` again, with the reason why its answer was refused.
    pub fn ask_again(&mut self, question: Question, problem: Message) {
        self.question = Some(Question { problem: Some(problem), ..question });
    }

    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }

    pub fn take_question(&mut self) -> Option<Question> {
        self.question.take()
    }

    pub fn set_notice(&mut self, notice: Notice) {
        self.notice = Some(notice);
    }

    pub fn has_notice(&self) -> bool {
        self.notice.is_some()
    }

    pub fn dismiss_notice(&mut self) {
        self.notice = None;
    }

    pub fn request_file_dialog(&mut self, action: FileAction) {
        self.requested_file_dialog = Some(action);
    }

    /// The file dialog to open now. A request made while one is open is dropped.
    pub fn take_file_dialog_request(&mut self) -> Option<FileAction> {
        let action = self.requested_file_dialog.take()?;
        self.file_dialog.is_none().then_some(action)
    }

    pub fn wait_for_file_dialog(&mut self, action: FileAction, reply: Task<Reply>) {
        self.file_dialog = Some((action, reply));
    }

    /// A reply waits while a question is on the screen, since it may bring a question of its own.
    pub fn take_file_dialog_reply(&mut self) -> Option<(FileAction, Reply)> {
        if self.is_asking() {
            return None;
        }
        let reply = self.file_dialog.as_ref()?.1.result()?.clone();
        self.file_dialog.take().map(|(action, _)| (action, reply))
    }

    pub fn navigate_after_save(&mut self, navigation: Navigation) {
        self.navigation_after_save = Some(navigation);
    }

    pub fn take_navigation(&mut self) -> Option<Navigation> {
        self.navigation_after_save.take()
    }

    pub fn cancel_navigation(&mut self) {
        self.navigation_after_save = None;
    }

    pub fn show(&mut self, ui: &Ui, env: &Env<'_>, document: &Document) {
        notice::show(ui, env, &mut self.notice);
        if let Some(question) = &mut self.question {
            question::show(ui, env, question, document);
        }
    }
}
