//! The names and types of the Jack source, laid over the loaded code.

use std::collections::HashMap;
use std::ops::Range;

use crate::hack::instruction::{ARG, LCL, Opcode, THIS};
use crate::hack::link::class_of;
use crate::hack::load::Loaded;
use crate::{Class, Member, Shape, Storage, Subroutine, Symbols, Variable};

#[derive(Default)]
pub(crate) struct ClassTable {
    all: Vec<Class>,
    /// Indexes into `all`. A class of the program hides the OS class of the same name.
    by_name: HashMap<String, usize>,
    /// For the entry address of a subroutine: the index of its class, and its own index in that class.
    by_entry: HashMap<usize, (usize, usize)>,
    pub statics: Vec<Static>,
}

pub(crate) struct Static {
    /// `Main.count`, or `Main.0` without the source.
    pub name: String,
    pub member: Option<Member>,
    pub address: usize,
    /// The code of its file.
    pub scope: Range<usize>,
}

impl ClassTable {
    pub fn named(&self, name: &str) -> Option<&Class> {
        self.by_name.get(name).map(|&index| &self.all[index])
    }

    pub fn subroutine_at(&self, entry: usize) -> Option<&Subroutine> {
        self.by_entry.get(&entry).map(|&(class, subroutine)| &self.all[class].subroutines[subroutine])
    }
}

pub(crate) fn describe(loaded: &Loaded, own: &[Class]) -> (ClassTable, Symbols) {
    let Loaded { code, listing, files, library, .. } = loaded;
    let all: Vec<_> = own.iter().chain(library.iter().map(|file| &file.class)).cloned().collect();
    let by_name = all.iter().enumerate().rev().map(|(index, class)| (class.name.clone(), index)).collect();
    let mut classes = ClassTable { all, by_name, ..ClassTable::default() };
    let mut symbols = Symbols::default();
    own.iter().for_each(|class| symbols.add_class(class.clone()));
    for file in files {
        let entries: Vec<_> =
            file.code.clone().filter(|&address| code[address].opcode == Opcode::Function).collect();
        let name_at = |entry: usize| listing.first_operand(entry);
        let index = if listing.built_in().contains(&file.code.start) {
            classes.all.iter().rposition(|class| class.name == file.name)
        } else {
            let class_name = entries.first().map(|&entry| class_of(name_at(entry)));
            class_name.and_then(|name| classes.by_name.get(name)).copied().filter(|&index| index < own.len())
        };
        let class = index.map(|index| &classes.all[index]);
        let positions: HashMap<_, _> = class
            .iter()
            .flat_map(|class| class.subroutines.iter().enumerate())
            .map(|(at, subroutine)| (subroutine.name.as_str(), at))
            .collect();
        for (&entry, &end) in entries.iter().zip(entries.iter().skip(1).chain([&file.code.end])) {
            symbols.add_routine(name_at(entry), entry);
            let position =
                name_at(entry).split_once('.').and_then(|(_, short)| positions.get(short).copied());
            if let Some((index, position)) = index.zip(position) {
                classes.by_entry.insert(entry, (index, position));
                let subroutine = &classes.all[index].subroutines[position];
                add_segment(&mut symbols, &subroutine.arguments, ARG, entry..end);
                add_segment(&mut symbols, &subroutine.locals, LCL, entry..end);
            }
        }
        if let Some(class) = class {
            add_segment(&mut symbols, &class.fields, THIS, file.code.clone());
        }
        for &(index, address) in &file.statics {
            let member = class.and_then(|class| class.statics.get(usize::from(index)));
            let name = match class.zip(member) {
                Some((class, member)) => format!("{}.{}", class.name, member.name),
                None if file.name.is_empty() => format!("static.{index}"),
                None => format!("{}.{index}", file.name),
            };
            let storage = Storage::Fixed(address);
            let shape = member.map_or(Shape::Scalar, |_| Shape::Reference);
            symbols.add_variable(Variable { shape, ..Variable::new(&name, storage, 0..usize::MAX) });
            if let Some(member) = member {
                symbols.add_variable(variable(member, storage, file.code.clone()));
            }
            classes.statics.push(Static { name, member: member.cloned(), address, scope: file.code.clone() });
        }
    }
    (classes, symbols)
}

fn add_segment(symbols: &mut Symbols, members: &[Member], register: usize, scope: Range<usize>) {
    for (offset, member) in members.iter().enumerate() {
        symbols.add_variable(variable(member, Storage::Based { register, offset }, scope.clone()));
    }
}

/// Any variable of Jack may take a subscript, so each is described as a reference.
fn variable(member: &Member, storage: Storage, scope: Range<usize>) -> Variable {
    Variable { shape: Shape::Reference, ..Variable::new(&member.name, storage, scope) }
}
