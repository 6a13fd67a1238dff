//! Carries out a script, and compares its table with the expected one row by row.

use mvd_machine::{Io, Machine, Stop};
use mvd_source::{MAX_FILE_BYTES, Message, message};

use super::columns::{Column, Position};
use super::parse::{Repetition, Side, Statement};
use super::source::Script;
use crate::workbench::files::{self, Files};
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::running::work_meter::WorkMeter;

const ITERATIONS_BETWEEN_YIELDS: u64 = 256;

// What each statement is charged against the limit of work, in cells copied. The figures are rough.
const COST_OF_READING_A_FILE: usize = 1_000_000;
const COST_OF_A_STATEMENT: usize = 100;
const COST_OF_A_CONDITION: usize = 20;
const COST_OF_COMPARING_TEXT: usize = 100;

#[derive(Debug)]
pub enum Failure {
    /// The first row of the table that is not as expected.
    Row {
        number: usize,
        expected: Option<String>,
        got: String,
        step: u64,
    },
    Other {
        why: Message,
        step: u64,
    },
}

/// The result of running a script.
pub struct ScriptRun {
    /// The steps made, if it passed.
    pub outcome: Result<u64, Failure>,
    /// The text for its output file.
    pub table: String,
    /// Whether the program had halted when the script stopped.
    pub has_ended: bool,
}

/// Runs the whole of `script` on its loaded program.
pub async fn run(files: &dyn Files, script: &Script, start: &dyn Machine, limit: u64) -> ScriptRun {
    let mut run = Interpreter {
        files,
        script,
        start,
        machine: start.duplicate(),
        last_run: start.next_address(),
        function_entries: function_entries(start),
        columns: &[],
        expected: None,
        output: String::new(),
        rows: 0,
        limit,
        iterations: 0,
        meter: WorkMeter::default(),
        has_compared: false,
    };
    let outcome = run.block(&script.statements).await.and_then(|()| {
        if run.has_compared { Ok(()) } else { Err(run.fail(message!("script-compares-nothing"))) }
    });
    ScriptRun {
        has_ended: run.machine.is_halted(),
        outcome: outcome.map(|()| run.machine.steps()),
        table: run.output,
    }
}

fn function_entries(machine: &dyn Machine) -> Vec<usize> {
    let addresses = machine.listing().rows().iter().filter_map(|row| row.address);
    let mut entries: Vec<_> =
        addresses.filter(|&address| machine.symbols().routine_at(address).is_some()).collect();
    entries.sort_unstable();
    entries
}

/// A side of the condition of a `while`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Compared {
    Number(i32),
    Text(String),
}

impl Compared {
    fn cost(&self) -> usize {
        match self {
            Self::Number(_) => 0,
            Self::Text(text) => COST_OF_COMPARING_TEXT + text.len() / 8,
        }
    }
}

struct Interpreter<'a> {
    files: &'a dyn Files,
    script: &'a Script,
    start: &'a dyn Machine,
    machine: Box<dyn Machine>,
    /// The address of the command that ran last.
    last_run: usize,
    /// The address of each function, in order.
    function_entries: Vec<usize>,
    columns: &'a [Column],
    expected: Option<Vec<String>>,
    output: String,
    rows: usize,
    limit: u64,
    /// The iterations of loops, which count against the limit even when they make no step.
    iterations: u64,
    meter: WorkMeter,
    /// Whether a row of values, and not just the headings, has been held against a table.
    has_compared: bool,
}

impl<'a> Interpreter<'a> {
    fn fail(&self, why: Message) -> Failure {
        Failure::Other { why, step: self.machine.steps() }
    }

    fn position(&self) -> Position {
        let later = self.function_entries.partition_point(|&entry| entry <= self.last_run);
        Position { address: self.last_run, function_entry: self.function_entries[..later].last().copied() }
    }

