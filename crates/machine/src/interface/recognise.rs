//! What can be told of a machine's text without loading it.

use mvd_source::{Class, Span, Word, is_blank, lines, parse_integer};

use super::{Definition, InstructionInfo};

impl Definition {
    /// The share, from 0 to 1, of the first lines of `text` that read as this machine's code.
    pub fn resemblance(&self, text: &str) -> f32 {
        const SAMPLE_LINES: usize = 200;
        let has_code = |line: &Word<'_>| !self.split_comment(*line).0.trim().is_empty();
        let sample: Vec<_> = lines(text).map(|(_, line)| line).filter(has_code).take(SAMPLE_LINES).collect();
        let instructions = sample.iter().filter(|&&line| (self.is_instruction)(line)).count();
        instructions as f32 / sample.len().max(1) as f32
    }

    /// The pieces of `text` to colour, in order.
    pub fn highlight(&self, text: &str) -> Vec<(Span, Class)> {
        let mut pieces = Vec::new();
        for (_, line) in lines(text) {
            let (code, comment) = self.split_comment(line);
            for word in code.words(|character| is_blank(character) || ",:()".contains(character)) {
                let is_mnemonic = |info: &InstructionInfo| info.mnemonic.eq_ignore_ascii_case(word.text);
                if self.instructions.iter().any(is_mnemonic) {
                    pieces.push((word.span(), Class::Keyword));
                } else if parse_integer::<i64>(word.text).is_ok() {
                    pieces.push((word.span(), Class::Number));
                }
            }
            if !comment.is_empty() {
                pieces.push((comment.span(), Class::Comment));
            }
        }
        pieces
    }

    fn split_comment<'a>(&self, line: Word<'a>) -> (Word<'a>, Word<'a>) {
        let first_marker = self.comment_markers.iter().filter_map(|marker| line.text.find(marker)).min();
        line.split_at(first_marker.unwrap_or(line.text.len()))
    }
}
