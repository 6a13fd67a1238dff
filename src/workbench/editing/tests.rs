//! Tests of the editor's commands, on texts in which `|` marks the caret.

use mvd_source::Span;

use super::*;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Location, Options, Sources, build};
use crate::workbench::samples::in_language;

/// In a marked text the selection lies between two `|`, or the caret is at one.
struct Editor {
    sources: Sources,
    editing: EditorState,
}

impl Editor {
    fn new(kind: &str, marked: &str) -> Self {
        let anchor = marked.find('|').unwrap();
        let caret = marked.rfind('|').unwrap().saturating_sub(1).max(anchor);
        let sources = Sources::of_text("a", marked.replace('|', ""), Kind::named(kind).unwrap());
        let mut editor = Self { sources, editing: EditorState::default() };
        editor.does(Edit::Select(Selection { anchor, caret }));
        editor
    }

    fn with_text<T>(sources: &Sources, work: impl FnOnce(EditorText<'_>) -> T) -> T {
        work(EditorText::new(&sources.files[0], sources.kind, &Default::default()))
    }

    fn does(&mut self, edit: Edit) -> String {
        if let Some(text) = Self::with_text(&self.sources, |source| self.editing.apply(source, edit)) {
            self.sources = Sources::of_text("a", text, self.sources.kind);
        }
        let mut text = self.sources.files[0].text.clone();
        let span = self.editing.selection().span();
        text.insert(span.end, '|');
        text.insert_str(span.start, if span.is_empty() { "" } else { "|" });
        text
    }

    fn caret(&self) -> usize {
        self.editing.selection().caret
    }
}

/// Checks what `edit` makes of `before`, and that one undo takes it back and one redo does it again.
#[track_caller]
fn check(kind: &str, before: &str, edit: Edit, after: &str) {
    let mut editor = Editor::new(kind, before);
    assert_eq!([edit, Edit::Undo, Edit::Redo].map(|edit| editor.does(edit)), [after, before, after]);
}

#[test]
fn lines_shift_and_stay_selected() {
    check("lpd", "a\né|b\n\nc\n|d", Edit::Tab, "a\n  é|b\n\n  c\n|d");
    check("lpd", "|a\n\tb|", Edit::Shift(Shift::Right), "|\ta\n\t\tb|");
    check("lpd", "  | a\n    b\nc|", Edit::Shift(Shift::Left), "| a\n  b\nc|");
    check("lpd", "    a|", Edit::Shift(Shift::Left), "a|");
    check("lpd", "a|b", Edit::Tab, "a |b");
}

#[test]
fn a_new_line_keeps_its_indentation_and_follows_blocks() {
    check("lpd", "  x := 1;| y", Edit::NewLine, "  x := 1;\n  |y");
    check("lpd", "  inicio|", Edit::NewLine, "  inicio\n    |");
    check("lpd", "  reinicio|", Edit::NewLine, "  reinicio\n  |");
    check("lpd", "  inicio\n    p\n    fim;|", Edit::NewLine, "  inicio\n    p\n  fim;\n  |");
    check("cminus", "if (a){|", Edit::NewLine, "if (a){\n  |");
    check("lpd", "|  a", Edit::NewLine, "\n|  a");
}

#[test]
fn commenting_twice_gives_the_text_back_with_its_own_comments() {
    for (kind, plain, commented) in [
        ("lpd", "|  a; { é }\n\n    b|", "|  { a; [~ é ~] }\n\n  {   b }|"),
        ("cminus", "|x = 1; /* one */|", "|/* x = 1; [~ one ~] */|"),
        ("mvd", "  L|DC 1 ; one", "  ; L|DC 1 ; one"),
    ] {
        check(kind, plain, Edit::ToggleComment, commented);
        check(kind, commented, Edit::ToggleComment, plain);
    }
}

#[test]
fn typing_and_erasing_are_undone_a_word_at_a_time() {
    let mut editor = Editor::new("lpd", "|");
    for letter in "se ação".chars() {
        editor.does(Edit::Type(letter.into()));
    }
    editor.does(Edit::Erase(Movement::Left));
    assert_eq!(editor.does(Edit::Erase(Movement::Left)), "se aç|");
    assert_eq!([(); 4].map(|()| editor.does(Edit::Undo)), ["se ação|", "se |", "|", "|"]);
}

#[test]
fn the_caret_keeps_its_column_over_a_short_line_and_moves_by_words() {
    let mut editor = Editor::new("lpd", "éab|c\nx\n  ab := cd");
    editor.does(Edit::Move(Movement::Lines(1)));
    assert_eq!(editor.does(Edit::Move(Movement::Lines(1))), "éabc\nx\n  a|b := cd");
    assert_eq!(editor.does(Edit::Move(Movement::LineStart)), "éabc\nx\n  |ab := cd");
    editor.does(Edit::Extend(Movement::WordRight));
    assert_eq!(editor.does(Edit::Extend(Movement::WordRight)), "éabc\nx\n  |ab :=| cd");
}

#[test]
fn replacing_all_minds_case_and_words_as_asked() {
    let query = |match_case, whole_words| Query { text: "é".to_owned(), match_case, whole_words };
    let replace = |query| Edit::ReplaceAll(query, "éé".to_owned());
    check("lpd", "|İ É pé é", replace(query(false, false)), "İ éé péé éé|");
    check("lpd", "|İ É pé é", replace(query(true, true)), "İ É pé éé|");
    let picks =
        [Direction::FromHere, Direction::Next, Direction::Previous].map(|way| way.pick(&[1, 5, 9], 9));
    assert_eq!((picks, Direction::Previous.pick(&[], 0)), ([Some(2), Some(0), Some(1)], None));
}

#[test]
fn pairs_skip_comments_and_nested_pairs() {
    let partner = |kind, marked| {
        let editor = Editor::new(kind, marked);
        Editor::with_text(&editor.sources, |source| brackets::matching_pair(source, editor.caret()))
            .map(|[_, other]| other.start)
    };
    assert_eq!(partner("lpd", "ini|cio { fim } inicio fim fim"), Some(26));
    assert_eq!(partner("lpd", "(a {(} (b))|"), Some(0));
    assert_eq!(partner("pcs", "WHILE a loop endLoop|"), Some(0));
    assert_eq!(partner("lpd", "{ |( ) }"), None);
}

#[test]
fn completion_offers_names_and_then_keywords_but_nothing_from_comments() {
    let editor = Editor::new("lpd", "var escala, estoque; { espera } esxx es|");
    let found = Editor::with_text(&editor.sources, |source| {
        names::completions(source, editor.caret(), &[Span::new(32, 36)])
    });
    assert_eq!(found.1, ["escala", "estoque", "escreva"]);
}

/// `@` stands before the declaration.
#[test]
fn a_name_leads_to_the_declaration_that_its_place_sees() {
    for (kind, marked) in [
        (
            "lpd",
            "programa t; var x: inteiro; procedimento p; var @x: inteiro; inicio |x := 1 fim; inicio x := 2 fim.",
        ),
        (
            "lpd",
            "programa t; var y, @x: inteiro; procedimento p; var x: inteiro; inicio x := 1 fim; inicio |x := 2 fim.",
        ),
        ("lpd", "programa t; funcao @f: inteiro; inicio f := 1 fim; inicio escreva(|f) fim."),
        ("cminus", "int a; int f(int @a) { { int a; a = 1; } return 1 + |a; } void main(void) { a = 2; }"),
        ("pcs", "program int function f(int n) return n endFunction begin declare @n; output |n end"),
        ("tiny", "if 1 < 2 then read @n end; write |n"),
        ("mvd", "JMP |L1\nL10 NULL\n@L1 NULL"),
        ("hack", "call |Main.f 0\nfunction @Main.f 0"),
    ] {
        let editor = Editor::new(kind, &marked.replace('@', ""));
        let span = Editor::with_text(&editor.sources, |source| source.word_at(editor.caret()));
        let found = names::declaration(&editor.sources, Location { file: 0, span });
        assert_eq!(found.map(|at| at.span.start), marked.replace('|', "").find('@'), "{marked}");
    }
}

#[test]
fn every_skeleton_and_tour_builds_without_a_warning_and_its_comments_are_comments() {
    for &kind in Kind::ALL {
        let syntax = kind.syntax;
        let tours = syntax
            .tour
            .into_iter()
            .flat_map(|tour| [Locale::Portuguese, Locale::English].map(|locale| in_language(tour, locale)));
        let commented = Editor::new(kind.id, &format!("|? ?\n{}", syntax.skeleton)).does(Edit::ToggleComment);
        for text in tours.chain([syntax.skeleton.to_owned(), commented.replace('|', "")]) {
            assert_eq!(
                build(&Sources::of_text("", text, kind), &Options::default()).problems,
                [],
                "{}",
                kind.id
            );
        }
    }
}

#[test]
fn any_edits_can_all_be_undone() {
    use Movement::*;
    let mut dice = fastrand::Rng::with_seed(15);
    for &kind in Kind::ALL.iter().cycle().take(60) {
        let start = format!("|{}", kind.syntax.skeleton);
        let mut editor = Editor::new(kind.id, &start);
        for _ in 0..80 {
            let movement = dice
                .choice([Left, Right, WordLeft, WordRight, Lines(1), Lines(-2), LineStart, LineEnd])
                .unwrap();
            let text =
                dice.choice(["é", " ", "{", "}", "\t", "fim", "inicio", "\u{a0}", "*/"]).unwrap().to_owned();
            let edits = [
                Edit::Type(text),
                Edit::Erase(movement),
                Edit::Move(movement),
                Edit::Extend(movement),
                Edit::NewLine,
                Edit::Tab,
                Edit::Shift(Shift::Left),
                Edit::ToggleComment,
                dice.choice([Edit::Undo, Edit::Redo]).unwrap(),
            ];
            editor.does(dice.choice(edits).unwrap());
        }
        let end = (0..80).map(|_| editor.does(Edit::Undo)).last().unwrap();
        assert_eq!(end.replace('|', ""), start[1..]);
    }
}
