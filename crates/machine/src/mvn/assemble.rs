//! The assembler. It takes the union of the course's three syntaxes.

use mvd_source::{Diagnostic, Diagnostics, Span, Word, is_blank, is_minus, lines, message};

use super::image::{Given, Image};
use super::instruction::{INSTRUCTIONS, MEMORY_SIZE, Opcode};
use crate::Row;
use crate::common::{Labels, unknown_instruction};

const LARGEST_OPERAND: u16 = 0xFFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Instruction(Opcode),
    Origin,
    Reserve,
    End,
    Export,
    /// `<` and `&`, which need a linker or a relocator.
    Link,
}

impl Operation {
    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "@" => Self::Origin,
            "$" => Self::Reserve,
            "#" => Self::End,
            ">" => Self::Export,
            "<" | "&" => Self::Link,
            _ if word.chars().all(is_minus) && word.chars().count() == 1 => {
                Self::Instruction(Opcode::Subtract)
            }
            _ if word.eq_ignore_ascii_case("SO") => Self::Instruction(Opcode::Supervisor),
            _ => Self::Instruction(Opcode::named(word)?),
        })
    }
}

struct Statement<'a> {
    operation: Operation,
    mnemonic: Word<'a>,
    operand: Word<'a>,
}

enum Content<'a> {
    Word(Opcode, Word<'a>),
    /// So many words of zero.
    Zeros(usize),
}

type Parse<T> = Result<T, Box<Diagnostic>>;

/// The fields of a line, and its comment.
fn split(line: Word<'_>) -> (Vec<Word<'_>>, Span) {
    let mut fields = Vec::new();
    let mut rest = line.skip(is_blank);
    while !rest.is_empty() && !rest.text.starts_with(';') {
        // A quoted character may be a `;`, and after `"` even a blank.
        let quoted = match rest.text.chars().next() {
            Some('"' | '“' | '”') => 3,
            Some('\'' | '‘' | '’') => 2,
            _ => 1,
        };
        let kept = rest.text.char_indices().nth(quoted).map_or(rest.text.len(), |(offset, _)| offset);
        let tail = rest.split_at(kept).1.split_before(|character| is_blank(character) || character == ';').1;
        fields.push(rest.split_at(tail.start - rest.start).0);
        rest = tail.skip(is_blank);
    }
    (fields, rest.strip_prefix(";").map(|comment| comment.trim().span()).unwrap_or_default())
}

/// Fields are counted: three have a label, wherever the line starts.
fn parse<'a>(fields: &[Word<'a>]) -> (Option<Word<'a>>, Parse<Statement<'a>>) {
    let error = |word: Word<'_>, message| Err(Diagnostic::error(word.span(), message).into());
    let statement = |mnemonic: Word<'a>, operand| match Operation::named(mnemonic.text) {
        Some(operation) => Ok(Statement { operation, mnemonic, operand }),
        None => Err(unknown_instruction(mnemonic, INSTRUCTIONS).into()),
    };
    let is_operation = |word: Word<'_>| Operation::named(word.text).is_some();
    match *fields {
        [name, mark] if matches!(mark.text, "<" | ">") => (None, statement(mark, name)),
        [only] if is_operation(only) => {
            (None, error(only, message!("missing-operand", mnemonic = only.text)))
        }
        [only] => (Some(only), error(only, message!("mvn-label-alone", word = only.quoted()))),
        [label, mnemonic] if !is_operation(label) && is_operation(mnemonic) => {
            (Some(label), error(mnemonic, message!("missing-operand", mnemonic = mnemonic.text)))
        }
        [mnemonic, operand] => (None, statement(mnemonic, operand)),
        [mnemonic, next, extra, ..] if is_operation(mnemonic) && !is_operation(next) => {
            (None, error(extra, message!("mvn-extra-field")))
        }
        [label, mnemonic, operand] => (Some(label), statement(mnemonic, operand)),
        [label, _, _, extra, ..] => (Some(label), error(extra, message!("mvn-extra-field"))),
        [] => (None, error(Word::default(), message!("no-instructions"))),
    }
}

/// A comma gives away the Tiny Machine, which has an LD too.
pub(super) fn is_instruction(line: Word<'_>) -> bool {
    parse(&split(line).0).1.is_ok_and(|statement| !statement.operand.text.contains(','))
}

pub(super) fn assemble(text: &str, diagnostics: &mut Diagnostics) -> Option<Image> {
    let mut assembler = Assembler {
        image: Image::new(),
        labels: Labels::default(),
        address: 0,
        contents: Vec::new(),
        end: None,
        diagnostics,
    };
    for (number, line) in lines(text) {
        let (fields, comment) = split(line);
        let mut row = Row { line: number, comment, ..Row::default() };
        if !fields.is_empty() {
            assembler.first_pass(&fields, &mut row);
        }
        if row.address.is_some() || !row.label.is_empty() || !comment.is_empty() {
            assembler.image.add_row(row);
        }
        if assembler.diagnostics.is_full() {
            return None;
        }
    }
    assembler.second_pass()
}

