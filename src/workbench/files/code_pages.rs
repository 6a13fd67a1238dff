//! Text that has been through Windows's console or its zips. In Brazil those use code page 850,
//! while its editors use 1252.

use mvd_machine::InputFormat;
use mvd_source::{DecodeError, MAX_FILE_BYTES, decode};
use yore::CodePage;
use yore::code_pages::{CP437, CP850, CP1252};

use super::characters::plain_typography;

/// Decodes UTF-8, or else the code page that gives the likelier Portuguese.
pub fn decode_either_page(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let console = CP850.decode(bytes);
    let editor = CP1252.decode(bytes);
    let likelier = if portuguese_accents(&console) > portuguese_accents(&editor) { console } else { editor };
    likelier.into_owned()
}

/// Decodes the names of one zip. The flag that marks a name as UTF-8 is often missing, so any valid
/// UTF-8 is taken as such. All other names share one code page, which is 850 on a tie, as Windows writes.
pub fn decode_zip_names(names: Vec<Vec<u8>>) -> Vec<String> {
    let names: Vec<_> = names.into_iter().map(String::from_utf8).collect();
    let score = |page: &dyn CodePage| -> usize {
        let legacy = names.iter().filter_map(|name| name.as_ref().err());
        legacy.map(|name| portuguese_accents(&page.decode_lossy(name.as_bytes()))).sum()
    };
    let page: &dyn CodePage = if score(&CP1252) > score(&CP850) { &CP1252 } else { &CP850 };
    let decoded = names
        .into_iter()
        .map(|name| name.unwrap_or_else(|name| page.decode_lossy(name.as_bytes()).into_owned()));
    decoded.collect()
}

/// Counts the accented letters that Portuguese could have where they stand. The two code pages give
/// such letters to different bytes, so the wrong page scores low.
fn portuguese_accents(text: &str) -> usize {
    let is_likely = |&(before, letter): &(char, char)| match letter {
        // The byte of `á` in 850 is a no-break space in 1252, which would not be inside a word.
        'á' => before.is_alphabetic(),
        // One page's small letter may be the other's capital, which would not follow a small letter.
        _ => "àâãçéêíóôõúüñ".contains(letter) || "ÁÀÂÃÇÉÊÍÓÔÕÚ".contains(letter) && !before.is_lowercase(),
    };
    std::iter::once(' ').chain(text.chars()).zip(text.chars()).filter(is_likely).count()
}

/// Decodes what another program has written, which may be any bytes, and makes its line ends `\n`.
pub fn decode_leniently(bytes: &[u8]) -> String {
    let is_unicode = str::from_utf8(bytes).is_ok() || bytes.contains(&0);
    match decode(bytes) {
        Ok((text, _)) if is_unicode => text,
        _ => decode_either_page(bytes).replace("\r\n", "\n").replace('\r', "\n"),
    }
}

/// The text of what PowerShell 5's `>` writes: UTF-16 after a byte order mark.
fn powershell_text(bytes: &[u8]) -> Option<String> {
    let (pairs, []) = bytes.strip_prefix(b"\xFF\xFE")?.as_chunks() else { return None };
    let text =
        String::from_utf16(&pairs.iter().map(|&pair| u16::from_le_bytes(pair)).collect::<Vec<_>>()).ok()?;
    (bytes.len() <= MAX_FILE_BYTES).then(|| text.replace("\r\n", "\n"))
}

/// The values in a file or a line of input.
pub fn split_input(format: InputFormat, bytes: &[u8]) -> Result<Vec<String>, DecodeError> {
    let is_one_byte_text = || decode(bytes).is_ok() && !bytes.contains(&0);
    match format {
        InputFormat::Bytes if let Some(text) = powershell_text(bytes) => Ok(format.split(&text)),
        InputFormat::Lines(_) | InputFormat::Keys if is_one_byte_text() => {
            format.split_bytes(decode_either_page(bytes).as_bytes())
        }
        _ => format.split_bytes(bytes),
    }
}

/// The outputs that a file of expected output may stand for, the plainest first. PowerShell reads a
/// program's bytes in the console's code page before it writes them, so that is undone too.
pub fn decodings_of_output(format: InputFormat, bytes: &[u8]) -> Result<Vec<Vec<u8>>, DecodeError> {
    let text = powershell_text(bytes).map_or_else(|| decode(bytes).map(|(text, _)| text), Ok);
    let mut decodings = Vec::new();
    // Raw bytes have NULs, which would pass for UTF-16 or for no text at all.
    let text = match text {
        Err(_) if format == InputFormat::Bytes => return Ok(vec![bytes.to_vec()]),
        text => text?,
    };
    let has_byte_order_mark = bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xEF\xBB\xBF");
    if has_byte_order_mark || format != InputFormat::Bytes {
        decodings.push(text.clone().into_bytes());
    }
    if has_byte_order_mark {
        let pages: [&dyn CodePage; 3] = [&CP850, &CP437, &CP1252];
        decodings.extend(pages.iter().filter_map(|page| Some(page.encode(&text).ok()?.into_owned())));
    } else if !bytes.contains(&0) {
        decodings.push(decode_either_page(bytes).into_bytes());
    }
    let plain = decodings.iter().filter_map(|decoding| str::from_utf8(decoding).ok()).map(plain_typography);
    let plain: Vec<_> = plain.map(String::into_bytes).filter(|plain| !decodings.contains(plain)).collect();
    decodings.extend(plain);
    if format == InputFormat::Bytes {
        decodings.insert(if has_byte_order_mark { decodings.len() } else { 0 }, bytes.to_vec());
    }
    decodings.dedup();
    Ok(decodings)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_reads_the_same_in_each_encoding() {
        for name in ["João/ação.obj", "André", "AÇÃO", "Cláudia", "Antônio", "Vitória", "Olá"] {
            for bytes in [name.as_bytes(), &CP850.encode(name).unwrap(), &CP1252.encode(name).unwrap()] {
                assert_eq!(decode_either_page(bytes), name);
            }
        }
    }
}
