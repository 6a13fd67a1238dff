//! Object code: lines of an address and its words, in hexadecimal.

use mvd_source::{Diagnostic, Diagnostics, Span, Word, is_blank, lines, message};

use super::image::{Given, Image};
use super::instruction::MEMORY_SIZE;
use crate::Row;

pub(super) fn load(text: &str, diagnostics: &mut Diagnostics) -> Option<Image> {
    let mut image = Image::new();
    for (number, line) in lines(text) {
        let (code, comment) = line.split_before(|character| character == ';');
        let mut row = Row {
            line: number,
            comment: comment.strip_prefix(";").map(|comment| comment.trim().span()).unwrap_or_default(),
            ..Row::default()
        };
        match parse_line(code) {
            Err(problem) => diagnostics.push(*problem),
            Ok(words) if words.is_empty() && !row.comment.is_empty() => image.add_row(row),
            Ok(words) => {
                for (address, word, code) in words {
                    if !image.put(address, word, Given::Number) {
                        diagnostics.error(code, message!("mvn-past-memory"));
                        break;
                    }
                    image.add_row(Row { address: Some(address), code, ..row });
                    row.comment = Span::default();
                }
            }
        }
    }
    image.finish(diagnostics)
}

pub(super) fn is_instruction(line: Word<'_>) -> bool {
    let fields: Vec<_> = line.split_before(|character| character == ';').0.words(is_blank).collect();
    fields.len() >= 2
        && fields[1].text.len() == 4
        && fields.into_iter().all(|field| hexadecimal(field).is_ok())
}

/// Each word on the line, with its address and its place.
fn parse_line(code: Word<'_>) -> Result<Vec<(usize, u16, Span)>, Box<Diagnostic>> {
    let mut fields = code.words(is_blank).peekable();
    let Some(first) = fields.next() else { return Ok(Vec::new()) };
    let address = usize::from(hexadecimal(first)?);
    if address >= MEMORY_SIZE {
        return Err(Diagnostic::error(first.span(), message!("mvn-needs-linking")).into());
    }
    if fields.peek().is_none() {
        return Err(Diagnostic::error(first.span(), message!("mvn-address-alone")).into());
    }
    (address..)
        .step_by(2)
        .zip(fields)
        .map(|(address, field)| Ok((address, hexadecimal(field)?, field.span())))
        .collect()
}

fn hexadecimal(field: Word<'_>) -> Result<u16, Box<Diagnostic>> {
    let word = u16::from_str_radix(field.text, 16).ok().filter(|_| !field.text.starts_with('+'));
    word.ok_or_else(|| {
        Diagnostic::error(field.span(), message!("mvn-not-a-word", text = field.quoted())).into()
    })
}
