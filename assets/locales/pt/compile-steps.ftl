## Stepping through the compiler: the sentence about each step

steps-only-for-lpd = só a LPD pode ser compilada passo a passo, e isto é { $language }
steps-too-long = o programa é longo demais para ser compilado passo a passo: o limite é de { $limit } tokens
steps-function-type = função: { $of }
steps-variable-type = { $of }
steps-routine = { $name }
steps-main-program = o programa principal do compilador
steps-start = o compilador lê o programa uma única vez, da esquerda para a direita, e gera o código enquanto lê. Tecle → para começar.
steps-token = { $routine } pede o próximo token, e o léxico entrega `{ $lexeme }`, cujo símbolo é { $symbol }.
steps-enter-block = um bloco tem três partes, sempre nesta ordem: variáveis, sub-rotinas e comandos.
steps-enter-variable-section = o token é `var`, então este bloco declara variáveis.
steps-enter-no-variables = o token é `{ $token }`, e não `var`, então este bloco não tem variáveis.
steps-enter-variables = vem uma lista de nomes, e depois `:` e o tipo deles.
steps-enter-type = depois de `:` vem o tipo, que deve ser `inteiro` ou `booleano`.
steps-enter-subroutines = o token é `{ $token }`, então este bloco declara sub-rotinas.
steps-enter-no-subroutines = o token é `{ $token }`, então este bloco não tem sub-rotinas, nem precisa de um JMP sobre elas.
steps-enter-routine = `{ $token }` inicia uma sub-rotina, que tem um cabeçalho e um bloco próprio.
steps-enter-commands = os comandos ficam entre `inicio` e `fim`, separados por `;`.
steps-enter-command = aqui começa um comando, e seu primeiro token, `{ $token }`, decide qual rotina o analisa.
steps-enter-assignment-or-call = o comando começa pelo identificador `{ $token }`: é uma atribuição se vier `:=`, e senão é uma chamada.
steps-enter-read = `leia` recebe uma variável inteira, entre parênteses.
steps-enter-write = `escreva` recebe uma variável ou função, entre parênteses.
steps-enter-while = o `enquanto` precisa de dois rótulos: um para voltar à condição e outro para sair do laço.
steps-enter-if = o `se` precisa de um rótulo para quando a condição é falsa, e de um segundo se tiver `senao`.
steps-enter-expression = uma expressão é uma expressão simples, ou a comparação de duas. Ela é convertida para pós-fixa enquanto é lida.
steps-enter-simple-expression = uma expressão simples é feita de termos ligados por `+`, `-` ou `ou`, e pode começar por um sinal.
steps-enter-term = um termo é feito de fatores ligados por `*`, `div` ou `e`.
steps-enter-factor = um fator é um identificador, uma constante, um `nao` ou uma expressão entre parênteses. Este começa por `{ $token }`.
steps-leave = { $routine } terminou a sua parte, e { $caller } continua.
steps-leave-term = `{ $token }` não é `*`, `div` nem `e`, então o termo acaba e { $caller } continua.
steps-leave-simple-expression = `{ $token }` não é `+`, `-` nem `ou`, então a expressão simples acaba e { $caller } continua.
steps-declare-program = o nome do programa, `{ $name }`, é a primeira entrada da tabela; assim, nada mais pode usá-lo.
steps-declare-variable = `{ $name }` entra na tabela com o próximo endereço livre. Ainda não tem tipo, pois o tipo vem depois da lista.
steps-declare-routine = `{ $name }` entra na tabela com seu rótulo e a marca L. O que for empilhado acima dessa marca é local a essa sub-rotina.
steps-function-gets-type = a entrada da função, no topo da tabela, recebe o tipo do resultado: `{ $of }`.
steps-fill-type = { $count ->
    [1] agora o tipo é conhecido, e a variável no topo da tabela passa a ser `{ $of }`.
   *[other] agora o tipo é conhecido, e as { $count } variáveis do topo da tabela que estavam sem tipo passam a ser `{ $of }`.
    }
