//! A program's input and output.

use mvd_source::{
    DecodeError, IntegerError, Message, decode, is_blank, is_minus, message, parse_integer, shorten,
};

use super::{Stop, Value, ValueType};

/// What a machine reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Signed integers of `bits` bits, separated by blanks, commas or semicolons.
    Integers { bits: u32 },
    /// One value on each line, which has to be of this type.
    Lines(ValueType),
    /// Raw bytes, line ends included. Each value is one character, from U+0000 to U+00FF.
    Bytes,
    /// Text that is read a key at a time. A value is any number of keys, such as a line with its end.
    Keys,
    /// The machine has no instruction that reads or prints.
    Nothing,
}

impl InputFormat {
    /// Cuts typed or piped text into the values that the machine reads one at a time.
    pub fn split(self, text: &str) -> Vec<String> {
        match self {
            Self::Bytes => return one_value_a_byte(text.as_bytes()),
            Self::Keys => {
                return text.replace("\r\n", "\n").split_inclusive('\n').map(str::to_owned).collect();
            }
            Self::Lines(_) => return text.lines().map(str::to_owned).collect(),
            _ => {}
        }
        let is_separator = |character| is_blank(character) || matches!(character, ',' | ';' | '\u{1A}');
        text.split(is_separator).filter(|value| !value.is_empty()).map(str::to_owned).collect()
    }

    /// Like [`Self::split`], for the bytes of a file or a pipe.
    pub fn split_bytes(self, bytes: &[u8]) -> Result<Vec<String>, DecodeError> {
        if self == Self::Bytes { Ok(one_value_a_byte(bytes)) } else { Ok(self.split(&decode(bytes)?.0)) }
    }

    /// What to ask the user for.
    pub fn describe(self) -> Message {
        match self {
            Self::Integers { .. } => message!("an-integer"),
            Self::Lines(ValueType::Integer) => message!("an-integer"),
            Self::Lines(ValueType::Real) => message!("a-real"),
            Self::Lines(ValueType::Text) | Self::Keys => message!("a-text"),
            Self::Lines(ValueType::Boolean) => message!("true-or-false"),
            Self::Bytes => message!("two-characters"),
            Self::Nothing => message!("reads-nothing"),
        }
    }

    /// The format of input that is typed ahead, before it is known which type each read will want.
    pub fn general(self) -> Self {
        if let Self::Lines(_) = self { Self::Lines(ValueType::Text) } else { self }
    }

    /// The value that `text` stands for, or why the machine would refuse it.
    pub fn parse(self, text: &str) -> Result<Value, Message> {
        match self {
            Self::Integers { bits } => parse_signed(text, bits).map(Value::Integer),
            Self::Bytes => Ok(Value::Integer(byte_of(text).into())),
            Self::Lines(of) => parse_line(text, of).ok_or_else(|| {
                message!("wrong-input-type", text = shorten(text, 40), wanted = self.describe())
            }),
            Self::Keys => Ok(Value::Text(text.into())),
            Self::Nothing => Err(message!("reads-nothing")),
        }
    }
}

/// A real may be written with a decimal comma.
fn parse_line(text: &str, of: ValueType) -> Option<Value> {
    let word = text.trim_matches(is_blank);
    match of {
        ValueType::Text => Some(Value::Text(text.into())),
        ValueType::Integer => parse_integer(word).ok().map(Value::Integer),
        ValueType::Real => word
            .replace(',', ".")
            .replace(is_minus, "-")
            .parse()
            .ok()
            .filter(|real: &f64| real.is_finite())
            .map(Value::Real),
        ValueType::Boolean => ["false", "0", "true", "1"]
            .iter()
            .position(|known| known.eq_ignore_ascii_case(word))
            .map(|index| Value::Boolean(index >= 2)),
    }
}

fn one_value_a_byte(bytes: &[u8]) -> Vec<String> {
    bytes.iter().map(|&byte| char::from(byte).to_string()).collect()
}

fn byte_of(value: &str) -> u8 {
    value.chars().next().unwrap_or_default() as u8
}

