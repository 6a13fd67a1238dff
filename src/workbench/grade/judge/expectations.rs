//! Compares the memory and the disks at the end of a run with what a `.mem` file expects.

use mvd_machine::{Machine, Notation, Place, Value};
use mvd_source::{Message, message};

use crate::workbench::files::{self, Files};
use crate::workbench::grade::verdict::Verdict;
use crate::workbench::program::CaseSetup;

pub fn first_unmet(
    files: &dyn Files,
    setup: &CaseSetup,
    machine: &dyn Machine,
) -> Result<Option<Verdict>, Message> {
    // Each expected value is written into a copy of the machine, which parses it just as `--set` does.
    let mut scratch = machine.duplicate();
    let mut unmet = None;
    for words in &setup.wanted {
        for (address, text) in words.each(machine) {
            let place = Place::Cell(address);
            scratch.write(place, text).map_err(|why| setup.at_line(words.line, why))?;
            let [expected, got] = [scratch.as_ref(), machine].map(|state| state.read(place));
            if expected != got && unmet.is_none() {
                let cell = spell_cell(machine, address);
                let [expected, got] = [expected, got].map(|value| spell_value(machine, value));
                unmet = Some(Verdict::WrongValue { place: message!("verbatim", text = cell), expected, got });
            }
        }
    }
    for (unit, path) in &setup.wanted_disks {
        let expected = files::read_bytes(files, path)?;
        let disk = machine.disks().into_iter().find(|disk| disk.unit == *unit);
        let got = disk.and_then(|disk| disk.content.bytes().cloned()).unwrap_or_default();
        if expected != *got && unmet.is_none() {
            let offset =
                expected.iter().zip(got.iter()).take_while(|(wanted, found)| wanted == found).count();
            let [expected, got] =
                [&expected, &*got].map(|bytes| bytes.get(offset).map(|byte| format!("/{byte:02X}")));
            let place = message!("byte-of-disk", offset = offset.to_string(), unit = unit.to_string());
            unmet = Some(Verdict::WrongValue { place, expected, got });
        }
    }
    Ok(unmet)
}

fn spell_cell(machine: &dyn Machine, address: usize) -> String {
    let definition = machine.definition();
    let prefix = if definition.notation == Notation::Hexadecimal { "/" } else { "" };
    format!("{}[{prefix}{}]", definition.memory_name, definition.notation.address(address))
}

/// Where the course uses hexadecimal, the value is given in both bases, since the teacher may have written either.
fn spell_value(machine: &dyn Machine, value: Option<Value>) -> Option<String> {
    let definition = machine.definition();
    Some(match value? {
        Value::Integer(word) if definition.notation == Notation::Hexadecimal => {
            format!("{word} (/{})", definition.notation.word(word, definition.word_bits))
        }
        other => other.to_string(),
    })
}
