//! Files of other courses' machines and languages, and characters that do not belong in a program.

use crate::Folder;

#[test]
fn another_courses_dialect_gets_one_error_that_names_it() {
    for (name, text, named) in [
        ("a.nasm", "; soma\nleaw $1, %A\nmovw (%A), %D\nFIM:\njmp\nnop\n", "Z01"),
        ("a.pl0", "const n = 3;\nvar x;\nprocedure p;\nbegin x := n end;\nbegin call p; ! x end.\n", "PL/0"),
        ("a.txt", "0 jmp 0 1\n1 int 0 4\n2 lit 0 5\n3 sto 0 3\n4 opr 0 0\n", "PL/0"),
        ("a.c-", "main() {\n int x;\n for i = 1 to 3 do output(i);\n}\n", "Idaho"),
        ("a.cm", "int main() {\n char c: 'a';\n outputc(c);\n outnl();\n}\n", "Idaho"),
        ("a.tny", "{ while }\nread n;\nfor i := 1 to n do\n write i\nenddo\n", "`for` is an extension"),
        ("a.tny", "read n;\nswitch n\ncase 1: write n\nendswitch\n", "`switch` is an extension"),
        ("a.asm", "@ /0\nLD X+1\nHM /0\nX K /0\n", "PCS3216"),
        ("a.asm", "@ /0\nINI IO /1\nCN /0\n# INI\n", "PCS3216"),
    ] {
        let done = Folder::with(&[(name, text)]).mvd(&format!("run {name}"));
        done.ends(1, &[named]);
        assert_eq!(done.stderr.matches("error[").count(), 1, "{}", done.stderr);
    }
}

#[test]
fn a_slip_in_our_own_languages_is_not_taken_for_a_dialect() {
    for (name, text) in [
        ("a.cm", "void main(void) { int to; int by; if (to) then by = 1; }"),
        ("a.tny", "while := 1;\nwrite while +"),
        ("a.asm", "@ /0\nIO LD Y\nHM /0\n"),
    ] {
        let done = Folder::with(&[(name, text)]).mvd(&format!("run {name}"));
        assert!(done.status == 1 && !done.stderr.contains("[foreign"), "{}", done.stderr);
    }
}

#[test]
fn control_characters_of_a_file_never_reach_the_terminal() {
    let folder = Folder::with(&[
        ("a.obj", "START\nCALL L\u{1B}[2J\u{9B}\nHLT\nL\u{1B}[2J\u{9B} NULL\nLDC 1\nLDC 0\nDIVI\nRETURN\n"),
        ("a.out", "\u{1B}[2J\n"),
        ("b.obj", "START\nLDC 1\nPRN\nHLT\n"),
    ]);
    for command in ["run a.obj --trace", "test a.obj", "compare a.obj b.obj", "check a.obj"] {
        let done = folder.mvd(command);
        let said = done.stdout + &done.stderr;
        assert!(!said.is_empty() && !said.contains(['\u{1B}', '\u{9B}']), "{command}: {said:?}");
    }
    folder.mvd("run a.obj").ends(3, &["L\\u{1b}[2J"]);
}
