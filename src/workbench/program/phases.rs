//! What each phase of a compiler made of a source, as rows for the terminal and the window.

use mvd_source::{Diagnostics, Span, shorten};

use super::options::Options;
use super::problem::Problem;
use super::source_file::SourceFile;
use super::sources::Sources;
use crate::workbench::locale::Locale;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Analysis {
    Tokens,
    Tree,
    Symbols,
}

pub struct Row {
    /// The source that it came from.
    pub span: Span,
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
        let (language, SourceFile { text, lines, .. }) = (sources.kind.language()?, &*sources.files[0]);
        let mut diagnostics = Diagnostics::default();
        let mut rows = Vec::new();
        match self {
            Self::Tokens => {
                for token in language.tokens(text, &mut diagnostics) {
                    let line = lines.line(token.span.start).to_string();
                    let cells = vec![line, shorten(token.span.of(text), 200), token.class];
                    rows.push(Row { span: token.span, depth: 0, cells });
                }
            }
            Self::Tree => {
                for node in language.tree(text, &mut diagnostics) {
                    let cells = vec![format!("{} {}", locale.say(&node.label), node.detail)];
                    rows.push(Row { span: node.span, depth: node.depth, cells });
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
                    rows.push(Row { span: symbol.span, depth: 0, cells });
                }
            }
        }
        Some((rows, diagnostics.into_sorted().into_iter().map(Problem::in_first_file).collect()))
    }
}
