# Grading a class: marks, the platform's sheet, feedback and the grade book.

## Verdicts and flags

verdict-undecided = undecided
likely-cause = likely cause: { $cause }
does-not-end = the program does not end
not-run-yet = it has not been run yet
hand-in-is-empty = not handed in: the folder or zip is empty
program-is-missing = not handed in: there is no program called `{ $exercise }`
program-is-misnamed = no program is called `{ $exercise }`, though there is { $names }
no-program-accepted = none of the files was accepted as `{ $exercise }`
source-instead-of-code = { $names } is source, where the class hands in code; it scores nothing until the teacher accepts it
too-many-candidates = { $count } programs could be `{ $exercise }`; none is run until the teacher chooses one
several-answers = several programs could be `{ $exercise }`, and all must pass until one is chosen: { $names }
several-candidates = several programs could be `{ $exercise }`: { $names }; { $graded } counts until one is chosen
programs-unmatched = not graded, since the name points to no exercise: { $names }
graded-as = { $name } was graded as `{ $exercise }`, by its name
hand-in-has-changed = the hand-in has changed since the choice of files, the mark or the comment was set; they still apply
flag-changed = hand-in changed
flag-unreadable = unreadable file
flag-several-programs = choose a file
flag-only-source = only the source
flag-unmatched-program = unmatched file
flag-late = late

## Notes on a class

class-summary = { $students ->
    [1] 1 student
   *[other] { $students } students
    }: { $passed } passed, { $failed } failed, { $missing } not handed in or unreadable{ $undecided ->
    [0] {""}
   *[other] , { $undecided } undecided
    }, of { $cases ->
    [1] 1 case
   *[other] { $cases } cases
    } in all
archives-not-opened = { $count ->
    [1] { $path } was not opened
   *[other] { $path } and other archives, { $count } in all, were not opened
    }; --class grades each zip as a student
students-are-inside = the students were found inside { $path }
not-among-the-hand-ins = { $path } is outside the folder of hand-ins, so it was not graded
folder-holds-cases = { $path } holds cases, so it was not taken for a student
case-left-out = the case { $case } was left out, and counts against nobody: { $why }
students-need-a-decision = { $count ->
    [1] 1 student needs
   *[other] { $count } students need
    } a decision of yours; make it in the window's grade book, and give its file to --book
mark-is = mark { $mark }
column-mark = Mark
column-id = ID
column-late = Late
column-attention = Needs a decision
column-remarks = Remarks
column-comment = Comment

## The book file

book-is-damaged = it is not a grade book, or it is damaged at line { $line }
book-is-newer = the book was written by a later version of MVD Studio
book-has-bad-number = its scale has to be above 0, and its weights and marks from 0 to { $limit }
book-changed-elsewhere = { $name } was changed by another window or program
book-is-not-saved = Your decisions are not being saved: { $why }. Choose Export > Save the book.
book-is-saved-in = Weights, choices, marks and comments are saved as you go in `{ $name }`.
book-needs-downloading = Your weights, choices, marks and comments last only as long as this tab. Download the book to keep them.
decisions-unused = the book has decisions about students or exercises that are not in this class: { $names }
decisions-would-be-lost = your decisions about { $name } are not saved. Choose Export > Save the book, or do this again to discard them

## The platform's sheet

sheet-is-not-csv = it is a spreadsheet's own file; save it as CSV
sheet-not-recognised = it is not a sheet of Canvas, which has a column `ID`, nor of Moodle, which has `Identifier`; or a quote in it is never closed
sheet-uses-a-scale = the assignment is graded on one of Moodle's scales, which takes no numbers; set it to points and export the sheet again
sheet-lacks-column = the sheet has no column `{ $title }`; those that take marks are: { $choices }
sheet-has-no-mark-column = the sheet has no column for marks: Moodle's is `Grade`, and Canvas's is the assignment's title with its number
sheet-needs-column = the sheet has several columns for marks; choose one with --column: { $choices }
sheet-of-other-platform = the sheet is from { $sheet } and the hand-ins are from { $class }, so their ids do not match
sheet-matches-nobody = no student of the sheet is among the hand-ins; it may be the sheet of another class or assignment
sheet-rows-without-hand-in = in the sheet but with no hand-in, so left as they were: { $names }
sheet-lacks-students = handed in but not in the sheet, so their marks are not in it: { $names }
sheet-matched-by-name = found in the sheet by name, since their hand-ins have no id: { $names }
sheet-marks-replaced = had another mark in the sheet, which was replaced: { $names }
sheet-marks-undecided = have a mark in the sheet that may change with your decision: { $names }

## The page of feedback

feedback-file-name = feedback
feedback-title = Feedback for { $name }
feedback-mark-was-set = this mark was set by the teacher
feedback-cases-withheld = the inputs and the outputs of the cases are not shown
feedback-score = { $passed } of { $count } passed · weight { $weight }
feedback-file-graded = graded: `{ $name }`
feedback-code-above = line { $line } of `{ $file }`, shown above
feedback-input = input
feedback-no-line = (no line)
feedback-verifier = Reading the code shows:
feedback-checker = During the run:
feedback-suspect-instruction = this instruction does something that is almost surely a mistake
feedback-wrong-output = the output is not the expected one
feedback-wrong-value = the memory or a disk does not end as expected
feedback-run-failed = the run stopped with an error
feedback-link = Open this run at step { $step } in MVD Studio
feedback-unreadable = What could not be read

