use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use super::buffer::Buffer;
use crate::platform::archives::{self, Archives};
use crate::platform::disk::{self, Disk};
use crate::platform::stored::Preferences;
use crate::workbench::files::{self, Files};
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{
    BrokenSources, OpenOptions, Origin, RunEnvironment, SourceFile, Sources, find_linked_modules,
    sibling_classes,
};
use crate::workbench::samples::Sample;
use crate::workbench::script::{self, Script};

/// The program being edited and debugged.
pub struct Document {
    pub origin: Origin,
    /// The test script that sets up its memory and judges it.
    pub script: Option<Script>,
    /// Its file or folder.
    pub path: PathBuf,
    pub kind: Kind,
    /// The kind that the user has named, which a reload then leaves alone.
    pub chosen_kind: Option<Kind>,
    pub open_options: OpenOptions,
    pub environment: Arc<RunEnvironment>,
    /// The other classes of the folder, if it is one class alone.
    pub companions: Vec<String>,
    /// At least one.
    pub buffers: Vec<Buffer>,
    /// The program, its script and its table, as the disk last showed them.
    pub(super) last_seen: Vec<Arc<SourceFile>>,
}

/// What a reload does with a file that has been edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnsavedText {
    Kept,
    Discarded,
}

/// Why the disk no longer has the program that is on the screen.
#[derive(Clone, Debug, PartialEq)]
pub enum DiskProblem {
    Gone,
    Empty,
    Unreadable(Message),
}

impl Document {
    pub fn new(origin: Origin, Sources { path, kind, files, environment }: Sources) -> Self {
        let buffers = files.iter().cloned().map(Buffer::as_read).collect();
        Self {
            origin,
            script: None,
            path,
            kind,
            chosen_kind: None,
            open_options: OpenOptions::default(),
            environment,
            companions: Vec::new(),
            buffers,
            last_seen: files,
        }
    }

    pub fn empty(kind: Kind) -> Self {
        Self::new(Origin::Untitled, Sources::of_text("", "", kind))
    }

    /// `locale` is that of a sample's comments.
    pub fn open(origin: &Origin, kind: Option<Kind>, locale: Locale) -> Result<Self, Message> {
        match origin {
            Origin::Untitled => {
                let kind = kind.unwrap_or(Kind::LPD);
                Ok(Self::new(Origin::Untitled, Sources::of_text("", kind.syntax.skeleton, kind)))
            }
            Origin::Sample(path) => {
                let sample = Sample::at(path)
                    .ok_or_else(|| files::cannot_read(Path::new(path), message!("io-not-found")))?;
                Ok(Self::new(origin.clone(), sample.sources(locale)))
            }
            Origin::Link(_) => Err(message!("io-not-found")),
            Origin::File(path) => Self::read(path, None, kind, OpenOptions::default()),
        }
    }

    /// Opens a program or a script. `judge` is the script of a case that it is graded on.
    pub fn read(
        path: &Path,
        judge: Option<&Script>,
        kind: Option<Kind>,
        open_options: OpenOptions,
    ) -> Result<Self, Message> {
        let (files, open_options) =
            (Archives::default(), OpenOptions { broken_sources: BrokenSources::Taken, ..open_options });
        let is_script = script::is_script(path);
        let script_path = if is_script { Some(path) } else { judge.map(|judge| judge.path.as_path()) };
        let mut script = script_path.map(|path| Script::read(&files, path)).transpose()?;
        if let Some(script) = &mut script {
            script.table = judge.and_then(|judge| judge.table.clone());
        }
        let program = script.as_ref().filter(|_| is_script).map_or(path.to_owned(), Script::program_path);
        let sources = Sources::open_with(
            &files,
            &program,
            if script.is_some() { kind.or(script::kind_to_load(&program, None)) } else { kind },
            &open_options,
        )?;
        let is_alone = script.is_none() && !sources.is_folder();
        let companions = if is_alone { sibling_classes(&files, &sources.files[0]) } else { Vec::new() };
        let mut document = Self {
            companions,
            chosen_kind: kind,
            open_options,
            ..Self::new(Origin::File(path.to_owned()), sources)
        };
        let of_script = script.iter().flat_map(Script::inputs);
        document.last_seen.extend(of_script.filter_map(|path| SourceFile::read(&files, &path).ok()));
        Ok(Self { script, ..document })
    }

    pub fn sources(&self) -> Sources {
        let files = self.buffers.iter().map(|buffer| Arc::clone(buffer.file())).collect();
        Sources {
            path: self.path.clone(),
            kind: self.kind,
            files,
            environment: Arc::clone(&self.environment),
        }
    }

    /// Opens the modules that `texts` import from, which saved text may not do yet.
    pub fn open_partners_of(&mut self, texts: &[Arc<SourceFile>]) {
        if self.kind.has_modules() && self.open_options.modules.is_empty() && self.origin.path().is_some() {
            for file in find_linked_modules(
                &Archives::default(),
                files::folder_of(&self.path),
                texts,
                BrokenSources::Taken,
            )
            .taken
            {
                self.buffers.push(Buffer::as_read(Arc::clone(&file)));
                self.last_seen.push(file);
            }
        }
    }

