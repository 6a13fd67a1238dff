//! Marks and weights as text.

use crate::workbench::locale::Locale;

/// With one decimal, or two where the second is not 0: `10,0`, `7,5`, `6,67`.
pub fn spell_mark(mark: f64, locale: Locale) -> String {
    let text = format!("{:.2}", rounded(mark));
    with_decimal_sign(text.strip_suffix('0').unwrap_or(&text), locale)
}

/// With only the decimals that it needs, up to two: `4`, `0,5`.
pub fn spell_number(number: f64, locale: Locale) -> String {
    with_decimal_sign(&rounded(number).to_string(), locale)
}

/// Takes a decimal point or a decimal comma.
pub fn parse_mark(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".");
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    if is_plain { text.parse().ok() } else { None }
}

/// To two decimals. A half goes up, even where binary fractions have left it just below.
pub(super) fn rounded(mark: f64) -> f64 {
    (mark * 100.0 + 1e-7).round() / 100.0
}

fn with_decimal_sign(text: &str, locale: Locale) -> String {
    if locale == Locale::Portuguese { text.replace('.', ",") } else { text.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_shows_what_goes_into_the_sheet() {
        let spelled = [10.0, 7.5, 20.0 / 3.0, 0.125, 1.005].map(|mark| spell_mark(mark, Locale::Portuguese));
        assert_eq!(spelled, ["10,0", "7,5", "6,67", "0,13", "1,01"]);
        assert_eq!(
            ["7,5", " 7.5", "-1", "inf", ""].map(parse_mark),
            [Some(7.5), Some(7.5), None, None, None]
        );
    }
}
