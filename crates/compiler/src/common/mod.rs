//! What the compilers share. Each grammar stays in its own folder.

mod cursor;
mod grammar;
mod outline;
mod scopes;
mod syntax;
pub(crate) mod tm_writer;
mod tokens;
mod writer;

pub(crate) use cursor::{Cursor, Failed, Nesting, Parse, Soundness};
pub(crate) use grammar::Parser;
pub(crate) use outline::Outline;
pub(crate) use scopes::Scopes;
pub(crate) use syntax::{Chain, Link, Name, Operator, SymbolId};
pub(crate) use tokens::{Lexeme, Token, highlight, keywords, resemblance, scan, token_kinds, token_rows};
pub(crate) use writer::{Writer, excerpt, glue, made_by, pad};
