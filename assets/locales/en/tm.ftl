area-data-in-use = Data in use
area-all-data = All data
note-old-fp = caller's fp
note-array-address = address of an array
tm-frame-pointer = Frame pointer
tm-frame-pointer-is = fp = r{ $register }
tm-no-frame-pointer = no fp

## Loading and faults

an-instruction = an instruction
tm-missing = expected { $what } here
tm-bad-location = a line starts with its location, as in `3: LD 0,1(5)`, or with `*`
tm-location-too-large = the location is too large; the limit is { $limit }
tm-bad-displacement = expected a number for the displacement
tm-bad-register = expected a register, from 0 to 7
tm-bad-register-sum = this is no register from 0 to 7; a comment that starts with a sign is read as part of the operand
tm-comment-joins-operand = `{ $text }` is read as a sum, giving register { $register }; start a comment with `*`
tm-other-dialect = `{ $word }` belongs to Heckendorn's TM (University of Idaho), a different machine from Louden's
tm-beyond-code-size = the program does not fit in { $size } instructions: it runs here, but the original tm.c would refuse it
tm-instruction-fault = instruction memory fault: location { $location } is outside 0 to { $last }
tm-data-fault = data memory fault: address { $address } is outside 0 to { $last }
negative-subscript = the program stopped at a negative subscript of `{ $name }`

## Instructions

tm-HALT = Halt
tm-IN = Read an integer
tm-OUT = Print an integer
tm-ADD = Add
tm-SUB = Subtract
tm-MUL = Multiply
tm-DIV = Divide
tm-LD = Load from memory
tm-ST = Store in memory
tm-LDA = Load an address
tm-LDC = Load a constant
tm-JLT = Jump if negative
tm-JLE = Jump if not positive
tm-JGT = Jump if positive
tm-JGE = Jump if not negative
tm-JEQ = Jump if zero
tm-JNE = Jump if not zero

## What the next instruction does

tm-does-read = Reads the next input value into { $register }.
tm-does-print = Prints { $register } = { $value }.
tm-does-load = Loads dMem[{ $address }] = { $value }, at { $sum }, into { $register }.
tm-does-return = Jumps to location { $target }, which is kept in dMem[{ $address }], at { $sum }.
tm-does-store = Stores { $register } = { $value } in dMem[{ $address }], at { $sum }.
tm-does-load-address = Puts { $sum } = { $value } in { $register }.
tm-does-load-constant = Puts the constant { $value } in { $register }.
tm-does-compute = Computes { $operation } and puts { $result } in { $register }.
tm-does-branch = { $register } is { $value }, and { $value } { $relation } 0, so it jumps to location { $target }.
tm-does-not-branch = { $register } is { $value }, and { $value } { $relation } 0 is false, so it does not jump.

tm-location-twice = location { $location } already has another instruction, which this line replaces. Was the location counter restored after a back-patch?
tm-hole = the code can reach location { $location }, which no line fills, and it halts there. Was a jump left without its back-patch?
tm-jump-outside = this jumps to location { $target }, but the code goes from 0 to { $last }. With (7), the number is a distance from the next instruction, not a location
tm-check-hole = the next instruction is at location { $location }, which no line fills, so the program halts there
tm-check-frame-on-global = this stores in dMem[{ $address }] through fp, but a global was stored there through gp. Was room kept for the globals, and is the base right?
tm-check-global-on-frame = this stores in dMem[{ $address }] through gp, but that cell was stored through fp, as part of a frame. Was room kept for the globals, and is the base right?
tm-check-false-return = this returns to { $value }, which no call in progress left as its return address. Was that cell overwritten, or the routine entered without a call?
tm-check-return-register = this return loads its address through r{ $used }, but the call left it at { $offset }({ $right }). Should the register be r{ $right }?
tm-check-is-printed = the value printed here
tm-check-is-tested = the value tested here
tm-check-is-followed = the address used here
tm-check-unset-cell = { $effect } comes from dMem[{ $address }], a frame cell that nothing wrote
tm-check-unset-variable = { $effect } comes from `{ $name }`, which has no value yet
tm-check-address-printed = this prints { $value }, which is the address of a cell and not its value. Is there an LDA where LD was meant, or a result that was never stored?
tm-check-code-address-printed = this prints { $value }, which is a return address. Was the argument left in another cell?
tm-check-address-in-arithmetic = this computes with { $value }, which is the address of a cell and not its value. Is there an LDA where LD was meant?
tm-check-index = index { $index } is out of bounds: `{ $name }` has size { $size }
