//! One step of the compilation, and the tables that steps refer to by index, which keeps each step small.

use std::ops::Range;

use mvd_source::{Diagnostic, LineIndex, Span};

use crate::common::Token;
use crate::lpd::generate::label_text;
use crate::lpd::lexer::Kind;
use crate::lpd::trace::{Purpose, Rule};
use crate::lpd::tree::Type;
use crate::{Compiled, Style};

/// What a step of the compiler does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// The lexer reads the next token.
    Token,
    /// A routine of the parser is called.
    Enter,
    /// A routine of the parser returns.
    Leave,
    /// A name is put in the symbol table, or given its type there.
    Declare,
    /// A scope is closed, and its names leave the symbol table.
    Close,
    /// The stack of operators is pushed, or loses a parenthesis.
    Operator,
    /// An operand or an operator is added to the postfix form, or an operator's types are checked.
    Postfix,
    /// A new label is taken from the counter.
    Label,
    /// An instruction is written.
    Emit,
    /// An error is found. No step follows it.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The source that the step deals with.
    pub span: Span,
    /// How many routines of the parser are active after it.
    pub depth: u16,
    pub(super) event: Event,
}

impl Step {
    pub fn kind(&self) -> StepKind {
        match self.event {
            Event::ReadToken(_) => StepKind::Token,
            Event::Enter(_) => StepKind::Enter,
            Event::Leave(_) => StepKind::Leave,
            Event::Declare(_) | Event::FillType(_) => StepKind::Declare,
            Event::CloseScope(_) => StepKind::Close,
            Event::PushOperator(_) | Event::DropParenthesis => StepKind::Operator,
            Event::Output(..) | Event::CheckTypes(_) => StepKind::Postfix,
            Event::NewLabel(..) => StepKind::Label,
            Event::Emit(..) => StepKind::Emit,
            Event::Error(_) => StepKind::Error,
        }
    }

    /// Whether the parser starts on a command at this step.
    pub fn starts_command(&self) -> bool {
        matches!(self.event, Event::Enter(Rule::Command))
    }
}

/// An index into one of the lists of [`Tables`]. There are millions of steps, so it is kept to 32 bits.
pub(super) type Index = u32;

#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    ReadToken(Index),
    Enter(Rule),
    Leave(Rule),
    /// Pushes this entry on the symbol table.
    Declare(Index),
    /// Gives this type to the entries on top that have none yet.
    FillType(Type),
    /// Pops the entries above this one, and clears its mark.
    CloseScope(Index),
    PushOperator(Item),
    /// A `)` removes its `(` from the stack of operators.
    DropParenthesis,
    /// Appends this item to the postfix form. An operator comes off the stack for it.
    Output(Index, OutputCause),
    /// Works out the type that the operator at this item gives.
    CheckTypes(Index),
    /// The number of the label, and what the next instruction needs it for.
    NewLabel(Index, Purpose),
    /// The line of code, and the item of the postfix form that it translates, if there is one.
    Emit(Index, Option<Index>),
    Error(ErrorFinder),
}

/// Which part of the compiler finds an error.
#[derive(Clone, Copy, Debug)]
pub(super) enum ErrorFinder {
    Lexer,
    /// The routine of the parser that is running.
    Routine,
}

/// Why an item goes to the postfix form now.
#[derive(Clone, Copy, Debug)]
pub(super) enum OutputCause {
    Operand,
    /// The current token is an operator that binds no more tightly.
    NextOperator,
    CloseParenthesis,
    EndOfExpression,
}

/// A token of an expression, with the part that it plays there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub token: Index,
    pub role: ItemRole,
    /// The type of an operand, or of an operator's result. It is `None` where a name has none.
    pub data_type: Option<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ItemRole {
    Operand,
    Unary,
    Binary,
    Parenthesis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EntryKind {
    Program,
    Variable,
    Procedure,
    Function,
}

/// An entry of the symbol table.
#[derive(Debug)]
pub(super) struct Entry {
    pub name: Span,
    pub kind: EntryKind,
    /// A variable's address, or a routine's label.
    pub memory: String,
}

#[derive(Debug)]
pub(super) struct Tables {
    pub text: String,
    /// Comments are left out.
    pub tokens: Vec<Token<Kind>>,
    pub compiled: Compiled,
    code_lines: LineIndex,
    pub purposes: Vec<Purpose>,
    pub style: Style,
    pub first_address: usize,
    pub entries: Vec<Entry>,
    /// The postfix forms of all expressions, one after another.
    pub items: Vec<Item>,
    /// The source of each complete expression, and its part of `items`.
    pub expressions: Vec<(Span, Range<usize>)>,
    pub error: Option<Diagnostic>,
}

impl Tables {
    pub fn new(
        text: &str,
        tokens: Vec<Token<Kind>>,
        compiled: Compiled,
        purposes: Vec<Purpose>,
        style: Style,
        first_address: usize,
    ) -> Self {
        Self {
            text: text.to_owned(),
            tokens,
            code_lines: LineIndex::new(&compiled.code),
            compiled,
            purposes,
            style,
            first_address,
            entries: Vec::new(),
            items: Vec::new(),
            expressions: Vec::new(),
            error: None,
        }
    }

    /// The token at `index`. Past the last one, it is the end of the file.
    pub fn token(&self, index: Index) -> Token<Kind> {
        let end = || Token { kind: Kind::EndOfFile, span: Span::at(self.text.trim_end().len()) };
        self.tokens.get(index as usize).copied().unwrap_or_else(end)
    }

    pub fn lexeme(&self, index: Index) -> &str {
        self.token(index).span.of(&self.text)
    }

    pub fn entry_name(&self, index: Index) -> &str {
        self.entries[index as usize].name.of(&self.text)
    }

    /// A sign is written `-u` or `+u`, as in class, to tell it from the binary operator.
    pub fn item_text(&self, item: Item) -> String {
        match (item.role, self.token(item.token).kind) {
            (ItemRole::Unary, Kind::Minus) => "-u".to_owned(),
            (ItemRole::Unary, Kind::Plus) => "+u".to_owned(),
            _ => self.lexeme(item.token).to_owned(),
        }
    }

    pub fn instruction(&self, index: usize) -> &str {
        let line = self.code_lines.span(index + 1).of(&self.compiled.code);
        line.split(';').next().unwrap_or_default().trim_end()
    }

    pub fn subject(&self, event: Event) -> String {
        match event {
            Event::ReadToken(index) => self.lexeme(index).to_owned(),
            Event::Enter(rule) | Event::Leave(rule) => rule.routine_name().to_owned(),
            Event::Declare(entry) | Event::CloseScope(entry) => self.entry_name(entry).to_owned(),
            Event::FillType(data_type) => data_type.keyword().to_owned(),
            Event::PushOperator(item) => self.item_text(item),
            Event::DropParenthesis => ")".to_owned(),
            Event::Output(item, _) | Event::CheckTypes(item) => self.item_text(self.items[item as usize]),
            Event::NewLabel(number, _) => label_text(number as usize, self.style),
            Event::Emit(line, _) => {
                self.instruction(line as usize).split_whitespace().collect::<Vec<_>>().join(" ")
            }
            Event::Error(_) => String::new(),
        }
    }
}
