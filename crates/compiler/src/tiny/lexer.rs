use mvd_source::{Diagnostics, Severity};

use crate::common::{Token, scan, token_kinds};

token_kinds! {
    name r"[A-Za-z]+" "ID";
    number "NUM";
    comments { "{" "}", }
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
    let mut found = Diagnostics::default();
    let mut tokens = scan::<Kind>(text, &mut found, |_, _| None);
    for mut diagnostic in found.into_sorted() {
        // The original takes an unclosed comment for the end of the file.
        if diagnostic.message.code() == "unclosed-comment"
            && let Some(comment) = tokens.last_mut()
        {
            diagnostic.severity = Severity::Warning;
            comment.kind = Kind::Comment;
        }
        diagnostics.push(diagnostic);
    }
    tokens
}
