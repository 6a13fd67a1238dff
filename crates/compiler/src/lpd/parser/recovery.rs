//! What the parser does about mistakes: the hints that it gives, and where it carries on.
//!
//! On a correct program, these functions only consume the token that their name mentions, or do nothing.

use mvd_source::{Diagnostic, Message, Span, message};

use super::LpdParser;
use crate::common::{Brackets, Failed, Parse, TokenKind};
use crate::lpd::lexer::Kind;
use crate::lpd::tree::{Block, CommandKind, Expression, ExpressionKind};

const COMMAND_STARTS: &[Kind] = &[Kind::Name, Kind::Begin, Kind::If, Kind::While, Kind::Read, Kind::Write];
const COMMAND_ENDS: &[Kind] = &[Kind::Semicolon, Kind::End, Kind::Else];
const BLOCK_PARTS: &[Kind] = &[Kind::Var, Kind::Procedure, Kind::Function, Kind::Begin];
const BEGIN_AND_END: Brackets<'_, Kind> = Brackets { open: &[Kind::Begin], close: &[Kind::End] };

/// Declarations.
impl<'a> LpdParser<'a, '_> {
    /// Reports `problem` at the next token.
    fn fail_here(&mut self, problem: Message) -> Failed {
        self.cursor.fail(Diagnostic::error(self.cursor.span(), problem))
    }

    pub(super) fn expect_final_dot(&mut self) {
        if self.cursor.expect(Kind::Dot).is_ok() && !self.cursor.at_end() {
            self.fail_here(message!("text-after-the-end"));
        }
    }

    /// Consumes the `;` that ends a declaration. If the declaration had an error, the rest of it is skipped.
    pub(super) fn expect_semicolon_after<T>(&mut self, declaration: &Parse<T>) {
        // A name on a new line is taken for the next list of variables.
        let followers =
            if self.cursor.starts_line() { &[BLOCK_PARTS, &[Kind::Name]].concat() } else { BLOCK_PARTS };
        if declaration.is_err() || self.cursor.expect_before(Kind::Semicolon, followers).is_err() {
            self.cursor.mark_declarations_lost();
            self.cursor.skip_to(&[BLOCK_PARTS, &[Kind::Semicolon]].concat());
            self.cursor.eat(Kind::Semicolon);
        }
    }

    pub(super) fn expect_semicolon_after_routine(&mut self) {
        if self.cursor.expect_before(Kind::Semicolon, BLOCK_PARTS).is_err() {
            self.cursor.abandon_parse();
        }
    }

    /// Whether a list of variables comes next with no `var` before it. If so, that is reported.
    pub(super) fn recover_missing_var(&mut self) -> bool {
        let is_missing =
            self.cursor.at(Kind::Name) && matches!(self.cursor.peek(1), Kind::Comma | Kind::Colon);
        if is_missing {
            self.cursor.expected(Kind::Var.describe());
        }
        is_missing
    }

    /// Whether another list of variables comes next. A name starts one, unless it is really an assignment
    /// whose `inicio` is missing, or a misspelt `funcao` or `procedimento`.
    pub(super) fn at_more_variables(&self) -> bool {
        self.cursor.at_any(&[Kind::Name, Kind::Invalid])
            && self.cursor.peek(1) != Kind::Assign
            && self.misspelt_routine_keyword().is_none()
    }

    /// Reports a `var` that comes after other declarations, and reads it anyway, so that its names are known.
    pub(super) fn recover_late_declarations(&mut self, block: &mut Block<'a>) {
        while self.cursor.at(Kind::Var) {
            if !block.variables.is_empty() || !block.routines.is_empty() {
                self.fail_here(message!("misplaced-var"));
            }
            self.variable_section(block);
            self.subroutines(block);
        }
    }

    /// The keyword that is meant if the next two tokens look like `function f` or `procedure p`.
    fn misspelt_routine_keyword(&self) -> Option<Kind> {
        if !self.cursor.at(Kind::Name) || self.cursor.peek(1) != Kind::Name {
            return None;
        }
        let word = self.cursor.span().of(self.text).to_ascii_lowercase();
        if word.starts_with("fun") {
            Some(Kind::Function)
        } else if word.starts_with("proc") {
            Some(Kind::Procedure)
        } else {
            None
        }
    }

    pub(super) fn expected_type(&mut self) -> Failed {
        self.cursor.expected(message!(
            "either",
            first = Kind::Integer.describe(),
            second = Kind::Boolean.describe()
        ))
    }

    /// Reports a list of parameters after a routine's name, and skips it. LPD has no parameters.
    pub(super) fn refuse_parameters(&mut self) -> Parse<()> {
        let refusal = self.refuse_arguments();
        if refusal.is_err() {
            self.cursor.skip_to(&[Kind::Close, Kind::Begin]);
        }
        refusal
    }
}

