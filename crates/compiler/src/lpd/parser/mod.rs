//! Recursive descent, with one function for each rule of the grammar.
//!
//! Each function's comment gives its rule, and the routine of the lecture notes that does the same job.
//! Hints for common mistakes, and the ways of carrying on after an error, are in `recovery`.

mod recovery;

use mvd_source::{Diagnostics, Span, message};

use super::lexer::{Kind, lex};
use super::trace::{ParseEvent, ParseTrace, Rule};
use super::tree::{Block, Command, CommandKind, Expression, ExpressionKind, Program, Routine, Type, Unary};
use crate::common::{Cursor, Name, Nesting, Operator, Parse, ParseStatus, Parser, Token};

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

/// Parses `text`. There is always a tree: a part with a syntax error becomes an `Error` node.
pub(super) fn parse<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> (Program<'a>, ParseStatus) {
    let tokens = lex(text, diagnostics);
    let mut parser = LpdParser { text, cursor: Cursor::new(text, tokens, diagnostics), trace: None };
    let program = parser.program();
    (program, parser.cursor.status())
}

/// Parses `tokens` up to the first syntax error, and also returns which rules were entered and left.
pub(super) fn parse_traced<'a>(
    text: &'a str,
    tokens: Vec<Token<Kind>>,
    diagnostics: &mut Diagnostics,
) -> (Program<'a>, ParseTrace) {
    let mut parser =
        LpdParser { text, cursor: Cursor::new(text, tokens, diagnostics), trace: Some(Vec::new()) };
    parser.cursor.stop_at_first_error();
    let program = parser.program();
    let mut trace = parser.trace.unwrap_or_default();
    trace.push(match parser.cursor.first_error() {
        Some(position) => (ParseEvent::Error, position),
        None => (ParseEvent::End, parser.cursor.position()),
    });
    (program, trace)
}

struct LpdParser<'a, 'd> {
    text: &'a str,
    cursor: Cursor<'a, 'd, Kind>,
    /// It is `None` unless the user is stepping through the compiler.
    trace: Option<ParseTrace>,
}

/// Tracing. A rule that fails returns without `leave`, which is harmless since the trace has then ended.
impl LpdParser<'_, '_> {
    fn enter(&mut self, rule: Rule) {
        self.record(ParseEvent::Enter(rule));
    }

    fn leave(&mut self) {
        self.record(ParseEvent::Leave);
    }

    fn record(&mut self, event: ParseEvent) {
        if let Some(trace) = &mut self.trace
            && self.cursor.first_error().is_none()
        {
            trace.push((event, self.cursor.position()));
        }
    }
}

impl<'a, 'd> Parser<'a, 'd, Kind> for LpdParser<'a, 'd> {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, Kind> {
        &mut self.cursor
    }
}

