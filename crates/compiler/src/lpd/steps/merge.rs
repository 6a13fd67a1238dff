//! Puts the results of the real compiler's phases in the order of a single pass.
//!
//! The parser's trace sets the pace. Whenever it enters a rule, consumes a token or leaves a rule, this does
//! what the notes' routine does at that point: it declares a name, moves an operator, or takes the next lines
//! of the generated code. The code and the errors are only ever taken, never made here.

use std::collections::HashMap;

use mvd_source::{Diagnostic, Diagnostics, Span};

use super::event::{Entry, EntryKind, ErrorFinder, Event, Index, Item, ItemRole, OutputCause, Step, Tables};
use super::state::State;
use crate::common::{Scopes, Token};
use crate::lpd::check::{Symbol, SymbolKind, TypeErrors};
use crate::lpd::generate::label_text;
use crate::lpd::lexer::Kind;
use crate::lpd::trace::{ParseEvent, ParseTrace, Purpose, Rule};
use crate::lpd::tree::Type;

/// The errors that the real compiler found, sorted by the moment at which a single pass finds each.
pub(super) struct Errors {
    /// Found when the token that starts at this offset is read.
    lexical: HashMap<usize, Diagnostic>,
    /// Found when the parser deals with the token that starts at this offset.
    at_token: HashMap<usize, Diagnostic>,
    types: TypeErrors,
}

impl Errors {
    pub fn new(lexical: Diagnostics, syntax: Diagnostics, names: Diagnostics, types: TypeErrors) -> Self {
        let by_offset = |diagnostics: Diagnostics| {
            let errors = diagnostics.into_sorted().into_iter().filter(Diagnostic::is_error);
            errors.map(|error| (error.span.start, error))
        };
        Self {
            lexical: by_offset(lexical).collect(),
            at_token: by_offset(names).chain(by_offset(syntax)).collect(),
            types,
        }
    }
}

/// Replaying this many steps takes a small part of a frame.
const MIN_CHECKPOINT_INTERVAL: usize = 4096;

/// What comes of a merge.
pub(super) struct Merged {
    pub tables: Tables,
    pub steps: Vec<Step>,
    /// Copies of the state, from before the first step on, so that any step is a short replay away.
    pub checkpoints: Vec<State>,
}

/// An error that ends the compilation.
type Outcome = Result<(), Box<Diagnostic>>;

fn stop_at(error: Option<&Diagnostic>) -> Outcome {
    match error {
        Some(error) => Err(Box::new(error.clone())),
        None => Ok(()),
    }
}

pub(super) struct Merger<'a> {
    text: &'a str,
    tables: Tables,
    /// The checker's symbols, which are in order of declaration like the entries of `tables`.
    checked: &'a [Symbol<'a>],
    errors: Errors,
    steps: Vec<Step>,
    checkpoints: Vec<State>,
    state: State,
    /// The index of the current token.
    position: Index,
    /// Finds the index of a name in the symbol table of `state`, without a search from the top.
    scopes: Scopes<'a>,
    /// How many expressions are open, one inside the parentheses of another.
    open_expressions: usize,
}

