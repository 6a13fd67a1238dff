## Starting

no-display = cannot open a window: there is no display ({ $why })
no-opengl = cannot open a window: OpenGL 2.0 or later is missing ({ $why })
no-library = cannot open a window: a system library is missing ({ $why })
no-window-hint = programs also run in a terminal, with `mvd run FILE`

## Menus and commands

language-name = English
menu-file = File
menu-run = Run
menu-test = Test
menu-view = View
menu-examples = Examples
menu-help = Help
menu-new = New
menu-recent = Recent files
menu-recover = Recover unsaved text
appearance-system = The system's theme
appearance-light = Light theme
appearance-dark = Dark theme
tab-compile = Compile
tab-debug = Debug
command-run = Run or pause
command-restart = Restart
command-step = Step
command-step-over = Step over a call
command-step-out = Step out
command-run-to-cursor = Run to the cursor
command-back = Step back
command-back-over = Step back over a call
command-run-back = Run backward
command-go-to-step = Go to step…
command-go-to-start = Go to the start
command-go-to-end = Go to the furthest step
command-faster = Faster
command-slower = Slower
command-cursor-up = Cursor up
command-cursor-down = Cursor down
command-toggle-breakpoint = Toggle breakpoint
command-breakpoints = Breakpoints…
command-by-source-line = Step by source line
command-type-input = Type input
command-compile = Compile and debug
command-open = Open…
command-save = Save
command-save-as = Save as…
command-export-code = Export the code…
command-quit = Quit
command-present = Presentation mode
command-pin = Pin this step
command-figure = Pinned steps and captions…
command-flip-stack = Stack grows upward
command-animate = Animate moving values
command-zoom-in = Zoom in
command-zoom-out = Zoom out
command-zoom-reset = Normal size
command-help = Instructions, syntax and shortcuts

## The toolbar

button-run = Run
button-pause = Pause
button-back = Back
button-step = Step
button-step-over = Step over
button-clear = Clear
button-copy = Copy
button-remove = Remove
button-ok = OK
button-cancel = Cancel
button-discard = Discard
speed = Speed
speed-unlimited = max
status-paused = Paused
status-running = Running
status-waiting = Waiting for input
status-halted = Halted
status-fault = Fault
status-breakpoint = At a breakpoint
status-errors = { $count ->
    [1] 1 error
   *[other] { $count } errors
    }
status-no-errors = No errors

## Panes

tab-listing = Code
tab-calls = Calls
tab-source = Source
title-source = Source
title-machine-code = Machine code
title-assembly = Assembly
column-word = Word
line-at-row-end = line { $line }
choose-source-file = Show another file
title-listing = Instructions
title-calls = Calls and variables
title-input = Input
title-output = Output
title-problems = Problems
title-breakpoints = Breakpoints
title-figure = Pinned steps
column-address = Addr.
column-line = Line
column-label = Label
column-instruction = Instruction
column-first-operand = Op. 1
column-second-operand = Op. 2
grows-downward = grows downward
grows-upward = grows upward
unfold-stack = Show every cell
fold-stack = Fold the outer calls
cells-in-use = in use
leftover-explained = No value yet in this call. The number is what the cell held before.
unset = unset
go-to-address = Go to address
value-moving = { $value } is moving
who-wrote-this = Who wrote this?
no-writer = no step has written there yet
watch = Stop when it changes
stop-watching = Stop watching
watching = Stops when { $cell } changes
change-value = Change the value…
new-value = New value
new-value-of = New value of { $name }
future-dropped = the run now differs from step { $step } on, so the steps after it were dropped
instructions-of = Instructions: { $machine }
shortcuts = Shortcuts
command-guide = Student guide
command-legend = What the colours and signs mean
legend-next = The next instruction. The sentence at the foot of the window says what it will do.
legend-last = The instruction that has just run.
legend-breakpoint = A breakpoint. Click in the margin of the code to set or remove one.
legend-band = One call's stretch of the stack. p #1 is the first call of p that is still under way; p #2 was made from inside it.
legend-written = Yellow: the cell that the last instruction wrote.
legend-borrowed = A variable that lives in the stretch of another call. Its colour and the name beside it, such as “z of p #2”, say whose it is now.
legend-saved = Dashed: a saved value, which goes back to its place when the call ends. The curved arrow comes from the cell where it was.
legend-leftover = Slanted: a variable that has no value yet in this call. The number is what the cell held before.
legend-free = Pale and outside the stretches: a free cell, above the top. The number is left over.
legend-return-address = A return address, with the call that goes on from it.
legend-pointer = The register that points to the cell. On the MVD, s marks the top of the stack.

