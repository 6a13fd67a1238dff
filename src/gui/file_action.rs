use crate::platform::interface::DialogKind;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileAction {
    Open,
    OpenFolder,
    Compare,
    Grade,
    GradeZip,
    ChooseCases,
    CompilerFolder,
    SaveSuite,
    SaveShortSuite,
    JudgeSaved,
    /// A file whose layout the kit for a student's machine should have.
    KitLike,
    SaveKit,
    Save,
    /// Of a program that is a folder.
    SaveFolder,
    ExportCode,
    ExportSvg,
    ExportPng,
    ExportCallsSvg,
    ExportCallsPng,
    ExportCsv,
    ExportJunit,
    ExportGrades,
}

impl FileAction {
    pub fn dialog_kind(self) -> DialogKind {
        match self {
            Self::Open => DialogKind::ProgramToRead,
            Self::Compare | Self::GradeZip | Self::KitLike => DialogKind::FileToRead,
            Self::OpenFolder | Self::Grade | Self::ChooseCases | Self::CompilerFolder | Self::JudgeSaved => {
                DialogKind::FolderToRead
            }
            Self::SaveFolder | Self::SaveSuite | Self::SaveShortSuite | Self::SaveKit => {
                DialogKind::FolderToWrite
            }
            Self::Save => DialogKind::ProgramToWrite,
            _ => DialogKind::FileToWrite,
        }
    }

    /// The extensions of what it writes, the usual one first, given the kind of the open program.
    pub fn extensions(self, kind: Kind) -> &'static [&'static str] {
        match self {
            Self::Save => kind.extensions,
            Self::ExportCode => kind.product().unwrap_or(kind).extensions,
            Self::ExportSvg | Self::ExportCallsSvg => &["svg"],
            Self::ExportPng | Self::ExportCallsPng => &["png"],
            Self::ExportCsv | Self::ExportGrades => &["csv"],
            Self::ExportJunit => &["xml"],
            _ => &[],
        }
    }

    pub fn filters(self, kind: Kind, locale: Locale) -> Vec<(String, Vec<&'static str>)> {
        let programs =
            || Kind::ALL.iter().flat_map(|kind| kind.extensions).copied().chain(["tst", "zip"]).collect();
        let first = match self {
            Self::Open | Self::Compare | Self::KitLike => (locale.text("filter-programs"), programs()),
            Self::GradeZip => ("ZIP".to_owned(), vec!["zip"]),
            Self::Save => (locale.say(&kind.name()), kind.extensions.into()),
            Self::ExportCode => {
                (locale.say(&kind.product().unwrap_or(kind).name()), self.extensions(kind).into())
            }
            _ if matches!(self.dialog_kind(), DialogKind::FolderToRead | DialogKind::FolderToWrite) => {
                return Vec::new();
            }
            _ => (self.extensions(kind)[0].to_uppercase(), self.extensions(kind).into()),
        };
        vec![first, (locale.text("filter-all"), vec!["*"])]
    }

    /// The code of the message that heads its dialog.
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "command-open",
            Self::OpenFolder => "command-open-folder",
            Self::Compare => "command-compare",
            Self::Grade => "command-grade",
            Self::GradeZip => "command-grade-zip",
            Self::ExportGrades => "export-grades",
            Self::ChooseCases => "choose-cases",
            Self::CompilerFolder => "compiler-test-choose-folder",
            Self::SaveSuite => "compiler-test-save-all",
            Self::SaveShortSuite => "compiler-test-save-short",
            Self::JudgeSaved => "compiler-test-judge-saved",
            Self::KitLike => "vm-layout-like",
            Self::SaveKit => "vm-save-kit",
            Self::ExportCsv => "export-csv",
            Self::ExportJunit => "export-junit",
            Self::Save | Self::SaveFolder => "command-save-as",
            Self::ExportCode => "command-export-code",
            Self::ExportSvg => "export-svg",
            Self::ExportPng => "export-png",
            Self::ExportCallsSvg => "export-calls-svg",
            Self::ExportCallsPng => "export-calls-png",
        }
    }
}
