//! Recursive descent, one function for each rule of the grammar in `docs/languages/jack.md`.

use mvd_source::{Diagnostic, Diagnostics, Message, message};

use super::hints;
use super::lexer::{Kind, lex};
use super::tree::{
    Call, Class, Expression, ExpressionKind, Receiver, Routine, RoutineKind, Statement, StatementKind,
    Variable, VariableKind, VariableRef,
};
use crate::common::{
    Brackets, Chain, Cursor, Failed, Name, Nesting, Operation, Operator, Parse, ParseStatus, Parser,
    TokenKind,
};

const ROUTINES: &[Kind] = &[Kind::Constructor, Kind::Function, Kind::Method];
const MEMBERS: &[Kind] = &[Kind::Constructor, Kind::Function, Kind::Method, Kind::Static, Kind::Field];
const STATEMENTS: &[Kind] =
    &[Kind::Let, Kind::Do, Kind::If, Kind::While, Kind::Return, Kind::Var, Kind::CloseBrace];
const BRACES: Brackets<'_, Kind> = Brackets { open: &[Kind::OpenBrace], close: &[Kind::CloseBrace] };
const OPERATORS: &[(Kind, Operator)] = &[
    (Kind::Plus, Operator::Add),
    (Kind::Minus, Operator::Subtract),
    (Kind::Times, Operator::Multiply),
    (Kind::Over, Operator::Divide),
    (Kind::And, Operator::And),
    (Kind::Or, Operator::Or),
    (Kind::Less, Operator::Less),
    (Kind::Greater, Operator::Greater),
    (Kind::Equal, Operator::Equal),
];

pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Class<'a>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = JackParser { text, cursor: Cursor::new(text, tokens, diagnostics) };
    let mut class = Class::default();
    if parser.class(&mut class).is_err() {
        parser.cursor.abandon_parse();
    }
    (class, parser.cursor.status())
}

struct JackParser<'a, 'd> {
    text: &'a str,
    cursor: Cursor<'a, 'd, Kind>,
}

impl<'a, 'd> Parser<'a, 'd, Kind> for JackParser<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

