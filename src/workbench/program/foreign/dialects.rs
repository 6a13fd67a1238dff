//! Recognises the close relatives of our languages that other courses teach. It is asked only about a text
//! that has failed to load or compile.

use mvd_source::{Diagnostic, Span, Word, is_blank, lines, message};

use crate::workbench::kind::Kind;

const Z01_MNEMONICS: &[&str] = &[
    "leaw", "movw", "addw", "subw", "rsubw", "incw", "decw", "notw", "negw", "andw", "orw", "jmp", "je",
    "jne", "jg", "jge", "jl", "jle", "nop",
];
const PL0_MNEMONICS: &[&str] = &["lit", "opr", "lod", "sto", "cal", "int", "inc", "jmp", "jpc", "sio", "sys"];
const IDAHO_ONLY_WORDS: &[&str] = &["outnl", "outputb", "outputc", "inputb", "inputc", "foreach"];
/// Louden's C- has none of these. One alone may be a student's slip, so it takes two.
const IDAHO_KEYWORDS: &[&str] = &["then", "do", "to", "by", "and", "or", "not", "static", "char"];
const TINY_EXTENSIONS: &[&str] = &["while", "for", "switch", "do"];
const PCS3216_MNEMONICS: &[&str] = &["IO", "CN", "CO"];

/// The one error that names the dialect of `text`, which was read as `kind` and gave `errors`.
pub fn recognise_dialect(text: &str, kind: Kind, errors: &[Diagnostic]) -> Option<Diagnostic> {
    let whole_file = |message| Some(Diagnostic::error(Span::at(0), message));
    if is_listing_of(text, Z01_MNEMONICS, "leaw") {
        return whole_file(message!("foreign-z01-assembly"));
    }
    if is_listing_of(text, PL0_MNEMONICS, "lit") {
        return whole_file(message!("foreign-pl0-code"));
    }
    let c_tokens = tokens(text, &[("/*", "*/"), ("//", "\n"), ("\"", "\"")]);
    if is_idaho_c_minus(&c_tokens) {
        return whole_file(message!("foreign-idaho-cminus"));
    }
    let pascal_tokens = tokens(text, &[("{", "}"), ("(*", "*)"), ("/*", "*/"), ("//", "\n")]);
    if is_pl0(&pascal_tokens) {
        return whole_file(message!("foreign-pl0"));
    }
    if kind.is_untyped_language {
        let word = added_tiny_statement(&pascal_tokens)?;
        return Some(Diagnostic::error(
            word.span(),
            message!("foreign-tiny-statement", word = word.quoted()),
        ));
    }
    if kind.has_modules() {
        let word = errors
            .iter()
            .filter(|error| error.is_error())
            .find_map(|error| pcs3216_word(text, error.span))?;
        return Some(Diagnostic::error(word.span(), message!("foreign-pcs3216", word = word.quoted())));
    }
    None
}

fn is_one_of(word: Word<'_>, choices: &[&str]) -> bool {
    choices.iter().any(|choice| choice.eq_ignore_ascii_case(word.text))
}

/// The names, numbers and single symbols at the start of `text`, without the `comments`.
fn tokens<'a>(text: &'a str, comments: &[(&str, &str)]) -> Vec<Word<'a>> {
    const MAX_TOKENS: usize = 100_000;
    let mut tokens = Vec::new();
    let mut rest = Word { text, start: 0 }.skip(is_blank);
    while let Some(first) = rest.text.chars().next()
        && tokens.len() < MAX_TOKENS
    {
        let comment = comments.iter().find_map(|&(open, close)| Some((rest.strip_prefix(open)?, close)));
        let after = if let Some((inside, close)) = comment {
            inside.split_at(inside.text.find(close).map_or(inside.text.len(), |end| end + close.len())).1
        } else {
            let (name, _) = rest.split_before(|character| !character.is_alphanumeric() && character != '_');
            let (token, after) = rest.split_at(name.text.len().max(first.len_utf8()));
            tokens.push(token);
            after
        };
        rest = after.skip(is_blank);
    }
    tokens
}

