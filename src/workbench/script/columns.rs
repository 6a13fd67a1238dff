//! The variables that a script names, and how its table shows them.

use mvd_machine::{Machine, Notation, Place};
use mvd_source::{Message, message};

/// The names of RAM[0] to RAM[4].
const POINTERS: [&str; 5] = ["sp", "local", "argument", "this", "that"];
const TEMP: i32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Ram(i32),
    /// The pointer to a segment's base, and an index.
    Element(i32, i32),
    CurrentFunction,
    Line,
}

impl Variable {
    pub fn parse(text: &str) -> Option<Self> {
        let pointer =
            |name: &str| POINTERS.iter().position(|&pointer| pointer == name).map(|address| address as i32);
        let Some((name, index)) = text.strip_suffix(']').and_then(|rest| rest.split_once('[')) else {
            return match text {
                "currentFunction" => Some(Self::CurrentFunction),
                "line" => Some(Self::Line),
                _ => pointer(text).map(Self::Ram),
            };
        };
        let index = i32::from(index.parse::<i16>().ok().filter(|&index| index >= 0)?);
        match name {
            "RAM" => Some(Self::Ram(index)),
            "temp" => Some(Self::Ram(TEMP + index)),
            _ => pointer(name).filter(|&pointer| pointer > 0).map(|pointer| Self::Element(pointer, index)),
        }
    }

    fn cell(self, machine: &dyn Machine) -> Option<Place> {
        let address = match self {
            Self::Ram(address) => address,
            Self::Element(pointer, index) => Self::Ram(pointer).number(machine)? + index,
            Self::CurrentFunction | Self::Line => return None,
        };
        usize::try_from(address).ok().map(Place::Cell)
    }

    pub fn number(self, machine: &dyn Machine) -> Option<i32> {
        machine.read(self.cell(machine)?)?.as_integer()
    }

    pub fn set(self, machine: &mut dyn Machine, value: i32) -> Result<(), Message> {
        machine.write(self.cell(machine).ok_or(message!("script-cannot-set"))?, &value.to_string())
    }

    pub fn text(self, machine: &dyn Machine, position: Position) -> String {
        let function = position.function_entry.and_then(|entry| machine.symbols().routine_at(entry));
        match (self, function) {
            (Self::CurrentFunction, Some(function)) => function.name.clone(),
            (Self::CurrentFunction, None) => String::new(),
            (Self::Line, Some(function)) => {
                format!("{}.{}", function.name, position.address - function.entry)
            }
            (Self::Line, None) => position.address.to_string(),
            _ => self.number(machine).unwrap_or_default().to_string(),
        }
    }
}

/// Where the command that ran last is.
#[derive(Clone, Copy)]
pub struct Position {
    pub address: usize,
    /// The address of the function that holds it, if one does.
    pub function_entry: Option<usize>,
}

/// A column of the table, such as `RAM[256]%D2.6.2`. The numbers are the spaces to the left, the width, and the spaces to the right.
#[derive(Clone, Debug)]
pub struct Column {
    name: String,
    variable: Variable,
    /// `None` shows the value as text.
    notation: Option<Notation>,
    widths: [usize; 3],
}

impl Column {
    pub fn parse(text: &str) -> Option<Self> {
        let (name, format) = text.split_once('%').unwrap_or((text, "B1.1.1"));
        let (letter, widths) = format.split_at_checked(1)?;
        let notation = match letter {
            "D" => Some(Notation::Decimal),
            "X" => Some(Notation::Hexadecimal),
            "B" => Some(Notation::Binary),
            "S" => None,
            _ => return None,
        };
        let widths: Option<Vec<_>> =
            widths.split('.').map(|width| width.parse::<u8>().ok().map(usize::from)).collect();
        Some(Self {
            name: name.to_owned(),
            variable: Variable::parse(name)?,
            notation,
            widths: widths?.try_into().ok()?,
        })
    }

    pub fn heading(&self) -> String {
        let width = self.widths.iter().sum();
        format!("{:^width$.width$}", self.name)
    }

    /// A value that is wider than the column loses its first characters.
    pub fn value(&self, machine: &dyn Machine, position: Position) -> String {
        let [left, width, right] = self.widths;
        let number = self
            .notation
            .zip(self.variable.number(machine))
            .map(|(notation, number)| notation.word(number, 16).to_lowercase());
        let text = number.unwrap_or_else(|| self.variable.text(machine, position));
        let text: String = text.chars().skip(text.chars().count().saturating_sub(width)).collect();
        if self.notation.is_some() {
            format!("{:left$}{text:>width$}{:right$}", "", "")
        } else {
            format!("{:left$}{text:<width$}{:right$}", "", "")
        }
    }
}
