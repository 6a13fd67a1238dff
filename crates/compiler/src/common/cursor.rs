//! A parser's position in the tokens, and its error recovery: each mistake is reported once, and parsing
//! carries on.

use mvd_source::{Diagnostic, Diagnostics, Message, Span, closest, message, shorten};

use super::limits::{MAX_NESTING, MAX_TOKENS};
use super::{Name, SymbolId, Token, TokenKind};

/// An error within this many tokens of the previous one is taken to be caused by it, and is not reported.
const MAX_CASCADE_DISTANCE: usize = 2;

/// A syntax error that has already been reported.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failed;

pub(crate) type Parse<T> = Result<T, Failed>;

/// The tokens that open a nested part of the text, and those that close it.
pub(crate) struct Brackets<'k, K> {
    pub open: &'k [K],
    pub close: &'k [K],
}

/// The kinds of construct that nest. Each has its own count of levels.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Nesting {
    Expression,
    Command,
    Routine,
}

/// How the parse went, which tells how far the checker can trust the tree.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ParseStatus {
    has_syntax_errors: bool,
    /// The offset of the first error that may have cost the tree a declaration.
    declarations_lost_from: Option<usize>,
    pub token_count: usize,
}

impl ParseStatus {
    /// Runs `check` and reports what it finds, except for what a syntax error may have caused: all
    /// warnings, and any error after a lost declaration.
    pub fn run_checker<T>(
        self,
        diagnostics: &mut Diagnostics,
        check: impl FnOnce(&mut Diagnostics) -> T,
    ) -> T {
        let mut found = Diagnostics::default();
        let result = check(&mut found);
        let is_certain = |diagnostic: &Diagnostic| {
            let is_doubtful_warning = !diagnostic.is_error() && self.has_syntax_errors;
            let may_lack_declaration =
                self.declarations_lost_from.is_some_and(|from| diagnostic.span.end > from);
            !is_doubtful_warning && !may_lack_declaration
        };
        diagnostics.extend(found.into_sorted().into_iter().filter(is_certain));
        result
    }

    pub fn is_error_free(self) -> bool {
        !self.has_syntax_errors
    }
}

/// The tokens of a text, without its comments, and the position of the next one to be parsed.
pub(crate) struct Cursor<'a, 'd, K> {
    text: &'a str,
    tokens: Vec<Token<K>>,
    position: usize,
    diagnostics: &'d mut Diagnostics,
    /// The position of the token at which the latest error was found.
    last_error: Option<usize>,
    is_abandoned: bool,
    /// The position of the token at which the first error was found.
    first_error: Option<usize>,
    stops_at_first_error: bool,
    /// The current depth of each kind of [`Nesting`].
    depths: [usize; 3],
    status: ParseStatus,
}

impl<'a, 'd, K: TokenKind> Cursor<'a, 'd, K> {
    pub fn new(text: &'a str, mut tokens: Vec<Token<K>>, diagnostics: &'d mut Diagnostics) -> Self {
        let mut status = ParseStatus { token_count: tokens.len(), ..ParseStatus::default() };
        // The lexer has reported a text with too many tokens. Parsing its start would only add false errors.
        let is_too_long = tokens.len() > MAX_TOKENS;
        if is_too_long {
            tokens = Vec::new();
            status.has_syntax_errors = true;
            status.declarations_lost_from = Some(0);
        }
        tokens.retain(|token| token.kind != K::COMMENT);
        tokens.push(Token { kind: K::END_OF_FILE, span: Span::at(text.len()) });

        Self {
            text,
            tokens,
            position: 0,
            diagnostics,
            first_error: None,
            stops_at_first_error: false,
            last_error: None,
            is_abandoned: is_too_long,
            depths: [0; 3],
            status,
        }
    }

    /// Turns error recovery off, as in a compiler that reports one error and quits.
    pub fn stop_at_first_error(&mut self) {
        self.stops_at_first_error = true;
    }

