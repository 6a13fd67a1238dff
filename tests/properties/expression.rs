//! The arithmetic that the interpreters share.

pub const ARITHMETIC: &[&str] = &["+", "-", "*", "+", "-", "/"];
pub const COMPARISONS: &[&str] = &["<", "<=", ">", ">=", "==", "!="];

/// The exact result, or `None` for a division by zero.
pub fn apply(operator: &str, a: i32, b: i32) -> Option<i64> {
    let (a, b) = (i64::from(a), i64::from(b));
    Some(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a.checked_div(b)?,
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "e" => a & b,
        "ou" => a | b,
        other => unreachable!("{other}"),
    })
}

/// How tightly an operator binds, to write a tree with no more parentheses than it needs.
pub fn precedence(operator: &str) -> u8 {
    match operator {
        "*" | "/" | "e" => 3,
        "+" | "-" | "ou" => 2,
        _ => 1,
    }
}
