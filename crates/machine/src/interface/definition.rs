use mvd_source::{Class, Diagnostics, Span, Word, is_blank, lines, parse_integer};

use super::{Machine, Notation, Options, Symbols};

/// One line of a machine's table of instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InstructionInfo {
    pub mnemonic: &'static str,
    /// The operands as the course writes them: `m,n`.
    pub operands: &'static str,
    /// The code of the message that says what it does.
    pub summary: &'static str,
    /// The code of the message that holds its formula.
    pub formula: &'static str,
}

pub(crate) type Load = fn(&str, &Options, Option<Symbols>, &mut Diagnostics) -> Option<Box<dyn Machine>>;

/// A kind of machine and the text that it loads.
#[derive(Debug)]
pub struct Definition {
    pub name: &'static str,
    pub instructions: &'static [InstructionInfo],
    /// What formulas and conditions call the data memory: the `M` of `M[2]`.
    pub memory_name: &'static str,
    /// Which of the registers says where the next instruction is.
    pub counter: usize,
    pub word_bits: u32,
    /// How the course writes addresses and words.
    pub notation: Notation,
    /// What this text assembles to, if it is assembly.
    pub object_format: Option<&'static Definition>,
    pub(crate) comment_markers: &'static [&'static str],
    pub(crate) is_instruction: fn(Word<'_>) -> bool,
    pub(crate) load: Load,
}

impl Definition {
    /// Loads `text`, reporting every bad line. `symbols` are the compiler's, if it wrote the text.
    pub fn load(
        &self,
        text: &str,
        options: &Options,
        symbols: Option<Symbols>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Box<dyn Machine>> {
        (self.load)(text, options, symbols, diagnostics)
    }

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
