//! Hints for someone who writes Jack as they would write Java or C.

use mvd_source::{Message, message};

use super::lexer::Kind;
use crate::common::Cursor;

/// The hint for a token that cannot start a statement. `word` is its text.
pub(super) fn for_statement(cursor: &Cursor<'_, '_, Kind>, word: &str) -> Option<Message> {
    Some(match (cursor.kind(), cursor.peek(1)) {
        (Kind::Name, _) if ["for", "switch", "break", "continue"].contains(&word) => {
            message!("jack-no-such-statement", word = word)
        }
        (Kind::Name, Kind::Equal | Kind::OpenBracket) => message!("jack-needs-let"),
        (Kind::Name, Kind::Open) if !cursor.is_misspelt_keyword() => message!("jack-needs-do"),
        (Kind::Name, Kind::Dot) => message!("jack-needs-do"),
        (Kind::Name, Kind::Name) if cursor.peek(2) == Kind::Semicolon && !cursor.is_misspelt_keyword() => {
            message!("jack-needs-var")
        }
        (Kind::Int | Kind::Char | Kind::Boolean, _) => message!("jack-needs-var"),
        (Kind::This, _) => message!("jack-no-this-dot"),
        (Kind::Semicolon, _) => message!("jack-lone-semicolon"),
        _ => return None,
    })
}

/// The hint for a token that cannot start a field or a subroutine. `word` is its text.
pub(super) fn for_member(cursor: &Cursor<'_, '_, Kind>, word: &str) -> Option<Message> {
    match cursor.kind() {
        Kind::Name if ["public", "private", "protected"].contains(&word) => {
            Some(message!("jack-no-visibility", word = word))
        }
        Kind::Var => Some(message!("jack-field-or-static")),
        Kind::Semicolon => Some(message!("jack-lone-semicolon")),
        _ => None,
    }
}

/// The hint for a token that tries to continue a finished term, as the dot does in `a[0].x`.
pub(super) fn for_term(cursor: &Cursor<'_, '_, Kind>) -> Option<Message> {
    match (cursor.previous().kind, cursor.kind()) {
        (Kind::CloseBracket | Kind::Close, Kind::OpenBracket | Kind::Dot) => {
            Some(message!("jack-use-a-variable"))
        }
        (Kind::This, Kind::Dot) => Some(message!("jack-no-this-dot")),
        (Kind::Number, Kind::Dot) => Some(message!("jack-no-reals")),
        _ => None,
    }
}
