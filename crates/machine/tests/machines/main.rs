mod hack;
mod mvd;
mod mvd_mistakes;
mod mvn;
mod mvn_devices;
mod mvn_linking;
mod tm;
mod tm_mistakes;
mod typed;

use mvd_machine::{Breakpoints, Definition, EventKind, Io, Machine, Options, Stop};
use mvd_source::Diagnostics;

fn load_with(definition: &Definition, text: &str, options: &Options) -> Box<dyn Machine> {
    let mut diagnostics = Diagnostics::default();
    definition
        .load(text, options, None, &mut diagnostics)
        .unwrap_or_else(|| panic!("{:?}", diagnostics.summary(text)))
}

/// Tests write a program on one line, with `|` between its lines.
fn load(definition: &Definition, program: &str) -> Box<dyn Machine> {
    load_with(definition, &program.replace('|', "\n"), &Options::default())
}

fn load_checked(definition: &Definition, program: &str) -> Box<dyn Machine> {
    let mut options = Options::default();
    options.check = true;
    load_with(definition, &program.replace('|', "\n"), &options)
}

fn problems(definition: &Definition, program: &str) -> Vec<String> {
    let text = program.replace('|', "\n");
    let mut diagnostics = Diagnostics::default();
    definition.load(&text, &Options::default(), None, &mut diagnostics);
    diagnostics.summary(&text)
}

/// What the run prints, then how it ends, unless it halts.
fn finish(machine: &mut dyn Machine, input: &str) -> String {
    let input = machine.input_format().split(input);
    let mut io = Io::closed(&input);
    let stop = machine.run(&mut io, 10_000_000, Breakpoints::NONE);
    let printed = io.into_events().into_iter().filter_map(|event| {
        if let EventKind::Print(value) = event.kind { Some(value.to_string()) } else { None }
    });
    let ending = match stop {
        Stop::Halted => None,
        Stop::Fault(fault) => Some(format!("at {}: {}", fault.address, fault.message)),
        Stop::Suspicion => {
            machine.suspicion().map(|doubt| format!("at {}: {}", machine.next_address(), doubt.message))
        }
        Stop::RefusedInput(why) => Some(format!("refused: {why}")),
        other => Some(format!("{other:?}")),
    };
    printed.chain(ending).collect::<Vec<_>>().join(" ")
}

fn run(definition: &Definition, program: &str, input: &str) -> String {
    finish(load(definition, program).as_mut(), input)
}

/// The first area after `steps` steps, one `address=value role name` for each cell in use.
fn cells_after(machine: &mut dyn Machine, steps: u64) -> Vec<String> {
    machine.run(&mut Io::closed(&[]), steps, Breakpoints::NONE);
    let view = machine.view();
    let spell = |cell: mvd_machine::Cell| {
        let value = cell.value.map_or("?".to_owned(), |value| value.to_string());
        format!("{}={value} {} {}", cell.address, cell.role.id(), cell.name.unwrap_or_default())
            .trim_end()
            .to_owned()
    };
    view.areas[0].cells.iter().filter(|cell| !cell.is_free).map(spell).collect()
}
