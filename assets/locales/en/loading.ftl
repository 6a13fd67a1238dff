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

## Archives and links

io-not-a-file = it is neither a file nor a folder
link-not-followed = { $path } is a link, which is not followed; put a copy in its place
archive-not-supported = .{ $extension } archives are not supported; extract it, or ask for a .zip
zip-is-broken = the zip is damaged or incomplete
zip-has-password = the zip has a password
zip-method-not-supported = the zip uses a compression that is not supported; zip it again in the usual way
zip-name-twice = the zip has two things called { $name }
zip-too-large = it unpacks to more than the limit of { $limit } MiB
zip-too-many-files = it unpacks to more than the limit of { $limit } files
zip-too-deep = it is nested deeper than the limit of { $limit } levels
io-in-use = another program has it open; close it there and try again
folder-without-vm = the folder has no .vm or .jack files