steps-close = { $count ->
    [0] `{ $name }` terminou. Não há nada acima da sua marca, então só a marca é apagada; o nome fica, para as chamadas.
    [1] `{ $name }` terminou: a entrada acima da sua marca é desempilhada e a marca é apagada; o nome fica, para as chamadas.
   *[other] `{ $name }` terminou: as { $count } entradas acima da sua marca são desempilhadas e a marca é apagada; o nome fica, para as chamadas.
    }
steps-push-parenthesis = `(` é empilhado, para segurar na pilha os operadores abaixo dele até chegar o seu `)`.
steps-push-unary = `{ $operator }` é unário e tem a maior precedência. Ele espera na pilha pelo seu operando.
steps-push-operator = `{ $operator }` espera na pilha, porque seu operando da direita ainda não foi lido.
steps-drop-parenthesis = `)` tira da pilha o seu `(`. A pós-fixa não precisa de parênteses.
steps-operand = `{ $operand }` é um operando, então vai direto para a pós-fixa.
steps-pop-for-operator = `{ $operator }` sai da pilha para a pós-fixa, porque sua precedência é maior ou igual à de `{ $next }`, que acaba de chegar.
steps-pop-for-parenthesis = chegou `)`, então `{ $operator }`, que está acima do `(`, sai da pilha para a pós-fixa.
steps-pop-at-end = a expressão acabou, então `{ $operator }`, que ainda estava na pilha, vai para a pós-fixa.
steps-check-unary = os tipos são verificados percorrendo a pós-fixa: `{ $operator }` sobre `{ $operand }` dá `{ $result }`.
steps-check-binary = os tipos são verificados percorrendo a pós-fixa: `{ $left } { $operator } { $right }` dá `{ $result }`.
steps-new-label = o contador fornece o rótulo `{ $label }`, que vai marcar { $place }.
steps-place-of-body = o início dos comandos deste bloco
steps-place-of-routine = o início de `{ $name }`
steps-place-of-loop = a condição do laço
steps-place-after-if = o fim do `se` inteiro
steps-place-after-loop = a saída do laço
steps-place-if-false = para onde ir se a condição for falsa
steps-emit-start = o cabeçalho foi lido, e todo programa começa por START.
steps-emit-allocate-result = a posição 0 fica reservada para o resultado das funções; por isso as variáveis começam no endereço 1.
steps-emit-free-result = a posição do resultado das funções é liberada.
steps-emit-halt = o ponto encerra o programa, e HLT para a máquina. A compilação terminou.
steps-emit-allocate = todas as variáveis do bloco já são conhecidas, e um único ALLOC as reserva: o primeiro endereço e a quantidade.
steps-emit-free = o bloco terminou, então DALLOC desfaz o ALLOC dele, com os mesmos operandos.
steps-emit-jump-over-routines = o código das sub-rotinas vem a seguir, mas só deve rodar quando chamado; por isso o JMP o pula. `{ $label }` ainda não foi posto.
steps-emit-routine-label = `{ $label }` marca o início de `{ $name }`. Toda chamada desta sub-rotina vai para lá.
steps-emit-return = o bloco da sub-rotina terminou, então RETURN volta para quem a chamou.
steps-emit-body-label = as sub-rotinas acabaram, então `{ $label }`, que o JMP sobre elas esperava, é posto aqui.
steps-emit-assign = o valor da expressão estará no topo da pilha, e STR o guarda no endereço de `{ $name }`.
steps-emit-assign-result = atribuir à função `{ $name }` define o seu resultado, que fica na posição 0.
steps-emit-call-procedure = não há `:=` depois de `{ $name }`, então isto é uma chamada. A tabela dá o rótulo, `{ $label }`.
steps-emit-read = RD lê um valor e o deixa no topo da pilha.
steps-emit-store-input = STR guarda o valor lido no endereço de `{ $name }`.
steps-emit-print = PRN imprime o valor que acaba de ser posto no topo da pilha.
steps-emit-jump-if-false = se a condição for falsa, JMPF pula o comando depois de `{ $token }`. Ainda não se sabe onde ele acaba, então `{ $label }` fica pendente.
steps-emit-jump-over-else = há um `senao`, então a parte do `entao` deve terminar saltando por cima dele. `{ $label }` fica pendente.
steps-emit-else-label = aqui começa a parte do `senao`, então é posto `{ $label }`, que o JMPF esperava.
steps-emit-end-if-label = o `se` terminou, então `{ $label }`, que estava pendente, é posto aqui.
steps-emit-loop-label = `{ $label }` é posto antes da condição, que é testada de novo a cada volta.
steps-emit-jump-to-loop = o corpo do laço terminou, então JMP volta à condição, em `{ $label }`.
steps-emit-end-loop-label = `{ $label }`, que o JMPF esperava, é posto depois do laço.
steps-emit-constant = a pós-fixa vira código da esquerda para a direita. `{ $name }` é uma constante, então LDC a empilha.
steps-emit-variable = a tabela diz que `{ $name }` é uma variável no endereço { $address }, então LDV empilha o seu valor.
steps-emit-call-function = a tabela diz que `{ $name }` é uma função, então ela é chamada no seu rótulo, `{ $label }`.
steps-emit-load-result = `{ $name }` deixa o resultado na posição 0, e LDV o empilha de lá.
steps-emit-operator = na pós-fixa, `{ $name }` vem depois dos seus operandos; por isso a instrução os encontra no topo da pilha.
steps-lexical-error = o léxico não consegue entregar o próximo token: { $problem }
steps-error = { $routine } encontra um erro: { $problem }

