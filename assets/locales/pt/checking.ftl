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
value-comes-from-here = { $what ->
    [allocated] alocado aqui
    [freed] liberado aqui
   *[value] isso vem daqui
    }
value-comes-from-line = { $what ->
    [allocated] { $problem }. Ele foi alocado na linha { $line }.
    [freed] { $problem }. Ele foi liberado na linha { $line }.
   *[value] { $problem }. Isso vem da linha { $line }.
    }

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

## Grading a class

verdict-not-handed-in = não entregou
verdict-unreadable = ilegível
column-student = Aluno
column-total = Total
class-needs-cases = uma turma precisa dos casos do professor: uma pasta com NOME.out, e NOME.in se o programa lê, ou com scripts .tst
class-is-empty = nenhum aluno encontrado: cada um é uma pasta ou um zip logo dentro da pasta da turma
not-a-hand-in = { $path } não é pasta, zip nem programa, por isso não foi corrigido
offer-class = { $path } não tem programa para alguns dos casos; se cada pasta é um aluno, --class conta isso como não entregue
cases-clash = estes arquivos têm o mesmo nome, e não está claro quais formam pares: { $paths }
too-much-work = execução interrompida no limite de trabalho: ela percorre grandes blocos de memória sem parar
script-compares-nothing = o script não compara nada: ele precisa de `compare-to`, `output-list` e `output`
script-output-not-written = a tabela de { $script } não foi gravada, pois substituiria { $path }
listings-have-habits = { $verdict } { $count ->
    [one] Outra linha só difere no estilo: a célula de uma variável, um ALLOC ou o modo de retornar.
   *[other] Outras { $count } linhas só diferem no estilo: células das variáveis, ALLOCs ou o modo de retornar.
  }
returns-at-result = seu código sai da função assim que atribui o resultado (linha { $line }), e os comandos depois dessa atribuição se perdem. O nosso segue até o `fim` da função.
reference-is-undefined = a própria referência lê uma variável que nunca recebeu valor, então nenhuma saída é a certa: { $problem }
label-misplaced = o `{ $jump }` da linha { $line } leva à linha { $actual }, e deveria levar à linha { $wanted }. O rótulo está no lugar errado, ou o desvio cita o rótulo errado.
cell-not-allocated = nenhum ALLOC reservou M[{ $cell }] neste ponto: não é variável desta rotina, nem de alguma que a chame
temporary-on-variable = isto faz de M[{ $cell }] uma variável, mas essa célula fica acima do topo da pilha, e o valor empilhado na linha { $line } a sobrescreve. Os endereços começam em 0, e uma rotina reaproveita os das rotinas que já terminaram
result-never-stored = isto busca em M[0] o resultado de uma função, mas nenhuma instrução o guarda lá
result-not-fetched = falta um `LDV 0` depois desta chamada; a chamada da mesma função na linha { $line } tem um
two-programs = este arquivo contém vários programas: aqui começa um segundo programa. Seu compilador pode estar acrescentando à saída antiga em vez de substituí-la
missing-space = falta um espaço: `{ $apart }`
foreign-mepa = isto é código da MEPA, uma máquina que o MVD Studio não tem. A MVD é parecida, com outros nomes: START para INPP, LDC para CRCT, LDV para CRVL
foreign-typed-tiny = isto é um dialeto de TINY que declara as variáveis. O TINY de Louden não tem declarações: todo nome é um inteiro, criado no primeiro uso
foreign-c = isto é C, que o MVD Studio não compila. O C- é uma pequena parte dele, sem #include e com `input()` e `output(x)` no lugar de scanf e printf
foreign-hack-assembly = isto é assembly do processador Hack, que o MVD Studio não tem. Ele executa o código da VM do Hack, em arquivos `.vm`
foreign-mips = isto é assembly do MIPS, uma máquina que o MVD Studio não tem
foreign-z01-assembly = isto é assembly do processador Z01, do Insper, que o MVD Studio não tem. Ele executa o código da VM do Z01, em arquivos `.vm`
foreign-pl0 = isto é PL/0, que o MVD Studio não compila. A LPD é parecida, com palavras em português: `programa`, `inicio`, `fim`
foreign-pl0-code = isto é código da máquina do PL/0, que o MVD Studio não tem. A MVD é parecida, com outros nomes: LDC para LIT, LDV para LOD, STR para STO
foreign-idaho-cminus = isto parece o C- da Universidade de Idaho, uma linguagem diferente com o mesmo nome. O MVD Studio compila o C- de Louden
foreign-tiny-statement = `{ $word }` é uma extensão que alguns cursos acrescentam ao TINY, e o MVD Studio só compila o de Louden. O único laço dele é `repeat … until`, e a única escolha é `if … then … else … end`
foreign-pcs3216 = `{ $word }` pertence à MVN da disciplina PCS3216, uma variante que o MVD Studio não tem. Esta MVN usa `GD` e `PD` para entrada e saída, e não aceita somas nos operandos
moment-off-the-code = { $name }, passo { $step }, fora das suas linhas: { $deed }
source-is-at-fault = o erro está no fonte, e nenhuma das duas execuções pode ser dada como certa: { $problem }
foreign-pascal = isto é Pascal, que o MVD Studio não compila. A LPD é parecida, com palavras em português: `programa`, `inicio`, `fim`
syntax-is-right = a sintaxe está certa, e só a semântica tem erro; `mvd check --syntax-only` para depois da análise sintática
