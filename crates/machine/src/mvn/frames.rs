//! The words of data, the whole memory, and the chain of calls.

use std::sync::Arc;

use mvd_source::message;

use super::analysis::{Analysis, Region};
use super::image::Image;
use super::state::Mvn;
use crate::common::ordinals;
use crate::{
    Area, AreaStyle, Binding, CallStyle, Cell, Frame, Listing, Role, RowOrder, Rows, Shape, Storage, Symbols,
    Value, Variable, View,
};

/// The symbols of a program that was not compiled here: its labels name its routines and variables.
pub(crate) fn names_from_labels(image: &Image, analysis: &Analysis, listing: &Listing) -> Symbols {
    let mut symbols = Symbols::default();
    for (address, label) in
        image.addresses().filter_map(|address| Some((address, listing.label_at(address)?)))
    {
        symbols.add_routine(label, address);
        if analysis.regions[address] == Some(Region::Data) {
            symbols.add_variable(Variable::new(label, Storage::Fixed(address), 0..usize::MAX));
        }
    }
    symbols
}

struct Layout {
    machine: Mvn,
    ordinals: Vec<u32>,
    /// For each call that saved something: the address of the variables that it saved, if any, and the
    /// address of the copy.
    spills: Vec<Option<(Option<usize>, usize)>>,
    /// The memory that all those copies take.
    spilled: std::ops::Range<usize>,
}

pub(crate) fn view(machine: &Mvn) -> View {
    let layout = Arc::new(Layout::new(machine.clone()));
    let analysis = &machine.program.analysis;
    let is_data = |&address: &usize| {
        matches!(analysis.regions[address], Some(Region::Data | Region::Stack))
            || layout.spilled.contains(&address)
    };
    let mut data: Vec<_> = analysis.words.iter().copied().filter(is_data).collect();
    // The program's own variables come first, then other data, then the words of the PCS compiler's run-time
    // support (`RT:…`), and last what the calls have saved.
    let label = |address: usize| machine.program.listing.label_at(address).unwrap_or_default();
    let is_own = |address: usize| {
        analysis.regions[address] == Some(Region::Data) && layout.variable_at(address).is_some()
    };
    data.sort_by_key(|&address| {
        if layout.spilled.contains(&address) {
            (true, false, false)
        } else {
            (false, label(address).starts_with("RT:"), !is_own(address))
        }
    });
    let variable_rows = data.iter().take_while(|&&address| is_own(address)).count();
    let named = |word: Option<i16>| {
        word.map(|word| super::instruction::decode(word as u16))
            .filter(|(opcode, _)| opcode.uses_memory())
            .map(|(_, x)| x)
    };
    let touched = named(Some(machine.ir as i16)).or(named(machine.word(machine.ic)));
    let row_of = |addresses: &[usize], address: usize| {
        addresses.partition_point(|&other| other < address).min(addresses.len().saturating_sub(1))
    };
    let data_focus = data.iter().position(|&address| Some(address) == touched).unwrap_or_default();
    let memory_focus = row_of(&analysis.words, touched.unwrap_or(machine.ic));
    let for_data = Arc::clone(&layout);
    let for_memory = Arc::clone(&layout);
    let areas = vec![
        Area {
            variable_rows,
            order: RowOrder::Any,
            ..Area::new(
                "area-data",
                AreaStyle::Stack,
                Rows::new(data.len(), move |row| for_data.cell(data[row])),
                data_focus,
            )
        },
        Area::new(
            "area-memory",
            AreaStyle::Table,
            Rows::new(analysis.words.len(), move |row| for_memory.word_of_memory(row)),
            memory_focus,
        ),
    ];
    View { frames: Rows::new(machine.calls.len() + 1, move |index| layout.frame(index)), areas }
}

impl Layout {
    fn new(machine: Mvn) -> Self {
        let mut spilled = 0..0;
        let spill_of = |call: &super::state::Call| {
            let spill = machine.program.symbols.spill_at(call.site.into())?;
            spilled = spill.stack..spilled.end.max(spill.stack) + spill.size;
            Some((spill.first_variable, spilled.end - spill.size))
        };
        let spills = machine.calls.iter().map(spill_of).collect();
        Self {
            ordinals: ordinals(machine.calls.iter().map(|call| call.entry.into())),
            spills,
            spilled,
            machine,
        }
    }

    fn value(&self, address: usize) -> Option<Value> {
        self.machine.word(address).map(|word| Value::Integer(word.into()))
    }

    fn variable_at(&self, address: usize) -> Option<&Variable> {
        self.machine.program.symbols.variables().iter().find(|variable| match variable.storage {
            Storage::Fixed(home) => {
                home.checked_sub(address).is_some_and(|gap| gap < 2 * variable.shape.cells())
            }
            _ => false,
        })
    }