## Its panes and buttons

steps-headline-start = Início
steps-headline-token = Lê { $subject }
steps-headline-enter = Chama { $subject }
steps-headline-leave = Retorna de { $subject }
steps-headline-declare = Tabela de símbolos: { $subject }
steps-headline-close = Fecha o escopo de { $subject }
steps-headline-operator = Pilha de operadores: { $subject }
steps-headline-postfix = Pós-fixa: { $subject }
steps-headline-label = Novo rótulo { $subject }
steps-headline-emit = Gera { $subject }
steps-headline-error = Erro
steps-title-routines = Rotinas do analisador
steps-newest-on-top = a mais recente em cima
steps-no-routines = Nenhuma está ativa: quem executa é o programa principal do compilador.
steps-title-symbols = Tabela de símbolos
steps-top-on-top = topo em cima
steps-counters = próximos: endereço { $address }, rótulo { $label }
steps-lexeme = lexema
steps-type = tipo
steps-level = nível
steps-memory = memória
steps-no-code = Nada foi gerado ainda.
steps-waiting = pendente
steps-waiting-labels = { $count ->
    [1] pendente: { $labels }
   *[other] pendentes: { $labels }
    }
steps-title-token = Token
steps-no-token = Nenhum foi lido ainda.
steps-token-line = linha { $line }
steps-title-expression = Expressão
steps-operators = operadores
steps-postfix = pós-fixa
steps-types = tipos
steps-empty = vazia
steps-title-line = Linha { $line }
steps-stops-before = O compilador para antes desta linha, no erro da linha { $line }.
steps-copy = Copiar
steps-copy-line = Copiar a pós-fixa e os nomes visíveis
steps-copy-list = Copiar esta lista
steps-no-expression = esta linha não tem expressão
steps-visible = visíveis
steps-no-names = nenhum nome ainda
steps-show-line = Mostrar a pós-fixa e os nomes visíveis
steps-command = Compilar passo a passo
steps-button = Passo a passo
steps-next-instruction = Próxima instrução gerada
steps-next-command = Próximo comando
steps-back-to-editing = Voltar a editar
steps-pin-title = compilador, passo { $step }
steps-rows-left-out = e mais { $count } antes