/// Reads a signed integer that has to fit in `bits` bits.
pub(crate) fn parse_signed(text: &str, bits: u32) -> Result<i32, Message> {
    let text = text.trim_matches(is_blank);
    let min = i32::MIN >> (32 - bits);
    let max = i32::MAX >> (32 - bits);
    match parse_integer(text) {
        Ok(value) if (min..=max).contains(&value) => Ok(value),
        Err(IntegerError::NotANumber) => Err(message!("not-an-integer", text = shorten(text, 40))),
        _ => Err(message!("integer-out-of-range", text = shorten(text, 40), min = min, max = max)),
    }
}

/// Reads the bits of a 16-bit word: in decimal, with a sign or without, or in hexadecimal after `/` or `0x`.
pub(crate) fn parse_16_bits(text: &str) -> Result<u16, Message> {
    if let Some(digits) = ["/", "0x", "0X"].into_iter().find_map(|prefix| text.trim().strip_prefix(prefix)) {
        return u16::from_str_radix(digits, 16)
            .map_err(|_| message!("mvn-not-a-word", text = shorten(text, 40)));
    }
    text.trim().parse().or_else(|_| parse_signed(text, 16).map(|value| value as u16))
}

/// A read or a print.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// The step that did it, from 1.
    pub step: u64,
    /// The address of the instruction that did it.
    pub address: usize,
    pub kind: EventKind,
}

/// A read takes one value from the input.
#[derive(Clone, Debug, PartialEq)]
pub enum EventKind {
    Read,
    Print(Value),
}

/// The input that a run may read, and the record of what it has read and printed.
#[derive(Debug)]
pub struct Io<'a> {
    pending: &'a [String],
    /// No more input will come after `pending`.
    is_last: bool,
    events: Vec<Event>,
}

impl<'a> Io<'a> {
    /// Input to which more may be added: a machine that finds it empty waits.
    pub fn open(pending: &'a [String]) -> Self {
        Self { pending, is_last: false, events: Vec::new() }
    }

    /// All the input there will be: reading past its end is a fault.
    pub fn closed(pending: &'a [String]) -> Self {
        Self { is_last: true, ..Self::open(pending) }
    }

    pub fn into_events(self) -> Vec<Event> {
        self.events
    }

    /// Takes the next value for the instruction at `address`, which will be step `step`.
    pub(crate) fn read(&mut self, format: InputFormat, step: u64, address: usize) -> Result<Value, Stop> {
        // A blank line is a text, but no other kind of value.
        let is_nothing = |line: &&String| match format {
            InputFormat::Lines(ValueType::Text) => false,
            InputFormat::Keys => line.is_empty(),
            _ => line.chars().all(is_blank),
        };
        let blanks = self.pending.iter().take_while(is_nothing).count();
        let Some((text, rest)) = self.pending[blanks..].split_first() else {
            return Err(if self.is_last {
                Stop::fault(address, message!("input-ran-out"))
            } else {
                Stop::WaitingForInput
            });
        };
        let value = format.parse(text).map_err(|why| Stop::RefusedInput(Box::new(why)))?;
        self.pending = rest;
        self.events.extend(std::iter::repeat_n(Event { step, address, kind: EventKind::Read }, blanks + 1));
        Ok(value)
    }

    /// How many pending bytes come before the start of the next line.
    pub(crate) fn rest_of_line(&self) -> Result<usize, Stop> {
        let end = self.pending.iter().position(|value| value == "\n").map(|index| index + 1);
        end.or(self.is_last.then_some(self.pending.len())).ok_or(Stop::WaitingForInput)
    }

    /// Drops `skipped` bytes and takes two, or does neither. Past the end of all input, a byte reads as FF.
    pub(crate) fn read_two_bytes(
        &mut self,
        skipped: usize,
        step: u64,
        address: usize,
    ) -> Result<[u8; 2], Stop> {
        if self.pending.len() < skipped + 2 && !self.is_last {
            return Err(Stop::WaitingForInput);
        }
        self.pending = &self.pending[skipped..];
        self.events.extend(std::iter::repeat_n(Event { step, address, kind: EventKind::Read }, skipped));
        let mut bytes = [0xFF; 2];
        for byte in &mut bytes {
            if let Some(value) = self.pending.split_off_first() {
                *byte = byte_of(value);
                self.events.push(Event { step, address, kind: EventKind::Read });
            }
        }
        Ok(bytes)
    }

    pub(crate) fn print(&mut self, value: Value, step: u64, address: usize) {
        self.events.push(Event { step, address, kind: EventKind::Print(value) });
    }
}
