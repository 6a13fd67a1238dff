//! What the compilers share. Each grammar stays in its own folder.

mod cursor;
mod grammar;
mod limits;
mod outline;
mod scopes;
mod syntax;
pub(crate) mod tm_writer;
mod tokens;
mod writer;

pub(crate) use cursor::{Brackets, Cursor, Failed, Nesting, Parse, ParseStatus};
pub(crate) use grammar::Parser;
pub(crate) use limits::MAX_TOKENS;
pub(crate) use outline::Outline;
pub(crate) use scopes::Scopes;
pub(crate) use syntax::{Chain, Name, Operation, Operator, SymbolId};
pub(crate) use tokens::{
    Token, TokenKind, highlight, keywords, resemblance, scan, token_kinds, token_rows, too_many_tokens,
};
pub(crate) use writer::{CodeWriter, excerpt, glue_origin, origin_at, pad};
