//! The Practice tab, by keyboard.

use super::*;
use crate::gui::action::{PracticeAction, Screen};
use crate::gui::command::Command;
use crate::gui::model::Practice;
use crate::workbench::practice::{Exercise, Level, Topic};

const BRANCH: &str = "programa maior;\nvar a, b: inteiro;\ninicio\n  leia(a); leia(b);\n  se a > b entao\n    \
                      a := a - b\n  senao\n    a := b + 1;\n  escreva(a)\nfim.\n";

impl User {
    fn practice(&self) -> &Practice {
        self.window.state().tools.practice.as_ref().unwrap()
    }

    fn practises(&mut self, topic: Topic) {
        self.commands(Key::Num3);
        self.window.state_mut().apply(Action::Practice(PracticeAction::Topic(topic)));
        self.waits();
    }

    fn translation(&self) -> &str {
        self.practice().translation().unwrap().text()
    }

    fn right_translation(&self) -> String {
        self.practice().exercise().reference(Default::default()).unwrap().product().unwrap()
    }

    fn copies_exercise(&mut self) -> (String, Exercise) {
        (self.copies_link(Command::CopyLink), self.practice().exercise().clone())
    }

    /// Goes down the fields with the arrow, from the first, and types the right text into each.
    fn answers_the_question(&mut self) {
        let question = self.practice().quiz().unwrap().question();
        let answer = question.right_answer();
        let fields = question.fields();
        fields.iter().for_each(|_| self.presses(Key::ArrowUp));
        for field in fields {
            if !answer[field].is_empty() {
                self.types(&answer[field]);
            }
            self.presses(Key::ArrowDown);
        }
        self.presses(Key::Enter);
    }
}

#[test]
fn a_level_is_passed_by_keyboard_and_stays_passed_after_a_crash() {
    let mut user = User::starts(&[]);
    user.practises(Topic::Calls);
    user.presses(Key::Enter);
    user.sees("Say where the top is");
    let count = user.practice().exercise().steps.len();
    for number in 1..=count {
        user.sees(&format!("question {number} of {count}"));
        user.answers_the_question();
        user.sees("Right");
        if number == count {
            user.sees(&format!("{count} of {count} right first time. Level 1 is done."));
        }
        user.presses(Key::Enter);
    }
    assert_eq!(user.practice().exercise().recipe.unwrap().level, Level::Medium);
    assert_eq!(user.step(), 0);
    let mut user = user.crashes_and_starts_again();
    user.commands(Key::Num3);
    user.sees("CALL and RETURN, 1 of 3 levels");
}

#[test]
fn a_half_written_translation_outlives_other_topics_and_a_crash_and_is_discarded_only_on_request() {
    let mut user = User::starts(&[]);
    let document = user.text().to_owned();
    user.practises(Topic::Control);
    user.types("ALLOC 0,2");
    let typed = "     START\n     ALLOC 0,2\n     HLT\n";
    assert_eq!((user.translation(), user.text()), (typed, document.as_str()));
    user.practises(Topic::Jumps);
    let mut user = user.crashes_and_starts_again();
    user.commands(Key::Num3);
    assert_eq!(user.translation(), typed);
    user.presses(Key::F7);
    user.sees("Discard this translation?");
    user.presses(Key::Enter);
    assert_eq!(user.translation(), typed);
    user.presses(Key::F7);
    user.clicks("Discard");
    assert!(user.translation() != typed && user.practice().progress.unfinished().is_empty());
}

#[test]
fn a_wrong_translation_leads_to_the_debugger_and_comes_back_mended() {
    let mut user = User::opens("maior.lpd", BRANCH, &[]);
    user.commands(Key::Num3);
    user.clicks("Translate to MVD: The open program");
    let right = user.right_translation();
    user.rewrites(&right.replace("CMA ", "CMAQ"));
    user.commands(Key::B);
    user.sees("The two part at line 5 of the program. Look at line 9 of your code.");
    user.clicks("Debug with 0 0");
    user.comes_to_rest();
    let machine = user.session().machine();
    assert_eq!(machine.disassemble(machine.next_address()).unwrap().to_string(), "CMAQ");
    user.rewrites(&right);
    user.commands(Key::Num3);
    user.commands(Key::B);
    user.sees("Your code did the same as the program");
    assert_eq!(user.reads("maior.lpd"), BRANCH);
}

