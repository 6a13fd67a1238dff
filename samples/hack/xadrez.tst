load xadrez.vm, compare-to xadrez.cmp,
output-list RAM[16384]%X3.4.3 RAM[16385]%X3.4.3 RAM[16704]%X3.4.3;
while that < 21184 { vmstep; }
output;
