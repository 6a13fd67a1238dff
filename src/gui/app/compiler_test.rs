//! Testing the user's own compiler.

use std::path::Path;

use mvd_source::{Message, message};

use super::App;
use crate::gui::action::{Action, Screen};
use crate::gui::model::{CompilerTest, CompilerTestRequest};
use crate::gui::pane_states::Window;
use crate::platform::disk;
use crate::platform::suite::save_all;
use crate::platform::system::ABILITIES;
use crate::workbench::compiler_test::{self, Plan, Selection};
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::program::{Origin, Sources};

impl App {
    pub(super) fn start_compiler_test(&mut self, request: CompilerTestRequest) {
        let earlier = self.tools.compiler_test.take();
        if let CompilerTestRequest::Saved(folder) = &request {
            self.tell_if_it_is_a_copy(folder);
        }
        self.tools.compiler_test = Some(CompilerTest::start(request, earlier, &self.wake));
        self.panes.compiler_test.start_afresh();
        self.panes.compiler_test.saved = None;
        self.panes.open(Window::CompilerTest);
    }

    pub(super) fn save_suite(&mut self, selection: Selection, folder: &Path) -> Result<(), Message> {
        let plan = Plan {
            language: self.settings.preferences.compiler.test_language(),
            random: 0,
            ..Plan::default()
        };
        let texts = compiler_test::suite_files(&plan, selection);
        save_all(folder, &texts)?;
        self.notify(disk::hand_over(folder)?);
        self.panes.compiler_test.saved = Some(match ABILITIES.follows_files {
            true => message!("try-saved", count = texts.len(), path = files::shown(folder)),
            false => message!("try-downloaded", count = texts.len()),
        });
        Ok(())
    }

    /// Opens the code of a cause at the step where its run goes wrong or, with no code, its source.
    pub(super) fn debug_cause(&mut self, index: usize) -> Result<(), Message> {
        let findings = self.tools.compiler_test.as_ref().and_then(CompilerTest::findings);
        let Some((language, cause)) =
            findings.and_then(|it| Some((it.language, it.causes.get(index)?.clone())))
        else {
            return Ok(());
        };
        let [shown, reference] = cause.programs().map_or_else(
            || [Some(Sources::of_text("", cause.source(), compiler_test::kind_of(language))), None],
            |programs| programs.map(Some),
        );
        shown.into_iter().for_each(|sources| self.enter(Document::new(Origin::Untitled, sources)));
        self.workspace.replace_input(cause.input());
        self.panes.close_windows();
        match reference.zip(cause.step) {
            Some((source, step)) => {
                self.workspace.compare_with(&source, &self.wake)?;
                self.apply(Action::DebugAt(step.saturating_sub(1)));
            }
            None => self.show(Screen::Compile),
        }
        self.notify(cause.sentences[0].clone());
        Ok(())
    }
}
