//! A row of two aligned listings, and how its two sides compare.

use mvd_source::{Message, message};

/// One row of two listings side by side: the address on each side that has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub addresses: [Option<usize>; 2],
    pub likeness: Likeness,
}

/// How the two sides of a row compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Same,
    /// Another way to do the same, like two DALLOCs written as one.
    Harmless,
    /// The same jump, to another place.
    OtherTarget,
    Different,
}

impl Likeness {
    /// Whether the row counts as a difference.
    pub fn matters(self) -> bool {
        matches!(self, Self::OtherTarget | Self::Different)
    }

    /// What stands between the two sides.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Same => " ",
            Self::Harmless => "~",
            Self::OtherTarget | Self::Different => "≠",
        }
    }
}

pub fn count_differences(pairs: &[Pair]) -> usize {
    pairs.iter().filter(|pair| pair.likeness.matters()).count()
}

pub fn describe_listings(pairs: &[Pair]) -> Message {
    let verdict = message!("listings-differ", count = count_differences(pairs));
    match pairs.iter().filter(|pair| pair.likeness == Likeness::Harmless).count() {
        0 => verdict,
        harmless => message!("listings-have-habits", verdict = verdict, count = harmless),
    }
}
