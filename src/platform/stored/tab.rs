//! What a browser's tab keeps for itself across a reload: which program it shows, and its copies of the files.
//!
//! Settings and drafts are shared by all tabs, so they cannot say which of them was this tab's.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::drafts::{Base, Draft, DraftFile, OpenedWith};
use super::settings::Remembered;
use crate::platform::picks::{StoredPicks, new_pick_id, with_picks};
use crate::platform::side::storage;
use crate::workbench::files::{self, Files};
use crate::workbench::grade::{Decisions, Request};
use crate::workbench::program::Origin;
use crate::workbench::script::is_script;

const STATE_NAME: &str = "tab.json";
const STATE_VERSION: u32 = 1;
const FILES_NAME: &str = "open-files.json";
/// In version 1 the files had no pick, and a tab had no state of its own.
const FILES_VERSION: u32 = 2;
/// Browsers give a site about 5 MB of each kind of storage, and Base64 adds a third.
const MAX_TAB_BYTES: usize = 2 << 20;
/// Less than a tab's, since the drafts of all tabs share one storage.
const MAX_DRAFT_BYTES: usize = 512 << 10;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TabState {
    pub program: Remembered,
    pub opened_with: OpenedWith,
    /// Where the tab keeps its unsaved text, if it has any.
    pub draft: Option<PathBuf>,
    /// If the address has another link than this after a reload, the user has gone to a new one.
    pub link_in_address: Option<String>,
    /// The link to the exercise that is on the screen.
    pub exercise: Option<String>,
    pub grading: Option<TabGrading>,
}

/// An open grade book. Its results are not stored, since grading again gives them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TabGrading {
    pub request: Request,
    pub decisions: Decisions,
    pub is_shown: bool,
}

impl TabGrading {
    pub fn paths(&self) -> Vec<PathBuf> {
        self.request.paths.iter().chain(&self.request.cases).cloned().collect()
    }
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    content: T,
}

#[derive(Default)]
pub struct TabStore {
    /// The root of the pick that the files of version 1 were put in.
    root_of_version_1: Option<PathBuf>,
    /// The paths and the revision of the picks at the last write, which need not be repeated until one changes.
    last_written: Option<(Vec<PathBuf>, u64)>,
}

impl TabStore {
    /// Takes back the tab's files, and gives its state. A new tab has none.
    pub fn load(&mut self) -> Option<TabState> {
        if let Some(text) = storage::read_for_tab(FILES_NAME) {
            self.restore_files(&text);
        }
        parse_state(&storage::read_for_tab(STATE_NAME)?)
    }

    fn restore_files(&mut self, text: &str) {
        let Ok(Versioned::<StoredPicks> { version, mut content }) = serde_json::from_str(text) else {
            return;
        };
        match version {
            1 => {
                let root = new_root();
                content.files =
                    content.files.into_iter().map(|(old, text)| (moved(&old, &root), text)).collect();
                self.root_of_version_1 = Some(root);
            }
            FILES_VERSION => {}
            _ => return,
        }
        with_picks(|picks| picks.restore(&content));
    }

    /// Where the program that version 1 had at `origin` is now, if this tab came from that version.
    pub fn origin_from_version_1(&self, origin: &Origin) -> Option<Origin> {
        Some(Origin::File(moved(origin.path()?, self.root_of_version_1.as_ref()?)))
    }

    /// Keeps `state` and the picks that hold the program's `paths`. The picks of a grade book are kept too if they fit
    /// whole. An error says that a reload would lose the program.
    pub fn save(&mut self, state: &TabState, paths: &[PathBuf]) -> Result<(), Message> {
        let is_state_kept = write(STATE_NAME, STATE_VERSION, state);
        let graded = state.grading.as_ref().map(TabGrading::paths).unwrap_or_default();
        let all_paths = [paths, &graded].concat();
        let wanted = (all_paths.clone(), with_picks(|picks| picks.revision()));
        if self.last_written.replace(wanted.clone()) == Some(wanted) {
            return Ok(());
        }
        let copies = with_picks(|picks| {
            picks
                .store_whole(&all_paths, MAX_TAB_BYTES)
                .or_else(|| picks.store_at_least(paths, MAX_TAB_BYTES))
        });
        let is_whole = copies.is_some();
        let are_files_kept = write(FILES_NAME, FILES_VERSION, &copies.unwrap_or_default());
        let is_kept = is_state_kept && is_whole && are_files_kept;
        if is_kept || paths.is_empty() { Ok(()) } else { Err(message!("copy-not-kept")) }
    }

    /// Gives this tab the files that `draft` was made from, since it may come from another tab.
    /// `disk` reads this tab's files.
    pub fn bring_files_of(&self, draft: &mut Draft, disk: &dyn Files) {
        if let Some(copies) = &draft.copies {
            with_picks(|picks| picks.restore(copies));
        }
        let origin = &draft.remembered.origin;
        let Some(old_path) = origin.path().filter(|path| files::pick_root(path).is_none()) else { return };
        // The draft is from before there were picks. Another tab's program may have had the very same path.
        let in_this_tab = self.root_of_version_1.as_ref().map(|root| moved(old_path, root));
        let path = in_this_tab
            .filter(|path| is_made_from(draft, path, disk))
            .unwrap_or_else(|| moved(old_path, &new_root()));
        draft.remembered.origin = Origin::File(path);
    }
}

