//! MVN modules and disks.

use super::*;

const MAIN: &str = "< T\n& /0\nGO LV =5\nSC T\nPD =1\nHM GO\n# GO\n";
const TRIPLE: &str = "> T\n& /0\nT K /0\nML N\nRS T\nN K =3\n";
const COPY: &str = "GD /300\nPD /301\nHM =0\n";

impl User {
    fn opens_among(name: &str, files: &[(&str, &str)]) -> Self {
        let mut user = Self::starts(&[]);
        files.iter().for_each(|(name, text)| user.writes(name, text));
        user.chooses(FileAction::Open, &user.file(name));
        user
    }
}

#[test]
fn modules_are_tabs_and_a_slip_in_one_does_not_bring_its_old_object() {
    let old = "2000 0000 ; '> T'\n8000 0000\na002 b000\n";
    let mut user = User::opens_among("z.asm", &[("z.asm", MAIN), ("t.asm", TRIPLE), ("t.mvn", old)]);
    user.presses_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::M);
    user.sees("relocated by 008");
    user.presses(Key::Escape);
    user.goes_to_step(2);
    user.sees("T #1");
    user.clicks("Compile");
    user.clicks("t.asm");
    user.types("nope\n");
    user.commands(Key::S);
    user.presses(Key::F5);
    user.sees("t.asm !");
    user.rewrites(&TRIPLE.replace('3', "4"));
    let mut user = user.crashes_and_starts_again();
    user.presses(Key::F5);
    assert_eq!((user.output(), user.reads("z.asm")), ("20\n".into(), MAIN.into()));
}

#[test]
fn an_import_finds_its_module_as_it_is_typed_and_follows_that_file() {
    let mut user = User::opens_among("m.asm", &[("m.asm", "HM =0"), ("t.asm", TRIPLE)]);
    user.rewrites(MAIN);
    user.writes("t.asm", TRIPLE.replace('3', "7"));
    user.presses(Key::F5);
    assert_eq!(user.output(), "35\n");
}

#[test]
fn a_disks_file_follows_the_run_both_ways() {
    let files = [
        ("c.asm", COPY),
        ("disp.lst", "3 0 in l\n3 1 mvn.dispositivo.Disco out e"),
        ("in", "ab"),
        ("out", "old "),
    ];
    let mut user = User::opens_among("c.asm", &files);
    for _ in 0..2 {
        user.presses(Key::F5);
        user.sees("/301 out · byte 6 of 6");
        assert_eq!(user.reads("out"), "old ab");
    }
    user.goes_to_step(1);
    assert_eq!(user.reads("out"), "old ");
    user.presses(Key::F5);
    user.writes("in", "cd");
    user.comes_to_see("/300 in · byte 0 of 2");
    user.presses(Key::F5);
    assert_eq!(user.reads("out"), "old cd");
    user.writes("out", "mine ");
    user.presses(Key::Home);
    user.presses(Key::F5);
    assert_eq!(user.reads("out"), "mine cd");
}

#[test]
fn a_sample_is_saved_with_all_that_it_needs() {
    let mut user = User::starts(&[]);
    for (sample, name) in [("mvn/modulos/potencias.asm", "p.asm"), ("mvn/discos/copia.asm", "c.asm")] {
        user.picks_sample(sample);
        user.chooses(FileAction::Save, &user.file(name));
        user.presses(Key::F5);
        user.sees("Halted");
    }
    assert_eq!(user.reads("destino.txt"), user.reads("origem.txt"));
    assert!(user.reads("aritmetica.asm").contains("RS POTENCIA"));
}

#[test]
fn a_failed_case_opens_with_its_cells_set_and_writes_no_disk() {
    let mut user = User::starts(&[]);
    user.writes("p/w.asm", "LD /100\nPD /300\nMM /102\nHM =0");
    user.writes("p/disp.lst", "3 0 out e");
    user.writes("p/w.mem", "set /100 7\nwant /102 8");
    user.chooses(GradingFile::Folder.into(), &user.file("p"));
    user.comes_to_see("M[/102]: expected 8");
    user.window.state_mut().apply(Action::Leave(Navigation::Debug(0)));
    user.waits();
    assert_eq!(
        user.session().machine().read(mvd_machine::Place::Cell(0x102)),
        Some(mvd_machine::Value::Integer(7))
    );
    assert!(!user.file("p/out").exists());
}

#[test]
fn running_keeps_the_programs_waits() {
    let mut user = User::opens("w.asm", "LV =2000\nOS /71\nHM =0", &[]);
    user.presses(Key::F5);
    user.window.run_steps(8);
    assert_eq!(user.step(), 1);
    user.window.run_steps(15);
    user.sees("Halted");
}

#[test]
fn the_main_module_is_not_saved_where_another_would_go() {
    let mut user = User::starts(&[]);
    user.picks_sample("mvn/modulos/potencias.asm");
    user.chooses(FileAction::Save, &user.file("aritmetica.asm"));
    user.sees("would both be saved as aritmetica.asm");
    assert!(!user.file("aritmetica.asm").exists());
}

#[test]
fn steps_asked_for_in_one_frame_all_count() {
    let mut user = User::starts(&[]);
    for _ in 0..3 {
        user.window.state_mut().apply(Action::Command(crate::gui::command::Command::Step));
    }
    user.waits();
    assert_eq!(user.step(), 3);
}

#[test]
fn modules_picked_together_start_in_the_main_one_or_ask_which_it_is() {
    let mut user = User::starts(&[]);
    for (name, text) in [("a.asm", TRIPLE), ("y.asm", &MAIN.replace('5', "2")), ("z.asm", MAIN)] {
        user.writes(name, text);
    }
    let picks = |user: &mut User, names: &[&str]| {
        let paths: Vec<_> = names.iter().map(|name| user.file(name)).collect();
        user.window.state_mut().open_chosen(&paths).unwrap();
        user.waits();
    };
    picks(&mut user, &["a.asm", "z.asm"]);
    user.presses(Key::F5);
    assert_eq!(user.output(), "15\n");

    picks(&mut user, &["a.asm", "y.asm", "z.asm"]);
    user.sees("Which is the main module?");
    user.clicks("y.asm");
    user.presses(Key::F5);
    assert_eq!(user.output(), "6\n");
}
