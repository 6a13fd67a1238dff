//! Debug information: the names of routines and variables, and where the variables are kept.

use std::ops::Range;

use foldhash::HashMap;
use mvd_source::Message;

use super::Role;
use super::classes::Class;
use super::scope_index::ScopeIndex;

/// A procedure or a function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routine {
    pub name: String,
    /// The address that calls go to.
    pub entry: usize,
    /// Whether it is known to give back a value.
    pub has_result: bool,
}

/// Where a variable is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// At this address.
    Fixed(usize),
    /// This many cells under the top of memory.
    BelowTop(usize),
    /// At an offset from the frame pointer.
    InFrame(i32),
    /// `offset` cells past the address that a register holds.
    Based { register: usize, offset: usize },
}

/// Whether a variable is one value, an array, or a reference to an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    Scalar,
    /// An array with this many elements.
    Vector(usize),
    /// Holds the address of a vector.
    Reference,
}

impl Shape {
    pub fn cells(self) -> usize {
        if let Self::Vector(length) = self { length } else { 1 }
    }

    pub fn is_vector(self) -> bool {
        self != Self::Scalar
    }
}

/// A variable of the source program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    pub name: String,
    pub storage: Storage,
    /// The addresses of the instructions that can see it.
    pub scope: Range<usize>,
    pub role: Role,
    pub shape: Shape,
}

impl Variable {
    pub fn new(name: impl Into<String>, storage: Storage, scope: Range<usize>) -> Self {
        Self { name: name.into(), storage, scope, role: Role::Variable, shape: Shape::Scalar }
    }
}

/// What compiled code saves to a stack around one call, on a machine that has no frames of its own (the MVN).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spill {
    /// Where the stack starts.
    pub(crate) stack: usize,
    /// The address of the caller's variables, if they are saved. They go first.
    pub(crate) first_variable: Option<usize>,
    /// How many bytes are saved.
    pub(crate) size: usize,
}

impl Spill {
    pub fn new(stack: usize, first_variable: Option<usize>, size: usize) -> Self {
        Self { stack, first_variable, size }
    }
}

/// The names in a program, from its compiler or from its comments.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    pub program: Option<String>,
    routines: HashMap<usize, Routine>,
    variables: Vec<Variable>,
    by_name: HashMap<String, ScopeIndex>,
    by_storage: HashMap<Storage, ScopeIndex>,
    traps: HashMap<usize, Message>,
    subscripts: HashMap<usize, String>,
    spills: HashMap<usize, Spill>,
    /// By the entry of their routine.
    parameters: HashMap<usize, Vec<usize>>,
    copier: Option<usize>,
    classes: Vec<Class>,
}

impl Symbols {
    pub fn add_class(&mut self, class: Class) {
        self.classes.push(class);
    }

    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub fn add_routine(&mut self, name: impl Into<String>, entry: usize) {
        self.routines.entry(entry).or_insert_with(|| Routine { name: name.into(), entry, has_result: false });
    }

    /// Notes that the routine at `entry` leaves a result in the accumulator.
    pub fn add_result(&mut self, entry: usize) {
        self.routines.entry(entry).and_modify(|routine| routine.has_result = true);
    }

    /// Notes that the store at `address` only copies the word that the instruction before it loads. Compiled
    /// code saves and restores variables through it, and that must not count as assigning them.
    pub fn set_copier(&mut self, address: usize) {
        self.copier = Some(address);
    }

    pub(crate) fn copier(&self) -> Option<usize> {
        self.copier
    }

    pub(crate) fn parameters_of(&self, entry: usize) -> impl Iterator<Item = &Variable> {
        self.parameters.get(&entry).into_iter().flatten().map(|&index| &self.variables[index])
    }

    pub fn add_variable(&mut self, variable: Variable) {
        let index = self.variables.len();
        self.by_name.entry(variable.name.clone()).or_default().add(variable.scope.clone(), index);
        self.by_storage.entry(variable.storage).or_default().add(variable.scope.clone(), index);
        if variable.role == Role::Argument {
            self.parameters.entry(variable.scope.start).or_default().push(index);
        }
        self.variables.push(variable);
    }

    /// Notes that compiled code jumps to `address` when one of its own checks fails, and for what `reason`.
    pub fn add_trap(&mut self, address: usize, reason: Message) {
        self.traps.insert(address, reason);
    }

    pub fn trap_at(&self, address: usize) -> Option<&Message> {
        self.traps.get(&address)
    }

    /// Notes that the instruction at `address` finds an element of the array `name`.
    pub fn add_subscript(&mut self, address: usize, name: impl Into<String>) {
        self.subscripts.insert(address, name.into());
    }

    pub(crate) fn subscript_at(&self, address: usize) -> Option<&str> {
        self.subscripts.get(&address).map(String::as_str)
    }

    /// Notes what is saved around the call at the address `call`.
    pub fn add_spill(&mut self, call: usize, spill: Spill) {
        self.spills.insert(call, spill);
    }

    pub(crate) fn spill_at(&self, call: usize) -> Option<Spill> {
        self.spills.get(&call).copied()
    }

    pub fn routine_at(&self, entry: usize) -> Option<&Routine> {
        self.routines.get(&entry)
    }

    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    pub fn has_variable(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The variable that `name` means to the instruction at `address`.
    pub fn named(&self, name: &str, address: usize) -> Option<&Variable> {
        self.innermost(self.by_name.get(name)?, address)
    }

    /// The variable that the instruction at `address` finds in `storage`.
    pub(crate) fn stored_in(&self, storage: Storage, address: usize) -> Option<&Variable> {
        self.innermost(self.by_storage.get(&storage)?, address)
    }

    fn innermost(&self, candidates: &ScopeIndex, address: usize) -> Option<&Variable> {
        Some(&self.variables[candidates.innermost(address)?])
    }
}
