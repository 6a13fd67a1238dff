//! Limits that keep the time and the memory of a compilation in step with the size of its source.
//! `docs/files.md` lists them for users.

/// The lexer stops after this many tokens, and the program is refused without being parsed.
pub(crate) const MAX_TOKENS: usize = 2_000_000;

/// A name is copied for each of its uses, into the code and into the symbol table. Without this limit, a
/// huge name with many uses would take memory that grows with the square of the source.
pub(super) const MAX_NAME_BYTES: usize = 255;

/// How deep expressions, commands or routines may nest. Every phase walks the tree by recursion, so this
/// limit is what prevents a stack overflow.
pub(super) const MAX_NESTING: usize = 200;

/// The generator stops writing once the code is this long. One token can give much code: a Jack string
/// takes two lines for each character.
pub(super) const MAX_CODE_BYTES: usize = 64 << 20;
