## Erros conhecidos em uma MVD. Cada um começa com um mnemônico, para poder vir depois de "o seu".

mistake-stack-start = START faz s valer { $s }, como se a pilha não estivesse vazia
mistake-does-not-pop = { $instruction } não desempilha o valor que usa
mistake-pops-result = { $instruction } desempilha o próprio resultado
mistake-overwrites-below = { $instruction } desempilha e escreve o resultado sobre o valor de baixo
mistake-swaps-operands = { $instruction } usa os dois operandos na ordem trocada
mistake-acts-as = { $instruction } faz o que { $other } deveria fazer
mistake-left-operand = { $instruction } sempre devolve o operando da esquerda
mistake-compares-boxes = { $instruction } trata valores iguais acima de 127 como diferentes
mistake-compares-text = CME compara os valores como texto
mistake-adds-text = ADD junta os valores como texto
mistake-rounds-down = DIVI arredonda para baixo
mistake-rounds-to-nearest = DIVI arredonda para o inteiro mais próximo
mistake-keeps-fraction = DIVI mantém a parte fracionária
mistake-hides-fraction = DIVI mantém a parte fracionária, que só some na impressão
mistake-read-overwrites = RD não empilha, e escreve sobre o topo da pilha
mistake-read-does-not-push = RD não empilha o valor que lê
mistake-pushes-address = LDV empilha o endereço, e não o valor que está nele
mistake-variables-apart = LDV lê variáveis que ficam separadas da pilha
mistake-jumps-on-true = JMPF desvia quando o valor é verdadeiro
mistake-pops-when-jumping = JMPF só desempilha quando desvia
mistake-pops-when-not-jumping = JMPF não desempilha quando desvia
mistake-call-own-address = CALL empilha o próprio endereço, e por isso é executado de novo após o retorno
mistake-return-skips = RETURN pula a instrução seguinte à chamada
mistake-alloc-clears = ALLOC zera as variáveis depois de guardá-las
mistake-alloc-clears-unsaved = ALLOC zera as variáveis, sem guardá-las
mistake-alloc-pushes-zeros = ALLOC empilha zeros no lugar dos valores das variáveis
mistake-alloc-copies-nothing = ALLOC só aumenta s, sem guardar as variáveis
mistake-alloc-overwrites = ALLOC sobrescreve as variáveis, copiando da pilha para elas
mistake-moves-block = { $instruction } copia as células em bloco, e não uma de cada vez
mistake-dalloc-upward = DALLOC copia de baixo para cima, e restaura as variáveis na ordem inversa
mistake-dalloc-copies-nothing = DALLOC só diminui s, sem restaurar as variáveis
mistake-negative-misread = LDC lê errado uma constante negativa
mistake-negative-rejected = LDC não aceita uma constante negativa
mistake-four-columns = LDC corta a constante em quatro colunas
mistake-one-digit = { $instruction } lê só um dígito do operando
mistake-longer-label = JMP procura o rótulo por trecho do nome, e um desvio para L1 pode cair em L10
mistake-shorter-label = JMP procura o rótulo por trecho do nome, e um desvio para L10 pode cair em L1
mistake-label-for-line = JMP toma o rótulo por um número de linha

## Os programas

vm-topic-print = Impressão e leitura
vm-topic-constants = Constantes
vm-topic-arithmetic = Aritmética
vm-topic-comparisons = Comparações
vm-topic-logic = Lógica
vm-topic-variables = Variáveis
vm-topic-jumps = Desvios e rótulos
vm-topic-calls = Chamadas
vm-topic-random = Programas aleatórios
vm-dialect = Os programas são escritos com linhas como `{ $label }` e `{ $allocation }`.
vm-like-is-not-code = isto não é um programa da MVD, e por isso não dá para copiar seu formato. { $problem }
vm-like-has-no-label = esse arquivo não tem rótulos, então eles são escritos como L1. Um arquivo com um desvio mostraria como sua máquina os espera.
vm-like-has-no-alloc = esse arquivo não tem ALLOC, então o que separa os dois operandos dele é um palpite.

## O que está errado

vm-mistake = o seu { $mistake }: { $evidence }.
vm-unknown-mistake = nenhum erro que conhecemos produz esta saída: { $evidence }.
vm-wrong-operation = { $operation } deu { $got }, e deveria dar { $expected }
vm-wrong-value = o { $number }º valor da saída foi { $got }, e deveria ser { $expected }
vm-extra-value = depois do último valor, ela ainda escreveu { $got }
vm-missing-value = { $count ->
    [0] ela não escreveu nada
    [one] ela parou depois do primeiro valor
   *[other] ela parou depois de { $count } valores
  }
vm-instructions = Isso vem destas instruções: `{ $instructions }`. Comece olhando { $suspect }.
vm-printed-nothing = sua máquina não escreveu nada com este programa.
vm-check-dialect = Talvez ela não tenha entendido o formato. Peça os programas no formato de um arquivo que ela carrega (no terminal, `--like ARQUIVO.obj`).
vm-or-else = Outra explicação para a mesma saída: o seu { $mistake }.
vm-may-follow = Isto pode ser consequência de um erro já encontrado. Corrija aquele e teste de novo.
vm-ended = A máquina { $ending }.
vm-compiled-from = Este é o menor programa encontrado que falha, em LPD e compilado:
vm-definition = A definição de { $instruction } é `{ $formula }`.
vm-advice-division = DIVI descarta a parte fracionária, ou seja, arredonda em direção ao zero. Em Python, escreva `int(a / b)`, e não `a // b`; em JavaScript, `Math.trunc(a / b)`.
vm-advice-boxes = Em Java, `==` e `!=` entre dois `Integer` comparam referências. Use `equals`, ou guarde os valores como `int`.
vm-advice-text = Converta cada operando e cada entrada em número assim que os ler.
vm-advice-mnemonic = Veja se o mnemônico é comparado inteiro: CMEQ começa com CME, e CMAQ com CMA.
vm-advice-one-memory = A MVD tem uma só memória: o M[n] de LDV e STR é uma célula do mesmo M que guarda a pilha.
vm-advice-operand = Leia o operando inteiro, com o sinal, quantas colunas ele ocupar.
vm-advice-labels = Procure a linha cujo rótulo inteiro é igual ao operando. Um rótulo é só um nome, mesmo quando é um número.