/// The copies to store with a draft, so that any tab can recover it with its encoding, modules and disks.
pub fn copies_for_draft(paths: &[PathBuf]) -> Option<StoredPicks> {
    with_picks(|picks| picks.store_at_least(paths, MAX_DRAFT_BYTES)).filter(|copies| !copies.files.is_empty())
}

fn parse_state(text: &str) -> Option<TabState> {
    let Versioned { version, content } = serde_json::from_str(text).ok()?;
    (version == STATE_VERSION).then_some(content)
}

fn write(name: &str, version: u32, content: &impl Serialize) -> bool {
    serde_json::to_string(&Versioned { version, content })
        .is_ok_and(|text| storage::write_for_tab(name, &text))
}

fn new_root() -> PathBuf {
    files::folder_for_loose_files(&new_pick_id(), "")
}

/// Version 1 had paths such as `/a/a.obj`, which is how a pick of loose files goes on under its root.
fn moved(old_path: &Path, root: &Path) -> PathBuf {
    root.join(old_path.strip_prefix("/").unwrap_or(old_path))
}

/// Whether there is a program at `path`, and none of its files differs from what `draft` is an edit of.
fn is_made_from(draft: &Draft, path: &Path, disk: &dyn Files) -> bool {
    let differs = |file: &DraftFile| {
        let file_path = match &file.name {
            Some(name) if disk.is_folder(path) => path.join(name),
            Some(name) => path.with_file_name(name),
            None => path.to_owned(),
        };
        let base = match &file.base {
            Base::Unchanged => &file.text,
            Base::Text(text) => text,
            Base::Unknown => return false,
        };
        !is_script(&file_path) && files::read_text(disk, &file_path).is_ok_and(|(text, _)| text != *base)
    };
    disk.entry(path).is_ok() && !draft.files.iter().any(differs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::picks::FileTree;

    fn tab_files() -> FileTree {
        with_picks(|picks| picks.files().clone())
    }

    fn draft_of_version_1(base: &str) -> Draft {
        let file = DraftFile { name: None, text: "edited".to_owned(), base: Base::Text(base.to_owned()) };
        let remembered =
            Remembered { origin: Origin::File("/soma/soma.asm".into()), ..Remembered::default() };
        Draft { kind: "mvn".to_owned(), files: vec![file], remembered, ..Draft::default() }
    }

    #[test]
    fn the_files_of_version_1_open_whole() {
        let mut store = TabStore::default();
        store.restore_files(include_str!("fixtures/open-files-1.json"));
        let origin = store.origin_from_version_1(&Origin::File("/soma/soma.asm".into())).unwrap();
        let path = origin.path().unwrap();
        assert_eq!(files::shown(path), "soma.asm");
        assert_eq!(tab_files().read(path).unwrap(), b"HM =0 ; a\xE7\xE3o\r\n");
        assert_eq!(tab_files().read(&path.with_file_name("disp.lst")).unwrap(), b"3 0 a.dat l\n");
    }

    #[test]
    fn an_old_draft_gets_the_tabs_files_only_if_it_was_made_from_them() {
        let mut store = TabStore::default();
        store.restore_files(include_str!("fixtures/open-files-1.json"));
        for (base, has_files) in [("HM =0 ; ação\n", true), ("another tab's program", false)] {
            let mut draft = draft_of_version_1(base);
            store.bring_files_of(&mut draft, &tab_files());
            let path = draft.remembered.origin.path().unwrap();
            assert_eq!(files::shown(path), "soma.asm");
            assert_eq!(tab_files().has_file(path), has_files, "{base}");
        }
    }

    #[test]
    fn the_files_of_version_2_open_whole() {
        TabStore::default().restore_files(include_str!("fixtures/open-files-2.json"));
        assert_eq!(tab_files().read("/picked:7/t1/a.obj".as_ref()).unwrap(), b"HLT\n");
        let left_out = with_picks(|picks| picks.left_out_under("/picked:7".as_ref()));
        assert_eq!(left_out, [Path::new("/picked:7/t1/report.pdf")]);
    }

    #[test]
    fn a_state_of_version_1_opens_whole() {
        let state = parse_state(include_str!("fixtures/tab-1.json")).unwrap();
        assert_eq!(state.program.origin, Origin::File("/loose:7/a/a.asm".into()));
        assert_eq!(state.program.input, ["5"]);
        assert_eq!(state.opened_with.modules, [Path::new("/loose:7/a/b.asm")]);
        assert!(state.grading.is_some_and(|grading| grading.is_shown && grading.paths().len() == 2));
        assert_eq!(state.draft, Some("mvd-studio/drafts/7.json".into()));
    }
}
