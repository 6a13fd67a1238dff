//! Tests of how a document with unsaved text meets changes on the disk.

use std::collections::BTreeMap;

use super::*;
use crate::workbench::editing::Edit;

fn disk_with(text: &'static str) -> BTreeMap<PathBuf, &'static str> {
    BTreeMap::from([("work/a.obj".into(), text)])
}

fn edited_document() -> Document {
    let path = Path::new("work/a.obj");
    let mut document =
        Document::read(&disk_with("START\nHLT\n"), path, None, None, OpenOptions::default()).unwrap();
    document.buffers[0].edit(Edit::Paste("; mine\n".to_owned()), document.kind);
    document
}

#[test]
fn a_change_on_disk_under_unsaved_text_is_reported_once_and_the_text_is_kept() {
    let mut document = edited_document();
    let disk = disk_with("START\nLDC 1\nHLT\n");
    for conflict in [Some("a.obj"), None] {
        let fresh = document.read_again(&disk).unwrap().unwrap();
        assert_eq!(document.reload(fresh, UnsavedText::Kept).as_deref(), conflict);
        assert_eq!(document.buffers[0].file().text, "; mine\nSTART\nHLT\n");
    }
    assert_eq!(document.would_overwrite(&disk, &document.path), Some(document.path.clone()));
    assert_eq!(document.would_overwrite(&disk_with("START\nHLT\n"), &document.path), None);
}

#[test]
fn a_file_that_is_gone_or_emptied_is_a_problem_and_not_a_new_text() {
    let problem = |disk| edited_document().read_again(&disk).unwrap().err();
    assert_eq!(problem(BTreeMap::new()), Some(DiskProblem::Gone));
    assert_eq!(problem(disk_with("\n")), Some(DiskProblem::Empty));
}
