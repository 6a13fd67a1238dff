//! What the user puts into the run: its input, and new values for cells and registers.

use mvd_debugger::{Future, Motion, Status};
use mvd_machine::{InputFormat, Notation, Place};
use mvd_source::{Message, message, shorten};

use super::App;
use crate::gui::chrome::question::Topic;
use crate::gui::model::Session;

impl App {
    /// Makes a change that may drop the steps ahead, and says so if it does.
    pub(super) fn change_the_past(
        &mut self,
        change: impl FnOnce(&mut Session) -> Result<Future, Message>,
    ) -> Result<(), Message> {
        let Some(session) = self.workspace.session_mut() else { return Ok(()) };
        let future = change(session)?;
        session.invalidate_history();
        if let Future::DroppedAfter(step) = future {
            self.notify(message!("future-dropped", step = self.locale().grouped(step)));
        }
        Ok(())
    }

    pub(super) fn add_input(&mut self) {
        let (Some(session), field) = (self.workspace.session_mut(), &mut self.panes.input) else { return };
        if session.has_ended() && !field.text.trim().is_empty() {
            return self.run_again_on_new_input();
        }
        let was_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
        // An empty line is a value too, to a machine that reads text.
        let is_a_line = if field.text.is_empty() {
            was_waiting
        } else {
            session.machine().input_format() == InputFormat::Keys
        };
        field.problem =
            session.debugger.add_input(&format!("{}{}", field.text, if is_a_line { "\n" } else { "" })).err();
        // The keys go back to stepping once the run has its value.
        field.wants_focus = field.problem.is_some() || !was_waiting && !field.text.is_empty();
        if field.problem.is_none() {
            field.text.clear();
        }
    }

    /// A value typed after the end cannot be for the run that is over.
    fn run_again_on_new_input(&mut self) {
        let Some(session) = self.workspace.session() else { return };
        let format = session.machine().input_format().general();
        let field = &mut self.panes.input;
        let values =
            format.split(&format!("{}{}", field.text, if format == InputFormat::Keys { "\n" } else { "" }));
        field.problem = values.iter().find_map(|value| format.parse(value).err());
        field.wants_focus = field.problem.is_some();
        if field.problem.is_none() {
            field.text.clear();
            let old = shorten(&self.workspace.input().join(" ").replace('\n', ""), 60);
            self.workspace.replace_input(values);
            if !old.is_empty() {
                self.notify(message!("new-run", old = old));
            }
            self.start(Motion::Run);
        }
    }

    pub(super) fn change_input(&mut self) {
        let Some((index, text)) = self.panes.input.edited.take() else { return };
        self.panes.input.problem = self
            .change_the_past(|session| {
                let is_a_line = session.machine().input_format() == InputFormat::Keys
                    && session.debugger.input().get(index).is_some_and(|old| old.ends_with('\n'));
                session.debugger.change_input(index, &format!("{text}{}", if is_a_line { "\n" } else { "" }))
            })
            .err()
            .map(|why| message!("input-not-changed", why = why));
    }

    pub(super) fn ask_value(&mut self, place: Place) {
        let Some(session) = self.workspace.session_mut() else { return };
        if session.is_running() {
            session.pause();
        }
        let name = crate::gui::debug::places::place_name(session, place);
        let value = session.machine().read(place).map(|value| self.workspace.spell(&value));
        let prefix = if self.workspace.notation() == Notation::Hexadecimal { "/" } else { "" };
        self.dialogs.ask_with_text(
            Topic::Value(place, name),
            value.map(|value| format!("{prefix}{value}")).unwrap_or_default(),
        );
    }
}
