kind-jack = Jack
node-class = class
node-constructor = constructor
node-method = method
node-field = field
node-static = static

## Syntax

jack-open-string = this string is not closed on its line
jack-wide-character = `{ $text }` does not fit in a character of Jack
jack-no-characters = Jack has no character constants: write its code, { $code }
jack-a-member = `field`, `static`, `constructor`, `function` or `method`
jack-a-type = a type
jack-a-subroutine = a subroutine
jack-one-class-a-file = each class goes in a file of its own
jack-text-after-class = nothing may follow the end of the class; is there a `{"}"}` too many above?
jack-late-field = fields and statics come before the subroutines
jack-no-such-statement = Jack has no `{ $word }`: use `while` and `if`
jack-needs-let = an assignment starts with `let`
jack-needs-do = a call starts with `do`
jack-needs-var = a declaration starts with `var`, at the top of the subroutine
jack-needs-type = a type comes first, as in `int { $name }`
jack-needs-braces = Jack needs the braces, even around one statement
jack-no-else-if = Jack has no `else if`: write `else {"{"} if … {"}"}`
jack-no-this-dot = leave out `this.`: fields and methods of this object go by their bare names
jack-lone-semicolon = Jack has no empty statement: remove this `;`
jack-no-visibility = Jack has no `{ $word }`: leave it out
jack-field-or-static = a variable of the class is a `field` or a `static`
jack-use-a-variable = only a variable takes a subscript or a method: put this value in one first
jack-no-reals = Jack has only integers
jack-array-type = declare it as an `Array`, and give it its cells with `Array.new(size)`
jack-no-initial-value = a declaration takes no value: set it afterwards, with `let`
jack-no-new = Jack has no `new` operator: call the constructor, as in `Point.new()`
jack-fields-are-private = only a call can follow a dot; a field of another object is reached through a method

## Meaning

jack-class-is-misnamed = the class `{ $name }` is in a file named `{ $file }`
jack-rename-the-file = name the file `{ $name }.jack`, with the same capitals
jack-declared-twice = `{ $name }` is declared twice
jack-constructor-type = the type of a constructor is its own class, `{ $class }`
jack-no-return = `{ $name }` may reach its end without a `return`
jack-end-with = end it with `{ $text }`
jack-after-return = this comes after a `return`, and never runs
jack-mixed-types = `{ $name }` is declared `{ $of }` but gets a `{ $given }`; the official compiler refuses that
jack-string-as-number = this uses the address of the string as a number
jack-backslash = here a backslash is an ordinary character, but the official compiler reads it as an escape and gives another string. For the same result in both, use `appendChar(92)`
jack-boolean-operand = the official compiler refuses `true` or `false` after a variable in the same expression: write `done` for `done = true`, and `~done` for `done = false`
jack-return-this = a constructor has to `return this`
jack-void-returns = a `void` subroutine returns no value
jack-needs-result = this subroutine is not `void`, so it has to return a value
jack-this-in-function = a `function` has no `this`
jack-field-in-function = `{ $name }` is a field, and a `function` has no object
jack-make-it-a-method = if it works on an object, make it a `method`
jack-method-in-function = without a dot, `{ $name }` is a call of a method, and a `function` has no object
jack-call-with-dot = write `{ $class }.{ $name }(…)` for a function, or `object.{ $name }(…)` for a method
jack-not-an-object = `{ $name }` is declared `{ $of }`, which has no methods
jack-no-such-subroutine = the class `{ $class }` has no subroutine `{ $name }`
jack-method-as-function = `{ $name }` is a method, so it is called on an object
jack-function-as-method = `{ $name }` is not a method, so it is called on its class
jack-argument-count = `{ $name }` takes { $wanted ->
    [1] 1 argument
   *[other] { $wanted } arguments
    }, but this call passes { $given }

## Programs

jack-no-main = the program has no `Main.main` to start from
part-is-misnamed = { $name } is left out, since its name ends in .txt
code-over-source = { $names } { $count ->
    [1] is not compiled: the .vm file beside it is used
   *[other] are not compiled: the .vm files beside them are used
    }
run-as-jack = `--as jack` uses the source

## Running

jack-error-raised = the program called `Sys.error` with code { $code }
jack-error = error { $code } in `{ $function }`: { $code ->
    [1] the time to wait is negative
    [2] the size of an array has to be positive
    [3] division by zero
    [4] square root of a negative number
    [5] the size of a block cannot be negative
    [6] the heap is full; a string constant takes a new block each time that it is reached
    [7] the pixel is off the screen
    [8] the line goes off the screen
    [9] the rectangle goes off the screen, or its corners are swapped
    [12] the centre of the circle is off the screen
    [13] the circle goes off the screen
    [14] the capacity of a string cannot be negative
    [15] the string has no character at that index
    [16] the string has no character at that index
    [17] the string is full
    [18] the string is empty
    [19] the number does not fit in the string
    [20] the cursor has to be in rows 0 to 22 and columns 0 to 63
   *[other] the OS gives this code no meaning
    }
check-null-object = this uses a field of an object that is null
check-overwrites-pointer = this writes over { $pointer }, at address { $address }: the array or object is null
check-while-on-a-number = the condition is { $value }, and a `while` goes on only for `true`, which is -1, so the loop ends here. Write a comparison, as in `while (n > 0)`, or `while (true)`
jack-one-value-a-line = the input has run out. `readInt` takes a whole line and uses only its first number, so put each number on its own line
check-null-array = this uses address { $address }, under the heap: the array is null, or is no array
check-null-argument = `{ $name }` is given null
check-subscript-outside = the subscript { $index } is outside its array, whose size is { $size }
check-field-outside = `this { $index }` is outside its object, whose size is { $size }
check-used-after-free = the block at { $address } is used after it was freed
check-freed-twice = the block at { $address } is freed a second time
check-not-a-block = { $address } is freed, but no block starts there
heap-freed = freed

## The window

command-into-os = Step into the Jack OS
heading-os = In the OS
os-starts = The OS starts its classes, calls Main.main, and halts when that returns.
os-is-working = { $name } is at work. A step goes on to the program's own next command.
of-the-os = { $class }.jack, of the OS
area-heap = Heap
heap-summary = { $count ->
    [1] 1 block
   *[other] { $count } blocks
    } in use, with { $cells } of { $total } cells
block-allocated = { $block }: allocated by { $place }, at step { $step }
block-freed = freed by { $place }, at step { $step }
show-more = show more
keyboard-idle = Click here to use the machine's keyboard
keyboard-holds = Key: { $code }  ·  { $keys } or Esc pauses  ·  Tab gives the keys back
keyboard-types = The program gets what you type  ·  Esc gives the keys back
banner-one-file = Only this file is open
folder-also-has = its folder also has { $names }
button-open-its-folder = Open the folder
banner-code-is-used = Running the .vm files
button-use-sources = Use the Jack sources
