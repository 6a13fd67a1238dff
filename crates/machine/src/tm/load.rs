//! The loader. It accepts every file that the original simulator does, with the same meaning, and also those
//! that the original refuses only by accident, such as one with a tab in the wrong place.

use mvd_source::{Diagnostic, Diagnostics, Message, Span, Word, is_blank, is_minus, lines, message};

use super::instruction::{INSTRUCTIONS, Instruction, Opcode};
use crate::common::{unknown_instruction, usage};
use crate::{Listing, Row};

/// Even a file of the largest size that we open has fewer instructions than this.
const MAX_LOCATIONS: usize = 1 << 21;

/// Repeated locations that are at most this far apart are reported as one mistake. A repeated stretch has
/// gaps, because compilers skip the locations that they keep for jumps.
const MAX_PATCHED_OVER: usize = 3;
const HECKENDORN_OPCODES: &str = "INB OUTB OUTC OUTNL NOP INC AND OR XOR NOT SWP RND MOV SET CO COA LIT TLT TLE TEQ TNE TGE TGT JZR JNZ JMP MOD NEG SLT SGT";

/// Why a line does not load.
pub(crate) struct LineError {
    /// The original simulator's message, and the location that it would print with it.
    pub original: &'static str,
    pub location: Option<i32>,
    diagnostic: Diagnostic,
}

pub(crate) struct Line {
    pub location: usize,
    instruction: Instruction,
    /// The location, the instruction and the comment.
    spans: [Span; 3],
    warning: Option<Box<Diagnostic>>,
}

/// The instructions by location, up to the last that the text fills. `overwrites` gets a warning for
/// each run of locations that are given twice.
pub(crate) fn load(
    text: &str,
    code_size: usize,
    overwrites: &mut Vec<Diagnostic>,
    diagnostics: &mut Diagnostics,
) -> Option<(Vec<Instruction>, Listing)> {
    let mut code = Vec::new();
    let mut rows = Vec::<Row>::new();
    // For each row, its place in the listing: a comment comes just before the next location.
    let mut ranks = Vec::new();
    let mut row_of = Vec::<Option<u32>>::new();
    let mut last_repeated = None;
    for (number, text) in lines(text).map(|(number, text)| (number, text.trim())) {
        if let Some(comment) = text.strip_prefix("*") {
            rows.push(Row { line: number, comment: comment.trim().span(), ..Row::default() });
            ranks.push(2 * code.len() as u32);
        }
        match parse_line(text) {
            None => {}
            Some(Err(_)) if diagnostics.is_full() => return None,
            Some(Err(error)) => diagnostics.push(error.diagnostic),
            Some(Ok(Line { location, instruction, spans: [place, written, comment], warning })) => {
                diagnostics.extend(warning.map(|warning| *warning));
                if location >= code_size && code.len() <= code_size {
                    diagnostics.warning(place, message!("tm-beyond-code-size", size = code_size));
                }
                code.resize(code.len().max(location + 1), Instruction::HALT);
                row_of.resize(code.len(), None);
                if let Some(earlier) = row_of[location] {
                    let goes_on =
                        last_repeated.is_some_and(|last: usize| last.abs_diff(location) <= MAX_PATCHED_OVER);
                    if code[location] != instruction && !goes_on {
                        let warning =
                            Diagnostic::warning(place, message!("tm-location-twice", location = location));
                        overwrites.push(
                            warning.with_related(rows[earlier as usize].code, message!("first-defined-here")),
                        );
                    }
                    last_repeated = (goes_on || code[location] != instruction).then_some(location);
                }
                code[location] = instruction;
                let row = Row {
                    address: Some(location),
                    line: number,
                    label: Span::default(),
                    code: written,
                    comment,
                };
                // A location that is given again takes its last line.
                match rows.get_mut(*row_of[location].get_or_insert(ranks.len() as u32) as usize) {
                    Some(earlier) => *earlier = row,
                    None => {
                        rows.push(row);
                        ranks.push(2 * location as u32 + 1);
                    }
                }
            }
        }
    }
    put_in_order(&mut rows, &ranks);
    (!diagnostics.has_errors()).then(|| (code, Listing::new(text, rows)))
}

