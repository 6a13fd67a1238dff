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
