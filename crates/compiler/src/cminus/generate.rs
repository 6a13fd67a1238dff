//! Code generation, with the frame layout of Louden's slides. From fp downward, a frame holds the caller's
//! fp, the return address, the arguments, the locals and the temporaries. Element i of an array is at its
//! base minus i.

use mvd_machine::{Shape, Storage};
use mvd_source::{Diagnostics, Span, message};

use super::symbols::{Checked, FIRST_ARGUMENT, INPUT, OUTPUT, Symbol, SymbolKind};
use super::tree::{
    Block, Declaration, Expression, ExpressionKind, Function, Statement, StatementKind, Type, Variable,
    VariableRef,
};
use crate::Compiled;
use crate::common::tm_writer::{AC, AC1, PC, TmWriter};
use crate::common::{Chain, Name, Operation, Operator, SymbolId, excerpt, glue_origin, origin_at};

const FP: u8 = 5;
const GP: u8 = 6;
const RETURN_ADDRESS: (i32, u8) = (-1, FP);

pub(super) fn generate(
    text: &str,
    program: &[Declaration<'_>],
    checked: &mut Checked<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let free_offset = -(checked.global_cells as i32);
    let mut generator = Generator {
        text,
        symbols: &mut checked.symbols,
        out: TmWriter::new(true),
        free_offset,
        early_calls: Vec::new(),
    };
    generator.out.comment("C- Compilation to TM Code");
    generator.out.memory("LD", GP, (0, AC), "gp = top of memory");
    generator.out.memory("LDA", FP, (0, GP), "fp = gp");
    generator.out.memory("ST", AC, (0, AC), "clear location 0");
    let to_main = generator.call_sequence(TmWriter::reserve);
    generator.out.registers("HALT", [0; 3], "main has returned");
    let mut main = 0;
    for declaration in program {
        if let Declaration::Function(function @ Function { body: Some(body), .. }) = declaration {
            if function.name.text == "main" {
                main = generator.out.location;
            }
            generator.function(function, body);
        }
    }
    for (jump, callee, span) in std::mem::take(&mut generator.early_calls) {
        let Symbol { name, entry, .. } = generator.symbols[callee];
        generator.at(span).patch(jump, "LDA", PC, entry.unwrap_or_default(), &format!("call {}", name.text));
    }
    generator.out.origin = None;
    generator.out.patch(to_main, "LDA", PC, main, "call main");
    for declaration in program {
        if let Declaration::Variable(global) = declaration {
            generator.add_debug_symbol(global, 0);
        }
    }
    generator.out.finish(diagnostics)
}

struct Generator<'g, 'a> {
    text: &'g str,
    symbols: &'g mut [Symbol<'a>],
    out: TmWriter,
    /// The first free offset from fp.
    free_offset: i32,
    /// The calls to functions that have no code yet, to be backpatched at the end: the location of the
    /// jump, the function called, and the source of the call.
    early_calls: Vec<(usize, SymbolId, Span)>,
}

impl Generator<'_, '_> {
    /// Sets the source of the next instructions, and returns the writer.
    fn at(&mut self, span: Span) -> &mut TmWriter {
        self.out.origin = Some(origin_at(span));
        &mut self.out
    }

    /// Records a variable for the debugger. It is in scope from the location `start` to the current one.
    fn add_debug_symbol(&mut self, variable: &Variable<'_>, start: usize) {
        if let SymbolKind::Variable { shape, storage, role, .. } = self.symbols[variable.name.symbol].kind {
            let mut symbol =
                mvd_machine::Variable::new(variable.name.text, storage, start..self.out.location);
            symbol.shape = shape;
            symbol.role = role;
            self.out.symbols().add_variable(symbol);
        }
    }

    fn function(&mut self, function: &Function<'_>, body: &Block<'_>) {
        let name = function.name;
        let entry = self.out.location;
        self.symbols[name.symbol].entry = Some(entry);
        self.out.symbols().add_routine(name.text, entry);
        if function.result != Type::Void {
            self.out.symbols().add_result(entry);
        }
        self.out.comment(&format!("function {}", name.text));
        self.at(name.span).memory("ST", AC, RETURN_ADDRESS, "store return address");
        self.free_offset = FIRST_ARGUMENT - function.parameters.len() as i32;
        self.statements_of(body);
        self.at(body.end).memory("LD", PC, RETURN_ADDRESS, "return");
        for variable in function.parameters.iter().chain(&body.variables) {
            self.add_debug_symbol(variable, entry);
        }
    }

    fn statements_of(&mut self, block: &Block<'_>) {
        let cells: usize = block.variables.iter().map(|variable| variable.shape.cells()).sum();
        self.free_offset -= cells as i32;
        for statement in &block.statements {
            self.statement(statement);
        }
        self.free_offset += cells as i32;
    }

