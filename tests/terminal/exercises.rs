//! `mvd exercises`

use crate::Folder;

#[test]
fn a_seed_always_gives_one_sheet_and_its_key_has_the_answers() {
    let folder = Folder::with(&[]);
    folder.mvd("exercises --topic control --count 3 --seed 5 -o a.html --key key.html").prints("");
    let sheet = folder.read("a.html");
    assert_eq!(sheet.matches("<section>").count(), 3);
    assert!(!sheet.contains("JMPF") && folder.read("key.html").contains("JMPF"));
    folder.mvd("exercises --topic control --count 3 --seed 5 -o -").prints(&sheet);
    assert_ne!(folder.mvd("exercises --topic control --count 3 --seed 6 -o -").stdout, sheet);
}

#[test]
fn a_sheet_that_cannot_be_made_as_asked_is_refused() {
    let folder = Folder::with(&[]);
    folder.mvd("exercises -o a.html --key ./a.html").ends(2, &["cannot both go to"]);
    folder.mvd("exercises --topic loops -o a.html").ends(2, &["loops", "control"]);
    folder.mvd("exercises --count 0 -o a.html").ends(2, &["--count"]);
    assert!(!folder.path("a.html").exists());
}
