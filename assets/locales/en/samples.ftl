## The Examples menu

sample-mvd = MVD and LPD
sample-mvd-soma-obj = A sum
sample-mvd-contagem-obj = A countdown
sample-mvd-maior-lpd = The larger of two
sample-mvd-mdc-lpd = A loop: the GCD
sample-mvd-primos-lpd = A function: primes
sample-mvd-exemplo6-lpd = The handout's example
sample-mvd-exemplo6-obj = The handout's listing
sample-mvd-fatorial-lpd = Recursion: factorial
sample-mvd-fibonacci-lpd = Double recursion: Fibonacci
sample-mvd-binomial-lpd = Nested recursive functions
sample-tm = Tiny Machine, TINY and C-
sample-tm-potencia-tm = A power, in registers
sample-tm-digitos-tny = The sum of the digits
sample-tm-collatz-tny = The Collatz sequence
sample-tm-hanoi-cm = The towers of Hanoi
sample-tm-ordena-cm = A recursive sort
sample-mvn = MVN and PCS
sample-mvn-dobro-asm = A subroutine
sample-mvn-vetor-asm = Code that rewrites itself
sample-mvn-ola-asm = Printing characters
sample-mvn-inverte-pcs = A vector
sample-mvn-triangular-pcs = A recursive sum
