//! The tokens of PCS, which its handout calls atoms.

use std::collections::HashMap;

use mvd_source::Diagnostics;

use crate::TokenRow;
use crate::common::{Token, TokenKind, scan, token_kinds};

// In the order of the handout's tables, which gives each atom its index.
token_kinds! {
    name r"[A-Za-z_][A-Za-z0-9_]*" "Identi";
    number "Numero";
    comments { "//" "\n", }
    foreign { "<>" "!=", "/*" "//", "{" "//", }
    keywords {
        Program "program" "PalRes",
        Int "int" "PalRes",
        Void "void" "PalRes",
        Boolean "boolean" "PalRes",
        True "true" "PalRes",
        False "false" "PalRes",
        Function "function" "PalRes",
        Return "return" "PalRes",
        EndFunction "endFunction" "PalRes",
        Declare "declare" "PalRes",
        Begin "begin" "PalRes",
        While "while" "PalRes",
        Loop "loop" "PalRes",
        EndLoop "endLoop" "PalRes",
        Input "input" "PalRes",
        Output "output" "PalRes",
        If "if" "PalRes",
        Then "then" "PalRes",
        Else "else" "PalRes",
        EndIf "endIf" "PalRes",
        End "end" "PalRes",
    }
    symbols {
        Less "<" "Simbol",
        Greater ">" "Simbol",
        Bang "!" "Simbol",
        LoneEqual "=" "Simbol",
        Colon ":" "Simbol",
        Semicolon ";" "Simbol",
        Comma "," "Simbol",
        Plus "+" "Simbol",
        Minus "-" "Simbol",
        Times "*" "Simbol",
        Over "/" "Simbol",
        Open "(" "Simbol",
        Close ")" "Simbol",
        OpenBracket "[" "Simbol",
        CloseBracket "]" "Simbol",
        LessOrEqual "<=" "Simbol",
        GreaterOrEqual ">=" "Simbol",
        Equal "==" "Simbol",
        Different "!=" "Simbol",
        Assign ":=" "Simbol",
    }
}

/// Keywords may be in any letter case, since the handout itself spells them two ways.
pub(super) fn lex(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    scan(text, diagnostics, |span, _| Kind::keyword(span.of(text)))
}

/// Lists each token as the handout does: its class, and its index in the table of keywords, of symbols or
/// of names. A number has its value in place of an index.
pub(super) fn atoms(text: &str, diagnostics: &mut Diagnostics) -> Vec<TokenRow> {
    let mut names = HashMap::new();
    let atom = |Token { kind, span }| {
        let in_table = |table: &[(Kind, &str)]| table.iter().position(|&(other, _)| other == kind);
        let count = names.len();
        let class = match in_table(Kind::KEYWORDS).or(in_table(Kind::SYMBOLS)) {
            Some(index) => format!("({}, {index})", kind.class()),
            None if kind == Kind::Name => {
                format!("(Identi, {})", names.entry(span.of(text)).or_insert(count))
            }
            None if kind == Kind::Number => {
                format!("(Numero, {})", span.of(text).parse::<u64>().unwrap_or(u64::MAX))
            }
            None => "(Outros)".to_owned(),
        };
        TokenRow { span, class }
    };
    lex(text, diagnostics).into_iter().filter(|token| token.kind != Kind::Comment).map(atom).collect()
}
