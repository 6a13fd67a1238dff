## Tokens

illegal-character = `{ $text }` is not valid here
write-instead = write `{ $text }` instead
unclosed-comment = this comment is never closed with `{ $close }`
accented-name = the name `{ $name }` has an accent; names take plain letters only
long-name = the name `{ $name }` is longer than { $limit } characters
too-many-tokens = the program is too long: it has more than { $limit } tokens
generated-code-too-large = the program is too long: its code would pass the limit of { $limit } MiB here
number-too-large = the number { $text } is too large; the limit is { $max }
wide-literal = { $text } does not fit in LPD's 16-bit integers (up to 32767)
nonstandard-comment = `{ $opening }` comments are not part of the language; write `{ $usual }`
nonstandard-keyword = the course's compilers refuse `{ $word }`; write `{ $usual }`
keyword-case = reserved words are written in lower case

## Syntax

expected = expected { $expected }, found { $found }
expected-after-this = expected { $expected } after this
did-you-mean-token = did you mean { $token }?
reserved-word = `{ $word }` is a reserved word
nested-too-deeply = nested more than { $limit } levels deep
chained-comparison = comparisons cannot be chained
parenthesise-comparisons = put each comparison in parentheses
parenthesise-sign = a sign may only open an expression; write `(-1)`
text-after-the-end = there is text after the end of the program
misplaced-var = a block has one `var` section, before its routines
no-parameters = LPD routines take no parameters and no parentheses
no-semicolon-before = remove the `;` before `{ $word }`
takes-one-name = `{ $command }` takes a single name, not an expression
a-name = a name
a-number = a number
a-command = a command
an-expression = an expression
an-operator = an operator
the-end-of-the-file = the end of the file
the-end-of-the-line = the end of the line

## Names and types

undeclared-name = `{ $name }` is not declared
duplicate-name = `{ $name }` already names { $what }
wrong-kind-of-name = `{ $name }` is { $is }, but { $wanted } is needed here
type-mismatch = { $user } needs { $wanted }, but this is { $found }
for-assigning = assigning to `{ $name }`
for-a-condition = a condition
result-outside-function = the result of `{ $name }` can only be assigned inside it
no-result = the function `{ $name }` never gives a result
result-not-on-all-paths = the function `{ $name }` may end without a result
writes-boolean = `{ $name }` is a boolean; it prints as 1 or 0
the-program = the program
a-variable = a variable
a-procedure = a procedure
a-function = a function
a-value = a value
an-integer = an integer
a-boolean = a boolean

## The syntax tree and the symbol table

node-program = program
node-variable = variable
node-procedure = procedure
node-function = function
node-block = block
node-assignment = assignment
node-call = call
node-if = if
node-else = else
node-while = while
node-read = read
node-write = write
node-operator = operator
node-operators = operators
node-constant = constant
node-name = name
node-error = error
node-repeat = repeat
node-return = return
node-parameter = parameter
node-element = element

## TINY

closes-nothing = this `{ $word }` belongs to no `if` or `repeat`
semicolon-separates = `;` goes between commands, not after the last
no-unary-minus = there is no unary minus; write `0 - x`
number-wraps = the number does not fit in 32 bits, and becomes { $value }
boolean-operand = an operator needs integers, but one operand here is a comparison

## C-

an-array = an array
empty-parameters = an empty list of parameters is written `(void)`
one-bare-variable = a declaration has one variable and no initial value
late-declaration = declarations come before the commands of their block
not-assignable = only a variable or an element can be assigned to
node-prototype = prototype
never-defined = `{ $name }` is called, but it has only a prototype and is never defined
differs-from-prototype = the parameters or the result of `{ $name }` differ from its earlier declaration
main-comes-last = the last declaration has to be the function `main`
main-takes-nothing = `main` takes no parameters
main-is-void = `main` is usually declared `void main(void)`
void-variable = the variable `{ $name }` cannot be `void`
void-as-value = `{ $name }` is `void` and gives no value
returns-from-void = `{ $name }` is `void` and cannot return a value
returns-nothing = `{ $name }` has to return a value
argument-count = `{ $name }` takes { $wanted ->
    [1] 1 argument
   *[other] { $wanted } arguments
    }, but this call has { $given }
array-argument = `{ $name }` takes the name of an array here
too-many-cells = the variables take more than { $limit } cells

## PCS

a-comparison = a comparison
empty-vector = the vector `{ $name }` needs at least one element
index-outside = the index is outside `{ $name }`, which goes from 0 to { $last }
too-many-temporaries = this expression needs more than the { $limit } temporaries
code-too-long = the program does not fit: its code takes { $words } words, and there is room for { $limit }

## The comments that our compilers write, as a listing shows them. See generated_comments.rs.

comment-cminus-title = C- Compilation to TM Code
comment-tiny-title = TINY Compilation to TM Code
comment-prelude = Standard prelude:
comment-prelude-end = End of standard prelude.
comment-end = End of execution.
comment-load-top-address = load maxaddress from location 0
comment-clear-top-address = clear location 0
comment-set-gp = gp = top of memory
comment-else-jump-slot = if: jump to else belongs here
comment-end-jump-slot = if: jump to end belongs here
comment-jump-to-else = if: jmp to else
comment-if-test = if: jump if false
comment-skip-else = if: jump over else
comment-jump-to-end = jmp to end
comment-repeat-start = repeat: jump after body comes back here
comment-repeat-again = repeat: jmp back to body
comment-while-again = while: jump back
comment-while-test = while: jump if false
comment-assign = assign: store value
comment-read = read integer value
comment-store-input = read: store value
comment-input = input
comment-output = output
comment-write = write ac
comment-constant = constant
comment-load-constant = load const
comment-load-variable = load id value
comment-save-operand = op: push left
comment-restore-operand = op: load left
comment-push-left = push left
comment-load-left = load left
comment-compare = compare
comment-branch-if-true = br if true
comment-true-case = true case
comment-false-case = false case
comment-jump = unconditional jmp
comment-test-left-sign = is left negative?
comment-left-below-zero = a negative left is less
comment-both-negative = both are
comment-only-left-negative = only left is: it is less
comment-only-right-negative = only right is: left is greater
comment-check-subscript = check subscript
comment-negative-subscript = negative subscript
comment-element-address = address of element
comment-load-element = load element
comment-store-element = store element
comment-store-argument = store argument
comment-save-fp = store old fp
comment-push-frame = push frame
comment-pop-frame = pop frame
comment-return-address = return address
comment-store-return-address = store return address
comment-return = return
comment-after-main = main has returned
comment-short-circuit = skip the right side
comment-program-area = program area
comment-variable-area = variable area
comment-end-of-text = end
comment-stack-area = stack area
comment-load = load { $name }
comment-store = store { $name }
comment-address = address of { $name }
comment-call = call { $name }
comment-function = function { $name }
comment-file = File: { $name }
