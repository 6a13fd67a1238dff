area-segments = Segments
area-ram = RAM
note-callers = the caller's
hack-board = The board, which has the devices
hack-board-is = { $name } board

## Loading and faults

hack-shebang = this `#!` line is not VM code, and is skipped
hack-unknown-segment = unknown segment `{ $word }`
hack-pop-constant = a constant cannot be popped into
hack-bad-number = `{ $text }` is not a number from 0 to 32767
hack-undefined-function = the function `{ $name }` is not defined
hack-open-the-folder = if it is in another file, open the whole folder
hack-too-many-statics = there are more than { $limit } statics, so they run into the stack
hack-call-too-far = a return address has 16 bits, so a call has to be among the first { $limit } commands
hack-return-without-frame = `return` has no frame to return from (LCL is { $lcl }): the first function is not called, and has to end in a loop
hack-extra-word = `{ $text }` comes after the end of the command, and is skipped
hack-started-without-main = the program has no `Main.main` and no `Sys.init`, so it started in `{ $name }`, which has no frame and no caller. A Jack program starts in the function `main` of a class called `Main`
hack-pointer-was-overwritten = the run cannot go on, because this store overwrote { $pointer }: its array or object was null

## Test scripts

script-bad-command = `{ $text }` is not a command of the VM emulator's scripts
script-loads-nothing = the script has no `load`
script-cannot-set = the script sets something that is not a cell of RAM
script-for-another-emulator = this script is for nand2tetris's CPU emulator or hardware simulator, which MVD Studio does not have. In projects 7 and 8, use the script whose name ends in `VME.tst`
script-loads-two-programs = this loads a second program, and here a script can test only one. Give each program a script of its own
mif-bad-line = `{ $text }` is not a decimal address, a colon and up to 16 binary digits
mif-compares-nothing = the file lists no cell to compare

## Instructions

hack-push = Push a cell of a segment
hack-pop = Pop into a cell of a segment
hack-add = Add
hack-sub = Subtract
hack-neg = Negate
hack-eq = Equal: -1 if true, else 0
hack-gt = Greater
hack-lt = Less
hack-and = Bitwise and
hack-or = Bitwise or
hack-not = Bitwise not
hack-label = Name the next command
hack-goto = Jump
hack-if-goto = Pop, and jump if not zero
hack-function = Start a function with k locals
hack-call = Call with n arguments
hack-return = Return the top

## What the next command does

hack-does-goto = Jumps to { $label }.
hack-does-spin = Jumps to itself, which is how a program ends.
hack-does-jump = Pops { $value }, which is not zero, and jumps to { $label }.
hack-does-not-jump = Pops 0, and does not jump.
hack-does-enter = Enters { $name } and pushes { $count ->
    [1] 1 local
   *[other] { $count } locals
    }, set to 0.
hack-does-call = Calls { $name } with { $count ->
    [1] 1 argument
   *[other] { $count } arguments
    }: pushes the return address, LCL, ARG, THIS and THAT, and ARG becomes { $arg }.
hack-does-return = Puts the result, { $value }, in RAM[{ $arg }], restores the caller's pointers and returns to command { $back }.

## The OS, and the ways a run ends

repeated-label = the label `{ $label }` is defined twice; jumps go to the last one
hack-os-missing = `{ $name }` is part of the Jack OS, which was not loaded: put the OS's .vm files in the folder
hack-not-in-the-os = the Jack OS has no function `{ $name }`
hack-os-arguments = `{ $name }` takes { $wanted ->
    [1] 1 argument
   *[other] { $wanted } arguments
    }, but this call passes { $given }; the object of a method counts as one
hack-class-replaces = the program's own `{ $class }` replaces the whole built-in class
hack-os-needs = the built-in `{ $caller }` calls `{ $name }`, which the program's own `{ $class }` does not have
hack-no-return = `{ $name }` reaches the end of its file without a `return`
hack-missing-cell = the Hack board has no cell { $address }: its memory ends with the keyboard, at 24576
hack-does-primitive = Has the machine itself do { $name }.
hack-does-end = Returns from the function that the run started in, which ends it.
file-is-a-script = { $path } is a test script; run it with `mvd test`
script-cut-short = the program had not ended when the script compared, after { $steps } steps: it may be too slow, or in an endless loop
