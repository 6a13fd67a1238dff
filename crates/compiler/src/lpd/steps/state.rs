//! The variables of the notes' compiler, and what each step does to them.

use std::ops::Range;

use super::event::{EntryKind, Event, Index, Item, ItemRole, Tables};
use crate::lpd::trace::{Purpose, Rule};
use crate::lpd::tree::Type;

/// A routine of the parser that has not returned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    pub rule: Rule,
    pub first_token: Index,
    pub step: usize,
}

/// An entry that is in the symbol table now.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symbol {
    pub entry: Index,
    pub data_type: Option<Type>,
    /// A routine has the mark `L` until its scope is closed.
    pub is_marked: bool,
    pub step: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    /// How many steps have been applied.
    pub steps: usize,
    pub token: Option<Index>,
    pub calls: Vec<Call>,
    pub symbols: Vec<Symbol>,
    pub operators: Vec<Item>,
    /// The items of the latest expression. They stay in sight until its command ends.
    pub postfix: Range<usize>,
    /// The operators among the items before this one have had their types checked.
    pub checked_until: usize,
    /// The item that the last step dealt with.
    pub current_item: Option<usize>,
    /// How many entries the last step popped from the symbol table, or gave a type.
    pub changed_symbols: usize,
    pub labels: usize,
    pub code_lines: usize,
    /// The lines of the jumps whose labels have not been placed, innermost last.
    pub waiting_jumps: Vec<usize>,
}

impl State {
    pub fn rule(&self) -> Option<Rule> {
        self.calls.last().map(|call| call.rule)
    }

    pub fn apply(&mut self, event: Event, tables: &Tables) {
        self.steps += 1;
        self.current_item = None;
        match event {
            Event::ReadToken(index) => self.token = Some(index),
            Event::Enter(rule) => {
                if rule == Rule::Command {
                    self.postfix.start = self.postfix.end;
                }
                self.calls.push(Call { rule, first_token: self.token.unwrap_or_default(), step: self.steps });
            }
            Event::Leave(rule) => {
                if rule == Rule::Command {
                    self.postfix.start = self.postfix.end;
                }
                self.calls.pop();
            }
            Event::Declare(entry) => {
                let is_marked =
                    matches!(tables.entries[entry as usize].kind, EntryKind::Procedure | EntryKind::Function);
                self.symbols.push(Symbol { entry, data_type: None, is_marked, step: self.steps });
            }
            Event::FillType(data_type) => self.fill_type(data_type, tables),
            Event::CloseScope(entry) => self.close_scope(entry),
            Event::PushOperator(item) => self.operators.push(item),
            Event::DropParenthesis => {
                self.operators.pop();
            }
            Event::Output(item, _) => {
                if tables.items[item as usize].role != ItemRole::Operand {
                    self.operators.pop();
                }
                self.postfix.end += 1;
                self.current_item = Some(item as usize);
            }
            Event::CheckTypes(item) => {
                self.checked_until = item as usize + 1;
                self.current_item = Some(item as usize);
            }
            Event::NewLabel(..) => self.labels += 1,
            Event::Emit(line, item) => {
                self.emit(tables.purposes[line as usize]);
                self.current_item = item.map(|item| item as usize);
            }
            Event::Error(_) => {}
        }
    }

    /// Goes down the table from its top, until an entry that has a type or takes none.
    fn fill_type(&mut self, data_type: Type, tables: &Tables) {
        self.changed_symbols = 0;
        for symbol in self.symbols.iter_mut().rev() {
            let takes_type = matches!(
                tables.entries[symbol.entry as usize].kind,
                EntryKind::Variable | EntryKind::Function
            );
            if !takes_type || symbol.data_type.is_some() {
                break;
            }
            symbol.data_type = Some(data_type);
            self.changed_symbols += 1;
        }
    }

    fn close_scope(&mut self, routine: Index) {
        self.changed_symbols = 0;
        while self.symbols.pop_if(|symbol| symbol.entry != routine).is_some() {
            self.changed_symbols += 1;
        }
        if let Some(routine) = self.symbols.last_mut() {
            routine.is_marked = false;
        }
    }

    fn emit(&mut self, purpose: Purpose) {
        match purpose {
            Purpose::JumpOverRoutines | Purpose::JumpIfFalse | Purpose::JumpOverElse => {
                self.waiting_jumps.push(self.code_lines);
            }
            Purpose::BodyLabel | Purpose::EndIfLabel | Purpose::EndLoopLabel => {
                self.waiting_jumps.pop();
            }
            Purpose::ElseLabel => {
                // This is the label of the JMPF. The jump over the `senao` is above it, and goes on waiting.
                let jump_over_else = self.waiting_jumps.pop();
                self.waiting_jumps.pop();
                self.waiting_jumps.extend(jump_over_else);
            }
            _ => {}
        }
        self.code_lines += 1;
    }
}