/// Declarations.
impl<'a> LpdParser<'a, '_> {
    /// `program = "programa" name ";" block "."`
    fn program(&mut self) -> Program<'a> {
        let start = self.cursor.span();
        let name = self.program_heading();
        self.expect_semicolon_after(&name);
        let header = self.cursor.since(start);
        let block = self.block();
        self.expect_final_dot();
        Program { name: name.unwrap_or_default(), header, block }
    }

    fn program_heading(&mut self) -> Parse<Name<'a>> {
        self.cursor.expect_before(Kind::Program, &[])?;
        self.cursor.name()
    }

    /// `block = variable_section subroutines commands` (Analisa_Bloco)
    fn block(&mut self) -> Block<'a> {
        self.enter(Rule::Block);
        let mut block = Block::default();
        self.variable_section(&mut block);
        self.subroutines(&mut block);
        self.recover_late_declarations(&mut block);
        block.begin = self.cursor.span();
        block.body = self.commands();
        block.end = self.cursor.previous().span;
        self.leave();
        block
    }

    /// `variable_section = [ "var" variables ";" { variables ";" } ]` (Analisa_et_variáveis)
    fn variable_section(&mut self, block: &mut Block<'a>) {
        self.enter(Rule::VariableSection);
        let mut has_more = self.cursor.eat(Kind::Var).is_some() || self.recover_missing_var();
        while has_more {
            let variables = self.variables();
            self.expect_semicolon_after(&variables);
            block.variables.extend(variables.unwrap_or_default());
            has_more = self.at_more_variables();
        }
        self.leave();
    }

    /// `variables = name { "," name } ":" type` (Analisa_Variáveis)
    fn variables(&mut self) -> Parse<Vec<(Name<'a>, Type)>> {
        self.enter(Rule::Variables);
        let names = self.list(Kind::Comma, |parser| parser.cursor.name())?;
        self.cursor.expect(Kind::Colon)?;
        let data_type = self.data_type()?;
        self.leave();
        Ok(names.into_iter().map(|name| (name, data_type)).collect())
    }

    /// `type = "inteiro" | "booleano"` (Analisa_Tipo)
    fn data_type(&mut self) -> Parse<Type> {
        self.enter(Rule::Type);
        let data_type = self.type_keyword()?;
        self.leave();
        Ok(data_type)
    }

    fn type_keyword(&mut self) -> Parse<Type> {
        let data_type = match self.cursor.kind() {
            Kind::Integer => Type::Integer,
            Kind::Boolean => Type::Boolean,
            _ => return Err(self.expected_type()),
        };
        self.cursor.advance();
        Ok(data_type)
    }

    /// `subroutines = { ( procedure | function ) ";" }` (Analisa_Subrotinas)
    fn subroutines(&mut self, block: &mut Block<'a>) {
        self.enter(Rule::Subroutines);
        while self.cursor.at_any(&[Kind::Procedure, Kind::Function]) {
            let declaration = if self.cursor.at(Kind::Procedure) { Self::procedure } else { Self::function };
            if let Ok(routine) = self.nested(Nesting::Routine, declaration) {
                block.routines.push(routine);
            }
            self.expect_semicolon_after_routine();
        }
        self.leave();
    }

    /// `procedure = "procedimento" name ";" block` (Analisa_declaração_procedimento)
    fn procedure(&mut self) -> Parse<Routine<'a>> {
        self.enter(Rule::Procedure);
        let start = self.cursor.expect(Kind::Procedure)?;
        let name = self.routine_name();
        self.expect_semicolon_after(&name);
        let header = self.cursor.since(start);
        let block = self.block();
        self.leave();
        Ok(Routine { name: name.unwrap_or_default(), result: None, header, block })
    }

    /// `function = "funcao" name ":" type ";" block` (Analisa_declaração_função)
    fn function(&mut self) -> Parse<Routine<'a>> {
        self.enter(Rule::Function);
        let start = self.cursor.expect(Kind::Function)?;
        let heading = self.function_heading();
        self.expect_semicolon_after(&heading);
        let header = self.cursor.since(start);
        let block = self.block();
        let (name, result) = heading.ok().unzip();
        self.leave();
        Ok(Routine { name: name.unwrap_or_default(), result, header, block })
    }

    fn function_heading(&mut self) -> Parse<(Name<'a>, Type)> {
        let name = self.routine_name()?;
        self.cursor.expect(Kind::Colon)?;
        Ok((name, self.type_keyword()?))
    }

    fn routine_name(&mut self) -> Parse<Name<'a>> {
        let name = self.cursor.name()?;
        self.refuse_parameters()?;
        Ok(name)
    }
}

/// Commands.
impl<'a> LpdParser<'a, '_> {
    /// `commands = "inicio" command { ";" command } [ ";" ] "fim"` (Analisa_comandos)
    fn commands(&mut self) -> Vec<Command<'a>> {
        self.enter(Rule::Commands);
        let mut commands = Vec::new();
        let mut has_more = self.expect_begin();
        while has_more {
            commands.push(self.command());
            let has_semicolon = self.cursor.eat(Kind::Semicolon).is_some();
            has_more = self.cursor.eat(Kind::End).is_none() && self.expect_next_command(has_semicolon);
        }
        self.leave();
        commands
    }

    /// `command = assignment_or_call | if | while | read | write | commands` (Analisa_comando_simples)
    fn command(&mut self) -> Command<'a> {
        self.enter(Rule::Command);
        let start = self.cursor.span();
        let parsed = match self.cursor.kind() {
            Kind::Name => self.assignment_or_call(),
            Kind::If => self.nested(Nesting::Command, Self::if_command),
            Kind::While => self.nested(Nesting::Command, Self::while_command),
            Kind::Read => self.read_command(),
            Kind::Write => self.write_command(),
            Kind::Begin => {
                self.nested(Nesting::Command, |parser| Ok(CommandKind::Compound(parser.commands())))
            }
            _ => Err(self.cursor.expected(message!("a-command"))),
        };
        let kind = self.recover_command(parsed);
        self.leave();
        Command { kind, span: self.cursor.since(start) }
    }

    /// `assignment_or_call = name [ ":=" expression ]` (Analisa_atrib_chprocedimento)
    fn assignment_or_call(&mut self) -> Parse<CommandKind<'a>> {
        self.enter(Rule::AssignmentOrCall);
        let name = self.cursor.name()?;
        self.refuse_mistakes_after_name()?;
        let kind = match self.cursor.eat(Kind::Assign) {
            Some(_) => CommandKind::Assign(name, self.expression()?),
            None => CommandKind::Call(name),
        };
        self.leave();
        Ok(kind)
    }

    /// `if = "se" expression "entao" command [ "senao" command ]` (Analisa_se)
    fn if_command(&mut self) -> Parse<CommandKind<'a>> {
        self.enter(Rule::If);
        let keyword = self.cursor.expect(Kind::If)?;
        let condition = self.expression();
        let condition = self.expect_after_condition(Kind::Then, keyword, condition)?;
        let then = self.body();
        let otherwise = self.cursor.eat(Kind::Else).map(|keyword| (keyword, self.body()));
        self.leave();
        Ok(CommandKind::If { condition, then, otherwise })
    }

    /// `while = "enquanto" expression "faca" command` (Analisa_enquanto)
    fn while_command(&mut self) -> Parse<CommandKind<'a>> {
        self.enter(Rule::While);
        let keyword = self.cursor.expect(Kind::While)?;
        let condition = self.expression();
        let condition = self.expect_after_condition(Kind::Do, keyword, condition)?;
        let body = self.body();
        self.leave();
        Ok(CommandKind::While { condition, body })
    }

    /// The command that a `se` or an `enquanto` controls. An `inicio` here is not counted against the limit
    /// of nesting, since a reader sees `se … entao inicio` as one level.
    fn body(&mut self) -> Box<Command<'a>> {
        if !self.cursor.at(Kind::Begin) {
            return Box::new(self.command());
        }
        self.enter(Rule::Command);
        let start = self.cursor.span();
        let kind = CommandKind::Compound(self.commands());
        self.leave();
        Box::new(Command { kind, span: self.cursor.since(start) })
    }

    /// `read = "leia" "(" name ")"` (Analisa_leia)
    fn read_command(&mut self) -> Parse<CommandKind<'a>> {
        self.enter(Rule::Read);
        self.cursor.expect(Kind::Read)?;
        let name = self.name_in_parentheses("leia")?;
        self.leave();
        Ok(CommandKind::Read(name))
    }

    /// `write = "escreva" "(" name ")"` (Analisa_escreva)
    fn write_command(&mut self) -> Parse<CommandKind<'a>> {
        self.enter(Rule::Write);
        self.cursor.expect(Kind::Write)?;
        let name = self.name_in_parentheses("escreva")?;
        self.leave();
        Ok(CommandKind::Write(name))
    }

    fn name_in_parentheses(&mut self, command: &'static str) -> Parse<Name<'a>> {
        self.cursor.expect(Kind::Open)?;
        self.require_in_argument(Kind::Name, command)?;
        let name = self.cursor.name()?;
        self.require_in_argument(Kind::Close, command)?;
        self.cursor.advance();
        Ok(name)
    }
}

