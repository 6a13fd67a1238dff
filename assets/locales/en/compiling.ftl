## Tokens

illegal-character = `{ $text }` is not valid here
write-instead = write `{ $text }` instead
unclosed-comment = this comment is never closed with `{ $close }`
accented-name = the name `{ $name }` has an accent; names take plain letters only
long-name = the name `{ $name }` is longer than { $limit } characters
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
