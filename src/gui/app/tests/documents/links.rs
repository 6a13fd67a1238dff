//! Links, and opening a zip.

use std::io::Write;

use mvd_debugger::{Motion, Status};
use mvd_machine::Place;

use super::*;
use crate::gui::action::Screen;
use crate::gui::command::Command;
use crate::workbench::link::{Link, Mode};

impl User {
    pub(in crate::gui::app) fn copies_link(&mut self, command: Command) -> String {
        let app = self.window.state_mut();
        app.settings.preferences.site = "https://example.org/mvd/".to_owned();
        app.apply(Action::Command(command));
        match app.context.output_mut(|output| output.commands.pop()) {
            Some(egui::OutputCommand::CopyText(link)) => link,
            other => panic!("{other:?}, {:?}", app.dialogs.has_notice()),
        }
    }

    fn follows(link: &str) -> Self {
        let mut user = Self::starts(&[link]);
        user.comes_to_rest();
        user
    }

    pub(in crate::gui::app) fn comes_to_rest(&mut self) {
        while self.session().is_following_a_route() || self.session().is_running() {
            self.waits();
        }
        self.waits();
    }

    fn whole_state(&self) -> String {
        let Session { debugger, .. } = self.session();
        let marks = &self.window.state().workspace.breakpoints();
        format!("{:?} {:?} {marks:?} {}", debugger.machine(), debugger.input(), self.output())
    }
}

#[test]
fn a_link_leads_past_breakpoints_and_changed_cells_to_the_same_state() {
    let mut teacher = User::starts(&["--input", "4", "--style", "course"]);
    teacher.goes_to_step(12);
    teacher.presses(Key::F9);
    teacher.window.state_mut().apply(Action::SetCell(1, 3));
    teacher.goes_to_step(40);
    let student = User::follows(&teacher.copies_link(Command::CopyPresentationLink));
    assert_eq!((student.step(), student.window.state().screen), (40, Screen::Presentation));
    assert_eq!(student.whole_state(), teacher.whole_state());
}

#[test]
fn a_link_passes_warnings_and_shows_the_fault_that_its_maker_saw() {
    let mut maker = User::opens("a.obj", "START\nALLOC 0,1\nLDV 0\nPRN\nLDC 1\nLDC 0\nDIVI\nHLT", &[]);
    while !maker.session().has_ended() {
        maker.presses(Key::F5);
    }
    let friend = User::follows(&maker.copies_link(Command::CopyLink));
    assert!(matches!(friend.session().debugger.status(), Status::Fault(_)));
    assert_eq!(friend.whole_state(), maker.whole_state());
}

#[test]
fn a_link_takes_along_what_a_script_has_set() {
    let mut maker = User::starts(&[]);
    maker.writes("a.vm", "push local 0\nneg\n");
    maker.writes("a.tst", "load a.vm, set sp 256, set local 300, set RAM[300] -5, vmstep, vmstep;");
    maker.chooses(FileAction::Open, &maker.file("a.tst"));
    maker.window.state_mut().apply(Action::Move(Motion::Seek(2)));
    maker.comes_to_rest();
    let friend = User::follows(&maker.copies_link(Command::CopyLink));
    assert_eq!(friend.session().machine().read(Place::Cell(256)).unwrap().to_string(), "5");
}

#[test]
fn a_link_of_version_1_is_followed_to_its_step() {
    let user = User::follows(include_str!("../../../../workbench/link/fixtures/link-1.txt"));
    assert_eq!(
        (user.step(), user.session().machine().read(Place::Cell(16)).unwrap().to_string()),
        (3, "7".to_owned())
    );
}

#[test]
fn a_link_to_a_step_that_the_run_never_reaches_says_so() {
    let address = User::opens("a.obj", "START\nHLT", &[]).copies_link(Command::CopyLink);
    let (mut link, _) = Link::parse(&address).unwrap();
    link.route.step = 900;
    User::follows(&link.address("", Mode::Debugging).unwrap()).sees("stops at step 2");
}

#[test]
fn a_link_needs_no_site_and_a_pasted_one_asks_about_unsaved_text() {
    let mut user = User::starts(&[]);
    user.presses_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::L);
    user.sees("it opens in File > Open link");
    user.window.state_mut().apply(Action::Command(Command::SetSite));
    user.waits();
    user.enters("example.org");
    user.sees("has to start with https://");
    user.presses(Key::Escape);
    let link = user.copies_link(Command::CopyLink);
    user.rewrites("{ precious }");
    for (pasted, said) in [(&link[..90], "is damaged"), (&link, "Save the changes")] {
        user.window.state_mut().apply(Action::Command(Command::OpenLink));
        user.waits();
        user.enters(pasted);
        user.sees(said);
        user.presses(Key::Escape);
    }
    assert_eq!(user.text(), "{ precious }");
}

#[test]
fn an_edited_link_is_recovered_under_its_name_even_after_another_is_followed() {
    let link = User::starts(&[]).copies_link(Command::CopyLink);
    let mut user = User::follows(&link);
    user.rewrites("{ precious }");
    user.window.run_steps(6);
    drop(user.window);
    let user = User::starts_in(user.home, &[&link]);
    user.sees("unsaved text from last time");
    let user = user.crashes_and_starts_again();
    assert_eq!(
        (user.text(), user.window.state().workspace.sources().path.to_str()),
        ("{ precious }", Some("exemplo6.lpd"))
    );
}

#[test]
fn a_zip_of_several_programs_asks_which() {
    let mut user = User::starts(&[]);
    let mut zip = zip::ZipWriter::new(std::fs::File::create(user.file("work.zip")).unwrap());
    for (name, text) in [("work/a.obj", "START\nHLT"), ("work/b/b.obj", ENDLESS_PRINTING), ("work/a.in", "5")]
    {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    user.chooses(FileAction::Open, &user.file("work.zip"));
    assert!(user.can_see("a.obj") && !user.can_see("a.in"));
    user.clicks(&crate::workbench::files::shown(&Path::new("b").join("b.obj")));
    user.sees("2 LDC 7");
}

#[test]
fn a_link_carries_the_lesson() {
    let mut teacher = User::starts(&[]);
    teacher.clicks("Start the lesson");
    let mut student = User::follows(&teacher.copies_link(Command::CopyPresentationLink));
    student.presses(Key::N);
    student.sees("the return address, 31, into M[2]");
}
