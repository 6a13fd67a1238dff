//! The system's file dialogs, on a thread of their own so that the window keeps drawing.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

/// Nobody cancels a dialog this fast: it never opened.
const TOO_QUICK: Duration = Duration::from_millis(400);

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errand {
    Open,
    OpenFolder,
    Compare,
    Grade,
    ChooseCases,
    Save,
    ExportCode,
    ExportSvg,
    ExportPng,
    ExportCsv,
    ExportJunit,
}

impl Errand {
    /// The code of the message that heads its dialog.
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "command-open",
            Self::OpenFolder => "command-open-folder",
            Self::Compare => "command-compare",
            Self::Grade => "command-grade",
            Self::ChooseCases => "choose-cases",
            Self::ExportCsv => "export-csv",
            Self::ExportJunit => "export-junit",
            Self::Save => "command-save-as",
            Self::ExportCode => "command-export-code",
            Self::ExportSvg => "export-svg",
            Self::ExportPng => "export-png",
        }
    }
}

pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    /// On Linux, there is neither a desktop portal nor `zenity`.
    Unavailable,
}

pub struct Dialog {
    pub errand: Errand,
    reply: Receiver<Reply>,
}

impl Dialog {
    /// Opens in the folder of `suggestion`, whose name is offered for a file to write.
    pub fn open(context: &egui::Context, errand: Errand, title: &str, suggestion: &Path) -> Self {
        let mut dialog = rfd::AsyncFileDialog::new().set_title(title.trim_end_matches('…'));
        if let Some(folder) = suggestion.parent().filter(|folder| folder.is_dir()) {
            dialog = dialog.set_directory(folder);
        }
        let name = suggestion.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (sender, reply) = channel();
        let context = context.clone();
        std::thread::spawn(move || {
            let opened = Instant::now();
            let chosen = match errand {
                Errand::Open | Errand::Compare => pollster::block_on(dialog.pick_file()),
                Errand::OpenFolder | Errand::Grade | Errand::ChooseCases => {
                    pollster::block_on(dialog.pick_folder())
                }
                _ => pollster::block_on(dialog.set_file_name(name).save_file()),
            };
            let nothing = if opened.elapsed() < TOO_QUICK { Reply::Unavailable } else { Reply::Cancelled };
            // The window may have closed meanwhile.
            let _ = sender.send(chosen.map_or(nothing, |file| Reply::Chosen(file.path().to_owned())));
            context.request_repaint();
        });
        Self { errand, reply }
    }

    pub fn reply(&self) -> Option<Reply> {
        match self.reply.try_recv() {
            Ok(reply) => Some(reply),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Reply::Unavailable),
        }
    }
}
