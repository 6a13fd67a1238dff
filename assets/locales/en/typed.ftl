type-integer = integer
type-real = real
type-text = string
type-boolean = boolean
a-real = a real number
a-text = a line of text
true-or-false = true or false
typed-cell = { $of } · { $role }
typed-value = { $value } ({ $of })
typed-division = What DIV gives of two integers
typed-whole-division = DIV: integer
typed-real-division = DIV: real

## Loading and faults

typed-unpatched = the target of this jump is still `?`: the compiler never filled it in
typed-bad-read = REA takes 1 (integer), 2 (real), 3 (string) or 4 (boolean)
typed-misnumbered = this is instruction { $address }: jumps count from 1, whatever the numbers in the file say
wrong-input-type = `{ $text }` is not { $wanted }
typed-division-by-zero = division by zero
typed-wrong-types = type error: { $mnemonic } does not take { $x } and { $y }
typed-wrong-type = type error: { $mnemonic } needs { $wanted }, not { $found }
typed-bad-address = there is no cell { $address }: the top of the stack is { $top }
typed-bad-jump = there is no instruction { $target } to jump to: they go from 1 to { $last }

## Instructions

typed-ALI = Allocate integers
typed-ALR = Allocate reals
typed-ALS = Allocate strings
typed-ALB = Allocate booleans
typed-LDI = Load an integer
typed-LDR = Load a real
typed-LDS = Load a string
typed-LDB = Load a boolean
typed-LDV = Load a variable
typed-STR = Store in a variable
typed-ADD = Add
typed-SUB = Subtract
typed-MUL = Multiply
typed-DIV = Divide
typed-AND = Logical and
typed-OR = Logical or
typed-NOT = Logical not
typed-BGR = Greater
typed-BGE = Greater or equal
typed-SMR = Less
typed-SME = Less or equal
typed-EQL = Equal
typed-DIF = Different
typed-JMP = Jump
typed-JMF = Jump if false
typed-JMT = Jump if true
typed-REA = Read: 1 integer, 2 real, 3 string, 4 boolean
typed-WRT = Write
typed-STP = Stop
typed-STC = Store in the last n cells
typed-MOD = Remainder, with the sign of x
typed-REM = Remainder, without a sign
typed-POW = Power (also PWR)
typed-DVI = Integer quotient (also DVW, DVD)
typed-DIR = Real quotient
typed-LDX = Load through an address
typed-STX = Store through an address

## What the next instruction does

typed-does-allocate = Allocates { $count ->
    [1] 1 variable
   *[other] { $count } variables
    } of type { $of }, holding { $value }.
typed-does-copy = Pops { $value } and copies it into { $count ->
    [1] the cell
   *[other] the { $count } cells
    } on top.
typed-does-branch = Pops { $value } and jumps to instruction { $target }.
typed-does-not-branch = Pops { $value } and does not jump.
typed-does-read = Reads { $what } and pushes it.
typed-does-write = Pops { $value } and prints it.
div-beside-dvi = this code also has DVI, so its DIV is probably meant to give a real. Here DIV of two integers gives an integer, unless you ask for --real-division (in the window, the switch above the listing)
