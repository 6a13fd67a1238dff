//! Objects, and the blocks of memory that hold them.

use mvd_source::Message;

/// What a value points to. [`Machine::members`](super::Machine::members) opens it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object {
    pub address: usize,
    pub type_name: String,
}

/// The blocks that a program has allocated, and the memory that they lie in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Heap {
    pub addresses: std::ops::Range<usize>,
    /// In order. A freed block stays until its cells are handed out again.
    pub blocks: Vec<Block>,
}

/// One allocation: an object or an array.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    pub object: Object,
    pub size: usize,
    /// What the block stands for, such as the text of a string.
    pub reading: Option<Message>,
    pub allocated: Occasion,
    pub freed: Option<Occasion>,
}

/// When and where a block was allocated or freed.
#[doc(alias("call site", "allocation site", "timestamp"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occasion {
    /// The call in the user's program that did it, even if it went through the OS.
    pub address: usize,
    /// The number of steps that had been made.
    pub step: u64,
}
