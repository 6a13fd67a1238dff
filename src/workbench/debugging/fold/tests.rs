use mvd_debugger::{Debugger, Grain, Motion};

use super::*;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, Sources, build};
use crate::workbench::samples::Sample;
use crate::workbench::testgen::{self, Dice, TestLanguage, Topics};

fn debugger(sources: &Sources, input: &str) -> Debugger {
    let mut debugger = build(sources, &Options::default()).program.unwrap().debugger();
    debugger.queue_input(vec![input.to_owned(); 12]);
    debugger
}

fn outline(view: &View, cells_in_use: &[usize], temporary_rows: usize, room: usize) -> Outline {
    Outline::new(
        view,
        &view.areas[0],
        Focus { frame: view.frames.len() - 1, cells_in_use, temporary_rows },
        room,
    )
}

fn cells(outline: &Outline) -> impl Iterator<Item = (usize, &Cell)> {
    let lines = outline.lines.iter().enumerate();
    lines.filter_map(|(index, line)| if let Line::Cell(cell) = line { Some((index, cell)) } else { None })
}

#[test]
fn deep_in_fatorial_the_variables_stay_and_the_outer_calls_fold() {
    let mut debugger = debugger(&Sample::at("mvd/fatorial.lpd").unwrap().sources(Locale::English), "9");
    while debugger.machine().depth() < 9 || debugger.machine().stack_height() < 29 {
        debugger.perform(Motion::Step(Grain::Instruction));
    }
    let outline = outline(&debugger.machine().view(), &[], TEMPORARY_ROWS, 16);
    let addresses: Vec<_> = cells(&outline).map(|(_, cell)| cell.address).collect();
    assert_eq!(addresses, [0, 1, 2, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29]);
    assert_eq!(outline.lines[3], Line::Fold(3..20));
}

#[test]
fn at_every_step_of_every_sample_a_cell_in_use_is_in_sight_and_the_lines_fit() {
    for &sample in Sample::ALL {
        let mut debugger = debugger(&sample.sources(Locale::English), "5");
        for step in 0..300 {
            let view = debugger.machine().view();
            let in_use = cells_in_use(debugger.machine(), &[]);
            let outline = outline(&view, &in_use, TEMPORARY_ROWS, 14);
            let at = format!("{} at {step}: {in_use:?}", sample.path);
            assert!(outline.out_of_sight.len() + outline.lines.len() <= 14, "{at}");
            let mut shown = cells(&outline).map(|(_, cell)| cell).chain(&outline.out_of_sight);
            let is_free = |&address: &usize| {
                view.areas
                    .iter()
                    .filter_map(|area| area.cells.get(area.row_of(address)?))
                    .all(|cell| cell.is_free)
            };
            let has_no_spare_row = outline.lines.len() == 14;
            assert!(
                shown.any(|cell| in_use.contains(&cell.address))
                    || in_use.iter().all(is_free)
                    || has_no_spare_row,
                "{at}"
            );
            debugger.perform(Motion::Step(Grain::Instruction));
        }
    }
}

/// Steps through `sources`, and gives how many of the steps were compared while something was folded.
fn check_steadiness(sources: &Sources, room: usize) -> usize {
    let mut debugger = debugger(sources, "6");
    let mut temporary_rows = TEMPORARY_ROWS;
    let mut last = None;
    let mut folded_steps = 0;
    for step in 0..250 {
        let view = debugger.machine().view();
        let area = &view.areas[0];
        let sections = Sections::new(&view, area);
        temporary_rows = temporary_rows.max(sections.temporaries.len());
        let outline = outline(&view, &cells_in_use(debugger.machine(), &[]), temporary_rows, room);
        let at = format!("step {step} in {room} rows of\n{}", sources.files[0].text);
        for (_, cell) in cells(&outline) {
            assert_eq!(cell.band, area.cells.get(area.row_of(cell.address).unwrap()).unwrap().band, "{at}");
        }

        let running = view.frames.len() - 1;
        let is_running_calls =
            |cell: &Cell| !cell.is_free && (cell.band == Some(running) || cell.owner == Some(running));
        let own: Vec<_> = area.cells.iter().filter(is_running_calls).collect();
        // Each of its variables that lies apart may need a fold beside it.
        let apart = own.iter().filter(|cell| cell.band != Some(running)).count();
        let fits = own.len() + apart.min(2) + 1 + temporary_rows <= room;
        if fits {
            assert!(own.iter().all(|own| cells(&outline).any(|(_, cell)| cell == own)), "{at}");
        }

        let settled = area.cells.iter().take(sections.settled.end);
        let roles: Vec<_> = settled.map(|cell| (cell.address, cell.role, cell.band, cell.owner)).collect();
        let shape = (roles, running, temporary_rows);
        let places: Vec<_> = cells(&outline).map(|(index, cell)| (cell.address, index)).collect();
        if let Some((last_shape, last_places)) = last.replace((shape.clone(), places.clone()))
            && last_shape == shape
            && fits
        {
            for (address, index) in last_places {
                let is_settled = area.row_of(address).is_some_and(|row| row < sections.settled.end);
                let now = places.iter().find(|place| place.0 == address).map(|place| place.1);
                assert!(now == Some(index) || now.is_none() && !is_settled, "cell {address} moved at {at}");
            }
            folded_steps += usize::from(outline.is_folded());
        }
        debugger.perform(Motion::Step(Grain::Instruction));
    }
    folded_steps
}

#[test]
fn only_a_change_of_role_moves_a_cell_and_the_running_call_is_never_folded() {
    let mut random = fastrand::Rng::with_seed(25);
    let mut programs: Vec<_> = Sample::ALL
        .iter()
        .filter(|sample| sample.other_files.is_empty())
        .map(|sample| sample.sources(Locale::English))
        .collect();
    for (language, kind) in
        [(TestLanguage::Lpd, Kind::LPD), (TestLanguage::CMinus, Kind::named("cminus").unwrap())].repeat(10)
    {
        let program = testgen::random(language, &Topics::default(), &Dice::from_rng(&mut random));
        programs.extend(program.map(|program| Sources::of_text("", program.source, kind)));
    }
    let folded_steps: usize =
        programs.iter().map(|sources| check_steadiness(sources, random.usize(7..20))).sum();
    assert!(folded_steps > 500, "only {folded_steps} steps had anything folded");
}