/// Sorts the rows by rank. Compilers write a jump late, once they know its target, so a few rows are out of
/// place. Rows are large, so this sorts their indexes by counting and then moves only those few.
fn put_in_order(rows: &mut [Row], ranks: &[u32]) {
    let mut starts = vec![0_u32; ranks.iter().max().map_or(0, |&last| last as usize + 2)];
    for &rank in ranks {
        starts[rank as usize + 1] += 1;
    }
    for rank in 1..starts.len() {
        starts[rank] += starts[rank - 1];
    }
    let mut sources = vec![0; rows.len()];
    for (index, &rank) in (0_u32..).zip(ranks) {
        sources[starts[rank as usize] as usize] = index;
        starts[rank as usize] += 1;
    }
    for start in 0..rows.len() {
        let mut place = start;
        while let source = std::mem::replace(&mut sources[place], place as u32) as usize
            && source != start
        {
            rows.swap(place, source);
            place = source;
        }
    }
}

/// Lines of other dialects of the TM count too, so that such files get this loader's errors.
pub(crate) fn is_instruction(text: Word<'_>) -> bool {
    let mut scanner = Scanner(text);
    let has_location = scanner.number(is_blank).is_some() && scanner.eat(':');
    has_location && !scanner.word().is_empty() && scanner.number(is_blank).is_some() && scanner.eat(',')
}

/// `None` for a blank line or a comment.
pub(crate) fn parse_line(text: Word<'_>) -> Option<Result<Line, Box<LineError>>> {
    let text = text.trim();
    (!text.is_empty() && !text.text.starts_with('*'))
        .then(|| Parser { scanner: Scanner(text), location: None, opcode: None }.line())
}

/// The rest of a line, read as the original reads both programs and commands.
pub(crate) struct Scanner<'a>(pub Word<'a>);

/// Any blank but a tab. The original stops reading a number at a tab, so a comment after one may start with a
/// sign.
pub(crate) fn is_space(character: char) -> bool {
    character != '\t' && is_blank(character)
}

#[inline]
fn value_of(digits: Word<'_>) -> Option<i32> {
    digits
        .text
        .bytes()
        .map(|digit| i32::from(digit - b'0'))
        .reduce(|sum, digit| sum.wrapping_mul(10).wrapping_add(digit))
}

impl<'a> Scanner<'a> {
    pub fn is_at_end(&self) -> bool {
        self.0.trim().is_empty()
    }

    #[inline(always)]
    fn eat(&mut self, symbol: char) -> bool {
        let rest = self.0.skip(is_blank);
        let is_next = rest.text.as_bytes().first().is_some_and(|&next| char::from(next) == symbol);
        self.0 = rest.split_at(usize::from(is_next)).1;
        is_next
    }

    #[inline(always)]
    pub fn word(&mut self) -> Word<'a> {
        let (word, rest) = self.0.skip(is_blank).split_before(|character| !character.is_ascii_alphanumeric());
        self.0 = rest;
        word
    }

    /// A sum of terms, each with any number of signs: `--5+2 -1` is 6.
    #[inline(always)]
    pub fn number(&mut self, is_between_terms: fn(char) -> bool) -> Option<i32> {
        // A shortcut for the usual case: plain digits, followed by punctuation.
        let signed = self.0.skip(|character| character == ' ');
        let negative = signed.strip_prefix("-");
        let (digits, rest) = negative.unwrap_or(signed).split_before(|character| !character.is_ascii_digit());
        if let [b':' | b',' | b'(' | b')', ..] | [] = rest.text.as_bytes()
            && let Some(number) = value_of(digits)
        {
            self.0 = rest;
            return Some(if negative.is_some() { number.wrapping_neg() } else { number });
        }
        self.sum(is_between_terms)
    }

    fn sum(&mut self, is_between_terms: fn(char) -> bool) -> Option<i32> {
        let is_sign = |character| character == '+' || is_minus(character);
        let mut sum = 0_i32;
        loop {
            let (signs, rest) = self.0.split_before(|character| !is_sign(character) && !is_blank(character));
            let (digits, rest) = rest.split_before(|character| !character.is_ascii_digit());
            self.0 = rest;
            let term = value_of(digits)?;
            sum = if signs.text.matches(is_minus).count() % 2 == 0 {
                sum.wrapping_add(term)
            } else {
                sum.wrapping_sub(term)
            };
            if !self.0.skip(is_between_terms).text.starts_with(is_sign) {
                return Some(sum);
            }
        }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    location: Option<i32>,
    opcode: Option<Opcode>,
}

type Parse<T> = Result<T, Box<LineError>>;

