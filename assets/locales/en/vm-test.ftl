## Known mistakes in an MVD. Each starts with a mnemonic, so that it can follow "your".

mistake-stack-start = START sets s to { $s }, as if the stack were not empty
mistake-does-not-pop = { $instruction } does not pop the value that it uses
mistake-pops-result = { $instruction } pops its own result
mistake-overwrites-below = { $instruction } pops, and writes its result over the value below
mistake-swaps-operands = { $instruction } takes its two operands in the wrong order
mistake-acts-as = { $instruction } does what { $other } should do
mistake-left-operand = { $instruction } always yields its left operand
mistake-compares-boxes = { $instruction } takes equal values above 127 for different ones
mistake-compares-text = CME compares the values as text
mistake-adds-text = ADD joins the values as text
mistake-rounds-down = DIVI rounds down
mistake-rounds-to-nearest = DIVI rounds to the nearest integer
mistake-keeps-fraction = DIVI keeps the fraction
mistake-hides-fraction = DIVI keeps the fraction, which is dropped only in printing
mistake-read-overwrites = RD does not push, and writes over the top of the stack
mistake-read-does-not-push = RD does not push the value that it reads
mistake-pushes-address = LDV pushes the address, and not the value that is there
mistake-variables-apart = LDV reads variables that are kept apart from the stack
mistake-jumps-on-true = JMPF jumps when the value is true
mistake-pops-when-jumping = JMPF pops only when it jumps
mistake-pops-when-not-jumping = JMPF does not pop when it jumps
mistake-call-own-address = CALL pushes its own address, so it runs again after the return
mistake-return-skips = RETURN skips the instruction after the call
mistake-alloc-clears = ALLOC clears the variables after it saves them
mistake-alloc-clears-unsaved = ALLOC clears the variables, and does not save them
mistake-alloc-pushes-zeros = ALLOC pushes zeros in place of the variables' values
mistake-alloc-copies-nothing = ALLOC only raises s, and does not save the variables
mistake-alloc-overwrites = ALLOC overwrites the variables, copying from the stack into them
mistake-moves-block = { $instruction } copies its cells as one block, and not one at a time
mistake-dalloc-upward = DALLOC copies upward, so it restores the variables in reverse order
mistake-dalloc-copies-nothing = DALLOC only lowers s, and does not restore the variables
mistake-negative-misread = LDC misreads a negative constant
mistake-negative-rejected = LDC does not accept a negative constant
mistake-four-columns = LDC cuts its constant to four columns
mistake-one-digit = { $instruction } reads only one digit of an operand
mistake-longer-label = JMP matches labels by substring, so a jump to L1 can land on L10
mistake-shorter-label = JMP matches labels by substring, so a jump to L10 can land on L1
mistake-label-for-line = JMP takes the label for a line number

## The programs

vm-topic-print = Printing and reading
vm-topic-constants = Constants
vm-topic-arithmetic = Arithmetic
vm-topic-comparisons = Comparisons
vm-topic-logic = Logic
vm-topic-variables = Variables
vm-topic-jumps = Jumps and labels
vm-topic-calls = Calls
vm-topic-random = Random programs
vm-dialect = The programs are written with lines like `{ $label }` and `{ $allocation }`.
vm-like-is-not-code = this is not a program of the MVD, so its layout cannot be copied. { $problem }
vm-like-has-no-label = that file has no label, so labels are written like L1. A file with a jump would show how your machine wants them.
vm-like-has-no-alloc = that file has no ALLOC, so what goes between its two operands is a guess.

## What is wrong

vm-mistake = your { $mistake }: { $evidence }.
vm-unknown-mistake = no mistake that we know gives this output: { $evidence }.
vm-wrong-operation = { $operation } gave { $got }, and should give { $expected }
vm-wrong-value = value { $number } of the output was { $got }, and should be { $expected }
vm-extra-value = after the last value it also printed { $got }
vm-missing-value = { $count ->
    [0] it printed nothing
    [one] it stopped after the first value
   *[other] it stopped after { $count } values
  }
vm-instructions = It comes from these instructions: `{ $instructions }`. Look at { $suspect } first.
vm-printed-nothing = your machine printed nothing for this program.
vm-check-dialect = It may not have understood the layout. Have the programs written like a file that it loads (in the terminal, `--like FILE.obj`).
vm-or-else = Another explanation of the same output: your { $mistake }.
vm-may-follow = This may follow from a mistake that was already found. Fix that one, and test again.
vm-ended = The machine { $ending }.
vm-compiled-from = This is the smallest failing program that was found, in LPD and compiled:
vm-definition = The definition of { $instruction } is `{ $formula }`.
vm-advice-division = DIVI drops the fraction, which rounds toward zero. In Python write `int(a / b)`, not `a // b`; in JavaScript, `Math.trunc(a / b)`.
vm-advice-boxes = In Java, `==` and `!=` on two `Integer` objects compare references. Use `equals`, or keep the values as `int`.
vm-advice-text = Turn each operand and each input into a number when you read it.
vm-advice-mnemonic = Check that the whole mnemonic is compared: CMEQ starts with CME, and CMAQ with CMA.
vm-advice-one-memory = The MVD has one memory: the M[n] of LDV and STR is a cell of the same M that holds the stack.
vm-advice-operand = Read the whole operand, with its sign, however many columns it takes.
vm-advice-labels = Look for the line whose whole label equals the operand. A label is only a name, even when it is a number.

