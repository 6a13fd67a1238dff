//! The lexer that all languages share. Each one declares its tokens with [`token_kinds`].

use logos::Logos;
use mvd_source::{Class, Diagnostic, Diagnostics, Message, Span, is_minus, message, shorten};

use super::limits::{MAX_NAME_BYTES, MAX_TOKENS};
use crate::TokenRow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<K> {
    pub kind: K,
    pub span: Span,
}

/// The kinds of token of one language. [`token_kinds`] implements it.
pub(crate) trait TokenKind:
    for<'a> Logos<'a, Source = str, Extras = (), Error = ()> + Copy + Eq + 'static
{
    const NAME: Self;
    const NUMBER: Self;
    const MINUS: Self;
    const COMMENT: Self;
    /// Text that is no token. The lexer has reported it already, so the parser does not.
    const INVALID: Self;
    const END_OF_FILE: Self;
    const KEYWORDS: &[(Self, &str)];
    const SYMBOLS: &[(Self, &str)];
    /// What opens a comment, and what closes it.
    const COMMENTS: &[(&str, &str)];
    /// Whether a comment that is never closed is only a warning.
    const ALLOWS_UNCLOSED_COMMENT: bool = false;
    /// Symbols of other languages, each with what to write instead. That is empty if there is no
    /// equivalent.
    const FOREIGN_SYMBOLS: &[(&str, &str)];

    /// What the course calls this kind of token.
    fn class(self) -> &'static str;

    /// The keyword with this spelling, in any letter case.
    fn keyword(spelling: &str) -> Option<Self> {
        Self::KEYWORDS
            .iter()
            .find(|(_, keyword)| keyword.eq_ignore_ascii_case(spelling))
            .map(|&(kind, _)| kind)
    }

    fn is_keyword(self) -> bool {
        Self::KEYWORDS.iter().any(|&(kind, _)| kind == self)
    }

    /// How an error message names this kind of token.
    fn describe(self) -> Message {
        match Self::KEYWORDS.iter().chain(Self::SYMBOLS).find(|&&(kind, _)| kind == self) {
            Some(&(_, spelling)) => message!("token", text = spelling),
            None if self == Self::NAME => message!("a-name"),
            None if self == Self::NUMBER => message!("a-number"),
            None => message!("the-end-of-the-file"),
        }
    }
}

