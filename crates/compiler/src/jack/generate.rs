//! Code generation. The code is the same as the official compiler's, down to the labels.

use std::fmt::Arguments;

use mvd_source::{Span, shorten};

use super::symbols::Symbol;
use super::tree::{
    Call, Class, Expression, ExpressionKind, Receiver, Routine, RoutineKind, Statement, StatementKind,
    VariableKind, VariableRef,
};
use crate::common::{CodeWriter, Name, Operator, excerpt, glue_origin, origin_at};

#[derive(Clone, Copy)]
pub(super) struct GeneratorOptions {
    pub has_comments: bool,
    /// The cell of `temp` that takes unwanted results, and values on their way into arrays.
    pub temp: u8,
}

pub(super) struct Generator<'a> {
    /// The class's text, and where that starts among all the files.
    pub text: &'a str,
    pub start: usize,
    pub class: &'a Class<'a>,
    pub symbols: &'a [Symbol<'a>],
    pub options: GeneratorOptions,
    pub out: &'a mut CodeWriter,
    /// How many `if` and `while` statements the current routine has had. They number its labels.
    pub ifs: usize,
    pub whiles: usize,
}

impl Generator<'_> {
    fn to_joined_span(&self, span: Span) -> Span {
        Span::new(self.start + span.start, self.start + span.end)
    }

    fn emit(&mut self, span: Span, command: Arguments<'_>) {
        self.out.line(origin_at(self.to_joined_span(span)), command);
    }

    fn emit_glue(&mut self, span: Span, command: Arguments<'_>) {
        self.out.line(glue_origin(self.to_joined_span(span)), command);
    }

    fn comment(&mut self, span: Span) {
        if self.options.has_comments {
            self.emit_glue(span, format_args!("// {}", excerpt(self.text, span)));
        }
    }

    /// Writes a `push` or a `pop`, as `verb` says, of the variable `name`.
    fn access(&mut self, verb: &str, name: &Name<'_>) {
        let Symbol { variable, index, .. } = self.symbols[name.symbol];
        let segment = variable.kind.segment();
        if self.options.has_comments {
            self.emit(name.span, format_args!("{verb} {segment} {index} // {}", shorten(name.text, 40)));
        } else {
            self.emit(name.span, format_args!("{verb} {segment} {index}"));
        }
    }

    pub fn class(&mut self) {
        let fields =
            self.class.variables.iter().filter(|variable| variable.kind == VariableKind::Field).count();
        for Routine { kind, name, locals, body, .. } in &self.class.routines {
            self.ifs = 0;
            self.whiles = 0;
            self.emit(
                name.span,
                format_args!("function {}.{} {}", self.class.name.text, name.text, locals.len()),
            );
            match kind {
                RoutineKind::Function => {}
                RoutineKind::Method => self.emit(name.span, format_args!("push argument 0")),
                RoutineKind::Constructor => {
                    self.emit(name.span, format_args!("push constant {fields}"));
                    self.emit(name.span, format_args!("call Memory.alloc 1"));
                }
            }
            if *kind != RoutineKind::Function {
                self.emit(name.span, format_args!("pop pointer 0"));
            }
            self.statements(body);
        }
    }

    fn statements(&mut self, statements: &[Statement<'_>]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, Statement { kind, span }: &Statement<'_>) {
        let span = *span;
        let temp = self.options.temp;
        match kind {
            StatementKind::If { test, .. } | StatementKind::While { test, .. } => {
                let close = self.text[test.span.end..].find(')').unwrap_or_default();
                self.comment(Span::new(span.start, test.span.end + close + 1));
            }
            _ => self.comment(span),
        }
        match kind {
            StatementKind::Let(VariableRef { name, index: None, .. }, value) => {
                self.expression(value);
                self.access("pop", name);
            }
            StatementKind::Let(target, value) => {
                self.address(target);
                self.expression(value);
                self.emit(target.span, format_args!("pop temp {temp}"));
                self.emit(target.span, format_args!("pop pointer 1"));
                self.emit(target.span, format_args!("push temp {temp}"));
                self.emit(target.span, format_args!("pop that 0"));
            }
            StatementKind::If { test, then, otherwise } => {
                self.conditional(span, test, then, otherwise.as_deref())
            }
            StatementKind::While { test, body } => {
                let number = self.whiles;
                self.whiles += 1;
                self.emit_glue(span, format_args!("label WHILE_EXP{number}"));
                self.expression(test);
                self.emit(test.span, format_args!("not"));
                self.emit(test.span, format_args!("if-goto WHILE_END{number}"));
                self.statements(body);
                self.emit_glue(span, format_args!("goto WHILE_EXP{number}"));
                self.emit_glue(span, format_args!("label WHILE_END{number}"));
            }
            StatementKind::Do(call) => {
                self.call(call);
                self.emit(span, format_args!("pop temp {temp}"));
            }
            StatementKind::Return(value) => {
                match value {
                    Some(value) => self.expression(value),
                    None => self.emit(span, format_args!("push constant 0")),
                }
                self.emit(span, format_args!("return"));
            }
            StatementKind::Error => {}
        }
    }

    fn conditional(
        &mut self,
        span: Span,
        test: &Expression<'_>,
        then: &[Statement<'_>],
        otherwise: Option<&[Statement<'_>]>,
    ) {
        let number = self.ifs;
        self.ifs += 1;
        self.expression(test);
        self.emit(test.span, format_args!("if-goto IF_TRUE{number}"));
        self.emit(test.span, format_args!("goto IF_FALSE{number}"));
        self.emit_glue(span, format_args!("label IF_TRUE{number}"));
        self.statements(then);
        if otherwise.is_some() {
            self.emit_glue(span, format_args!("goto IF_END{number}"));
        }
        self.emit_glue(span, format_args!("label IF_FALSE{number}"));
        if let Some(otherwise) = otherwise {
            self.statements(otherwise);
            self.emit_glue(span, format_args!("label IF_END{number}"));
        }
    }

    /// Pushes the address of an element of an array.
    fn address(&mut self, VariableRef { name, index, span }: &VariableRef<'_>) {
        if let Some(index) = index {
            self.expression(index);
        }
        self.access("push", name);
        self.emit(*span, format_args!("add"));
    }

    fn expression(&mut self, Expression { kind, span }: &Expression<'_>) {
        let span = *span;
        match kind {
            ExpressionKind::Number(number) => self.emit(span, format_args!("push constant {number}")),
            ExpressionKind::Boolean(false) | ExpressionKind::Null => {
                self.emit(span, format_args!("push constant 0"))
            }
            ExpressionKind::Boolean(true) => {
                self.emit(span, format_args!("push constant 0"));
                self.emit(span, format_args!("not"));
            }
            ExpressionKind::This => self.emit(span, format_args!("push pointer 0")),
            ExpressionKind::Text(text) => {
                self.emit(span, format_args!("push constant {}", text.chars().count()));
                self.emit(span, format_args!("call String.new 1"));
                for character in text.chars() {
                    self.emit(span, format_args!("push constant {}", u32::from(character)));
                    self.emit(span, format_args!("call String.appendChar 2"));
                }
            }
            ExpressionKind::VariableRef(VariableRef { name, index: None, .. }) => self.access("push", name),
            ExpressionKind::VariableRef(variable_ref) => {
                self.address(variable_ref);
                self.emit(span, format_args!("pop pointer 1"));
                self.emit(span, format_args!("push that 0"));
            }
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Negate(operand) => {
                self.expression(operand);
                self.emit(span, format_args!("neg"));
            }
            ExpressionKind::Not(operand) => {
                self.expression(operand);
                self.emit(span, format_args!("not"));
            }
            ExpressionKind::Chain(chain) => {
                self.expression(&chain.first);
                for operation in &chain.operations {
                    self.expression(&operation.operand);
                    self.emit(operation.span, format_args!("{}", command_for(operation.operator)));
                }
            }
            ExpressionKind::Error => {}
        }
    }

    fn call(&mut self, Call { receiver, name, arguments, span }: &Call<'_>) {
        let class = match receiver {
            Receiver::Class(class) => class.text,
            Receiver::This => {
                self.emit(*span, format_args!("push pointer 0"));
                self.class.name.text
            }
            Receiver::Object(object) => {
                self.access("push", object);
                self.symbols[object.symbol].variable.data_type
            }
        };
        for argument in arguments {
            self.expression(argument);
        }
        let count = arguments.len() + usize::from(!matches!(receiver, Receiver::Class(_)));
        self.emit(*span, format_args!("call {class}.{} {count}", name.text));
    }
}

fn command_for(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "sub",
        Operator::Multiply => "call Math.multiply 2",
        Operator::Divide => "call Math.divide 2",
        Operator::And => "and",
        Operator::Or => "or",
        Operator::Less => "lt",
        Operator::Greater => "gt",
        _ => "eq",
    }
}