## Notes

vm-note-logic = for 2 AND 3 and 0 OR 2 your machine { $count ->
    [0] printed nothing
   *[other] printed { $values }
  }. The handout gives 0 0, since only 1 counts as true. Compiled code has only 0 and 1 there, so this does no harm.
vm-note-division-by-zero = a division by zero gives 0 in your machine. Stopping with an error would help more.
vm-note-small-memory = your machine's memory seems to have 1,000 cells or fewer, which a deep recursion can fill. The random programs were kept small.
vm-note-few-lines = your machine did not run a program of { $count } lines. The random programs were kept under 100.
vm-note-large-program = a program of { $lines } lines and { $cells } cells failed, and no small one like it does. Check the sizes of your machine's tables.
vm-note-short-alloc = `ALLOC n` saves no variables, so routines were left out of the test.
vm-note-other-dialect = your machine did not run the layout that you asked for, so another was used.
vm-note-outlives-halt = your machine prints the right values and then does not end, so each run takes the whole time limit. No random programs were run.
vm-note-kit-first = random programs are run once these all pass.

## In the terminal

vm-learning = Learning how your machine is run
vm-no-command = give the command that runs your machine, as in `mvd try-vm -- java -jar mvd.jar {"{"}code{"}"}`. If it has only a window, use `mvd try-vm --save DIR`.
vm-simplest-fails = your machine does not print { $expected } for the simplest program, in any layout that was tried.
vm-it-said = The machine { $ending }{ $count ->
    [0] , and prints nothing.
   *[other] , and prints:{ $text }
  }
vm-how-it-is-run = It should run the file whose path takes the place of {"{"}code{"}"}, and read only the values of RD from standard input. `--like FILE.obj` copies the layout of a file that it loads. If it has only a window, use `mvd try-vm --save DIR`.
vm-saved = { $count } programs were saved in { $path }. Run each NAME.obj in your machine with the input in NAME.in, and save what it prints as NAME.got. Then run `mvd try-vm --from { $path }`.
vm-learnt-saved = What your machine printed was read from { $path }.
vm-no-outputs = { $path } has no output to judge. Save what your machine prints for `1_print.obj` as `1_print.got`, and so on.
vm-nothing-ran = the outputs in { $path } have none of the expected values, so your machine has probably not loaded the programs. Save them again with `--like FILE.obj`, giving a file that it loads.
vm-outputs-missing = these outputs are missing, so their programs were not judged: { $names }
vm-unknown-output = { $name } was not judged: no program has that name, or another file already holds its output.
help-try-vm = Test your own MVD, and name the instruction that is wrong
help-like = Write the programs in the layout of this file, which your machine loads
help-vm-save = Save the programs here, to run them by hand; with a command, save those that fail
help-vm-from = Judge each NAME.got in this folder, which holds what your machine printed
help-vm-timeout = How long one run may take (default 10)
help-vm-command = After --, the command that runs your machine, with {"{"}code{"}"} for the program's path

## In the window

command-try-vm = My virtual machine…
title-vm-test = Test my virtual machine
vm-layout = Write the programs:
vm-layout-handout = as in the handout
vm-layout-course = in the course's columns
vm-layout-like = like a file that my machine loads…
vm-layout-like-file = like { $name }
vm-save-kit = Save the programs…
vm-explained = Go in order: each program relies on the instructions of those before it.
vm-all-passed = Your machine ran every program right.
vm-terminal-hint = If your machine runs in a terminal, `mvd try-vm` does all this for you.
vm-copy = Copy
vm-step = { $number } of { $total }: { $topic }
vm-task = Run this program in your own machine.{ $count ->
    [0] {""}
   *[other] {" "}When it asks, give it these values, one at a time: `{ $input }`
  }
vm-what-was-printed = What did it print?
vm-what-was-printed-hint = Type the values, or paste all of its output
vm-check = Check
vm-next = Next program
vm-passed = ✓ That is right.
vm-found-earlier = This program also fails because your { $mistake }. See “{ $topic }”.
vm-debug = Debug at line { $line }
