## Topics

topic-io = Reading and writing
topic-arithmetic = Arithmetic
topic-division = Division
topic-constants = Constants
topic-precedence = Precedence
topic-parentheses = Parentheses
topic-signs = Signs
topic-variables = Variables
topic-layout = Comments and blanks
topic-conditions = Conditions
topic-not-equal = The operator !=
topic-else = Conditions with two branches
topic-nested-conditions = Nested conditions
topic-signed-comparisons = Signs in comparisons
topic-loops = Loops
topic-booleans = Booleans
topic-truth-values = Comparisons as integers
topic-chained-assignment = Chained assignment
topic-blocks = Variables of a block
topic-arrays = Arrays
topic-subscripts = Computed subscripts
topic-procedures = Procedures
topic-locals = Local variables
topic-nested-routines = Nested routines
topic-parameters = Parameters
topic-array-arguments = Arrays as arguments
topic-functions = Functions
topic-results = Results in branches
topic-calls-in-expressions = Calls in expressions
topic-recursion = Recursion
topic-write-function = escreva of a function
topic-lexical-errors = Lexical errors
topic-syntax-errors = Syntax errors
topic-name-errors = Errors of names
topic-type-errors = Errors of types
topic-guelph = Guelph's additions
try-without-guelph = Guelph's additions to C- (bool, ~, &&, ||, prototypes) were left out, as your compiler does not take `bool`. `--only guelph` tests them all the same
topic-open-points = Open points
topic-random = Random programs

## How the compiler behaves

ended-with-status = exits with status { $status }
ended-by-signal = is ended by signal { $signal }
ended-by-exception = dies of an exception ({ $name })
ended-late = does not end within the time limit
ended-flooding = prints without end
said = says “{ $text }”
said-nothing = says nothing
learnt-file = writes the code to { $path }
learnt-output = prints the code
learnt-nowhere = is not asked for code
learnt-success = Given a valid program, your compiler { $code_location } and { $ending }.
learnt-rejection = Given an invalid one, it { $ending }, { $code ->
    [whole] writes whole code all the same
   *[none] leaves no whole code
  } and { $said }.
learnt-no-rejection = Given an invalid one, it showed no sign of rejecting it.
learnt-saved = The code was read from { $path }. A program with no code beside it counts as rejected.

## Progress

try-learning = Learning how your compiler is run
try-shrinking = { $topic }: looking for a smaller program (try { $count })

## Causes

try-printed = { $count ->
    [0] printed nothing
   *[other] printed { $values }
  }
try-cause = Cause { $number } of { $total }: { $topic }
try-smallest = { $count ->
    [one] 1 case fails this way.
   *[other] { $count } cases fail this way.
  } The smallest program found:
try-input = Input: { $values }
try-yours = yours
try-ours = reference
try-wrong-output = It should print { $expected }, and { $got }.
try-fault = It should print { $expected } and halt. It { $got } and failed: { $why }
try-endless = It should print { $expected } and halt. It { $got } and never halts.
try-bad-code = The code does not load: { $why }
try-rejected = The program is valid, but your compiler rejected it or left no whole code.
try-crashed = On this { $validity ->
    [valid] valid
   *[invalid] invalid
  } program, your compiler { $ending }.
try-accepted = Line { $line } has a mistake, but your compiler accepted the program.
try-wrong-line = The mistake is on line { $right }, but your compiler names line { $said }.
try-said = It said: { $text }
try-addresses = The addresses are wrong: a variable has a cell that the stack also uses. The code runs right once the variables are kept apart from the stack, so your own virtual machine may hide this bug.
try-unstable = Compiled again, the same program passed. Look for a variable or a buffer that your compiler uses without setting it.
try-warning = In your code, line { $line }: { $problem }
try-summary = { $passed } of { $total } passed{ $causes ->
    [0] .
    [one] ; 1 cause.
   *[other] ; { $causes } causes.
  }

## Notes

try-note = Note: { $note }
try-list = { $list }; { $next }
try-no-line = some of your error messages name no line that we can find. Write it as “line 6”.
try-open-point = courses differ on { $point ->
    [escreva] `escreva` of a function
    [comparison_as_value] a comparison used as a value
    [integer_as_condition] an integer used as a condition
    [long_sum] how long an expression may be, here a sum of 60 terms
   *[command_after_result] commands that follow a function's result
  }, so this fails nothing. { $what }
try-left-out = { $count ->
    [0] no random program could be made without
   *[other] the random programs leave out
  } the topics that failed: { $topics }.
