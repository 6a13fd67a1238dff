//! Parses the text of a script into statements.

use std::cmp::Ordering;
use std::path::Path;

use logos::Logos;
use mvd_source::{Diagnostic, Span, message, parse_integer, shorten};

use super::columns::{Column, Variable};
use crate::workbench::files;

const MAX_NESTED_LOOPS: usize = 16;

#[derive(Debug)]
pub enum Statement {
    /// Loads the named file or, with no name, the script's folder.
    Load(Option<String>),
    OutputFile(String),
    CompareTo(String),
    OutputList(Vec<Column>),
    Output,
    Set(Variable, i32),
    Step,
    Loop(Repetition, Vec<Statement>),
}

#[derive(Debug)]
pub enum Repetition {
    Times(u64),
    /// While comparing the two sides gives one of these orderings: `<>` is `Less` or `Greater`.
    While(Side, &'static [Ordering], Side),
}

#[derive(Debug)]
pub enum Side {
    Variable(Variable),
    Number(i32),
    Text(String),
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Token {
    #[regex(r"[,;!]")]
    End,
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[regex(r#"[^\s,;!{}<>="/]+(/[^\s,;!{}<>="/*]+)*|"[^"]*"|<>|<=|>=|[<>=]"#)]
    Word,
}

type Parse<T> = Result<T, Box<Diagnostic>>;

pub fn parse(text: &str) -> Parse<Vec<Statement>> {
    let mut parser = Parser { lexer: Token::lexer(text), loaded: None };
    let statements = parser.block(0)?;
    if statements.iter().any(|statement| matches!(statement, Statement::Load(_))) {
        Ok(statements)
    } else {
        Err(Diagnostic::error(Span::at(0), message!("script-loads-nothing")).into())
    }
}

struct Parser<'a> {
    lexer: logos::Lexer<'a, Token>,
    /// What the first `load` names: a file, or `None` for the folder.
    loaded: Option<Option<String>>,
}

impl Parser<'_> {
    fn block(&mut self, depth: usize) -> Parse<Vec<Statement>> {
        let mut statements = Vec::new();
        let mut words = Vec::new();
        let mut start = Span::default();
        loop {
            let token = self.lexer.next().transpose().map_err(|()| self.unexpected())?;
            if token == Some(Token::Word) {
                start = if words.is_empty() { self.lexer.span().into() } else { start };
                words.push(self.lexer.slice().trim_matches('"'));
                continue;
            }
            self.check_is_supported(&words, start)?;
            let bad = || {
                Diagnostic::error(start, message!("script-bad-command", text = shorten(&words.join(" "), 60)))
            };
            match token {
                Some(Token::Open) if depth < MAX_NESTED_LOOPS => statements
                    .push(Statement::Loop(repetition(&words).ok_or_else(bad)?, self.block(depth + 1)?)),
                _ if matches!(
                    words.first(),
                    None | Some(&("echo" | "clear-echo" | "breakpoint" | "clear-breakpoints"))
                ) => {}
                _ => statements.push(statement(&words).ok_or_else(bad)?),
            }
            match token {
                None | Some(Token::Close) if token.is_some() == (depth > 0) => return Ok(statements),
                None | Some(Token::Close) => return Err(self.unexpected()),
                _ => words.clear(),
            }
        }
    }

    /// Refuses a command for one of the course's other emulators, and a `load` of a second program.
    fn check_is_supported(&mut self, words: &[&str], span: Span) -> Parse<()> {
        let problem = match *words {
            ["tick" | "tock" | "ticktock" | "eval" | "ROM32K", ..] => message!("script-for-another-emulator"),
            ["load", name]
                if ["asm", "hack", "hdl"].contains(&files::extension(Path::new(name)).as_str()) =>
            {
                message!("script-for-another-emulator")
            }
            ["load"] | ["load", _] => {
                let name = words.get(1).map(|&name| name.to_owned());
                if *self.loaded.get_or_insert_with(|| name.clone()) == name {
                    return Ok(());
                }
                message!("script-loads-two-programs")
            }
            _ => return Ok(()),
        };
        Err(Diagnostic::error(span, problem).into())
    }

    fn unexpected(&self) -> Box<Diagnostic> {
        let found = if self.lexer.slice().is_empty() {
            message!("the-end-of-the-file")
        } else {
            message!("token", text = shorten(self.lexer.slice(), 20))
        };
        Diagnostic::error(
            self.lexer.span().into(),
            message!("expected", expected = message!("a-command"), found = found),
        )
        .into()
    }
}

fn statement(words: &[&str]) -> Option<Statement> {
    Some(match *words {
        ["load"] => Statement::Load(None),
        ["load", name] => Statement::Load(Some(name.to_owned())),
        ["output-file", name] => Statement::OutputFile(name.to_owned()),
        ["compare-to", name] => Statement::CompareTo(name.to_owned()),
        ["output-list", ref items @ ..] => {
            Statement::OutputList(items.iter().map(|item| Column::parse(item)).collect::<Option<_>>()?)
        }
        ["output"] => Statement::Output,
        ["set", variable, value] => Statement::Set(Variable::parse(variable)?, number(value)?),
        ["vmstep"] => Statement::Step,
        _ => return None,
    })
}

fn repetition(words: &[&str]) -> Option<Repetition> {
    use Ordering::{Equal, Greater, Less};
    let side = |word: &str| {
        Variable::parse(word)
            .map(Side::Variable)
            .or(number(word).map(Side::Number))
            .unwrap_or_else(|| Side::Text(word.to_owned()))
    };
    let orders: [(&str, &[_]); 6] = [
        ("=", &[Equal]),
        ("<>", &[Less, Greater]),
        ("<", &[Less]),
        (">", &[Greater]),
        ("<=", &[Less, Equal]),
        (">=", &[Greater, Equal]),
    ];
    match *words {
        ["repeat"] => Some(Repetition::Times(u64::MAX)),
        ["repeat", count] => count.parse().ok().map(Repetition::Times),
        ["while", left, operator, right] => orders
            .into_iter()
            .find(|&(known, _)| known == operator)
            .map(|(_, orders)| Repetition::While(side(left), orders, side(right))),
        _ => None,
    }
}

fn number(text: &str) -> Option<i32> {
    let in_base = |digits, base| u16::from_str_radix(digits, base).ok().map(|word| i32::from(word as i16));
    match text.split_at_checked(2) {
        Some(("%X", digits)) => in_base(digits, 16),
        Some(("%B", digits)) => in_base(digits, 2),
        _ => parse_integer::<i16>(text.trim_start_matches("%D")).ok().map(i32::from),
    }
}
