## Topics

topic-io = Ler e escrever
topic-arithmetic = Aritmética
topic-division = Divisão
topic-constants = Constantes
topic-precedence = Precedência
topic-parentheses = Parênteses
topic-signs = Sinais
topic-variables = Variáveis
topic-layout = Comentários e espaços
topic-conditions = Condições
topic-not-equal = O operador !=
topic-else = Condições com dois ramos
topic-nested-conditions = Condições aninhadas
topic-signed-comparisons = Sinais em comparações
topic-loops = Laços
topic-booleans = Booleanos
topic-logic = Operadores lógicos
topic-not = Negação
topic-truth-values = Comparações como inteiros
topic-chained-assignment = Atribuição encadeada
topic-blocks = Variáveis de bloco
topic-arrays = Vetores
topic-subscripts = Índices calculados
topic-procedures = Procedimentos
topic-locals = Variáveis locais
topic-nested-routines = Rotinas aninhadas
topic-parameters = Parâmetros
topic-array-arguments = Vetores como argumentos
topic-functions = Funções
topic-results = Resultados em ramos
topic-calls-in-expressions = Chamadas em expressões
topic-recursion = Recursão
topic-strings = Strings
topic-objects = Objetos e métodos
topic-write-function = escreva de uma função
topic-keywords = Palavras reservadas
topic-names = Identificadores
topic-numbers = Números
topic-operators = Operadores e pontuação
topic-blanks = Espaços e quebras de linha
topic-comments = Comentários
topic-end-of-file = O fim do arquivo
topic-lexical-errors = Erros léxicos
topic-syntax-errors = Erros sintáticos
topic-name-errors = Erros de nomes
topic-type-errors = Erros de tipos
topic-guelph = Extensões de Guelph
topic-open-points = Pontos em aberto
topic-random = Programas aleatórios
stage-lexer = Léxico
stage-parser = Sintático
stage-semantic = Semântico
stage-code = Geração de código

## How the compiler behaves

ended-with-status = termina com status { $status }
ended-by-signal = é encerrado pelo sinal { $signal }
ended-by-exception = cai com uma exceção ({ $name })
ended-by-abort = aborta, como depois de um assert que falhou
ended-late = não termina dentro do limite de tempo
ended-flooding = escreve sem parar
said = diz “{ $text }”
said-nothing = não diz nada
learnt-file = grava o código em { $path }
learnt-output = escreve o código na tela
learnt-acceptance = Com um programa válido, seu compilador { $ending }.
learnt-success = Com um programa válido, seu compilador { $code_location } e { $ending }.
learnt-rejection = Com um inválido, ele { $ending }{ $code ->
    [whole] , gera o código inteiro mesmo assim
    [unasked] {""}
   *[none] , não deixa código completo
  } e { $said }.
learnt-no-rejection = Com um inválido, ele não deu sinal de tê-lo recusado.
learnt-only-crashes = Este curso não pede mensagens de erro, então o teste só revela quedas e travamentos. Ele não lê a árvore.
learnt-tokens-printed = escreve os tokens na tela
learnt-tokens-file = grava os tokens em { $path }
learnt-tokens = Seu analisador léxico { $place }. Em “{ $text }”, o lexema é `{ $lexeme }` e o símbolo é `{ $symbol }`.{ $lines ->
    [yes] {" "}Os números de linha também são conferidos.
   *[no] {""}
  }
learnt-saved = O código foi lido de { $path }. Um programa sem código ao lado conta como recusado.

## Progress

try-learning = Descobrindo como seu compilador funciona
try-shrinking = { $topic }: procurando um programa menor (tentativa { $count })

## Causes

try-printed = { $count ->
    [0] não escreveu nada
   *[other] escreveu { $values }
  }
try-cause = Causa { $number } de { $total }: { $topic }
try-cause-found = Causa { $number }: { $topic }
try-cause-smaller = Causa { $number }, em um programa menor
try-case-count = { $count ->
    [one] 1 caso
   *[other] { $count } casos
  }
try-topic-count = { $count } tópicos
try-also = Também: { $case }
try-other-mistake = em `{ $text }`, { $mistake }
try-input = Entrada: { $values }
try-yours = o seu
try-ours = referência
try-your-code = Seu código:
try-at-code-line = na linha { $line } do seu código, { $problem }
try-calls-never-return = a pilha encheu de chamadas que não retornaram. Procure um retorno que falta, ou uma chamada ou um desvio para o rótulo errado
try-wrong-output = Devia escrever { $expected }, mas { $got }.
try-fault = Devia escrever { $expected } e parar, mas { $got } e falhou: { $why }
try-endless = Devia escrever { $expected } e parar, mas { $got } e nunca para.
try-bad-code = O código não carrega: { $why }
try-rejected = O programa é válido, mas seu compilador o recusou ou não deixou código completo.
try-rejected-text = O texto não tem erro, mas seu analisador léxico apontou um.
try-crashed = Neste programa { $validity ->
    [valid] válido
   *[invalid] inválido
  }, seu compilador { $ending }.
