## Stepping through the compiler: the sentence about each step

steps-only-for-lpd = only LPD can be compiled step by step, and this is { $language }
steps-too-long = the program is too long to be compiled step by step: the limit is { $limit } tokens
steps-function-type = function: { $of }
steps-variable-type = { $of }
steps-routine = { $name }
steps-main-program = the compiler's main program
steps-start = the compiler reads the program once, from left to right, and writes the code as it goes. Press → to begin.
steps-token = { $routine } asks for the next token, and the lexer gives it `{ $lexeme }`, whose symbol is { $symbol }.
steps-enter-block = a block has three parts, always in this order: variables, subroutines and commands.
steps-enter-variable-section = the token is `var`, so this block declares variables.
steps-enter-no-variables = the token is `{ $token }` and not `var`, so this block has no variables.
steps-enter-variables = a list of names comes next, and then `:` and their type.
steps-enter-type = after `:` comes the type, which must be `inteiro` or `booleano`.
steps-enter-subroutines = the token is `{ $token }`, so this block declares subroutines.
steps-enter-no-subroutines = the token is `{ $token }`, so this block has no subroutines and needs no JMP over them.
steps-enter-routine = `{ $token }` starts a subroutine, which has a heading and a block of its own.
steps-enter-commands = commands come between `inicio` and `fim`, with `;` between one and the next.
steps-enter-command = a command starts here, and its first token, `{ $token }`, decides which routine reads it.
steps-enter-assignment-or-call = the command starts with the name `{ $token }`: it is an assignment if `:=` follows, and otherwise a call.
steps-enter-read = `leia` takes one integer variable, in parentheses.
steps-enter-write = `escreva` takes one variable or function, in parentheses.
steps-enter-while = `enquanto` needs two labels: one to go back to the condition, and one to leave the loop.
steps-enter-if = `se` needs one label for when the condition is false, and a second if it has a `senao`.
steps-enter-expression = an expression is a simple expression, or a comparison of two. It is turned into postfix as it is read.
steps-enter-simple-expression = a simple expression is made of terms joined by `+`, `-` or `ou`, and may start with a sign.
steps-enter-term = a term is made of factors joined by `*`, `div` or `e`.
steps-enter-factor = a factor is a name, a constant, a `nao` or an expression in parentheses. This one starts with `{ $token }`.
steps-leave = { $routine } has read all of its part, and { $caller } carries on.
steps-leave-term = `{ $token }` is not `*`, `div` or `e`, so the term ends and { $caller } carries on.
steps-leave-simple-expression = `{ $token }` is not `+`, `-` or `ou`, so the simple expression ends and { $caller } carries on.
steps-declare-program = the name of the program, `{ $name }`, is the first entry of the table, so nothing else can take it.
steps-declare-variable = `{ $name }` enters the table with the next free address. It has no type yet, since the type comes after the list.
steps-declare-routine = `{ $name }` enters the table with its label and the mark L. Whatever is pushed above that mark is local to it.
steps-function-gets-type = the function's entry, on top of the table, gets the type of its result: `{ $of }`.
steps-fill-type = { $count ->
    [1] the type is known now, so the variable on top of the table becomes `{ $of }`.
   *[other] the type is known now, so the { $count } variables on top of the table that had none become `{ $of }`.
    }
steps-close = { $count ->
    [0] `{ $name }` has ended. Nothing is above its mark, so only the mark is cleared; the name stays, to be called.
    [1] `{ $name }` has ended, so the entry above its mark is popped and the mark is cleared; the name stays, to be called.
   *[other] `{ $name }` has ended, so the { $count } entries above its mark are popped and the mark is cleared; the name stays, to be called.
    }
