area-data-in-use = Dados em uso
area-all-data = Todos os dados
note-old-fp = fp anterior
note-array-address = endereço de um vetor
tm-frame-pointer = Ponteiro de quadro
tm-frame-pointer-is = fp = r{ $register }
tm-no-frame-pointer = sem fp

## Loading and faults

an-instruction = uma instrução
tm-missing = esperava { $what } aqui
tm-bad-location = a linha começa pela sua posição, como em `3: LD 0,1(5)`, ou por `*`
tm-location-too-large = a posição é grande demais; o limite é { $limit }
tm-bad-displacement = esperava um número para o deslocamento
tm-bad-register = esperava um registrador, de 0 a 7
tm-bad-register-sum = isto não é um registrador de 0 a 7; um comentário que começa por um sinal é lido como parte do operando
tm-comment-joins-operand = `{ $text }` é lido como uma soma, que dá o registrador { $register }; comece o comentário com `*`
tm-other-dialect = `{ $word }` pertence à TM de Heckendorn (Universidade de Idaho), uma máquina diferente da de Louden
tm-beyond-code-size = o programa não cabe em { $size } instruções: roda aqui, mas o tm.c original o recusaria
tm-instruction-fault = falha na memória de instruções: a posição { $location } está fora de 0 a { $last }
tm-data-fault = falha na memória de dados: o endereço { $address } está fora de 0 a { $last }
negative-subscript = o programa parou em um índice negativo de `{ $name }`

## Instructions

tm-HALT = Parar
tm-IN = Ler um inteiro
tm-OUT = Imprimir um inteiro
tm-ADD = Somar
tm-SUB = Subtrair
tm-MUL = Multiplicar
tm-DIV = Dividir
tm-LD = Carregar da memória
tm-ST = Armazenar na memória
tm-LDA = Carregar endereço
tm-LDC = Carregar constante
tm-JLT = Desviar se negativo
tm-JLE = Desviar se não positivo
tm-JGT = Desviar se positivo
tm-JGE = Desviar se não negativo
tm-JEQ = Desviar se zero
tm-JNE = Desviar se não zero

## What the next instruction does

tm-does-read = Lê o próximo valor da entrada para { $register }.
tm-does-print = Imprime { $register } = { $value }.
tm-does-load = Carrega em { $register } o valor dMem[{ $address }] = { $value }, que está em { $sum }.
tm-does-return = Desvia para a posição { $target }, guardada em dMem[{ $address }], que está em { $sum }.
tm-does-store = Armazena { $register } = { $value } em dMem[{ $address }], que está em { $sum }.
tm-does-load-address = Coloca { $sum } = { $value } em { $register }.
tm-does-load-constant = Coloca a constante { $value } em { $register }.
tm-does-compute = Calcula { $operation } e coloca { $result } em { $register }.
tm-does-branch = { $register } vale { $value }, e { $value } { $relation } 0, então desvia para a posição { $target }.
tm-does-not-branch = { $register } vale { $value }, e { $value } { $relation } 0 é falso, então não desvia.

tm-location-twice = a posição { $location } já tem outra instrução, que esta linha substitui. O contador de posições foi restaurado depois de um back-patch?
tm-hole = o código pode chegar à posição { $location }, que nenhuma linha preenche, e para ali. Algum salto ficou sem o seu back-patch?
tm-jump-outside = esta instrução salta para a posição { $target }, mas o código vai de 0 a { $last }. Com (7), o número é uma distância a partir da próxima instrução, e não uma posição
tm-check-hole = a próxima instrução está na posição { $location }, que nenhuma linha preenche, e por isso o programa para ali
tm-check-frame-on-global = esta instrução guarda em dMem[{ $address }] pelo fp, mas uma global foi guardada ali pelo gp. Foi reservado espaço para as globais, e a base está certa?
tm-check-global-on-frame = esta instrução guarda em dMem[{ $address }] pelo gp, mas essa célula foi escrita pelo fp, como parte de um registro de ativação. Foi reservado espaço para as globais, e a base está certa?
tm-check-false-return = esta instrução retorna para { $value }, que nenhuma chamada em andamento deixou como endereço de retorno. A célula foi sobrescrita, ou a rotina começou sem ser chamada?
tm-check-return-register = este retorno carrega o endereço por r{ $used }, mas a chamada o deixou em { $offset }({ $right }). O registrador não deveria ser r{ $right }?
tm-check-is-printed = o valor impresso aqui
tm-check-is-tested = o valor testado aqui
tm-check-is-followed = o endereço usado aqui
tm-check-unset-cell = { $effect } vem de dMem[{ $address }], uma célula do registro de ativação em que nada foi escrito
tm-check-unset-variable = { $effect } vem de `{ $name }`, que ainda não tem valor
tm-check-address-printed = esta instrução imprime { $value }, que é o endereço de uma célula, e não o seu valor. Há um LDA no lugar de um LD, ou um resultado que não foi guardado?
tm-check-code-address-printed = esta instrução imprime { $value }, que é um endereço de retorno. O argumento ficou em outra célula?
tm-check-address-in-arithmetic = esta instrução faz uma conta com { $value }, que é o endereço de uma célula, e não o seu valor. Há um LDA no lugar de um LD?
tm-check-index = o índice { $index } está fora dos limites: `{ $name }` tem tamanho { $size }