struct Assembler<'a, 'd> {
    image: Image,
    labels: Labels<'a>,
    address: usize,
    /// What to put at each address once all labels are known.
    contents: Vec<(usize, Content<'a>)>,
    /// The operand of `#`.
    end: Option<Word<'a>>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Assembler<'a, '_> {
    fn first_pass(&mut self, fields: &[Word<'a>], row: &mut Row) {
        let (label, statement) = parse(fields);
        if let Err(problem) = &statement
            && self.end.is_some()
        {
            // One of the three assemblers drops all that follows the end mark.
            return self
                .diagnostics
                .push(Diagnostic::warning(problem.span, message!("mvn-ignored-after-end")));
        }
        if let Some(label) = label {
            self.labels.define(label, self.address, self.diagnostics);
            row.label = label.span();
        }
        if let Err(problem) = statement.and_then(|statement| self.place(statement, row)) {
            self.diagnostics.push(*problem);
        }
    }

    fn place(&mut self, statement: Statement<'a>, row: &mut Row) -> Parse<()> {
        let Statement { operation, mnemonic, operand } = statement;
        let (count, content) = match operation {
            Operation::Origin => {
                return self.value(operand, LARGEST_OPERAND).map(|origin| self.address = origin.into());
            }
            Operation::End => {
                self.end.get_or_insert(operand);
                return Ok(());
            }
            Operation::Export => return Ok(()),
            Operation::Link => {
                return Err(Diagnostic::error(mnemonic.span(), message!("mvn-needs-linking")).into());
            }
            Operation::Reserve => {
                let count = self.value(operand, u16::MAX)?.into();
                (count, Content::Zeros(count))
            }
            Operation::Instruction(opcode) => {
                // `AD` for `+`, and so on.
                let is_spelt_out =
                    mnemonic.text.is_ascii() && mnemonic.text.len() > opcode.info().mnemonic.len();
                self.image.is_of_later_years |= is_spelt_out;
                (1, Content::Word(opcode, operand))
            }
        };
        let start = self.address;
        self.address = start + 2 * count;
        if self.address > MEMORY_SIZE {
            // Said once: the lines that follow would all repeat it.
            return if start > MEMORY_SIZE {
                Ok(())
            } else {
                Err(Diagnostic::error(mnemonic.span(), message!("mvn-past-memory")).into())
            };
        }
        row.address = (count > 0).then_some(start);
        row.code = mnemonic.span().to(operand.span());
        self.contents.push((start, content));
        Ok(())
    }

    fn second_pass(mut self) -> Option<Image> {
        self.diagnostics.lead_with_first_error();
        for (address, content) in std::mem::take(&mut self.contents) {
            let (opcode, operand) = match content {
                Content::Word(opcode, operand) => (opcode, operand),
                Content::Zeros(count) => {
                    for index in 0..count {
                        self.image.put(address + 2 * index, 0, Given::Data);
                    }
                    continue;
                }
            };
            let (high_bits, largest, given) = match opcode {
                Opcode::Constant => (0, u16::MAX, Given::Data),
                _ => ((opcode as u16) << 12, LARGEST_OPERAND, Given::Instruction),
            };
            match self.value(operand, largest) {
                Ok(value) => {
                    self.image.put(address, high_bits | value, given);
                }
                Err(problem) => self.diagnostics.push(*problem),
            }
        }
        // Two of the three assemblers never look at this operand, so real files have anything there.
        self.image.entry =
            self.end.and_then(|operand| self.value(operand, LARGEST_OPERAND).ok()).map(usize::from);
        self.image.finish(self.diagnostics)
    }

    fn value(&mut self, operand: Word<'_>, largest: u16) -> Parse<u16> {
        let mut characters = operand.text.chars();
        let prefix = characters.next().unwrap_or_default();
        let rest = characters.as_str();
        let in_base = |base| u64::from_str_radix(rest, base).ok().filter(|_| !rest.starts_with('+'));
        let packed = |text: &str| {
            text.chars()
                .try_fold(0_u64, |word, character| {
                    Some(word.checked_mul(256)? + u64::from(u8::try_from(character).ok()?))
                })
                .filter(|_| !text.is_empty())
        };
        self.image.is_of_later_years |= "@#'\"".contains(prefix);
        let value = match prefix {
            '/' => in_base(16),
            '=' => in_base(10),
            '@' => in_base(8),
            '#' => in_base(2),
            '\'' | '‘' | '’' => packed(rest),
            // As the assembler that has this prefix does it: in upper case, and a lone character takes the line end.
            '"' | '“' | '”' => packed(&format!("{:\n<2}", rest.to_ascii_uppercase())),
            _ => Some(self.labels.find(operand.text).ok_or_else(|| self.undefined(operand))? as u64),
        };
        let value = value.ok_or_else(|| {
            Diagnostic::error(operand.span(), message!("mvn-bad-number", text = operand.quoted()))
        })?;
        let too_large = || {
            Diagnostic::error(
                operand.span(),
                message!("number-too-large", text = operand.quoted(), max = format!("/{largest:X}")),
            )
            .into()
        };
        u16::try_from(value).ok().filter(|&value| value <= largest).ok_or_else(too_large)
    }

    fn undefined(&self, label: Word<'_>) -> Diagnostic {
        match label.text.bytes().all(|byte| byte.is_ascii_digit()) {
            true => self
                .labels
                .undefined(label)
                .with_hint(message!("mvn-number-needs-prefix", digits = label.quoted())),
            false => self.labels.undefined(label),
        }
    }
}
