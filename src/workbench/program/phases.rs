//! What each phase of a compiler made of a source, as rows for the terminal and the window.

use mvd_source::{Diagnostics, shorten};

use super::joined::Joined;
use super::options::Options;
use super::problem::Problem;
use super::sources::{Location, Sources};
use crate::workbench::locale::Locale;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Analysis {
    Tokens,
    Tree,
    Symbols,
}

pub struct Row {
    /// The source that it came from.
    pub at: Location,
    /// How deep in the tree it is.
    pub depth: usize,
    pub cells: Vec<String>,
}

impl Analysis {
    /// The codes of the messages that head its columns.
    pub fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Tokens => &["column-line", "column-lexeme", "column-token"],
            Self::Tree => &[],
            Self::Symbols => {
                &["column-name", "column-category", "column-type", "column-scope", "column-location"]
            }
        }
    }

    /// Machine code has no phases.
    pub fn rows(
        self,
        sources: &Sources,
        options: &Options,
        locale: Locale,
    ) -> Option<(Vec<Row>, Vec<Problem>)> {
        let (language, (text, joined)) = (sources.kind.language()?, Joined::of(sources));
        let text = text.as_ref();
        let mut diagnostics = Diagnostics::default();
        let mut rows = Vec::new();
        match self {
            Self::Tokens => {
                for token in language.tokens(text, &mut diagnostics) {
                    let at = joined.location(token.span);
                    let line = sources.line_of(at).line.to_string();
                    let cells = vec![line, shorten(token.span.of(text), 200), token.class];
                    rows.push(Row { at, depth: 0, cells });
                }
            }
            Self::Tree => {
                for node in language.tree(text, &mut diagnostics) {
                    let cells = vec![format!("{} {}", locale.say(&node.label), node.detail)];
                    rows.push(Row { at: joined.location(node.span), depth: node.depth, cells });
                }
            }
            Self::Symbols => {
                for symbol in language.symbol_table(text, &options.for_compiling(sources), &mut diagnostics) {
                    let cells = vec![
                        symbol.name,
                        locale.say(&symbol.kind),
                        symbol.type_name,
                        symbol.scope,
                        symbol.location,
                    ];
                    rows.push(Row { at: joined.location(symbol.span), depth: 0, cells });
                }
            }
        }
        Some((
            rows,
            diagnostics
                .into_sorted()
                .into_iter()
                .map(|found| Problem::placed(found, |span| joined.location(span)))
                .collect(),
        ))
    }
}
