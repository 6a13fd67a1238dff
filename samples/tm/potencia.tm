* pt: Lê uma base e um expoente, e imprime a potência.
* en: Reads a base and an exponent, and prints the power.
0:  IN    1,0,0     r1 = b
1:  IN    2,0,0     r2 = n
2:  LDC   0,1(0)    r0 = 1
3:  JLE   2,3(7)    r2 <= 0 ?
4:  MUL   0,0,1     r0 = r0 * r1
5:  LDA   2,-1(2)   r2 = r2 - 1
6:  LDA   7,-4(7)
7:  OUT   0,0,0
8:  HALT  0,0,0
