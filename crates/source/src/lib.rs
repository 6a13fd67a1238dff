//! Source text for the rest of MVD Studio: decoding files, places in a text, and diagnostics about those
//! places.
//!
//! ```
//! use mvd_source::{Diagnostics, LineIndex, Span, decode, message};
//!
//! // A file saved by an old Windows editor, in Windows-1252 and with CR LF.
//! let (text, format) = decode(b"inicio\r\n  n\xE3o\r\n").unwrap();
//! assert_eq!(text, "inicio\n  não\n");
//! assert_eq!(format.encode(&text), b"inicio\r\n  n\xE3o\r\n");
//!
//! // A span counts bytes, and a position counts lines and characters.
//! let word = Span::new(9, 13);
//! assert_eq!(word.of(&text), "não");
//! assert_eq!(LineIndex::new(&text).position(&text, word.end).column, 6);
//!
//! let mut diagnostics = Diagnostics::default();
//! diagnostics.error(word, message!("undeclared-name", name = word.of(&text)));
//! assert_eq!(diagnostics.summary(&text), ["2:3 undeclared-name(não)"]);
//! ```
//!
//! Nothing here opens a file or knows a human language. A [`Message`] is a code with arguments, which the
//! application translates into Portuguese or English.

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