impl Parser<'_> {
    fn line(mut self) -> Parse<Line> {
        let (location, place) = self.number(is_blank);
        let location = location
            .filter(|&location| location >= 0)
            .ok_or_else(|| self.error("Bad location", place, message!("tm-bad-location")))?;
        self.location = Some(location);
        if location as usize >= MAX_LOCATIONS {
            return Err(self.error(
                "Location too large",
                place,
                message!("tm-location-too-large", limit = MAX_LOCATIONS - 1),
            ));
        }
        self.symbol(&[':'], "Missing colon")?;
        let (opcode, start) = self.opcode()?;
        let mut instruction =
            Instruction { opcode, r: self.register("Bad first register", is_blank)?, ..Instruction::HALT };
        self.symbol(&[','], "Missing comma")?;
        if opcode.is_register_only() {
            instruction.s = self.register("Bad second register", is_blank)?;
            self.symbol(&[','], "Missing comma")?;
        } else {
            let (d, span) = self.number(is_blank);
            instruction.d =
                d.ok_or_else(|| self.error("Bad displacement", span, message!("tm-bad-displacement")))?;
            self.symbol(&['(', ','], "Missing LParen")?;
        }
        let before = self.scanner.0.skip(is_blank);
        let last = self.register(
            if opcode.is_register_only() { "Bad third register" } else { "Bad second register" },
            is_space,
        )?;
        *(if opcode.is_register_only() { &mut instruction.t } else { &mut instruction.s }) = last;
        let operand = before.split_at(self.scanner.0.start - before.start).0;
        let is_sum = operand.text.len() > 1
            && operand
                .text
                .trim_start_matches(['+', '-'])
                .contains(|character: char| !character.is_ascii_digit());
        let warning = is_sum.then(|| {
            Box::new(Diagnostic::warning(
                operand.span(),
                message!("tm-comment-joins-operand", text = operand.quoted(), register = last),
            ))
        });
        let end = operand.span().end + usize::from(self.scanner.0.text.starts_with(')'));
        self.scanner.eat(')');
        self.scanner.eat('*');
        Ok(Line {
            location: location as usize,
            instruction,
            spans: [place, Span::new(start, end), self.scanner.0.trim().span()],
            warning,
        })
    }

    /// The original compares four characters, so `HALTED` is HALT.
    fn opcode(&mut self) -> Parse<(Opcode, usize)> {
        let word = self.scanner.word();
        if word.is_empty() {
            return Err(self.error(
                "Missing opcode",
                word.span(),
                message!("tm-missing", what = message!("an-instruction")),
            ));
        }
        self.opcode = Opcode::named(&word.text[..word.text.len().min(4)]);
        let diagnostic = match self.opcode {
            Some(opcode) => return Ok((opcode, word.start)),
            None if HECKENDORN_OPCODES.split(' ').any(|other| other.eq_ignore_ascii_case(word.text)) => {
                Diagnostic::error(word.span(), message!("tm-other-dialect", word = word.quoted()))
                    .into_root_cause()
            }
            None => unknown_instruction(word, INSTRUCTIONS),
        };
        Err(Box::new(LineError { original: "Illegal opcode", location: self.location, diagnostic }))
    }

    #[inline(always)]
    fn number(&mut self, is_between_terms: fn(char) -> bool) -> (Option<i32>, Span) {
        let start = self.scanner.0.skip(is_blank).start;
        (self.scanner.number(is_between_terms), Span::at(start).to(Span::at(self.scanner.0.start)))
    }

    #[inline(always)]
    fn register(&mut self, original: &'static str, is_between_terms: fn(char) -> bool) -> Parse<u8> {
        match self.number(is_between_terms) {
            (Some(register @ 0..=7), _) => Ok(register as u8),
            (_, span) if span.end > span.start + 2 => {
                Err(self.error(original, span, message!("tm-bad-register-sum")))
            }
            (_, span) => Err(self.error(original, span, message!("tm-bad-register"))),
        }
    }

    #[inline(always)]
    fn symbol(&mut self, symbols: &[char], original: &'static str) -> Parse<()> {
        if symbols.iter().any(|&symbol| self.scanner.eat(symbol)) {
            return Ok(());
        }
        Err(self.error(
            original,
            Span::at(self.scanner.0.start),
            message!("tm-missing", what = message!("token", text = symbols[0].to_string())),
        ))
    }

    #[cold]
    fn error(&self, original: &'static str, span: Span, message: Message) -> Box<LineError> {
        let diagnostic =
            Diagnostic::error(span, message).with_hint(self.opcode.map(|opcode| usage(opcode.info())));
        Box::new(LineError { original, location: self.location, diagnostic })
    }
}