/// Declares a language's `Kind` of token. Each keyword and symbol has its variant, its spelling
/// and the class that the course gives it.
macro_rules! token_kinds {
    (
        name $name_pattern:tt $name_class:tt;
        number $number_class:tt;
        $(literal $literal:ident $literal_pattern:tt $literal_class:tt;)*
        comments { $($open:tt $close:tt,)* }
        $(allows_unclosed_comment $allows_unclosed:literal;)?
        foreign { $($foreign:tt $instead:tt,)* }
        keywords { $($keyword:ident $keyword_text:tt $keyword_class:tt,)* }
        symbols { $($symbol:ident $symbol_text:tt $symbol_class:tt,)* }
    ) => {
        #[derive(logos::Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(skip r"[\s\u{200B}-\u{200D}\u{2060}\u{FEFF}]+")]
        pub(super) enum Kind {
            $(#[token($keyword_text, priority = 10)] $keyword,)*
            $(#[token($symbol_text)] $symbol,)*
            #[regex($name_pattern)]
            Name,
            #[regex("[0-9]+")]
            Number,
            $(#[regex($literal_pattern)] $literal,)*
            $(#[token($open)])*
            Comment,
            $(#[token($foreign)])*
            Invalid,
            EndOfFile,
        }

        impl $crate::common::TokenKind for Kind {
            const NAME: Self = Self::Name;
            const NUMBER: Self = Self::Number;
            const MINUS: Self = Self::Minus;
            const COMMENT: Self = Self::Comment;
            const INVALID: Self = Self::Invalid;
            const END_OF_FILE: Self = Self::EndOfFile;
            const KEYWORDS: &[(Self, &str)] = &[$((Self::$keyword, $keyword_text),)*];
            const SYMBOLS: &[(Self, &str)] = &[$((Self::$symbol, $symbol_text),)*];
            const COMMENTS: &[(&str, &str)] = &[$(($open, $close),)*];
            $(const ALLOWS_UNCLOSED_COMMENT: bool = $allows_unclosed;)?
            const FOREIGN_SYMBOLS: &[(&str, &str)] = &[$(($foreign, $instead),)*];

            fn class(self) -> &'static str {
                match self {
                    $(Self::$keyword => $keyword_class,)*
                    $(Self::$symbol => $symbol_class,)*
                    Self::Name => $name_class,
                    Self::Number => $number_class,
                    $(Self::$literal => $literal_class,)*
                    Self::Comment | Self::Invalid | Self::EndOfFile => "?",
                }
            }
        }
    };
}
pub(crate) use token_kinds;

/// Cuts `text` into tokens, comments included, and reports any text that is no token. `find_keyword` is
/// asked about each name, so that a language can accept other spellings of its keywords.
///
/// A text with too many tokens is reported, and gives one token more than [`MAX_TOKENS`].
pub(crate) fn scan<K: TokenKind>(
    text: &str,
    diagnostics: &mut Diagnostics,
    mut find_keyword: impl FnMut(Span, &mut Diagnostics) -> Option<K>,
) -> Vec<Token<K>> {
    let mut tokens: Vec<Token<K>> = Vec::new();
    let mut lexer = K::lexer(text);
    while let Some(found) = lexer.next() {
        let spelling = lexer.slice();
        let span = Span::from(lexer.span());
        if tokens.len() == MAX_TOKENS {
            diagnostics.push(too_many_tokens(span));
            tokens.push(Token { kind: K::INVALID, span });
            break;
        }
        let mut kind = match found {
            Ok(kind) => kind,
            // Text pasted from a PDF has typographic minus signs.
            Err(()) if spelling.chars().all(is_minus) => K::MINUS,
            Err(()) => K::INVALID,
        };
        if kind == K::COMMENT {
            kind = finish_comment(&mut lexer, diagnostics);
        } else if kind == K::NAME && spelling.len() > MAX_NAME_BYTES {
            let name = shorten(spelling, 40);
            diagnostics.error(span, message!("long-name", name = name, limit = MAX_NAME_BYTES));
            kind = K::INVALID;
        } else if kind == K::NAME {
            kind = find_keyword(span, diagnostics).unwrap_or(K::NAME);
        } else if kind == K::INVALID {
            // Several illegal characters in a row are one mistake.
            if let Some(previous) = tokens.last_mut()
                && previous.kind == K::INVALID
                && previous.span.end == span.start
            {
                previous.span.end = span.end;
                continue;
            }
            diagnostics.push(illegal_symbol::<K>(spelling, span));
        }
        tokens.push(Token { kind, span: lexer.span().into() });
    }
    tokens
}

/// Extends the lexer's token, which is the opening of a comment, to the end of that comment. Returns the
/// kind of the whole token, which is invalid if the comment is never closed.
fn finish_comment<K: TokenKind>(lexer: &mut logos::Lexer<'_, K>, diagnostics: &mut Diagnostics) -> K {
    let opening = Span::from(lexer.span());
    let close =
        K::COMMENTS.iter().find(|&&(open, _)| open == lexer.slice()).map_or("\n", |&(_, close)| close);
    if let Some(offset) = lexer.remainder().find(close) {
        // The line end that closes a line comment is not part of the comment.
        lexer.bump(offset + close.trim().len());
        return K::COMMENT;
    }
    lexer.bump(lexer.remainder().len());
    if close == "\n" {
        return K::COMMENT;
    }
    let error = message!("unclosed-comment", close = close);
    if K::ALLOWS_UNCLOSED_COMMENT {
        diagnostics.warning(opening, error);
        return K::COMMENT;
    }
    diagnostics.error(opening, error);
    K::INVALID
}

/// The error for a program that passes [`MAX_TOKENS`] at `span`.
pub(crate) fn too_many_tokens(span: Span) -> Diagnostic {
    Diagnostic::error(span, message!("too-many-tokens", limit = MAX_TOKENS))
}

fn illegal_symbol<K: TokenKind>(spelling: &str, span: Span) -> Diagnostic {
    let instead =
        K::FOREIGN_SYMBOLS.iter().find(|&&(foreign, instead)| foreign == spelling && !instead.is_empty());
    Diagnostic::error(span, message!("illegal-character", text = shorten(spelling, 10)))
        .with_hint(instead.map(|&(_, instead)| message!("write-instead", text = instead)))
}

pub(crate) fn keywords<K: TokenKind>() -> Vec<&'static str> {
    K::KEYWORDS.iter().map(|&(_, spelling)| spelling).collect()
}

pub(crate) fn token_rows<K: TokenKind>(tokens: &[Token<K>]) -> Vec<TokenRow> {
    let row = |token: &Token<K>| TokenRow { span: token.span, class: token.kind.class().to_owned() };
    tokens.iter().filter(|token| token.kind != K::COMMENT).map(row).collect()
}

pub(crate) fn highlight<K: TokenKind>(text: &str, tokens: &[Token<K>]) -> Vec<(Span, Class)> {
    let class = |token: &Token<K>| match token.kind {
        kind if kind == K::NUMBER => Some(Class::Number),
        kind if kind.is_keyword() => Some(Class::Keyword),
        kind if kind == K::COMMENT || kind == K::INVALID => K::COMMENTS
            .iter()
            .any(|(open, _)| token.span.of(text).starts_with(open))
            .then_some(Class::Comment),
        _ => None,
    };
    tokens.iter().filter_map(|token| Some((token.span, class(token)?))).collect()
}

/// Scores, from 0 to 1, how much the start of `text` looks like the language of `K`. The score rises with
/// each of the `distinctive_tokens` that it has, which other languages lack, and falls with the share of it
/// that is no token at all.
pub(crate) fn resemblance<K: TokenKind>(
    text: &str,
    lex: fn(&str, &mut Diagnostics) -> Vec<Token<K>>,
    distinctive_tokens: &[K],
) -> f32 {
    const SAMPLE_BYTES: usize = 32 << 10;
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let mut tokens = lex(sample, &mut Diagnostics::default());
    // A comment that is never closed would hide the program, so its text is counted too.
    let unclosed =
        tokens.last().filter(|last| last.kind == K::INVALID).map_or("", |last| last.span.of(sample));
    let hidden = K::COMMENTS.iter().find_map(|(open, _)| unclosed.strip_prefix(open)).unwrap_or_default();
    tokens.extend(lex(hidden, &mut Diagnostics::default()));
    let seen = distinctive_tokens
        .iter()
        .filter(|&&distinctive| tokens.iter().any(|token| token.kind == distinctive))
        .count();
    let invalid = tokens.iter().filter(|token| token.kind == K::INVALID).count();
    let noise = (invalid as f32 * 2.0 / tokens.len().max(1) as f32).min(1.0);
    seen as f32 / (seen as f32 + 1.5) * (1.0 - noise)
}
