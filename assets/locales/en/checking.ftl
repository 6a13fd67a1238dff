## The verifier

pops-too-much = this takes { $needed ->
    [1] 1 value
   *[other] { $needed } values
    } from the stack, but the code before it leaves { $held } there. Is a load missing, or is a value stored twice?
depths-differ = two paths meet here, one with { $one } and one with { $other } cells on the stack. One branch leaves a value behind
loop-changes-depth = each turn of this loop takes the stack from { $before } to { $after } cells. Its body has to leave the stack as it found it
dalloc-over-values = there { $count ->
    [1] is 1 value
   *[other] are { $count } values
    } on top of the saved variables, so this restores the wrong cells. Is a STR or a PRN missing?
dalloc-without-alloc = this gives back { $count ->
    [1] 1 cell
   *[other] { $count } cells
    } more than this routine allocated
dalloc-mismatch = this does not undo `{ $alloc }` on line { $line }, the last ALLOC still open. DALLOCs take the same m and n, in reverse order
return-over-values = there { $count ->
    [1] is 1 value
   *[other] are { $count } values
    } on top of the return address, so this returns to the wrong place. Is a STR or a PRN missing?
return-without-dalloc = `{ $alloc }` on line { $line } is not undone, so the return address is not on top. A DALLOC is missing, or too small
return-without-call = the main program gets here without a CALL, so there is nowhere to return to. Is the JMP over the routines missing?
falls-into-routine = control goes from here into the routine on line { $line } without a CALL. Is a JMP over it, or a RETURN, missing?
leaves-without-return = this routine goes on into line { $line }, which belongs to another. Is its RETURN missing?
falls-off-the-end = the program can run past this, its last instruction, without halting
unreachable = no path reaches { $count ->
    [1] this instruction
   *[other] these { $count } instructions
    }: no jump leads here, and the instruction before does not go on

## Checks while running

check-unset-variable = { $cell } is read, but nothing was ever stored there
check-stale-variable = { $cell } is read, but this activation never assigned it: its value, { $value }, is left over
check-overwrites-return = this writes { $value } over the return address in { $cell }
check-false-return = this returns to { $value }, which no call left as its return address
check-wide-value = { $value } is outside LPD's 16 bits (-32768 to 32767)
check-wide-result = { $operation } = { $value } is outside LPD's 16 bits (-32768 to 32767)
check-stack-pointer = SP becomes { $sp }, outside the stack (256 to 2047)
check-index = `{ $cell }` is outside its segment, which has { $count ->
    [1] 1 cell
   *[other] { $count } cells
    }
check-range = `{ $cell }` leads to address { $address }, outside { $first } to { $last }
check-runs-into-function = the code runs on into `{ $name }` without a call
value-comes-from-here = { $what ->
    [allocated] allocated here
    [freed] freed here
   *[value] it comes from here
    }
value-comes-from-line = { $what ->
    [allocated] { $problem }. It was allocated on line { $line }.
    [freed] { $problem }. It was freed on line { $line }.
   *[value] { $problem }. It comes from line { $line }.
    }

## Comparing

listings-differ = { $count ->
    [0] The listings agree, but for layout and labels.
    [1] The listings differ in 1 row.
   *[other] The listings differ in { $count } rows.
    }
runs-agree = The runs agree: both halt after the same reads and prints ({ $count }).
runs-agree-until-fault = The runs agree in their reads and prints ({ $count }), and then both fail: { $why }
runs-agree-so-far = The runs agree in their reads and prints ({ $count }), but neither halts within the step limit.
runs-differ = The runs differ:
moment = { $name }, step { $step }, line { $line }: { $deed }
deed-read = reads a value
deed-print = prints { $value }
deed-halt = halts
deed-fault = fails: { $why }
deed-go-on = is still running at the step limit
deed-leave = halts with { $cell } = { $value }

## Grading

verdict-passed = passed
verdict-failed = FAILED
verdict-no-cases = no cases
wrong-line = output line { $line }: expected { $expected }, got { $got }
the-end-of-the-output = the end of the output
too-much-output = it prints far more than is expected
no-expected-output = the case has an input but no { $name }
nothing-to-test = found nothing to test: a program NAME needs NAME.out, beside it or in the cases folder
grade-summary = { $passed } passed, { $failed } failed; programs without cases: { $untested }
column-program = Program
column-case = Case
column-result = Result
column-expected = Expected
column-got = Got
column-reason = Reason

