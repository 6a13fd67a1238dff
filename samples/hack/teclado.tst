load teclado.vm, compare-to teclado.cmp, output-list RAM[19504]%D1.10.1;
set RAM[24576] 65;
repeat 30 { vmstep; }
output;
