//! Reads the whole list that a lexer prints: which lines are tokens, and the symbol and line of each.

use super::line_format::{LineFormat, has_digit, is_in_word, shape};
use super::tokens::{ExpectedToken, expected_tokens};

/// The program from which the format is learnt. Its names differ in length, line and column, so that
/// the symbol is the only thing that their lines have in common.
pub const PROBE: &str = "programa alfa;\nvar bravo, omicron: inteiro;\ninicio\n  leia(omicron);\n  \
    bravo := 4711;\n  omicron := bravo * 815;\n  escreva(omicron)\nfim.\n";
/// Lexemes of [`PROBE`] that no lexer would print for another reason. The first is a name and the last a number.
const ANCHORS: [&str; 3] = ["alfa", "bravo", "4711"];
/// A text that is no program. Only a lexer that no parser drives lists all of it.
pub const FRAGMENT: &str = "delta 12 sigma 34 kappa\n";

/// A token as the student's lexer printed it.
#[derive(Clone, Debug)]
pub struct ListedToken {
    pub lexeme: String,
    /// `None` if nothing but the lexeme tells the kind of the token.
    pub symbol: Option<String>,
    pub line: Option<usize>,
    /// The line of output.
    pub text: String,
}

/// The lines of a lexer's output, sorted into tokens and the rest.
#[derive(Default)]
pub struct TokenList {
    pub tokens: Vec<ListedToken>,
    pub other_lines: String,
}

/// A line that has the format of a token, before it is known which field means what.
struct Fields {
    /// The index of the line in the output.
    index: usize,
    lexeme: String,
    words: Vec<String>,
    numbers: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct ListFormat {
    line_format: LineFormat,
    /// Where the symbol is, counted in lines from the lexeme. Nearly always 0.
    symbol_offset: isize,
    /// The words that every token is printed with.
    captions: Vec<String>,
    /// How many numbers a token is printed with, and which of them are its symbol and its line.
    number_count: usize,
    symbol_numbers: Vec<usize>,
    line_number: Option<usize>,
    /// The shape of the line just before the list, and how many earlier lines have it, as a table's rules do.
    header: Option<(String, usize)>,
    /// The shape of the line just after the list.
    footer: Option<String>,
    /// The symbols of what follows the last real token, such as a token for the end of the file.
    end_symbols: Vec<String>,
}

fn non_blank_lines(output: &str) -> Vec<&str> {
    output.lines().map(str::trim).filter(|line| !line.is_empty()).collect()
}

/// Some lexers list the source before its tokens.
fn echoes(line: &str, source: &str) -> bool {
    source.lines().map(str::trim).any(|original| original.len() >= 8 && line.contains(original))
}

/// The text before and after `lexeme`, on the first line that has it as a word.
fn sample<'a>(lines: &[&'a str], lexeme: &str) -> Option<(&'a str, &'a str)> {
    lines.iter().filter(|line| !echoes(line, PROBE)).find_map(|line| {
        let start = line.to_ascii_lowercase().find(lexeme)?;
        let (before, after) = (&line[..start], &line[start + lexeme.len()..]);
        (!before.ends_with(is_in_word) && !after.starts_with(is_in_word)).then_some((before, after))
    })
}

fn value_of(number: &str) -> Option<usize> {
    number.trim_matches(|character: char| !character.is_ascii_digit()).parse().ok()
}

