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
mvn-label-alone = `{ $word }` is no instruction, and a label cannot stand alone
mvn-extra-field = a line is `[label] mnemonic operand`; a comment starts with `;`
mvn-ignored-after-end = this line after the end mark `#` is not assembly, and is ignored
mvn-bad-number = `{ $text }` is not a number: write /1F, =31, @37, #11111 or 'A, with no sign
mvn-number-needs-prefix = a number needs a prefix: `={ $digits }` or `/{ $digits }`
mvn-outside-memory = there is no word at address { $address }: the last is at FFE
mvn-return-without-call = RS has no call to return from
mvn-too-many-calls = stack overflow: { $limit } calls have not returned, the last of `{ $routine }`. Does the recursion ever stop?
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
mvn-OS = Supervisor call: a service of the system; OS 0 does nothing
mvn-does-resume = ends the subprogram, and goes back to { $back }.
mvn-does-read-disk = reads two bytes of { $file } into AC.
mvn-does-write-disk = writes the bytes { $word } to { $file }.
mvn-does-print-status = prints { $status }.
mvn-does-run = runs the subprogram at { $place }, up to its HM.
mvn-does-get-pointer = AC becomes the stack pointer, { $pointer }.
mvn-does-set-pointer = the stack pointer becomes { $pointer }.
mvn-does-get-top = AC becomes { $value }, from the top of the stack, at { $pointer }.
mvn-does-set-top = stores { $value } at the top of the stack, { $pointer }, and in AC.
mvn-does-drop-line = drops the rest of the keyboard's line.
mvn-does-reopen = reads the file of { $device } anew.
mvn-does-wait = waits { $milliseconds } ms.

## Linking

mvn-unknown-key = the address's first digit, { $flag }, marks this operand as an import, but no import line has its number. Memory ends at 0FFF
mvn-imported-and-defined = `{ $name }` is both imported and defined in this module
mvn-imported-here = imported here
mvn-exported-here = also exported here
mvn-import-missing = no module exports `{ $name }`
mvn-name-the-module = put the module that exports it in this folder, or name all the modules: `mvd run MAIN OTHER...`
mvn-unused-import-missing = no module exports `{ $name }`, though nothing here uses it
mvn-export-without-label = `{ $name }` is exported, but this module has no such label
mvn-exported-twice = `{ $name }` is exported by both { $first } and { $second }
mvn-choose-the-modules = move one of them out of the folder, or name the modules to link: `mvd run MAIN OTHER...`
mvn-does-not-fit = the module does not fit in memory: placed at { $origin }, this word goes past FFE
mvn-operand-past-memory = once relocated, this operand does not fit: it goes past FFF
mvn-modules-overlap = { $first } and { $second } both have a word at { $address }
mvn-module-overlaps-itself = the absolute and the relocatable part of this module both have a word at { $address }; the later stays
mvn-choose-a-base = move the relocatable code to a free address with `--base`
mvn-word-replaced = { $second } replaces what { $first } has at { $address }
mvn-other-word = the other word

## The style of calls, and the entry point

mvn-calls-guessed = nothing tells where SC keeps the return address, so the handout's stack is used and the first word of `{ $routine }` runs. If that word is for the return address, pass `--calls memory`; `--calls stack` confirms the guess
mvn-slot-left-out = SC stores the return address over this instruction, which never runs. Start `{ $routine }` with a spare word, `K /0`, or pass `--calls stack`
mvn-slot-is-used = this takes the first word of `{ $routine }` for a return address, but SC is keeping those on the handout's stack. Pass `--calls memory`, or `--calls stack` to confirm
mvn-entry-guessed = the first word, at { $first }, is data, so the run starts here, at { $entry }. `--start` chooses another address
mvn-starts-on-data = the run starts at `{ $place }`, which holds data and not an instruction. Give the entry point after `#`, or with `--start`

## Devices and services

