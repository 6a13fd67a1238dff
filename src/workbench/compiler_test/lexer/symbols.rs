//! The symbols that a lexer has given so far. They may have any names or numbers, as long as one kind of
//! token always gets the same symbol and no two kinds share one.

use mvd_source::{Message, message, without_accents};

use super::tokens::{ExpectedToken, expected_tokens};

/// The tokens of one of these groups may share a symbol, as the course's parser can go by their lexemes.
const MAY_SHARE: [&[&str]; 2] = [&["<", "<=", ">", ">=", "=", "!="], &["booleano", "verdadeiro", "falso"]];

struct Entry {
    kind: String,
    /// The first lexeme of that kind that was listed.
    example: String,
    symbol: String,
}

/// Why a token's symbol is wrong.
pub enum Clash {
    /// Another token of its kind, `example`, got the symbol `usual`.
    NotAsUsual { example: String, usual: String },
    /// The token `other`, of another kind, has the same symbol.
    Shared { other: String },
}

#[derive(Default)]
pub struct Symbols(Vec<Entry>);

impl Symbols {
    pub fn has(&self, symbol: &str) -> bool {
        self.0.iter().any(|entry| entry.symbol == symbol)
    }

    /// Checks that `token` may have `symbol`, and remembers it if this is the first token of its kind.
    pub fn check(&mut self, token: &ExpectedToken<'_>, symbol: &str) -> Result<(), Clash> {
        if let Some(entry) = self.0.iter().find(|entry| entry.kind == token.kind) {
            if entry.symbol == symbol {
                return Ok(());
            }
            return Err(Clash::NotAsUsual { example: entry.example.clone(), usual: entry.symbol.clone() });
        }
        if let Some(owner) = self.0.iter().find(|entry| entry.symbol == symbol)
            && !MAY_SHARE
                .iter()
                .any(|group| group.contains(&token.lexeme) && group.contains(&owner.example.as_str()))
        {
            return Err(Clash::Shared { other: owner.example.clone() });
        }
        self.0.push(Entry {
            kind: token.kind.clone(),
            example: token.lexeme.to_owned(),
            symbol: symbol.to_owned(),
        });
        Ok(())
    }

    /// What is odd about the symbols, though it fails nothing.
    pub fn notes(&self) -> Vec<Message> {
        let mut notes = Vec::new();
        let is_shared =
            |entry: &&Entry| self.0.iter().filter(|other| other.symbol == entry.symbol).count() > 1;
        for entry in self.0.iter().filter(is_shared) {
            let sharing = self.0.iter().filter(|other| other.symbol == entry.symbol);
            let lexemes: Vec<_> = sharing.map(|other| format!("`{}`", other.example)).collect();
            let note = message!(
                "try-symbol-of-several",
                lexemes = lexemes.join(" "),
                symbol = entry.symbol.as_str()
            );
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        // Swapped symbols are consistent, so only their names give them away.
        let plain = |name: &str| without_accents(name).to_lowercase().replace('_', "");
        for entry in self.0.iter().filter(|entry| !is_shared(entry) && plain(&entry.symbol) != entry.example)
        {
            let operators = expected_tokens("< <= > >= = != + - * ( ) , ; : :=");
            let namesake =
                operators.iter().find(|it| it.kind != entry.kind && plain(&it.kind) == plain(&entry.symbol));
            notes.extend(namesake.map(|other| {
                let (lexeme, symbol) = (entry.example.as_str(), entry.symbol.as_str());
                message!("try-symbol-of-another", lexeme = lexeme, symbol = symbol, other = other.lexeme)
            }));
        }
        notes
    }
}
