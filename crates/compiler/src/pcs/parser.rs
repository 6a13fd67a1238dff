//! Recursive descent, one function for each rule of the grammar in `docs/languages/pcs.md`.

use mvd_source::{Diagnostic, Diagnostics, message};

use super::lexer::{Kind, lex};
use super::tree::{Call, Command, CommandKind, Condition, Expression, Program, Routine, VariableRef};
use crate::common::{
    Brackets, Cursor, Failed, Name, Nesting, Operator, Parse, ParseStatus, Parser, TokenKind,
};

const COMMAND_STARTS: &[Kind] = &[Kind::Name, Kind::While, Kind::If, Kind::Input, Kind::Output];
const LIST_ENDS: &[Kind] = &[
    Kind::End,
    Kind::Return,
    Kind::EndFunction,
    Kind::EndLoop,
    Kind::Else,
    Kind::EndIf,
    Kind::Begin,
    Kind::Function,
    Kind::EndOfFile,
];
const NESTED: Brackets<'_, Kind> =
    Brackets { open: &[Kind::While, Kind::If], close: &[Kind::EndLoop, Kind::EndIf] };

const COMPARISONS: &[(Kind, Operator)] = &[
    (Kind::Less, Operator::Less),
    (Kind::Greater, Operator::Greater),
    (Kind::LessOrEqual, Operator::LessOrEqual),
    (Kind::GreaterOrEqual, Operator::GreaterOrEqual),
    (Kind::Equal, Operator::Equal),
    (Kind::Different, Operator::Different),
];
const SUMS: &[(Kind, Operator)] = &[(Kind::Plus, Operator::Add), (Kind::Minus, Operator::Subtract)];
const PRODUCTS: &[(Kind, Operator)] = &[(Kind::Times, Operator::Multiply), (Kind::Over, Operator::Divide)];

pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Program<'a>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = PcsParser { cursor: Cursor::new(text, tokens, diagnostics) };
    let mut program = Vec::new();
    if parser.program(&mut program).is_err() {
        parser.cursor.abandon_parse();
    }
    (program, parser.cursor.status())
}

struct PcsParser<'a, 'd> {
    cursor: Cursor<'a, 'd, Kind>,
}

impl<'a, 'd> Parser<'a, 'd, Kind> for PcsParser<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

