//! A machine's description of its own state, for panes that draw any machine.

use std::fmt;
use std::sync::Arc;

use mvd_source::Message;

use super::Value;
use super::heap::Object;

/// A cell of memory or a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Cell(usize),
    /// An index into [`Machine::registers`](super::Machine::registers).
    Register(usize),
}

/// A value that an instruction moves. Without `from` it is a constant or input; without `to` it is printed or
/// dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    pub from: Option<Place>,
    pub to: Option<Place>,
}

impl Move {
    pub(crate) fn between_cells(from: Option<usize>, to: Option<usize>) -> Self {
        Self { from: from.map(Place::Cell), to: to.map(Place::Cell) }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Register {
    pub name: &'static str,
    /// What the program uses it as, where that has a name of its own.
    pub alias: Option<&'static str>,
    pub value: i32,
    /// The cell that it is, on a machine that keeps its registers in memory.
    pub address: Option<usize>,
    /// Its width, if that is not the machine's word.
    pub(crate) bits: Option<u32>,
}

impl Register {
    pub(crate) fn new(name: &'static str, value: i32) -> Self {
        Self { name, alias: None, value, address: None, bits: None }
    }
}

/// What a cell is used for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    Variable,
    Argument,
    Result,
    ReturnAddress,
    /// A value that is kept here until a routine returns, and then restored.
    Saved,
    Temporary,
    #[default]
    Other,
}

impl Role {
    /// The name that the JSON state gives it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Variable => "variable",
            Self::Argument => "argument",
            Self::Result => "result",
            Self::ReturnAddress => "return-address",
            Self::Saved => "saved",
            Self::Temporary => "temporary",
            Self::Other => "other",
        }
    }
}

/// One cell of memory, with all that a pane shows about it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    pub address: usize,
    /// `None` if nothing was ever written there.
    pub value: Option<Value>,
    pub role: Role,
    pub name: Option<String>,
    /// A description to show in place of the role.
    pub note: Option<Message>,
    /// The index of the frame whose part of the stack the cell lies in.
    pub band: Option<usize>,
    /// A number for the region of memory that the cell is in, such as code or data. Panes colour by it.
    pub region: Option<usize>,
    /// The frame that the value belongs to; for a return address, the frame it returns to.
    pub owner: Option<usize>,
    /// The address at the other end of an arrow from this cell.
    pub arrow_to: Option<usize>,
    /// The registers that point here.
    pub pointers: Vec<&'static str>,
    /// Past the top of the stack: shown, but not in use.
    pub is_free: bool,
    /// The cell is a variable that its activation has not assigned, so its value is left over from earlier
    /// use.
    pub is_leftover: bool,
}

/// A variable of one activation, wherever its value is kept now.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Binding {
    pub name: String,
    pub address: usize,
    /// One for a scalar, the first elements for an array; `None` where unset.
    pub values: Vec<Option<Value>>,
    /// Whether a scalar has not been assigned by its activation; see [`Cell::is_leftover`].
    pub is_leftover: bool,
    /// All of an array, or of the array that a parameter stands for.
    pub elements: Option<Rows<Cell>>,
    /// The declared type, in a language whose types say how to read a value.
    pub type_name: Option<String>,
    /// What the number stands for: `true`, a letter, the text of a string.
    pub reading: Option<Message>,
    /// The object that the value points to.
    pub object: Option<Object>,
}

impl Binding {
    pub(crate) const MAX_VALUES: usize = 64;

    pub(crate) fn scalar(name: String, address: usize, value: Option<Value>) -> Self {
        Self {
            name,
            address,
            values: vec![value],
            is_leftover: false,
            elements: None,
            type_name: None,
            reading: None,
            object: None,
        }
    }

    pub(crate) fn array(name: String, address: usize, elements: Rows<Cell>) -> Self {
        let values = elements.iter().take(Self::MAX_VALUES).map(|element| element.value).collect();
        Self { values, elements: Some(elements), ..Self::scalar(name, address, None) }
    }
}

/// A call that has just been made.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Callee {
    /// The same name and label that its [`Frame`] has.
    pub name: Option<String>,
    pub label: Option<String>,
    /// `None` where the machine cannot tell arguments from other cells.
    pub arguments: Option<Vec<Value>>,
    /// Whether [`Machine::result`](super::Machine::result) may be asked once it returns.
    pub has_result: bool,
}

