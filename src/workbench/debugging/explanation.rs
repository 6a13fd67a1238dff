//! The sentence about the next instruction, with whose values it moves and why.
//!
//! A machine's own sentence has addresses and numbers. The roles and owners of those cells are in its
//! view, so they are looked up here, before and after the step, and added to the sentence as arguments
//! that its wording may use. What the wording leaves out is added as remarks after it.

use mvd_machine::{Cell, Io, Machine, Place, Role, View};
use mvd_source::{Argument, Message, message};

use super::describe::{cell_name, name_of_frame};
use crate::workbench::locale::Locale;

const MAX_MOVES: usize = 32;
const MAX_LISTED: usize = 3;
/// A call or a return may move many cells, and a remark on each would bury the sentence.
const MAX_REMARKED_CELLS: usize = 2;

pub struct Explanation {
    sentence: Message,
    remarks: Vec<Remark>,
}

struct Remark {
    /// The remark is left out if the sentence already says this.
    subject: Message,
    text: Message,
}

impl Explanation {
    /// The machine's own sentence alone, which costs next to nothing.
    pub fn brief(machine: &dyn Machine) -> Option<Self> {
        Some(Self { sentence: machine.explain()?, remarks: Vec::new() })
    }

    pub fn new(machine: &dyn Machine) -> Option<Self> {
        let sentence = machine.explain()?;
        let step = Step::new(machine);
        Some(Self { remarks: step.remarks(&sentence), sentence: step.add_arguments(sentence) })
    }

    pub fn say(&self, locale: Locale) -> String {
        let mut text = locale.say(&self.sentence);
        for Remark { subject, text: remark } in &self.remarks {
            if !text.contains(&locale.say(subject)) {
                text = format!("{text} {}", locale.say(remark));
            }
        }
        text
    }
}

/// The states around the next step, and the cells that it reads and writes.
struct Step<'a> {
    machine: &'a dyn Machine,
    before: View,
    /// It is the state before, if the step faults or waits for input.
    after: View,
    sources: Vec<usize>,
    destinations: Vec<usize>,
    /// Whether a register is stored, rather than one cell copied to another.
    stores_a_register: bool,
}

impl<'a> Step<'a> {
    fn new(machine: &'a dyn Machine) -> Self {
        let mut moves = Vec::new();
        machine.moves(&mut moves);
        moves.truncate(MAX_MOVES);
        let addresses = |places: Vec<Option<Place>>| {
            let mut addresses = Vec::new();
            for place in places {
                if let Some(Place::Cell(address)) = place
                    && !addresses.contains(&address)
                {
                    addresses.push(address);
                }
            }
            addresses
        };
        let mut next = machine.duplicate();
        // A step that stops changes nothing, and the sentence then describes the state as it is.
        let _ = next.step(&mut Io::open(&[]));
        Self {
            machine,
            before: machine.view(),
            after: next.view(),
            sources: addresses(moves.iter().map(|moved| moved.from).collect()),
            destinations: addresses(moves.iter().map(|moved| moved.to).collect()),
            stores_a_register: moves.iter().any(|moved| matches!(moved.from, Some(Place::Register(_)))),
        }
    }

    fn place(&self, address: usize) -> String {
        cell_name(self.machine.definition(), address)
    }

    /// Each of `read`, `replaced` and `written` comes with a `_kind` for the wording to select on.
    fn add_arguments(&self, sentence: Message) -> Message {
        let read = self.sources.first().and_then(|&address| Content::at(&self.before, address));
        let replaced = self.destinations.first().and_then(|&address| Content::at(&self.before, address));
        let running = self.after.frames.len().saturating_sub(1);
        let is_new_variable = |cell: &Cell| cell.role == Role::Variable && cell.owner == Some(running);
        let written = self.destinations.iter().filter_map(|&address| Content::at(&self.after, address));
        let written: Vec<_> = written.filter(|content| !is_new_variable(&content.cell)).collect();
        let declared = self.declared_names();
        let first_place =
            |addresses: &[usize]| addresses.first().map(|&it| self.place(it)).unwrap_or_default();
        sentence
            .with("frame_before", running_frame(&self.before))
            .with("frame_after", running_frame(&self.after))
            .with("source", first_place(&self.sources))
            .with("destination", first_place(&self.destinations))
            .with("read_kind", kind(read.as_slice()))
            .with("read", list(read.map(|content| content.phrase)))
            .with("replaced_kind", kind(replaced.as_slice()))
            .with("replaced", list(replaced.map(|content| content.phrase)))
            .with("written_kind", kind(&written))
            .with("written_count", written.len())
            .with("written_at", list(written.iter().map(|content| self.place(content.cell.address))))
            .with("written", list(written.iter().map(Content::with_its_value)))
            .with("declared_kind", if declared.is_empty() { "none" } else { "named" })
            .with("declared", list(declared))
    }