impl<'a> PcsParser<'a, '_> {
    fn program(&mut self, program: &mut Program<'a>) -> Parse<()> {
        self.cursor.expect_before(Kind::Program, &[Kind::Int, Kind::Void, Kind::Begin])?;
        while self.cursor.at_any(&[Kind::Int, Kind::Void]) {
            match self.function() {
                Ok(function) => program.push(function),
                Err(Failed) => self.skip_function(),
            }
        }
        let mut main = Routine { begin: self.cursor.span(), ..Routine::default() };
        self.cursor.expect_before(Kind::Begin, &[Kind::Declare])?;
        self.body(&mut main);
        main.end = self.cursor.span();
        program.push(main);
        self.cursor.expect(Kind::End)?;
        if self.cursor.at_end() {
            Ok(())
        } else {
            Err(self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("text-after-the-end"))))
        }
    }

    fn skip_function(&mut self) {
        self.cursor.mark_declarations_lost();
        self.cursor.skip_to(&[Kind::EndFunction, Kind::Begin]);
        self.cursor.eat(Kind::EndFunction);
    }

    fn function(&mut self) -> Parse<Routine<'a>> {
        let mut function = Routine {
            gives_value: self.cursor.at(Kind::Int),
            begin: self.cursor.advance(),
            ..Routine::default()
        };
        self.cursor.expect_before(Kind::Function, &[Kind::Name])?;
        function.name = Some(self.cursor.name()?);
        if !self.cursor.at(Kind::Open) {
            return Err(self.cursor.expected(Kind::Open.describe()));
        }
        function.parameters = self.arguments(Kind::Comma, Kind::Close, |parser| {
            parser.cursor.expect(Kind::Int).and_then(|_| parser.cursor.name())
        })?;
        self.body(&mut function);
        if function.gives_value {
            self.cursor.expect(Kind::Return)?;
            function.result = Some(self.expression()?);
        }
        function.end = self.cursor.expect(Kind::EndFunction)?;
        Ok(function)
    }

    fn body(&mut self, routine: &mut Routine<'a>) {
        if self.cursor.eat(Kind::Declare).is_some() {
            let variables = self.list(Kind::Comma, Self::variable).and_then(|variables| {
                self.cursor.expect_before(Kind::Semicolon, &COMMAND_STARTS[1..]).map(|()| variables)
            });
            routine.variables = variables.unwrap_or_else(|Failed| {
                self.cursor.mark_declarations_lost();
                self.skip_command();
                Vec::new()
            });
        }
        routine.body = self.commands();
    }

    fn variable(&mut self) -> Parse<(Name<'a>, Option<usize>)> {
        let name = self.cursor.name()?;
        if !self.cursor.at(Kind::OpenBracket) {
            return Ok((name, None));
        }
        let length = self.parenthesised(Kind::CloseBracket, Self::number)?;
        Ok((name, Some(length as usize)))
    }

    fn number(&mut self) -> Parse<i32> {
        self.cursor.number(i16::MAX.into())
    }

    fn skip_command(&mut self) {
        self.cursor.skip_balanced_to(&[LIST_ENDS, &[Kind::Semicolon]].concat(), NESTED);
    }

    /// `command { ";" command }`, where a command may be empty.
    fn commands(&mut self) -> Vec<Command<'a>> {
        let mut commands = Vec::new();
        while !self.cursor.at_any(LIST_ENDS) {
            if self.cursor.eat(Kind::Semicolon).is_some() {
                continue;
            }
            let start = self.cursor.span();
            let parsed = self.command().and_then(|kind| {
                commands.push(Command { kind, span: self.cursor.since(start) });
                if self.cursor.at_any(LIST_ENDS) {
                    Ok(())
                } else {
                    self.cursor.expect_before(Kind::Semicolon, COMMAND_STARTS)
                }
            });
            if parsed.is_err() {
                self.skip_command();
            }
        }
        commands
    }

    fn command(&mut self) -> Parse<CommandKind<'a>> {
        match self.cursor.kind() {
            Kind::Name if self.cursor.peek(1) == Kind::Open => self.call().map(CommandKind::Call),
            Kind::Name => {
                let target = self.variable_ref()?;
                self.cursor.expect(Kind::Assign)?;
                Ok(CommandKind::Assign(target, self.expression()?))
            }
            Kind::While => self.nested(Nesting::Command, |parser| {
                let condition = parser.condition(Kind::Loop);
                let body = parser.commands();
                parser.cursor.expect(Kind::EndLoop)?;
                Ok(CommandKind::While(condition?, body))
            }),
            Kind::If => self.nested(Nesting::Command, |parser| {
                let condition = parser.condition(Kind::Then);
                let then = parser.commands();
                let otherwise = parser.cursor.eat(Kind::Else).map(|_| parser.commands()).unwrap_or_default();
                parser.cursor.expect(Kind::EndIf)?;
                Ok(CommandKind::If(condition?, then, otherwise))
            }),
            Kind::Input => {
                self.cursor.advance();
                self.variable_ref().map(CommandKind::Input)
            }
            Kind::Output => {
                self.cursor.advance();
                self.list(Kind::Comma, Self::expression).map(CommandKind::Output)
            }
            _ => Err(self.cursor.expected(message!("a-command"))),
        }
    }

    /// `keyword expression comparison expression closer`. A condition with an error is skipped, so that the
    /// commands after it are still read.
    fn condition(&mut self, closer: Kind) -> Parse<Condition<'a>> {
        self.cursor.advance();
        let condition = self.expression().and_then(|left| {
            let Some(&(_, operator)) = COMPARISONS.iter().find(|&&(kind, _)| self.cursor.at(kind)) else {
                let hint = self.cursor.at(Kind::LoneEqual).then(|| message!("write-instead", text = "=="));
                return Err(self
                    .cursor
                    .fail(self.cursor.unexpected(message!("a-comparison")).with_hint(hint)));
            };
            let condition =
                Condition { left, operator, span: self.cursor.advance(), right: self.expression()? };
            self.cursor.expect_before(closer, COMMAND_STARTS).map(|()| condition)
        });
        condition.inspect_err(|Failed| {
            self.cursor.skip_balanced_to(&[LIST_ENDS, &[closer, Kind::Semicolon]].concat(), NESTED);
            self.cursor.eat(closer);
        })
    }

    fn variable_ref(&mut self) -> Parse<VariableRef<'a>> {
        let name = self.cursor.name()?;
        let mut index = None;
        if self.cursor.at(Kind::OpenBracket) {
            index = Some(Box::new(self.parenthesised(Kind::CloseBracket, Self::expression)?));
        }
        Ok(VariableRef { name, index })
    }

    fn call(&mut self) -> Parse<Call<'a>> {
        Ok(Call {
            name: self.cursor.name()?,
            arguments: self.arguments(Kind::Comma, Kind::Close, Self::expression)?,
        })
    }

    fn expression(&mut self) -> Parse<Expression<'a>> {
        self.operands(SUMS, Self::term)
    }

    fn term(&mut self) -> Parse<Expression<'a>> {
        self.operands(PRODUCTS, Self::factor)
    }

    fn factor(&mut self) -> Parse<Expression<'a>> {
        let span = self.cursor.span();
        match self.cursor.kind() {
            Kind::Name if self.cursor.peek(1) == Kind::Open => self.call().map(Expression::Call),
            Kind::Name => self.variable_ref().map(Expression::VariableRef),
            Kind::Number => Ok(Expression::Number(self.number()?, span)),
            Kind::Open => self.parenthesised(Kind::Close, Self::expression),
            _ => Err(self.cursor.expected_operand(message!("no-unary-minus"))),
        }
    }
}
