use std::fmt;
use std::io::Write;
use std::sync::Arc;

use mvd_source::{Message, message};

/// What a cell or a register holds, and what a program prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Integer(i32),
    Real(f64),
    Boolean(bool),
    Text(Arc<str>),
    /// Printed as they are, with no line end.
    Bytes([u8; 2]),
    /// Printed with no line end, unless it is one.
    Character(char),
}

impl Value {
    pub fn as_integer(&self) -> Option<i32> {
        match self {
            Self::Integer(integer) => Some(*integer),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<f64> {
        match *self {
            Self::Integer(integer) => Some(integer.into()),
            Self::Real(real) => Some(real),
            Self::Boolean(truth) => Some(truth.into()),
            _ => None,
        }
    }

    /// Appends the bytes that printing this value sends to a terminal.
    pub fn print_to(&self, output: &mut Vec<u8>) {
        match self {
            Self::Bytes(bytes) => output.extend(bytes),
            Self::Character(character) => output.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
            // Writing to a vector cannot fail.
            other => {
                let _ = writeln!(output, "{other}");
            }
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(out),
            Self::Real(real) if real.is_infinite() => {
                out.write_str(if *real > 0.0 { "Infinity" } else { "-Infinity" })
            }
            Self::Real(real) if real.fract() == 0.0 => write!(out, "{real}.0"),
            Self::Real(real) => real.fmt(out),
            Self::Boolean(truth) => truth.fmt(out),
            Self::Text(text) => text.fmt(out),
            Self::Character(character) => character.fmt(out),
            Self::Bytes(bytes) => write!(out, "{}", bytes.escape_ascii()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    Integer,
    Real,
    Text,
    Boolean,
}

impl ValueType {
    pub(crate) fn name(self) -> Message {
        match self {
            Self::Integer => message!("type-integer"),
            Self::Real => message!("type-real"),
            Self::Text => message!("type-text"),
            Self::Boolean => message!("type-boolean"),
        }
    }
}

/// How a machine's numbers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    #[default]
    Decimal,
    Hexadecimal,
    Binary,
}

impl Notation {
    pub fn address(self, address: usize) -> String {
        if self == Self::Hexadecimal { format!("{address:03X}") } else { address.to_string() }
    }

    /// `value` as a word of `bits` bits.
    pub fn word(self, value: i32, bits: u32) -> String {
        let pattern = value as u32 & (u32::MAX >> (32 - bits));
        let width = bits as usize;
        match self {
            Self::Decimal => value.to_string(),
            Self::Hexadecimal => format!("{pattern:0digits$X}", digits = width / 4),
            Self::Binary => format!("{pattern:0width$b}"),
        }
    }
}