mvn-no-such-device = there is no device { $device } for this: GD reads /000, the keyboard, PD writes /100, the screen, and `disp.lst` or `--disk` gives the disks, from /300
mvn-no-such-disk = there is no disk { $device }. Give it a line in `disp.lst`, beside the program, or pass `--disk { $unit }=FILE`
mvn-disk-refused = the disk { $device } cannot be used: { $why }
mvn-disk-file-missing = the disk { $device } cannot be read: its file, { $file }, does not exist
mvn-disk-is-for-reading = PD cannot write to { $device }: `disp.lst` opens { $file } for reading (mode `l`)
mvn-disk-is-for-writing = GD cannot read { $device }: `disp.lst` opens { $file } for writing (mode `e`)
mvn-disk-full = the disk { $device } is full: { $file } has reached { $limit } MiB. Does the loop ever stop?
mvn-odd-byte-lost = { $file } ends with an odd byte, which is lost: as in the Python simulator, GD gives 0000
mvn-unknown-service = `OS { $operand }` with AC = { $ac } is no known service, and does nothing
mvn-service-arguments = `OS { $operand }` has the wrong number of arguments: with AC = { $ac } this service takes { $count }, so write `OS { $right }`
device-line-unknown = `{ $line }` is not a keyboard, a screen or a disk, so that device does not exist. A disk is `3 UNIT FILE MODE`, with mode `l`, `e` or `b`
disk-outside-folder = `disp.lst` names { $file }, which is not an ordinary file inside its folder; `--disk` can name any file
disk-is-a-source = `disp.lst` would have it write over { $file }, which is part of the program
disk-too-large = { $file } is too large: a disk holds { $limit } MiB, and all together { $total } MiB
modules-found = { $path } is linked with { $names }, from its folder
source-passed-over = { $name } has errors, so an object file was linked in its place, which may be older; `mvd check { $name }` lists them
only-mvn-is-linked = only MVN modules are linked, and { $path } is { $kind }: name one file
leading-zero = `{ $text }` is read as decimal; for hexadecimal, write `/{ $digits }`

## Cases that judge memory

case-unknown-verb = a line cannot start with `{ $word }`
case-verbs = the lines are { $verbs }
case-bad-address = `{ $text }` is not an address: write 256, /100 or 0x100
case-words-usage = write `{ $verb } ADDRESS VALUE...`
case-address-usage = write `{ $verb } ADDRESS`
case-link-usage = write one `link` line, with the modules in order and one `*` for the program under test
case-disk-usage = write `{ $verb } UNIT FILE`, with a unit from 0 to 255
case-wants-nothing = { $case } judges nothing: give it a `want` or `want-disk` line, or a `.out` beside it
case-is-for-the-mvn = { $case } has `link`, `base`, `start` or disks, which only MVN code takes, and { $path } is { $kind }
wrong-value = { $place }: expected { $expected }, got { $got }
byte-of-disk = byte { $offset } of disk { $unit }
no-value-there = nothing
## In the window

title-disks = Disks
tab-console = Console
disk-position = byte { $position } of { $size }
disk-has-no-file = The file does not exist yet.
title-link-map = Link map
which-main-module = Which is the main module?
which-main-module-why = Their imports and exports do not show where the program starts. The others are linked after the one that you choose.
main-module-moved = { $first } was named first, but it is { $main } that uses the other modules, so that one is linked first and the run starts there
main-module-unknown = the run starts in { $first }, which only serves the other modules. Which of those is the main one cannot be told: name it first
disk-is-not-linked = { $name } is a disk in disp.lst, so it was not linked as code
link-map-empty = This program is one absolute module, so nothing was linked. MVN modules are joined by < and >.
link-map-has-errors = There is no map until the errors are mended.
linked-with = Linked with { $names }, from the same folder. { $keys } shows the link map.
column-module = Module
column-addresses = Addresses
column-exports = Exports
column-imports = Imports
module-absolute = absolute
module-relocated = relocated by { $origin }
two-modules-one-file = two modules would both be saved as { $name }: choose another name or folder
