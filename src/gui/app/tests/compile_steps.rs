//! Stepping through the compiler.

use super::*;

impl User {
    fn steps_through_the_compiler() -> Self {
        let mut user = Self::starts(&[]);
        user.commands(Key::Num1);
        user.clicks("Step by step");
        user
    }

    fn compiler_step(&self) -> Option<usize> {
        self.window.state().workspace.compiler_stepper().map(|stepper| stepper.position())
    }

    /// Clicks `label`, and returns what that put on the clipboard.
    fn copies_with(&mut self, label: &str) -> String {
        self.window.get_by_label(label).click();
        for _ in 0..5 {
            self.window.step();
            for command in &self.window.output().platform_output.commands {
                if let egui::OutputCommand::CopyText(text) = command {
                    return text.clone();
                }
            }
        }
        panic!("{label} copied nothing");
    }
}

#[test]
fn the_keys_of_the_debug_tab_walk_the_compiler_through_exemplo6() {
    let mut user = User::steps_through_the_compiler();
    let text = user.text().to_owned();
    user.presses(Key::ArrowRight);
    user.sees("programa sprograma");
    for _ in 0..15 {
        user.presses(Key::ArrowDown);
    }
    for expected in [
        "Emit JMPF L3",
        "Analisa_se",
        "14 JMPF L3 waiting",
        "2 JMP L1 waiting",
        "p procedure L L2",
        "postfix: z 1 >",
    ] {
        user.sees(expected);
    }
    user.presses(Key::F10);
    user.sees("Call Analisa_comando_simples");
    user.presses(Key::End);
    user.sees("Emit HLT");
    assert!(!user.can_see("waiting"));

    user.clicks("25 DALLOC 2,1");
    user.sees("Emit DALLOC 2,1");
    user.clicks("z inteiro 2");
    user.sees("`z` enters the table");
    user.goes_to_step(3);
    user.sees("The name of the program");

    user.types("x");
    user.presses(Key::Escape);
    assert_eq!((user.compiler_step(), user.text()), (None, text.as_str()));
    user.presses_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::B);
    assert_eq!(user.compiler_step(), Some(3));
}

#[test]
fn a_wrong_program_stops_in_the_routine_that_finds_the_error_and_a_fixed_file_goes_on() {
    let wrong = "programa t; var x: inteiro;\ninicio\n  x := 1;\n  se x entao x := 2\nfim.";
    let mut user = User::opens("a.lpd", wrong, &[]);
    user.commands(Key::Num1);
    user.clicks("Step by step");
    user.presses(Key::End);
    user.sees("Analisa_se finds an error: a condition needs a boolean");
    user.writes("a.lpd", wrong.replace("se x", "se falso"));
    user.comes_to_see("se falso entao");
    user.presses(Key::End);
    user.sees("Emit HLT");
}

#[test]
fn steps_of_the_compiler_are_pinned_beside_those_of_the_run_and_travel_in_a_link() {
    let mut user = User::steps_through_the_compiler();
    user.goes_to_step(5);
    user.commands(Key::P);
    user.commands(Key::Num2);
    user.goes_to_step(2);
    user.commands(Key::P);
    user.presses(Key::P);
    assert_eq!(user.compiler_step(), Some(5));
    let figure = user.file("figure.svg");
    user.chooses(FileAction::ExportSvg, &figure);
    user.comes_to_see("figure.svg");
    assert!(
        ["Emit START", "compiler, step 5", "exemplo6", "step 2"]
            .iter()
            .all(|text| user.reads("figure.svg").contains(text))
    );

    let address = user.copies_link(crate::gui::command::Command::CopyPresentationLink);
    let mut student = User::starts(&[&address]);
    student.sees("Emit START");
    student.presses(Key::N);
    assert_eq!((student.compiler_step(), student.step()), (None, 2));
    student.presses(Key::P);
    student.presses(Key::Escape);
    student.sees("Back to editing");
}

#[test]
fn the_editor_shows_the_postfix_and_the_names_of_the_line_and_copies_its_lists() {
    let source = "programa t; var x: inteiro;\nprocedimento p; var y: booleano;\ninicio y := x > 1 + 2 fim;\ninicio p fim.";
    let mut user = User::opens("a.lpd", source, &[]);
    user.commands(Key::Num1);
    user.goes_to_step(3);
    user.sees("x 1 2 + > booleano");
    let copied = user.copies_with("Copy the postfix and the visible names");
    assert_eq!(copied, "x 1 2 + >\tbooleano\ny\tbooleano\t1\np\tprocedure\tL2\nx\tinteiro\t0\nt\tprogram\n");
    user.goes_to_step(4);
    assert!(!user.can_see("y booleano"));
    user.clicks("Tokens");
    assert!(user.copies_with("Copy this list").starts_with("1\tprograma\tsprograma\n"));
}
