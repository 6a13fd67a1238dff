//! A parser's place in the tokens, and how it reports a mistake once and carries on.

use mvd_source::{Diagnostic, Diagnostics, Message, Span, closest, message, shorten};

use super::{Name, SymbolId, Token, TokenKind};

const MAX_NESTING: usize = 200;
/// An error this few tokens after the last one is taken for its echo.
const MAX_CASCADE_DISTANCE: usize = 2;

/// A syntax error, already reported.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failed;

pub(crate) type Parse<T> = Result<T, Failed>;

/// What nests. Each is limited apart, and the limit keeps every recursion off the stack's end.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Nesting {
    Expression,
    Command,
    Routine,
}

/// How far a tree can be trusted by the checker.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParseStatus {
    has_syntax_errors: bool,
    /// From this offset on, declarations may be missing from the tree.
    declarations_lost_from: Option<usize>,
}

impl ParseStatus {
    /// Runs `check` and keeps what it found, less what the syntax errors may have caused.
    pub fn run_checker<T>(
        self,
        diagnostics: &mut Diagnostics,
        check: impl FnOnce(&mut Diagnostics) -> T,
    ) -> T {
        let mut found = Diagnostics::default();
        let result = check(&mut found);
        let is_certain = |found: &Diagnostic| {
            (found.is_error() || !self.has_syntax_errors)
                && self.declarations_lost_from.is_none_or(|from| found.span.end <= from)
        };
        diagnostics.extend(found.into_sorted().into_iter().filter(is_certain));
        result
    }

    pub fn is_error_free(self) -> bool {
        !self.has_syntax_errors
    }
}

pub(crate) struct Cursor<'a, 'd, K> {
    text: &'a str,
    tokens: Vec<Token<K>>,
    position: usize,
    diagnostics: &'d mut Diagnostics,
    last_error: Option<usize>,
    is_abandoned: bool,
    depths: [usize; 3],
    status: ParseStatus,
}

impl<'a, 'd, K: TokenKind> Cursor<'a, 'd, K> {
    pub fn new(text: &'a str, mut tokens: Vec<Token<K>>, diagnostics: &'d mut Diagnostics) -> Self {
        tokens.retain(|token| token.kind != K::COMMENT);
        tokens.push(Token { kind: K::END_OF_FILE, span: Span::at(text.len()) });
        let status = ParseStatus::default();
        Self {
            text,
            tokens,
            position: 0,
            diagnostics,
            last_error: None,
            is_abandoned: false,
            depths: [0; 3],
            status,
        }
    }

    pub fn status(&self) -> ParseStatus {
        self.status
    }

    pub fn kind(&self) -> K {
        self.peek(0)
    }

    pub fn peek(&self, distance: usize) -> K {
        self.tokens.get(self.position + distance).map_or(K::END_OF_FILE, |token| token.kind)
    }

    pub fn at(&self, kind: K) -> bool {
        self.kind() == kind
    }

    pub fn at_any(&self, kinds: &[K]) -> bool {
        kinds.contains(&self.kind())
    }

    pub fn at_end(&self) -> bool {
        self.at(K::END_OF_FILE)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    pub fn previous(&self) -> Token<K> {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn starts_line(&self) -> bool {
        Span::new(self.previous().span.end, self.span().start).of(self.text).contains('\n')
    }

    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.position += usize::from(!self.at_end());
        span
    }

    pub fn eat(&mut self, kind: K) -> Option<Span> {
        self.at(kind).then(|| self.advance())
    }

    pub fn expect(&mut self, kind: K) -> Parse<Span> {
        self.eat(kind).ok_or_else(|| self.expected(kind.describe()))
    }

    /// Takes `kind`. If it was merely left out, before one of `followers`, reports that and
    /// carries on as if it were there.
    pub fn expect_before(&mut self, kind: K, followers: &[K]) -> Parse<()> {
        let is_misspelt = self.at(K::NAME) && self.suggestion(self.span()) == Some(kind);
        match self.expect(kind) {
            Ok(_) => {}
            Err(Failed) if is_misspelt => {
                self.advance();
            }
            Err(Failed) if self.at_any(followers) => {}
            Err(failed) => return Err(failed),
        }
        Ok(())
    }

    pub fn name(&mut self) -> Parse<Name<'a>> {
        let span = self.span();
        if self.kind().is_keyword() && !self.starts_line() {
            let hint = message!("reserved-word", word = span.of(self.text));
            return Err(self.fail(self.unexpected(message!("a-name")).with_hint(hint)));
        }
        self.expect(K::NAME)?;
        Ok(Name { text: span.of(self.text), span, symbol: SymbolId::default() })
    }

