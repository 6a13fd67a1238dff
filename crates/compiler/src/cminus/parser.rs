//! Recursive descent, one function for each rule of the grammar in `docs/languages/cminus.md`.

use mvd_machine::Shape;
use mvd_source::{Diagnostic, Diagnostics, message};

use super::lexer::{Kind, lex};
use super::tree::{
    Block, Declaration, Expression, ExpressionKind, Function, Statement, StatementKind, Type, Variable,
    VariableRef,
};
use crate::common::{
    Brackets, Cursor, Failed, Name, Nesting, Operator, Parse, ParseStatus, Parser, TokenKind,
};

const MAX_ARRAY_LENGTH: i32 = 1 << 24;

const TYPES: &[Kind] = &[Kind::Int, Kind::Bool, Kind::Void];
const STATEMENT_STARTS: &[Kind] = &[
    Kind::Name,
    Kind::If,
    Kind::While,
    Kind::Return,
    Kind::OpenBrace,
    Kind::CloseBrace,
    Kind::Int,
    Kind::Bool,
    Kind::Void,
    Kind::Else,
];
const BRACES: Brackets<'_, Kind> = Brackets { open: &[Kind::OpenBrace], close: &[Kind::CloseBrace] };

const COMPARISONS: &[(Kind, Operator)] = &[
    (Kind::Less, Operator::Less),
    (Kind::LessOrEqual, Operator::LessOrEqual),
    (Kind::Greater, Operator::Greater),
    (Kind::GreaterOrEqual, Operator::GreaterOrEqual),
    (Kind::Equal, Operator::Equal),
    (Kind::Different, Operator::Different),
];
const SUMS: &[(Kind, Operator)] = &[(Kind::Plus, Operator::Add), (Kind::Minus, Operator::Subtract)];
const PRODUCTS: &[(Kind, Operator)] = &[(Kind::Times, Operator::Multiply), (Kind::Over, Operator::Divide)];

pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Vec<Declaration<'a>>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = CMinusParser { cursor: Cursor::new(text, tokens, diagnostics) };
    let mut program = Vec::new();
    while !parser.cursor.at_end() {
        let start = parser.cursor.span();
        match parser.declaration() {
            Ok(declaration) => program.push(declaration),
            Err(Failed) => {
                parser.cursor.mark_declarations_lost();
                if parser.cursor.span() == start {
                    parser.cursor.advance();
                }
                parser.cursor.skip_balanced_to(
                    TYPES,
                    Brackets {
                        open: &[Kind::OpenBrace, Kind::Open],
                        close: &[Kind::CloseBrace, Kind::Close],
                    },
                );
            }
        }
    }
    (program, parser.cursor.status())
}

struct CMinusParser<'a, 'd> {
    cursor: Cursor<'a, 'd, Kind>,
}

impl<'a, 'd> Parser<'a, 'd, Kind> for CMinusParser<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

