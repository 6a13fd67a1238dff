
## Practice: topics

tab-practice = Practice
practice-title = Exercises
practice-predict = Predict the stack
practice-translate = Translate to MVD
practice-expressions = Expressions
practice-jumps = Jumps
practice-calls = CALL and RETURN
practice-alloc = ALLOC and DALLOC
practice-functions = Functions
practice-assignments = Assignments
practice-control = se and enquanto
practice-procedures = Procedures
practice-nested = Nested routines
practice-mistakes = Find the mistake
practice-own-program = The open program
practice-resume = Resume { $name }
practice-level = Level
practice-level-number = Level { $level }
practice-topic-progress = { $task }: { $topic }, { $passed } of 3 levels
practice-exercise-number = exercise { $seed }

## Practice: commands

command-hint = Hint
command-show-answer = Show the answer
command-another-exercise = Another exercise
command-ask-class = Ask the class
practice-check = Check
practice-next-question = Next question
practice-next-exercise = Next exercise
practice-back-to-run = Back to the run
practice-go-on = Go on
practice-is-kept = Your translation is kept without saving, even if you close the program.
practice-answer = Answer
practice-another = Another
practice-share = For the class
practice-copy-link = Copy a link to this exercise
practice-export-sheet = Printable sheet…
practice-export-key = Key to the sheet…
practice-link-copied = The link to the exercise has been copied.
practice-sheet-file = exercises.html.html
practice-key-file = key.html.html
practice-discard-title = Discard this translation?
practice-discard-text = It has not been accepted yet. If you only change topics, it is kept.

## Practice: predict

practice-question = What is on the stack after `{ $instruction }`?
practice-how = Write in the cells that change, and say where the top is.
practice-how-with-counter = Write in the cells that change, in s, and in i (address or label).
practice-value-read = The next value of the input is { $value }.
practice-before = before: s = { $top }, i = { $counter }
practice-after = This is how it ends up. The cells that changed are highlighted.
practice-was = was { $value }
practice-check-this = check this
practice-question-number = question { $number } of { $count }
practice-right-at-first = { $count ->
    [1] 1 right first time
   *[other] { $count } right first time
    }
practice-keys = The ↑ and ↓ keys go from cell to cell, and Enter checks. A wrong answer costs nothing.
practice-right = Right
practice-nearly = Nearly
practice-not-yet = Not yet
practice-incomplete = One more thing
practice-top-missing = Say where the top is: write the new value of `s`.
practice-counter-missing = Say which instruction is next: write the new value of `i`.
practice-wrong-cells = { $count ->
    [1] Cell { $cells } does not end up like that.
   *[other] Cells { $cells } do not end up like that.
    }
practice-wrong-top = The top is not there: how many values does the instruction pop, and how many does it push?
practice-wrong-counter = The run does not go on at that instruction.
practice-finished = End of the exercise: { $right } of { $count } right first time.
practice-level-passed = Level { $level } is done.
practice-level-not-passed = To finish the level, do another and look at fewer answers.

## Practice: the wrong idea behind a prediction

idea-does-not-pop = You left the value that { $instruction } used on the stack, as if it only looked at it. Is that value still of any use?
idea-condition-stays = You left the condition on the stack. { $instruction } uses it up, whether or not it jumps.
idea-unary-pops = You lowered the top, as if { $instruction } had two operands. How many does it use, and how many results does it leave?
idea-swaps-operands = That is the result with the operands swapped. Which is the left operand of { $instruction }: the top, or the one pushed before it?
idea-acts-as = That is what { $other } would do. How does { $instruction } differ from it?
idea-left-operand = You kept only the first operand. { $instruction } looks at both.
idea-division-rounds = You rounded the quotient. { $instruction } only drops the fraction, for negative numbers too.
idea-read-does-not-push = You did not move the top, as if { $instruction } read straight into a cell in use. Where does the value wait for the STR?
idea-loads-address = You pushed the operand itself, as LDC would. The operand of { $instruction } is an address.
idea-jumps-on-true = You went on as if { $instruction } jumped on a true condition. What does the F in its name stand for?
idea-label-is-address = You took the number in the label for an address. The label of { $instruction } is only a name: which instruction has it?
idea-call-own-address = You pushed the address of the { $instruction } itself. What would happen if RETURN went back there?
idea-return-skips = You added 1 to the return address, as if that were up to { $instruction }. What did CALL put on the stack?
idea-alloc-clears = You set the new variables to zero. { $instruction } does not write in them: it only protects what was there.
idea-alloc-empty = You went on as if { $instruction } made empty cells. It copies: what has to be saved before the routine uses its variables?
idea-alloc-backward = You copied from the top to the variables, which is the way that DALLOC copies. What does { $instruction } have to save?
idea-block-move = You copied the whole block at once. { $instruction } copies one cell at a time, and here one copy changes what the next one reads.
idea-dalloc-order = You gave the values back in reverse order. For { $instruction }, which variable does the value on top belong to?
idea-dalloc-drops = You only threw the cells away. What did ALLOC save in them, and where must { $instruction } put it back?

