## Faults

stack-underflow = stack underflow: the instruction needs { $needed ->
    [1] 1 value
   *[other] { $needed } values
    } and the stack has { $held }
stack-overflow = stack overflow: memory is limited to { $limit } cells
endless-recursion = stack overflow: { $count } calls of `{ $routine }` have not returned, and memory is limited to { $limit } cells. Does the recursion ever stop?
arithmetic-overflow = overflow: { $operation } does not fit in 32 bits
division-by-zero = division of { $dividend } by zero
bad-address = address { $address } is outside memory (0 to { $last })
bad-return = bad return: { $value } is not the address of an instruction (0 to { $last })
ran-past-the-end = the program ran past its last instruction without a { $halt }
input-ran-out = the program reads a value, but the input has run out
bad-input = bad input: { $why }
step-limit = stopped at the limit of { $limit } steps

## Frames and cells

main-program = main
numeric-label = L{ $label }
frame-title = { $number ->
    [0] { $routine }
   *[other] { $routine } #{ $number }
    }
role-variable = variable
role-argument = argument
role-result = function result
role-return-address = return address
role-return-address-short = return addr.
role-saved = saved value
role-temporary = temporary
no-value-yet = no value yet
of-frame = of { $frame }
fold-cells = { $count } cells
count-calls = { $count ->
    [1] 1 call
   *[other] { $count } calls
    }
role-of-frame = { $role } of { $frame }
name-of-frame = { $name } of { $frame }
note-read = value read
does-halt = Stops the machine.

## What a cell holds, within the sentence about an instruction

content-variable = the { $name } of { $frame }
content-unnamed-variable = the value of a variable of { $frame }
content-global = the value of { $name }
content-argument = the argument { $name } of { $frame }
content-unnamed-argument = an argument of { $frame }
content-result = the function result
content-temporary = a temporary
content-return-address = the return address
content-return-address-to = the return address to { $frame }
content-with-value = { $content } ({ $value })
remark-cell = { $place } holds { $content }.
remark-call = { $callee } starts, called by { $caller }.
remark-return = { $callee } ends, and { $caller } goes on.
list-comma = { $first }, { $next }
list-and = { $first } and { $next }
list-more = { $count } more

## Conditions

condition-too-long = the condition is too long
not-indexable = `{ $name }` is not a vector; a cell is written `{ $memory }[2]`
not-in-scope = `{ $name }` is not visible at this line
unknown-in-condition = `{ $name }` is neither a variable nor a register
reads-nothing = this machine reads no input

## Figures

step-number = step { $step }
figure-after = after { $instruction }
figure-after-os = after a routine of the operating system
figure-at-start = before the first instruction
figure-not-reached = the run no longer gets to this step
figure-run = { $changes ->
    [0] input: { $input }
   *[other] input: { $input }, with changes
    }
figure-calls = Calls, over { $steps } steps
figure-deeper = … and deeper calls, down to level { $level }
no-such-step = there is no step { $step }: the program halts at step { $last }
does-jump = Jumps to instruction { $target }.

## Stack machines

area-stack = Stack
does-push-constant = Pushes the constant { $value }.
does-push-copy = Pushes a copy of { $cell } = { $value }.
does-pop-into = Pops { $value } into { $cell }.
does-replace-top = Replaces the top with { $operation } = { $result }.
does-replace-two = Pops two values and pushes { $operation } = { $result }.