try-accepted = O programa tem um erro, mas seu compilador o aceitou.
try-mistake = O erro, na linha { $line }: { $mistake }
try-wrong-line = O erro está na linha { $right }, mas seu compilador aponta a linha { $said }.
try-token-differs = O token { $number } devia ser `{ $lexeme }`, mas seu analisador dá `{ $got }`: “{ $text }”.
try-token-missing = O token { $number } devia ser `{ $lexeme }`, mas sua lista termina antes dele.
try-token-extra = O texto não tem mais tokens, mas sua lista continua com “{ $text }”.
try-token-line = O token `{ $lexeme }` está na linha { $right }, mas seu analisador diz linha { $said }.
try-symbol-shared = O token `{ $lexeme }` recebe o símbolo `{ $symbol }`, o mesmo de `{ $other }`. São tokens de tipos diferentes, e o sintático precisa de símbolos diferentes para eles.
try-symbol-unusual = Aqui o token `{ $lexeme }` recebe o símbolo `{ $symbol }`. Em outro texto, `{ $other }`, que é do mesmo tipo, recebe `{ $usual }`.
try-no-final-line-end = O arquivo termina ali mesmo, sem quebra de linha.
try-saved-file = O programa está em { $name }.
try-said = Ele disse: { $text }
try-addresses = Os endereços estão errados: uma variável ocupa uma célula que a pilha também usa. O código funciona quando as variáveis ficam longe da pilha, então a sua máquina virtual pode esconder esse defeito.
try-unstable = Compilado de novo, o mesmo programa passou. Procure uma variável ou um buffer que seu compilador usa sem inicializar.
try-warning = No seu código, linha { $line }: { $problem }
try-summary = { $passed } de { $total } passaram{ $causes ->
    [0] .
    [one] ; 1 causa.
   *[other] ; { $causes } causas.
  }
try-summary-random = Dos programas aleatórios{ $failed ->
    [0] {""}
   *[other] , que evitam o que falhou
  }, { $passed } de { $total } passaram.
try-not-tried = { $count ->
    [one] 1 não foi testado.
   *[other] { $count } não foram testados.
  }
try-interrupted = Interrompido.
try-change = { $change ->
    [fixed] Corrigido
    [still] Ainda falha
   *[new] Novo
  }: { $count ->
    [one] 1 caso
   *[other] { $count } casos
  } ({ $topics }).
try-next-failed = Depois de corrigir, confira com: { $command }
try-next-whole = Uma correção pode revelar outro defeito. Teste tudo com: { $command }
try-next-stage = Para testar só o que já existe: { $command }
try-nothing-failed = Nada falhou da última vez. Execute sem --failed para testar tudo.

## Notes

try-note = Observação: { $note }
try-list = { $list }; { $next }
try-no-line = em algumas das suas mensagens de erro não achamos o número da linha. Escreva-o como “linha 6”.
try-open-point = os cursos divergem sobre { $point ->
    [escreva] `escreva` de uma função
    [comparison_as_value] uma comparação usada como valor
    [integer_as_condition] um inteiro usado como condição
    [long_sum] o tamanho máximo de uma expressão
    [command_after_result] comandos depois do resultado de uma função
    [many_names] quantos identificadores um programa pode ter
    [letter_case] identificadores que só diferem em maiúsculas e minúsculas
    [equal_booleans] `=` entre booleanos
    [text_after_the_end] texto depois de `fim.`
    [result_outside_function] atribuir a uma função fora dela
    [function_as_command] uma função usada como comando
    [order_of_boolean] `<` com um booleano
    [comparison_before_e] uma comparação ao lado de `e`, sem parênteses
    [leia_of_boolean] `leia` de um booleano
    [variable_like_program] uma variável com o nome do programa
    [variable_like_routine] uma variável com o nome do seu procedimento
    [routine_like_variable] um procedimento com o nome de uma variável
    [no_semicolon] se o compilador deve acusar a falta de um `;`
    [test_of_a_number] uma condição que não é verdadeira nem falsa
    [short_circuit] se `&&` e `||` pulam o segundo operando
   *[other] o que este programa significa
  }, então isto não conta como falha.
try-symbol-of-several = os tokens { $lexemes } têm o mesmo símbolo, `{ $symbol }`. Funciona, desde que o seu sintático os distinga pelo lexema.
try-symbol-of-another = o token `{ $lexeme }` recebe o símbolo `{ $symbol }`, que nas notas de aula é o de `{ $other }`. Há dois símbolos trocados?
try-no-semantics-yet = seu compilador não recusou nenhum erro de nomes ou de tipos. { $advice }
try-without-guelph = as extensões de Guelph ao C- (bool, ~, &&, ||, protótipos) ficaram de fora, pois o seu compilador não aceita `bool`. `--only guelph` as testa mesmo assim.
try-left-out = { $count ->
    [0] não foi possível criar programas aleatórios sem
   *[other] os programas aleatórios deixam de fora
  } os tópicos que falharam: { $topics }.
