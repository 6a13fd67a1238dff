//! The ways of parsing that every grammar uses: nesting, chains of operators, and lists.

use mvd_source::{Diagnostic, Span, message};

use super::{Chain, Cursor, Nesting, Operation, Operator, Parse, TokenKind};

pub(crate) trait Parser<'a, 'd, K: TokenKind>: Sized {
    fn cursor(&mut self) -> &mut Cursor<'a, 'd, K>;

    fn nested<T>(&mut self, nesting: Nesting, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.cursor().enter_nesting(nesting)?;
        let result = parse(self);
        self.cursor().leave_nesting(nesting);
        result
    }

    /// `first { operator operand }`, where `first` began at `start`. Comparisons do not chain.
    fn chain<E: From<Chain<E>>>(
        &mut self,
        (start, first): (Span, E),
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
            // Most chains have one link, and a vector's first growth would make room for four.
            operations.reserve_exact(usize::from(operations.is_empty()));
            operations.push(Operation { operator, span, operand: operand(self)? });
        }
        let span = self.cursor().since(start);
        Ok(if operations.is_empty() {
            first
        } else {
            Chain { first: Box::new(first), operations, span }.into()
        })
    }

    /// `operand { operator operand }`
    fn operands<E: From<Chain<E>>>(
        &mut self,
        operators: &[(K, Operator)],
        operand: fn(&mut Self) -> Parse<E>,
    ) -> Parse<E> {
        let start = self.cursor().span();
        let first = operand(self)?;
        self.chain((start, first), operators, operand)
    }

    /// An opening bracket, which is next, then `inner` and `close`.
    fn parenthesised<T>(&mut self, close: K, inner: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.nested(Nesting::Expression, |parser| {
            parser.cursor().advance();
            let inner = inner(parser)?;
            parser.cursor().expect(close).map(|_| inner)
        })
    }

    /// A list in brackets, which may be empty.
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

    /// A list that `close` has to follow. A word in its place more likely lacks a separator.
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