/// Expressions.
impl<'a> LpdParser<'a, '_> {
    /// `expression = simple [ ( "=" | "!=" | "<" | "<=" | ">" | ">=" ) simple ]` (Analisa_expressão)
    fn expression(&mut self) -> Parse<Expression<'a>> {
        self.enter(Rule::Expression);
        let expression = self.operands(COMPARISONS, Self::simple_expression)?;
        self.leave();
        Ok(expression)
    }

    /// `simple = [ "+" | "-" ] term { ( "+" | "-" | "ou" ) term }` (Analisa_expressão_simples)
    fn simple_expression(&mut self) -> Parse<Expression<'a>> {
        self.enter(Rule::SimpleExpression);
        let start = self.cursor.span();
        let sign = match self.cursor.kind() {
            Kind::Plus => Some((Unary::Plus, self.cursor.advance())),
            Kind::Minus => Some((Unary::Minus, self.cursor.advance())),
            _ => None,
        };
        let first = self.term(sign)?;
        let sum = self.chain(start, first, SUMS, |parser| parser.term(None))?;
        self.leave();
        Ok(sum)
    }

    /// `term = factor { ( "*" | "div" | "e" ) factor }` (Analisa_termo)
    ///
    /// A `sign` that came before the term applies to its first factor: `-a * b` is `(-a) * b`.
    fn term(&mut self, sign: Option<(Unary, Span)>) -> Parse<Expression<'a>> {
        self.enter(Rule::Term);
        let mut first = self.factor()?;
        if let Some((unary, operator)) = sign {
            first = Expression::unary(unary, operator, first);
        }
        let product = self.chain(first.span, first, PRODUCTS, Self::factor)?;
        self.leave();
        Ok(product)
    }

    /// `factor = name | number | "verdadeiro" | "falso" | "nao" factor | "(" expression ")"` (Analisa_fator)
    fn factor(&mut self) -> Parse<Expression<'a>> {
        self.enter(Rule::Factor);
        let start = self.cursor.span();
        let kind = match self.cursor.kind() {
            Kind::Name => {
                let name = self.cursor.name()?;
                self.refuse_arguments()?;
                ExpressionKind::Name(name)
            }
            Kind::Number => ExpressionKind::Number(self.cursor.number(i32::MAX)?),
            truth @ (Kind::True | Kind::False) => {
                self.cursor.advance();
                ExpressionKind::Boolean(truth == Kind::True)
            }
            Kind::Not => self.nested(Nesting::Expression, Self::negation)?.kind,
            Kind::Open => self.parenthesised(Kind::Close, Self::expression)?.kind,
            _ => return Err(self.expected_factor()),
        };
        self.leave();
        Ok(Expression { kind, span: self.cursor.since(start) })
    }

    fn negation(&mut self) -> Parse<Expression<'a>> {
        let operator = self.cursor.expect(Kind::Not)?;
        let operand = self.factor()?;
        Ok(Expression::unary(Unary::Not, operator, operand))
    }
}