/// One activation of a routine, or the main program.
#[doc(alias("activation record", "stack frame"))]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    pub name: Option<String>,
    /// How the code refers to a routine that has no name.
    pub label: Option<String>,
    /// Which live activation of its routine this is, from 1; 0 for the main program.
    pub ordinal: usize,
    /// The instruction it is at: the next one, or the call that has not returned.
    pub address: usize,
    pub variables: Vec<Binding>,
}

impl Frame {
    /// A frame lists at most this many variables, which is more than anyone would read.
    pub(crate) const MAX_VARIABLES: usize = 256;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaStyle {
    /// Large cells, in a band for each activation.
    Stack,
    /// One plain row a cell.
    Table,
}

/// A part of memory that is shown in a pane of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Area {
    /// The code of the message that names it.
    pub title: &'static str,
    pub style: AreaStyle,
    pub cells: Rows<Cell>,
    /// The row to keep in sight.
    pub focus: usize,
    /// The register to show beside the title.
    pub register: Option<usize>,
    /// How many of the first rows may hold variables that code reaches from any depth of calls.
    pub variable_rows: usize,
    pub(crate) order: RowOrder,
}

/// How the addresses of an [`Area`]'s rows are ordered, so that [`Area::row_of`] can search them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum RowOrder {
    /// Addresses rise up to this row, and fall from it on.
    TurnsAt(usize),
    /// They are in no order, and few enough to scan.
    Any,
}

impl Area {
    pub(crate) fn new(title: &'static str, style: AreaStyle, cells: Rows<Cell>, focus: usize) -> Self {
        let order = RowOrder::TurnsAt(cells.len());
        Self { title, style, cells, focus, register: None, variable_rows: 0, order }
    }

    /// The row that shows the cell at `address`.
    pub fn row_of(&self, address: usize) -> Option<usize> {
        let address_at = |row: usize| self.cells.get(row).map(|cell| cell.address);
        let is_it = |&row: &usize| address_at(row) == Some(address);
        let RowOrder::TurnsAt(turn) = self.order else { return (0..self.cells.len()).find(is_it) };
        let upward = binary_search_boundary(0..turn, |row| address_at(row) < Some(address));
        let downward = binary_search_boundary(turn..self.cells.len(), |row| address_at(row) > Some(address));
        [upward, downward].into_iter().find(is_it)
    }
}

/// A machine's description of its calls and its memory.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// From the outermost.
    pub frames: Rows<Frame>,
    /// The first area is the main one: the stack, or the variables.
    pub areas: Vec<Area>,
}

/// A lazy list, whose items are made when asked for. A stack may have a million cells, and a pane shows
/// twenty.
#[derive(Clone)]
pub struct Rows<T> {
    length: usize,
    make: Arc<dyn Fn(usize) -> T + Send + Sync>,
}

impl<T> Rows<T> {
    pub(crate) fn new(length: usize, make: impl Fn(usize) -> T + Send + Sync + 'static) -> Self {
        Self { length, make: Arc::new(make) }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn get(&self, index: usize) -> Option<T> {
        (index < self.length).then(|| (self.make)(index))
    }

    /// Like [`slice::partition_point`]: the index of the first item for which `is_before` is false.
    pub fn partition_point(&self, is_before: impl Fn(&T) -> bool) -> usize {
        binary_search_boundary(0..self.length, |index| is_before(&(self.make)(index)))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator {
        (0..self.length).map(|index| (self.make)(index))
    }
}

impl<T: Clone + Send + Sync + 'static> From<Vec<T>> for Rows<T> {
    fn from(items: Vec<T>) -> Self {
        Self::new(items.len(), move |index| items[index].clone())
    }
}

impl<T: fmt::Debug> fmt::Debug for Rows<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}

impl<T: PartialEq> PartialEq for Rows<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

fn binary_search_boundary(indexes: std::ops::Range<usize>, is_before: impl Fn(usize) -> bool) -> usize {
    let mut low = indexes.start;
    let mut high = indexes.end;
    while low < high {
        let middle = low.midpoint(high);
        if is_before(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
