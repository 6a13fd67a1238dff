//! Text that has been through Windows's console or its zips. In Brazil those use code page 850,
//! while its editors use 1252.

use mvd_machine::InputFormat;
use mvd_source::{DecodeError, MAX_FILE_BYTES, decode};
use yore::CodePage;
use yore::code_pages::{CP437, CP850, CP1252};

/// UTF-8, or else whichever page gives the likelier Portuguese. Their accented letters hardly overlap.
pub fn decode_either_page(bytes: &[u8]) -> String {
    let is_likely = |&(before, letter): &(char, char)| match letter {
        // In 1252 this byte is a no-break space.
        'á' => before.is_alphabetic(),
        // One page's small letter may be the other's capital, which would not follow a small one.
        _ => "àâãçéêíóôõúüñ".contains(letter) || "ÁÀÂÃÇÉÊÍÓÔÕÚ".contains(letter) && !before.is_lowercase(),
    };
    let accents =
        |text: &str| std::iter::once(' ').chain(text.chars()).zip(text.chars()).filter(is_likely).count();
    str::from_utf8(bytes).map(str::to_owned).unwrap_or_else(|_| {
        let (console, editor) = (CP850.decode(bytes), CP1252.decode(bytes));
        if accents(&console) > accents(&editor) { console } else { editor }.into_owned()
    })
}

/// What another program has written, which may be anything.
pub fn decode_leniently(bytes: &[u8]) -> String {
    let is_unicode = str::from_utf8(bytes).is_ok() || bytes.contains(&0);
    match decode(bytes) {
        Ok((text, _)) if is_unicode => text,
        _ => decode_either_page(bytes).replace("\r\n", "\n").replace('\r', "\n"),
    }
}

/// The text of what PowerShell 5's `>` writes: UTF-16 after a byte order mark.
fn redirected(bytes: &[u8]) -> Option<String> {
    let (pairs, []) = bytes.strip_prefix(b"\xFF\xFE")?.as_chunks() else { return None };
    let text =
        String::from_utf16(&pairs.iter().map(|&pair| u16::from_le_bytes(pair)).collect::<Vec<_>>()).ok()?;
    (bytes.len() <= MAX_FILE_BYTES).then(|| text.replace("\r\n", "\n"))
}

/// The values in a file or a line of input.
pub fn split_input(format: InputFormat, bytes: &[u8]) -> Result<Vec<String>, DecodeError> {
    let is_one_byte_text = || decode(bytes).is_ok() && !bytes.contains(&0);
    match format {
        InputFormat::Bytes if let Some(text) = redirected(bytes) => Ok(format.split(&text)),
        InputFormat::Lines(_) | InputFormat::Keys if is_one_byte_text() => {
            format.split_bytes(decode_either_page(bytes).as_bytes())
        }
        _ => format.split_bytes(bytes),
    }
}

/// The outputs that a file of expected output may stand for, the plainest first. PowerShell reads a
/// program's bytes in the console's code page before it writes them, so that is undone too.
pub fn decodings_of_output(format: InputFormat, bytes: &[u8]) -> Result<Vec<Vec<u8>>, DecodeError> {
    let text = redirected(bytes).map_or_else(|| decode(bytes).map(|(text, _)| text), Ok);
    let mut readings = Vec::new();
    // Raw bytes have NULs, which would pass for UTF-16 or for no text at all.
    let text = match text {
        Err(_) if format == InputFormat::Bytes => return Ok(vec![bytes.to_vec()]),
        text => text?,
    };
    let has_mark = bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xEF\xBB\xBF");
    if has_mark || format != InputFormat::Bytes {
        readings.push(text.clone().into_bytes());
    }
    if has_mark {
        let pages: [&dyn CodePage; 3] = [&CP850, &CP437, &CP1252];
        readings.extend(pages.iter().filter_map(|page| Some(page.encode(&text).ok()?.into_owned())));
    } else if !bytes.contains(&0) {
        readings.push(decode_either_page(bytes).into_bytes());
    }
    if format == InputFormat::Bytes {
        readings.insert(if has_mark { readings.len() } else { 0 }, bytes.to_vec());
    }
    readings.dedup();
    Ok(readings)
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
