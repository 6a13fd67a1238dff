//! Recursive descent, one function for each rule of the grammar in `docs/languages/tiny.md`.

use mvd_source::{Diagnostic, Diagnostics, message};

use super::lexer::{Kind, lex};
use super::tree::{Expression, Statement, StatementKind};
use crate::common::{Brackets, Cursor, Failed, Nesting, Operator, Parse, ParseStatus, Parser};

const STATEMENT_STARTS: &[Kind] = &[Kind::If, Kind::Repeat, Kind::Name, Kind::Read, Kind::Write];
const SEQUENCE_ENDS: &[Kind] = &[Kind::End, Kind::Else, Kind::Until, Kind::EndOfFile];
const NESTED: Brackets<'_, Kind> =
    Brackets { open: &[Kind::If, Kind::Repeat], close: &[Kind::End, Kind::Until] };

const COMPARISONS: &[(Kind, Operator)] = &[(Kind::Less, Operator::Less), (Kind::Equal, Operator::Equal)];
const SUMS: &[(Kind, Operator)] = &[(Kind::Plus, Operator::Add), (Kind::Minus, Operator::Subtract)];
const PRODUCTS: &[(Kind, Operator)] = &[(Kind::Times, Operator::Multiply), (Kind::Over, Operator::Divide)];

pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Vec<Statement<'a>>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = TinyParser { cursor: Cursor::new(text, tokens, diagnostics), text };
    let program = parser.statements();
    if !parser.cursor.at_end() {
        parser.cursor.fail(Diagnostic::error(
            parser.cursor.span(),
            message!("closes-nothing", word = parser.cursor.span().of(text)),
        ));
    }
    (program, parser.cursor.status())
}

struct TinyParser<'a, 'd> {
    cursor: Cursor<'a, 'd, Kind>,
    text: &'a str,
}

impl<'a, 'd> Parser<'a, 'd, Kind> for TinyParser<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

impl<'a> TinyParser<'a, '_> {
    fn statements(&mut self) -> Vec<Statement<'a>> {
        let mut statements = vec![self.statement()];
        while !self.cursor.at_any(SEQUENCE_ENDS) {
            if self.cursor.expect_before(Kind::Semicolon, STATEMENT_STARTS).is_err() {
                self.skip_statement();
            } else if self.cursor.at_any(SEQUENCE_ENDS) {
                self.cursor.fail(
                    self.cursor.unexpected(message!("a-command")).with_hint(message!("semicolon-separates")),
                );
            } else {
                statements.push(self.statement());
            }
        }
        statements
    }

    fn skip_statement(&mut self) {
        self.cursor.skip_balanced_to(&[SEQUENCE_ENDS, &[Kind::Semicolon]].concat(), NESTED);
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
            Kind::If => self.nested(Nesting::Command, Self::if_statement),
            Kind::Repeat => self.nested(Nesting::Command, |parser| {
                parser.cursor.advance();
                let body = parser.statements();
                parser.cursor.expect(Kind::Until)?;
                Ok(StatementKind::Repeat { body, test: parser.expression()? })
            }),
            Kind::Name => {
                let target = self.cursor.name()?;
                self.cursor.expect(Kind::Assign)?;
                Ok(StatementKind::Assign(target, self.expression()?))
            }
            Kind::Read => {
                self.cursor.advance();
                self.cursor.name().map(StatementKind::Read)
            }
            Kind::Write => {
                self.cursor.advance();
                self.expression().map(StatementKind::Write)
            }
            _ => Err(self.cursor.expected(message!("a-command"))),
        }
    }

    /// The branches are read even after a bad test, so that their `end` is not taken for a stray one.
    fn if_statement(&mut self) -> Parse<StatementKind<'a>> {
        self.cursor.advance();
        let test = self.test_and_then();
        if test.is_err() {
            self.cursor.skip_balanced_to(&[Kind::Then, Kind::Semicolon, Kind::End], NESTED);
            self.cursor.eat(Kind::Then);
        }
        let then = self.statements();
        let otherwise = self.cursor.eat(Kind::Else).map(|_| self.statements()).unwrap_or_default();
        self.cursor.expect(Kind::End)?;
        Ok(StatementKind::If { test: test?, then, otherwise })
    }

    fn test_and_then(&mut self) -> Parse<Expression<'a>> {
        let test = self.expression()?;
        self.cursor.expect_before(Kind::Then, STATEMENT_STARTS)?;
        Ok(test)
    }

    fn expression(&mut self) -> Parse<Expression<'a>> {
        self.operands(COMPARISONS, Self::sum)
    }

    fn sum(&mut self) -> Parse<Expression<'a>> {
        self.operands(SUMS, Self::term)
    }

    fn term(&mut self) -> Parse<Expression<'a>> {
        self.operands(PRODUCTS, Self::factor)
    }

    fn factor(&mut self) -> Parse<Expression<'a>> {
        match self.cursor.kind() {
            Kind::Name => self.cursor.name().map(Expression::Variable),
            Kind::Number => {
                // Louden's compiler has no range check: a large number wraps.
                let span = self.cursor.advance();
                let value = span.of(self.text).parse().unwrap_or(i64::MAX);
                if i32::try_from(value).is_err() {
                    self.cursor.warn(span, message!("number-wraps", value = value as i32));
                }
                Ok(Expression::Number(value as i32, span))
            }
            Kind::Open => self.parenthesised(Kind::Close, Self::expression),
            _ => Err(self.cursor.expected_operand(message!("no-unary-minus"))),
        }
    }
}