try-stopped-hanging = your compiler hung three times, so { $count } programs were not tried. If it is only slow, raise the time limit (--timeout).
try-stopped-random = { $count } random programs were not tried. Fix what was found, and test again.
try-shrinking-cut = the search for a smaller program ran out of time ({ $topic }).
try-left-changed = these files changed during the test, and are left as they are now: { $files }{ $others ->
    [0] .
   *[other] , and { $others } more.
  }
try-unknown-source = { $name } was not judged: it is not one of the saved programs, or has been edited.
try-several-codes = several files hold code for one program; { $name } was judged.

## What stops a test

try-no-command = give the command that runs your compiler, as in `mvd try -- java -jar comp.jar {"{"}source{"}"}`
try-no-such-topic = this language has no topic `{ $topic }`; it has { $choices }
try-cannot-start = cannot run `{ $program }`: { $why }
try-simplest-fails = your compiler fails on the simplest program. { $why }
try-found-no-code = No code was found. The path of the source goes where the command has {"{"}source{"}"}, or else to standard input; --source names a fixed one. --code says where the code goes, and --syntax-only does without it.
try-cannot-tell = your compiler answers a valid and an invalid program alike. On a mistake, have it print “error” or exit with another status.
try-command = The command was `{ $command }`, in { $folder }.
try-was-given = The program was:{ $source }
try-it-said = The compiler { $ending }{ $count ->
    [0] , and printed nothing.
   *[other] , and printed:{ $text }
  }
try-it-wrote = { $count ->
    [0] It wrote no file in the working folder or beside the source.
   *[other] It wrote: { $files }
  }
try-kept-exists = an earlier test was cut short and left your { $path } as { $kept }. Rename it back, or delete it, and test again.
try-source-in-use = another test is using { $path }. Wait for it to end.
try-source-not-file = { $path } is not a file
try-source-changed = { $path } was changed by something else during the test
try-source-kept = Your earlier { $path } is kept as { $kept }.
try-no-sources = { $path } has none of the test programs; save them there first
try-no-saved-code = no code was found in { $path }. Compile each program there, and save its code beside it, under the same name with another extension.
try-saved = { $count } programs were saved in { $path }. Compile each, and save its code beside it under the same name. Some are invalid on purpose, and must get no code.
try-saved-next = Then run `mvd try --from { $path }`.

## The command line

help-try = Test your own compiler, and find the smallest program that breaks it
help-language = The language that it compiles (default lpd)
help-source = Write each program to this file, and put back what was there
help-code-pattern = Where it writes the code, or - for standard output (default: found out)
help-timeout = How long one compile may take (default 10)
help-only = Test one topic
help-verdicts-only = Judge only what it accepts and rejects, not its code
help-random = How many random programs (default 100)
help-seed = Which random programs (default 1)
help-save = Save the failing programs here; with no command, save the whole suite
help-short = Save only a few programs, to compile by hand
help-from = Judge the code saved beside the programs in this folder
help-as-json = Print the findings as one JSON object
help-words = After --, the command that runs your compiler. It may hold {"{"}source{"}"}, {"{"}stem{"}"} and {"{"}code{"}"}

## The window

command-try = Test my compiler…
title-compiler-test = Test my compiler
compiler-test-explained = Type the command that runs your compiler, with {"{"}source{"}"} where the program's path goes, and choose the folder to run it in. It is tried on small programs, topic by topic, and then on random ones. For each bug you get the smallest program that shows it.
compiler-test-command = Command
compiler-test-start = Test
compiler-test-options = Options
compiler-test-folder = Folder
compiler-test-no-folder = choose the folder that your compiler runs in.
compiler-test-folder-hint = where the command runs
compiler-test-choose-folder = Choose…
compiler-test-source = Fixed source
compiler-test-source-hint = only if it always reads the same file
compiler-test-code = Code file
compiler-test-code-hint = found by itself; - is standard output
compiler-test-timeout = Time limit
compiler-test-no-generator = It writes no code yet
compiler-test-no-terminal = It has only a window
compiler-test-save-short = Save a few programs…
compiler-test-save-all = Save all the programs…
compiler-test-judge-saved = Judge the saved code…
compiler-test-cancelled = The test was cancelled.
compiler-test-passed = Your compiler passed every test.
compiler-test-debug = Debug this
compiler-test-again = Test again
compiler-test-next = Next cause
topic-logic = Logical operators
topic-not = Negation
topic-strings = Strings
topic-objects = Objects and methods
compiler-test-cannot-run = A browser cannot run your compiler, but it can judge what your compiler writes. Download the test programs, compile them on your computer, and choose their folder to have it judged. The desktop version does all of this by itself, and also shrinks each failing program.
