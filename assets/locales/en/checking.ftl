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
value-comes-from-here = it comes from here
value-comes-from-line = { $problem }. It comes from line { $line }.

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
