//! Names for code that came without its source, read from its comments: `; programa soma`,
//! `; procedimento p`, `; var x, y` and `; 0:n 1:soma`.

use mvd_source::without_accents;

use super::instruction::{Instruction, Opcode, Operands};
use crate::{Listing, Role, Storage, Symbols, Variable};

pub(crate) fn from_comments(code: &[Instruction], listing: &Listing) -> Symbols {
    let mut symbols = Symbols::default();
    symbols.program = name_after(comment_of(listing, 0), &["programa", "program"]).map(str::to_owned);
    name_routines(code, listing, &mut symbols);
    name_variables(code, listing, &mut symbols);
    if has_result_cell(code) && symbols.stored_in(Storage::Fixed(0), 1).is_none() {
        let mut result = Variable::new("", Storage::Fixed(0), 0..code.len());
        result.role = Role::Result;
        symbols.add_variable(result);
    }
    symbols
}

/// The comment on an instruction's line, else the one on a line of its own just above.
fn comment_of(listing: &Listing, address: usize) -> &str {
    let Some(index) = listing.index_of(address) else { return "" };
    let own = listing.rows()[index].comment;
    let above = index.checked_sub(1).map(|above| listing.rows()[above]).filter(|row| row.address.is_none());
    match above {
        Some(above) if own.is_empty() => above.comment.of(listing.text()),
        _ => own.of(listing.text()),
    }
}

fn words(comment: &str) -> impl Iterator<Item = &str> {
    comment
        .split(|character: char| character.is_whitespace() || ",;:()=".contains(character))
        .filter(|word| !word.is_empty())
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
        && word.chars().all(|character| character.is_alphanumeric() || character == '_')
}

fn name_after<'a>(comment: &'a str, keywords: &[&str]) -> Option<&'a str> {
    let mut words = words(comment);
    let keyword = without_accents(words.next()?).to_lowercase();
    words.next().filter(|name| keywords.contains(&keyword.as_str()) && is_name(name))
}

fn name_routines(code: &[Instruction], listing: &Listing, symbols: &mut Symbols) {
    let is_generated =
        |label: &str| label.trim_start_matches(['L', 'l']).chars().all(|digit| digit.is_ascii_hexdigit());
    for (address, call) in code.iter().enumerate().filter(|(_, call)| call.opcode == Opcode::Call) {
        let entry = call.target();
        let declared =
            name_after(comment_of(listing, entry), &["procedimento", "funcao", "procedure", "function"]);
        let called = listing
            .row_at(address)
            .map(|row| row.comment.of(listing.text()))
            .filter(|comment| is_name(comment));
        let labelled = target_label(listing, address).filter(|label| !is_generated(label));
        if let Some(name) = declared.or(called).or(labelled) {
            symbols.add_routine(name, entry);
        }
    }
}

/// The target of the jump or call at `address`, as it is written there.
pub(crate) fn target_label(listing: &Listing, address: usize) -> Option<&str> {
    let code = listing.row_at(address)?.code.of(listing.text());
    code.rsplit(|character| mvd_source::is_blank(character) || character == ',').next()
}

fn name_variables(code: &[Instruction], listing: &Listing, symbols: &mut Symbols) {
    // An ALLOC's variables are in scope until the DALLOC that gives its cells back.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    let mut close = |(start, first): (usize, Option<usize>), end: usize| {
        let Some(first) = first else { return };
        for (address, name) in declared_names(comment_of(listing, start), first, code[start].count()) {
            symbols.add_variable(Variable::new(name, Storage::Fixed(address), start..end));
        }
    };
    // `ALLOC n` names no address. In the ALLOCs that start the program, the address follows from their
    // counts.
    let mut top_in_prologue = Some(0);
    for (address, instruction) in code.iter().enumerate() {
        match instruction.opcode {
            Opcode::Start | Opcode::Null => {}
            Opcode::Allocate => {
                let first =
                    instruction.first_variable().map_or(top_in_prologue, |first| first.try_into().ok());
                open.push((address, first));
                top_in_prologue = top_in_prologue.map(|top: usize| top.saturating_add(instruction.count()));
            }
            Opcode::Deallocate => {
                let mut cells = instruction.count();
                while let Some(innermost) = open.pop_if(|(start, _)| code[*start].count() <= cells) {
                    cells -= code[innermost.0].count();
                    close(innermost, address + 1);
                }
            }
            _ => top_in_prologue = None,
        }
    }
    for allocation in open {
        close(allocation, code.len());
    }
}

/// The addresses and names that `comment` gives to the `count` cells from `first`.
fn declared_names(comment: &str, first: usize, count: usize) -> Vec<(usize, &str)> {
    const TYPES: [&str; 4] = ["inteiro", "booleano", "integer", "boolean"];
    let words: Vec<_> = words(comment).filter(|word| !TYPES.contains(word)).collect();
    let numbered = words.windows(2).filter_map(|pair| Some((pair[0].parse().ok()?, pair[1])));
    let numbered: Vec<_> = numbered
        .filter(|&(address, name)| (first..first + count).contains(&address) && is_name(name))
        .collect();
    let listed = match words.split_first() {
        _ if !numbered.is_empty() && comment.contains([':', '=']) => return numbered,
        Some((keyword, names)) if keyword.eq_ignore_ascii_case("var") => names,
        // Without `var`, only a plain list counts: "duas variáveis" names nothing.
        _ if comment.split(',').count() == words.len() => &words[..],
        _ => &[],
    };
    let fits = listed.len() == count && listed.iter().all(|name| is_name(name));
    if fits { (first..).zip(listed.iter().copied()).collect() } else { Vec::new() }
}

/// The course's compilers reserve cell 0 for results: it is allocated alone, and read only
/// straight after a call.
fn has_result_cell(code: &[Instruction]) -> bool {
    let reserved = Instruction { opcode: Opcode::Allocate, operands: Operands::Two(0, 1) };
    let is_read_elsewhere =
        code.windows(2).any(|pair| pair[1].is(Opcode::LoadValue, 0) && pair[0].opcode != Opcode::Call);
    let is_input = code.windows(2).any(|pair| pair[1].is(Opcode::Store, 0) && pair[0].opcode == Opcode::Read);
    code.get(1) == Some(&reserved) && !is_read_elsewhere && !is_input
}
