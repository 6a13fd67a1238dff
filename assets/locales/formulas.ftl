## Formulas that read the same in every language.

mvd-START-formula = s := -1
mvd-HLT-formula = {""}
mvd-NULL-formula = {""}
mvd-LDC-formula = s := s + 1;  M[s] := k
mvd-LDV-formula = s := s + 1;  M[s] := M[n]
mvd-STR-formula = M[n] := M[s];  s := s - 1
mvd-ADD-formula = M[s-1] := M[s-1] + M[s];  s := s - 1
mvd-SUB-formula = M[s-1] := M[s-1] - M[s];  s := s - 1
mvd-MULT-formula = M[s-1] := M[s-1] * M[s];  s := s - 1
mvd-DIVI-formula = M[s-1] := M[s-1] div M[s];  s := s - 1
mvd-INV-formula = M[s] := -M[s]
mvd-NEG-formula = M[s] := 1 - M[s]
mvd-CME-formula = M[s-1] := (M[s-1] < M[s]);  s := s - 1
mvd-CMA-formula = M[s-1] := (M[s-1] > M[s]);  s := s - 1
mvd-CEQ-formula = M[s-1] := (M[s-1] = M[s]);  s := s - 1
mvd-CDIF-formula = M[s-1] := (M[s-1] ≠ M[s]);  s := s - 1
mvd-CMEQ-formula = M[s-1] := (M[s-1] ≤ M[s]);  s := s - 1
mvd-CMAQ-formula = M[s-1] := (M[s-1] ≥ M[s]);  s := s - 1
mvd-JMP-formula = i := t
mvd-CALL-formula = s := s + 1;  M[s] := i + 1;  i := t
mvd-RETURN-formula = i := M[s];  s := s - 1
mvd-RETURNF-formula = r := M[s];  s := s - 1;  DALLOC m,n;  i := M[s];  M[s] := r
tm-HALT-formula = {""}
tm-IN-formula = reg[r] = read
tm-OUT-formula = write reg[r]
tm-ADD-formula = reg[r] = reg[s] + reg[t]
tm-SUB-formula = reg[r] = reg[s] - reg[t]
tm-MUL-formula = reg[r] = reg[s] * reg[t]
tm-DIV-formula = reg[r] = reg[s] / reg[t]
tm-LD-formula = reg[r] = dMem[d + reg[s]]
tm-ST-formula = dMem[d + reg[s]] = reg[r]
tm-LDA-formula = reg[r] = d + reg[s]
tm-LDC-formula = reg[r] = d
tm-JLT-formula = if (reg[r] < 0) pc = d + reg[s]
tm-JLE-formula = if (reg[r] <= 0) pc = d + reg[s]
tm-JGT-formula = if (reg[r] > 0) pc = d + reg[s]
tm-JGE-formula = if (reg[r] >= 0) pc = d + reg[s]
tm-JEQ-formula = if (reg[r] == 0) pc = d + reg[s]
tm-JNE-formula = if (reg[r] != 0) pc = d + reg[s]
mvn-JP-formula = IC := X
mvn-JZ-formula = AC = 0 → IC := X
mvn-JN-formula = AC < 0 → IC := X
mvn-LV-formula = AC := X
mvn-AD-formula = AC := AC + M[X]
mvn-SB-formula = AC := AC - M[X]
mvn-ML-formula = AC := AC * M[X]
mvn-DV-formula = AC := AC / M[X]
mvn-LD-formula = AC := M[X]
mvn-MM-formula = M[X] := AC
mvn-SC-formula = RA := IC + 2;  IC := X  |  M[X] := IC + 2;  IC := X + 2
mvn-RS-formula = IC := RA  |  IC := M[X]
mvn-HM-formula = {""}
mvn-OS-formula = {""}
mvn-K-formula = {""}
hack-push-formula = RAM[SP] = segment[i];  SP = SP + 1
hack-pop-formula = SP = SP - 1;  segment[i] = RAM[SP]
hack-add-formula = x = x + y
hack-sub-formula = x = x - y
hack-neg-formula = y = -y
hack-eq-formula = x = (x == y)
hack-gt-formula = x = (x > y)
hack-lt-formula = x = (x < y)
hack-and-formula = x = x & y
hack-or-formula = x = x | y
hack-not-formula = y = ~y
hack-label-formula = {""}
hack-goto-formula = PC = L
hack-if-goto-formula = y ≠ 0 → PC = L
hack-function-formula = k × push 0
hack-call-formula = ARG = SP - n;  SP = SP + 5;  LCL = SP
hack-return-formula = RAM[ARG] = y;  SP = ARG + 1
typed-ALI-formula = n × push 0
typed-ALR-formula = n × push 0.0
typed-ALS-formula = n × push ""
typed-ALB-formula = n × push false
typed-LDI-formula = push k
typed-LDR-formula = push k
typed-LDS-formula = push k
typed-LDB-formula = push k
typed-LDV-formula = push M[a]
typed-STR-formula = M[a] := y
typed-ADD-formula = x := x + y
typed-SUB-formula = x := x - y
typed-MUL-formula = x := x * y
typed-DIV-formula = x := x / y
typed-AND-formula = x := x and y
typed-OR-formula = x := x or y
typed-NOT-formula = y := not y
typed-BGR-formula = x := (x > y)
typed-BGE-formula = x := (x ≥ y)
typed-SMR-formula = x := (x < y)
typed-SME-formula = x := (x ≤ y)
typed-EQL-formula = x := (x = y)
typed-DIF-formula = x := (x ≠ y)
typed-JMP-formula = ip := t
typed-JMF-formula = y = false → ip := t
typed-JMT-formula = y = true → ip := t
typed-REA-formula = {""}
typed-WRT-formula = {""}
typed-STP-formula = {""}
typed-STC-formula = M[top-n .. top-1] := y
typed-MOD-formula = x := x mod y
typed-REM-formula = x := abs(x mod y)
typed-POW-formula = x := x ^ y
typed-DVI-formula = x := trunc(x / y)
typed-DIR-formula = x := real(x) / y
typed-LDX-formula = y := M[y]
typed-STX-formula = M[x] := y