## Input and output

input-hint = Values… Enter
input-hint-short = Values…
input-field = Values to read
input-wanted = Type { $what }
input-queued = not read yet
input-read-at = read at step { $step }
click-to-change = Click to change it
input-not-changed = { $why }; the value was not changed
remove-item = Remove { $item }
clear-input = Clear the input
clear-output = Clear the output
copy-output = Copy the output
output-empty = Nothing printed yet.
output-cleared = The output was cleared.
output-dropped = Only the last { $count } lines are kept.
printed-at = { $text }, printed at step { $step }

## The explanation and the timeline

heading-next = Next
heading-will-fail = Will fail
heading-suspicion = Suspect
heading-watch = { $cell } changes here. Next
problem-at-line = Line { $line }: { $problem }
halted-after = The program ended at step { $steps }.
halted-unchecked = The program ended at step { $steps }. Array indexes were not checked: for that, turn on Run > Pause at suspect instructions.
problem-at-instruction = Instruction { $address } (line { $line } of { $file }): { $problem }
timeline = Timeline
timeline-hint = Step { $step }. Drag to move through the run; the wheel zooms.
timeline-export = Export…
timeline-trace = Trace table
title-trace = Trace table
column-step = Step
column-stack = Stack, bottom to top
trace-empty = Each instruction that runs gets a row here, with the registers and the stack after it.
copy-trace = Copy the trace table
trace-copied = steps { $first } to { $last } were copied; paste them into a spreadsheet or a text
menu-panes = Panes
pane-input-and-output = Input and output
call-at-step = { $call }, from step { $step }
first-step-hint = Press → to run one instruction, and ← to take it back
export-calls-svg = Export the calls as SVG…
export-calls-png = Export the calls as PNG…
timeline-whole = Whole run
of-steps = of { $steps }
mark-input = input
mark-output = output
mark-fault = fault
not-a-step = `{ $text }` is not a step number

## Breakpoints

breakpoint-at-line = Breakpoint at line { $line }
breakpoint-at-instruction = Breakpoint at instruction { $address }
breakpoint-without-code = there is no code from this line on
run-to-here = Run to here
edit-condition = Condition and hit count…
no-breakpoints = Click in the margin of the code, or press F9, to set a breakpoint.
no-cursor = click a line of code first
line-number = Line { $line }
condition = Condition
condition-hint = none; e.g. x > 3
from-hit = from hit
breakpoints-lost-their-lines = { $count ->
    [1] one breakpoint was removed, because its line was deleted from the file
   *[other] { $count } breakpoints were removed, because their lines were deleted from the file
    }
breakpoint-line-changed = line { $line } has changed since its breakpoint was set; check that it is still where you want it
breakpoint-is-off = The breakpoint on line { $line } will not stop
condition-refused = Its condition has an error: { $why }.

## Pinned steps