try-stopped-hanging = seu compilador travou { $timeouts } vezes, e { $count } programas não foram testados. Corrija isso primeiro e teste de novo.
try-stopped-fixed = todas as causas parecem corrigidas; para poupar tempo, outros { $count } programas que tinham falhado não foram testados.
try-stopped-random = { $count ->
    [one] 1 programa aleatório não foi testado.
   *[other] { $count } programas aleatórios não foram testados.
  } Corrija o que foi encontrado e teste de novo.
try-shrinking-cut = o tempo acabou durante a busca por um programa menor ({ $topic }).
try-left-changed = estes arquivos mudaram durante o teste e ficam como estão agora: { $files }{ $others ->
    [0] .
   *[other] , e mais { $others }.
  }
try-unknown-source = { $name } não foi avaliado: não é um dos programas salvos, ou foi editado.
try-several-codes = vários arquivos têm código para o mesmo programa; foi avaliado { $name }.
try-part-of-suite = { $set ->
    [short] esta é a bateria curta: { $count } dos { $total } programas. Ela encontra os defeitos mais comuns, e deixa passar outros.
   *[part] a pasta tem só { $count } dos { $total } programas do teste completo.
  }

## What stops a test

try-no-command = informe o comando que executa seu compilador, como em `mvd try -- java -jar comp.jar {"{"}source{"}"}`
try-no-such-topic = esta linguagem, nesta etapa, não tem o tópico `{ $topic }`; ela tem { $choices }
try-lexer-is-for-lpd = só é possível testar analisadores léxicos de LPD; para esta linguagem, comece com `--stage parser`
try-no-previous-test = este comando ainda não foi testado nesta pasta e nesta etapa. Execute-o uma vez sem `--failed`.
try-history-unreadable = { $path } está danificado ou vem de uma versão mais nova, e por isso `--failed` não funciona. Apague-o para recomeçar.
try-cannot-start = não foi possível executar `{ $program }`: { $why }
try-simplest-fails = seu compilador falha no programa mais simples. { $why }
try-found-no-code = Nenhum código foi encontrado. O caminho do fonte entra onde o comando tem {"{"}source{"}"}; sem isso, o fonte vai pela entrada padrão, e `--source` indica um arquivo fixo. `--code` diz onde o código é gravado, e `--stage semantic` o dispensa.
try-use-stage = { $stage ->
    [lexer] Ele lista tokens, então teste-o com `--stage lexer`.
    [parser] Ele verifica a sintaxe, então teste-o com `--stage parser`.
   *[semantic] Ele verifica nomes e tipos, então teste-o com `--stage semantic`.
  }
try-no-code-yet = seu compilador não gerou código para o programa mais simples. { $advice } Se ele gera código, diga onde com `--code`.
try-no-parser-yet = seu compilador aceita um programa com erro de sintaxe. { $advice }
try-lexer-has-parser = seu analisador léxico para no meio de um texto que não é um programa. { $advice }
try-no-tokens = nenhuma lista de tokens foi encontrada. Escreva cada token em uma linha, com o lexema e o símbolo, no formato que quiser. Se o seu compilador já não lista os tokens, teste-o com `--stage parser`.
try-cannot-tell = seu compilador responde do mesmo modo a um programa válido e a um inválido. Diante de um erro, faça-o escrever “erro” ou terminar com outro status.
try-command = O comando foi `{ $command }`, em { $folder }.
try-was-given = O programa era:{ $source }
try-it-said = O compilador { $ending }{ $count ->
    [0] , sem escrever nada.
   *[other] , e escreveu:{ $text }
  }
try-it-wrote = { $count ->
    [0] Ele não gravou nenhum arquivo na pasta de trabalho nem ao lado do fonte.
   *[other] Ele gravou: { $files }
  }
