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
topic-logic = Logical operators
topic-not = Negation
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
topic-strings = Strings
topic-objects = Objects and methods
topic-write-function = escreva of a function
topic-keywords = Keywords
topic-names = Names
topic-numbers = Numbers
topic-operators = Operators and punctuation
topic-blanks = Blanks and line ends
topic-comments = Comments
topic-end-of-file = The end of the file
topic-lexical-errors = Lexical errors
topic-syntax-errors = Syntax errors
topic-name-errors = Errors of names
topic-type-errors = Errors of types
topic-guelph = Guelph's additions
topic-open-points = Open points
topic-random = Random programs
stage-lexer = Lexer
stage-parser = Parser
stage-semantic = Names and types
stage-code = Code generation

## How the compiler behaves

ended-with-status = exits with status { $status }
ended-by-signal = is ended by signal { $signal }
ended-by-exception = dies of an exception ({ $name })
ended-by-abort = aborts, as after a failed assertion
ended-late = does not end within the time limit
ended-flooding = prints without end
said = says “{ $text }”
said-nothing = says nothing
learnt-file = writes the code to { $path }
learnt-output = prints the code
learnt-acceptance = Given a valid program, your compiler { $ending }.
learnt-success = Given a valid program, your compiler { $code_location } and { $ending }.
learnt-rejection = Given an invalid one, it { $ending }{ $code ->
    [whole] , writes whole code all the same
    [unasked] {""}
   *[none] , leaves no whole code
  } and { $said }.
learnt-no-rejection = Given an invalid one, it showed no sign of rejecting it.
learnt-only-crashes = This course asks for no error messages, so the test can only show crashes and hangs. It does not read the tree.
learnt-tokens-printed = prints its tokens
learnt-tokens-file = writes its tokens to { $path }
learnt-tokens = Your lexer { $place }. In “{ $text }” the lexeme is `{ $lexeme }` and the symbol is `{ $symbol }`.{ $lines ->
    [yes] {" "}Its line numbers are checked too.
   *[no] {""}
  }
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
try-cause-found = Cause { $number }: { $topic }
try-cause-smaller = Cause { $number }, in a smaller program
try-case-count = { $count ->
    [one] 1 case
   *[other] { $count } cases
  }
try-topic-count = { $count } topics
try-also = Also: { $case }
try-other-mistake = in `{ $text }`, { $mistake }
try-input = Input: { $values }
try-yours = yours
try-ours = reference
try-your-code = Your code:
try-at-code-line = on line { $line } of your code, { $problem }
try-calls-never-return = the stack is full of calls that have not returned. Look for a missing return, or a call or jump to the wrong label
try-wrong-output = It should print { $expected }, and { $got }.
try-fault = It should print { $expected } and halt. It { $got } and failed: { $why }
try-endless = It should print { $expected } and halt. It { $got } and never halts.
try-bad-code = The code does not load: { $why }
try-rejected = The program is valid, but your compiler rejected it or left no whole code.
try-rejected-text = The text has no mistake, but your lexer reported one.
try-crashed = On this { $validity ->
    [valid] valid
   *[invalid] invalid
  } program, your compiler { $ending }.
try-accepted = The program has a mistake, but your compiler accepted it.
try-mistake = The mistake, on line { $line }: { $mistake }
try-wrong-line = The mistake is on line { $right }, but your compiler names line { $said }.
try-token-differs = Token { $number } should be `{ $lexeme }`, but your lexer gives `{ $got }`: “{ $text }”.
try-token-missing = Token { $number } should be `{ $lexeme }`, but your list ends before it.
try-token-extra = The text has no more tokens, but your list goes on with “{ $text }”.
try-token-line = The token `{ $lexeme }` is on line { $right }, but your lexer says line { $said }.
try-symbol-shared = The token `{ $lexeme }` gets the symbol `{ $symbol }`, as `{ $other }` does. They are different kinds of token, so a parser needs different symbols for them.
try-symbol-unusual = The token `{ $lexeme }` gets the symbol `{ $symbol }` here. Elsewhere, `{ $other }` is the same kind of token and gets `{ $usual }`.
try-no-final-line-end = The file ends right there, with no line end.
try-saved-file = The program is in { $name }.
try-said = It said: { $text }
try-addresses = The addresses are wrong: a variable has a cell that the stack also uses. The code runs right once the variables are kept apart from the stack, so your own virtual machine may hide this bug.
try-unstable = Compiled again, the same program passed. Look for a variable or a buffer that your compiler uses without setting it.
try-warning = In your code, line { $line }: { $problem }
try-summary = { $passed } of { $total } passed{ $causes ->
    [0] .
    [one] ; 1 cause.
   *[other] ; { $causes } causes.
  }
