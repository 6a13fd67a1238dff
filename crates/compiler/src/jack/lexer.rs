//! The tokens of Jack, under the names that its book gives them.

use mvd_source::{Class, Diagnostic, Diagnostics, Span, message, shorten};

use crate::common::{self, Token, scan, token_kinds};

token_kinds! {
    name r"[A-Za-z_À-ÖØ-öø-ÿ][A-Za-z0-9_À-ÖØ-öø-ÿ\u{300}-\u{36F}]*" "identifier";
    number "integerConstant";
    literal Text r#""[^"\n]*"?"# "stringConstant";
    literal Character r"'[^'\n]'" "?";
    comments { "/*" "*/", "//" "\n", }
    foreign {
        "==" "=", "!=" "~(a = b)", "<=" "~(a > b)", ">=" "~(a < b)", "&&" "&", "||" "|", "!" "~",
        "%" "a - ((a / b) * b)", "++" "let n = n + 1;", "+=" "let a = a + b;", "-=" "let a = a - b;",
        ":=" "=", "“" "\"", "”" "\"",
    }
    keywords {
        Class "class" "keyword",
        Constructor "constructor" "keyword",
        Function "function" "keyword",
        Method "method" "keyword",
        Field "field" "keyword",
        Static "static" "keyword",
        Var "var" "keyword",
        Int "int" "keyword",
        Char "char" "keyword",
        Boolean "boolean" "keyword",
        Void "void" "keyword",
        True "true" "keyword",
        False "false" "keyword",
        Null "null" "keyword",
        This "this" "keyword",
        Let "let" "keyword",
        Do "do" "keyword",
        If "if" "keyword",
        Else "else" "keyword",
        While "while" "keyword",
        Return "return" "keyword",
    }
    symbols {
        OpenBrace "{" "symbol",
        CloseBrace "}" "symbol",
        Open "(" "symbol",
        Close ")" "symbol",
        OpenBracket "[" "symbol",
        CloseBracket "]" "symbol",
        Dot "." "symbol",
        Comma "," "symbol",
        Semicolon ";" "symbol",
        Plus "+" "symbol",
        Minus "-" "symbol",
        Times "*" "symbol",
        Over "/" "symbol",
        And "&" "symbol",
        Or "|" "symbol",
        Less "<" "symbol",
        Greater ">" "symbol",
        Equal "=" "symbol",
        Not "~" "symbol",
    }
}

pub(super) fn lex(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    let mut tokens = scan(text, diagnostics, |_, _| None);
    for token in &mut tokens {
        if let Some(error) = literal_error(*token, token.span.of(text)) {
            diagnostics.push(error);
            token.kind = Kind::Invalid;
        } else if token.kind == Kind::Text
            && let Some(offset) = token.span.of(text).find('\\')
        {
            let backslash = token.span.start + offset;
            diagnostics.warning(Span::new(backslash, backslash + 1), message!("jack-backslash"));
        }
    }
    tokens
}

/// The error in a string or character literal, if it has one.
fn literal_error(Token { kind, span }: Token<Kind>, spelling: &str) -> Option<Diagnostic> {
    match kind {
        Kind::Text if spelling.len() < 2 || !spelling.ends_with('"') => {
            Some(Diagnostic::error(span, message!("jack-open-string")))
        }
        Kind::Text => {
            let wide = spelling.chars().find(|&character| i16::try_from(u32::from(character)).is_err())?;
            Some(Diagnostic::error(span, message!("jack-wide-character", text = wide.to_string())))
        }
        Kind::Character => {
            let code = u32::from(spelling.chars().nth(1)?);
            let error = Diagnostic::error(span, message!("illegal-character", text = shorten(spelling, 10)));
            Some(error.with_hint(message!("jack-no-characters", code = code)))
        }
        _ => None,
    }
}

pub(super) fn highlight(text: &str) -> Vec<(Span, Class)> {
    let tokens = lex(text, &mut Diagnostics::default());
    let mut pieces = common::highlight(text, &tokens);
    pieces.extend(
        tokens.iter().filter(|token| token.kind == Kind::Text).map(|token| (token.span, Class::Text)),
    );
    pieces.sort_unstable_by_key(|(span, _)| span.start);
    pieces
}