    /// The names of the variables that the step gives the running call.
    fn declared_names(&self) -> Vec<String> {
        let [before, after] = [&self.before, &self.after].map(|view| view.frames.iter().next_back());
        let old_count = before.map_or(0, |frame| frame.variables.len());
        let new = after.into_iter().flat_map(|frame| frame.variables).skip(old_count);
        new.filter_map(|variable| cell_at(&self.after, variable.address)?.name).collect()
    }

    fn remarks(&self, sentence: &Message) -> Vec<Remark> {
        let mut remarks = Vec::new();
        if self.sources.len() + self.destinations.len() <= MAX_REMARKED_CELLS + 1 {
            let read = self.sources.iter().filter_map(|&address| Content::at(&self.before, address));
            let written = self.destinations.iter().filter_map(|&address| Content::at(&self.after, address));
            // On a stack machine nearly every step moves a temporary, which is not worth saying.
            let notable =
                read.chain(written).filter(|it| it.cell.role != Role::Temporary || self.stores_a_register);
            // A cell that belongs to no call has only its name to tell, which the sentence may already have.
            let is_named_in_sentence = |cell: &Cell| {
                cell.owner.is_none() && cell.name.as_ref().is_some_and(|name| mentions(sentence, name))
            };
            for Content { cell, phrase } in
                notable.filter(|it| !is_named_in_sentence(&it.cell)).take(MAX_REMARKED_CELLS)
            {
                let text =
                    message!("remark-cell", place = self.place(cell.address), content = phrase.clone());
                remarks.push(Remark { subject: phrase, text });
            }
        }
        let (before, after) = (running_frame(&self.before), running_frame(&self.after));
        if self.after.frames.len() > self.before.frames.len() {
            let text = message!("remark-call", callee = after.clone(), caller = before);
            remarks.push(Remark { subject: after, text });
        } else if self.after.frames.len() < self.before.frames.len() {
            let text = message!("remark-return", callee = before.clone(), caller = after);
            remarks.push(Remark { subject: before, text });
        }
        remarks
    }
}

/// A cell whose role is known, and the words for what it holds: "the z of p #1".
struct Content {
    cell: Cell,
    phrase: Message,
}

impl Content {
    fn at(view: &View, address: usize) -> Option<Self> {
        let cell = cell_at(view, address).filter(|cell| !cell.is_free)?;
        let owner = cell.owner.and_then(|index| view.frames.get(index)).map(|frame| name_of_frame(&frame));
        // A saved register has no name, and its note says which it is.
        let note = cell.note.clone().filter(|_| cell.role == Role::Saved);
        let name = cell.name.clone().map(Argument::from).or(note.map(Argument::from));
        // A name such as "argument 0" already tells the role.
        let is_described = cell.name.as_ref().is_some_and(|name| name.contains(' '));
        let phrase = match (cell.role, name, owner) {
            (Role::ReturnAddress, _, Some(frame)) => message!("content-return-address-to", frame = frame),
            (Role::ReturnAddress, _, None) => message!("content-return-address"),
            (Role::Temporary, ..) => message!("content-temporary"),
            (Role::Result, ..) => message!("content-result"),
            (Role::Argument, Some(name), Some(frame)) if !is_described => {
                message!("content-argument", name = name, frame = frame)
            }
            (Role::Argument, None, Some(frame)) => message!("content-unnamed-argument", frame = frame),
            (Role::Variable | Role::Saved | Role::Argument, Some(name), Some(frame)) => {
                message!("content-variable", name = name, frame = frame)
            }
            (Role::Variable | Role::Saved, None, Some(frame)) => {
                message!("content-unnamed-variable", frame = frame)
            }
            (Role::Variable | Role::Argument, Some(name), None) => message!("content-global", name = name),
            _ => return None,
        };
        Some(Self { cell, phrase })
    }

    fn with_its_value(&self) -> Message {
        match self.cell.value.as_ref().filter(|_| !self.cell.is_leftover) {
            Some(value) => {
                message!("content-with-value", content = self.phrase.clone(), value = value.to_string())
            }
            None => self.phrase.clone(),
        }
    }
}

fn mentions(message: &Message, name: &str) -> bool {
    message.arguments().iter().any(|(_, argument)| match argument {
        Argument::Text(text) => text == name,
        Argument::Message(inner) => mentions(inner, name),
        Argument::Number(_) => false,
    })
}