pinned = step { $step } is pinned; press { $keys } to write its caption
no-pins = Press { $keys } at each step that you want to see here.
export-svg = Export as SVG…
export-png = Export as PNG…
figure-too-large = the figure is too large for a PNG; export it as SVG
command-next-pin = Next pinned step
command-previous-pin = Previous pinned step
too-many-pins = a program can have up to { $limit } pinned steps; remove one
go-to-pin = Go to this step
caption-hint = A caption, shown when presenting and in the figure
caption-of = Caption of { $step }
pin-has-its-own-run = this step was pinned in another run, which is back with its own input
pin-has-no-caption = Step { $step }, pinned with no caption.
pin-is-outdated = The program has changed since this step was pinned.
pin-is-outdated-short = the program has changed
button-leave = Leave
leave-presentation = Leave the presentation

## Lessons

lesson-start = Start the lesson
lesson-next = Next
lesson-previous = Previous
close-lesson = Close the lesson
lesson-offer = How does a procedure call itself without losing its variables? See it in eight stops.
lesson-offer-own = { $count ->
    [1] This program has one pinned step.
   *[other] This program has { $count } pinned steps.
    }
lesson-goes-on = The lesson goes on at step { $step }: press { $key } or click Next.
lesson-is-over = The lesson is over. Go on with → to the end of the program, or back with ←.
lesson-variables = This program computes the factorial of x. On this machine each variable has a fixed address in the stack M: x is always M[0], y is M[1], and the z of p is M[2]. It has read x = 2, and will call p.
lesson-call = `CALL` has pushed the return address, 31, into M[2]: it is the instruction where exemplo6 goes on when p ends. The coloured band marks what this call, p #1, pushes.
lesson-first-alloc = z needs M[2], which was in use. `ALLOC 2,1` means “from M[2] on, save 1 cell”: the return address is safe in M[3], and M[2] is now the z of p #1.
lesson-recursion = p has called itself. The new call, p #2, needs a z of its own, and z is always M[2]. But p #1 will still need its z = 2, in `y := y * z`.
lesson-second-alloc = This is why `ALLOC` saves z: the z of p #1 has been copied to M[5], the dashed cell in the band of p #2. Now p #2 borrows M[2], which has taken its colour.
lesson-overwrite = p #2 has run `z := x`, and written 1 in M[2]. Without the `ALLOC`, the z of p #1 would be lost. It is still waiting in M[5].
lesson-dalloc = At the end of p #2, `DALLOC` has done the reverse: it popped the saved value and put it back in M[2], which is again the z of p #1. M[5] is free, and its number is only left over.
lesson-outcome = Back in p #1, z is 2, as before the call, and `y := y * z` gives 1 × 2, the right factorial. Had z not been saved, it would be 1 × 1. Press F5 to see the output, then try the Practice tab.

## The Compile tab

editor = Editor
kind-of-file = Kind
problems-none = No errors and no warnings.
cannot-run = The program cannot run yet. Click a problem to go to it.
phase-code = Generated code
phase-tokens = Tokens
phase-tree = Tree
phase-symbols = Symbols
no-code-yet = The code appears here once the source has no errors.
nothing-yet = Nothing here yet.
code-style = Style of the code
style-handout = Handout style
style-course = Course style
column-lexeme = Lexeme
column-token = Symbol
column-name = Name
column-category = Category
column-type = Type
column-scope = Scope
column-location = Address

## Files

untitled = untitled
unsaved-title = Save the changes to { $name }?
unsaved-text = If you discard them, they are lost.
no-file-dialog = This system has no file dialog: it needs a desktop portal or zenity. Type the path instead.
has-errors = mend the errors first
would-replace-source = that would replace the open file; choose another name
draft-recovered = your unsaved text was recovered
draft-available = there is unsaved text from last time: see File > Recover unsaved text
draft-not-kept = save your work: unsaved text cannot be kept safe from a crash ({ $why })
settings-set-aside = the settings could not be read, and were kept as { $path }
command-open-folder = Open a folder of Jack or VM code…
reloaded = reloaded { $name }, which changed on disk
changed-on-disk = { $name } has changed on disk
button-keep-mine = Keep my text
button-reload = Reload

## Devices

