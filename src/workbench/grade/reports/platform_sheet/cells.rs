//! Finds the cells of a CSV file by their place in its bytes.
//!
//! The `csv` crate gives the text of a field but not where it is. Here only the marks may change, while
//! the quoting, the line ends and the encoding of all else stay byte for byte.

use std::ops::Range;

use crate::workbench::files;

/// The bytes of a file, with UTF-16 turned into UTF-8 so that every separator is one byte.
pub struct SheetBytes {
    pub bytes: Vec<u8>,
    utf16: Option<ByteOrder>,
}

#[derive(Clone, Copy)]
enum ByteOrder {
    Little,
    Big,
}

/// Where each cell of a row is, with its quotes.
pub type Row = Vec<Range<usize>>;

impl SheetBytes {
    /// `None` for UTF-16 that is broken.
    pub fn new(bytes: Vec<u8>) -> Option<Self> {
        let order = match bytes[..] {
            [0xFF, 0xFE, ..] => ByteOrder::Little,
            [0xFE, 0xFF, ..] => ByteOrder::Big,
            _ => return Some(Self { bytes, utf16: None }),
        };
        let (pairs, []) = bytes.as_chunks() else { return None };
        let unit = |&pair: &[u8; 2]| match order {
            ByteOrder::Little => u16::from_le_bytes(pair),
            ByteOrder::Big => u16::from_be_bytes(pair),
        };
        let text = String::from_utf16(&pairs.iter().map(unit).collect::<Vec<_>>()).ok()?;
        Some(Self { bytes: text.into_bytes(), utf16: Some(order) })
    }

    /// The rows, with `separator` between cells. `None` if a quote is never closed.
    pub fn rows(&self, separator: u8) -> Option<Vec<Row>> {
        let mut start = if self.bytes.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
        let mut rows = Vec::new();
        let mut row = Row::new();
        let mut is_quoted = false;
        for (position, &byte) in self.bytes.iter().enumerate().skip(start) {
            match byte {
                // A doubled quote closes and opens again. In a cell that does not start with one, it is a letter.
                b'"' if self.bytes[start] == b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'\n' if position > 0 && self.bytes[position - 1] == b'\r' => start = position + 1,
                b'\r' | b'\n' => {
                    row.push(start..position);
                    rows.push(std::mem::take(&mut row));
                    start = position + 1;
                }
                _ if byte == separator => {
                    row.push(start..position);
                    start = position + 1;
                }
                _ => {}
            }
        }
        row.push(start..self.bytes.len());
        rows.push(row);
        (!is_quoted).then_some(rows)
    }

    /// The text of a cell, without quotes or blanks around it. A cell that the row lacks is empty.
    pub fn text(&self, row: &Row, column: usize) -> String {
        let Some(cell) = row.get(column) else { return String::new() };
        let text = files::decode_either_page(&self.bytes[cell.clone()]);
        match text.strip_prefix('"').and_then(|rest| rest.trim_end().strip_suffix('"')) {
            Some(quoted) => quoted.replace("\"\"", "\"").trim().to_owned(),
            None => text.trim().to_owned(),
        }
    }

    /// The file with each range replaced, in its own encoding. The ranges are in order.
    pub fn with_changes(&self, changes: &[(Range<usize>, String)]) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut copied = 0;
        for (range, text) in changes {
            bytes.extend(&self.bytes[copied..range.start]);
            bytes.extend(text.as_bytes());
            copied = range.end;
        }
        bytes.extend(&self.bytes[copied..]);
        let Some(order) = self.utf16 else { return bytes };
        let pair = |unit: u16| match order {
            ByteOrder::Little => unit.to_le_bytes(),
            ByteOrder::Big => unit.to_be_bytes(),
        };
        String::from_utf8_lossy(&bytes).encode_utf16().flat_map(pair).collect()
    }
}