/// Declarations.
impl<'a> JackParser<'a, '_> {
    fn word(&self) -> &'a str {
        self.cursor.span().of(self.text)
    }

    /// Reports that `what` should come next. A `hint` replaces the usual guess at a misspelt keyword.
    fn expected(&mut self, what: Message, hint: Option<Message>) -> Failed {
        let mut error = self.cursor.unexpected(what);
        if hint.is_some() {
            error.hint = hint;
            error.related = None;
        }
        self.cursor.fail(error)
    }

    fn misplaced(&mut self, why: Message) -> Failed {
        self.cursor.fail(Diagnostic::error(self.cursor.span(), why))
    }

    fn class(&mut self, class: &mut Class<'a>) -> Parse<()> {
        if !self.cursor.at(Kind::Class) {
            return Err(self.expected(Kind::Class.describe(), hints::for_member(&self.cursor, self.word())));
        }
        self.cursor.advance();
        class.name = self.cursor.name()?;
        self.cursor.expect_before(Kind::OpenBrace, MEMBERS)?;
        while !self.cursor.at(Kind::CloseBrace) && !self.cursor.at_end() {
            let start = self.cursor.span();
            if self.member(class).is_err() {
                self.cursor.mark_declarations_lost();
                if self.cursor.span() == start {
                    self.cursor.advance();
                }
                self.cursor.skip_to(MEMBERS);
            }
        }
        self.cursor.expect(Kind::CloseBrace)?;
        match self.cursor.kind() {
            Kind::EndOfFile => Ok(()),
            Kind::Class => Err(self.misplaced(message!("jack-one-class-a-file"))),
            _ => Err(self.misplaced(message!("jack-text-after-class"))),
        }
    }

    fn member(&mut self, class: &mut Class<'a>) -> Parse<()> {
        let kind = match self.cursor.kind() {
            Kind::Static => VariableKind::Static,
            Kind::Field => VariableKind::Field,
            kind if ROUTINES.contains(&kind) => {
                return self.routine().map(|routine| class.routines.push(routine));
            }
            _ => {
                let hint = hints::for_member(&self.cursor, self.word());
                return Err(self.expected(message!("jack-a-member"), hint));
            }
        };
        if !class.routines.is_empty() {
            self.misplaced(message!("jack-late-field"));
        }
        self.variables(kind, &mut class.variables)
    }

    fn type_name(&mut self) -> Parse<Name<'a>> {
        if !self.cursor.at_any(&[Kind::Int, Kind::Char, Kind::Boolean, Kind::Name]) {
            return Err(self.cursor.expected(message!("jack-a-type")));
        }
        let name = Name { text: self.word(), span: self.cursor.advance(), ..Name::default() };
        match self.cursor.kind() {
            Kind::OpenBracket => Err(self.expected(message!("a-name"), Some(message!("jack-array-type")))),
            Kind::Semicolon | Kind::Comma | Kind::Close | Kind::Open | Kind::Equal
                if self.cursor.previous().kind == Kind::Name =>
            {
                Err(self
                    .expected(message!("a-name"), Some(message!("jack-needs-type", name = name.quoted()))))
            }
            _ => Ok(name),
        }
    }

    /// `keyword type name { "," name } ";"`
    fn variables(&mut self, kind: VariableKind, all: &mut Vec<Variable<'a>>) -> Parse<()> {
        self.cursor.advance();
        let data_type = self.type_name()?.text;
        let names = self.list(Kind::Comma, |parser| parser.cursor.name())?;
        all.extend(names.into_iter().map(|name| Variable { kind, data_type, name }));
        match self.cursor.kind() {
            Kind::Equal => {
                Err(self.expected(Kind::Semicolon.describe(), Some(message!("jack-no-initial-value"))))
            }
            Kind::OpenBracket => {
                Err(self.expected(Kind::Semicolon.describe(), Some(message!("jack-array-type"))))
            }
            _ => self.semicolon(),
        }
    }

    fn routine(&mut self) -> Parse<Routine<'a>> {
        let kind = match self.cursor.kind() {
            Kind::Constructor => RoutineKind::Constructor,
            Kind::Method => RoutineKind::Method,
            _ => RoutineKind::Function,
        };
        self.cursor.advance();
        let result = match self.cursor.eat(Kind::Void) {
            Some(span) => Name { text: "void", span, ..Name::default() },
            None => self.type_name()?,
        };
        let name = self.cursor.name()?;
        if !self.cursor.at(Kind::Open) {
            return Err(self.cursor.expected(Kind::Open.describe()));
        }
        let parameters = self.arguments(Kind::Comma, Kind::Close, |parser| {
            Ok(Variable {
                kind: VariableKind::Parameter,
                data_type: parser.type_name()?.text,
                name: parser.cursor.name()?,
            })
        })?;
        self.cursor.expect_before(Kind::OpenBrace, STATEMENTS)?;
        let mut locals = Vec::new();
        while self.cursor.at(Kind::Var) {
            if self.variables(VariableKind::Local, &mut locals).is_err() {
                self.cursor.mark_declarations_lost();
                self.skip_statement();
            }
        }
        let body = self.rest_of_block();
        Ok(Routine { kind, result, name, parameters, locals, body, end: self.cursor.previous().span })
    }
}

