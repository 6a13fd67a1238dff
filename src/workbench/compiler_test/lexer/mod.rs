//! Tests a lexer of LPD, in whatever format it prints its tokens.
//!
//! `line_format` finds the lexeme on a line, and `list_format` the symbols, the line numbers and the
//! lines that are no tokens. `symbols` checks that each kind of token has a symbol of its own. `profile`
//! compares a whole list with ours, and `reducer` shrinks a text on which they differ.

mod line_format;
mod list_format;
mod profile;
mod reducer;
mod symbols;
mod tokens;

pub use list_format::{FRAGMENT, PROBE};
pub use profile::LexerProfile;
pub use reducer::reduce;
pub use tokens::lexemes;
