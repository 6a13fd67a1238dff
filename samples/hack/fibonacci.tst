load fibonacci.vm, compare-to fibonacci.cmp, output-list temp[0]%D1.7.1 sp%D1.4.1;
repeat 400 { vmstep; }
output;
