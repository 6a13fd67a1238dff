//! The state of the compiler after a step, in the form in which it is shown.

use std::ops::Range;

use mvd_source::{Message, Span, message};

use super::event::{EntryKind, ItemRole, Tables};
use super::state::{Call, State};
use crate::TokenRow;
use crate::common::{TokenKind, excerpt};
use crate::lpd::generate::label_text;
use crate::lpd::trace::Rule;
use crate::lpd::tree::Type;

/// All that the one-pass compiler holds after a step. Every stack is listed from its bottom.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CompilerState {
    /// One sentence on what the step did, and why.
    pub explanation: Message,
    /// The token that the lexer read last.
    pub token: Option<TokenRow>,
    pub routines: Vec<ActiveRoutine>,
    pub symbols: Vec<TableEntry>,
    pub operators: Vec<String>,
    pub postfix: Vec<PostfixItem>,
    /// The index in `postfix` of the item that the step dealt with.
    pub current_item: Option<usize>,
    /// How many lines of code have been written.
    pub code_lines: usize,
    /// The lines of code that jump to a label which has not been placed yet.
    pub waiting_jumps: Vec<usize>,
    pub next_address: usize,
    pub next_label: String,
}

/// A routine of the parser that has not returned.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ActiveRoutine {
    /// Its name in the lecture notes, such as `Analisa_se`.
    pub name: &'static str,
    /// The name of the routine being declared, or the start of the source that has been consumed.
    pub subject: String,
    /// The number of the step that called it. Steps are numbered from 1.
    pub step: usize,
}

/// An entry of the symbol table, with the fields that the lecture notes give it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TableEntry {
    pub lexeme: String,
    /// It is `None` for a variable whose type has not been read yet.
    pub data_type: Option<Message>,
    /// Whether it has the mark `L`, as a routine does until its scope is closed.
    pub is_marked: bool,
    /// A variable's address, or a routine's label.
    pub memory: String,
    /// The number of the step that declared it.
    pub step: usize,
}

/// An operand or an operator of a postfix form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PostfixItem {
    pub text: String,
    /// The type of an operand, or the type that an operator gives once that has been checked.
    pub type_name: Option<&'static str>,
}

/// A whole expression in postfix form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Postfix {
    /// Where the expression is in the source.
    pub span: Span,
    /// Its operands and operators, with a space between them. A sign is written `-u` or `+u`.
    pub text: String,
    pub type_name: &'static str,
}

impl Postfix {
    pub(super) fn new(span: Span, items: &Range<usize>, tables: &Tables) -> Self {
        let items = &tables.items[items.clone()];
        let texts: Vec<_> = items.iter().map(|&item| tables.item_text(item)).collect();
        let type_name = items.last().and_then(|item| item.data_type).map_or("", Type::keyword);
        Self { span, text: texts.join(" "), type_name }
    }
}

impl CompilerState {
    pub(super) fn new(state: &State, tables: &Tables, explanation: Message) -> Self {
        let token = state.token.map(|index| tables.token(index));
        let is_variable = |entry| tables.entries[entry as usize].kind == EntryKind::Variable;
        let variables = state.symbols.iter().filter(|symbol| is_variable(symbol.entry)).count();
        Self {
            explanation,
            token: token.map(|token| TokenRow { span: token.span, class: token.kind.class().to_owned() }),
            routines: routines(state, tables),
            symbols: symbols(state, tables),
            operators: state.operators.iter().map(|&item| tables.item_text(item)).collect(),
            postfix: postfix(state, tables),
            current_item: state.current_item.map(|item| item - state.postfix.start),
            code_lines: state.code_lines,
            waiting_jumps: state.waiting_jumps.clone(),
            next_address: tables.first_address + variables,
            next_label: label_text(state.labels + 1, tables.style),
        }
    }
}

fn routines(state: &State, tables: &Tables) -> Vec<ActiveRoutine> {
    let current = state.token.unwrap_or_default();
    // The name of the program, and then that of each routine being declared, is its second token.
    let mut owner = 1;
    let mut routines = Vec::new();
    for &Call { rule, first_token, step } in &state.calls {
        if matches!(rule, Rule::Procedure | Rule::Function) {
            owner = first_token + 1;
        }
        let subject = match rule {
            Rule::Block | Rule::Procedure | Rule::Function if current >= owner => {
                tables.lexeme(owner).to_owned()
            }
            Rule::If | Rule::While | Rule::AssignmentOrCall | Rule::Expression if current > first_token => {
                excerpt(&tables.text, tables.token(first_token).span.to(tables.token(current - 1).span))
            }
            _ => String::new(),
        };
        routines.push(ActiveRoutine { name: rule.routine_name(), subject, step });
    }
    routines
}

fn symbols(state: &State, tables: &Tables) -> Vec<TableEntry> {
    let mut symbols = Vec::new();
    for symbol in &state.symbols {
        let entry = &tables.entries[symbol.entry as usize];
        let type_name = symbol.data_type.map(Type::keyword);
        let data_type = match entry.kind {
            EntryKind::Program => Some(message!("node-program")),
            EntryKind::Procedure => Some(message!("node-procedure")),
            EntryKind::Function => Some(message!("steps-function-type", of = type_name.unwrap_or("?"))),
            EntryKind::Variable => type_name.map(|name| message!("steps-variable-type", of = name)),
        };
        symbols.push(TableEntry {
            lexeme: tables.entry_name(symbol.entry).to_owned(),
            data_type,
            is_marked: symbol.is_marked,
            memory: entry.memory.clone(),
            step: symbol.step,
        });
    }
    symbols
}

fn postfix(state: &State, tables: &Tables) -> Vec<PostfixItem> {
    let mut postfix = Vec::new();
    for index in state.postfix.clone() {
        let item = tables.items[index];
        let is_known = item.role == ItemRole::Operand || index < state.checked_until;
        let type_name = if is_known { item.data_type.map(Type::keyword) } else { None };
        postfix.push(PostfixItem { text: tables.item_text(item), type_name });
    }
    postfix
}
