load chaves.vm, compare-to chaves.cmp, output-list RAM[21184]%B1.10.1;
set RAM[21185] %B1000000101;
repeat 8 { vmstep; }
output;