/// Whether most lines of `text` start with one of `mnemonics`, and some line with the `typical` one.
fn is_listing_of(text: &str, mnemonics: &[&str], typical: &str) -> bool {
    const SAMPLE_LINES: usize = 200;
    let first_names = lines(text).filter_map(|(_, line)| {
        let code = line.split_before(|character| matches!(character, ';' | '#' | '/')).0.trim();
        let from_name = code.skip(|character| !character.is_alphabetic());
        let is_label = code.text.ends_with(':');
        (!from_name.is_empty() && !is_label)
            .then(|| from_name.split_before(|character| !character.is_alphabetic()).0)
    });
    let names: Vec<_> = first_names.take(SAMPLE_LINES).collect();
    let known = names.iter().filter(|&&name| is_one_of(name, mnemonics)).count();
    known * 4 > names.len() * 3 && names.iter().any(|&name| is_one_of(name, &[typical]))
}

/// PL/0 is Pascal with no heading and no types: `var x; begin x := 1 end.`
fn is_pl0(tokens: &[Word<'_>]) -> bool {
    let [first, .., end, dot] = tokens else { return false };
    let has_types = tokens.windows(2).any(|pair| pair[0].text == ":" && pair[1].text != "=");
    is_one_of(*first, &["const", "var", "procedure", "begin"])
        && is_one_of(*end, &["end"])
        && dot.text == "."
        && !has_types
}

fn is_idaho_c_minus(tokens: &[Word<'_>]) -> bool {
    let Some(main) = tokens.windows(2).position(|pair| pair[0].text == "main" && pair[1].text == "(") else {
        return false;
    };
    // A program in Louden's C- may declare any of these words as a name of its own.
    let is_type = |word: Word<'_>| matches!(word.text, "int" | "void" | "bool");
    let is_built_in = |word: &&&str| {
        tokens.iter().any(|token| token.text == **word)
            && !tokens.windows(2).any(|pair| is_type(pair[0]) && pair[1].text == **word)
    };
    let main_has_no_type = main == 0 || matches!(tokens[main - 1].text, ";" | "}");
    let signs = IDAHO_KEYWORDS.iter().filter(is_built_in).count() + usize::from(main_has_no_type);
    // These are C as well, and two of them show no more than that the text is C.
    let signs_of_c = ["do", "static", "char"].iter().filter(is_built_in).count();
    IDAHO_ONLY_WORDS.iter().any(|word| is_built_in(&word)) || signs >= 2 && signs > signs_of_c
}

/// The first statement that starts with a keyword that a course has added to TINY. In Louden's own TINY such a
/// word is a name, and a statement that starts with a name goes on with `:=`.
fn added_tiny_statement<'a>(tokens: &[Word<'a>]) -> Option<Word<'a>> {
    let starts_statement =
        |index: usize| index == 0 || is_one_of(tokens[index - 1], &[";", "then", "else", "repeat", "end"]);
    let is_assigned = |index: usize| tokens.get(index + 1).is_some_and(|next| matches!(next.text, ":" | "="));
    (0..tokens.len())
        .find(|&index| {
            is_one_of(tokens[index], TINY_EXTENSIONS) && starts_statement(index) && !is_assigned(index)
        })
        .map(|index| tokens[index])
}

/// The mnemonic or the `LABEL+1` on the line of `error`, if it has one that only PCS3216's assemblers know.
fn pcs3216_word(text: &str, error: Span) -> Option<Word<'_>> {
    let start = text.get(..error.start)?.rfind('\n').map_or(0, |end| end + 1);
    let line =
        Word { text: &text[start..], start }.split_before(|character| matches!(character, '\n' | ';')).0;
    let words: Vec<_> = line.words(is_blank).collect();
    let is_label_with_offset = |word: &&Word<'_>| {
        word.text.split_once(['+', '-']).is_some_and(|(label, offset)| {
            label.starts_with(char::is_alphabetic) && offset.trim_start_matches('/').parse::<u16>().is_ok()
        })
    };
    let [.., mnemonic, _] = words[..] else { return None };
    if is_one_of(mnemonic, PCS3216_MNEMONICS) {
        Some(mnemonic)
    } else {
        words.last().filter(is_label_with_offset).copied()
    }
}
