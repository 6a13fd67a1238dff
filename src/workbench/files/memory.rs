//! A map from paths to contents is a tree of files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::access::{Entry, EntryKind, Files};

impl<Bytes: AsRef<[u8]> + Sync> Files for BTreeMap<PathBuf, Bytes> {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        let (first, _) = self.range(path.to_owned()..).next().ok_or(message!("io-not-found"))?;
        let kind = if first == path { EntryKind::File } else { EntryKind::Folder };
        let entry = Entry::new(path.to_owned(), kind);
        first.starts_with(path).then_some(entry).ok_or(message!("io-not-found"))
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        self.entry(folder)?;
        let inside = self.range(folder.to_owned()..).map_while(|(path, _)| path.strip_prefix(folder).ok());
        let mut names: Vec<_> = inside.filter_map(|path| path.iter().next()).collect();
        names.dedup();
        names.into_iter().map(|name| self.entry(&folder.join(name))).collect()
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        self.get(path).map(|bytes| bytes.as_ref().to_vec()).ok_or(message!("io-not-found"))
    }
}
