//! Recursive descent, one function for each rule of the grammar in `docs/languages/lpd.md`.

use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::lexer::{Kind, lex};
use super::tree::{Block, Command, CommandKind, Expression, ExpressionKind, Program, Routine, Type, Unary};
use crate::common::{Cursor, Failed, Name, Nesting, Operator, Parse, ParseStatus, Parser, TokenKind};

const COMMAND_STARTS: &[Kind] = &[Kind::Name, Kind::Begin, Kind::If, Kind::While, Kind::Read, Kind::Write];
const COMMAND_ENDS: &[Kind] = &[Kind::Semicolon, Kind::End, Kind::Else];
const BLOCK_PARTS: &[Kind] = &[Kind::Var, Kind::Procedure, Kind::Function, Kind::Begin];
const COMPOUND: (&[Kind], &[Kind]) = (&[Kind::Begin], &[Kind::End]);
const FLAT: (&[Kind], &[Kind]) = (&[], &[]);

const COMPARISONS: &[(Kind, Operator)] = &[
    (Kind::Equal, Operator::Equal),
    (Kind::Different, Operator::Different),
    (Kind::Less, Operator::Less),
    (Kind::LessOrEqual, Operator::LessOrEqual),
    (Kind::Greater, Operator::Greater),
    (Kind::GreaterOrEqual, Operator::GreaterOrEqual),
];
const SUMS: &[(Kind, Operator)] =
    &[(Kind::Plus, Operator::Add), (Kind::Minus, Operator::Subtract), (Kind::Or, Operator::Or)];
const PRODUCTS: &[(Kind, Operator)] =
    &[(Kind::Times, Operator::Multiply), (Kind::Div, Operator::Divide), (Kind::And, Operator::And)];

pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Program<'a>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = Lpd { text, cursor: Cursor::new(text, tokens, diagnostics) };
    (parser.program(), parser.cursor.status())
}

struct Lpd<'a, 'd> {
    text: &'a str,
    cursor: Cursor<'a, 'd, Kind>,
}

impl<'a, 'd> Parser<'a, 'd, Kind> for Lpd<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