    fn statement(&mut self, statement: &Statement<'_>) {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Expression(value) | StatementKind::Return(value) => {
                self.out.comment(&excerpt(self.text, span));
                if let Some(value) = value {
                    self.expression(value);
                }
                if matches!(statement.kind, StatementKind::Return(_)) {
                    self.at(span).memory("LD", PC, RETURN_ADDRESS, "return");
                }
            }
            StatementKind::Block(block) => {
                let start = self.out.location;
                self.statements_of(block);
                for variable in &block.variables {
                    self.add_debug_symbol(variable, start);
                }
            }
            StatementKind::If { test, then, otherwise } => {
                let to_else = self.test("if", test);
                self.statement(then);
                let to_end = otherwise.as_ref().map(|_| self.out.reserve());
                self.patch_false_jump(to_else, test, "if: jump if false");
                if let Some((to_end, otherwise)) = to_end.zip(otherwise.as_ref()) {
                    self.statement(otherwise);
                    self.out.origin = Some(glue_origin(span));
                    self.out.patch(to_end, "LDA", PC, self.out.location, "if: jump over else");
                }
            }
            StatementKind::While { test, body } => {
                let start = self.out.location;
                let to_end = self.test("while", test);
                self.statement(body);
                self.out.origin = Some(glue_origin(span));
                self.out.jump("LDA", PC, start, "while: jump back");
                self.patch_false_jump(to_end, test, "while: jump if false");
            }
            StatementKind::Error => {}
        }
    }

    /// Evaluates a test, and reserves the jump for when it is false.
    fn test(&mut self, keyword: &str, test: &Expression<'_>) -> usize {
        self.out.comment(&format!("{keyword} ({})", excerpt(self.text, test.span)));
        self.expression(test);
        self.out.reserve()
    }

    fn patch_false_jump(&mut self, reserved: usize, test: &Expression<'_>, comment: &str) {
        let here = self.out.location;
        self.at(test.span).patch(reserved, "JEQ", AC, here, comment);
    }

    /// Leaves the value in the accumulator. An array's value is its address.
    fn expression(&mut self, expression: &Expression<'_>) {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Number(value) => self.at(span).memory("LDC", AC, (*value, 0), "constant"),
            ExpressionKind::VariableRef(VariableRef { name, index: None }) => self.load(name, AC),
            ExpressionKind::VariableRef(VariableRef { name, index: Some(index) }) => {
                self.element_address(name, index);
                self.at(span).memory("LD", AC, (0, AC), "load element");
            }
            ExpressionKind::Assign(VariableRef { name, index: None }, value) => {
                self.expression(value);
                let (address, _) = self.address_and_shape(name);
                self.at(span).memory("ST", AC, address, &format!("store {}", name.text));
            }
            ExpressionKind::Assign(VariableRef { name, index: Some(index) }, value) => {
                self.element_address(name, index);
                self.evaluate_right_operand(value, span);
                self.at(span).memory("ST", AC, (0, AC1), "store element");
            }
            ExpressionKind::Call(name, arguments) => self.call(name, arguments),
            ExpressionKind::Negate(operand) => {
                self.expression(operand);
                self.at(span).memory("LDC", AC1, (0, 0), "zero");
                self.out.operate(Operator::Subtract);
            }
            ExpressionKind::Boolean(value) => {
                self.at(span).memory("LDC", AC, ((*value).into(), 0), "constant")
            }
            ExpressionKind::Not(operand) => {
                self.expression(operand);
                self.at(span).condition_to_boolean("JEQ");
            }
            ExpressionKind::AsBool(value) => {
                self.expression(value);
                self.at(span).condition_to_boolean("JNE");
            }
            ExpressionKind::Chain(chain) if chain.is_logical() => self.short_circuit(chain),
            ExpressionKind::Chain(chain) => {
                self.expression(&chain.first);
                for operation in &chain.operations {
                    self.evaluate_right_operand(&operation.operand, operation.span);
                    if operation.operator.is_comparison() {
                        self.compare(operation);
                    } else {
                        self.out.operate(operation.operator);
                    }
                }
            }
            ExpressionKind::Error => {}
        }
    }

    /// Writes `&&` or `||`. Once an operand decides the result, the others are not evaluated.
    fn short_circuit(&mut self, chain: &Chain<Expression<'_>>) {
        self.expression(&chain.first);
        let mut skips = Vec::new();
        for operation in &chain.operations {
            skips.push((self.out.reserve(), operation));
            self.expression(&operation.operand);
        }
        let end = self.out.location;
        for (skip, operation) in skips {
            let jump = if operation.operator == Operator::And { "JEQ" } else { "JNE" };
            self.at(operation.span).patch(skip, jump, AC, end, "skip the right side");
        }
        self.out.condition_to_boolean("JNE");
    }

    /// Evaluates `right`, and leaves what the accumulator held before in the second accumulator.
    fn evaluate_right_operand(&mut self, right: &Expression<'_>, span: Span) {
        let temporary = (self.free_offset, FP);
        self.at(span).memory("ST", AC, temporary, "push left");
        self.free_offset -= 1;
        self.expression(right);
        self.free_offset += 1;
        self.at(span).memory("LD", AC1, temporary, "load left");
    }

    /// Compares the two accumulators. Subtracting numbers of opposite signs may overflow, so in that case
    /// their signs alone decide the result.
    fn compare(&mut self, operation: &Operation<Expression<'_>>) {
        // Counted from the subtraction, the code that gives false is 2 locations ahead, and that for true is 4.
        let (jump, if_less, if_greater) = match operation.operator {
            Operator::Less => ("JLT", 4, 2),
            Operator::LessOrEqual => ("JLE", 4, 2),
            Operator::Greater => ("JGT", 2, 4),
            Operator::GreaterOrEqual => ("JGE", 2, 4),
            Operator::Equal => ("JEQ", 0, 0),
            _ => ("JNE", 0, 0),
        };
        match operation.operand.kind {
            _ if if_less == if_greater => {}
            ExpressionKind::Number(0) => {}
            ExpressionKind::Number(_) => {
                self.out.memory("JLT", AC1, (if_less, PC), "a negative left is less");
            }
            _ => {
                self.out.memory("JGE", AC1, (2, PC), "is left negative?");
                self.out.memory("JGE", AC, (2 + if_less, PC), "only left is: it is less");
                self.out.memory("LDA", PC, (1, PC), "both are");
                self.out.memory("JLT", AC, (if_greater, PC), "only right is: left is greater");
            }
        }
        self.out.operate(operation.operator);
        self.out.condition_to_boolean(jump);
    }

    /// The address of a variable, as an offset and a register, and its shape.
    fn address_and_shape(&self, name: &Name<'_>) -> ((i32, u8), Shape) {
        match self.symbols[name.symbol].kind {
            SymbolKind::Variable { storage: Storage::InFrame(offset), shape, .. } => ((offset, FP), shape),
            SymbolKind::Variable { storage: Storage::BelowTop(distance), shape, .. } => {
                ((-(distance as i32), GP), shape)
            }
            _ => ((0, GP), Shape::Scalar),
        }
    }

    /// Loads a scalar, or the base of an array. An array parameter holds that base.
    fn load(&mut self, name: &Name<'_>, register: u8) {
        let (address, shape) = self.address_and_shape(name);
        let (opcode, what) =
            if matches!(shape, Shape::Vector(_)) { ("LDA", "address of") } else { ("LD", "load") };
        self.at(name.span).memory(opcode, register, address, &format!("{what} {}", name.text));
    }

    fn element_address(&mut self, name: &Name<'_>, index: &Expression<'_>) {
        self.expression(index);
        if !matches!(index.kind, ExpressionKind::Number(_)) {
            self.at(index.span).memory("JGE", AC, (1, PC), "check subscript");
            let stop = self.out.location;
            self.out.symbols().add_trap(stop, message!("negative-subscript", name = name.quoted()));
            self.out.registers("HALT", [0; 3], "negative subscript");
        }
        self.load(name, AC1);
        let subtraction = self.out.location;
        self.out.symbols().add_subscript(subtraction, name.text);
        self.out.registers("SUB", [AC, AC1, AC], "address of element");
    }

    fn call(&mut self, name: &Name<'_>, arguments: &[Expression<'_>]) {
        if let INPUT | OUTPUT = name.symbol {
            for argument in arguments {
                self.expression(argument);
            }
            return self.at(name.span).registers(
                if name.symbol == INPUT { "IN" } else { "OUT" },
                [AC, 0, 0],
                name.text,
            );
        }
        let frame = self.free_offset;
        // The free offset moves past each stored argument, so that evaluating the next cannot overwrite it.
        self.free_offset += FIRST_ARGUMENT;
        for argument in arguments {
            self.expression(argument);
            let slot = (self.free_offset, FP);
            self.at(argument.span).memory("ST", AC, slot, "store argument");
            self.free_offset -= 1;
        }
        self.free_offset = frame;
        self.at(name.span);
        match self.symbols[name.symbol].entry {
            Some(entry) => {
                self.call_sequence(|out| out.jump("LDA", PC, entry, &format!("call {}", name.text)))
            }
            None => {
                let jump = self.call_sequence(TmWriter::reserve);
                self.early_calls.push((jump, name.symbol, name.span));
            }
        }
    }

    /// Pushes a frame, lets `jump` write the jump to the function, and pops the frame.
    fn call_sequence<T>(&mut self, jump: impl FnOnce(&mut TmWriter) -> T) -> T {
        self.out.memory("ST", FP, (self.free_offset, FP), "store old fp");
        self.out.memory("LDA", FP, (self.free_offset, FP), "push frame");
        self.out.memory("LDA", AC, (1, PC), "return address");
        let jumped = jump(&mut self.out);
        self.out.memory("LD", FP, (0, FP), "pop frame");
        jumped
    }
}
