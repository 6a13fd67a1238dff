//! Which ways through a program some runs have taken.

use std::collections::{BTreeSet, HashMap, HashSet};

use mvd_machine::Operation;

use crate::workbench::program::{FileLine, Program};
use crate::workbench::running::runner::Runner;

/// Only the start of a longer run is followed, since that is done one step at a time.
const MAX_FOLLOWED_STEPS: u64 = 20_000;

/// Each pair is the address of an instruction and of the one that ran next. The two sides of a branch
/// are two such pairs, on any machine.
#[derive(Default)]
pub struct Coverage {
    edges: HashSet<(usize, usize)>,
    /// Whether some run went on past the steps that are followed.
    is_partial: bool,
}

impl Coverage {
    pub fn of_run(program: &Program, input: &[String]) -> Self {
        let mut runner = Runner::with_input(program.machine.duplicate(), input.to_vec());
        let built_in = program.machine.listing().built_in();
        let mut edges = HashSet::new();
        for step in 1..=MAX_FOLLOWED_STEPS {
            let address = runner.machine.next_address();
            runner.advance(step);
            if !built_in.contains(&address) {
                edges.insert((address, runner.machine.next_address()));
            }
            if runner.machine.is_halted() || runner.machine.steps() < step {
                return Self { edges, is_partial: false };
            }
        }
        Self { edges, is_partial: true }
    }

    /// How many ways `other` takes that this has not.
    pub fn gain_from(&self, other: &Self) -> usize {
        other.edges.difference(&self.edges).count()
    }

    pub fn add(&mut self, other: &Self) {
        self.edges.extend(&other.edges);
        self.is_partial |= other.is_partial;
    }

    /// The same for two runs that take the same sides of the same branches.
    pub fn path(&self) -> BTreeSet<(usize, usize)> {
        self.edges.iter().copied().collect()
    }

    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The lines of which nothing has run, and those with a branch that has gone only one way.
    pub fn gaps(&self, program: &Program) -> BTreeSet<FileLine> {
        let mut ways_out: HashMap<usize, usize> = HashMap::new();
        for &(from, _) in &self.edges {
            *ways_out.entry(from).or_default() += 1;
        }
        // What a compiler adds around a command, such as a check of a subscript, need never run.
        let instructions: Vec<(usize, FileLine)> = if program.is_compiled() {
            program.source_stops().collect()
        } else {
            let rows = program.machine.listing().own_rows().iter();
            rows.filter_map(|row| row.address.zip(program.line_of(row))).collect()
        };
        let has_run = |(address, _): &&(usize, FileLine)| ways_out.contains_key(address);
        let lines_run: HashSet<FileLine> =
            instructions.iter().filter(has_run).map(|&(_, line)| line).collect();
        let is_one_way_branch = |address: usize| {
            let operation =
                program.machine.disassemble(address).and_then(|instruction| instruction.operation);
            ways_out.get(&address) == Some(&1) && matches!(operation, Some(Operation::Branch))
        };
        // In assembly, a line that never runs may be data.
        let may_be_data = !program.is_compiled() && program.sources.kind.has_modules();
        let is_gap = |&&(address, line): &&(usize, FileLine)| {
            !may_be_data && !lines_run.contains(&line) || is_one_way_branch(address)
        };
        instructions.iter().filter(is_gap).map(|&(_, line)| line).collect()
    }
}