try-summary-random = Of the random programs{ $failed ->
    [0] {""}
   *[other] , which avoid what failed
  }, { $passed } of { $total } passed.
try-not-tried = { $count ->
    [one] 1 was not tried.
   *[other] { $count } were not tried.
  }
try-interrupted = Interrupted.
try-change = { $change ->
    [fixed] Fixed
    [still] Still failing
   *[new] New
  }: { $count ->
    [one] 1 case
   *[other] { $count } cases
  } ({ $topics }).
try-next-failed = After a fix, check it with: { $command }
try-next-whole = A fix may uncover another bug. Test everything with: { $command }
try-next-stage = To test only what is there: { $command }
try-nothing-failed = Nothing failed last time. Run it without --failed to test everything.

## Notes

try-note = Note: { $note }
try-list = { $list }; { $next }
try-no-line = some of your error messages name no line that we can find. Write it as “line 6”.
try-open-point = courses differ on { $point ->
    [escreva] `escreva` of a function
    [comparison_as_value] a comparison used as a value
    [integer_as_condition] an integer used as a condition
    [long_sum] how long an expression may be
    [command_after_result] commands that follow a function's result
    [many_names] how many names a program may have
    [letter_case] names that differ only in letter case
    [equal_booleans] `=` between booleans
    [text_after_the_end] text after `fim.`
    [result_outside_function] assigning to a function from outside it
    [function_as_command] a function used as a command
    [order_of_boolean] `<` with a boolean
    [comparison_before_e] a comparison beside `e` with no parentheses
    [leia_of_boolean] `leia` of a boolean
    [variable_like_program] a variable with the name of the program
    [variable_like_routine] a variable with the name of its procedure
    [routine_like_variable] a procedure with the name of a variable
    [no_semicolon] whether a compiler must report a missing `;`
    [test_of_a_number] a condition that is neither true nor false
    [short_circuit] whether `&&` and `||` skip their second operand
   *[other] what this program means
  }, so this fails nothing.
try-symbol-of-several = the tokens { $lexemes } share the symbol `{ $symbol }`. That works, as long as your parser tells them apart by their lexemes.
try-symbol-of-another = the token `{ $lexeme }` gets the symbol `{ $symbol }`, which in the course's notes is that of `{ $other }`. Are two symbols swapped?
try-no-semantics-yet = your compiler rejected no mistake of names or types. { $advice }
try-without-guelph = Guelph's additions to C- (bool, ~, &&, ||, prototypes) were left out, as your compiler does not take `bool`. `--only guelph` tests them all the same.
try-left-out = { $count ->
    [0] no random program could be made without
   *[other] the random programs leave out
  } the topics that failed: { $topics }.
try-stopped-hanging = your compiler hung { $timeouts } times, so { $count } programs were not tried. Fix that first, and test again.
try-stopped-fixed = every cause looks fixed, so to save time { $count } more programs that failed before were not tried.
try-stopped-random = { $count ->
    [one] 1 random program was
   *[other] { $count } random programs were
  } not tried. Fix what was found, and test again.
try-shrinking-cut = the search for a smaller program ran out of time ({ $topic }).
try-left-changed = these files changed during the test, and are left as they are now: { $files }{ $others ->
    [0] .
   *[other] , and { $others } more.
  }
try-unknown-source = { $name } was not judged: it is not one of the saved programs, or has been edited.
try-several-codes = several files hold code for one program; { $name } was judged.
try-part-of-suite = { $set ->
    [short] this is the short set: { $count } of the { $total } programs. It finds the commonest bugs, and misses others.
   *[part] the folder has only { $count } of the { $total } programs of the whole test.
  }

## What stops a test

