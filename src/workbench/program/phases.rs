//! What each phase of a compiler made of a source, as rows for the terminal and the window.

use mvd_source::{Diagnostics, shorten};

use super::options::Options;
use super::problem::Problem;
use super::source_map::SourceMap;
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
        let language = sources.kind.language()?;
        let source_map = SourceMap::of(sources);
        let list = &source_map.list;
        let locate = |span| source_map.location(sources, span);
        let mut diagnostics = Diagnostics::default();
        let mut rows = Vec::new();
        match self {
            Self::Tokens => {
                for token in language.tokens_of_files(list, &mut diagnostics) {
                    let at = locate(token.span);
                    let line = sources.line_of(at).line.to_string();
                    let cells = vec![line, shorten(token.span.of(list.text()), 200), token.class];
                    rows.push(Row { at, depth: 0, cells });
                }
            }
            Self::Tree => {
                for node in language.tree_of_files(list, &mut diagnostics) {
                    let cells = vec![format!("{} {}", locale.say(&node.label), node.detail)];
                    rows.push(Row { at: locate(node.span), depth: node.depth, cells });
                }
            }
            Self::Symbols => {
                for symbol in
                    language.symbol_table_of_files(list, &options.for_compiling(sources), &mut diagnostics)
                {
                    let cells = vec![
                        symbol.name,
                        locale.say(&symbol.kind),
                        symbol.type_name,
                        symbol.scope,
                        symbol.location,
                    ];
                    rows.push(Row { at: locate(symbol.span), depth: 0, cells });
                }
            }
        }
        let problems = diagnostics.into_sorted().into_iter().map(|found| Problem::placed(found, locate));
        Some((rows, problems.collect()))
    }
}
