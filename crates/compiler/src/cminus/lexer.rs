//! The tokens of C-, under the names that Louden gives them.

use mvd_source::{Diagnostics, Span, message};

use crate::common::{Token, scan, token_kinds};

token_kinds! {
    name r"[A-Za-z_][A-Za-z0-9_]*" "ID";
    number "NUM";
    comments { "/*" "*/", "//" "\n", }
    foreign { "!" "~", "++" "", ":=" "=", "<>" "!=", }
    keywords {
        Bool "bool" "BOOL",
        Else "else" "ELSE",
        False "false" "TRUTH",
        If "if" "IF",
        Int "int" "INT",
        Return "return" "RETURN",
        True "true" "TRUTH",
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
        Not "~" "NOT",
        And "&&" "AND",
        Or "||" "OR",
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
    let mut tokens = scan(text, diagnostics, |_, _| None);
    let is_line_comment =
        |token: &&Token<Kind>| token.kind == Kind::Comment && token.span.of(text).starts_with("//");
    if let Some(Token { span, .. }) = tokens.iter().find(is_line_comment) {
        diagnostics.warning(
            Span::new(span.start, span.start + 2),
            message!("nonstandard-comment", opening = "//", usual = "/* … */"),
        );
    }
    unreserve_declared_words(&mut tokens);
    tokens
}

/// Turns `bool`, `true` and `false` into ordinary names if the program declares them. They are keywords
/// only in the dialect of the University of Guelph, so `int true;` is valid in Louden's C-.
fn unreserve_declared_words(tokens: &mut [Token<Kind>]) {
    let mut declared = Vec::new();
    let mut previous = Kind::EndOfFile;
    for kind in tokens.iter().map(|token| token.kind).filter(|&kind| kind != Kind::Comment) {
        let follows_type = matches!(previous, Kind::Int | Kind::Void);
        previous = kind;
        if follows_type && matches!(kind, Kind::Bool | Kind::True | Kind::False) && !declared.contains(&kind)
        {
            declared.push(kind);
        }
    }
    for token in tokens {
        if declared.contains(&token.kind) {
            token.kind = Kind::Name;
        }
    }
}