    async fn block(&mut self, statements: &'a [Statement]) -> Result<(), Failure> {
        for statement in statements {
            self.meter.charge(self.cost(statement));
            if self.meter.is_exhausted(self.limit) {
                return Err(self.fail(message!("too-much-work")));
            }
            self.has_compared |=
                matches!(statement, Statement::Output) && self.expected.is_some() && !self.columns.is_empty();
            match statement {
                Statement::Load(_) => self.machine = self.start.duplicate(),
                Statement::OutputFile(_) => {}
                Statement::CompareTo(name) => {
                    let (text, _) = files::read_text(self.files, &self.script.table_named(name))
                        .map_err(|why| self.fail(why))?;
                    // The official web IDE trims each row, so its tables may be indented.
                    let rows = text.lines().map(|row| files::plain_typography(row).trim().to_owned());
                    self.expected = Some(rows.collect());
                }
                Statement::OutputList(columns) => {
                    self.columns = columns;
                    self.emit(columns.iter().map(Column::heading).collect())?;
                }
                Statement::Output => self.emit(
                    self.columns
                        .iter()
                        .map(|column| column.value(self.machine.as_ref(), self.position()))
                        .collect(),
                )?,
                Statement::Set(variable, value) => {
                    variable.set(self.machine.as_mut(), *value).map_err(|why| self.fail(why))?;
                }
                Statement::Step => self.step()?,
                Statement::Loop(repetition, body) => Box::pin(self.repeat(repetition, body)).await?,
            }
        }
        Ok(())
    }

    fn cost(&self, statement: &Statement) -> usize {
        match statement {
            Statement::Step => 1 + self.machine.cells_worked(self.machine.next_address()),
            Statement::Load(_) | Statement::CompareTo(_) => COST_OF_READING_A_FILE,
            Statement::Output => COST_OF_A_STATEMENT * (1 + self.columns.len()),
            _ => COST_OF_A_STATEMENT,
        }
    }

    /// A script may go on stepping after the program has ended, which changes nothing.
    fn step(&mut self) -> Result<(), Failure> {
        if !self.machine.is_halted() {
            self.last_run = self.machine.next_address();
        }
        if let Err(Stop::Fault(fault)) = self.machine.step(&mut Io::closed(&[])) {
            Err(self.fail(fault.message))
        } else {
            Ok(())
        }
    }

    async fn repeat(&mut self, repetition: &Repetition, body: &'a [Statement]) -> Result<(), Failure> {
        for iteration in 0.. {
            let goes_on = match repetition {
                Repetition::Times(count) => iteration < *count,
                Repetition::While(left, orders, right) => {
                    let left = self.value(left);
                    let right = self.value(right);
                    self.meter.charge(COST_OF_A_CONDITION + left.cost() + right.cost());
                    orders.contains(&left.cmp(&right))
                }
            };
            if !goes_on {
                break;
            }
            self.iterations += 1;
            if self.iterations.max(self.machine.steps()) > self.limit || self.meter.is_exhausted(self.limit) {
                return Err(self.fail(message!("step-limit", limit = self.limit)));
            }
            if self.iterations.is_multiple_of(ITERATIONS_BETWEEN_YIELDS) {
                yield_now().await;
            }
            self.block(body).await?;
        }
        Ok(())
    }

    fn value(&self, side: &Side) -> Compared {
        match side {
            Side::Number(number) => Compared::Number(*number),
            Side::Text(text) => Compared::Text(text.clone()),
            Side::Variable(variable) => match variable.number(self.machine.as_ref()) {
                Some(number) => Compared::Number(number),
                None => Compared::Text(variable.text(self.machine.as_ref(), self.position())),
            },
        }
    }

    fn emit(&mut self, cells: Vec<String>) -> Result<(), Failure> {
        let got = format!("|{}|", cells.join("|"));
        self.output += &format!("{got}\n");
        self.rows += 1;
        let agrees = |expected: &String| {
            expected.chars().count() == got.chars().count()
                && expected.chars().zip(got.chars()).all(|(wanted, found)| wanted == '*' || wanted == found)
        };
        match self.expected.as_ref().map(|lines| lines.get(self.rows - 1)) {
            Some(expected) if !expected.is_some_and(agrees) => Err(Failure::Row {
                number: self.rows,
                expected: expected.cloned(),
                got,
                step: self.machine.steps(),
            }),
            _ if self.output.len() > MAX_FILE_BYTES => Err(self.fail(message!("too-much-output"))),
            _ => Ok(()),
        }
    }
}
