//! Finds the constants that code compares something with, or matches on.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The methods that compare a text with their argument.
const COMPARING_METHODS: &[&str] = &["contains", "ends_with", "eq", "eq_ignore_ascii_case", "starts_with"];

/// Adds each string, without its quotes, and each `Kind::NAME` that `tokens` test.
pub fn note_tested_constants(tokens: TokenStream, is_all_tested: bool, found: &mut BTreeSet<String>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let words: Vec<_> = tokens.iter().map(word).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let is_tested = |start: usize, end: usize| is_all_tested || is_in_a_test(&words[..start], &words[end..]);
    for (index, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Literal(_) if words[index].starts_with('"') && is_tested(index, index + 1) => {
                found.insert(words[index].trim_matches('"').to_owned());
            }
            TokenTree::Ident(_) => {
                if let ["Kind", ":", ":", name, ..] = words[index..]
                    && is_tested(index, index + 4)
                {
                    found.insert(format!("Kind::{name}"));
                }
            }
            TokenTree::Group(group) => {
                let is_inside_tested = group.delimiter() != Delimiter::Brace
                    && match words[..index] {
                        [.., "matches", "!"] => true,
                        [.., "Some"] => is_tested(index - 1, index + 1),
                        // What a function is called with is not what its result is compared with.
                        [.., name] if is_name(name) => COMPARING_METHODS.contains(&name),
                        _ => is_tested(index, index + 1),
                    };
                note_tested_constants(group.stream(), is_inside_tested, found);
            }
            _ => {}
        }
    }
}

fn is_in_a_test(before: &[&str], after: &[&str]) -> bool {
    matches!(before, [.., "=" | "!", "="])
        || matches!(after, ["=" | "!", "=", ..] | ["=", ">", ..] | ["|" | "if", ..] | [".", "contains", ..])
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && !["if", "match", "return", "while"].contains(&word)
}

fn word(token: &TokenTree) -> String {
    if let TokenTree::Group(_) = token { String::new() } else { token.to_string() }
}