## Grading a class

verdict-not-handed-in = not handed in
verdict-unreadable = unreadable
column-student = Student
column-total = Total
class-needs-cases = a class needs the teacher's cases: a folder with NAME.out, and NAME.in if the program reads, or with .tst scripts
class-is-empty = found no student: each is a folder or a zip directly in the class's folder
not-a-hand-in = { $path } is no folder, zip or program, so it was not graded
offer-class = { $path } has no program for some of the cases; if each folder is a student, --class counts that as not handed in
cases-clash = these files have one name, and it is not clear which go together: { $paths }
too-much-work = stopped at the limit of work: the run keeps going through large blocks of memory
script-compares-nothing = the script compares nothing: it needs `compare-to`, `output-list` and `output`
script-output-not-written = the table of { $script } was not written, since it would replace { $path }
listings-have-habits = { $verdict } { $count ->
    [one] One more row differs only by habit, in a variable's cell, an ALLOC or the way to return.
   *[other] Another { $count } rows differ only by habit, in variables' cells, ALLOCs or the way to return.
  }
returns-at-result = your code leaves the function as soon as it sets the result (line { $line }), so the commands after that assignment are lost. Ours goes on to the function's `fim`.
reference-is-undefined = the reference itself reads a variable that was never assigned, so no output is the right one: { $problem }
label-misplaced = the `{ $jump }` of line { $line } leads to line { $actual }, and should lead to line { $wanted }. Its label is in the wrong place, or it names the wrong label.
cell-not-allocated = no ALLOC has reserved M[{ $cell }] at this point: it is not a variable of this routine, nor of any that calls it
temporary-on-variable = this makes M[{ $cell }] a variable, but that cell is above the top of the stack, and the value pushed on line { $line } overwrites it. Addresses start at 0, and a routine reuses those of routines that have ended
result-never-stored = this fetches a function's result from M[0], but no instruction stores it there
result-not-fetched = no `LDV 0` follows this call, though one follows the call of the same function on line { $line }
two-programs = this file holds several programs: a second program starts here. Your compiler may be adding to its old output instead of replacing it
missing-space = a space is missing: `{ $apart }`
foreign-mepa = this is code for the MEPA, a machine that MVD Studio does not have. The MVD is similar, with other names: START for INPP, LDC for CRCT, LDV for CRVL
foreign-typed-tiny = this is a dialect of TINY that declares its variables. Louden's TINY has no declarations: every name is an integer, made by its first use
foreign-c = this is C, which MVD Studio does not compile. C- is a small part of it, with no #include, and with `input()` and `output(x)` for scanf and printf
foreign-hack-assembly = this is assembly for the Hack processor, which MVD Studio does not have. It runs the code of the Hack VM, in `.vm` files
foreign-mips = this is MIPS assembly, a machine that MVD Studio does not have
foreign-z01-assembly = this is assembly for Insper's Z01 processor, which MVD Studio does not have. It runs the code of the Z01's VM, in `.vm` files
foreign-pl0 = this is PL/0, which MVD Studio does not compile. LPD is similar, with Portuguese words: `programa`, `inicio`, `fim`
foreign-pl0-code = this is code for the machine of PL/0, which MVD Studio does not have. The MVD is similar, with other names: LDC for LIT, LDV for LOD, STR for STO
foreign-idaho-cminus = this looks like the C- of the University of Idaho, a different language of the same name. MVD Studio compiles Louden's C-
foreign-tiny-statement = `{ $word }` is an extension that some courses add to TINY, and MVD Studio compiles only Louden's. Its only loop is `repeat … until`, and its only choice is `if … then … else … end`
foreign-pcs3216 = `{ $word }` belongs to the MVN of the course PCS3216, a variant that MVD Studio does not have. This MVN has `GD` and `PD` for input and output, and no sums in operands
moment-off-the-code = { $name }, step { $step }, outside its lines: { $deed }
source-is-at-fault = the source is at fault, so neither run can be called right: { $problem }
foreign-pascal = this is Pascal, which MVD Studio does not compile. LPD is similar, with Portuguese words: `programa`, `inicio`, `fim`
syntax-is-right = the syntax is right, and only the meaning is wrong; `mvd check --syntax-only` stops after the parser