/// Statements.
impl<'a> JackParser<'a, '_> {
    /// Consumes a `;`. If it was only left out before the next statement, that is reported and parsing
    /// carries on.
    fn semicolon(&mut self) -> Parse<()> {
        self.cursor.expect_before(Kind::Semicolon, &[STATEMENTS, MEMBERS].concat())
    }

    fn skip_statement(&mut self) {
        self.cursor.skip_balanced_to(&[&[Kind::Semicolon], STATEMENTS, ROUTINES].concat(), BRACES);
        self.cursor.eat(Kind::Semicolon);
    }

    /// What follows a `{`, up to its `}`.
    fn rest_of_block(&mut self) -> Vec<Statement<'a>> {
        let mut statements = Vec::new();
        while !self.cursor.at_any(&[Kind::CloseBrace, Kind::EndOfFile]) && !self.cursor.at_any(ROUTINES) {
            statements.push(self.statement());
        }
        if self.cursor.expect(Kind::CloseBrace).is_err() {
            self.cursor.abandon_parse();
        }
        statements
    }

    fn block(&mut self) -> Vec<Statement<'a>> {
        if self.cursor.eat(Kind::OpenBrace).is_some() {
            return self.rest_of_block();
        }
        let is_else_if = (self.cursor.previous().kind, self.cursor.kind()) == (Kind::Else, Kind::If);
        let hint = if is_else_if { message!("jack-no-else-if") } else { message!("jack-needs-braces") };
        self.expected(Kind::OpenBrace.describe(), Some(hint));
        vec![self.statement()]
    }

    fn statement(&mut self) -> Statement<'a> {
        let start = self.cursor.span();
        let kind = self.statement_kind().unwrap_or_else(|Failed| {
            if self.cursor.span() == start && self.cursor.at(Kind::Var) {
                self.cursor.advance();
            }
            self.skip_statement();
            StatementKind::Error
        });
        Statement { kind, span: self.cursor.since(start) }
    }

    fn statement_kind(&mut self) -> Parse<StatementKind<'a>> {
        let simple = match self.cursor.kind() {
            Kind::If => {
                return self.nested(Nesting::Command, |parser| {
                    let test = parser.test();
                    let then = parser.block();
                    let otherwise = parser.cursor.eat(Kind::Else).map(|_| parser.block());
                    Ok(StatementKind::If { test, then, otherwise })
                });
            }
            Kind::While => {
                return self.nested(Nesting::Command, |parser| {
                    Ok(StatementKind::While { test: parser.test(), body: parser.block() })
                });
            }
            Kind::Let => {
                self.cursor.advance();
                self.refuse_this()?;
                let target = self.variable_ref()?;
                if !self.cursor.at(Kind::Equal) {
                    let of_field = self.cursor.at(Kind::Dot).then(|| message!("jack-fields-are-private"));
                    return Err(
                        self.expected(Kind::Equal.describe(), hints::for_term(&self.cursor).or(of_field))
                    );
                }
                self.cursor.advance();
                StatementKind::Let(target, self.expression()?)
            }
            Kind::Do => {
                self.cursor.advance();
                self.refuse_this()?;
                let call = self.call()?;
                self.end_of_term()?;
                StatementKind::Do(call)
            }
            Kind::Return => {
                self.cursor.advance();
                let has_value = !self.cursor.at_any(&[Kind::Semicolon, Kind::CloseBrace]);
                StatementKind::Return(if has_value { Some(self.expression()?) } else { None })
            }
            kind => {
                let failed = match kind {
                    Kind::Var => self.misplaced(message!("late-declaration")),
                    _ => {
                        self.expected(message!("a-command"), hints::for_statement(&self.cursor, self.word()))
                    }
                };
                if self.word() == "for" {
                    self.cursor.skip_to(&[&[Kind::OpenBrace], STATEMENTS].concat());
                }
                // The statement may have been meant as a declaration, such as `Point p;`.
                if kind == Kind::Var || self.cursor.peek(1) == Kind::Name {
                    self.cursor.mark_declarations_lost();
                }
                return Err(failed);
            }
        };
        self.semicolon().map(|()| simple)
    }

    fn refuse_this(&mut self) -> Parse<()> {
        match (self.cursor.kind(), self.cursor.peek(1)) {
            (Kind::This, Kind::Dot) => {
                Err(self.expected(message!("a-name"), Some(message!("jack-no-this-dot"))))
            }
            _ => Ok(()),
        }
    }

    /// `keyword "(" expression ")"`. A test with an error is skipped, so that the block after it is still
    /// read.
    fn test(&mut self) -> Expression<'a> {
        let span = self.cursor.advance();
        let test = if self.cursor.at(Kind::Open) {
            self.parenthesised(Kind::Close, Self::expression)
        } else {
            Err(self.cursor.expected(Kind::Open.describe()))
        };
        test.unwrap_or_else(|Failed| {
            self.cursor.skip_to(&[&[Kind::OpenBrace], STATEMENTS].concat());
            Expression { kind: ExpressionKind::Error, span }
        })
    }
}