impl<'a> Merger<'a> {
    pub fn new(text: &'a str, tables: Tables, checked: &'a [Symbol<'a>], errors: Errors) -> Self {
        Self {
            text,
            tables,
            checked,
            errors,
            steps: Vec::new(),
            checkpoints: vec![State::default()],
            state: State::default(),
            position: 0,
            scopes: Scopes::default(),
            open_expressions: 0,
        }
    }

    pub fn merge(mut self, trace: &ParseTrace) -> Merged {
        if let Err(error) = self.follow(trace) {
            let is_lexical = self.errors.lexical.get(&error.span.start) == Some(&error);
            let finder = if is_lexical { ErrorFinder::Lexer } else { ErrorFinder::Routine };
            self.step(Event::Error(finder), error.span);
            self.tables.error = Some(*error);
        }
        Merged { tables: self.tables, steps: self.steps, checkpoints: self.checkpoints }
    }

    fn follow(&mut self, trace: &ParseTrace) -> Outcome {
        self.read_token()?;
        for &(event, position) in trace {
            while (self.position as usize) < position {
                self.consume_token()?;
                self.position += 1;
                self.read_token()?;
            }
            match event {
                ParseEvent::Enter(rule) => self.enter(rule),
                ParseEvent::Leave => self.leave()?,
                ParseEvent::Error => {
                    let offset =
                        self.tables.tokens.get(position).map_or(self.text.len(), |token| token.span.start);
                    return stop_at(self.errors.at_token.get(&offset));
                }
                ParseEvent::End => {}
            }
        }
        Ok(())
    }

    fn step(&mut self, event: Event, span: Span) {
        self.state.apply(event, &self.tables);
        self.steps.push(Step { span, depth: self.state.calls.len() as u16, event });
        // A large state is copied less often, so that the copies grow no faster than the steps.
        let interval = MIN_CHECKPOINT_INTERVAL.max(self.state.symbols.len());
        if self.checkpoints.last().is_some_and(|last| self.state.steps >= last.steps + interval) {
            self.checkpoints.push(self.state.clone());
        }
    }

    fn token(&self) -> Token<Kind> {
        self.tables.token(self.position)
    }

    fn read_token(&mut self) -> Outcome {
        let token = self.token();
        stop_at(self.errors.lexical.get(&token.span.start))?;
        if token.kind != Kind::EndOfFile {
            self.step(Event::ReadToken(self.position), token.span);
        }
        Ok(())
    }

    fn enter(&mut self, rule: Rule) {
        let token = self.token();
        self.step(Event::Enter(rule), token.span);
        match rule {
            Rule::Subroutines if matches!(token.kind, Kind::Procedure | Kind::Function) => {
                self.emit_with_new_label(Purpose::JumpOverRoutines);
            }
            Rule::While => self.emit_with_new_label(Purpose::LoopLabel),
            Rule::Expression => self.open_expressions += 1,
            _ => {}
        }
    }

    /// What the current routine does with the current token, before it asks for the next.
    fn consume_token(&mut self) -> Outcome {
        let token = self.token();
        stop_at(self.errors.at_token.get(&token.span.start))?;
        match (self.state.rule(), token.kind) {
            (None, Kind::Name) => self.declare(EntryKind::Program),
            (None, Kind::Semicolon) => self.emit_all(&[Purpose::Start, Purpose::AllocateResult]),
            (None, Kind::Dot) => self.emit_all(&[Purpose::FreeResult, Purpose::Halt]),
            (Some(Rule::Variables), Kind::Name) => self.declare(EntryKind::Variable),
            (Some(Rule::Procedure), Kind::Name) => self.declare_routine(EntryKind::Procedure),
            (Some(Rule::Function), Kind::Name) => self.declare_routine(EntryKind::Function),
            (_, Kind::Integer) => self.step(Event::FillType(Type::Integer), token.span),
            (_, Kind::Boolean) => self.step(Event::FillType(Type::Boolean), token.span),
            (Some(Rule::Read), Kind::Name) => self.check_command_type()?,
            (Some(Rule::Read), Kind::Close) => self.emit_all(&[Purpose::Read, Purpose::StoreInput]),
            (Some(Rule::Write), Kind::Close) => {
                self.emit_value_of_name(None);
                self.emit(Purpose::Print);
            }
            (_, Kind::Then | Kind::Do) => self.emit_with_new_label(Purpose::JumpIfFalse),
            (_, Kind::Else) => {
                self.emit_with_new_label(Purpose::JumpOverElse);
                self.emit(Purpose::ElseLabel);
            }
            _ if self.open_expressions > 0 => self.convert_to_postfix(token),
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self) -> Outcome {
        let Some(&call) = self.state.calls.last() else { return Ok(()) };
        let is_one_token = self.position == call.first_token + 1;
        match call.rule {
            Rule::Block => self.emit(Purpose::FreeVariables),
            Rule::VariableSection if self.position > call.first_token => {
                self.emit(Purpose::AllocateVariables)
            }
            Rule::Subroutines if self.position > call.first_token => self.emit(Purpose::BodyLabel),
            Rule::Procedure | Rule::Function => {
                self.close_scope();
                self.emit(Purpose::Return);
            }
            Rule::AssignmentOrCall if is_one_token => self.emit(Purpose::CallProcedure),
            Rule::AssignmentOrCall => self.emit(Purpose::Assign),
            Rule::If => self.emit(Purpose::EndIfLabel),
            Rule::While => self.emit_all(&[Purpose::JumpToLoop, Purpose::EndLoopLabel]),
            Rule::Expression => {
                self.open_expressions -= 1;
                if self.open_expressions == 0 {
                    self.finish_expression(call.first_token)?;
                }
            }
            _ => {}
        }
        self.step(Event::Leave(call.rule), self.token().span);
        if call.rule == Rule::Expression && self.open_expressions == 0 {
            self.check_command_type()?;
        }
        Ok(())
    }

    /// Stops if the current command has been given a value of the wrong type.
    fn check_command_type(&self) -> Outcome {
        let first_token = self.state.calls.last().map_or(0, |call| call.first_token);
        stop_at(self.errors.types.get(&self.tables.token(first_token).span.start))
    }
}

/// The symbol table.
impl Merger<'_> {
    fn declare(&mut self, kind: EntryKind) {
        let name = self.token().span;
        let entry = self.tables.entries.len();
        let memory = match (kind, self.checked.get(entry).map(|symbol| symbol.kind)) {
            (EntryKind::Variable, Some(SymbolKind::Variable { address, .. })) => address.to_string(),
            (EntryKind::Procedure | EntryKind::Function, _) => {
                label_text(self.state.labels, self.tables.style)
            }
            // A variable has no address if its declaration ends in an error.
            _ => String::new(),
        };
        self.tables.entries.push(Entry { name, kind, memory });
        self.scopes.declare(name.of(self.text), self.state.symbols.len());
        self.step(Event::Declare(entry as Index), name);
    }

    fn declare_routine(&mut self, kind: EntryKind) {
        self.new_label(Purpose::RoutineLabel);
        self.declare(kind);
        self.scopes.open();
        self.emit(Purpose::RoutineLabel);
    }

    fn close_scope(&mut self) {
        self.scopes.close();
        if let Some(routine) = self.state.symbols.iter().rfind(|symbol| symbol.is_marked) {
            let last_token = self.tables.token(self.position - 1);
            self.step(Event::CloseScope(routine.entry), last_token.span);
        }
    }
}

/// The code.
impl Merger<'_> {
    fn new_label(&mut self, purpose: Purpose) {
        self.step(Event::NewLabel(self.state.labels as Index + 1, purpose), self.token().span);
    }

