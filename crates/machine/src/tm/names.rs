//! The names of routines, where the file's comments plainly give them.

use super::instruction::{Instruction, Opcode};
use crate::{Listing, Row, Symbols};

const MAX_LINES_ABOVE: usize = 60;
/// Our own C- compiler starts with this, and writes `function NAME` just above each entry.
const OWN_HEADING: &str = "C- Compilation to TM Code";

pub(crate) fn from_comments(entries: &[usize], code: &[Instruction], listing: &Listing) -> Symbols {
    let mut rows: Vec<&Row> = listing.rows().iter().collect();
    rows.sort_by_key(|row| row.line);
    let comment = |row: &Row| row.comment.of(listing.text());
    let is_own = rows.first().is_some_and(|row| comment(row) == OWN_HEADING);
    let ends_a_routine = |row: &Row| {
        row.address.is_some_and(|location| {
            code[location].opcode == Opcode::Halt || code[location].is_indirect_jump()
        })
    };
    let mut symbols = Symbols::default();
    for &entry in entries {
        let above = &rows[..rows.partition_point(|row| row.line < listing.line_at(entry))];
        let own = above
            .last()
            .and_then(|row| comment(row).strip_prefix("function "))
            .filter(|name| is_own && !name.contains(is_between_words));
        let rows = above.iter().rev().take(MAX_LINES_ABOVE).take_while(|row| !ends_a_routine(row));
        let mut comments = rows.filter(|row| row.address.is_none()).map(|row| comment(row));
        if let Some(name) = own.or_else(|| comments.find_map(name_in)) {
            symbols.add_routine(name, entry);
        }
    }
    symbols
}

fn is_between_words(character: char) -> bool {
    !character.is_alphanumeric() && character != '_'
}

/// The name in `function header: twice` or `-- Function (twice) --`.
fn name_in(comment: &str) -> Option<&str> {
    const OF_OTHER_PLACES: [&str; 5] = ["call", "end", "leav", "exit", "return"];
    let words = |text| str::split(text, is_between_words).filter(|word| !word.is_empty());
    // Louden's compiler marks the end of a construct with `<-`.
    if comment.contains("<-") {
        return None;
    }
    let (before, after) = comment.split_once([':', '('])?;
    let plain = mvd_source::without_accents(before).to_lowercase();
    let has = |start: &str| plain.split(is_between_words).any(|word| word.starts_with(start));
    let is_heading = (has("func") || has("fundec")) && !OF_OTHER_PLACES.into_iter().any(has);
    let [name] = words(after).collect::<Vec<_>>()[..] else { return None };
    let is_a_name = !name.starts_with(char::is_numeric) && !OF_OTHER_PLACES.contains(&name);
    (is_heading && is_a_name).then_some(name)
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn only_a_heading_gives_a_name() {
        for heading in
            ["function header: twice", "-- Function (twice) --", "-> FunDecl: twice", "Função: twice()"]
        {
            assert_eq!(name_in(heading), Some("twice"), "{heading}");
        }
        for other in [
            "function : saves its way back",
            "the function starts",
            "<- function: f",
            "Function Call (f)",
            "end of function: f",
            "function: 12",
        ] {
            assert_eq!(name_in(other), None, "{other}");
        }
    }
}
