//! Reads text files in the encodings and line ends that students' editors produce, and writes them back the
//! same way.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::ForeignFile;

/// The size of the largest file that [`decode`] accepts.
pub const MAX_FILE_BYTES: usize = 16 << 20;

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const CTRL_Z: char = '\u{1A}';

/// Why a file cannot be read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    #[error("larger than {MAX_FILE_BYTES} bytes")]
    TooLarge,
    #[error("not text: {0:?}")]
    Foreign(ForeignFile),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Encoding {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
    Windows1252,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

/// The encoding, byte order mark and line ends of a file, so that it can be saved as it was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextFormat {
    encoding: Encoding,
    has_byte_order_mark: bool,
    line_end: LineEnd,
}

/// Turns a file's bytes into text whose lines end in `\n`. It recognises UTF-8, UTF-16 and Windows-1252,
/// and drops the Ctrl+Z or the NULs with which old editors pad a file.
pub fn decode(bytes: &[u8]) -> Result<(String, TextFormat), DecodeError> {
    if let Some(foreign) = ForeignFile::by_signature(bytes) {
        return Err(DecodeError::Foreign(foreign));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let encoding = guess_encoding(bytes);
    let decoded = match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(bytes),
        Encoding::Utf16Little => UTF_16LE.decode_without_bom_handling(bytes).0,
        Encoding::Utf16Big => UTF_16BE.decode_without_bom_handling(bytes).0,
        Encoding::Windows1252 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    };
    if ForeignFile::looks_binary(&decoded) {
        return Err(DecodeError::Foreign(ForeignFile::Binary));
    }
    let line_end = match decoded.find(['\r', '\n']).map(|offset| &decoded[offset..]) {
        Some(rest) if rest.starts_with("\r\n") || rest.starts_with("\r\r\n") => LineEnd::CrLf,
        Some(rest) if rest.starts_with('\r') => LineEnd::Cr,
        _ => LineEnd::Lf,
    };
    let has_byte_order_mark = decoded.starts_with(BYTE_ORDER_MARK);
    let mut text = decoded.trim_start_matches(BYTE_ORDER_MARK).to_owned();
    if text.contains('\r') {
        // A program that writes "\r\n" to a text stream on Windows produces "\r\r\n".
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    let padding = text.trim_end_matches(['\n', '\0', CTRL_Z]).len();
    if let Some(end_mark) = text[padding..].find(['\0', CTRL_Z]) {
        text.truncate(padding + end_mark);
    }
    Ok((text, TextFormat { encoding, has_byte_order_mark, line_end }))
}

/// UTF-16 with no byte order mark is recognised by its ASCII characters, in which every other byte is zero.
fn guess_encoding(bytes: &[u8]) -> Encoding {
    let pairs = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(512)];
    let mostly =
        |is_ascii: fn(&&[u8; 2]) -> bool| pairs.iter().filter(is_ascii).count() * 4 > pairs.len() * 3;
    if bytes.starts_with(b"\xFF\xFE") || mostly(|pair| pair[0] != 0 && pair[1] == 0) {
        Encoding::Utf16Little
    } else if bytes.starts_with(b"\xFE\xFF") || mostly(|pair| pair[0] == 0 && pair[1] != 0) {
        Encoding::Utf16Big
    } else if bytes.starts_with(b"\xEF\xBB\xBF") || str::from_utf8(bytes).is_ok() {
        Encoding::Utf8
    } else {
        Encoding::Windows1252
    }
}

impl TextFormat {
    /// This format if its encoding has every character of `text`, and otherwise UTF-8 with the same line
    /// ends.
    pub fn able_to_hold(self, text: &str) -> Self {
        let loses_characters = self.encoding == Encoding::Windows1252 && WINDOWS_1252.encode(text).2;
        if loses_characters { Self { encoding: Encoding::Utf8, ..self } } else { self }
    }

    /// The bytes of `text` in the format that [`Self::able_to_hold`] gives.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut text = match self.line_end {
            LineEnd::Lf => text.to_owned(),
            LineEnd::CrLf => text.replace('\n', "\r\n"),
            LineEnd::Cr => text.replace('\n', "\r"),
        };
        if self.has_byte_order_mark {
            text.insert(0, BYTE_ORDER_MARK);
        }
        match self.able_to_hold(&text).encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => WINDOWS_1252.encode(&text).0.into_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_reads_alike_and_is_saved_as_it_was() {
        let files: [&[u8]; 7] = [
            "não\nfim\n".as_bytes(),
            "\u{FEFF}não\r\nfim\r\n".as_bytes(),
            "não\rfim\r".as_bytes(),
            b"n\xE3o\r\nfim\r\n",
            b"\xFF\xFEn\0\xE3\0o\0\n\0f\0i\0m\0\n\0",
            b"n\0\xE3\0o\0\n\0f\0i\0m\0\n\0",
            b"\xFE\xFF\0n\0\xE3\0o\0\n\0f\0i\0m\0\n",
        ];
        for bytes in files {
            let (text, format) = decode(bytes).unwrap();
            assert_eq!(text, "não\nfim\n");
            assert_eq!(format.encode(&text), bytes);
        }
    }

    #[test]
    fn a_final_ctrl_z_is_dropped() {
        assert_eq!(decode(b"HLT\r\n\x1A").unwrap().0, "HLT\n");
        assert_eq!(decode(b"HLT\x1A\r\n").unwrap().0, "HLT");
    }

    #[test]
    fn text_that_windows_1252_cannot_hold_is_saved_as_utf8() {
        let (_, format) = decode(b"\xE3\r\n").unwrap();
        assert_eq!(format.encode("ã →\n"), "ã →\r\n".as_bytes());
    }

    #[test]
    fn foreign_files_are_refused_as_what_they_are() {
        let refused = |bytes: &[u8], kind| assert_eq!(decode(bytes), Err(DecodeError::Foreign(kind)));
        refused(b"%PDF-1.7", ForeignFile::Pdf);
        refused(b"PK\x03\x04..word/document.xml", ForeignFile::Word);
        refused(b"\x64\x86\x03\0\0\0", ForeignFile::NativeObject);
        refused(&[0; 64], ForeignFile::Binary);
    }
}
