//! Objects, and the blocks of memory that hold them.

use mvd_source::Message;

/// What a value points to. [`Machine::members`](super::Machine::members) opens it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object {
    pub address: usize,
    pub type_name: String,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Heap {
    pub addresses: std::ops::Range<usize>,
    /// In order. A freed block stays until its cells are handed out again.
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    pub object: Object,
    pub size: usize,
    /// As [`Binding::reading`](super::Binding::reading).
    pub reading: Option<Message>,
    pub allocated: Occasion,
    pub freed: Option<Occasion>,
}

/// When something was done, and by which of the program's own calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occasion {
    pub address: usize,
    pub step: u64,
}