    /// Takes a number that is at most `max`.
    pub fn number(&mut self, max: i32) -> Parse<i32> {
        let span = self.expect(K::NUMBER)?;
        let digits = span.of(self.text);
        Ok(digits.parse().ok().filter(|&value| value <= max).unwrap_or_else(|| {
            self.diagnostics.error(span, message!("number-too-large", text = shorten(digits, 40), max = max));
            0
        }))
    }

    pub fn warn(&mut self, span: Span, message: Message) {
        self.diagnostics.warning(span, message);
    }

    /// Reports that `what` should come next.
    pub fn expected(&mut self, what: Message) -> Failed {
        self.fail(self.unexpected(what))
    }

    /// Reports that an operand should come next, with a hint if a minus sign does.
    pub fn expected_operand(&mut self, about_the_sign: Message) -> Failed {
        self.fail(
            self.unexpected(message!("an-expression")).with_hint(self.at(K::MINUS).then_some(about_the_sign)),
        )
    }

    /// The error for finding the next token where `what` should be.
    pub fn unexpected(&self, what: Message) -> Diagnostic {
        let text = shorten(self.span().of(self.text), 40);
        let found = if self.at_end() { self.kind().describe() } else { message!("token", text = text) };
        let error =
            Diagnostic::error(self.span(), message!("expected", expected = what.clone(), found = found));
        let nearby = [self.tokens[self.position], self.previous()];
        let names =
            nearby.iter().take(if self.starts_line() { 1 } else { 2 }).filter(|token| token.kind == K::NAME);
        let keyword = names.filter_map(|name| self.suggestion(name.span)).next();
        let error = error
            .with_hint(keyword.map(|keyword| message!("did-you-mean-token", token = keyword.describe())));
        if self.starts_line() && keyword.is_none() {
            return error
                .with_related(self.previous().span, message!("expected-after-this", expected = what));
        }
        error
    }

    pub fn is_misspelt_keyword(&self) -> bool {
        self.at(K::NAME) && self.suggestion(self.span()).is_some()
    }

    /// The keyword that the name at `span` may be a misspelling of.
    fn suggestion(&self, span: Span) -> Option<K> {
        let name = span.of(self.text);
        let keywords = K::KEYWORDS.iter().map(|&(_, keyword)| keyword);
        K::keyword(
            closest(name, keywords).filter(|keyword| name.len() > 3 || keyword.eq_ignore_ascii_case(name))?,
        )
    }

    /// Reports `error`, unless it follows from one that was reported.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        let is_cascade =
            self.last_error.is_some_and(|last| self.position <= last + MAX_CASCADE_DISTANCE || self.at_end());
        if !is_cascade && !self.is_abandoned && !self.at(K::INVALID) {
            self.diagnostics.push(error);
        }
        self.last_error = Some(self.position);
        self.status.has_syntax_errors = true;
        if self.diagnostics.is_full() {
            self.abandon_parse();
        }
        Failed
    }

    /// Notes that a declaration may have been lost at the last error.
    pub fn mark_declarations_lost(&mut self) {
        let offset = self.tokens[self.last_error.unwrap_or(self.position)].span.start;
        self.status.declarations_lost_from.get_or_insert(offset);
    }

    /// Ends the parse: with the structure lost, any further error would be a guess.
    pub fn abandon_parse(&mut self) {
        self.mark_declarations_lost();
        self.is_abandoned = true;
        self.position = self.tokens.len() - 1;
    }

    /// Goes one level deeper, unless that is too deep.
    pub fn enter_nesting(&mut self, nesting: Nesting) -> Parse<()> {
        if self.depths[nesting as usize] == MAX_NESTING {
            self.last_error = None;
            self.fail(Diagnostic::error(self.span(), message!("nested-too-deeply", limit = MAX_NESTING)));
            self.abandon_parse();
            return Err(Failed);
        }
        self.depths[nesting as usize] += 1;
        Ok(())
    }

    pub fn leave_nesting(&mut self, nesting: Nesting) {
        self.depths[nesting as usize] -= 1;
    }

    /// Skips to one of `stops`, passing whole whatever lies between `opens` and `closes`.
    pub fn skip_to(&mut self, stops: &[K], (opens, closes): (&[K], &[K])) {
        let mut depth = 0_usize;
        while !self.at_end() && (depth > 0 || !self.at_any(stops)) {
            depth =
                (depth + usize::from(self.at_any(opens))).saturating_sub(usize::from(self.at_any(closes)));
            self.advance();
        }
    }
}
