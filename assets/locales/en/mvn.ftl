area-data = Data
area-memory = Memory
region-program = program
region-data = data
region-stack = stack
two-characters = two characters
mvn-call-style = Where SC keeps the return address
mvn-calls-stack = SC: stack
mvn-calls-memory = SC: memory
mvn-io-style = What GD reads and PD prints
mvn-io-numbers = I/O: numbers
mvn-io-bytes = I/O: bytes

## Loading and faults

mvn-not-a-word = `{ $text }` is not a word of up to four hexadecimal digits
mvn-address-alone = the address has no word after it
mvn-past-memory = this goes past the end of memory, at FFF
mvn-needs-linking = this file imports names or is relocatable: link and relocate it first
mvn-label-alone = `{ $word }` is no instruction, and a label cannot stand alone
mvn-extra-field = a line is `[label] mnemonic operand`; a comment starts with `;`
mvn-ignored-after-end = this line after the end mark `#` is not assembly, and is ignored
mvn-bad-number = `{ $text }` is not a number: write /1F, =31, @37, #11111 or 'A, with no sign
mvn-number-needs-prefix = a number needs a prefix: `={ $digits }` or `/{ $digits }`
mvn-outside-memory = there is no word at address { $address }: the last is at FFE
mvn-return-without-call = RS has no call to return from
mvn-too-many-calls = stack overflow: { $limit } calls have not returned, the last of `{ $routine }`. Does the recursion ever stop?
mvn-no-such-device = there is no device { $device } for this: GD reads /000, the keyboard, and PD writes /100, the screen
mvn-fixed-register = only IC and AC can be changed; the others show the last fetch and call
recursion-too-deep = stack overflow: the recursion needs more than the { $words } free words of memory
index-outside-at-run-time = the index is outside the vector

## Instructions

mvn-JP = Jump
mvn-JZ = Jump if zero
mvn-JN = Jump if negative
mvn-LV = Load a value
mvn-AD = Add (also AD)
mvn-SB = Subtract (also SB)
mvn-ML = Multiply (also ML)
mvn-DV = Divide (also DV)
mvn-LD = Load from memory
mvn-MM = Move to memory
mvn-SC = Call a subroutine
mvn-RS = Return from a subroutine
mvn-HM = Halt the machine
mvn-GD = Get data
mvn-PD = Put data
mvn-OS = Supervisor call; does nothing
mvn-K = A word of data
mvn-GD-formula = AC := input
mvn-PD-formula = output := AC

## What the next instruction does

mvn-cycle = Fetch: IR = M[{ $address }] = { $word }.  Decode: { $decoded }.  Execute: { $effect }
mvn-does-jump = jumps to { $place }.
mvn-does-branch = AC is { $ac }, so it jumps to { $place }.
mvn-does-not-branch = AC is { $ac }, so it does not jump.
mvn-does-load-value = AC becomes { $value }.
mvn-does-load = AC becomes { $value }, from { $place }.
mvn-does-store = stores AC = { $ac } in { $place }.
mvn-does-compute = AC becomes { $operation } = { $result }.
mvn-does-call = keeps the return address, { $back }, in RA and jumps to { $place }.
mvn-does-call-in-memory = stores the return address, { $back }, in { $place } and jumps to the word after it.
mvn-does-return = returns to { $back }.
mvn-does-halt = stops the machine.
mvn-does-get = reads a number into AC.
mvn-does-get-bytes = reads two characters into AC.
mvn-does-put = prints AC = { $ac }.
mvn-does-put-bytes = prints the two characters in AC, "{ $bytes }".
mvn-does-nothing = does nothing.
