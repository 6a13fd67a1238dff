//! Code generation, by the course's translation scheme. Every variable has a fixed address, and recursion
//! works because ALLOC saves the old values and DALLOC restores them.

use itoa::Buffer;
use mvd_machine::{Role, Storage, Variable};
use mvd_source::{Diagnostics, Span};

use super::check::{Symbol, SymbolKind};
use super::trace::Purpose;
use super::tree::{Block, Command, CommandKind, Expression, ExpressionKind, Program, Routine, Unary};
use crate::common::{CodeWriter, Name, Operator, excerpt, glue_origin, origin_at, pad};
use crate::{Compiled, Options, Origin, Style};

/// The address of the cell in which every function leaves its result.
const RESULT: usize = 0;
const COMMENT_COLUMN: usize = 20;

/// How many cells come before the first variable: 1 if the program has a result cell, and otherwise 0.
pub(super) fn result_cells(program: &Program<'_>, style: Style) -> usize {
    usize::from(style == Style::Course || program.block.has_function())
}

pub(super) fn generate(
    text: &str,
    program: &Program<'_>,
    symbols: &mut [Symbol<'_>],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let mut generator = Generator::new(text, symbols, options);
    generator.program(program);
    generator.out.finish(diagnostics)
}

/// Like [`generate`], and also returns the purpose of each line. The program may have errors: what has one
/// gives no code, or meaningless code.
pub(super) fn generate_traced(
    text: &str,
    program: &Program<'_>,
    symbols: &mut [Symbol<'_>],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Compiled, Vec<Purpose>)> {
    let mut generator = Generator::new(text, symbols, options);
    generator.purposes = Some(Vec::new());
    generator.program(program);
    generator.out.finish(diagnostics).zip(generator.purposes)
}

/// How the label with this number is written.
pub(super) fn label_text(number: usize, style: Style) -> String {
    let prefix = if style == Style::Handout { "L" } else { "" };
    [prefix, Buffer::new().format(number)].concat()
}

struct Generator<'g, 'a> {
    text: &'g str,
    symbols: &'g mut [Symbol<'a>],
    style: Style,
    has_comments: bool,
    label_count: usize,
    out: CodeWriter,
    /// The purpose of each line so far. It is `None` unless the user is stepping through the compiler.
    purposes: Option<Vec<Purpose>>,
}

impl<'g, 'a> Generator<'g, 'a> {
    fn new(text: &'g str, symbols: &'g mut [Symbol<'a>], options: &Options) -> Self {
        Self {
            text,
            symbols,
            style: options.style,
            has_comments: options.comments || options.style == Style::Handout,
            label_count: 0,
            out: CodeWriter::default(),
            purposes: None,
        }
    }

    fn program(&mut self, program: &Program<'_>) {
        let header = origin_at(program.header);
        let end = origin_at(program.block.end);
        let has_result_cell = result_cells(program, self.style) > 0;
        self.emit(Purpose::Start, header, "START", &[]);
        self.comment(|_| format!("programa {}", program.name.text));
        if has_result_cell {
            self.emit(Purpose::AllocateResult, header, "ALLOC", &["0", "1"]);
        }
        self.block(&program.block);
        if has_result_cell {
            self.emit(Purpose::FreeResult, end, "DALLOC", &["0", "1"]);
        }
        self.emit(Purpose::Halt, end, "HLT", &[]);
        self.out.symbols.program = Some(program.name.text.to_owned());
        if has_result_cell {
            let mut result = Variable::new("", Storage::Fixed(RESULT), 0..self.out.line_count());
            result.role = Role::Result;
            self.out.symbols.add_variable(result);
        }
    }

    fn block(&mut self, block: &Block<'_>) {
        let start = self.out.line_count();
        let names = || block.variables.iter().map(|(name, _)| name);
        // One ALLOC covers all the variables of a block: where the first is declared, its address, and their count.
        let cells = names()
            .next()
            .map(|first| (first.span, self.address(first).to_string(), names().len().to_string()));
        if let Some((span, first, count)) = &cells {
            self.emit(Purpose::AllocateVariables, origin_at(*span), "ALLOC", &[first, count]);
            self.comment(|_| format!("var {}", names().map(|name| name.text).collect::<Vec<_>>().join(", ")));
        }
        if !block.routines.is_empty() {
            let body = self.jump_to_new_label(Purpose::JumpOverRoutines, glue_origin(block.begin), "JMP");
            for routine in &block.routines {
                self.routine(routine);
            }
            self.place_label(Purpose::BodyLabel, glue_origin(block.begin), &body);
        }
        for command in &block.body {
            self.command(command);
        }
        if let Some((_, first, count)) = &cells {
            self.emit(Purpose::FreeVariables, origin_at(block.end), "DALLOC", &[first, count]);
            self.comment(|_| "fim");
        }
        for name in names() {
            let variable =
                Variable::new(name.text, Storage::Fixed(self.address(name)), start..self.out.line_count());
            self.out.symbols.add_variable(variable);
        }
    }

    fn routine(&mut self, routine: &Routine<'_>) {
        let label = self.new_label();
        self.out.symbols.add_routine(routine.name.text, self.out.line_count());
        self.place_label(Purpose::RoutineLabel, origin_at(routine.header), &label);
        let keyword = if routine.result.is_some() { "funcao" } else { "procedimento" };
        self.comment(|_| format!("{keyword} {}", routine.name.text));
        self.symbols[routine.name.symbol].label = label;
        self.block(&routine.block);
        self.emit(Purpose::Return, origin_at(routine.block.end), "RETURN", &[]);
    }

    fn command(&mut self, command: &Command<'_>) {
        let origin = origin_at(command.span);
        match &command.kind {
            CommandKind::Assign(target, value) => {
                self.expression(value);
                self.emit(Purpose::Assign, origin, "STR", &[Buffer::new().format(self.address(target))]);
            }
            CommandKind::Call(name) => return self.call(Purpose::CallProcedure, name),
            CommandKind::Compound(commands) => {
                for command in commands {
                    self.command(command);
                }
                return;
            }
            CommandKind::If { condition, then, otherwise } => {
                let (head, mut after) = self.jump_if_false(command, condition, "entao");
                self.command(then);
                if let Some((keyword, otherwise)) = otherwise {
                    let end = self.jump_to_new_label(Purpose::JumpOverElse, glue_origin(head), "JMP");
                    self.place_label(Purpose::ElseLabel, glue_origin(*keyword), &after);
                    self.comment(|_| "senao");
                    self.command(otherwise);
                    after = end;
                }
                return self.place_label(Purpose::EndIfLabel, glue_origin(head), &after);
            }
            CommandKind::While { condition, body } => {
                let again = self.new_label();
                self.place_label(Purpose::LoopLabel, glue_origin(command.span.to(condition.span)), &again);
                let (head, after) = self.jump_if_false(command, condition, "faca");
                self.command(body);
                self.emit(Purpose::JumpToLoop, glue_origin(head), "JMP", &[&again]);
                return self.place_label(Purpose::EndLoopLabel, glue_origin(head), &after);
            }
            CommandKind::Read(name) => {
                self.emit(Purpose::Read, origin, "RD", &[]);
                self.emit(Purpose::StoreInput, origin, "STR", &[Buffer::new().format(self.address(name))]);
            }
            CommandKind::Write(name) => {
                self.value_of(name);
                self.emit(Purpose::Print, origin, "PRN", &[]);
            }
            CommandKind::Error => return,
        }
        self.comment(|text| excerpt(text, command.span));
    }

    /// Writes the condition of a `se` or an `enquanto`, and the JMPF after it. Returns the span from the
    /// keyword to the end of the condition, and the label that the caller must place.
    fn jump_if_false(
        &mut self,
        command: &Command<'_>,
        condition: &Expression<'_>,
        keyword: &str,
    ) -> (Span, String) {
        let head = command.span.to(condition.span);
        self.expression(condition);
        self.comment(|text| excerpt(text, head));
        let label = self.jump_to_new_label(Purpose::JumpIfFalse, origin_at(head), "JMPF");
        self.comment(|_| keyword);
        (head, label)
    }

    fn expression(&mut self, expression: &Expression<'_>) {
        let origin = origin_at(expression.span);
        match &expression.kind {
            ExpressionKind::Number(value) => {
                self.emit(Purpose::LoadConstant, origin, "LDC", &[Buffer::new().format(*value)])
            }
            ExpressionKind::Boolean(value) => {
                self.emit(Purpose::LoadConstant, origin, "LDC", &[if *value { "1" } else { "0" }])
            }
            ExpressionKind::Name(name) => self.value_of(name),
            ExpressionKind::Unary(unary, operand) => {
                self.expression(operand);
                match unary {
                    Unary::Plus => {}
                    Unary::Minus => self.emit(Purpose::Operate, origin, "INV", &[]),
                    Unary::Not => self.emit(Purpose::Operate, origin, "NEG", &[]),
                }
            }
            ExpressionKind::Chain(chain) => {
                self.expression(&chain.first);
                for operation in &chain.operations {
                    self.expression(&operation.operand);
                    self.emit(Purpose::Operate, origin_at(operation.span), mnemonic(operation.operator), &[]);
                }
            }
            ExpressionKind::Error => {}
        }
    }

    fn value_of(&mut self, name: &Name<'_>) {
        let mut purpose = Purpose::LoadVariable;
        if matches!(self.symbols[name.symbol].kind, SymbolKind::Function(_)) {
            self.call(Purpose::CallFunction, name);
            purpose = Purpose::LoadResult;
        }
        self.emit(purpose, origin_at(name.span), "LDV", &[Buffer::new().format(self.address(name))]);
    }

    fn call(&mut self, purpose: Purpose, name: &Name<'_>) {
        self.emit(purpose, origin_at(name.span), "CALL", &[&self.symbols[name.symbol].label.clone()]);
        self.comment(|_| name.text);
    }

    /// The address of a variable. For a function, it is the result cell.
    fn address(&self, name: &Name<'_>) -> usize {
        match self.symbols[name.symbol].kind {
            SymbolKind::Variable { address, .. } => address,
            _ => RESULT,
        }
    }

    fn new_label(&mut self) -> String {
        self.label_count += 1;
        label_text(self.label_count, self.style)
    }

    /// Writes a jump to a new label, and returns that label.
    fn jump_to_new_label(&mut self, purpose: Purpose, origin: Origin, mnemonic: &str) -> String {
        let label = self.new_label();
        self.emit(purpose, origin, mnemonic, &[&label]);
        label
    }

    fn place_label(&mut self, purpose: Purpose, origin: Origin, label: &str) {
        self.write(purpose, origin, label, "NULL", &[]);
    }

    fn emit(&mut self, purpose: Purpose, origin: Origin, mnemonic: &str, operands: &[&str]) {
        self.write(purpose, origin, "", mnemonic, operands);
    }

    /// Writes one line. Each field is followed by a space, so that a field too wide for its column does not
    /// touch the next.
    fn write(&mut self, purpose: Purpose, origin: Origin, label: &str, mnemonic: &str, operands: &[&str]) {
        if let Some(purposes) = &mut self.purposes {
            purposes.push(purpose);
        }
        let [first, second] = [0, 1].map(|index| operands.get(index).copied().unwrap_or_default());
        let space = (" ", 1);
        let fields: &[(&str, usize)] = match (self.style, operands.len()) {
            (Style::Handout, 0) => &[(label, 4), space, (mnemonic, 0)],
            (Style::Handout, 1) => &[(label, 4), space, (mnemonic, 8), (first, 0)],
            (Style::Handout, _) => &[(label, 4), space, (mnemonic, 8), (first, 0), (",", 0), (second, 0)],
            (Style::Course, _) => &[(label, 3), space, (mnemonic, 8), (first, 3), space, (second, 4)],
        };
        self.out.line_with(origin, |code| {
            for &(text, width) in fields {
                code.push_str(text);
                pad(code, width.saturating_sub(text.len()));
            }
        });
    }

    /// Adds a comment to the last line. `comment` is given the source text, and is called only if comments
    /// are on.
    fn comment<T: AsRef<str>>(&mut self, comment: impl FnOnce(&str) -> T) {
        if self.has_comments {
            self.out.append_comment(COMMENT_COLUMN, comment(self.text).as_ref());
        }
    }
}

fn mnemonic(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "ADD",
        Operator::Subtract => "SUB",
        Operator::Multiply => "MULT",
        Operator::Divide => "DIVI",
        Operator::And => "AND",
        Operator::Or => "OR",
        Operator::Less => "CME",
        Operator::LessOrEqual => "CMEQ",
        Operator::Greater => "CMA",
        Operator::GreaterOrEqual => "CMAQ",
        Operator::Equal => "CEQ",
        Operator::Different => "CDIF",
    }
}
