//! Reads words of RAM as Jack's types: booleans, characters, strings, arrays and objects.

use mvd_source::{Message, message};

use super::heap_tracker::TrackedBlock;
use crate::hack::instruction::{HEAP, KEYBOARD, RAM_SIZE, SCREEN};
use crate::hack::link::class_of;
use crate::hack::state::Hack;
use crate::{Binding, Block, Heap, Object, Value};

const ARRAY: &str = "Array";
const STRING: &str = "String";
const MAX_LETTERS_SHOWN: usize = 80;

fn verbatim(text: impl Into<String>) -> Option<Message> {
    Some(message!("verbatim", text = text.into()))
}

fn letter(code: i16) -> Option<char> {
    u8::try_from(code).ok().map(char::from).filter(|letter| !letter.is_control())
}

impl Hack {
    /// The cell at `address`, which is declared to be a `type_name`, if that is known.
    pub(crate) fn binding_at(&self, name: String, address: usize, type_name: Option<&str>) -> Binding {
        let word = self.ram.get(address).copied();
        let value = word.unwrap_or_default();
        let (reading, object) = match type_name {
            Some("int") => (None, None),
            Some("boolean") if matches!(value, 0 | -1) => (verbatim((value != 0).to_string()), None),
            Some("boolean") => (None, None),
            Some("char") => (letter(value).and_then(|letter| verbatim(format!("'{letter}'"))), None),
            Some(_) if value == 0 => (verbatim("null"), None),
            _ => {
                let object = self.object_at(value, type_name);
                (object.as_ref().and_then(|object| self.reading_of(object)), object)
            }
        };
        let type_name = type_name.map(str::to_owned);
        Binding {
            type_name,
            reading,
            object,
            ..Binding::scalar(name, address, word.map(|word| Value::Integer(word.into())))
        }
    }

    /// The object that `pointer` points to. Jack programs keep any object in a variable of type `Array`, so
    /// for that type the heap tracker's record wins over the declaration.
    fn object_at(&self, pointer: i16, declared: Option<&str>) -> Option<Object> {
        let address = usize::try_from(pointer).ok().filter(|address| (HEAP..=KEYBOARD).contains(address))?;
        let allocated = self.heap_tracker.at(pointer).map(|block| self.type_of(block));
        let type_name = declared.filter(|&name| name != ARRAY).or(allocated).or(declared)?;
        Some(Object { address, type_name: type_name.to_owned() })
    }

    fn type_of(&self, block: &TrackedBlock) -> &str {
        block.constructor.and_then(|address| self.program.function_name(address)).map_or(ARRAY, class_of)
    }

    fn reading_of(&self, Object { address, type_name }: &Object) -> Option<Message> {
        let block = self.heap_tracker.blocks.get(address);
        if block.is_some_and(|block| block.freed.is_some()) {
            return Some(message!("heap-freed"));
        }
        if type_name == ARRAY {
            return verbatim(format!("[{}]", block?.size));
        }
        if type_name != STRING || !self.program.has_built_in_strings {
            return None;
        }
        let length = usize::try_from(self.ram[address + 1]).ok()?;
        let codes = self.ram[address + 2..].iter().take(length.min(MAX_LETTERS_SHOWN));
        let text: String = codes.map(|&code| letter(code).unwrap_or('?')).collect();
        verbatim(format!("\"{text}{}\"", if length > MAX_LETTERS_SHOWN { "…" } else { "" }))
    }

    /// The first `most` fields or elements of an object. An array of unknown size goes on to the end of RAM.
    pub(crate) fn members_of(&self, Object { address, type_name }: &Object, most: usize) -> Vec<Binding> {
        if type_name != ARRAY
            && let Some(class) = self.program.classes.named(type_name)
        {
            let fields = class.fields.iter().zip(*address..).take(most);
            return fields
                .map(|(field, at)| self.binding_at(field.name.clone(), at, Some(&field.type_name)))
                .collect();
        }
        let size = self
            .heap_tracker
            .blocks
            .get(address)
            .map_or(RAM_SIZE.saturating_sub(*address), |block| block.size);
        (0..size.min(most))
            .map(|index| self.binding_at(format!("[{index}]"), address + index, None))
            .collect()
    }

    pub(crate) fn describe_heap(&self) -> Heap {
        let block = |(&address, entry): (&usize, &TrackedBlock)| {
            let object = Object { address, type_name: self.type_of(entry).to_owned() };
            let is_live_string = object.type_name == STRING && entry.freed.is_none();
            let reading = if is_live_string { self.reading_of(&object) } else { None };
            Block { object, size: entry.size, reading, allocated: entry.allocated, freed: entry.freed }
        };
        Heap {
            addresses: HEAP..SCREEN,
            blocks: self.heap_tracker.blocks.range(..SCREEN).map(block).collect(),
        }
    }
}