fn cell_at(view: &View, address: usize) -> Option<Cell> {
    view.areas.iter().find_map(|area| area.cells.get(area.row_of(address)?))
}

fn running_frame(view: &View) -> Message {
    name_of_frame(&view.frames.iter().next_back().unwrap_or_default())
}

fn kind(contents: &[Content]) -> &'static str {
    match contents {
        [] => "none",
        _ if contents.iter().any(|content| content.cell.role == Role::ReturnAddress) => "return-address",
        _ => "value",
    }
}

/// "a, b and c", or "a, b, c and 4 more".
fn list(items: impl IntoIterator<Item = impl Into<Argument>>) -> Argument {
    let mut items: Vec<Argument> = items.into_iter().map(Into::into).collect();
    if items.len() > MAX_LISTED + 1 {
        let more = items.split_off(MAX_LISTED).len();
        items.push(message!("list-more", count = more).into());
    }
    let Some(last) = items.pop() else { return "".into() };
    let others =
        items.into_iter().reduce(|first, next| message!("list-comma", first = first, next = next).into());
    match others {
        Some(first) => message!("list-and", first = first, next = last).into(),
        None => last,
    }
}

#[cfg(test)]
mod tests {
    use mvd_debugger::{Grain, Motion};

    use super::*;
    use crate::workbench::kind::Kind;
    use crate::workbench::program::{Options, Sources, build};
    use crate::workbench::samples::Sample;

    /// The sentence before each of the first steps.
    fn sentences(sources: &Sources, locale: Locale) -> Vec<String> {
        let mut debugger = build(sources, &Options::default()).program.unwrap().debugger();
        debugger.queue_input(vec!["2".to_owned(); 12]);
        let next = |_| {
            let sentence = Explanation::new(debugger.machine())?.say(locale);
            debugger.perform(Motion::Step(Grain::Instruction));
            Some(sentence)
        };
        (0..120).map_while(next).collect()
    }

    fn of_sample(path: &str, locale: Locale) -> Vec<String> {
        sentences(&Sample::at(path).unwrap().sources(locale), locale)
    }

    #[test]
    fn exemplo6_says_what_each_alloc_saves_and_why() {
        let said = of_sample(Sample::FIRST, Locale::Portuguese);
        assert_eq!(said[1], "Reserva M[0..1] para x e y, de exemplo6.");
        assert_eq!(
            said[8],
            "Guarda o endereço de retorno para exemplo6 (31) em M[3], porque p #1 vai usar M[2] para z; o DALLOC o devolve."
        );
        assert_eq!(
            said[21],
            "Guarda o z de p #1 (2) em M[5], porque p #2 vai usar M[2]; o DALLOC o devolve."
        );
        assert_eq!(said[40], "Devolve o z de p #1 (2) a M[2], porque p #2 já não precisa dessa célula.");
        assert!(
            said[48].starts_with("Devolve o endereço de retorno para exemplo6 (31) a M[2]"),
            "{}",
            said[48]
        );
    }

    #[test]
    fn a_return_after_a_missing_dalloc_names_the_variable_that_it_pops() {
        let code = "START\nALLOC 0,1 ; var z\nLDC 1\nSTR 0\nCALL L1\nHLT\nL1 NULL\nALLOC 0,1\nRETURN";
        let said = sentences(&Sources::of_text("a.obj", code, Kind::MVD), Locale::English);
        assert!(said[7].contains("is not a return address: it is the z of main"), "{}", said[7]);
    }

    #[test]
    fn the_other_machines_name_the_owners_of_cells_and_the_calls() {
        for (sample, wanted) in [
            ("tm/hanoi.cm", "holds the argument n of"),
            ("tm/hanoi.cm", "the return address to main"),
            ("hack/fibonacci.vm", "#2 starts, called by"),
            ("hack/fibonacci.vm", "holds the argument 0 of fib #1"),
            ("typed/potencias.txt", "holds the value of a variable of main"),
        ] {
            let said = of_sample(sample, Locale::English);
            assert!(said.iter().any(|sentence| sentence.contains(wanted)), "{wanted}: {said:#?}");
        }
    }

    #[test]
    fn no_sentence_of_any_sample_lacks_an_argument() {
        for sample in Sample::ALL {
            for sentence in of_sample(sample.path, Locale::Portuguese) {
                assert!(!sentence.contains("{$") && !sentence.contains(" ,"), "{}: {sentence}", sample.path);
            }
        }
    }
}
