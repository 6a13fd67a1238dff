use crate::platform::interface::DialogKind;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileAction {
    Open,
    OpenFolder,
    Compare,
    Grading(GradingFile),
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
    /// The code of a folder of classes, which takes a file for each.
    ExportClasses,
    ExportSvg,
    ExportPng,
    ExportCallsSvg,
    ExportCallsPng,
    ExportExercises,
    ExportExerciseKey,
}

/// What the grade book wants a path for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GradingFile {
    /// The hand-ins, or the programs.
    Folder,
    Zip,
    /// The teacher's table of groups whose compilers are to be tested.
    Groups,
    Cases,
    OpenBook,
    /// The sheet that the teacher exported from the platform.
    Sheet,
    SaveBook,
    FilledSheet,
    Feedback,
    Grades,
    CasesCsv,
    Junit,
    /// The folder to which the open run is added as a case.
    NewCase,
}

impl From<GradingFile> for FileAction {
    fn from(file: GradingFile) -> Self {
        Self::Grading(file)
    }
}

impl GradingFile {
    /// The kind of its dialog, the code of the dialog's title, and its extensions.
    fn dialog(self) -> (DialogKind, &'static str, &'static [&'static str]) {
        use DialogKind::{FileToRead, FileToWrite, FolderToRead, FolderToWrite};
        match self {
            Self::Folder => (FolderToRead, "command-grade", &[]),
            Self::Zip => (FileToRead, "command-grade-zip", &["zip"]),
            Self::Groups => (FileToRead, "compiler-test-class", &["csv"]),
            Self::Cases => (FolderToRead, "choose-cases", &[]),
            Self::OpenBook => (FileToRead, "open-book", &["json"]),
            Self::Sheet => (FileToRead, "choose-sheet", &["csv"]),
            Self::SaveBook => (FileToWrite, "save-book", &["json"]),
            Self::FilledSheet => (FileToWrite, "save-filled-sheet", &["csv"]),
            Self::Feedback => (FileToWrite, "export-feedback", &["zip"]),
            Self::Grades => (FileToWrite, "export-grades", &["csv"]),
            Self::CasesCsv => (FileToWrite, "export-csv", &["csv"]),
            Self::Junit => (FileToWrite, "export-junit", &["xml"]),
            Self::NewCase => (FolderToWrite, "command-save-case", &[]),
        }
    }
}

impl FileAction {
    pub fn dialog_kind(self) -> DialogKind {
        match self {
            Self::Open => DialogKind::ProgramToRead,
            Self::Compare | Self::KitLike => DialogKind::FileToRead,
            Self::Grading(file) => file.dialog().0,
            Self::OpenFolder | Self::CompilerFolder | Self::JudgeSaved => DialogKind::FolderToRead,
            Self::SaveFolder
            | Self::SaveSuite
            | Self::SaveShortSuite
            | Self::SaveKit
            | Self::ExportClasses => DialogKind::FolderToWrite,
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
            Self::ExportExercises | Self::ExportExerciseKey => &["html"],
            Self::Grading(file) => file.dialog().2,
            _ => &[],
        }
    }

    pub fn filters(self, kind: Kind, locale: Locale) -> Vec<(String, Vec<&'static str>)> {
        let programs =
            || Kind::ALL.iter().flat_map(|kind| kind.extensions).copied().chain(["tst", "zip"]).collect();
        let first = match self {
            Self::Open | Self::Compare | Self::KitLike => (locale.text("filter-programs"), programs()),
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
            Self::Grading(file) => file.dialog().1,
            Self::ExportExercises => "practice-export-sheet",
            Self::ExportExerciseKey => "practice-export-key",
            Self::CompilerFolder => "compiler-test-choose-folder",
            Self::SaveSuite => "compiler-test-save-all",
            Self::SaveShortSuite => "compiler-test-save-short",
            Self::JudgeSaved => "compiler-test-judge-saved",
            Self::KitLike => "vm-layout-like",
            Self::SaveKit => "vm-save-kit",
            Self::Save | Self::SaveFolder => "command-save-as",
            Self::ExportCode | Self::ExportClasses => "command-export-code",
            Self::ExportSvg => "export-svg",
            Self::ExportPng => "export-png",
            Self::ExportCallsSvg => "export-calls-svg",
            Self::ExportCallsPng => "export-calls-png",
        }
    }
}