steps-push-parenthesis = `(` is pushed, to keep the operators under it on the stack until its `)` comes.
steps-push-unary = `{ $operator }` is unary, and binds more tightly than any other operator. It waits on the stack for its operand.
steps-push-operator = `{ $operator }` waits on the stack, because its right operand has not been read yet.
steps-drop-parenthesis = `)` removes its `(` from the stack. Postfix needs no parentheses.
steps-operand = `{ $operand }` is an operand, so it goes straight to the postfix.
steps-pop-for-operator = `{ $operator }` leaves the stack for the postfix, because its precedence is at least that of `{ $next }`, which has just come.
steps-pop-for-parenthesis = `)` has come, so `{ $operator }`, which is above the `(`, leaves the stack for the postfix.
steps-pop-at-end = the expression has ended, so `{ $operator }`, still on the stack, goes to the postfix.
steps-check-unary = types are checked along the postfix: `{ $operator }` on `{ $operand }` gives `{ $result }`.
steps-check-binary = types are checked along the postfix: `{ $left } { $operator } { $right }` gives `{ $result }`.
steps-new-label = the counter gives the label `{ $label }`, which will mark { $place }.
steps-place-of-body = the start of this block's commands
steps-place-of-routine = the start of `{ $name }`
steps-place-of-loop = the condition of the loop
steps-place-after-if = the end of the whole `se`
steps-place-after-loop = the exit of the loop
steps-place-if-false = where to go if the condition is false
steps-emit-start = the heading has been read, and every program starts with START.
steps-emit-allocate-result = cell 0 is set aside for the results of functions, so variables start at address 1.
steps-emit-free-result = the cell for the results of functions is released.
steps-emit-halt = the full stop ends the program, and HLT stops the machine. The compilation is complete.
steps-emit-allocate = all the block's variables are known now, so one ALLOC reserves them: first address, then how many.
steps-emit-free = the block has ended, so DALLOC undoes its ALLOC, with the same operands.
steps-emit-jump-over-routines = the subroutines' code comes next, but must run only when called, so JMP skips it. `{ $label }` is not placed yet.
steps-emit-routine-label = `{ $label }` marks the start of `{ $name }`. Every call of this subroutine goes there.
steps-emit-return = the subroutine's block has ended, so RETURN goes back to whoever called it.
steps-emit-body-label = the subroutines have ended, so `{ $label }`, which the JMP over them was waiting for, is placed here.
steps-emit-assign = the expression's value will be on top of the stack, and STR stores it at the address of `{ $name }`.
steps-emit-assign-result = assigning to the function `{ $name }` sets its result, which is kept in cell 0.
steps-emit-call-procedure = no `:=` follows `{ $name }`, so this is a call. The table gives its label, `{ $label }`.
steps-emit-read = RD reads a value and leaves it on top of the stack.
steps-emit-store-input = STR stores the value that was read at the address of `{ $name }`.
steps-emit-print = PRN prints the value that has just been put on top of the stack.
steps-emit-jump-if-false = if the condition is false, JMPF skips the command after `{ $token }`. Its end is not known yet, so `{ $label }` waits to be placed.
steps-emit-jump-over-else = there is a `senao`, so the `entao` part must end by jumping over it. `{ $label }` waits to be placed.
steps-emit-else-label = the `senao` part starts here, so `{ $label }`, which the JMPF was waiting for, is placed.
steps-emit-end-if-label = the `se` has ended, so `{ $label }`, which was waiting, is placed here.
steps-emit-loop-label = `{ $label }` is placed before the condition, which is tested again on every turn.
steps-emit-jump-to-loop = the body of the loop has ended, so JMP goes back to the condition, at `{ $label }`.
steps-emit-end-loop-label = `{ $label }`, which the JMPF was waiting for, is placed after the loop.
steps-emit-constant = the postfix becomes code from left to right. `{ $name }` is a constant, so LDC pushes it.
steps-emit-variable = the table says that `{ $name }` is a variable at address { $address }, so LDV pushes its value.
steps-emit-call-function = the table says that `{ $name }` is a function, so it is called at its label, `{ $label }`.
steps-emit-load-result = `{ $name }` leaves its result in cell 0, and LDV pushes it from there.
steps-emit-operator = `{ $name }` comes after its operands in the postfix, so its instruction finds them on top of the stack.
steps-lexical-error = the lexer cannot give the next token: { $problem }
steps-error = { $routine } finds an error: { $problem }

## Its panes and buttons

steps-headline-start = Start
steps-headline-token = Read { $subject }
steps-headline-enter = Call { $subject }
steps-headline-leave = Return from { $subject }
steps-headline-declare = Symbol table: { $subject }
steps-headline-close = Close the scope of { $subject }
steps-headline-operator = Operator stack: { $subject }
steps-headline-postfix = Postfix: { $subject }
steps-headline-label = New label { $subject }
steps-headline-emit = Emit { $subject }
steps-headline-error = Error
steps-title-routines = Parser routines
steps-newest-on-top = newest on top
steps-no-routines = None is active: the compiler's main program is running.
steps-title-symbols = Symbol table
steps-top-on-top = top first
steps-counters = next: address { $address }, label { $label }
steps-lexeme = lexeme
steps-type = type
steps-level = level
steps-memory = memory
steps-no-code = Nothing has been generated yet.
steps-waiting = waiting
steps-waiting-labels = { $count ->
    [1] waiting: { $labels }
   *[other] waiting: { $labels }
    }
steps-title-token = Token
steps-no-token = None has been read yet.
steps-token-line = line { $line }
steps-title-expression = Expression
steps-operators = operators
steps-postfix = postfix
steps-types = types
steps-empty = empty
steps-title-line = Line { $line }
steps-stops-before = The compiler stops before this line, at the error on line { $line }.
steps-copy = Copy
steps-copy-line = Copy the postfix and the visible names
steps-copy-list = Copy this list
steps-no-expression = this line has no expression
steps-visible = visible
steps-no-names = no name yet
steps-show-line = Show the postfix and the visible names
steps-command = Step through the compiler
steps-button = Step by step
steps-next-instruction = Next instruction emitted
steps-next-command = Next command
steps-back-to-editing = Back to editing
steps-pin-title = compiler, step { $step }
steps-rows-left-out = and { $count } before
