//! Keeping the settings and any unsaved text on disk, a moment after they change.

use std::path::Path;

use mvd_source::{Message, message};

use crate::platform::stored::{Draft, Drafts, ProgressFile, Settings, SettingsFile, TabStore};
use crate::workbench::practice::Progress;
use crate::workbench::program::Origin;

/// The seconds from a change to its being on disk.
const STORE_DELAY: f64 = 0.3;

struct Stores {
    settings: SettingsFile,
    drafts: Drafts,
    progress: ProgressFile,
}

pub struct Persistence {
    /// It is `None` where the system has no folder for settings.
    stores: Option<Stores>,
    due_at: Option<f64>,
    last_problem: Option<Message>,
    has_orphan_draft: bool,
    /// Only a browser uses it.
    tab: TabStore,
    /// The link that the open document came from, if it came from one.
    link: Option<String>,
}

impl Persistence {
    pub fn new(folder: Option<&Path>) -> Self {
        let stores = folder.map(|folder| Stores {
            settings: SettingsFile::new(folder),
            drafts: Drafts::new(folder),
            progress: ProgressFile::new(folder),
        });
        Self {
            stores,
            due_at: None,
            last_problem: None,
            has_orphan_draft: false,
            tab: TabStore::default(),
            link: None,
        }
    }

    pub fn load_settings(&mut self) -> Result<Settings, Message> {
        self.stores.as_mut().map_or_else(|| Ok(Settings::default()), |stores| stores.settings.load())
    }

    pub fn load_progress(&mut self) -> Result<Progress, Message> {
        self.stores.as_mut().map_or_else(|| Ok(Progress::default()), |stores| stores.progress.load())
    }

    pub fn store_progress(&mut self, progress: &Progress) -> Result<(), Message> {
        self.stores.as_mut().map_or(Ok(()), |stores| stores.progress.save(progress))
    }

    /// Brings into `settings` what any window last stored of `origin`.
    pub fn refresh(&mut self, settings: &mut Settings, origin: &Origin) {
        if let Some(stores) = &mut self.stores {
            stores.settings.refresh(settings, origin);
        }
    }

    pub fn schedule(&mut self, now: f64) {
        self.due_at.get_or_insert(now + STORE_DELAY);
    }

    /// When [`Self::store`] should next be called, if anything has changed.
    pub fn due_at(&self) -> Option<f64> {
        self.due_at
    }

    /// Writes the settings and the draft where they have changed. With no `draft`, the old one is removed.
    pub fn store(&mut self, settings: &Settings, draft: Option<Draft>) -> Result<(), Message> {
        self.due_at = None;
        let Some(stores) = &mut self.stores else { return Ok(()) };
        let mut kept = Ok(());
        match draft {
            Some(draft) => {
                kept = stores.drafts.keep(draft).map_err(|why| message!("draft-not-kept", why = why))
            }
            None => stores.drafts.discard(),
        }
        kept.and(stores.settings.save(settings))
    }

    /// Whether the user has yet to hear of `problem`. A store that fails would fail again at every key.
    pub fn is_new_problem(&mut self, problem: &Message) -> bool {
        self.last_problem.replace(problem.clone()).as_ref() != Some(problem)
    }

    /// Whether the last search found unsaved text whose window has gone.
    pub fn has_orphan_draft(&self) -> bool {
        self.has_orphan_draft
    }

    pub fn look_for_orphan_drafts(&mut self) {
        self.has_orphan_draft = self.stores.as_ref().is_some_and(|stores| stores.drafts.has_orphan());
    }

    pub fn adopt_orphan_draft(&mut self) -> Option<Draft> {
        self.stores.as_mut()?.drafts.adopt_orphan()
    }

    pub fn draft_path(&self) -> Option<&Path> {
        self.stores.as_ref()?.drafts.own_path()
    }

    pub fn resume_draft(&mut self, path: &Path) -> Option<Draft> {
        self.stores.as_mut()?.drafts.resume(path)
    }

    pub fn tab(&mut self) -> &mut TabStore {
        &mut self.tab
    }

    pub fn followed_link(&self) -> Option<&str> {
        self.link.as_deref()
    }

    pub fn set_followed_link(&mut self, link: Option<String>) {
        self.link = link;
    }
}
