use std::collections::HashSet;

use mvd_source::{Diagnostics, Span, message, shorten};

use crate::common::{Token, scan, token_kinds};

token_kinds! {
    name r"[A-Za-z_][A-Za-z0-9_]*" "ID";
    number "NUM";
    comments { "/*" "*/", "//" "\n", }
    foreign { "&&" "", "||" "", "++" "", ":=" "=", "<>" "!=", }
    keywords {
        Else "else" "ELSE",
        If "if" "IF",
        Int "int" "INT",
        Return "return" "RETURN",
        Void "void" "VOID",
        While "while" "WHILE",
    }
    symbols {
        Plus "+" "PLUS",
        Minus "-" "MINUS",
        Times "*" "TIMES",
        Over "/" "OVER",
        Less "<" "LT",
        LessOrEqual "<=" "LE",
        Greater ">" "GT",
        GreaterOrEqual ">=" "GE",
        Equal "==" "EQ",
        Different "!=" "NE",
        Assign "=" "ASSIGN",
        Semicolon ";" "SEMI",
        Comma "," "COMMA",
        Open "(" "LPAREN",
        Close ")" "RPAREN",
        OpenBracket "[" "LBRACKET",
        CloseBracket "]" "RBRACKET",
        OpenBrace "{" "LBRACE",
        CloseBrace "}" "RBRACE",
    }
}

pub(super) fn lex(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    let tokens = scan(text, diagnostics, |_, _| None);
    let mut warned = HashSet::new();
    for &Token { kind, span } in &tokens {
        let spelling = span.of(text);
        if kind == Kind::Comment && spelling.starts_with("//") && warned.insert("//") {
            diagnostics.warning(
                Span::new(span.start, span.start + 2),
                message!("nonstandard-comment", opening = "//", usual = "/* … */"),
            );
        } else if kind == Kind::Name
            && !spelling.bytes().all(|byte| byte.is_ascii_alphabetic())
            && warned.insert(spelling)
        {
            diagnostics.warning(span, message!("letters-only", name = shorten(spelling, 40)));
        }
    }
    tokens
}