    /// Whether `variable`, which frame `index` has at `address`, holds what an earlier call left.
    fn is_leftover(&self, variable: &Variable, index: usize, address: usize) -> bool {
        index > 0
            && variable.role != Role::Argument
            && self.machine.write_times.is_older(address, self.machine.calls[index - 1].time)
    }

    fn cell(&self, address: usize) -> Cell {
        let machine = &self.machine;
        let program = &self.machine.program;
        let mut cell = Cell {
            address,
            value: self.value(address),
            name: program.listing.label_at(address).map(str::to_owned),
            ..Cell::default()
        };
        let caller = if program.analysis.calls == CallStyle::Memory {
            machine.calls.iter().position(|call| usize::from(call.entry) == address)
        } else {
            None
        };
        match program.analysis.regions[address] {
            _ if self.spilled.contains(&address) => {
                cell.role = Role::Saved;
                cell.band =
                    self.spills.iter().rposition(|spill| spill.is_some_and(|(_, start)| start <= address));
                cell.owner = cell.band;
                let original = cell
                    .band
                    .and_then(|index| self.spills[index])
                    .and_then(|(from, to)| Some(from? + address - to));
                // The copy goes on past the routine's variables, with its return address and temporaries.
                let site = cell.band.map_or(0, |index| machine.calls[index].site.into());
                let is_own = |&home: &usize| {
                    self.variable_at(home).is_some_and(|variable| {
                        variable.scope.contains(&site) && variable.scope.end != usize::MAX
                    })
                };
                cell.name = original
                    .filter(is_own)
                    .and_then(|home| program.listing.label_at(home))
                    .map(str::to_owned);
            }
            _ if caller.is_some() => {
                cell.role = Role::ReturnAddress;
                cell.owner = caller;
            }
            Some(Region::Stack) => cell.role = Role::Temporary,
            Some(Region::Data) => {
                cell.role = Role::Variable;
                cell.is_leftover = self.variable_at(address).is_some_and(|variable| {
                    let owner = machine
                        .calls
                        .iter()
                        .rposition(|call| usize::from(call.entry) == variable.scope.start);
                    owner.is_some_and(|call| self.is_leftover(variable, call + 1, address))
                });
            }
            _ => {}
        }
        cell
    }

    /// A row of the pane that shows all of memory, where words are marked by region and not by frame.
    fn word_of_memory(&self, row: usize) -> Cell {
        let analysis = &self.machine.program.analysis;
        let mut cell = self.cell(analysis.words[row]);
        let region = if self.spilled.contains(&cell.address) {
            Some(Region::Stack)
        } else {
            analysis.regions[cell.address]
        };
        cell.band = None;
        cell.owner = None;
        cell.role = Role::Other;
        cell.region = region.map(|region| region as usize);
        cell.note = region.map(|region| match region {
            Region::Program => message!("region-program"),
            Region::Data => message!("region-data"),
            Region::Stack => message!("region-stack"),
        });
        if cell.address == self.machine.ic {
            cell.pointers.push("IC");
        }
        cell
    }

    fn frame(self: &Arc<Self>, index: usize) -> Frame {
        let machine = &self.machine;
        let program = &self.machine.program;
        let address = machine.calls.get(index).map_or(machine.ic, |call| call.site.into());
        let mut frame = Frame { address, ..Frame::default() };
        if let Some(caller) = index.checked_sub(1) {
            let entry = machine.calls[caller].entry.into();
            frame.name = program.symbols.routine_at(entry).map(|routine| routine.name.clone());
            frame.label = Some(program.name_of(entry));
            frame.ordinal = self.ordinals[caller] as usize;
        }
        let is_own = |variable: &&Variable| {
            variable.scope.contains(&address) && (index == 0 || variable.scope.end != usize::MAX)
        };
        let bind = |variable: &Variable| {
            let Storage::Fixed(home) = variable.storage else { return None };
            let address = match self.spills.get(index) {
                Some(&Some((Some(from), to))) => (to + home).saturating_sub(from),
                _ => home,
            };
            let layout = Arc::clone(self);
            let own = variable.clone();
            let element = move |element: usize| {
                let address = address.saturating_sub(2 * element);
                Cell {
                    address,
                    value: layout.value(address),
                    is_leftover: layout.is_leftover(&own, index, address),
                    ..Cell::default()
                }
            };
            let name = variable.name.clone();
            Some(match variable.shape {
                Shape::Vector(length) => Binding::array(name, address, Rows::new(length, element)),
                _ => Binding {
                    is_leftover: element(0).is_leftover,
                    ..Binding::scalar(name, address, self.value(address))
                },
            })
        };
        frame.variables = program
            .symbols
            .variables()
            .iter()
            .filter(is_own)
            .take(Frame::MAX_VARIABLES)
            .filter_map(bind)
            .collect();
        frame
    }
}
