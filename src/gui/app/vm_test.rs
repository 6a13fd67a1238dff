//! Testing the user's own virtual machine.

use std::path::Path;

use mvd_source::Message;

use super::App;
use crate::gui::action::{Action, Screen, VmTestAction};
use crate::gui::model::{KitLayout, VmTest};
use crate::gui::pane_states::Window;
use crate::platform::archives::Archives;
use crate::platform::disk;
use crate::platform::suite::save_all;
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::program::{Origin, Sources};
use crate::workbench::vm_test::{self, Dialect};

impl App {
    pub(super) fn open_vm_test(&mut self) {
        let style = self.workspace.options().style.unwrap_or_default();
        self.tools.vm_test.get_or_insert_with(|| VmTest::in_style(style));
        self.panes.open(Window::VmTest);
    }

    pub(super) fn apply_to_vm_test(&mut self, action: VmTestAction) {
        match (action, &mut self.tools.vm_test) {
            (VmTestAction::UseStyle(style), test) => *test = Some(VmTest::in_style(style)),
            (VmTestAction::Check(index, output), Some(test)) => test.check(index, output),
            (VmTestAction::Check(..), None) => {}
        }
    }

    pub(super) fn write_kit_like(&mut self, path: &Path) -> Result<(), Message> {
        let (dialect, guesses) = Dialect::of_file(&Archives::default(), path)?;
        self.tools.vm_test = Some(VmTest::new(KitLayout::Like(files::name(path)), &dialect, guesses));
        Ok(())
    }

    pub(super) fn save_kit(&mut self, folder: &Path) -> Result<(), Message> {
        let Some(test) = &self.tools.vm_test else { return Ok(()) };
        let texts = vm_test::kit_files(&test.cases);
        save_all(folder, &texts)?;
        self.notify(disk::hand_over(folder)?);
        Ok(())
    }

    /// Opens the program of a cause, and runs it up to the instruction in question.
    pub(super) fn debug_vm_cause(&mut self, index: usize) {
        let cause = self.tools.vm_test.as_ref().and_then(|test| test.findings().causes.get(index));
        let Some(cause) = cause.cloned() else { return };
        let text = cause.case.text.replace("\r\n", "\n");
        self.enter(Document::new(Origin::Untitled, Sources::of_text("", &text, Kind::MVD)));
        self.workspace.replace_input(cause.case.input.iter().map(i32::to_string).collect());
        self.show(Screen::Debug);
        self.apply(Action::DebugAt(cause.step as u64));
        self.notify(cause.sentences[0].clone());
    }
}
