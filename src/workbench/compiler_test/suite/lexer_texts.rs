//! The texts that a lexer of LPD is tested on.
//!
//! They avoid what right lexers differ on. A `.` comes only last, since some stop there. A `+` or `-`
//! comes only between operands, since some give a sign a symbol of its own. No letter follows a number.

use mvd_compiler::LPD;
use mvd_source::Diagnostics;

use super::case::{Case, CaseProgram, InvalidProgram, first_error};
use crate::workbench::testgen::Topic;

const VALID: &[(Topic, &str, &str)] = &[
    (Topic::Keywords, "declarations", "programa var inteiro booleano procedimento funcao\n"),
    (Topic::Keywords, "commands", "inicio se entao enquanto faca leia escreva fim\n"),
    (Topic::Keywords, "senao", "se a entao b senao c\n"),
    (Topic::Keywords, "operators", "a div b e c ou nao d\n"),
    (Topic::Keywords, "truth_values", "verdadeiro falso\n"),
    (Topic::Names, "letters", "x soma Total umNomeComprido\n"),
    (Topic::Names, "digits", "a1 v23b x0\n"),
    (Topic::Names, "underscores", "a_b nome_ c_d_f\n"),
    (Topic::Names, "keyword_first", "fimx seu variavel ele dividendo\n"),
    (Topic::Names, "keyword_inside", "base afim pouco\n"),
    (Topic::Names, "keyword_then_digit", "fim2 se1\n"),
    (Topic::Numbers, "digits", "0 7 42 1000 12345\n"),
    (Topic::Numbers, "beside_operators", "1+2 a-3 (4)*5;\n"),
    (Topic::Operators, "arithmetic", "a + b - c * d\n"),
    (Topic::Operators, "punctuation", "a , b ; c : ( d ) fim .\n"),
    (Topic::Operators, "assignment", "a := b\n"),
    (Topic::Operators, "comparisons", "a < b > c = d\n"),
    (Topic::Operators, "at_most", "a <= b\n"),
    (Topic::Operators, "at_least", "a >= b\n"),
    (Topic::Operators, "different", "a != b\n"),
    (Topic::Blanks, "none_after_one_character", "a:b;c<d,f>g,h=(i)*j\n"),
    (Topic::Blanks, "none_after_two_characters", "a:=b<=c>=d!=f\n"),
    (Topic::Blanks, "several", "   a    b   \n  c\n"),
    (Topic::Blanks, "empty_lines", "\n\na\n\n\nb\n\n"),
    (Topic::Blanks, "tabs", "\ta\tb\t\tc\n"),
    (Topic::Blanks, "windows_line_ends", "a\r\nb\r\nc\r\nd\r\nf\r\n"),
    (Topic::Comments, "between_tokens", "a { um } b\n"),
    (Topic::Comments, "first", "{ um } a\n"),
    (Topic::Comments, "last", "a { um }\n"),
    (Topic::Comments, "touching", "a{um}b\n"),
    (Topic::Comments, "empty", "a {} b\n"),
    (Topic::Comments, "two_in_a_row", "a {um}{dois} b\n"),
    (Topic::Comments, "two_apart", "a { um } { dois }\n{ tres } b\n"),
    (Topic::Comments, "holding_anything", "a { fim # := 1 ! } b\n"),
    (Topic::Comments, "of_several_lines", "inicio { um\ndois\ntres\nquatro\ncinco } b\nfim\n"),
    (Topic::EndOfFile, "dot", "inicio fim."),
    (Topic::EndOfFile, "name", "a soma"),
    (Topic::EndOfFile, "number", "a 12"),
    (Topic::EndOfFile, "operator", "a <"),
    (Topic::EndOfFile, "comment", "a { um }"),
];

/// Each with the first and the last line that its error may be reported on.
const INVALID: &[(&str, &str, usize, usize)] = &[
    ("hash", "a\nb\nc\nd # f\ng\nh\ni\n", 4, 5),
    ("at_sign", "a\nb\nc\nd@f\ng\nh\ni\n", 4, 5),
    ("lone_exclamation", "a\nb\nc\nd ! f\ng\nh\ni\n", 4, 5),
    ("lone_brace", "a\nb\nc\nd } f\ng\nh\ni\n", 4, 5),
    ("after_a_comment", "inicio { um\ndois\ntres\nquatro\ncinco } b\nc # d\nfim\n", 6, 7),
    ("unclosed_comment", "a\nb\nc\nd { sem final\nf\n", 4, usize::MAX),
];

pub fn cases() -> Vec<Case> {
    let valid = VALID.iter().map(|&(topic, name, text)| {
        Case::strict(topic, name.to_owned(), CaseProgram::Tokens(text.to_owned()))
    });
    let invalid = INVALID.iter().filter_map(|&(name, text, first_line, last_line)| {
        let mut diagnostics = Diagnostics::default();
        LPD.tokens(text, &mut diagnostics);
        let program = InvalidProgram {
            source: text.to_owned(),
            lines: first_line..=last_line,
            mistake: first_error(diagnostics)?,
            is_semantic: false,
        };
        Some(Case::strict(Topic::LexicalErrors, name.to_owned(), CaseProgram::Invalid(program)))
    });
    valid.chain(invalid).collect()
}

/// The tokens of `program`, with blanks and comments chosen at random between them.
pub fn respaced(program: &str, random: &mut fastrand::Rng) -> String {
    const GAPS: [&str; 9] = ["", "", "", " ", " ", "\n", "\t", "{x}", " { a\nb }{}\n"];
    let mut text = String::new();
    for token in LPD.tokens(program, &mut Diagnostics::default()) {
        let lexeme = token.span.of(program);
        let gap = GAPS[random.usize(..GAPS.len())];
        let would_join = text.ends_with(char::is_alphanumeric) && lexeme.starts_with(char::is_alphanumeric);
        text += if gap.is_empty() && would_join { " " } else { gap };
        text += lexeme;
    }
    text + "\n"
}
