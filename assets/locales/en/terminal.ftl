## Reports

level-error = error
level-warning = warning
level-help = help
level-note = note
more-problems = { $count ->
    [1] 1 more problem is
   *[other] { $count } more problems are
    } not shown
at-instruction = { $instruction }, at step { $step }
in-frame = in { $frame }, line { $line }
called-from = called from { $frame }, line { $line }
more-calls = … { $count } more calls …
input-prompt = value:
run-stats = steps: { $steps }; deepest stack: { $cells } cells, { $calls } calls; time: { $seconds } s
bad-preset = --set { $preset }: { $why }
nothing-to-build = { $path } is machine code already ({ $kind }); there is nothing to compile
wrote-file = wrote { $path }
no-problems = { $count ->
    [1] 1 file
   *[other] { $count } files
    } checked, no problems

## Wrong usage

usage-unknown = unknown argument `{ $argument }`
usage-missing = missing { $argument }
usage-no-value = { $argument } needs a value
usage-bad-value = `{ $value }` is not a valid value for { $argument }
usage-choices = choose one of: { $choices }
usage-conflict = { $argument } is repeated, or conflicts with another argument
usage-wrong = wrong usage
usage-see-help = for more, add --help

## Help

heading-usage = Usage
heading-commands = Commands
heading-arguments = Arguments
heading-options = Options
heading-common = Common options
help-mvd = Runs, compiles and checks programs for the didactic virtual machines of compiler courses
help-mvd-studio = Opens a program or a link in the window of MVD Studio
help-run = Run code or source
help-build = Compile source, or assemble MVN code
help-check = Report errors and warnings without running
help-completions = Print a completion script for a shell
help-manual = Print the manual page
help-shell = The shell
help-help = Show this help
help-version = Show the version
help-file = The program
help-files = The programs
help-kind = The kind of file, if its content does not tell
help-lang = The language of messages
help-style = The layout of MVD code: the handout's, or the course's 4/8/4/4 columns
help-comments = Write comments in generated code that has none by default
help-data-size = Cells of data memory
help-input = The values to read, as in "2 3"
help-max-steps = Stop after this many steps
help-trace = List each step with the stack after it
help-explain = With --trace, explain each step in the sentence that the window shows
help-stats = Report steps, deepest stack and time
help-presets = Set a cell before the run
help-state = Write the final state as JSON
help-output = Where to write; - is standard output
help-emit = What to write
help-json = Print the problems as one JSON array
help-syntax-only = Stop after the parser
help-strict = Fail on warnings too
help-figure = Draw the stack at some steps, or the chart of calls, as SVG
help-chart = Draw the calls of the whole run instead of the stack
figure-unfinished = the program had not ended after { $steps } steps; the figure goes that far
help-at = The steps to draw
help-tm = Answer the commands of Louden's TM simulator
help-code-size = TM: slots of instruction memory
help-frame-pointer = TM: the register that points to frames, if it is not detected
help-calls = MVN: where SC keeps the return address, if it is not detected
help-io = MVN: what GD and PD transfer, if it is not detected
help-start = MVN: the address to start at, as 256 or /100
help-board = Z01 / Hack VM: the devices
help-real-division = Typed machine: DIV of two integers gives a real
help-run-checks = Warn of what is legal but almost surely a mistake
help-test = Run programs against their cases, or run test scripts
help-cases-folder = The folder with NAME.in and NAME.out
help-junit = Write the results as JUnit XML
help-csv = Write the results as CSV, for Excel
help-compare = Find where a program and a reference part
help-reference = The right code, or its source
help-paths = Programs, .tst scripts, or folders and zips to search
help-grades = Write a row a student and a column a case, as CSV; implies --class

## Targets

would-overwrite = the output would replace the source or case { $path }; choose another name
two-reports-one-file = two reports would be written to { $path }; give each its own name
several-match = { $pattern } matches { $count } files, but this takes one
help-modules = MVN: the modules to link after it, in order; with none, its folder is searched
help-base = MVN: where relocatable code starts, in hexadecimal
help-disks = MVN: the file of a disk; unit 0 is device /300
