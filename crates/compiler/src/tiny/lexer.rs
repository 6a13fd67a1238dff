//! The tokens of TINY, under the names that Louden gives them.

use mvd_source::Diagnostics;

use crate::common::{Token, scan, token_kinds};

token_kinds! {
    name r"[A-Za-z]+" "ID";
    number "NUM";
    comments { "{" "}", }
    // Louden's compiler takes an unclosed comment for the end of the file.
    allows_unclosed_comment true;
    foreign { "==" "=", ">" "<", "//" "{ … }", "/*" "{ … }", }
    keywords {
        If "if" "IF",
        Then "then" "THEN",
        Else "else" "ELSE",
        End "end" "END",
        Repeat "repeat" "REPEAT",
        Until "until" "UNTIL",
        Read "read" "READ",
        Write "write" "WRITE",
    }
    symbols {
        Assign ":=" "ASSIGN",
        Equal "=" "EQ",
        Less "<" "LT",
        Plus "+" "PLUS",
        Minus "-" "MINUS",
        Times "*" "TIMES",
        Over "/" "OVER",
        Open "(" "LPAREN",
        Close ")" "RPAREN",
        Semicolon ";" "SEMI",
    }
}

pub(super) fn lex(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    scan(text, diagnostics, |_, _| None)
}