## The grade book's tab

close-grades = Close the grade book
graded-hand-ins = Hand-ins
graded-cases = Cases
grade-this-zip = Grade it as a class
grading-is-running = The programs are being run…
student-count = { $count ->
    [1] 1 student
   *[other] { $count } students
    }
hand-ins-from = hand-ins from { $platform }
mean-mark = mean { $mark }
need-attention = { $count ->
    [1] 1 needs
   *[other] { $count } need
    } your attention
nothing-needs-attention = Nothing to decide
weight-is = weight { $weight }
change-the-weights = Change the weights
title-class = The class
show-the-class = Show the weights and the notes of the class
title-summary = Summary
title-programs = Programs
title-notes = Notes
title-scale = Scale
title-weights = Weights
title-feedback = Feedback
title-book = Book
title-files = Files handed in
title-other-files = Other files handed in
title-failures = Failures
click-a-student = Click a student to see their files, mark and comment.
empty-folders-are-unseen = A browser cannot see empty folders, so a student who has only one has no row here.
click-to-debug = Debug this case
highest-mark = highest mark
accept-all-sources = Accept sources in place of code
withhold-cases = Withhold the inputs and outputs
which-column = Which column takes the marks?
which-file-is = Which file is { $exercise }?
does-the-source-count = Does the source count?
only-source-explained = The class hands in code, but for { $exercises } there is only the source, which our compiler would compile.
accept-source = Accept
reject-source = Do not accept
passes-n-of-m = passes { $passed } of { $count }
no-file = none
undo-choice = undo the choice
no-files = none
file-is-source = is source
file-is-not-a-program = is not a program
file-is-part-of-folder = is part of its folder's program
file-is-older-version = is of an earlier version
file-graded-as = graded as { $exercise }
file-not-graded = not graded
ignore-other-files = Go on without these files
keep-decisions = Keep my decisions
forget-decisions = Discard them
mark-is-computed = computed; type to change it
mark-was-typed = typed by you
mark-out-of-range = type a number from 0 to { $highest }
back-to-computed = Go back to { $mark }
show-feedback = See the feedback
cannot-show-page = cannot open the page in a browser: { $why }
failure-n-of-m = failure { $number } of { $count }
hand-ins-are-read-only = a student's hand-in is never changed; save this copy in another folder
open-book = Open a book…
save-book = Save the book…
choose-sheet = Fill in the sheet from Canvas or Moodle…
save-filled-sheet = Save the sheet with the marks…
export-feedback = Feedback for each student (zip)…
feedback-zip-name = feedback
filled-sheet-name = filled
what-a-case-is = A case is a file with the expected output and, if the program reads, one with its input, both named after the program: `fatorial.1.out` and `fatorial.1.in` for `fatorial.obj`. Put yours in one folder, and choose it here.

## Help in the terminal

help-class = Take what PATH holds as the hand-ins of students, who each owe every case
help-book = The weights, choices, marks and comments that the window's grade book has saved
help-sheet = The sheet of marks exported from Canvas or Moodle
help-column = The sheet's column for these marks, if it has several
help-marks = Write the sheet with the marks filled in
help-feedback = Write a page for each student, in a zip that the platform takes back
help-withhold = Leave the inputs and the outputs out of the feedback
help-site = The site on which the feedback's links open the failing step

## Making cases

command-save-case = Save this run as a case…
case-written = { $name }: reads { $input } and prints { $output }
cases-folder-name = cases
case-has-nothing = nothing
case-exists = { $name } has this input already, and was left as it is
case-exists-and-differs = { $name } has this input already but expects ANOTHER output; it was left as it is
solution-fails = no case was written, since the solution does not halt on the input `{ $input }`: { $why }
solution-prints-nothing = the solution prints nothing, so any program that halts passes these cases; a .mem file can judge its memory
no-input-found = found no input on which the solution halts without an error; give some with --input
fewer-inputs-found = found { $found } of the { $wanted } new inputs that were asked for
cases-leave-gaps = no case runs these lines of the solution, or takes both sides of their branch: { $lines }
cases-may-leave-gaps = as far as the runs were followed, no case runs these lines of the solution, or takes both sides of their branch: { $lines }
case-needs-a-whole-run = run the program to its end first: a case is the input and the output of a whole run
case-needs-a-plain-run = values were put into this run from outside, and a case holds only input and output; restart and run again
case-needs-a-name = save the program first, since its cases take its name
help-cases = Make cases from a solution: NAME.N.in and NAME.N.out
help-solution = The teacher's solution, as source or code
help-case-inputs = The input of one case, as in "2 3"; it may be repeated
help-generated-cases = Also generate N inputs, chosen to take both sides of each branch
help-new-cases-folder = The folder to add the cases to