try-kept-exists = um teste anterior foi interrompido e deixou seu { $path } como { $kept }. Devolva-lhe o nome, ou apague-o, e teste de novo.
try-source-in-use = outro teste está usando { $path }. Espere que ele termine.
try-source-not-file = { $path } não é um arquivo
try-source-changed = { $path } foi alterado por outro programa durante o teste
try-source-kept = Seu { $path } anterior está guardado como { $kept }.
try-no-sources = { $path } não tem nenhum dos programas de teste; salve-os lá primeiro
try-no-saved-code = nenhum código foi encontrado em { $path }. Compile cada programa de lá e salve o código ao lado, com o mesmo nome e outra extensão.
try-saved = { $count } programas foram salvos em { $path }. Compile cada um e salve o código ao lado, com o mesmo nome. Alguns são inválidos de propósito e devem ficar sem código.
try-saved-short = Esta é a bateria curta, que só encontra os defeitos mais comuns.
try-saved-next = Depois execute `mvd try --from { $path }`.
try-class-no-headings = { $path } precisa de uma linha de títulos: nome, pasta, comando
try-class-size = { $path } tem { $count } grupos, e deve ter de 1 a { $limit }
try-class-extra-cells = esta linha tem mais células do que há títulos. Se o comando contém o separador, ponha-o entre aspas duplas
try-class-empty-cell = todo grupo precisa de nome, pasta e comando
try-class-same-name = já existe outro grupo chamado `{ $name }`
try-class-no-folder = a pasta { $path } não existe
try-class-not-tested = { $name } não pôde ser testado, e fica sem pontos: { $why }
try-class-not-tried = não foi testado, pois o compilador já tinha travado vezes demais
try-class-cases = (casos)
try-sentences = { $text }
  { $next }
column-out-of = De

## The command line

help-try = Testa o seu compilador e encontra o menor programa que o quebra
help-language = A linguagem que ele compila (padrão: lpd)
help-stage = Até onde ele vai (padrão: code)
help-only-failed = Testa só o que falhou da última vez, com este comando nesta pasta
help-source = Grava cada programa neste arquivo, e depois devolve o que havia nele
help-code-pattern = Onde ele grava o código, ou - para a saída padrão (padrão: descobre sozinho)
help-timeout = Quanto uma compilação pode demorar (padrão: 10)
help-only = Testa um só tópico
help-verdicts-only = O mesmo que --stage semantic
help-random = Quantos programas aleatórios (padrão: 100, e 20 para o léxico)
help-seed = Quais programas aleatórios (padrão: 1)
help-save = Salva aqui os programas que falham; sem comando, salva a bateria inteira
help-short = Salva só alguns programas, para compilar à mão
help-from = Avalia o código salvo ao lado dos programas desta pasta
help-groups = Testa o compilador de cada grupo desta tabela, com as colunas nome, pasta e comando. Os programas deles rodam com as suas permissões
help-topic-grades = Grava em CSV uma linha por grupo e uma coluna por tópico
help-as-json = Escreve o resultado como um objeto JSON
help-words = Depois de --, o comando que executa seu compilador. Pode conter {"{"}source{"}"}, {"{"}stem{"}"} e {"{"}code{"}"}

## The window

command-try = Testar meu compilador…
title-compiler-test = Testar meu compilador
compiler-test-explained = Escolha a etapa em que seu compilador está. Digite o comando que o executa, com {"{"}source{"}"} no lugar do caminho do programa, e escolha a pasta em que ele roda. Ele será testado com programas pequenos, tópico por tópico, e depois com programas aleatórios. Para cada defeito, você recebe o menor programa que o revela.
compiler-test-stage = Etapa
compiler-test-command = Comando
compiler-test-start = Testar
compiler-test-options = Opções
compiler-test-folder = Pasta
compiler-test-no-folder = escolha a pasta em que o seu compilador é executado.
compiler-test-folder-hint = onde o comando é executado
compiler-test-choose-folder = Escolher…
compiler-test-source = Fonte fixo
compiler-test-source-hint = só se ele lê sempre o mesmo arquivo
compiler-test-code = Arquivo do código
compiler-test-code-hint = descoberto sozinho; - é a saída padrão
compiler-test-timeout = Limite de tempo
compiler-test-no-terminal = Meu compilador só tem interface gráfica:
compiler-test-no-command = Sem comando
compiler-test-save-short = Salvar a bateria curta…
compiler-test-save-all = Salvar todos…
compiler-test-judge-saved = Avaliar o código salvo…
compiler-test-teacher = Professor
compiler-test-class = Testar uma turma…
compiler-test-class-hint = Um CSV com nome, pasta e comando. Os programas dos alunos rodam com as suas permissões.
compiler-test-groups = Grupos
compiler-test-passed = Seu compilador passou nos { $count } programas testados ({ $stage }).
compiler-test-open-point = Os cursos divergem: observação { $number }
compiler-test-overview = Sobre este teste{ $notes ->
    [0] {""}
    [one] {" "}(1 observação)
   *[other] {" "}({ $notes } observações)
  }
compiler-test-debug = Depurar este
compiler-test-open = Abrir o programa
compiler-test-failed-again = Testar o que falhou
compiler-test-again = Testar tudo de novo
compiler-test-cannot-run = O navegador não pode executar seu compilador, mas pode avaliar o código que ele gera. Baixe os programas de teste, compile-os no seu computador e escolha a pasta deles para avaliação. A versão para desktop faz tudo isso sozinha e ainda reduz cada programa que falha.
