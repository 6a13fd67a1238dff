//! The values of the typed stack.

use crate::ValueType;

/// A text is an index into the machine's texts, which keeps an item cheap to copy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Item {
    Integer(i32),
    Real(f64),
    Text(u32),
    Boolean(bool),
}

impl Item {
    pub fn value_type(self) -> ValueType {
        match self {
            Self::Integer(_) => ValueType::Integer,
            Self::Real(_) => ValueType::Real,
            Self::Text(_) => ValueType::Text,
            Self::Boolean(_) => ValueType::Boolean,
        }
    }

    /// What a cell that holds `self` holds once `new` is stored in it: a real cell widens an integer.
    #[inline(always)]
    pub fn overwritten_by(self, new: Self) -> Self {
        if let (Self::Real(_), Self::Integer(integer)) = (self, new) {
            Self::Real(integer.into())
        } else {
            new
        }
    }
}
