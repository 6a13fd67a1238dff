//! What the user puts into the run: its input, and new values for cells and registers.

use mvd_debugger::{Future, Status};
use mvd_machine::Place;
use mvd_source::{Message, message};

use crate::gui::app::App;
use crate::gui::model::Session;
use crate::gui::panes::question::{Question, Topic};

impl App {
    /// Makes a change that may drop the steps ahead, and says so if it does.
    pub(super) fn change_the_past(
        &mut self,
        change: impl FnOnce(&mut Session) -> Result<Future, Message>,
    ) -> Result<(), Message> {
        let Some(session) = &mut self.workspace.session else { return Ok(()) };
        let future = change(session)?;
        session.rewrite_history();
        if let Future::DroppedAfter(step) = future {
            self.tell(message!("future-dropped", step = self.locale().grouped(step)));
        }
        Ok(())
    }

    pub(super) fn add_input(&mut self) {
        let (Some(session), field) = (&mut self.workspace.session, &mut self.panes.input) else { return };
        let was_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
        // An empty line is a value too, to a machine that reads text.
        field.problem = session
            .debugger
            .add_input(if field.text.is_empty() && was_waiting { "\n" } else { &field.text })
            .err();
        // The keys go back to stepping once the run has its value.
        field.wants_focus = field.problem.is_some() || !was_waiting && !field.text.is_empty();
        if field.problem.is_none() {
            field.text.clear();
        }
    }

    pub(super) fn change_input(&mut self) {
        let Some((index, text)) = self.panes.input.edited.take() else { return };
        self.panes.input.problem =
            self.change_the_past(|session| session.debugger.change_input(index, &text)).err();
        self.panes.input.edited = self.panes.input.problem.is_some().then_some((index, text));
    }

    pub(super) fn ask_value(&mut self, place: Place) {
        let Some(session) = &mut self.workspace.session else { return };
        if session.is_running() {
            session.pause();
        }
        let name = crate::gui::panes::place_name(session, place);
        let value = session.machine().read(place);
        self.question = Some(Question {
            text: value.map(|value| value.to_string()).unwrap_or_default(),
            ..Question::new(Topic::Value(place, name))
        });
    }
}
