## The Examples menu

sample-mvd = MVD e LPD
sample-mvd-soma-obj = Uma soma
sample-mvd-contagem-obj = Contagem regressiva
sample-mvd-maior-lpd = O maior de dois
sample-mvd-mdc-lpd = Um laço: o MDC
sample-mvd-primos-lpd = Uma função: primos
sample-mvd-exemplo6-lpd = O exemplo da apostila
sample-mvd-exemplo6-obj = A listagem da apostila
sample-mvd-fatorial-lpd = Recursão: fatorial
sample-mvd-fibonacci-lpd = Recursão dupla: Fibonacci
sample-mvd-binomial-lpd = Funções recursivas aninhadas
sample-tm = Tiny Machine, TINY e C-
sample-tm-potencia-tm = Potência, em registradores
sample-tm-digitos-tny = A soma dos dígitos
sample-tm-collatz-tny = A sequência de Collatz
sample-tm-hanoi-cm = As torres de Hanói
sample-tm-ordena-cm = Ordenação recursiva
sample-mvn = MVN e PCS
sample-mvn-dobro-asm = Uma sub-rotina
sample-mvn-vetor-asm = Código que se reescreve
sample-mvn-ola-asm = Impressão de caracteres
sample-mvn-inverte-pcs = Um vetor
sample-mvn-triangular-pcs = Soma recursiva