    /// How many tokens have been consumed.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn first_error(&self) -> Option<usize> {
        self.first_error
    }

    pub fn status(&self) -> ParseStatus {
        self.status
    }

    /// The kind of the next token.
    pub fn kind(&self) -> K {
        self.peek(0)
    }

    /// The kind of the token that comes `distance` tokens after the next one.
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

    /// The span of the next token.
    pub fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    pub fn previous(&self) -> Token<K> {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// The span from `start` to the last token that was consumed.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    /// Whether the next token is the first of its line.
    pub fn starts_line(&self) -> bool {
        Span::new(self.previous().span.end, self.span().start).of(self.text).contains('\n')
    }

    /// Consumes the next token and returns its span.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        if !self.at_end() {
            self.position += 1;
        }
        span
    }

    /// Consumes the next token if it is of this kind.
    pub fn eat(&mut self, kind: K) -> Option<Span> {
        self.at(kind).then(|| self.advance())
    }

    /// Consumes the next token if it is of this kind, and reports an error otherwise.
    pub fn expect(&mut self, kind: K) -> Parse<Span> {
        self.eat(kind).ok_or_else(|| self.expected(kind.describe()))
    }

    /// Like [`Self::expect`], but recovers from two slips: a misspelling of the keyword `kind`, and its
    /// omission before one of `followers`. Both are reported, and then parsing goes on as if it were there.
    pub fn expect_before(&mut self, kind: K, followers: &[K]) -> Parse<()> {
        let is_misspelt = self.keyword_meant_by(self.tokens[self.position]) == Some(kind);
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

    /// Consumes a number. One above `max` is reported, and counts as 0.
    pub fn number(&mut self, max: i32) -> Parse<i32> {
        let span = self.expect(K::NUMBER)?;
        let digits = span.of(self.text);
        match digits.parse() {
            Ok(value) if value <= max => Ok(value),
            _ => {
                self.diagnostics
                    .error(span, message!("number-too-large", text = shorten(digits, 40), max = max));
                Ok(0)
            }
        }
    }

    pub fn warn(&mut self, span: Span, message: Message) {
        self.diagnostics.warning(span, message);
    }

    /// Reports that `what` should come next.
    pub fn expected(&mut self, what: Message) -> Failed {
        self.fail(self.unexpected(what))
    }

    /// Reports that an operand should come next. `minus_hint` is added if a minus sign is there instead.
    pub fn expected_operand(&mut self, minus_hint: Message) -> Failed {
        let hint = self.at(K::MINUS).then_some(minus_hint);
        self.fail(self.unexpected(message!("an-expression")).with_hint(hint))
    }

    /// The error for finding the next token where `what` should be.
    pub fn unexpected(&self, what: Message) -> Diagnostic {
        let text = shorten(self.span().of(self.text), 40);
        let found = if self.at_end() { self.kind().describe() } else { message!("token", text = text) };
        let error =
            Diagnostic::error(self.span(), message!("expected", expected = what.clone(), found = found));
        if let Some(keyword) = self.misspelt_keyword_nearby() {
            return error.with_hint(message!("did-you-mean-token", token = keyword.describe()));
        }
        // What is missing at the start of a line usually belongs at the end of the line before.
        if self.starts_line() {
            return error
                .with_related(self.previous().span, message!("expected-after-this", expected = what));
        }
        error
    }

    /// The keyword that was probably meant by the next token, or by the one before it on the same line.
    fn misspelt_keyword_nearby(&self) -> Option<K> {
        let keyword = self.keyword_meant_by(self.tokens[self.position]);
        if keyword.is_some() || self.starts_line() {
            return keyword;
        }
        self.keyword_meant_by(self.previous())
    }

    pub fn is_misspelt_keyword(&self) -> bool {
        self.keyword_meant_by(self.tokens[self.position]).is_some()
    }

    /// The keyword that `token` may be a misspelling of.
    fn keyword_meant_by(&self, token: Token<K>) -> Option<K> {
        if token.kind != K::NAME {
            return None;
        }
        let name = token.span.of(self.text);
        let keyword = closest(name, K::KEYWORDS.iter().map(|&(_, keyword)| keyword))?;
        // Nearly every short name is one letter away from some keyword.
        if name.len() <= 3 && !keyword.eq_ignore_ascii_case(name) {
            return None;
        }
        K::keyword(keyword)
    }

    /// Reports `error`, unless an earlier error or the lexer has already reported its cause.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        let is_cascade =
            self.last_error.is_some_and(|last| self.position <= last + MAX_CASCADE_DISTANCE || self.at_end());
        if !is_cascade && !self.is_abandoned && !self.at(K::INVALID) {
            self.diagnostics.push(error);
        }
        self.first_error.get_or_insert(self.position);
        self.last_error = Some(self.position);
        self.status.has_syntax_errors = true;
        if self.stops_at_first_error || self.diagnostics.is_full() {
            self.abandon_parse();
        }
        Failed
    }

    /// Notes that the last error may have cost the tree a declaration, so that uses of that name are not
    /// reported as further mistakes.
    pub fn mark_declarations_lost(&mut self) {
        let offset = self.tokens[self.last_error.unwrap_or(self.position)].span.start;
        self.status.declarations_lost_from.get_or_insert(offset);
    }

    /// Skips the rest of the text. It is for when the structure is lost, so that any further error would be
    /// a guess.
    pub fn abandon_parse(&mut self) {
        self.mark_declarations_lost();
        self.is_abandoned = true;
        self.position = self.tokens.len() - 1;
    }

    /// Goes one level deeper. Past the limit, it reports an error and abandons the parse.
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

    /// Skips tokens until one of `stops` is next: panic-mode recovery.
    pub fn skip_to(&mut self, stops: &[K]) {
        self.skip_balanced_to(stops, Brackets { open: &[], close: &[] });
    }

    /// Like [`Self::skip_to`], but does not stop between a pair of `brackets`.
    pub fn skip_balanced_to(&mut self, stops: &[K], brackets: Brackets<'_, K>) {
        let mut depth = 0_usize;
        while !self.at_end() && (depth > 0 || !self.at_any(stops)) {
            if self.at_any(brackets.open) {
                depth += 1;
            } else if self.at_any(brackets.close) {
                depth = depth.saturating_sub(1);
            }
            self.advance();
        }
    }
}
