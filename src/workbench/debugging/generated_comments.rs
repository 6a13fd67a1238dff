//! Shows the comments that our compilers write in the reader's language.
//!
//! The code itself keeps the wording of the course's own compiler, so that the two can be compared.
//! A test fails when a compiler writes a comment that is not listed here.

use mvd_source::Message;

use crate::workbench::locale::Locale;

/// Each comment as it is written, with the code of its message.
const COMMENTS: &[(&str, &str)] = &[
    ("C- Compilation to TM Code", "comment-cminus-title"),
    ("TINY Compilation to TM Code", "comment-tiny-title"),
    ("Standard prelude:", "comment-prelude"),
    ("End of standard prelude.", "comment-prelude-end"),
    ("End of execution.", "comment-end"),
    ("load maxaddress from location 0", "comment-load-top-address"),
    ("clear location 0", "comment-clear-top-address"),
    ("gp = top of memory", "comment-set-gp"),
    ("if: jump to else belongs here", "comment-else-jump-slot"),
    ("if: jump to end belongs here", "comment-end-jump-slot"),
    ("if: jmp to else", "comment-jump-to-else"),
    ("if: jump if false", "comment-if-test"),
    ("if: jump over else", "comment-skip-else"),
    ("jmp to end", "comment-jump-to-end"),
    ("repeat: jump after body comes back here", "comment-repeat-start"),
    ("repeat: jmp back to body", "comment-repeat-again"),
    ("while: jump back", "comment-while-again"),
    ("while: jump if false", "comment-while-test"),
    ("assign: store value", "comment-assign"),
    ("read integer value", "comment-read"),
    ("read: store value", "comment-store-input"),
    ("input", "comment-input"),
    ("output", "comment-output"),
    ("write ac", "comment-write"),
    ("constant", "comment-constant"),
    ("load const", "comment-load-constant"),
    ("load id value", "comment-load-variable"),
    ("op: push left", "comment-save-operand"),
    ("op: load left", "comment-restore-operand"),
    ("push left", "comment-push-left"),
    ("load left", "comment-load-left"),
    ("compare", "comment-compare"),
    ("br if true", "comment-branch-if-true"),
    ("true case", "comment-true-case"),
    ("false case", "comment-false-case"),
    ("unconditional jmp", "comment-jump"),
    ("is left negative?", "comment-test-left-sign"),
    ("a negative left is less", "comment-left-below-zero"),
    ("both are", "comment-both-negative"),
    ("only left is: it is less", "comment-only-left-negative"),
    ("only right is: left is greater", "comment-only-right-negative"),
    ("check subscript", "comment-check-subscript"),
    ("negative subscript", "comment-negative-subscript"),
    ("address of element", "comment-element-address"),
    ("load element", "comment-load-element"),
    ("store element", "comment-store-element"),
    ("store argument", "comment-store-argument"),
    ("store old fp", "comment-save-fp"),
    ("push frame", "comment-push-frame"),
    ("pop frame", "comment-pop-frame"),
    ("return address", "comment-return-address"),
    ("store return address", "comment-store-return-address"),
    ("return", "comment-return"),
    ("main has returned", "comment-after-main"),
    ("skip the right side", "comment-short-circuit"),
    ("area de programa", "comment-program-area"),
    ("area de variaveis", "comment-variable-area"),
    ("area de pilha", "comment-stack-area"),
    ("fim", "comment-end-of-text"),
];

/// The same for the start of a comment that ends in a name.
const COMMENTS_BEFORE_A_NAME: &[(&str, &str)] = &[
    ("load", "comment-load"),
    ("store", "comment-store"),
    ("address of", "comment-address"),
    ("call", "comment-call"),
    ("function", "comment-function"),
    ("File:", "comment-file"),
];

/// A comment that quotes the source is left as it is.
pub fn generated_comment(comment: &str, locale: Locale) -> String {
    message_of(comment).map_or_else(|| comment.to_owned(), |message| locale.say(&message))
}

fn message_of(comment: &str) -> Option<Message> {
    let find = |table: &[(&str, &'static str)], text: &str| {
        table.iter().find(|(written, _)| *written == text).map(|&(_, code)| Message::new(code))
    };
    if let Some(message) = find(COMMENTS, comment) {
        return Some(message);
    }
    let (start, name) = comment.rsplit_once(' ')?;
    Some(find(COMMENTS_BEFORE_A_NAME, start)?.with("name", name))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::workbench::kind::Kind;
    use crate::workbench::program::{Options, Sources, build};

    #[test]
    fn generated_comments_are_translated_and_quoted_source_is_not() {
        let comments = ["is left negative?", "load total", "x = v[1];"]
            .map(|comment| generated_comment(comment, Locale::Portuguese));
        assert_eq!(comments, ["o esquerdo é negativo?", "carrega total", "x = v[1];"]);
    }

    #[test]
    fn every_comment_in_words_has_a_message() {
        let mut unlisted = BTreeSet::new();
        for kind in ["tiny", "cminus", "pcs"].map(|id| Kind::named(id).unwrap()) {
            let source = kind.syntax.tour.unwrap();
            let options = Options { comments: true, ..Options::default() };
            let machine = build(&Sources::of_text("a", source, kind), &options).program.unwrap().machine;
            let quotable = source.split_whitespace().collect::<String>();
            for row in machine.listing().rows() {
                let comment = row.comment.of(machine.listing().text());
                let is_quote = quotable.contains(&comment.trim_end_matches("...").replace(' ', ""));
                let is_in_signs =
                    ["-> ", "<- ", "op ", "fp = "].iter().any(|start| comment.starts_with(start));
                if !is_quote && !is_in_signs && message_of(comment).is_none() {
                    unlisted.insert(comment.to_owned());
                }
            }
        }
        assert_eq!(unlisted, BTreeSet::new());
    }
}
