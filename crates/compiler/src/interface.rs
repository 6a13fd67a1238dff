//! What a caller gives to a compiler, and what it gets back.

use mvd_machine::{Definition, Symbols};
use mvd_source::{Class, Diagnostics, FileList, Message, Span};

/// How MVD code is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// `L1` labels, `ALLOC 0,2`, comments, and a result cell only if there is a function.
    #[default]
    Handout,
    /// Numeric labels, 4/8/4/4 columns, and always the result cell.
    Course,
}

/// How code is to be written. A compiler ignores the options that do not apply to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub style: Style,
    /// Adds comments to code that customarily has none, such as TINY's and Jack's.
    pub comments: bool,
    /// The name of the file, without its extension. TINY writes it in a comment, and Jack requires the
    /// class to have it.
    pub name: String,
}

/// The source that a line of generated code came from: one entry of the source map.
#[doc(alias = "source map")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    pub span: Span,
    /// Whether the line only connects the code of other commands, as the jump over an else part does.
    /// Stepping by source line and source breakpoints skip such lines.
    #[doc(alias = "synthetic")]
    pub is_glue: bool,
}

/// The result of compiling a program that has no errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// The generated code, as the text that [`Language::target`] loads.
    pub code: String,
    /// The source of each line of `code`. It is `None` for a line that no source gave, such as a heading.
    pub origins: Vec<Option<Origin>>,
    /// The names of variables and routines, for the debugger to show.
    #[doc(alias = "debug info")]
    pub symbols: Symbols,
    /// Where in `code` each file of several starts.
    pub(crate) heading_offsets: Vec<usize>,
}

impl Compiled {
    /// The code as the loader takes it: a file for each file of the source.
    pub fn files(&self) -> FileList {
        FileList::with_headings_at(self.code.clone(), &self.heading_offsets)
    }
}

/// A token, as a row of the lexer's output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenRow {
    pub span: Span,
    /// What the course calls this kind of token.
    pub class: String,
}

/// A node of the syntax tree. Rows are listed in preorder: each node comes before its children.
#[doc(alias = "AST")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeRow {
    /// How many ancestors the node has.
    pub depth: usize,
    /// What kind of node it is, such as an assignment.
    pub label: Message,
    /// The name, number or operator that the node holds.
    pub detail: String,
    pub span: Span,
}

/// A declared name, as a row of the symbol table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SymbolRow {
    pub name: String,
    /// What the name stands for, such as a variable or a function.
    pub kind: Message,
    /// The type as the language spells it.
    pub type_name: String,
    /// The routine or program that declares it.
    pub scope: String,
    /// Its address, or the label or location of its code.
    pub location: String,
    pub span: Span,
}

/// The output of the checker and the generator. The symbol table is there even when errors leave no code.
pub(crate) struct Translation {
    pub compiled: Option<Compiled>,
    pub table: Vec<SymbolRow>,
}

/// The phases of a language whose programs have several files.
#[derive(Debug)]
pub(crate) struct FilePhases {
    pub tokens: fn(&FileList, &mut Diagnostics) -> Vec<TokenRow>,
    pub tree: fn(&FileList, &mut Diagnostics) -> Vec<TreeRow>,
    pub translate: fn(&FileList, &Options, &mut Diagnostics) -> Translation,
}

/// A source language and its compiler.
#[derive(Debug)]
pub struct Language {
    pub name: &'static str,
    /// The machine that loads the generated code.
    pub target: &'static Definition,
    /// Whether [`Options::style`] changes its code.
    pub has_styles: bool,
    pub(crate) keywords: fn() -> Vec<&'static str>,
    pub(crate) highlight: fn(&str) -> Vec<(Span, Class)>,
    pub(crate) resemblance: fn(&str) -> f32,
    pub(crate) tokens: fn(&str, &mut Diagnostics) -> Vec<TokenRow>,
    pub(crate) tree: fn(&str, &mut Diagnostics) -> Vec<TreeRow>,
    pub(crate) translate: fn(&str, &Options, &mut Diagnostics) -> Translation,
    /// `None` if a program is always one file.
    pub(crate) file_phases: Option<FilePhases>,
}

/// The phases again, for a program that may have several files. Spans are those of `files`.
impl Language {
    /// As [`Self::compile`].
    pub fn compile_files(
        &self,
        files: &FileList,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Compiled> {
        self.translate_files(files, options, diagnostics).compiled
    }

    /// As [`Self::tokens`].
    pub fn tokens_of_files(&self, files: &FileList, diagnostics: &mut Diagnostics) -> Vec<TokenRow> {
        match &self.file_phases {
            Some(phases) => (phases.tokens)(files, diagnostics),
            None => self.tokens(files.text(), diagnostics),
        }
    }

    /// As [`Self::tree`].
    pub fn tree_of_files(&self, files: &FileList, diagnostics: &mut Diagnostics) -> Vec<TreeRow> {
        match &self.file_phases {
            Some(phases) => (phases.tree)(files, diagnostics),
            None => self.tree(files.text(), diagnostics),
        }
    }

    /// As [`Self::symbol_table`].
    pub fn symbol_table_of_files(
        &self,
        files: &FileList,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Vec<SymbolRow> {
        self.translate_files(files, options, diagnostics).table
    }

    fn translate_files(
        &self,
        files: &FileList,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Translation {
        match &self.file_phases {
            Some(phases) => (phases.translate)(files, options, diagnostics),
            None => (self.translate)(files.text(), options, diagnostics),
        }
    }
}

impl Language {
    /// Compiles `text`. If it has errors the result is `None`, and `diagnostics` holds them.
    pub fn compile(&self, text: &str, options: &Options, diagnostics: &mut Diagnostics) -> Option<Compiled> {
        (self.translate)(text, options, diagnostics).compiled
    }

    /// Runs the lexer alone.
    pub fn tokens(&self, text: &str, diagnostics: &mut Diagnostics) -> Vec<TokenRow> {
        (self.tokens)(text, diagnostics)
    }

    /// Runs the lexer and the parser, and gives as much of the tree as could be read.
    pub fn tree(&self, text: &str, diagnostics: &mut Diagnostics) -> Vec<TreeRow> {
        (self.tree)(text, diagnostics)
    }

    /// Runs the whole compiler, and lists the names that `text` declares, even if it has errors.
    pub fn symbol_table(
        &self,
        text: &str,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Vec<SymbolRow> {
        (self.translate)(text, options, diagnostics).table
    }

    /// The reserved words, in their usual spelling.
    pub fn keywords(&self) -> Vec<&'static str> {
        (self.keywords)()
    }

    /// The pieces of `text` to colour, in order.
    pub fn highlight(&self, text: &str) -> Vec<(Span, Class)> {
        (self.highlight)(text)
    }

    /// How much, from 0 to 1, the start of `text` looks like this language. It serves to guess the kind of
    /// a file that has the wrong extension.
    #[doc(alias = "detect")]
    pub fn resemblance(&self, text: &str) -> f32 {
        (self.resemblance)(text)
    }
}
