use mvd_machine::{Io, Machine, Stop};
use mvd_source::{MAX_FILE_BYTES, Message, message};

use super::columns::Column;
use super::parse::{Repetition, Side, Statement};
use super::source::Script;
use crate::workbench::files::{self, Files};
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::running::work_meter::WorkMeter;

const TURNS_AT_ONCE: u64 = 256;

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

/// What came of a script.
pub struct ScriptRun {
    /// The steps made, if it passed.
    pub outcome: Result<u64, Failure>,
    /// What it has for its output file.
    pub table: String,
    pub has_ended: bool,
}

/// Runs the whole of `script` on its loaded program.
pub async fn run(files: &dyn Files, script: &Script, start: &dyn Machine, limit: u64) -> ScriptRun {
    let mut run = Run {
        files,
        script,
        start,
        machine: start.duplicate(),
        last_run: start.next_address(),
        columns: &[],
        expected: None,
        output: String::new(),
        rows: 0,
        limit,
        turns: 0,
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

/// A side of the condition of a `while`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Compared {
    Number(i32),
    Text(String),
}

struct Run<'a> {
    files: &'a dyn Files,
    script: &'a Script,
    start: &'a dyn Machine,
    machine: Box<dyn Machine>,
    last_run: usize,
    columns: &'a [Column],
    expected: Option<Vec<String>>,
    output: String,
    rows: usize,
    limit: u64,
    /// Turns of loops, which count against the limit even when they make no step.
    turns: u64,
    meter: WorkMeter,
    /// Whether a row of values, and not just the headings, has been held against a table.
    has_compared: bool,
}

impl<'a> Run<'a> {
    fn fail(&self, why: Message) -> Failure {
        Failure::Other { why, step: self.machine.steps() }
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
                    self.expected = Some(text.lines().map(str::to_owned).collect());
                }
                Statement::OutputList(columns) => {
                    self.columns = columns;
                    self.emit(columns.iter().map(Column::heading).collect())?;
                }
                Statement::Output => self.emit(
                    self.columns
                        .iter()
                        .map(|column| column.value(self.machine.as_ref(), self.last_run))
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

    /// Roughly, in cells copied.
    fn cost(&self, statement: &Statement) -> usize {
        match statement {
            Statement::Step => 1 + self.machine.cells_worked(self.machine.next_address()),
            Statement::Load(_) | Statement::CompareTo(_) => 1_000_000,
            Statement::Output => 100 + self.columns.len() * self.last_run,
            _ => 100,
        }
    }

    /// Scripts step on while a finished program spins.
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
        for turn in 0.. {
            let goes_on = match repetition {
                Repetition::Times(count) => turn < *count,
                Repetition::While(left, orders, right) => {
                    orders.contains(&self.value(left).cmp(&self.value(right)))
                }
            };
            if !goes_on {
                break;
            }
            self.turns += 1;
            self.meter.charge(if matches!(repetition, Repetition::While(..)) { 20 } else { 0 });
            if self.turns.max(self.machine.steps()) > self.limit || self.meter.is_exhausted(self.limit) {
                return Err(self.fail(message!("step-limit", limit = self.limit)));
            }
            if self.turns.is_multiple_of(TURNS_AT_ONCE) {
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
                None => Compared::Text(variable.text(self.machine.as_ref(), self.last_run)),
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
