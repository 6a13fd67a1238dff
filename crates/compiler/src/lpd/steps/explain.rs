//! The sentence that says what a step did, and why.

use mvd_source::{Message, message, shorten};

use super::event::{EntryKind, ErrorFinder, Event, Index, ItemRole, OutputCause, Tables};
use super::state::State;
use crate::common::TokenKind;
use crate::lpd::lexer::Kind;
use crate::lpd::trace::{Purpose, Rule};
use crate::lpd::tree::Type;

/// Explains `event`, which has just been applied to `state`. There is none before the first step.
pub(super) fn explain(event: Option<Event>, state: &State, tables: &Tables) -> Message {
    let Some(event) = event else { return message!("steps-start") };
    let explainer = Explainer { state, tables, subject: shorten(&tables.subject(event), 40) };
    explainer.explain(event)
}

struct Explainer<'a> {
    state: &'a State,
    tables: &'a Tables,
    /// What the step is about, such as the lexeme or the label.
    subject: String,
}

impl Explainer<'_> {
    fn explain(&self, event: Event) -> Message {
        let subject = self.subject.as_str();
        match event {
            Event::ReadToken(index) => {
                let symbol = self.tables.token(index).kind.class();
                message!("steps-token", routine = self.routine(), lexeme = subject, symbol = symbol)
            }
            Event::Enter(rule) => self.enter(rule),
            Event::Leave(rule) => self.leave(rule),
            Event::Declare(entry) => match self.tables.entries[entry as usize].kind {
                EntryKind::Program => message!("steps-declare-program", name = subject),
                EntryKind::Variable => message!("steps-declare-variable", name = subject),
                EntryKind::Procedure | EntryKind::Function => {
                    message!("steps-declare-routine", name = subject)
                }
            },
            Event::FillType(_) if self.state.rule() == Some(Rule::Function) => {
                message!("steps-function-gets-type", of = subject)
            }
            Event::FillType(_) => {
                message!("steps-fill-type", of = subject, count = self.state.changed_symbols)
            }
            Event::CloseScope(_) => {
                message!("steps-close", name = subject, count = self.state.changed_symbols)
            }
            Event::PushOperator(item) => match item.role {
                ItemRole::Parenthesis => message!("steps-push-parenthesis"),
                ItemRole::Unary => message!("steps-push-unary", operator = subject),
                _ => message!("steps-push-operator", operator = subject),
            },
            Event::DropParenthesis => message!("steps-drop-parenthesis"),
            Event::Output(_, cause) => match cause {
                OutputCause::Operand => message!("steps-operand", operand = subject),
                OutputCause::NextOperator => {
                    message!("steps-pop-for-operator", operator = subject, next = self.lexeme())
                }
                OutputCause::CloseParenthesis => message!("steps-pop-for-parenthesis", operator = subject),
                OutputCause::EndOfExpression => message!("steps-pop-at-end", operator = subject),
            },
            Event::CheckTypes(item) => self.check_types(item as usize),
            Event::NewLabel(_, purpose) => self.new_label(purpose),
            Event::Emit(line, item) => self.emit(self.tables.purposes[line as usize], item),
            Event::Error(finder) => self.error(finder),
        }
    }

    /// The current token.
    fn lexeme(&self) -> String {
        shorten(self.tables.lexeme(self.state.token.unwrap_or_default()), 40)
    }

    /// The routine that is running. Outside all the `Analisa_` routines, it is the compiler's main program.
    fn routine(&self) -> Message {
        match self.state.rule() {
            Some(rule) => message!("steps-routine", name = rule.routine_name()),
            None => message!("steps-main-program"),
        }
    }

    fn enter(&self, rule: Rule) -> Message {
        let token = self.lexeme();
        let kind = self.tables.token(self.state.token.unwrap_or_default()).kind;
        match rule {
            Rule::Block => message!("steps-enter-block"),
            Rule::VariableSection if kind == Kind::Var => message!("steps-enter-variable-section"),
            Rule::VariableSection => message!("steps-enter-no-variables", token = token),
            Rule::Variables => message!("steps-enter-variables"),
            Rule::Type => message!("steps-enter-type"),
            Rule::Subroutines if matches!(kind, Kind::Procedure | Kind::Function) => {
                message!("steps-enter-subroutines", token = token)
            }
            Rule::Subroutines => message!("steps-enter-no-subroutines", token = token),
            Rule::Procedure | Rule::Function => message!("steps-enter-routine", token = token),
            Rule::Commands => message!("steps-enter-commands"),
            Rule::Command => message!("steps-enter-command", token = token),
            Rule::AssignmentOrCall => message!("steps-enter-assignment-or-call", token = token),
            Rule::Read => message!("steps-enter-read"),
            Rule::Write => message!("steps-enter-write"),
            Rule::While => message!("steps-enter-while"),
            Rule::If => message!("steps-enter-if"),
            Rule::Expression => message!("steps-enter-expression"),
            Rule::SimpleExpression => message!("steps-enter-simple-expression"),
            Rule::Term => message!("steps-enter-term"),
            Rule::Factor => message!("steps-enter-factor", token = token),
        }
    }

    fn leave(&self, rule: Rule) -> Message {
        let caller = self.routine();
        match rule {
            Rule::Term => message!("steps-leave-term", token = self.lexeme(), caller = caller),
            Rule::SimpleExpression => {
                message!("steps-leave-simple-expression", token = self.lexeme(), caller = caller)
            }
            _ => message!("steps-leave", routine = rule.routine_name(), caller = caller),
        }
    }

    /// The operands of an operator are the last results that the items before it leave on a stack.
    fn check_types(&self, index: usize) -> Message {
        let mut stack = Vec::new();
        for item in &self.tables.items[self.state.postfix.start..index] {
            let operands = match item.role {
                ItemRole::Binary => 2,
                ItemRole::Unary => 1,
                _ => 0,
            };
            stack.truncate(stack.len() - operands);
            stack.push(item.data_type);
        }
        let name = |data_type: Option<Type>| data_type.map_or("?", Type::keyword);
        let item = self.tables.items[index];
        let operator = self.subject.as_str();
        let result = name(item.data_type);
        let right = name(stack.pop().flatten());
        if item.role == ItemRole::Unary {
            return message!("steps-check-unary", operator = operator, operand = right, result = result);
        }
        let left = name(stack.pop().flatten());
        message!("steps-check-binary", left = left, operator = operator, right = right, result = result)
    }

    fn new_label(&self, purpose: Purpose) -> Message {
        let place = match purpose {
            Purpose::JumpOverRoutines => message!("steps-place-of-body"),
            Purpose::RoutineLabel => message!("steps-place-of-routine", name = self.lexeme()),
            Purpose::LoopLabel => message!("steps-place-of-loop"),
            Purpose::JumpOverElse => message!("steps-place-after-if"),
            _ if self.state.rule() == Some(Rule::While) => message!("steps-place-after-loop"),
            _ => message!("steps-place-if-false"),
        };
        message!("steps-new-label", label = self.subject.as_str(), place = place)
    }

    /// The name that the instruction is about: an operand of the expression, or the one that the command has.
    fn name(&self, item: Option<Index>) -> String {
        let Some(call) = self.state.calls.last() else { return String::new() };
        let token = match (item, call.rule) {
            (Some(item), _) => return shorten(&self.tables.item_text(self.tables.items[item as usize]), 40),
            // The keyword and the parenthesis come before the name.
            (None, Rule::Read | Rule::Write) => call.first_token + 2,
            (None, _) => call.first_token,
        };
        shorten(self.tables.lexeme(token), 40)
    }

    fn emit(&self, purpose: Purpose, item: Option<Index>) -> Message {
        let name = self.name(item);
        // A label is the first field of the line that places it, and the last of a jump.
        let placed = self.subject.split(' ').next().unwrap_or_default();
        let target = self.subject.rsplit(' ').next().unwrap_or_default();
        match purpose {
            Purpose::Start => message!("steps-emit-start"),
            Purpose::AllocateResult => message!("steps-emit-allocate-result"),
            Purpose::FreeResult => message!("steps-emit-free-result"),
            Purpose::Halt => message!("steps-emit-halt"),
            Purpose::AllocateVariables => message!("steps-emit-allocate"),
            Purpose::FreeVariables => message!("steps-emit-free"),
            Purpose::JumpOverRoutines => message!("steps-emit-jump-over-routines", label = target),
            Purpose::RoutineLabel => {
                message!("steps-emit-routine-label", label = placed, name = self.lexeme())
            }
            Purpose::Return => message!("steps-emit-return"),
            Purpose::BodyLabel => message!("steps-emit-body-label", label = placed),
            Purpose::Assign if self.is_function(&name) => message!("steps-emit-assign-result", name = name),
            Purpose::Assign => message!("steps-emit-assign", name = name),
            Purpose::CallProcedure => message!("steps-emit-call-procedure", name = name, label = target),
            Purpose::Read => message!("steps-emit-read"),
            Purpose::StoreInput => message!("steps-emit-store-input", name = name),
            Purpose::Print => message!("steps-emit-print"),
            Purpose::JumpIfFalse => {
                message!("steps-emit-jump-if-false", label = target, token = self.lexeme())
            }
            Purpose::JumpOverElse => message!("steps-emit-jump-over-else", label = target),
            Purpose::ElseLabel => message!("steps-emit-else-label", label = placed),
            Purpose::EndIfLabel => message!("steps-emit-end-if-label", label = placed),
            Purpose::LoopLabel => message!("steps-emit-loop-label", label = placed),
            Purpose::JumpToLoop => message!("steps-emit-jump-to-loop", label = target),
            Purpose::EndLoopLabel => message!("steps-emit-end-loop-label", label = placed),
            Purpose::LoadConstant => message!("steps-emit-constant", name = name),
            Purpose::LoadVariable => message!("steps-emit-variable", name = name, address = target),
            Purpose::CallFunction => message!("steps-emit-call-function", name = name, label = target),
            Purpose::LoadResult => message!("steps-emit-load-result", name = name),
            Purpose::Operate => message!("steps-emit-operator", name = name),
        }
    }

    fn is_function(&self, name: &str) -> bool {
        let symbol = self.state.symbols.iter().rfind(|symbol| self.tables.entry_name(symbol.entry) == name);
        symbol.is_some_and(|symbol| self.tables.entries[symbol.entry as usize].kind == EntryKind::Function)
    }

    fn error(&self, finder: ErrorFinder) -> Message {
        let Some(error) = &self.tables.error else { return self.routine() };
        match finder {
            ErrorFinder::Lexer => message!("steps-lexical-error", problem = error.with_its_hint()),
            ErrorFinder::Routine => {
                message!("steps-error", routine = self.routine(), problem = error.with_its_hint())
            }
        }
    }
}
