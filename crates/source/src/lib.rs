//! Bytes to text, places in that text, and what is said about those places.
//!
//! Nothing here reads a file or knows a human language: a [`Message`] is a code with arguments,
//! which the application words in Portuguese or English.

mod diagnostic;
mod encoding;
mod file_list;
mod foreign;
mod message;
mod span;
mod words;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use encoding::{DecodeError, MAX_FILE_BYTES, TextFormat, decode};
pub use file_list::{FileList, ListedFile, file_heading, file_heading_name};
pub use foreign::ForeignFile;
pub use message::{Argument, Message};
pub use span::{LineIndex, Position, Span};
pub use words::{
    Class, IntegerError, Word, closest, is_blank, is_minus, lines, parse_integer, shorten, without_accents,
};
