//! One question: what does this instruction do to the stack?

use std::ops::{Index, IndexMut};

use mvd_machine::{Cell, Disassembly, Machine, Operand, Operation, Place, View};
use mvd_source::{Message, message, parse_integer, shorten};

use super::misconception::{Guess, misconception_behind};
use super::replay::Replay;

/// A stack that needs more rows than this is not asked about.
const MAX_ROWS: usize = 64;
/// The empty rows above the top. They are there whether or not the instruction pushes.
const FREE_ROWS: usize = 2;
/// How a cell that has no value is shown, and how the student may say so.
const UNSET: &str = "?";

/// A place in which the student writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Cell(usize),
    /// The register `s`.
    Top,
    /// The register `i`.
    Counter,
}

impl Field {
    pub fn name(self) -> String {
        match self {
            Self::Cell(address) => format!("M[{address}]"),
            Self::Top => "s".to_owned(),
            Self::Counter => "i".to_owned(),
        }
    }
}

/// The text of every field.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prediction {
    cells: Vec<String>,
    top: String,
    counter: String,
}

impl Index<Field> for Prediction {
    type Output = String;

    fn index(&self, field: Field) -> &String {
        match field {
            Field::Cell(address) => &self.cells[address],
            Field::Top => &self.top,
            Field::Counter => &self.counter,
        }
    }
}

impl IndexMut<Field> for Prediction {
    fn index_mut(&mut self, field: Field) -> &mut String {
        match field {
            Field::Cell(address) => &mut self.cells[address],
            Field::Top => &mut self.top,
            Field::Counter => &mut self.counter,
        }
    }
}

/// Why a prediction was not accepted.
#[derive(Clone, Debug, PartialEq)]
pub enum Feedback {
    /// This field cannot be read. That does not count as an attempt.
    Malformed(Field, Message),
    /// These fields are wrong. The sentences say why, without giving the answer.
    Wrong(Vec<Field>, Vec<Message>),
}

/// What a cell has to hold in a right prediction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Expected {
    /// It is above the top, or holds garbage that the student was not shown.
    Anything,
    Value(i32),
    /// It is a new variable. The old value is still there, but to say that it has none is right too.
    Leftover(i32),
}

impl Expected {
    fn accepts(self, written: Option<i32>) -> bool {
        match self {
            Self::Anything => true,
            Self::Value(value) => written == Some(value),
            Self::Leftover(value) => written.is_none_or(|written| written == value),
        }
    }
}

pub struct Question {
    pub before: Box<dyn Machine>,
    pub after: Box<dyn Machine>,
    pub instruction: Disassembly,
    /// The value of the input, if the instruction reads one.
    pub value_read: Option<String>,
    /// How many values of the input are still unread before the instruction.
    pub(super) values_left: usize,
    /// The value that the student sees in each row, by address.
    shown: Vec<Option<i32>>,
    expected: Vec<Expected>,
}

impl Question {
    /// The question about the next step of `replay`. `None` if that step faults, or needs too many rows.
    pub(super) fn at(replay: &Replay<'_>) -> Option<Self> {
        let before = replay.machine.duplicate();
        let mut next = Replay::new(before.as_ref(), replay.input);
        if before.stack_height() > MAX_ROWS || !next.step() {
            return None;
        }
        let mut moves = Vec::new();
        before.moves(&mut moves);
        let copies: Vec<_> =
            moves.iter().filter_map(|it| Some((address(it.from), address(it.to)?))).collect();
        let views = [before.view(), next.machine.view()];
        let in_use = views.iter().flat_map(|view| view.areas[0].cells.iter()).filter(|cell| !cell.is_free);
        let highest = in_use.map(|cell| cell.address).chain(copies.iter().map(|&(_, to)| to)).max();
        let rows = (before.stack_height() + FREE_ROWS).max(highest.map_or(0, |address| address + 2));
        if rows > MAX_ROWS {
            return None;
        }

        let shown: Vec<_> =
            (0..rows).map(|address| cell_in_use(&views[0], address)?.value?.as_integer()).collect();
        // The student can know only the values that are shown, and those that come from them.
        let mut is_knowable: Vec<_> = shown.iter().map(Option::is_some).collect();
        for &(from, to) in &copies {
            is_knowable[to] = from.is_none_or(|from| is_knowable.get(from) == Some(&true));
        }
        let expect = |address: usize| {
            let cell = cell_in_use(&views[1], address);
            let is_stored = replay.next_instruction()?.operation == Some(Operation::Store(address));
            let value = next.machine.read(Place::Cell(address))?.as_integer()?;
            match cell {
                _ if !is_knowable[address] => None,
                Some(cell) if cell.is_leftover => Some(Expected::Leftover(value)),
                Some(_) => Some(Expected::Value(value)),
                None => is_stored.then_some(Expected::Value(value)),
            }
        };
        let expected = (0..rows).map(|address| expect(address).unwrap_or(Expected::Anything)).collect();
        let values_read = &replay.input[..replay.input.len() - next.input.len()];
        Some(Self {
            instruction: replay.next_instruction()?,
            value_read: values_read.last().cloned(),
            values_left: replay.input.len(),
            before,
            after: next.machine,
            shown,
            expected,
        })
    }

    pub fn rows(&self) -> usize {
        self.shown.len()
    }

    /// `i` is asked for whenever the instruction might jump, or asking would say that it does.
    pub fn asks_counter(&self) -> bool {
        self.instruction.operands.iter().any(|operand| matches!(operand, Operand::Target(..)))
            || matches!(self.instruction.operation, Some(Operation::Return | Operation::ReturnResult))
    }

