//! The patterns that every grammar uses: nesting, chains of operators, and lists.

use mvd_source::{Diagnostic, Span, message};

use super::{Chain, Cursor, Nesting, Operation, Operator, Parse, TokenKind};

/// A recursive-descent parser over tokens of kind `K`. It supplies its cursor, and gets these methods.
pub(crate) trait Parser<'a, 'd, K: TokenKind>: Sized {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, K>;

    /// Runs `parse` one level deeper, unless that passes the limit of nesting.
    fn nested<T>(&mut self, nesting: Nesting, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.cursor().enter_nesting(nesting)?;
        let result = parse(self);
        self.cursor().leave_nesting(nesting);
        result
    }

    /// `first { operator operand }`, where `first` has been parsed already and began at `start`. A second
    /// comparison, as in `a < b < c`, is an error.
    fn chain<E: From<Chain<E>>>(
        &mut self,
        start: Span,
        first: E,
        operators: &[(K, Operator)],
        operand: fn(&mut Self) -> Parse<E>,
    ) -> Parse<E> {
        let mut operations: Vec<Operation<E>> = Vec::new();
        while let Some(&(_, operator)) = operators.iter().find(|&&(kind, _)| self.cursor().at(kind)) {
            let span = self.cursor().span();
            if operator.is_comparison() && !operations.is_empty() {
                let error = Diagnostic::error(span, message!("chained-comparison"));
                return Err(self.cursor().fail(error.with_hint(message!("parenthesise-comparisons"))));
            }
            self.cursor().advance();
            // Most chains have one operation, and a vector's first growth would make room for four.
            if operations.is_empty() {
                operations.reserve_exact(1);
            }
            operations.push(Operation { operator, span, operand: operand(self)? });
        }
        if operations.is_empty() {
            return Ok(first);
        }
        let span = self.cursor().since(start);
        Ok(Chain { first: Box::new(first), operations, span }.into())
    }

    /// `operand { operator operand }`
    fn operands<E: From<Chain<E>>>(
        &mut self,
        operators: &[(K, Operator)],
        operand: fn(&mut Self) -> Parse<E>,
    ) -> Parse<E> {
        let start = self.cursor().span();
        let first = operand(self)?;
        self.chain(start, first, operators, operand)
    }

    /// `open inner close`, where the caller has seen that the opening bracket is next.
    fn parenthesised<T>(&mut self, close: K, inner: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.nested(Nesting::Expression, |parser| {
            parser.cursor().advance();
            let inner = inner(parser)?;
            parser.cursor().expect(close)?;
            Ok(inner)
        })
    }

    /// `open [ item { separator item } ] close`, where the caller has seen that the opening bracket is
    /// next.
    fn arguments<T>(
        &mut self,
        separator: K,
        close: K,
        item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        self.parenthesised(close, |parser| {
            if parser.cursor().at(close) {
                Ok(Vec::new())
            } else {
                parser.list_before(separator, close, item)
            }
        })
    }

    /// A list that `close` must follow. If a word follows it instead, the error also suggests the
    /// separator.
    fn list_before<T>(
        &mut self,
        separator: K,
        close: K,
        item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let items = self.list(separator, item)?;
        let cursor = self.cursor();
        if cursor.at_any(&[K::NAME, K::NUMBER]) || cursor.kind().is_keyword() {
            return Err(cursor.expected(message!(
                "either",
                first = separator.describe(),
                second = close.describe()
            )));
        }
        Ok(items)
    }

    /// `item { separator item }`
    fn list<T>(&mut self, separator: K, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.cursor().eat(separator).is_some() {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