impl<'a> Lpd<'a, '_> {
    fn program(&mut self) -> Program<'a> {
        let start = self.cursor.span();
        let name = self.declaration(|parser| {
            parser.cursor.expect_before(Kind::Program, &[]).and_then(|()| parser.cursor.name())
        });
        let program =
            Program { name: name.unwrap_or_default(), header: self.cursor.since(start), block: self.block() };
        if self.cursor.expect(Kind::Dot).is_ok() && !self.cursor.at_end() {
            self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("text-after-the-end")));
        }
        program
    }

    /// Something that ends in `;`, outside the commands. A bad one is skipped.
    fn declaration<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Option<T> {
        let declared = parse(self).ok();
        let next_starts =
            if self.cursor.starts_line() { &[BLOCK_PARTS, &[Kind::Name]].concat() } else { BLOCK_PARTS };
        if declared.is_none() || self.cursor.expect_before(Kind::Semicolon, next_starts).is_err() {
            self.cursor.mark_declarations_lost();
            self.cursor.skip_to(&[BLOCK_PARTS, &[Kind::Semicolon]].concat(), FLAT);
            self.cursor.eat(Kind::Semicolon);
        }
        declared
    }

    fn block(&mut self) -> Block<'a> {
        let mut block = Block::default();
        if self.cursor.at(Kind::Name) && matches!(self.cursor.peek(1), Kind::Comma | Kind::Colon) {
            self.cursor.expected(Kind::Var.describe());
            self.variables(&mut block);
        }
        while self.cursor.at_any(&[Kind::Var, Kind::Procedure, Kind::Function]) {
            if self.cursor.at(Kind::Var) {
                if !block.variables.is_empty() || !block.routines.is_empty() {
                    self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("misplaced-var")));
                }
                self.cursor.advance();
                self.variables(&mut block);
            } else {
                block.routines.extend(self.nested(Nesting::Routine, |parser| Ok(parser.routine())));
                if self.cursor.expect_before(Kind::Semicolon, BLOCK_PARTS).is_err() {
                    self.cursor.abandon_parse();
                }
            }
        }
        if let Some(keyword) = self.misspelt_routine_keyword() {
            let _ = self.cursor.expect(keyword);
            self.cursor.abandon_parse();
        }
        block.begin = self.cursor.span();
        match self.cursor.expect_before(Kind::Begin, &[]) {
            Ok(()) => block.body = self.commands(),
            Err(Failed) => self.cursor.abandon_parse(),
        }
        block.end = self.cursor.previous().span;
        block
    }

    /// The keyword that is meant by `function f` or `procedure p`.
    fn misspelt_routine_keyword(&self) -> Option<Kind> {
        let word = self
            .text
            .get(self.cursor.span().start..)
            .filter(|_| self.cursor.at(Kind::Name) && self.cursor.peek(1) == Kind::Name)?;
        let starts_with =
            |start: &str| word.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
        [("fun", Kind::Function), ("proc", Kind::Procedure)]
            .into_iter()
            .find_map(|(start, kind)| starts_with(start).then_some(kind))
    }

    fn variables(&mut self, block: &mut Block<'a>) {
        loop {
            let declared = self.declaration(|parser| {
                let names = parser.list(Kind::Comma, |parser| parser.cursor.name())?;
                Ok((names, parser.type_after_colon()?))
            });
            if let Some((names, data_type)) = declared {
                block.variables.extend(names.into_iter().map(|name| (name, data_type)));
            }
            // A name before `:=` is a command whose `inicio` is missing.
            if !self.cursor.at_any(&[Kind::Name, Kind::Invalid])
                || self.cursor.peek(1) == Kind::Assign
                || self.misspelt_routine_keyword().is_some()
            {
                return;
            }
        }
    }

    fn type_after_colon(&mut self) -> Parse<Type> {
        self.cursor.expect(Kind::Colon)?;
        let data_type = match self.cursor.kind() {
            Kind::Integer => Type::Integer,
            Kind::Boolean => Type::Boolean,
            _ => {
                return Err(self.cursor.expected(message!(
                    "either",
                    first = Kind::Integer.describe(),
                    second = Kind::Boolean.describe()
                )));
            }
        };
        self.cursor.advance();
        Ok(data_type)
    }

    fn routine(&mut self) -> Routine<'a> {
        let is_function = self.cursor.at(Kind::Function);
        let start = self.cursor.advance();
        let heading = self.declaration(|parser| {
            let name = parser.cursor.name()?;
            if parser.cursor.at(Kind::Open) {
                let failed = parser.no_parameters();
                parser.cursor.skip_to(&[Kind::Close, Kind::Begin], FLAT);
                return Err(failed);
            }
            Ok((name, is_function.then(|| parser.type_after_colon()).transpose()?))
        });
        let (name, result) = heading.unwrap_or_default();
        Routine { name, result, header: self.cursor.since(start), block: self.block() }
    }

    fn no_parameters(&mut self) -> Failed {
        self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("no-parameters")))
    }

    /// The commands after an `inicio`, and their `fim`.
    fn commands(&mut self) -> Vec<Command<'a>> {
        let mut commands = Vec::new();
        loop {
            commands.push(self.command());
            let is_separated = self.cursor.eat(Kind::Semicolon).is_some();
            if self.cursor.eat(Kind::End).is_some() {
                return commands;
            }
            if self.cursor.at_any(&[Kind::EndOfFile, Kind::Dot, Kind::Procedure, Kind::Function, Kind::Var]) {
                self.cursor.expected(Kind::End.describe());
                self.cursor.abandon_parse();
                return commands;
            }
            if self.cursor.at(Kind::Else) {
                let hint = is_separated.then(|| message!("no-semicolon-before", word = "senao"));
                self.cursor.fail(self.cursor.unexpected(message!("a-command")).with_hint(hint));
                self.cursor.advance();
            } else if !is_separated {
                self.cursor.expected(Kind::Semicolon.describe());
            }
        }
    }

    fn command(&mut self) -> Command<'a> {
        let start = self.cursor.span();
        let kind = self.command_kind().and_then(|kind| self.end_of_command().map(|()| kind)).unwrap_or_else(
            |Failed| {
                // `senao` is skipped too: the `se` that it belongs to may be what failed.
                self.cursor.skip_to(&[Kind::Semicolon, Kind::End, Kind::Procedure, Kind::Function], COMPOUND);
                CommandKind::Error
            },
        );
        Command { kind, span: self.cursor.since(start) }
    }

    /// Stray text on a command's own line means that the command was misread.
    fn end_of_command(&mut self) -> Parse<()> {
        let is_left_to_caller = self.cursor.starts_line() || self.cursor.previous().kind == Kind::End;
        if self.cursor.at_any(COMMAND_ENDS)
            || self.cursor.at_end()
            || is_left_to_caller && !self.cursor.at(Kind::Invalid)
        {
            return Ok(());
        }
        Err(self.cursor.expected(Kind::Semicolon.describe()))
    }

    fn command_kind(&mut self) -> Parse<CommandKind<'a>> {
        match self.cursor.kind() {
            Kind::Name => self.assignment_or_call(),
            Kind::Begin => self.nested(Nesting::Command, Self::compound),
            Kind::If => self.nested(Nesting::Command, |parser| {
                let condition = parser.condition(Kind::Then)?;
                let then = parser.body();
                let otherwise = parser.cursor.eat(Kind::Else).map(|keyword| (keyword, parser.body()));
                Ok(CommandKind::If { condition, then, otherwise })
            }),
            Kind::While => self.nested(Nesting::Command, |parser| {
                Ok(CommandKind::While { condition: parser.condition(Kind::Do)?, body: parser.body() })
            }),
            Kind::Read => self.name_in_parentheses().map(CommandKind::Read),
            Kind::Write => self.name_in_parentheses().map(CommandKind::Write),
            _ => Err(self.cursor.expected(message!("a-command"))),
        }
    }

    fn compound(&mut self) -> Parse<CommandKind<'a>> {
        self.cursor.advance();
        Ok(CommandKind::Compound(self.commands()))
    }

    /// What a `se` or an `enquanto` governs. An `inicio` here adds no level of nesting.
    fn body(&mut self) -> Box<Command<'a>> {
        let start = self.cursor.span();
        if self.cursor.at(Kind::Begin)
            && let Ok(kind) = self.compound()
        {
            return Box::new(Command { kind, span: self.cursor.since(start) });
        }
        Box::new(self.command())
    }

    fn assignment_or_call(&mut self) -> Parse<CommandKind<'a>> {
        let name = self.cursor.name()?;
        match self.cursor.kind() {
            Kind::Assign | Kind::Equal | Kind::Colon => {
                self.cursor.expect(Kind::Assign)?;
                Ok(CommandKind::Assign(name, self.expression()?))
            }
            Kind::Open if self.cursor.peek(1) == Kind::Close => Err(self.no_parameters()),
            _ => Ok(CommandKind::Call(name)),
        }
    }

    /// The keyword, the expression after it, and `closer`.
    fn condition(&mut self, closer: Kind) -> Parse<Expression<'a>> {
        let start = self.cursor.advance();
        let condition = self.expression().unwrap_or_else(|Failed| {
            self.cursor.skip_to(&[closer, Kind::Semicolon, Kind::Begin, Kind::End], FLAT);
            Expression { kind: ExpressionKind::Error, span: start }
        });
        if matches!(condition.kind, ExpressionKind::Error) && !self.cursor.at(closer) {
            return Err(Failed);
        }
        let is_cut_short = !self.cursor.at(closer);
        self.cursor.expect_before(closer, COMMAND_STARTS)?;
        Ok(if is_cut_short { Expression { kind: ExpressionKind::Error, ..condition } } else { condition })
    }

    fn name_in_parentheses(&mut self) -> Parse<Name<'a>> {
        let is_write = self.cursor.at(Kind::Write);
        self.cursor.advance();
        self.cursor.expect(Kind::Open)?;
        let name = self.cursor.at(Kind::Name).then(|| self.cursor.name()).transpose()?;
        if let Some(name) = name
            && self.cursor.eat(Kind::Close).is_some()
        {
            return Ok(name);
        }
        let error = self.cursor.unexpected(if name.is_some() { Kind::Close } else { Kind::Name }.describe());
        let hint = message!("takes-one-name", command = if is_write { "escreva" } else { "leia" });
        Err(self.cursor.fail(if self.cursor.at_any(COMMAND_ENDS) { error } else { error.with_hint(hint) }))
    }

    fn expression(&mut self) -> Parse<Expression<'a>> {
        self.operands(COMPARISONS, Self::simple)
    }

    /// The sign belongs to the first factor: `-a * b` is `(-a) * b`.
    fn simple(&mut self) -> Parse<Expression<'a>> {
        let start = self.cursor.span();
        let first = match self.cursor.kind() {
            Kind::Plus => self.unary(Unary::Plus, start)?,
            Kind::Minus => self.unary(Unary::Minus, start)?,
            _ => self.factor()?,
        };
        let term = self.chain((start, first), PRODUCTS, Self::factor)?;
        self.chain((start, term), SUMS, |parser| parser.operands(PRODUCTS, Self::factor))
    }

    fn unary(&mut self, unary: Unary, start: Span) -> Parse<Expression<'a>> {
        self.cursor.advance();
        let operand = Box::new(self.factor()?);
        Ok(Expression { kind: ExpressionKind::Unary(unary, operand), span: self.cursor.since(start) })
    }

    fn factor(&mut self) -> Parse<Expression<'a>> {
        let span = self.cursor.span();
        let kind = match self.cursor.kind() {
            Kind::Name if self.cursor.peek(1) == Kind::Open => {
                self.cursor.advance();
                return Err(self.no_parameters());
            }
            Kind::Name => ExpressionKind::Name(self.cursor.name()?),
            Kind::Number => ExpressionKind::Number(self.cursor.number(i32::MAX)?),
            truth @ (Kind::True | Kind::False) => {
                self.cursor.advance();
                ExpressionKind::Boolean(truth == Kind::True)
            }
            Kind::Not => return self.nested(Nesting::Expression, |parser| parser.unary(Unary::Not, span)),
            Kind::Open => {
                let inner = self.parenthesised(Kind::Close, Self::expression)?;
                return Ok(Expression { span: self.cursor.since(span), ..inner });
            }
            _ => return Err(self.cursor.expected_operand(message!("parenthesise-sign"))),
        };
        Ok(Expression { kind, span })
    }
}