    pub fn fields(&self) -> Vec<Field> {
        let registers = [Field::Top].into_iter().chain(self.asks_counter().then_some(Field::Counter));
        (0..self.rows()).map(Field::Cell).chain(registers).collect()
    }

    /// The cell of each row, with what it is used for, or `None` where it is free.
    pub fn cells_in(&self, view: &View) -> Vec<Option<Cell>> {
        (0..self.rows()).map(|address| cell_in_use(view, address)).collect()
    }

    /// The fields as the student finds them: the cells before the instruction, and empty registers.
    pub fn blank_form(&self) -> Prediction {
        let height = self.before.stack_height();
        let cells = self.shown.iter().enumerate().map(|(address, &value)| spell(value, address < height));
        Prediction { cells: cells.collect(), ..Prediction::default() }
    }

    pub fn right_answer(&self) -> Prediction {
        let cells = self.cells_in(&self.after.view());
        let spell_row = |(expected, cell): (&Expected, Option<Cell>)| match *expected {
            Expected::Value(value) | Expected::Leftover(value) => value.to_string(),
            Expected::Anything => {
                spell(cell.as_ref().and_then(|cell| cell.value.as_ref()?.as_integer()), cell.is_some())
            }
        };
        Prediction {
            cells: self.expected.iter().zip(cells).map(spell_row).collect(),
            top: top_of(self.after.as_ref()).to_string(),
            counter: self.after.next_address().to_string(),
        }
    }

    /// Whether the cell is a new variable, for which both its old value and no value are right.
    pub fn is_leftover(&self, address: usize) -> bool {
        matches!(self.expected[address], Expected::Leftover(_))
    }

    pub fn top_before(&self) -> i32 {
        top_of(self.before.as_ref())
    }

    pub fn judge(&self, prediction: &Prediction) -> Result<(), Feedback> {
        let guess = self.read(prediction)?;
        let is_right = |field: Field| match field {
            Field::Cell(address) => self.expected[address].accepts(guess.cells[address]),
            Field::Top => guess.top == top_of(self.after.as_ref()),
            Field::Counter => guess.counter == Some(self.after.next_address() as i32),
        };
        let wrong: Vec<_> = self.fields().into_iter().filter(|&field| !is_right(field)).collect();
        if wrong.is_empty() {
            return Ok(());
        }
        let idea =
            misconception_behind(&guess, self.before.as_ref(), &self.shown, self.value_read.as_deref());
        let sentences = idea.map_or_else(|| describe_wrong_fields(&wrong), |sentence| vec![sentence]);
        Err(Feedback::Wrong(wrong, sentences))
    }

    fn read(&self, prediction: &Prediction) -> Result<Guess, Feedback> {
        let number = |field: Field| {
            let text = prediction[field].trim();
            parse_integer(text).map_err(|_| {
                let why = match field {
                    Field::Top if text.is_empty() => message!("practice-top-missing"),
                    Field::Counter if text.is_empty() => message!("practice-counter-missing"),
                    _ => message!("not-an-integer", text = shorten(text, 20)),
                };
                Feedback::Malformed(field, why)
            })
        };
        let cell = |address: usize| match prediction.cells[address].trim() {
            "" | UNSET => Ok(None),
            _ => number(Field::Cell(address)).map(Some),
        };
        let cells = (0..self.rows()).map(cell).collect::<Result<_, _>>()?;
        let top = number(Field::Top)?;
        let mut counter = None;
        if self.asks_counter() {
            let labelled = self.address_of_label(prediction.counter.trim());
            counter = Some(number(Field::Counter).or_else(|malformed| labelled.ok_or(malformed))?);
        }
        Ok(Guess { cells, top, counter })
    }

    fn address_of_label(&self, label: &str) -> Option<i32> {
        let listing = self.before.listing();
        let has_label = |row: &mvd_machine::Row| {
            !label.is_empty() && row.label.of(listing.text()).eq_ignore_ascii_case(label)
        };
        let address = listing.rows().iter().skip_while(|row| !has_label(row)).find_map(|row| row.address)?;
        Some(address as i32)
    }
}

fn describe_wrong_fields(wrong: &[Field]) -> Vec<Message> {
    let cells: Vec<_> =
        wrong.iter().filter(|field| matches!(field, Field::Cell(_))).map(|field| field.name()).collect();
    let mut sentences = Vec::new();
    if !cells.is_empty() {
        sentences.push(message!("practice-wrong-cells", cells = cells.join(", "), count = cells.len()));
    }
    if wrong.contains(&Field::Top) {
        sentences.push(message!("practice-wrong-top"));
    }
    if wrong.contains(&Field::Counter) {
        sentences.push(message!("practice-wrong-counter"));
    }
    sentences
}

fn address(place: Option<Place>) -> Option<usize> {
    match place? {
        Place::Cell(address) => Some(address),
        Place::Register(_) => None,
    }
}

/// A cell above the top is in use if the program keeps a variable there without having allocated it.
fn cell_in_use(view: &View, address: usize) -> Option<Cell> {
    let stack = &view.areas[0];
    stack.cells.get(stack.row_of(address)?).filter(|cell| !cell.is_free)
}

fn top_of(machine: &dyn Machine) -> i32 {
    machine.stack_height() as i32 - 1
}

fn spell(value: Option<i32>, is_in_use: bool) -> String {
    match value {
        Some(value) => value.to_string(),
        None if is_in_use => UNSET.to_owned(),
        None => String::new(),
    }
}
