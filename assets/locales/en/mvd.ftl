area-stack-m = Stack M

## Instructions

mvd-START = Start the main program
mvd-HLT = Halt
mvd-NULL = Nothing; holds a label
mvd-LDC = Load a constant
mvd-LDV = Load a value
mvd-STR = Store a value
mvd-ADD = Add
mvd-SUB = Subtract
mvd-MULT = Multiply
mvd-DIVI = Divide
mvd-INV = Invert the sign
mvd-AND = Conjunction
mvd-OR = Disjunction
mvd-NEG = Logical negation
mvd-CME = Compare: less
mvd-CMA = Compare: greater
mvd-CEQ = Compare: equal
mvd-CDIF = Compare: different
mvd-CMEQ = Compare: less or equal
mvd-CMAQ = Compare: greater or equal
mvd-JMP = Jump always
mvd-JMPF = Jump if false
mvd-RD = Read
mvd-PRN = Print
mvd-ALLOC = Allocate memory
mvd-DALLOC = Deallocate memory
mvd-CALL = Call a procedure or function
mvd-RETURN = Return from a procedure
mvd-RETURNF = Return from a function
mvd-AND-formula = M[s-1] := (M[s-1] = 1 and M[s] = 1);  s := s - 1
mvd-OR-formula = M[s-1] := (M[s-1] = 1 or M[s] = 1);  s := s - 1
mvd-JMPF-formula = if M[s] = 0 then i := t else i := i + 1;  s := s - 1
mvd-RD-formula = s := s + 1;  M[s] := next input
mvd-PRN-formula = print M[s];  s := s - 1
mvd-ALLOC-formula = for k := 0 to n-1:  s := s + 1;  M[s] := M[m+k]
mvd-DALLOC-formula = for k := n-1 to 0:  M[m+k] := M[s];  s := s - 1

## What the next instruction does

mvd-does-start = Starts with an empty stack: s becomes -1.
mvd-does-nothing = Does nothing: it only marks a place to jump to.
mvd-does-load-constant = Pushes the constant { $value } into M[{ $to }].
mvd-does-load = { $read_kind ->
    [value] Pushes into M[{ $to }] a copy of { $source } = { $value }, which is { $read }.
    [return-address] Pushes into M[{ $to }] a copy of { $source } = { $value }, which is { $read }.
   *[none] Pushes a copy of { $cell } = { $value } into M[{ $to }].
    }
mvd-does-store = { $replaced_kind ->
    [value] Pops M[{ $s }] = { $value } into { $destination }, which holds { $replaced }.
    [return-address] Pops M[{ $s }] = { $value } into { $destination }, destroying { $replaced }.
   *[none] Pops M[{ $s }] = { $value } into { $cell }.
    }
mvd-does-add = Adds M[{ $under }] = { $a } and M[{ $s }] = { $b }, and leaves the sum, { $result }, in M[{ $under }].
mvd-does-subtract = Subtracts M[{ $s }] = { $b } from M[{ $under }] = { $a }, and leaves the difference, { $result }, in M[{ $under }].
mvd-does-multiply = Multiplies M[{ $under }] = { $a } by M[{ $s }] = { $b }, and leaves the product, { $result }, in M[{ $under }].
mvd-does-divide = Divides M[{ $under }] = { $a } by M[{ $s }] = { $b }, and leaves the quotient, { $result }, in M[{ $under }].
mvd-does-and = Tests whether M[{ $under }] = { $a } and M[{ $s }] = { $b } are both 1, and leaves { $result } in M[{ $under }].
mvd-does-or = Tests whether M[{ $under }] = { $a } or M[{ $s }] = { $b } is 1, and leaves { $result } in M[{ $under }].
mvd-does-compare = Tests { $a } { $relation } { $b } (M[{ $under }] and M[{ $s }]), and leaves { $result } in M[{ $under }].
mvd-does-invert = Inverts the sign of M[{ $s }]: { $value } becomes { $result }.
mvd-does-not = Negates M[{ $s }]: { $value } becomes { $result }.
mvd-does-jump = Jumps to { $label } (instruction { $target }).
mvd-does-jump-false = Pops M[{ $s }] = 0, which is false, and jumps to { $label } (instruction { $target }).
mvd-does-not-jump = Pops M[{ $s }] = { $value }, which is not false, and does not jump.
mvd-does-read = Reads the next input value into M[{ $to }].
mvd-does-print = Pops M[{ $s }] = { $value } and prints it.
mvd-does-no-cells = Does nothing: n is 0.
mvd-does-reserve = { $declared_kind ->
    [named] Reserves { $variables } for { $declared }, of { $frame_after }.
   *[none] Reserves { $variables } for { $count ->
        [1] one variable
       *[other] { $count } variables
        }.
    }
mvd-does-allocate = { $written_kind ->
    [value] Saves { $written } in { $written_at }, because { $frame_after } is going to use { $variables }; DALLOC puts { $written_count ->
        [1] it
       *[other] them
        } back.
    [return-address] Saves { $written } in { $written_at }, because { $frame_after } is going to use { $variables }{ $declared_kind ->
        [named] { " " }for { $declared }
       *[none] { "" }
        }; DALLOC puts { $written_count ->
        [1] it
       *[other] them
        } back.
   *[none] Saves what is in { $variables } into { $saved }, making room for { $count ->
        [1] a new variable
       *[other] { $count } new variables
        }.
    }
mvd-does-deallocate = { $written_kind ->
    [value] Puts { $written } back in { $written_at }, because { $frame_before } no longer needs { $written_count ->
        [1] that cell
       *[other] those cells
        }.
    [return-address] Puts { $written } back in { $written_at }, because { $frame_before } no longer needs { $written_count ->
        [1] that cell
       *[other] those cells
        }; RETURN has to find the address on top.
   *[none] Pops { $count ->
        [1] the value
       *[other] the { $count } values
        } saved in { $saved } back into { $variables }.
    }
mvd-does-release = Releases { $variables }: s becomes { $s }.
mvd-does-call = { $written_kind ->
    [return-address] Pushes { $written } into M[{ $to }] and jumps to instruction { $target }, where { $frame_after } starts.
   *[none] Pushes the return address, { $back }, into M[{ $to }], and jumps to { $routine } (instruction { $target }).
    }
mvd-does-return = { $read_kind ->
    [return-address] Ends { $frame_before }: pops { $read } from M[{ $s }] and goes back to instruction { $target }.
    [value] Pops M[{ $s }] = { $target } and jumps to that instruction, but the value is not a return address: it is { $read }.
   *[none] Pops the return address in M[{ $s }] and goes back to instruction { $target }.
    }
mvd-does-return-value = Goes back to instruction { $target }, leaving the result, M[{ $from }] = { $value }, on top of the stack.
