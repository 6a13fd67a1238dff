## The search for an input

help-search = Testa muitas entradas e mostra a mais simples em que os dois divergem
search-found = As execuções divergem com a entrada “{ $input }”, a mais simples encontrada em { $count ->
    [one] 1 tentativa
   *[other] { $count } tentativas
    }:
search-needs-no-input = As execuções divergem, sem entrada nenhuma:
search-found-nothing = Nenhuma diferença foi encontrada { $count ->
    [one] na única entrada testada
   *[other] nas { $count } entradas testadas
    }.
search-proves-nothing = Nada pôde ser comparado: a referência não tem resultado { $count ->
    [one] na única entrada testada
   *[other] em nenhuma das { $count } entradas testadas
    }.
search-undefined = { $count ->
    [one] 1 entrada foi ignorada
   *[other] { $count } entradas foram ignoradas
    } porque a referência fica indefinida: ela falha ou usa um valor que nunca atribuiu.
search-unfinished = { $count ->
    [one] 1 entrada foi ignorada
   *[other] { $count } entradas foram ignoradas
    } porque a referência não terminou a tempo.

## Where a difference starts

divergence = sua execução começa a se desviar no passo { $step }. { $why }
divergence-in-the-listing = é aqui que as instruções deixam de coincidir com as da referência

## The window

comparison-given-differs = As execuções divergem com os valores do painel Entrada:
comparison-given-input = Com os valores do painel Entrada: { $outcome }
comparison-needs-input = Para comparar com valores seus, digite-os no painel Entrada.
comparison-mine = { $name } (o seu)
comparison-reference = { $name } (referência)
comparison-debug-cause = Depurar onde começa
comparison-debug-symptom = Depurar onde aparece
comparison-debug-hint = Põe esta entrada no painel Entrada, executa o seu código e pausa logo antes daquele passo.
comparison-banner = A referência { $expected }. No passo { $step }, o seu código { $got }.
comparison-show = Ver as listagens
