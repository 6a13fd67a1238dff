## The verifier

pops-too-much = esta instrução tira { $needed ->
    [1] 1 valor
   *[other] { $needed } valores
    } da pilha, mas o código anterior deixa { $held }. Falta uma carga, ou um valor foi guardado duas vezes?
depths-differ = dois caminhos se encontram aqui, um com { $one } e outro com { $other } células na pilha. Um dos ramos deixa um valor para trás
loop-changes-depth = cada volta deste laço leva a pilha de { $before } para { $after } células. O corpo deve deixar a pilha como a encontrou
dalloc-over-values = há { $count ->
    [1] 1 valor
   *[other] { $count } valores
    } por cima das variáveis guardadas, e esta instrução restaura as células erradas. Falta um STR ou um PRN?
dalloc-without-alloc = esta instrução devolve { $count ->
    [1] 1 célula
   *[other] { $count } células
    } a mais do que a rotina alocou
dalloc-mismatch = esta instrução não desfaz `{ $alloc }` da linha { $line }, o último ALLOC em aberto. Os DALLOC usam os mesmos m e n, em ordem inversa
return-over-values = há { $count ->
    [1] 1 valor
   *[other] { $count } valores
    } por cima do endereço de retorno, e a volta é para o lugar errado. Falta um STR ou um PRN?
return-without-dalloc = `{ $alloc }` da linha { $line } não foi desfeito, e o endereço de retorno não está no topo. Falta um DALLOC, ou ele é pequeno demais
return-without-call = o programa principal chega aqui sem um CALL, e não há para onde retornar. Falta o JMP por cima das sub-rotinas?
falls-into-routine = a execução passa daqui para a sub-rotina da linha { $line } sem um CALL. Falta um JMP por cima dela, ou um RETURN?
leaves-without-return = esta sub-rotina continua na linha { $line }, que pertence a outra. Falta o RETURN?
falls-off-the-end = o programa pode passar desta instrução, a última, sem parar
unreachable = nenhum caminho chega a { $count ->
    [1] esta instrução
   *[other] estas { $count } instruções
    }: nenhum desvio vem para cá, e a instrução anterior não segue adiante

## Checks while running

check-unset-variable = { $cell } é lida, mas nada foi guardado nela
check-stale-variable = { $cell } é lida, mas esta ativação nunca lhe atribuiu nada: o valor { $value } é uma sobra
check-overwrites-return = esta instrução grava { $value } por cima do endereço de retorno em { $cell }
check-false-return = esta instrução retorna para { $value }, que nenhuma chamada deixou como endereço de retorno
check-wide-value = { $value } está fora dos 16 bits da LPD (-32768 a 32767)
check-wide-result = { $operation } = { $value } está fora dos 16 bits da LPD (-32768 a 32767)
check-stack-pointer = SP passa a valer { $sp }, fora da pilha (256 a 2047)
check-index = `{ $cell }` está fora do segmento, que tem { $count ->
    [1] 1 célula
   *[other] { $count } células
    }
check-range = `{ $cell }` leva ao endereço { $address }, fora de { $first } a { $last }
check-runs-into-function = o código continua em `{ $name }` sem uma chamada
value-comes-from-here = isso vem daqui
value-comes-from-line = { $problem }. Isso vem da linha { $line }.

## Comparing

listings-differ = { $count ->
    [0] As listagens são iguais, a menos do formato e dos rótulos.
    [1] As listagens diferem em 1 linha.
   *[other] As listagens diferem em { $count } linhas.
    }
runs-agree = As execuções coincidem: ambas terminam depois das mesmas leituras e impressões ({ $count }).
runs-agree-until-fault = As execuções coincidem nas leituras e impressões ({ $count }), e depois ambas falham: { $why }
runs-agree-so-far = As execuções coincidem nas leituras e impressões ({ $count }), mas nenhuma termina dentro do limite de passos.
runs-differ = As execuções divergem:
moment = { $name }, passo { $step }, linha { $line }: { $deed }
deed-read = lê um valor
deed-print = imprime { $value }
deed-halt = termina
deed-fault = falha: { $why }
deed-go-on = ainda está executando no limite de passos
deed-leave = termina com { $cell } = { $value }

## Grading

verdict-passed = passou
verdict-failed = FALHOU
verdict-no-cases = sem casos
wrong-line = linha { $line } da saída: esperava { $expected }, veio { $got }
the-end-of-the-output = o fim da saída
too-much-output = imprime muito mais do que o esperado
no-expected-output = o caso tem entrada, mas falta { $name }
nothing-to-test = nada para testar: um programa NOME precisa de NOME.out, ao lado dele ou na pasta de casos
grade-summary = passaram: { $passed }; falharam: { $failed }; programas sem casos: { $untested }
column-program = Programa
column-case = Caso
column-result = Resultado
column-expected = Esperado
column-got = Obtido
column-reason = Motivo
