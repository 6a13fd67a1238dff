/// A kind of file that is opened by mistake for a program. Knowing which it is lets an error say what to
/// do.
#[doc(alias = "magic number")]
#[doc(alias = "binary")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ForeignFile {
    Pdf,
    Word,
    Archive,
    Image,
    /// What a C compiler calls an `.obj`, or an executable.
    NativeObject,
    Binary,
}

const SIGNATURES: &[(&[u8], ForeignFile)] = &[
    (b"%PDF-", ForeignFile::Pdf),
    (b"{\\rtf", ForeignFile::Word),
    (b"\xD0\xCF\x11\xE0", ForeignFile::Word),
    (b"PK\x03\x04", ForeignFile::Archive),
    (b"\x1F\x8B", ForeignFile::Archive),
    (b"Rar!\x1A", ForeignFile::Archive),
    (b"\x89PNG", ForeignFile::Image),
    (b"\xFF\xD8\xFF", ForeignFile::Image),
    (b"\x7FELF", ForeignFile::NativeObject),
    (b"MZ\x90\x00", ForeignFile::NativeObject),
    (b"MZx\x00", ForeignFile::NativeObject),
    (b"\x4C\x01", ForeignFile::NativeObject),
    (b"\x64\x86", ForeignFile::NativeObject),
    (b"\xCF\xFA\xED\xFE", ForeignFile::NativeObject),
    (b"\xCA\xFE\xBA\xBE", ForeignFile::NativeObject),
];

impl ForeignFile {
    pub(crate) fn by_signature(bytes: &[u8]) -> Option<Self> {
        let &(_, kind) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature))?;
        let holds = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
        let is_document = kind == Self::Archive && (holds(b"word/") || holds(b"opendocument.text"));
        Some(if is_document { Self::Word } else { kind })
    }

    /// Whether more than one byte in twenty is a control character. A few are tolerated, since a comment
    /// may hold a stray one.
    pub(crate) fn looks_binary(text: &str) -> bool {
        let sample = &text.as_bytes()[..text.len().min(4096)];
        let controls = sample.iter().filter(|&&byte| byte < 9 || (14..26).contains(&byte)).count();
        controls > 2 && controls * 20 > sample.len()
    }
}