try-no-command = give the command that runs your compiler, as in `mvd try -- java -jar comp.jar {"{"}source{"}"}`
try-no-such-topic = this language and stage have no topic `{ $topic }`; they have { $choices }
try-lexer-is-for-lpd = only lexers of LPD can be tested; for this language, start with `--stage parser`
try-no-previous-test = this command has not been tested in this folder at this stage. Run it once without `--failed`.
try-history-unreadable = { $path } is damaged or comes from a later version, so `--failed` cannot be used. Delete it to start afresh.
try-cannot-start = cannot run `{ $program }`: { $why }
try-simplest-fails = your compiler fails on the simplest program. { $why }
try-found-no-code = No code was found. The path of the source goes where the command has {"{"}source{"}"}, or else to standard input; `--source` names a fixed one. `--code` says where the code goes, and `--stage semantic` does without it.
try-use-stage = { $stage ->
    [lexer] It lists tokens, so test it with `--stage lexer`.
    [parser] It checks syntax, so test it with `--stage parser`.
   *[semantic] It checks names and types, so test it with `--stage semantic`.
  }
try-no-code-yet = your compiler wrote no code for the simplest program. { $advice } If it does write code, say where with `--code`.
try-no-parser-yet = your compiler accepts a program with a syntax error. { $advice }
try-lexer-has-parser = your lexer stops early on a text that is not a program. { $advice }
try-no-tokens = no list of tokens was found. Print each token on a line of its own, with its lexeme and its symbol, in any layout. If your compiler no longer lists tokens, test it with `--stage parser`.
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
try-saved-short = This is the short set, which finds only the commonest bugs.
try-saved-next = Then run `mvd try --from { $path }`.
try-class-no-headings = { $path } needs a row of headings: name, folder, command
try-class-size = { $path } has { $count } groups, and must have from 1 to { $limit }
try-class-extra-cells = this row has more cells than there are headings. If its command holds the separator, put the command in double quotes
try-class-empty-cell = every group needs a name, a folder and a command
try-class-same-name = another group is already called `{ $name }`
try-class-no-folder = there is no folder { $path }
try-class-not-tested = { $name } could not be tested, and gets no points: { $why }
try-class-not-tried = not tried, as the compiler had already hung too many times
try-class-cases = (cases)
try-sentences = { $text }
  { $next }
column-out-of = Out of

## The command line

help-try = Test your own compiler, and find the smallest program that breaks it
help-language = The language that it compiles (default lpd)
help-stage = What it does so far (default code)
help-only-failed = Test only what failed last time, with this command in this folder
help-source = Write each program to this file, and put back what was there
help-code-pattern = Where it writes the code, or - for standard output (default: found out)
help-timeout = How long one compile may take (default 10)
help-only = Test one topic
help-verdicts-only = The same as --stage semantic
help-random = How many random programs (default 100, and 20 for a lexer)
help-seed = Which random programs (default 1)
help-save = Save the failing programs here; with no command, save the whole suite
help-short = Save only a few programs, to compile by hand
help-from = Judge the code saved beside the programs in this folder
help-groups = Test the compiler of each group in this table, with the columns name, folder and command. Their programs run with your rights
help-topic-grades = Write a row a group and a column a topic, as CSV
help-as-json = Print the findings as one JSON object
help-words = After --, the command that runs your compiler. It may hold {"{"}source{"}"}, {"{"}stem{"}"} and {"{"}code{"}"}

## The window

command-try = Test my compiler…
title-compiler-test = Test my compiler
compiler-test-explained = Choose what your compiler does so far. Type the command that runs it, with {"{"}source{"}"} where the program's path goes, and choose the folder to run it in. It is tried on small programs, topic by topic, and then on random ones. For each bug you get the smallest program that shows it.
compiler-test-stage = Stage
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
compiler-test-no-terminal = My compiler has only a graphical interface:
compiler-test-no-command = No command
compiler-test-save-short = Save the short set…
compiler-test-save-all = Save all…
compiler-test-judge-saved = Judge the saved code…
compiler-test-teacher = For teachers
compiler-test-class = Test a class…
compiler-test-class-hint = A CSV with name, folder and command. The students' programs run with your rights.
compiler-test-groups = Groups
compiler-test-passed = Your compiler passed the { $count } programs that were tried ({ $stage }).
compiler-test-open-point = Courses differ: note { $number }
compiler-test-overview = About this test{ $notes ->
    [0] {""}
    [one] {" "}(1 note)
   *[other] {" "}({ $notes } notes)
  }
compiler-test-debug = Debug this
compiler-test-open = Open the program
compiler-test-failed-again = Test what failed
compiler-test-again = Test everything again
compiler-test-cannot-run = A browser cannot run your compiler, but it can judge what your compiler writes. Download the test programs, compile them on your computer, and choose their folder to have it judged. The desktop version does all of this by itself, and also shrinks each failing program.
