## Files

cannot-read = cannot read { $path }: { $why }
cannot-write = cannot write { $path }: { $why }
io-not-found = there is no such file or folder
io-denied = permission denied
io-read-only = it is read-only
io-disk-full = the disk is full
io-is-folder = it is a folder
file-too-large = it is larger than the limit of { $limit } MiB
file-is-pdf = it is a PDF document; copy the program into a text file
file-is-word = it is a Word document; save the program as plain text
file-is-archive = it is a compressed archive; extract the program first
file-is-image = it is an image, not a program
file-is-native = it is a native object file or executable, as a C compiler writes, not code for a didactic machine
file-is-binary = it is a binary file, not text

## Pieces of sentences

token = `{ $text }`
either = { $first } or { $second }
with-hint = { $problem }; { $hint }
did-you-mean = did you mean `{ $suggestion }`?
first-defined-here = first defined here

## Machine code

no-instructions = the file has no instructions
unknown-instruction = unknown instruction `{ $word }`
missing-operand = { $mnemonic } is missing an operand
instruction-usage = it is written `{ $usage }`
negative-count = { $mnemonic } cannot take a negative number of cells
duplicate-label = the label `{ $label }` is defined twice
undefined-label = the label `{ $label }` is not defined
define-the-label = no line is labelled `{ $label }`
not-an-integer = `{ $text }` is not an integer
integer-out-of-range = `{ $text }` is outside the range { $min } to { $max }
verbatim = { $text }
extra-text = `{ $text }` does not belong in this instruction
problem-in-file = { $place }: { $problem }
folder-without-vm = the folder has no .vm files
folder-needs-headings = each file of the folder starts with a heading of its own, such as `{ $heading }`

## Kinds of file

kind-mvd = MVD
kind-lpd = LPD
kind-tm = TM
kind-tiny = TINY
kind-cminus = C-
kind-mvn = MVN
kind-mvn-asm = MVN assembly
kind-pcs = PCS
kind-hack = Z01 / Hack VM
kind-typed = Typed machine