/// Commands and expressions.
impl<'a> LpdParser<'a, '_> {
    /// Consumes `inicio`, and returns whether commands can be read after it.
    pub(super) fn expect_begin(&mut self) -> bool {
        let found = match self.misspelt_routine_keyword() {
            Some(keyword) => Err(self.cursor.expected(keyword.describe())),
            None => self.cursor.expect_before(Kind::Begin, &[]),
        };
        if found.is_err() {
            self.cursor.abandon_parse();
        }
        found.is_ok()
    }

    /// Checks what follows a command that is not followed by `fim`. Returns whether another can be read.
    pub(super) fn expect_next_command(&mut self, has_semicolon: bool) -> bool {
        if self.cursor.at_any(&[Kind::EndOfFile, Kind::Dot, Kind::Procedure, Kind::Function, Kind::Var]) {
            self.cursor.expected(Kind::End.describe());
            self.cursor.abandon_parse();
            return false;
        }
        if self.cursor.at(Kind::Else) {
            let hint = has_semicolon.then(|| message!("no-semicolon-before", word = "senao"));
            self.cursor.fail(self.cursor.unexpected(message!("a-command")).with_hint(hint));
            self.cursor.advance();
        } else if !has_semicolon {
            self.cursor.expected(Kind::Semicolon.describe());
        }
        true
    }

    /// The command that was parsed. If it had an error, the rest of it is skipped and it becomes an error node.
    pub(super) fn recover_command(&mut self, parsed: Parse<CommandKind<'a>>) -> CommandKind<'a> {
        if let Ok(kind) = parsed {
            // A traced parse leaves stray text to `commands`, which is where the notes' compiler finds it.
            if self.trace.is_some() || !self.at_stray_text() {
                return kind;
            }
            self.cursor.expected(Kind::Semicolon.describe());
        }
        // This does not stop at `senao`, because the `se` that it belongs to may be what failed.
        let stops = [Kind::Semicolon, Kind::End, Kind::Procedure, Kind::Function];
        self.cursor.skip_balanced_to(&stops, BEGIN_AND_END);
        CommandKind::Error
    }

    /// Whether the text after a command shows that the command was misread, as in `x := 2 y`. Text on a
    /// new line, or after `fim`, is more likely the next command with its `;` missing.
    fn at_stray_text(&self) -> bool {
        if self.cursor.at_any(COMMAND_ENDS) || self.cursor.at_end() {
            return false;
        }
        let may_be_next_command = self.cursor.starts_line() || self.cursor.previous().kind == Kind::End;
        !may_be_next_command || self.cursor.at(Kind::Invalid)
    }

    /// Reports `x = 1`, `x : 1` and `p()`, which would otherwise be read as a call followed by stray text.
    pub(super) fn refuse_mistakes_after_name(&mut self) -> Parse<()> {
        match (self.cursor.kind(), self.cursor.peek(1)) {
            (Kind::Equal | Kind::Colon, _) => Err(self.cursor.expected(Kind::Assign.describe())),
            (Kind::Open, Kind::Close) => self.refuse_arguments(),
            _ => Ok(()),
        }
    }

    /// Reports a `(` after a name. Routines are called without parentheses.
    pub(super) fn refuse_arguments(&mut self) -> Parse<()> {
        if self.cursor.at(Kind::Open) {
            return Err(self.fail_here(message!("no-parameters")));
        }
        Ok(())
    }

    /// Consumes `closer`, the `entao` or `faca` after a condition. A condition with an error becomes an error
    /// node at `keyword`, so that the command that it controls can still be read and checked.
    pub(super) fn expect_after_condition(
        &mut self,
        closer: Kind,
        keyword: Span,
        condition: Parse<Expression<'a>>,
    ) -> Parse<Expression<'a>> {
        let error_node = Expression { kind: ExpressionKind::Error, span: keyword };
        if self.trace.is_some() {
            // The command is kept even if this fails, so that the code before the error can be shown.
            let _ = self.cursor.expect(closer);
            return Ok(condition.unwrap_or(error_node));
        }
        let Ok(mut condition) = condition else {
            self.cursor.skip_to(&[closer, Kind::Semicolon, Kind::Begin, Kind::End]);
            self.cursor.eat(closer).ok_or(Failed)?;
            return Ok(error_node);
        };
        if !self.cursor.at(closer) {
            // The condition may have been cut short by the mistake, so its type is not checked.
            condition.kind = ExpressionKind::Error;
        }
        self.cursor.expect_before(closer, COMMAND_STARTS)?;
        Ok(condition)
    }

    /// Fails unless `kind` is next, with a hint that `leia` or `escreva` takes a single name.
    pub(super) fn require_in_argument(&mut self, kind: Kind, command: &'static str) -> Parse<()> {
        if self.cursor.at(kind) {
            return Ok(());
        }
        let mut error = self.cursor.unexpected(kind.describe());
        if !self.cursor.at_any(COMMAND_ENDS) {
            error = error.with_hint(message!("takes-one-name", command = command));
        }
        Err(self.cursor.fail(error))
    }

    pub(super) fn expected_factor(&mut self) -> Failed {
        self.cursor.expected_operand(message!("parenthesise-sign"))
    }
}