title-devices = Devices
device-screen = Screen
device-lights = LEDs
device-switches = Switches
light-is = LED { $bit } is { $value }
switch-is = Switch { $bit } is { $value }

## Checking, comparing and grading

command-check = Pause at suspect instructions
command-compare = Compare with a reference…
command-grade = Grade a folder…
title-comparison = Comparison
comparison-waits = The comparison is made again in the Debug tab, once the program has no errors.
title-grades = Grading
choose-cases = Folder of cases…
only-failures = Only failures
status-warnings = { $count ->
    [1] 1 warning
   *[other] { $count } warnings
    }
comparison-running = Running both programs…
reference-in-doubt = It may be the code of another program, so the lines and names of { $source } were taken away.
button-same-program = It is the same program

## The grade book

command-grade-zip = Grade a zip…
forget-cases = Use the cases that lie beside each program
each-is-a-student = Each folder or zip is a student
button-regrade = Grade again
menu-export = Export
export-grades = A row a student (CSV)…
export-csv = A row a case (CSV)…
export-junit = JUnit XML…
grades-file-name = grades
grades-are-stale = Files have changed since this grading, so these results may be out of date. Choose “Grade again”.
legend-failed = failed: click to debug
button-next-failure = Next failure
button-close = Close

## Files that change

changed-on-disk-text = You have unsaved changes here. Reloading discards them; the other choices keep both versions.
save-over-newer-text = The file on disk is not the one that you edited. Saving here would replace it.
replace-title = Replace { $name }?
replace-text = A file of that name exists, and what it holds would be lost.
button-replace = Replace
filter-programs = Programs and scripts
filter-all = All files
file-is-gone = { $name } is gone
file-is-now-empty = { $name } is now empty
file-is-now-unreadable = { $name } cannot be read
old-code-is-held = The code below is old, and will not run. It reloads as soon as the file is written again.
editor-text-runs = What runs is the unsaved text in the editor.
button-use-old-text = Use the old text
status-old-code = Old code
new-run = a new run has started with the new input, in place of { $old }
setting-restarted-run = this setting changes the program, so the run went back to step 0
script-passed = { $name } passed
script-failed = { $name } failed
script-rows-agree = Every row is as expected.
status-test-passed = Test passed
status-test-failed = Test failed

## When there is no window to say it in

no-opengl-hint = Install the graphics driver from the maker of the computer or of its graphics card. In a virtual machine or a remote session, turn on 3D acceleration.
crashed = MVD Studio has to close because of an error of its own: { $why }
    { "" }
    Open it again, and any unsaved text will be recovered. If it closes again at once, move the files out of { $folder }: they hold that text.

## The editor

menu-edit = Edit
button-open = Open
status-building = Compiling…
command-new = New file
command-undo = Undo
command-redo = Redo
command-cut = Cut
command-copy = Copy
command-paste = Paste
command-select-all = Select all
command-indent = Indent
command-outdent = Outdent
command-toggle-comment = Comment or uncomment
command-complete = Complete the word
command-go-to-declaration = Go to the declaration
command-go-to-partner = Go to the matching bracket
command-go-to-line = Go to line…
command-find = Find…
command-replace = Replace…
command-find-next = Find next
command-find-previous = Find previous
command-next-problem = Next problem
command-previous-problem = Previous problem
command-next-pane = Next pane
command-previous-pane = Previous pane
search-for = Find
search-replacement = Replace with
search-case = Match case
search-words = Whole words only
search-close = Close the search
search-replace-all = Replace all
search-nth = { $index } of { $count }
search-count = { $count ->
    [0] no match
    [1] 1 match
   *[other] { $count } matches
    }
not-found = `{ $text }` is not in this file
not-a-line = type a line from 1 to { $last }
no-declaration = there is no declared name at the caret
no-partner = there is no matched bracket or block at the caret
replaced = { $count ->
    [1] 1 match replaced
   *[other] { $count } matches replaced
    }