#[test]
fn a_mistake_is_shown_by_degrees_and_a_copied_answer_does_not_pass_the_level() {
    let mut user = User::starts(&[]);
    user.practises(Topic::Mistakes);
    user.commands(Key::B);
    assert!(user.can_see("Try to find where") && !user.can_see("of your code"));
    user.commands(Key::B);
    user.sees("of your code");
    user.presses(Key::F4);
    user.rewrites(&user.right_translation());
    user.commands(Key::B);
    user.sees("does not count towards the level");
    user.commands(Key::B);
    user.rewrites(&user.right_translation());
    user.commands(Key::B);
    assert_eq!(user.practice().progress.passed(Topic::Mistakes), Some(Level::Easy));
}

#[test]
fn a_teacher_asks_the_class_and_the_run_goes_on_from_the_answer() {
    let mut user = User::opens("a.obj", "START\nLDC 7\nRD\nSUB\nPRN\nHLT\n", &[]);
    user.goes_to_step(2);
    user.window.state_mut().apply(Action::Command(Command::AskClass));
    user.waits();
    user.sees("What is on the stack after `RD`?");
    user.sees("The next value of the input is 3.");
    user.presses(Key::PageDown);
    user.sees("Back to the run");
    user.presses(Key::PageDown);
    user.comes_to_rest();
    assert_eq!((user.window.state().screen, user.step()), (Screen::Presentation, 3));
    assert_eq!(user.session().debugger.input(), ["3"]);
}

#[test]
fn a_link_opens_the_same_exercise_and_the_sheet_starts_with_it() {
    let mut teacher = User::starts(&[]);
    for topic in [Topic::Alloc, Topic::Mistakes] {
        teacher.practises(topic);
        let (link, exercise) = teacher.copies_exercise();
        let student = User::starts(&[&link]);
        assert_eq!(
            (student.window.state().screen, student.practice().exercise()),
            (Screen::Practice, &exercise)
        );
    }
    teacher.chooses(FileAction::ExportExerciseKey, &teacher.file("key"));
    let key = teacher.reads("key.html");
    assert!(
        key.contains(teacher.practice().exercise().program_name()) && key.contains("4. Find the mistake")
    );
}

#[test]
fn a_question_can_be_answered_by_touch_on_a_phone() {
    let mut user = User::starts(&[]);
    user.commands(Key::Num3);
    user.window.set_size(egui::vec2(375.0, 667.0));
    user.waits();
    let question = user.practice().quiz().unwrap().question();
    let answer = question.right_answer();
    for field in question.fields().into_iter().filter(|&field| !answer[field].is_empty()) {
        user.clicks(&field.name());
        user.types(&answer[field]);
    }
    let screen = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(375.0, 667.0));
    for label in ["Check", "Hint", "Answer", "Another"] {
        assert!(screen.contains_rect(user.window.get_by_label(label).rect()), "{label}");
    }
    user.clicks("Check");
    user.sees("Right");
}

#[test]
fn the_keys_reach_the_topics_the_end_of_a_long_answer_and_a_presented_question() {
    let mut user = User::starts(&[]);
    user.commands(Key::Num3);
    for key in [Key::F6, Key::Tab, Key::ArrowDown, Key::Enter, Key::F4] {
        user.presses(key);
    }
    assert_eq!(user.practice().exercise().topic(), Some(Topic::Jumps));
    user.window.state_mut().apply(Action::Command(Command::Present));
    user.waits();
    user.presses(Key::Enter);
    assert_eq!(
        (user.window.state().screen, user.practice().quiz().unwrap().number()),
        (Screen::Presentation, 2)
    );

    user.practises(Topic::Nested);
    user.presses(Key::F4);
    let last_line = format!("{}: HLT", user.right_translation().lines().count());
    assert!(!user.can_see(&last_line));
    user.presses(Key::F6);
    (0..6).for_each(|_| user.presses(Key::ArrowDown));
    user.sees(&last_line);
}