    fn emit_with_new_label(&mut self, purpose: Purpose) {
        self.new_label(purpose);
        self.emit(purpose);
    }

    fn emit_all(&mut self, purposes: &[Purpose]) {
        for &purpose in purposes {
            self.emit(purpose);
        }
    }

    fn emit(&mut self, purpose: Purpose) {
        self.emit_for_item(purpose, None);
    }

    /// Takes the next line of the generated code, if it has this purpose. A block with no variables, for
    /// one, has no DALLOC to take. Returns whether it did.
    fn emit_for_item(&mut self, purpose: Purpose, item: Option<Index>) -> bool {
        let line = self.state.code_lines;
        if self.tables.purposes.get(line) != Some(&purpose) {
            return false;
        }
        let span = self.tables.compiled.origins[line].map_or(self.token().span, |origin| origin.span);
        self.step(Event::Emit(line as Index, item), span);
        true
    }

    fn emit_value_of_name(&mut self, item: Option<Index>) {
        let is_function = self.emit_for_item(Purpose::CallFunction, item);
        self.emit_for_item(if is_function { Purpose::LoadResult } else { Purpose::LoadVariable }, item);
    }
}

/// Expressions, by the shunting-yard algorithm that is taught in class, with the grammar's precedences.
impl Merger<'_> {
    fn convert_to_postfix(&mut self, token: Token<Kind>) {
        let item = |role, data_type| Item { token: self.position, role, data_type };
        let starts_routine = self.state.calls.last().is_some_and(|call| call.first_token == self.position);
        let item = match token.kind {
            Kind::Name => {
                let symbol = self.scopes.find(token.span.of(self.text));
                item(ItemRole::Operand, symbol.and_then(|index| self.state.symbols[index].data_type))
            }
            Kind::Number => item(ItemRole::Operand, Some(Type::Integer)),
            Kind::True | Kind::False => item(ItemRole::Operand, Some(Type::Boolean)),
            Kind::Open | Kind::Close => item(ItemRole::Parenthesis, None),
            Kind::Not => item(ItemRole::Unary, Some(Type::Boolean)),
            Kind::Plus | Kind::Minus if starts_routine => item(ItemRole::Unary, Some(Type::Integer)),
            Kind::Plus | Kind::Minus | Kind::Times | Kind::Div => item(ItemRole::Binary, Some(Type::Integer)),
            _ => item(ItemRole::Binary, Some(Type::Boolean)),
        };
        match item.role {
            ItemRole::Operand => self.output(item, OutputCause::Operand),
            ItemRole::Parenthesis if token.kind == Kind::Close => {
                self.pop_operators(0, OutputCause::CloseParenthesis);
                self.step(Event::DropParenthesis, token.span);
            }
            ItemRole::Parenthesis | ItemRole::Unary => self.step(Event::PushOperator(item), token.span),
            ItemRole::Binary => {
                self.pop_operators(self.precedence(item), OutputCause::NextOperator);
                self.step(Event::PushOperator(item), token.span);
            }
        }
    }

    fn precedence(&self, operator: Item) -> u8 {
        match self.tables.token(operator.token).kind {
            _ if operator.role == ItemRole::Unary => 3,
            Kind::Times | Kind::Div | Kind::And => 2,
            Kind::Plus | Kind::Minus | Kind::Or => 1,
            _ => 0,
        }
    }

    /// Moves operators to the postfix form, down to a parenthesis or to one of less than `min_precedence`.
    fn pop_operators(&mut self, min_precedence: u8, cause: OutputCause) {
        while let Some(&top) = self.state.operators.last()
            && top.role != ItemRole::Parenthesis
            && self.precedence(top) >= min_precedence
        {
            self.output(top, cause);
        }
    }

    fn output(&mut self, item: Item, cause: OutputCause) {
        let index = self.tables.items.len() as Index;
        self.tables.items.push(item);
        self.step(Event::Output(index, cause), self.tables.token(item.token).span);
    }

    /// Empties the stack of operators, and then goes through the postfix form twice: for its types, and
    /// for its code.
    fn finish_expression(&mut self, first_token: Index) -> Outcome {
        self.pop_operators(0, OutputCause::EndOfExpression);
        let items = self.state.postfix.clone();
        for index in items.clone() {
            let Item { token, role, .. } = self.tables.items[index];
            let error_token = match role {
                ItemRole::Binary => token,
                ItemRole::Unary => token + 1,
                _ => continue,
            };
            stop_at(self.errors.types.get(&self.tables.token(error_token).span.start))?;
            self.step(Event::CheckTypes(index as Index), self.tables.token(token).span);
        }
        for index in items.clone() {
            let Item { token, role, .. } = self.tables.items[index];
            let item = Some(index as Index);
            match (role, self.tables.token(token).kind) {
                (ItemRole::Operand, Kind::Name) => self.emit_value_of_name(item),
                (ItemRole::Operand, _) => _ = self.emit_for_item(Purpose::LoadConstant, item),
                // A plus sign changes nothing, so it has no instruction.
                (ItemRole::Unary, Kind::Plus) => {}
                _ => _ = self.emit_for_item(Purpose::Operate, item),
            }
        }
        let span = self.tables.token(first_token).span.to(self.tables.token(self.position - 1).span);
        self.tables.expressions.push((span, items));
        Ok(())
    }
}