impl ListFormat {
    /// The format of `output`, which a lexer printed for [`PROBE`], and the tokens of the probe that it lists.
    pub fn learn(output: &str) -> Option<(Self, Vec<(ExpectedToken<'static>, ListedToken)>)> {
        let lines = non_blank_lines(output);
        let samples: Vec<_> = ANCHORS.iter().map(|anchor| sample(&lines, anchor)).collect::<Option<_>>()?;
        let line_format = LineFormat::learn(&samples)?;
        [0, 1, -1].into_iter().find_map(|offset| Self::learn_with(line_format.clone(), offset, &lines))
    }

    fn learn_with(
        line_format: LineFormat,
        symbol_offset: isize,
        lines: &[&str],
    ) -> Option<(Self, Vec<(ExpectedToken<'static>, ListedToken)>)> {
        let mut format = Self {
            line_format,
            symbol_offset,
            captions: Vec::new(),
            number_count: 0,
            symbol_numbers: Vec::new(),
            line_number: None,
            header: None,
            footer: None,
            end_symbols: Vec::new(),
        };
        let all_fields: Vec<_> = (0..lines.len())
            .filter(|&index| !echoes(lines[index], PROBE))
            .filter_map(|index| format.fields(lines, index))
            .collect();
        let matched = match_probe(&all_fields)?;
        format.learn_fields(&matched);
        let listed: Vec<_> = matched
            .iter()
            .map(|(expected, fields)| (expected.clone(), format.token(fields, lines)))
            .collect();
        let name_kind = &matched.iter().find(|(token, _)| token.lexeme == ANCHORS[0])?.0.kind;
        let mut of_names =
            listed.iter().filter(|(token, _)| token.kind == *name_kind).map(|(_, it)| &it.symbol);
        let symbol_of_name = of_names.next()?.clone();
        let is_consistent = of_names.all(|symbol| *symbol == symbol_of_name);
        if symbol_of_name.is_none() || symbol_offset != 0 && !is_consistent {
            return None;
        }

        let first = matched.first()?.1.index;
        let last = matched.last()?.1.index;
        let inner_shapes: Vec<_> = lines[first..=last].iter().map(|line| shape(line)).collect();
        // A line that has the format of a token is a boundary only if it quotes nothing of the source.
        let boundary = |index: usize| {
            let quotes_source = format.fields(lines, index).is_some_and(|it| PROBE.contains(&it.lexeme));
            let shape = shape(lines[index]);
            (!quotes_source && !inner_shapes.contains(&shape) && symbol_offset == 0).then_some(shape)
        };
        let header = first.checked_sub(1).and_then(boundary).map(|header| {
            let earlier = lines[..first - 1].iter().filter(|line| shape(line) == header).count();
            (header, earlier)
        });
        let footer = (last + 1 < lines.len()).then(|| boundary(last + 1)).flatten();
        let trailing = all_fields.iter().filter(|fields| fields.index > last);
        let mut end_symbols: Vec<_> =
            trailing.filter_map(|fields| format.token(fields, lines).symbol).collect();
        end_symbols.retain(|symbol| listed.iter().all(|(_, token)| token.symbol.as_ref() != Some(symbol)));
        Some((Self { header, footer, end_symbols, ..format }, listed))
    }

    /// Finds the captions, and which numbers are the symbol and the line.
    fn learn_fields(&mut self, matched: &[(ExpectedToken<'_>, &Fields)]) {
        let all = || matched.iter().map(|(_, fields)| fields);
        self.captions = matched[0].1.words.clone();
        self.captions.retain(|word| all().all(|fields| fields.words.contains(word)));
        let tokens_with = |count: usize| all().filter(|fields| fields.numbers.len() == count).count();
        self.number_count =
            all().map(|fields| fields.numbers.len()).max_by_key(|&it| tokens_with(it)).unwrap_or(0);
        let regular: Vec<_> =
            matched.iter().filter(|(_, it)| it.numbers.len() == self.number_count).collect();
        for slot in 0..self.number_count {
            let depends_only_on_kind = regular.iter().all(|(token, fields)| {
                let first_alike = regular.iter().find(|(other, _)| other.kind == token.kind);
                first_alike.is_some_and(|(_, other)| other.numbers[slot] == fields.numbers[slot])
            });
            let varies = regular.iter().any(|(_, fields)| fields.numbers[slot] != regular[0].1.numbers[slot]);
            let near_their_line = regular.iter().filter(|(token, fields)| {
                value_of(&fields.numbers[slot]).is_some_and(|value| value.abs_diff(token.line) <= 1)
            });
            if depends_only_on_kind && varies {
                self.symbol_numbers.push(slot);
            } else if near_their_line.count() == regular.len() && self.line_number.is_none() {
                self.line_number = Some(slot);
            }
        }
    }

    fn fields(&self, lines: &[&str], index: usize) -> Option<Fields> {
        let split = self.line_format.split(lines[index])?;
        let mut rest = split.rest;
        if self.symbol_offset != 0 {
            rest = format!("{rest} {}", lines.get(index.checked_add_signed(self.symbol_offset)?)?);
        }
        // A name may be printed twice. A number that equals the lexeme may be the line or the symbol.
        let is_repeat = |word: &str| word == split.lexeme && word.starts_with(char::is_alphabetic);
        let words = rest.split(|it| !is_in_word(it)).filter(|word| !word.is_empty() && !is_repeat(word));
        let (numbers, words) = words.map(str::to_owned).partition(|word| has_digit(word));
        Some(Fields { index, lexeme: split.lexeme, words, numbers })
    }

    fn token(&self, fields: &Fields, lines: &[&str]) -> ListedToken {
        let mut symbol = fields.words.clone();
        for caption in &self.captions {
            if let Some(at) = symbol.iter().position(|word| word == caption) {
                symbol.remove(at);
            }
        }
        let mut line = None;
        if fields.numbers.len() == self.number_count {
            symbol.extend(self.symbol_numbers.iter().map(|&slot| fields.numbers[slot].clone()));
            line = self.line_number.and_then(|slot| value_of(&fields.numbers[slot]));
        }
        ListedToken {
            lexeme: fields.lexeme.clone(),
            symbol: (!symbol.is_empty()).then(|| symbol.join(" ")),
            line,
            text: lines[fields.index].to_owned(),
        }
    }

    /// Reads the `output` of a lexer for `source`. `is_known` says whether a symbol has been seen before.
    pub fn read(&self, output: &str, source: &str, is_known: impl Fn(&str) -> bool) -> TokenList {
        let lines = non_blank_lines(output);
        let lowercase_source = source.to_lowercase();
        let position_of = |boundary: &str, from: usize, skipped: usize| {
            (from..lines.len()).filter(|&index| shape(lines[index]) == boundary).nth(skipped)
        };
        let header = self.header.as_ref().and_then(|(header, earlier)| position_of(header, 0, *earlier));
        let start = header.map_or(0, |index| index + 1);
        let end =
            self.footer.as_ref().and_then(|footer| position_of(footer, start, 0)).unwrap_or(lines.len());
        let is_token = |token: &ListedToken| match &token.symbol {
            Some(symbol) if self.end_symbols.contains(symbol) => false,
            Some(symbol) if is_known(symbol) => true,
            // A message may happen to have the format, but it does not start with a piece of the source.
            _ if echoes(&token.text, source) || token.lexeme.is_empty() => false,
            // In a padded column, a long lexeme may run into its symbol.
            None if overflowing_lexeme(&token.lexeme, source).is_some() => true,
            _ => token.text != token.lexeme && lowercase_source.contains(&token.lexeme.to_lowercase()),
        };
        let mut list = TokenList::default();
        for (index, line) in lines.iter().enumerate() {
            let token = self.fields(&lines, index).map(|fields| self.token(&fields, &lines));
            match token {
                Some(mut token) if (start..end).contains(&index) && is_token(&token) => {
                    if token.symbol.is_none()
                        && let Some(lexeme) = overflowing_lexeme(&token.lexeme, source)
                    {
                        token.symbol = Some(token.lexeme.replacen(lexeme, "", 1));
                        token.lexeme = lexeme.to_owned();
                    }
                    list.tokens.push(token);
                }
                _ => list.other_lines += &format!("{line}\n"),
            }
        }
        list
    }

    pub fn has_line_numbers(&self) -> bool {
        self.line_number.is_some()
    }
}

/// The long word of `source` with which `printed` starts or ends, if `printed` has more besides.
fn overflowing_lexeme<'a>(printed: &str, source: &'a str) -> Option<&'a str> {
    const MIN_COLUMN_WIDTH: usize = 8;
    let mut long_words = source.split(|it| !is_in_word(it)).filter(|word| word.len() >= MIN_COLUMN_WIDTH);
    long_words
        .find(|word| printed.len() > word.len() && (printed.starts_with(word) || printed.ends_with(word)))
}

/// Pairs the tokens of the probe with the lines that list them. A buggy lexer may get a few wrong,
/// but one that lists under half of them has a format that we have misread.
fn match_probe(all_fields: &[Fields]) -> Option<Vec<(ExpectedToken<'static>, &Fields)>> {
    const MAX_LINES_BETWEEN_TOKENS: usize = 6;
    let expected = expected_tokens(PROBE);
    // The second token is an anchor, so it cannot be mistaken for a line of a banner.
    let anchor = all_fields.iter().position(|fields| fields.lexeme.eq_ignore_ascii_case(ANCHORS[0]))?;
    let is_first = |fields: &Fields| fields.lexeme.eq_ignore_ascii_case(expected[0].lexeme);
    let mut next = all_fields[..anchor].iter().rposition(is_first).unwrap_or(anchor);
    let mut matched = Vec::new();
    for token in &expected {
        let mut nearby = all_fields[next..].iter().take(MAX_LINES_BETWEEN_TOKENS);
        if let Some(offset) = nearby.position(|fields| fields.lexeme.eq_ignore_ascii_case(token.lexeme)) {
            matched.push((token.clone(), &all_fields[next + offset]));
            next += offset + 1;
        }
    }
    (matched.len() * 2 >= expected.len()).then_some(matched)
}