## Observações

vm-note-logic = para 2 AND 3 e 0 OR 2, sua máquina { $count ->
    [0] não escreveu nada
   *[other] escreveu { $values }
  }. Pela apostila seria 0 0, pois só 1 conta como verdadeiro. Código compilado só tem 0 e 1 ali, então isso não causa problema.
vm-note-division-by-zero = uma divisão por zero dá 0 na sua máquina. Parar com um erro ajudaria mais.
vm-note-small-memory = a memória da sua máquina parece ter 1.000 células ou menos, que uma recursão profunda pode encher. Só foram usados programas aleatórios pequenos.
vm-note-few-lines = sua máquina não executou um programa de { $count } linhas. Só foram usados programas aleatórios com menos de 100.
vm-note-large-program = um programa de { $lines } linhas e { $cells } células falhou, e nenhum programa pequeno parecido falha. Confira o tamanho das tabelas da sua máquina.
vm-note-short-alloc = `ALLOC n` não guarda as variáveis, então as rotinas ficaram fora do teste.
vm-note-other-dialect = sua máquina não executou o formato pedido, então foi usado outro.
vm-note-outlives-halt = sua máquina escreve os valores certos e depois não termina, então cada execução gasta todo o tempo limite. Nenhum programa aleatório foi executado.
vm-note-kit-first = os programas aleatórios são executados quando todos estes passarem.

## No terminal

vm-learning = Aprendendo como sua máquina é executada
vm-no-command = informe o comando que executa sua máquina, como em `mvd try-vm -- java -jar mvd.jar {"{"}code{"}"}`. Se ela só tem janela, use `mvd try-vm --save PASTA`.
vm-simplest-fails = sua máquina não escreve { $expected } com o programa mais simples, em nenhum dos formatos tentados.
vm-it-said = A máquina { $ending }{ $count ->
    [0] , e não escreve nada.
   *[other] , e escreve:{ $text }
  }
vm-how-it-is-run = Ela deve executar o arquivo cujo caminho entra no lugar de {"{"}code{"}"}, e ler da entrada padrão só os valores de RD. `--like ARQUIVO.obj` copia o formato de um arquivo que ela carrega. Se ela só tem janela, use `mvd try-vm --save PASTA`.
vm-saved = { $count } programas foram salvos em { $path }. Execute cada NOME.obj na sua máquina com a entrada de NOME.in e salve o que ela escrever como NOME.got. Depois execute `mvd try-vm --from { $path }`.
vm-learnt-saved = O que sua máquina escreveu foi lido de { $path }.
vm-no-outputs = { $path } não tem nenhuma saída para julgar. Salve o que sua máquina escreve com `1_print.obj` como `1_print.got`, e assim por diante.
vm-nothing-ran = as saídas em { $path } não trazem os valores esperados; provavelmente sua máquina não carregou os programas. Salve-os de novo com `--like ARQUIVO.obj`, indicando um arquivo que ela carrega.
vm-outputs-missing = faltam estas saídas, e por isso seus programas não foram julgados: { $names }
vm-unknown-output = { $name } não foi julgado: nenhum programa tem esse nome, ou outro arquivo já traz a saída dele.
help-try-vm = Testa a sua própria MVD e aponta a instrução errada
help-like = Escreve os programas no formato deste arquivo, que sua máquina carrega
help-vm-save = Salva aqui os programas, para executá-los à mão; com um comando, salva os que falham
help-vm-from = Julga cada NOME.got desta pasta, que traz o que sua máquina escreveu
help-vm-timeout = Quanto tempo uma execução pode levar (padrão 10)
help-vm-command = Depois de --, o comando que executa sua máquina, com {"{"}code{"}"} no lugar do caminho do programa

## Na janela

command-try-vm = Minha máquina virtual…
title-vm-test = Testar minha máquina virtual
vm-layout = Escrever os programas:
vm-layout-handout = como na apostila
vm-layout-course = nas colunas da disciplina
vm-layout-like = como um arquivo que minha máquina carrega…
vm-layout-like-file = como { $name }
vm-save-kit = Salvar os programas…
vm-explained = Siga a ordem: cada programa depende das instruções dos anteriores.
vm-all-passed = Sua máquina executou certo todos os programas.
vm-terminal-hint = Se sua máquina roda no terminal, `mvd try-vm` faz tudo isto por você.
vm-copy = Copiar
vm-step = { $number } de { $total }: { $topic }
vm-task = Execute este programa na sua máquina.{ $count ->
    [0] {""}
   *[other] {" "}Quando ela pedir, digite estes valores, um de cada vez: `{ $input }`
  }
vm-what-was-printed = O que ela escreveu?
vm-what-was-printed-hint = Digite os valores ou cole toda a saída dela
vm-check = Conferir
vm-next = Próximo programa
vm-passed = ✓ Está certo.
vm-found-earlier = Este programa também falha porque o seu { $mistake }. Veja “{ $topic }”.
vm-debug = Depurar na linha { $line }
