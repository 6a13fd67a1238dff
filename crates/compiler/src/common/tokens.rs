use logos::Logos;
use mvd_source::{Class, Diagnostic, Diagnostics, Message, Span, is_minus, message, shorten};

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
    /// Text that the lexer has reported already.
    const INVALID: Self;
    const END_OF_FILE: Self;
    const KEYWORDS: &[(Self, &str)];
    const SYMBOLS: &[(Self, &str)];
    /// What opens a comment, and what closes it.
    const COMMENTS: &[(&str, &str)];
    /// Symbols of other languages, and what to write instead, if anything.
    const FOREIGN_SYMBOLS: &[(&str, &str)];

    /// What the course calls this kind of token.
    fn class(self) -> &'static str;

    fn keyword(spelling: &str) -> Option<Self> {
        Self::KEYWORDS
            .iter()
            .find(|(_, keyword)| keyword.eq_ignore_ascii_case(spelling))
            .map(|&(kind, _)| kind)
    }

    fn is_keyword(self) -> bool {
        Self::KEYWORDS.iter().any(|&(kind, _)| kind == self)
    }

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

/// Cuts `text` into tokens, comments included, and reports what is none. `find_keyword` may find a
/// keyword in what looks like a name.
pub(crate) fn scan<K: TokenKind>(
    text: &str,
    diagnostics: &mut Diagnostics,
    mut find_keyword: impl FnMut(Span, &mut Diagnostics) -> Option<K>,
) -> Vec<Token<K>> {
    let mut tokens: Vec<Token<K>> = Vec::new();
    let mut lexer = K::lexer(text);
    while let Some(found) = lexer.next() {
        let spelling = lexer.slice();
        let start = Span::from(lexer.span());
        let mut kind = found.unwrap_or(if spelling.chars().all(is_minus) { K::MINUS } else { K::INVALID });
        if kind == K::COMMENT {
            let close =
                K::COMMENTS.iter().find(|&&(open, _)| open == spelling).map_or("\n", |&(_, close)| close);
            let length = lexer.remainder().find(close).map(|offset| offset + close.trim().len());
            lexer.bump(length.unwrap_or(lexer.remainder().len()));
            if length.is_none() && close != "\n" {
                diagnostics.error(start, message!("unclosed-comment", close = close));
                kind = K::INVALID;
            }
        } else if kind == K::NAME {
            kind = find_keyword(start, diagnostics).unwrap_or(K::NAME);
        } else if kind == K::INVALID {
            if let Some(run) =
                tokens.last_mut().filter(|last| last.kind == kind && last.span.end == start.start)
            {
                run.span.end = start.end;
                continue;
            }
            diagnostics.push(illegal::<K>(spelling, start));
        }
        tokens.push(Token { kind, span: lexer.span().into() });
    }
    tokens
}

fn illegal<K: TokenKind>(spelling: &str, span: Span) -> Diagnostic {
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

/// Scores the start of `text` by how many of the `distinctive_tokens` it has, tokens that other languages
/// lack, against how much of it is no token at all.
pub(crate) fn resemblance<K: TokenKind>(
    text: &str,
    lex: fn(&str, &mut Diagnostics) -> Vec<Token<K>>,
    distinctive_tokens: &[K],
) -> f32 {
    const SAMPLE_BYTES: usize = 32 << 10;
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let mut tokens = lex(sample, &mut Diagnostics::default());
    // A comment that is never closed hides the program.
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
