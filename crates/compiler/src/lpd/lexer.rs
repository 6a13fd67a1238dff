//! The tokens of LPD, each with the symbol that the lecture notes give it.

use std::collections::HashSet;

use mvd_source::{Diagnostics, Span, message, shorten, without_accents};

use crate::common::{Token, TokenKind, scan, token_kinds};

/// The lecture notes allow names this long. A longer one gets a warning.
const MAX_PORTABLE_NAME_LENGTH: usize = 30;

token_kinds! {
    name r"[A-Za-zÀ-ÖØ-öø-ÿ][A-Za-z0-9_À-ÖØ-öø-ÿ\u{300}-\u{36F}]*" "sidentificador";
    number "snumero";
    comments { "{" "}", "/*" "*/", "(*" "*)", }
    foreign { "<>" "!=", "==" "=", "/" "div", "//" "{ … }", "&&" "e", "||" "ou", "!" "nao", }
    keywords {
        Program "programa" "sprograma",
        Var "var" "svar",
        Integer "inteiro" "sinteiro",
        Boolean "booleano" "sbooleano",
        Procedure "procedimento" "sprocedimento",
        Function "funcao" "sfuncao",
        Begin "inicio" "sinicio",
        End "fim" "sfim",
        If "se" "sse",
        Then "entao" "sentao",
        Else "senao" "ssenao",
        While "enquanto" "senquanto",
        Do "faca" "sfaca",
        Read "leia" "sleia",
        Write "escreva" "sescreva",
        Div "div" "sdiv",
        And "e" "se",
        Or "ou" "sou",
        Not "nao" "snao",
        True "verdadeiro" "sverdadeiro",
        False "falso" "sfalso",
    }
    symbols {
        Assign ":=" "satribuicao",
        Colon ":" "sdoispontos",
        Semicolon ";" "sponto_virgula",
        Comma "," "svirgula",
        Dot "." "sponto",
        Open "(" "sabre_parenteses",
        Close ")" "sfecha_parenteses",
        Plus "+" "smais",
        Minus "-" "smenos",
        Times "*" "smult",
        Equal "=" "sig",
        Different "!=" "sdif",
        Less "<" "smenor",
        LessOrEqual "<=" "smenorig",
        Greater ">" "smaior",
        GreaterOrEqual ">=" "smaiorig",
    }
}

pub(super) fn lex(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    let first_word = first_word(text);
    // Case is ignored only in a file that starts like `PROGRAMA`. In any other, `Fim` and `E` are ordinary names.
    let ignores_case = first_word != "programa" && first_word.eq_ignore_ascii_case("programa");
    let mut variants = KeywordVariants { text, ignores_case, has_warned_of_case: false };
    let tokens = scan(text, diagnostics, |span, diagnostics| variants.keyword(span, diagnostics));
    let mut accented = HashSet::new();
    for token in &tokens {
        let span = token.span;
        let spelling = token.span.of(text);
        if token.kind == Kind::Name && !spelling.is_ascii() && accented.insert(spelling) {
            diagnostics.error(span, message!("accented-name", name = shorten(spelling, 40)));
        }
        match token.kind {
            Kind::Comment if !spelling.starts_with('{') => {
                let opening = Span::new(span.start, span.start + 2);
                diagnostics.warning(
                    opening,
                    message!("nonstandard-comment", opening = opening.of(text), usual = "{ … }"),
                );
            }
            Kind::Name if spelling.len() > MAX_PORTABLE_NAME_LENGTH => {
                diagnostics.warning(
                    span,
                    message!("long-name", name = shorten(spelling, 40), limit = MAX_PORTABLE_NAME_LENGTH),
                );
            }
            Kind::Number if spelling.parse::<i16>().is_err() && spelling.parse::<i32>().is_ok() => {
                diagnostics.warning(span, message!("wide-literal", text = spelling));
            }
            _ => {}
        }
    }
    tokens
}

/// The first word outside comments.
fn first_word(text: &str) -> &str {
    let mut rest = text.trim_start();
    while let Some(&(open, close)) = Kind::COMMENTS.iter().find(|(open, _)| rest.starts_with(open)) {
        rest = rest[open.len()..].split_once(close).map_or("", |(_, after)| after).trim_start();
    }
    rest.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default()
}

/// Recognises keywords as the notes print them, such as `então`, `integer` or `FIM`. The course's compilers
/// refuse these, so each gets a warning.
struct KeywordVariants<'a> {
    text: &'a str,
    ignores_case: bool,
    has_warned_of_case: bool,
}

impl KeywordVariants<'_> {
    fn keyword(&mut self, span: Span, diagnostics: &mut Diagnostics) -> Option<Kind> {
        const ACCENTED: [Kind; 6] =
            [Kind::Begin, Kind::Then, Kind::Else, Kind::Do, Kind::Function, Kind::Not];
        let word = span.of(self.text);
        let may_be_variant = !word.is_ascii() || word == "integer";
        if !self.ignores_case && (!may_be_variant || word.chars().any(char::is_uppercase)) {
            return None;
        }
        let plain = without_accents(word).to_lowercase();
        let plain = if plain == "integer" { "inteiro" } else { &plain };
        let kind = Kind::keyword(plain).filter(|kind| word.is_ascii() || ACCENTED.contains(kind))?;
        if !word.eq_ignore_ascii_case(plain) {
            diagnostics.warning(span, message!("nonstandard-keyword", word = word, usual = plain));
        } else if !self.has_warned_of_case {
            self.has_warned_of_case = true;
            diagnostics.warning(span, message!("keyword-case"));
        }
        Some(kind)
    }
}
