use std::fmt;

/// What a cell or a register holds, and what a program prints.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Integer(i32),
}

impl Value {
    pub fn as_integer(&self) -> Option<i32> {
        match self {
            Self::Integer(integer) => Some(*integer),
        }
    }

    pub fn as_number(&self) -> Option<f64> {
        self.as_integer().map(f64::from)
    }

    /// Appends the bytes that printing this value sends to a terminal.
    pub fn print_to(&self, output: &mut Vec<u8>) {
        output.extend_from_slice(format!("{self}\n").as_bytes());
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(out),
        }
    }
}