impl<'a> CMinusParser<'a, '_> {
    fn declaration(&mut self) -> Parse<Declaration<'a>> {
        let (result, name) = self.typed_name()?;
        if !self.cursor.at(Kind::Open) {
            return self.rest_of_variable(result, name).map(Declaration::Variable);
        }
        let parameters = self.parameters().unwrap_or_else(|Failed| {
            self.cursor.mark_declarations_lost();
            self.cursor.skip_to(&[Kind::OpenBrace, Kind::Semicolon]);
            Vec::new()
        });
        let body = if self.cursor.eat(Kind::Semicolon).is_some() { None } else { Some(self.block()?) };
        Ok(Declaration::Function(Function { result, name, parameters, body }))
    }

    fn typed_name(&mut self) -> Parse<(Type, Name<'a>)> {
        if !self.cursor.at_any(TYPES) {
            return Err(self.cursor.expected(message!(
                "either",
                first = Kind::Int.describe(),
                second = Kind::Void.describe()
            )));
        }
        let data_type = match self.cursor.kind() {
            Kind::Int => Type::Int,
            Kind::Bool => Type::Bool,
            _ => Type::Void,
        };
        self.cursor.advance();
        Ok((data_type, self.cursor.name()?))
    }

    fn rest_of_variable(&mut self, data_type: Type, name: Name<'a>) -> Parse<Variable<'a>> {
        let mut shape = Shape::Scalar;
        if self.cursor.eat(Kind::OpenBracket).is_some() {
            shape = Shape::Vector(self.cursor.number(MAX_ARRAY_LENGTH)? as usize);
            self.cursor.expect(Kind::CloseBracket)?;
        }
        if self.cursor.at_any(&[Kind::Comma, Kind::Assign]) {
            return Err(self.cursor.fail(
                self.cursor.unexpected(Kind::Semicolon.describe()).with_hint(message!("one-bare-variable")),
            ));
        }
        self.semicolon()?;
        Ok(Variable { data_type, name, shape })
    }

    /// Consumes a `;`. If it was only left out at the end of a line, that is reported and parsing carries
    /// on.
    fn semicolon(&mut self) -> Parse<()> {
        let followers = if self.cursor.starts_line() { STATEMENT_STARTS } else { &[Kind::CloseBrace] };
        self.cursor.expect_before(Kind::Semicolon, followers)
    }

    fn parameters(&mut self) -> Parse<Vec<Variable<'a>>> {
        let open = self.cursor.advance();
        let mut parameters = Vec::new();
        if self.cursor.at(Kind::Close) {
            self.cursor.warn(open.to(self.cursor.span()), message!("empty-parameters"));
        } else if self.cursor.at(Kind::Void) && self.cursor.peek(1) == Kind::Close {
            self.cursor.advance();
        } else {
            parameters = self.list_before(Kind::Comma, Kind::Close, |parser| {
                let (data_type, name) = parser.typed_name()?;
                let mut shape = Shape::Scalar;
                if parser.cursor.eat(Kind::OpenBracket).is_some() {
                    parser.cursor.expect(Kind::CloseBracket)?;
                    shape = Shape::Reference;
                }
                Ok(Variable { data_type, name, shape })
            })?;
        }
        self.cursor.expect(Kind::Close)?;
        Ok(parameters)
    }

    fn block(&mut self) -> Parse<Block<'a>> {
        self.cursor.expect(Kind::OpenBrace)?;
        let mut block = Block::default();
        while !self.cursor.at(Kind::CloseBrace) && !self.cursor.at_end() {
            // A function's heading here means that a `}` is missing.
            if self.cursor.at_any(TYPES) && self.cursor.peek(2) == Kind::Open {
                break;
            }
            if !self.cursor.at_any(TYPES) {
                block.statements.push(self.statement());
                continue;
            }
            if !block.statements.is_empty() {
                self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("late-declaration")));
            }
            match self.typed_name().and_then(|(data_type, name)| self.rest_of_variable(data_type, name)) {
                Ok(variable) => block.variables.push(variable),
                Err(Failed) => {
                    self.cursor.mark_declarations_lost();
                    self.skip_statement();
                }
            }
        }
        block.end = self.cursor.expect(Kind::CloseBrace).unwrap_or_else(|Failed| {
            self.cursor.abandon_parse();
            self.cursor.span()
        });
        Ok(block)
    }

    fn skip_statement(&mut self) {
        self.cursor.skip_balanced_to(&[Kind::Semicolon, Kind::CloseBrace], BRACES);
        self.cursor.eat(Kind::Semicolon);
    }

    fn statement(&mut self) -> Statement<'a> {
        let start = self.cursor.span();
        let kind = self.statement_kind().unwrap_or_else(|Failed| {
            self.skip_statement();
            StatementKind::Error
        });
        Statement { kind, span: self.cursor.since(start) }
    }

    fn statement_kind(&mut self) -> Parse<StatementKind<'a>> {
        match self.cursor.kind() {
            Kind::OpenBrace => self.nested(Nesting::Command, Self::block).map(StatementKind::Block),
            Kind::If => self.nested(Nesting::Command, |parser| {
                let test = parser.test()?;
                let then = parser.body();
                Ok(StatementKind::If {
                    test,
                    then,
                    otherwise: parser.cursor.eat(Kind::Else).map(|_| parser.body()),
                })
            }),
            Kind::While => self.nested(Nesting::Command, |parser| {
                Ok(StatementKind::While { test: parser.test()?, body: parser.body() })
            }),
            Kind::Return => {
                self.cursor.advance();
                self.value_and_semicolon().map(StatementKind::Return)
            }
            _ => self.value_and_semicolon().map(StatementKind::Expression),
        }
    }

    /// The statement that an `if` or a `while` controls. Braces here are not counted against the limit of
    /// nesting.
    fn body(&mut self) -> Box<Statement<'a>> {
        let start = self.cursor.span();
        if self.cursor.at(Kind::OpenBrace)
            && let Ok(block) = self.block()
        {
            return Box::new(Statement { kind: StatementKind::Block(block), span: self.cursor.since(start) });
        }
        Box::new(self.statement())
    }

    fn value_and_semicolon(&mut self) -> Parse<Option<Expression<'a>>> {
        let value = if self.cursor.at(Kind::Semicolon) { None } else { Some(self.expression()?) };
        self.semicolon()?;
        Ok(value)
    }

    /// `keyword "(" expression ")"`. A test with an error is skipped, so that the statement after it is
    /// still read.
    fn test(&mut self) -> Parse<Expression<'a>> {
        let span = self.cursor.advance();
        self.cursor.expect(Kind::Open)?;
        let test = self.expression().and_then(|test| self.cursor.expect(Kind::Close).map(|_| test));
        Ok(test.unwrap_or_else(|Failed| {
            self.cursor.skip_balanced_to(
                &[Kind::Close, Kind::OpenBrace, Kind::Semicolon],
                Brackets { open: &[Kind::Open], close: &[Kind::Close] },
            );
            self.cursor.eat(Kind::Close);
            Expression { kind: ExpressionKind::Error, span }
        }))
    }

    fn expression(&mut self) -> Parse<Expression<'a>> {
        let start = self.cursor.span();
        let starts_with_name = self.cursor.at(Kind::Name);
        let left = self.operands(&[(Kind::Or, Operator::Or)], |parser| {
            parser.operands(&[(Kind::And, Operator::And)], Self::negation)
        })?;
        match left.kind {
            _ if !self.cursor.at(Kind::Assign) => Ok(left),
            ExpressionKind::VariableRef(target) if starts_with_name => {
                self.nested(Nesting::Expression, |parser| {
                    parser.cursor.advance();
                    Ok(Expression {
                        kind: ExpressionKind::Assign(target, Box::new(parser.expression()?)),
                        span: parser.cursor.since(start),
                    })
                })
            }
            _ => Err(self.cursor.fail(Diagnostic::error(self.cursor.span(), message!("not-assignable")))),
        }
    }

    /// `~` binds more loosely than a comparison, unlike C's `!`.
    fn negation(&mut self) -> Parse<Expression<'a>> {
        if !self.cursor.at(Kind::Not) {
            return self.operands(COMPARISONS, Self::sum);
        }
        self.nested(Nesting::Expression, |parser| {
            let start = parser.cursor.advance();
            let kind = ExpressionKind::Not(Box::new(parser.negation()?));
            Ok(Expression { kind, span: parser.cursor.since(start) })
        })
    }

    fn sum(&mut self) -> Parse<Expression<'a>> {
        self.operands(SUMS, Self::term)
    }

    fn term(&mut self) -> Parse<Expression<'a>> {
        self.operands(PRODUCTS, Self::factor)
    }

    fn factor(&mut self) -> Parse<Expression<'a>> {
        let start = self.cursor.span();
        let kind = match (self.cursor.kind(), self.cursor.peek(1)) {
            (Kind::Number, _) => ExpressionKind::Number(self.cursor.number(i32::MAX)?),
            (truth @ (Kind::True | Kind::False), _) => {
                self.cursor.advance();
                ExpressionKind::Boolean(truth == Kind::True)
            }
            (Kind::Name, Kind::Open) => ExpressionKind::Call(
                self.cursor.name()?,
                self.arguments(Kind::Comma, Kind::Close, Self::expression)?,
            ),
            (Kind::Name, next) => {
                let name = self.cursor.name()?;
                let mut index = None;
                if next == Kind::OpenBracket {
                    index = Some(Box::new(self.parenthesised(Kind::CloseBracket, Self::expression)?));
                }
                ExpressionKind::VariableRef(VariableRef { name, index })
            }
            (Kind::Open, _) => self.parenthesised(Kind::Close, Self::expression)?.kind,
            (Kind::Minus, _) => self.nested(Nesting::Expression, |parser| {
                parser.cursor.advance();
                Ok(ExpressionKind::Negate(Box::new(parser.factor()?)))
            })?,
            _ => return Err(self.cursor.expected(message!("an-expression"))),
        };
        Ok(Expression { kind, span: self.cursor.since(start) })
    }
}