## Practice: translate

practice-translate-this = Translate this program
practice-your-translation = Your translation
practice-find-the-mistake = Find and fix the mistake
practice-result = Result
practice-our-translation = One right translation
practice-hint-title = Hint: { $scheme }
practice-next-scheme = { $number } of { $count } ›
practice-how-translate = Write the program's MVD code, one instruction to a line. Any translation that does the same as the program is right, with whatever labels you like.
practice-how-mistake = A compiler with one bug wrote this code. Find the mistake and fix it. If you need a clue, check the code as it is.
practice-edited = You have changed the code since. Check it again.
practice-does-not-load = The machine cannot load this code.
practice-flawed = The output is right, but the code has a problem.
practice-translation-right = { $count ->
    [1] Your code does the same as the program.
   *[other] Your code did the same as the program on { $count } different inputs.
    }
practice-differs = The program { $right }, and your code { $yours }.
practice-differs-on = On the input `{ $input }`, the program { $right }, and your code { $yours }.
practice-part-at = The two part at line { $source } of the program. Look at line { $code } of your code.
practice-start-at = Start with line { $line } of your code: { $problem }
practice-look-at = Look at line { $code } of your code.
practice-place-hidden = Try to find where. If you check again, you are shown the line.
practice-debug = Debug
practice-debug-with = Debug with { $input }
practice-debugging-copy = This is your translation, stopped where it goes astray. { $keys } goes back to the exercise.
practice-answer-was-seen = You have seen the answer, so this one does not count towards the level.

scheme-program-title = the program
scheme-program =
    START
    ALLOC m,n   ‹n variables, from M[m] on›
    ‹commands›
    DALLOC m,n
    HLT
scheme-statements-title = simple commands
scheme-statements =
    ‹expression› ‹in postfix: a, b, operator›
    STR x        ‹x := expression›
    RD
    STR x        ‹leia(x)›
    LDV x
    PRN          ‹escreva(x)›
scheme-if-title = se
scheme-if =
    ‹condition›
    JMPF a
    ‹entao part›
    a|NULL
scheme-if-else-title = se … senao
scheme-if-else =
    ‹condition›
    JMPF a
    ‹entao part›
    JMP b
    a|NULL
    ‹senao part›
    b|NULL
scheme-while-title = enquanto
scheme-while =
    a|NULL
    ‹condition›
    JMPF b
    ‹body›
    JMP a
    b|NULL
scheme-procedure-title = procedure
scheme-procedure =
    JMP a       ‹over the routines›
    p|NULL
    ALLOC m,n   ‹m: after the outer variables›
    ‹commands›
    DALLOC m,n
    RETURN
    a|NULL
    CALL p      ‹the call›
scheme-function-title = function
scheme-function =
    ALLOC 0,1   ‹M[0] holds the result›
    JMP a
    f|NULL        ‹like a procedure›
    STR 0       ‹f := …›
    RETURN
    a|NULL
    CALL f
    LDV 0       ‹fetches the result›

## Practice: what cannot be an exercise

practice-needs-mvd = To predict the stack of the open program, open one in LPD or in MVD code that has no errors.
practice-needs-lpd = To translate the open program, open one in LPD that has no errors.
practice-nothing-to-ask = There is nothing to ask about in this run: it faults first, or its stack is too tall.
practice-cannot-be-judged = Translations of this program cannot be checked: on the inputs tried, it faults, does not end, or uses a variable that has no value.
practice-too-large = The program is too large for an exercise: the limit is { $limit } bytes.
practice-step-too-far = Questions can only be about the first { $limit } steps of a run.
practice-none-generated = The number { $seed } gave no exercise. Try another.
practice-edits-left-out = The questions are about the run without the values that you changed by hand.
practice-set-aside = The file of your progress is damaged, or from a later version. It has been kept as { $path }.

## The printable sheet

worksheet-title = MVD exercises
worksheet-key-title = MVD exercises: key
worksheet-name = Name:
worksheet-origin = { $topic } · level { $level } · no. { $seed }
worksheet-predict = { $count ->
    [0] Run the code by hand.
   *[other] Run the code by hand, on the input { $input }.
    } Draw the stack right after each instruction named below. Write ? in the cells that have no value.
worksheet-when = instruction { $address }, pass { $time }
worksheet-or-unset = { $name } (or ?)
worksheet-translate = Translate the program to MVD code.
worksheet-find-mistake = The code should be the translation of the program, but it has one mistake. Find it and fix it.
worksheet-and-key-in-one-file = the sheet and its key cannot both go to { $path }
help-exercises = Write a printable sheet of exercises, and its key
help-exercise-topic = Predict the stack: expressions, jumps, calls, alloc, results. Translate: assignments, control, procedures, functions, nested, mistakes (default: a mix)
help-exercise-level = How hard (default: harder down the sheet)
help-exercise-count = How many exercises, up to 200 (default 6)
help-exercise-seed = The number of the first exercise; another number gives another sheet (default 1)
help-exercise-key = Where to write the key