    /// Whether its disks are files that a run may write.
    pub fn has_real_disks(&self) -> bool {
        self.path_on_disk().is_some_and(|path| !archives::is_packed(path))
    }

    /// Machine code that is not one of our samples, and so may be a student compiler's.
    pub fn is_own_code(&self) -> bool {
        self.kind.language().is_none() && !matches!(self.origin, Origin::Sample(_))
    }

    /// Whether its run pauses at suspect instructions.
    pub fn is_checked(&self, preferences: &Preferences) -> bool {
        if self.is_own_code() { !preferences.trusts_own_code } else { preferences.checks_while_running }
    }

    pub fn is_folder(&self) -> bool {
        self.buffers.iter().all(|buffer| buffer.file().path != self.path)
    }

    pub fn is_modified(&self) -> bool {
        self.buffers.iter().any(Buffer::is_modified)
    }

    /// Its name, with a dot while it has unsaved text.
    pub fn title(&self, locale: Locale) -> String {
        format!("{}{}", self.origin.name(locale), if self.is_modified() { " •" } else { "" })
    }

    /// The file or folder that it is kept in, if it is kept anywhere.
    pub fn path_on_disk(&self) -> Option<&Path> {
        self.origin.path().map(|_| self.path.as_path())
    }

    /// Every file and folder that it was read from.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let files = self.buffers.iter().map(|buffer| buffer.file().path.clone());
        let all =
            [self.path.clone()].into_iter().chain(files).chain(self.script.iter().flat_map(Script::inputs));
        let RunEnvironment { devices, setup, .. } = &*self.environment;
        let of_disks =
            devices.list.iter().chain(devices.drives.iter().filter_map(|drive| drive.path.as_ref()));
        let of_case = setup.iter().flat_map(|setup| setup.inputs().chain([&setup.path]));
        // A module or a list of devices may appear there.
        let folder = self.kind.has_modules().then(|| files::folder_of(&self.path).to_owned());
        all.chain(of_disks.chain(of_case).cloned())
            .chain(folder)
            .filter(|_| self.origin.path().is_some())
            .collect()
    }

    pub fn choose_kind(&mut self, kind: Kind) {
        (self.kind, self.chosen_kind) = (kind, Some(kind));
        self.buffers.iter_mut().for_each(Buffer::forget_highlights);
    }

    /// What the disk has now. There is nothing to give for a document that it never had.
    pub fn read_again(&self) -> Option<Result<Self, DiskProblem>> {
        let is_blank = |text: &str| text.trim().is_empty();
        let was_blank = self.buffers.iter().all(|buffer| buffer.base_text().is_some_and(is_blank));
        Some(
            match Self::read(
                self.origin.path()?,
                self.script.as_ref(),
                self.chosen_kind,
                self.open_options.clone(),
            ) {
                Ok(fresh)
                    if !was_blank && fresh.buffers.iter().all(|buffer| is_blank(&buffer.file().text)) =>
                {
                    Err(DiskProblem::Empty)
                }
                Ok(mut fresh) => {
                    let edited = |path: &Path| {
                        self.buffers.iter().find(|mine| mine.is_modified() && mine.file().path == path)
                    };
                    let texts: Vec<_> = fresh
                        .buffers
                        .iter()
                        .map(|it| Arc::clone(edited(&it.file().path).unwrap_or(it).file()))
                        .collect();
                    fresh.open_partners_of(&texts);
                    Ok(fresh)
                }
                Err(_) if Disk.entry(&archives::on_disk(&self.path)).is_err() => Err(DiskProblem::Gone),
                Err(why) => Err(DiskProblem::Unreadable(why)),
            },
        )
    }

    pub fn has_seen(&self, fresh: &Self) -> bool {
        let [mine, theirs] = [self, fresh].map(|it| it.last_seen.iter().map(|file| (&file.path, &file.text)));
        mine.eq(theirs) && self.environment == fresh.environment
    }

    /// Takes the files of `fresh`. Gives the name of the first that has changed under unsaved text.
    pub fn reload(&mut self, mut fresh: Self, unsaved: UnsavedText) -> Option<String> {
        // A script may now load another program, which has no place for this one's text.
        if (&fresh.path, fresh.is_folder()) != (&self.path, self.is_folder()) {
            if self.is_modified() && unsaved == UnsavedText::Kept {
                self.last_seen = fresh.last_seen;
                return self.origin.path().map(files::name);
            }
            self.buffers.clear();
        }
        let mut conflict = None;
        let mut old = std::mem::take(&mut self.buffers);
        for buffer in &mut fresh.buffers {
            let on_disk = Arc::clone(buffer.file());
            let Some(mut mine) = old.extract_if(.., |mine| mine.file().path == on_disk.path).next() else {
                continue;
            };
            let has_changed = mine.base_text() != Some(&on_disk.text);
            if !has_changed || mine.file().text == on_disk.text {
                mine.set_base(Some(on_disk));
            } else if mine.is_modified() && unsaved == UnsavedText::Kept {
                // Its base stays, so that saving asks before it replaces the newer file.
                let is_news =
                    !self.last_seen.iter().any(|seen| seen.path == on_disk.path && seen.text == on_disk.text);
                conflict = conflict.or(is_news.then(|| on_disk.name()));
            } else {
                continue;
            }
            if mine.is_modified() {
                fresh.kind = self.kind;
            }
            mine.forget_highlights();
            *buffer = mine;
        }
        fresh.buffers.extend(old.into_iter().filter(Buffer::is_modified));
        if fresh.is_folder() {
            fresh.buffers.sort_by(|a, b| a.file().path.cmp(&b.file().path));
        }
        *self = fresh;
        conflict
    }

    /// Makes all its text count as unsaved, since the disk no longer has it.
    pub fn disown_files(&mut self) {
        self.buffers.iter_mut().for_each(|buffer| buffer.set_base(None));
    }

    /// What saving at `path` writes: the index of a buffer, and its file. A folder's files go into
    /// `path`, and other modules beside it.
    fn targets(&self, path: &Path) -> Vec<(usize, PathBuf)> {
        let stays = self.path_on_disk().is_some_and(|own| own.parent() == path.parent());
        let target = |(index, buffer): (usize, &Buffer)| {
            let file = buffer.file();
            let target = match file.path == self.path {
                true => return Some((index, path.to_owned())),
                false if self.is_folder() => path.join(file.name()),
                false if stays => file.path.clone(),
                false => path.with_file_name(file.name()),
            };
            (buffer.is_modified() || target != file.path || Disk.entry(&target).is_err())
                .then_some((index, target))
        };
        self.buffers.iter().enumerate().filter_map(target).collect()
    }

    /// The first file that saving at `path` would replace, though it holds text that was never in the editor.
    pub fn would_overwrite(&self, path: &Path) -> Option<PathBuf> {
        self.files_overwritten_at(path).next()
    }

    pub fn files_overwritten_at(&self, path: &Path) -> impl Iterator<Item = PathBuf> {
        let is_stranger = |(index, target): &(usize, PathBuf)| {
            let buffer = &self.buffers[*index];
            let is_known = |text: &str| {
                text.trim().is_empty() || text == buffer.file().text || Some(text) == buffer.base_text()
            };
            Disk.has_file(target) && !files::read_text(&Disk, target).is_ok_and(|(text, _)| is_known(&text))
        };
        self.targets(path).into_iter().filter(is_stranger).map(|(_, target)| target)
    }

    /// Puts beside `path` what a sample's disks need, over nothing that is there.
    fn bring_sample_disks(&self, path: &Path) -> Result<(), Message> {
        let sample = if let Origin::Sample(sample) = &self.origin { Sample::at(sample) } else { None };
        let companions = sample
            .iter()
            .filter(|_| !self.is_folder())
            .flat_map(|sample| sample.companions)
            .map(|(own, text)| (path.with_file_name(files::name(own.as_ref())), text));
        companions
            .filter(|(target, _)| Disk.entry(target).is_err())
            .try_for_each(|(target, text)| disk::write(&target, text.as_bytes()))
    }

    /// If any file cannot be written, the document stays where it was, with all its text.
    pub fn save(&mut self, path: &Path) -> Result<(), Message> {
        let is_move = self.path_on_disk() != Some(path);
        let mut written = Vec::new();
        let targets = self.targets(path);
        let mut taken = HashSet::new();
        if let Some((_, shared)) = targets
            .iter()
            .find(|(_, target)| !taken.insert(files::normalize_name(&files::shown(target))))
            .filter(|_| !self.is_folder())
        {
            return Err(message!("two-modules-one-file", name = files::name(shared)));
        }
        let outcome = targets.into_iter().try_for_each(|(index, target)| {
            written.push((index, self.buffers[index].write_to(&target)?));
            Ok(())
        });
        if is_move {
            outcome.clone()?;
            self.bring_sample_disks(path)?;
            let moved = |old: &PathBuf| {
                written
                    .iter()
                    .find(|(index, _)| self.buffers[*index].file().path == *old)
                    .map_or(old.clone(), |(_, new)| new.path.clone())
            };
            self.open_options = OpenOptions {
                modules: self.open_options.modules.iter().map(moved).collect(),
                case: None,
                ..self.open_options.clone()
            };
            (self.origin, self.script, self.path) = (Origin::File(path.to_owned()), None, path.to_owned());
            self.last_seen = written.iter().map(|(_, file)| Arc::clone(file)).collect();
        }
        for (index, file) in written {
            if let Some(seen) = self.last_seen.iter_mut().find(|seen| seen.path == file.path) {
                *seen = Arc::clone(&file);
            }
            self.buffers[index].set_saved(file);
        }
        // Our own save must not turn a program that is being written into another kind.
        self.chosen_kind = self
            .chosen_kind
            .or((!self.is_folder() && Kind::detect(path, &self.buffers[0].file().text) != self.kind)
                .then_some(self.kind));
        outcome
    }
}