/// Expressions.
impl<'a> JackParser<'a, '_> {
    fn expression(&mut self) -> Parse<Expression<'a>> {
        let start = self.cursor.span();
        let first = self.term()?;
        let mut operations = Vec::new();
        while let Some(&(_, operator)) = OPERATORS.iter().find(|&&(kind, _)| self.cursor.at(kind)) {
            operations.push(Operation { operator, span: self.cursor.advance(), operand: self.term()? });
        }
        if operations.is_empty() {
            return Ok(first);
        }
        let span = self.cursor.since(start);
        Ok(Expression {
            kind: ExpressionKind::Chain(Chain { first: Box::new(first), operations, span }),
            span,
        })
    }

    fn term(&mut self) -> Parse<Expression<'a>> {
        let start = self.cursor.span();
        let word = self.word();
        let mut consume = |kind| {
            self.cursor.advance();
            kind
        };
        let kind = match word {
            "true" => consume(ExpressionKind::Boolean(true)),
            "false" => consume(ExpressionKind::Boolean(false)),
            "null" => consume(ExpressionKind::Null),
            "this" => consume(ExpressionKind::This),
            _ => self.compound_term(word)?,
        };
        self.end_of_term()?;
        Ok(Expression { kind, span: self.cursor.since(start) })
    }

    fn compound_term(&mut self, word: &'a str) -> Parse<ExpressionKind<'a>> {
        let unary = |parser: &mut Self| {
            parser.nested(Nesting::Expression, |parser| {
                parser.cursor.advance();
                parser.term().map(Box::new)
            })
        };
        Ok(match (self.cursor.kind(), self.cursor.peek(1)) {
            (Kind::Number, _) => ExpressionKind::Number(self.cursor.number(i16::MAX.into())?),
            (Kind::Text, _) => {
                self.cursor.advance();
                ExpressionKind::Text(&word[1..word.len() - 1])
            }
            (Kind::Name, Kind::Name) if word == "new" => {
                return Err(self.expected(message!("an-expression"), Some(message!("jack-no-new"))));
            }
            (Kind::Name, Kind::Open | Kind::Dot) => ExpressionKind::Call(Box::new(self.call()?)),
            (Kind::Name, _) => ExpressionKind::VariableRef(self.variable_ref()?),
            (Kind::Open, _) => self.parenthesised(Kind::Close, Self::expression)?.kind,
            (Kind::Minus, _) => ExpressionKind::Negate(unary(self)?),
            (Kind::Not, _) => ExpressionKind::Not(unary(self)?),
            _ => return Err(self.cursor.expected(message!("an-expression"))),
        })
    }

    fn end_of_term(&mut self) -> Parse<()> {
        let Some(hint) = hints::for_term(&self.cursor) else { return Ok(()) };
        let error = Diagnostic::error(self.cursor.span(), message!("illegal-character", text = self.word()));
        Err(self.cursor.fail(error.with_hint(hint)))
    }

    fn variable_ref(&mut self) -> Parse<VariableRef<'a>> {
        let name = self.cursor.name()?;
        let mut index = None;
        if self.cursor.at(Kind::OpenBracket) {
            index = Some(Box::new(self.parenthesised(Kind::CloseBracket, Self::expression)?));
        }
        Ok(VariableRef { name, index, span: self.cursor.since(name.span) })
    }

    fn call(&mut self) -> Parse<Call<'a>> {
        let first = self.cursor.name()?;
        let (receiver, name) = match self.cursor.eat(Kind::Dot) {
            Some(_) => (Receiver::Class(first), self.cursor.name()?),
            None => (Receiver::This, first),
        };
        if !self.cursor.at(Kind::Open) {
            let hint = matches!(receiver, Receiver::Class(_)).then(|| message!("jack-fields-are-private"));
            return Err(self.expected(Kind::Open.describe(), hint));
        }
        let arguments = self.arguments(Kind::Comma, Kind::Close, Self::expression)?;
        Ok(Call { receiver, name, arguments, span: self.cursor.since(first.span) })
    }
}
