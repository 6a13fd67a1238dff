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
topic-write-function = escreva de uma função
topic-lexical-errors = Erros léxicos
topic-syntax-errors = Erros sintáticos
topic-name-errors = Erros de nomes
topic-type-errors = Erros de tipos
topic-guelph = Extensões de Guelph
try-without-guelph = as extensões de Guelph ao C- (bool, ~, &&, ||, protótipos) ficaram de fora, pois o seu compilador não aceita `bool`. `--only guelph` as testa mesmo assim
topic-open-points = Pontos em aberto
topic-random = Programas aleatórios

## How the compiler behaves

ended-with-status = termina com status { $status }
ended-by-signal = é encerrado pelo sinal { $signal }
ended-by-exception = cai com uma exceção ({ $name })
ended-late = não termina dentro do limite de tempo
ended-flooding = escreve sem parar
said = diz “{ $text }”
said-nothing = não diz nada
learnt-file = grava o código em { $path }
learnt-output = escreve o código na tela
learnt-nowhere = não precisa gerar código
learnt-success = Com um programa válido, seu compilador { $code_location } e { $ending }.
learnt-rejection = Com um inválido, ele { $ending }, { $code ->
    [whole] gera o código inteiro mesmo assim
   *[none] não deixa código completo
  } e { $said }.
learnt-no-rejection = Com um inválido, ele não deu sinal de tê-lo recusado.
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
try-smallest = { $count ->
    [one] 1 caso falha assim.
   *[other] { $count } casos falham assim.
  } O menor programa encontrado:
try-input = Entrada: { $values }
try-yours = o seu
try-ours = referência
try-wrong-output = Devia escrever { $expected }, mas { $got }.
try-fault = Devia escrever { $expected } e parar, mas { $got } e falhou: { $why }
try-endless = Devia escrever { $expected } e parar, mas { $got } e nunca para.
try-bad-code = O código não carrega: { $why }
try-rejected = O programa é válido, mas seu compilador o recusou ou não deixou código completo.
try-crashed = Neste programa { $validity ->
    [valid] válido
   *[invalid] inválido
  }, seu compilador { $ending }.
try-accepted = A linha { $line } tem um erro, mas seu compilador aceitou o programa.
try-wrong-line = O erro está na linha { $right }, mas seu compilador aponta a linha { $said }.
try-said = Ele disse: { $text }
try-addresses = Os endereços estão errados: uma variável ocupa uma célula que a pilha também usa. O código funciona quando as variáveis ficam longe da pilha, então a sua máquina virtual pode esconder esse defeito.
try-unstable = Compilado de novo, o mesmo programa passou. Procure uma variável ou um buffer que seu compilador usa sem inicializar.
try-warning = No seu código, linha { $line }: { $problem }
try-summary = { $passed } de { $total } passaram{ $causes ->
    [0] .
    [one] ; 1 causa.
   *[other] ; { $causes } causas.
  }

## Notes

try-note = Observação: { $note }
try-list = { $list }; { $next }
try-no-line = em algumas das suas mensagens de erro não achamos o número da linha. Escreva-o como “linha 6”.
try-open-point = os cursos divergem sobre { $point ->
    [escreva] `escreva` de uma função
    [comparison_as_value] uma comparação usada como valor
    [integer_as_condition] um inteiro usado como condição
    [long_sum] o tamanho máximo de uma expressão, aqui uma soma de 60 parcelas
   *[command_after_result] comandos depois do resultado de uma função
  }, então isto não conta como falha. { $what }
try-left-out = { $count ->
    [0] não foi possível criar programas aleatórios sem
   *[other] os programas aleatórios deixam de fora
  } os tópicos que falharam: { $topics }.
try-stopped-hanging = seu compilador travou três vezes, e { $count } programas não foram testados. Se ele é apenas lento, aumente o limite de tempo (--timeout).
try-stopped-random = { $count } programas aleatórios não foram testados. Corrija o que foi encontrado e teste de novo.
try-shrinking-cut = o tempo acabou durante a busca por um programa menor ({ $topic }).
try-left-changed = estes arquivos mudaram durante o teste e ficam como estão agora: { $files }{ $others ->
    [0] .
   *[other] , e mais { $others }.
  }
try-unknown-source = { $name } não foi avaliado: não é um dos programas salvos, ou foi editado.
try-several-codes = vários arquivos têm código para o mesmo programa; foi avaliado { $name }.

## What stops a test

try-no-command = informe o comando que executa seu compilador, como em `mvd try -- java -jar comp.jar {"{"}source{"}"}`
try-no-such-topic = esta linguagem não tem o tópico `{ $topic }`; ela tem { $choices }
try-cannot-start = não foi possível executar `{ $program }`: { $why }
try-simplest-fails = seu compilador falha no programa mais simples. { $why }
try-found-no-code = Nenhum código foi encontrado. O caminho do fonte entra onde o comando tem {"{"}source{"}"}; sem isso, o fonte vai pela entrada padrão, e --source indica um arquivo fixo. --code diz onde o código é gravado, e --syntax-only o dispensa.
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
try-saved-next = Depois execute `mvd try --from { $path }`.

## The command line

help-try = Testa o seu compilador e encontra o menor programa que o quebra
help-language = A linguagem que ele compila (padrão: lpd)
help-source = Grava cada programa neste arquivo, e depois devolve o que havia nele
help-code-pattern = Onde ele grava o código, ou - para a saída padrão (padrão: descobre sozinho)
help-timeout = Quanto uma compilação pode demorar (padrão: 10)
help-only = Testa um só tópico
help-verdicts-only = Avalia só o que ele aceita e recusa, sem olhar o código
help-random = Quantos programas aleatórios (padrão: 100)
help-seed = Quais programas aleatórios (padrão: 1)
help-save = Salva aqui os programas que falham; sem comando, salva a bateria inteira
help-short = Salva só alguns programas, para compilar à mão
help-from = Avalia o código salvo ao lado dos programas desta pasta
help-as-json = Escreve o resultado como um objeto JSON
help-words = Depois de --, o comando que executa seu compilador. Pode conter {"{"}source{"}"}, {"{"}stem{"}"} e {"{"}code{"}"}

## The window

command-try = Testar meu compilador…
title-compiler-test = Testar meu compilador
compiler-test-explained = Digite o comando que executa seu compilador, com {"{"}source{"}"} no lugar do caminho do programa, e escolha a pasta em que ele roda. Ele será testado com programas pequenos, tópico por tópico, e depois com programas aleatórios. Para cada defeito, você recebe o menor programa que o revela.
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
compiler-test-no-generator = Ele ainda não gera código
compiler-test-no-terminal = Ele só tem janela
compiler-test-save-short = Salvar alguns programas…
compiler-test-save-all = Salvar todos os programas…
compiler-test-judge-saved = Avaliar o código salvo…
compiler-test-cancelled = O teste foi cancelado.
compiler-test-passed = Seu compilador passou em todos os testes.
compiler-test-debug = Depurar este
compiler-test-again = Testar de novo
compiler-test-next = Próxima causa
topic-logic = Operadores lógicos
topic-not = Negação
topic-strings = Strings
topic-objects = Objetos e métodos
compiler-test-cannot-run = O navegador não pode executar seu compilador, mas pode avaliar o código que ele gera. Baixe os programas de teste, compile-os no seu computador e escolha a pasta deles para avaliação. A versão para desktop faz tudo isso sozinha e ainda reduz cada programa que falha.
