## Starting

no-display = não foi possível abrir uma janela: não há tela ({ $why })
no-opengl = não foi possível abrir uma janela: falta o OpenGL 2.0 ou mais recente ({ $why })
no-library = não foi possível abrir uma janela: falta uma biblioteca do sistema ({ $why })
no-window-hint = os programas também rodam no terminal, com `mvd run ARQUIVO`

## Menus and commands

language-name = Português
menu-file = Arquivo
menu-run = Executar
menu-test = Testar
menu-view = Exibir
menu-examples = Exemplos
menu-help = Ajuda
menu-new = Novo
menu-recent = Arquivos recentes
menu-recover = Recuperar texto não salvo
appearance-system = Tema do sistema
appearance-light = Tema claro
appearance-dark = Tema escuro
tab-compile = Compilar
tab-debug = Depurar
command-run = Executar ou pausar
command-restart = Reiniciar
command-step = Avançar um passo
command-step-over = Executar a chamada inteira
command-step-out = Sair da rotina
command-run-to-cursor = Executar até o cursor
command-back = Voltar um passo
command-back-over = Voltar a chamada inteira
command-run-back = Executar para trás
command-go-to-step = Ir para o passo…
command-go-to-start = Ir para o início
command-go-to-end = Ir para o último passo
command-faster = Mais rápido
command-slower = Mais devagar
command-cursor-up = Subir o cursor
command-cursor-down = Descer o cursor
command-toggle-breakpoint = Alternar ponto de parada
command-breakpoints = Pontos de parada…
command-by-source-line = Avançar por linha do fonte
command-type-input = Digitar a entrada
command-compile = Compilar e depurar
command-open = Abrir…
command-save = Salvar
command-save-as = Salvar como…
command-export-code = Exportar o código…
command-quit = Sair
command-present = Modo de apresentação
command-pin = Fixar este passo
command-figure = Passos fixados e legendas…
command-flip-stack = Pilha cresce para cima
command-animate = Animar os valores
command-zoom-in = Aumentar o zoom
command-zoom-out = Diminuir o zoom
command-zoom-reset = Tamanho normal
command-help = Instruções, sintaxe e atalhos

## The toolbar

button-run = Executar
button-pause = Pausar
button-back = Voltar
button-step = Passo
button-step-over = Chamada inteira
button-clear = Limpar
button-copy = Copiar
button-remove = Remover
button-ok = OK
button-cancel = Cancelar
button-discard = Descartar
speed = Velocidade
speed-unlimited = máx.
status-paused = Pausado
status-running = Executando
status-waiting = Aguardando entrada
status-halted = Terminou
status-fault = Falha
status-breakpoint = Ponto de parada
status-errors = { $count ->
    [1] 1 erro
   *[other] { $count } erros
    }
status-no-errors = Sem erros

## Panes

tab-listing = Código
tab-calls = Chamadas
tab-source = Fonte
title-source = Código-fonte
title-machine-code = Código de máquina
title-assembly = Linguagem de montagem
column-word = Palavra
line-at-row-end = linha { $line }
choose-source-file = Mostrar outro arquivo
title-listing = Instruções
title-calls = Chamadas e variáveis
title-input = Entrada
title-output = Saída
title-problems = Problemas
title-breakpoints = Pontos de parada
title-figure = Passos fixados
column-address = End.
column-line = Linha
column-label = Rótulo
column-instruction = Instrução
column-first-operand = Atr. 1
column-second-operand = Atr. 2
grows-downward = cresce para baixo
grows-upward = cresce para cima
unfold-stack = Mostrar todas as células
fold-stack = Recolher as chamadas externas
cells-in-use = em uso
leftover-explained = Ainda sem valor nesta chamada. O número é o que a célula tinha antes.
unset = indefinido
go-to-address = Ir para o endereço
value-moving = { $value } em movimento
who-wrote-this = Quem escreveu isto?
no-writer = nenhum passo escreveu aí até agora
watch = Parar quando mudar
stop-watching = Deixar de observar
watching = Para quando { $cell } mudar
change-value = Alterar o valor…
new-value = Novo valor
new-value-of = Novo valor de { $name }
future-dropped = a execução muda a partir do passo { $step }, por isso os passos seguintes foram descartados
instructions-of = Instruções: { $machine }
shortcuts = Atalhos
command-guide = Guia do aluno
command-legend = O que significam as cores e os sinais
legend-next = A próxima instrução. A frase ao pé da janela diz o que ela vai fazer.
legend-last = A instrução que acabou de ser executada.
legend-breakpoint = Um ponto de parada. Clique na margem do código para criar ou tirar um.
legend-band = O trecho da pilha de uma chamada. p #1 é a primeira chamada de p ainda em andamento; p #2 foi feita de dentro dela.
legend-written = Amarelo: a célula que a última instrução escreveu.
legend-borrowed = Uma variável que fica no trecho de outra chamada. A cor e o nome ao lado, como “z de p #2”, dizem de quem ela é agora.
legend-saved = Tracejado: um valor guardado, que volta ao seu lugar quando a chamada termina. A seta curva vem da célula onde ele estava.
legend-leftover = Inclinado: uma variável ainda sem valor nesta chamada. O número é o que a célula tinha antes.
legend-free = Apagado e fora dos trechos: uma célula livre, acima do topo. O número é uma sobra.
legend-return-address = Um endereço de retorno, com a chamada que continua a partir dele.
legend-pointer = O registrador que aponta para a célula. Na MVD, s marca o topo da pilha.

## Input and output

input-hint = Valores… Enter
input-hint-short = Valores…
input-field = Valores a ler
input-wanted = Digite { $what }
input-queued = ainda não lido
input-read-at = lido no passo { $step }
click-to-change = Clique para alterar
input-not-changed = { $why }; o valor não foi alterado
remove-item = Remover { $item }
clear-input = Limpar a entrada
clear-output = Limpar a saída
copy-output = Copiar a saída
output-empty = Nada impresso ainda.
output-cleared = A saída foi limpa.
output-dropped = Só as últimas { $count } linhas são mantidas.
printed-at = { $text }, impresso no passo { $step }

## The explanation and the timeline

heading-next = Próxima
heading-will-fail = Vai falhar
heading-suspicion = Suspeita
heading-watch = { $cell } muda aqui. Próxima
problem-at-line = Linha { $line }: { $problem }
halted-after = O programa terminou no passo { $steps }.
halted-unchecked = O programa terminou no passo { $steps }. Os índices dos vetores não foram conferidos: para isso, ligue Executar > Pausar em instruções suspeitas.
problem-at-instruction = Instrução { $address } (linha { $line } de { $file }): { $problem }
timeline = Linha do tempo
timeline-hint = Passo { $step }. Arraste para percorrer a execução; a roda do mouse amplia.
timeline-export = Exportar…
timeline-trace = Tabela de passos
title-trace = Tabela de passos
column-step = Passo
column-stack = Pilha, da base ao topo
trace-empty = Cada instrução executada ganha uma linha aqui, com os registradores e a pilha depois dela.
copy-trace = Copiar a tabela de passos
trace-copied = os passos de { $first } a { $last } foram copiados; cole em uma planilha ou em um texto
menu-panes = Painéis
pane-input-and-output = Entrada e saída
call-at-step = { $call }, a partir do passo { $step }
first-step-hint = Aperte → para executar uma instrução, e ← para desfazê-la
export-calls-svg = Exportar as chamadas em SVG…
export-calls-png = Exportar as chamadas em PNG…
timeline-whole = Ver tudo
of-steps = de { $steps }
mark-input = entrada
mark-output = saída
mark-fault = falha
not-a-step = `{ $text }` não é um número de passo

## Breakpoints

breakpoint-at-line = Ponto de parada na linha { $line }
breakpoint-at-instruction = Ponto de parada na instrução { $address }
breakpoint-without-code = não há código desta linha em diante
run-to-here = Executar até aqui
edit-condition = Condição e contagem…
no-breakpoints = Clique na margem do código, ou tecle F9, para criar um ponto de parada.
no-cursor = clique antes em uma linha do código
line-number = Linha { $line }
condition = Condição
condition-hint = nenhuma; ex.: x > 3
from-hit = a partir da passagem
breakpoints-lost-their-lines = { $count ->
    [1] um ponto de parada foi removido, porque a linha dele foi apagada do arquivo
   *[other] { $count } pontos de parada foram removidos, porque as linhas deles foram apagadas do arquivo
    }
breakpoint-line-changed = a linha { $line } mudou desde que o ponto de parada foi criado; confira se ele ainda está onde você quer
breakpoint-is-off = O ponto de parada da linha { $line } não vai parar
condition-refused = Há um erro na condição: { $why }.

## Pinned steps

pinned = passo { $step } fixado; tecle { $keys } para escrever a legenda dele
no-pins = Tecle { $keys } em cada passo que quiser ver aqui.
export-svg = Exportar como SVG…
export-png = Exportar como PNG…
figure-too-large = a figura é grande demais para um PNG; exporte como SVG
command-next-pin = Próximo passo fixado
command-previous-pin = Passo fixado anterior
too-many-pins = um programa pode ter até { $limit } passos fixados; remova algum
go-to-pin = Ir para este passo
caption-hint = Legenda, mostrada ao apresentar e na figura
caption-of = Legenda do { $step }
pin-has-its-own-run = este passo foi fixado em outra execução, que voltou com a entrada dela
pin-has-no-caption = Passo { $step }, fixado sem legenda.
pin-is-outdated = O programa mudou desde que este passo foi fixado.
pin-is-outdated-short = o programa mudou
button-leave = Sair
leave-presentation = Sair da apresentação

## Lessons

lesson-start = Começar a aula
lesson-next = Próximo
lesson-previous = Anterior
close-lesson = Fechar a aula
lesson-offer = Como um procedimento chama a si mesmo sem perder as suas variáveis? Veja em oito paradas.
lesson-offer-own = { $count ->
    [1] Este programa tem um passo fixado.
   *[other] Este programa tem { $count } passos fixados.
    }
lesson-goes-on = A aula continua no passo { $step }: tecle { $key } ou clique em Próximo.
lesson-is-over = A aula terminou. Continue com → até o fim do programa, ou volte com ←.
lesson-variables = Este programa calcula o fatorial de x. Nesta máquina, cada variável tem um endereço fixo na pilha M: x é sempre M[0], y é M[1], e z, de p, é M[2]. Ele leu x = 2 e vai chamar p.
lesson-call = `CALL` empilhou em M[2] o endereço de retorno, 31: é a instrução em que exemplo6 continua quando p terminar. A faixa colorida marca o que esta chamada, p #1, empilha.
lesson-first-alloc = z precisa de M[2], que estava em uso. `ALLOC 2,1` quer dizer “a partir de M[2], guarde 1 célula”: o endereço de retorno está a salvo em M[3], e M[2] passou a ser o z de p #1.
lesson-recursion = p chamou a si mesmo. A nova chamada, p #2, precisa de um z só dela, e z é sempre M[2]. Só que p #1 ainda vai usar o seu z = 2, em `y := y * z`.
lesson-second-alloc = É para isso que `ALLOC` guarda z: p #2 empilhou na sua faixa uma cópia do z de p #1, a célula tracejada M[5], e tomou M[2] emprestada. Por isso M[2] ganhou a cor de p #2.
lesson-overwrite = p #2 fez `z := x` e escreveu 1 em M[2]. Sem o `ALLOC`, o z de p #1 estaria perdido. Ele continua esperando em M[5].
lesson-dalloc = No fim de p #2, `DALLOC` fez o caminho inverso: desempilhou o valor guardado e o devolveu a M[2], que volta a ser o z de p #1. M[5] ficou livre, e o número nela é só uma sobra.
lesson-outcome = De volta a p #1, z vale 2, como antes da chamada, e `y := y * z` dá 1 × 2, o fatorial certo. Sem guardar z, daria 1 × 1. Tecle F5 para ver a saída, e depois experimente a aba Praticar.

## The Compile tab

editor = Editor
kind-of-file = Tipo
problems-none = Nenhum erro e nenhum aviso.
cannot-run = O programa ainda não pode ser executado. Clique em um problema para ir até ele.
phase-code = Código gerado
phase-tokens = Tokens
phase-tree = Árvore
phase-symbols = Símbolos
no-code-yet = O código aparece aqui quando o fonte não tiver erros.
nothing-yet = Nada aqui ainda.
code-style = Estilo do código
style-handout = Estilo da apostila
style-course = Estilo da disciplina
column-lexeme = Lexema
column-token = Símbolo
column-name = Nome
column-category = Categoria
column-type = Tipo
column-scope = Escopo
column-location = Endereço

## Files

untitled = sem título
unsaved-title = Salvar as alterações em { $name }?
unsaved-text = Se você descartar, elas serão perdidas.
no-file-dialog = Este sistema não tem diálogo de arquivos: é preciso um portal de desktop ou o zenity. Digite o caminho.
has-errors = corrija os erros primeiro
would-replace-source = isso substituiria o arquivo aberto; escolha outro nome
draft-recovered = o texto que não tinha sido salvo foi recuperado
draft-available = há um texto não salvo da última vez: veja Arquivo > Recuperar texto não salvo
draft-not-kept = salve seu trabalho: não foi possível proteger o texto contra um travamento ({ $why })
settings-set-aside = não foi possível ler as configurações, que foram guardadas em { $path }
command-open-folder = Abrir pasta de Jack ou código VM…
reloaded = { $name } mudou no disco e foi recarregado
changed-on-disk = { $name } mudou no disco
button-keep-mine = Manter o meu texto
button-reload = Recarregar

## Devices

title-devices = Dispositivos
device-screen = Tela
device-lights = LEDs
device-switches = Chaves
light-is = LED { $bit } em { $value }
switch-is = Chave { $bit } em { $value }

## Checking, comparing and grading

command-check = Pausar em instruções suspeitas
command-compare = Comparar com uma referência…
command-grade = Corrigir uma pasta…
title-comparison = Comparação
comparison-waits = A comparação é refeita na aba Depurar, quando o programa não tiver erros.
title-grades = Correção
choose-cases = Pasta de casos…
only-failures = Só as falhas
status-warnings = { $count ->
    [1] 1 aviso
   *[other] { $count } avisos
    }
comparison-running = Executando os dois programas…
reference-in-doubt = Pode ser o código de outro programa, por isso as linhas e os nomes de { $source } foram retirados.
button-same-program = É o mesmo programa

## The grade book

command-grade-zip = Corrigir um zip…
forget-cases = Usar os casos que estão ao lado de cada programa
each-is-a-student = Cada pasta ou zip é um aluno
button-regrade = Corrigir de novo
menu-export = Exportar
export-grades = Uma linha por aluno (CSV)…
export-csv = Uma linha por caso (CSV)…
export-junit = XML do JUnit…
grades-file-name = notas
grades-are-stale = Há arquivos que mudaram depois desta correção, e os resultados podem estar desatualizados. Use “Corrigir de novo”.
legend-failed = falhou: clique para depurar
button-next-failure = Próxima falha
button-close = Fechar

## Files that change

changed-on-disk-text = Você tem alterações não salvas aqui. Recarregar as descarta; as outras opções mantêm as duas versões.
save-over-newer-text = O arquivo no disco não é o que você editou. Salvar aqui o substituiria.
replace-title = Substituir { $name }?
replace-text = Já existe um arquivo com esse nome, e o conteúdo dele seria perdido.
button-replace = Substituir
filter-programs = Programas e scripts
filter-all = Todos os arquivos
file-is-gone = { $name } não existe mais
file-is-now-empty = { $name } ficou vazio
file-is-now-unreadable = { $name } não pode ser lido
old-code-is-held = O código abaixo é o antigo e não será executado. Ele é recarregado assim que o arquivo for gravado de novo.
editor-text-runs = O que é executado é o texto não salvo do editor.
button-use-old-text = Usar o texto antigo
status-old-code = Código antigo
new-run = começou uma nova execução com a nova entrada, no lugar de { $old }
setting-restarted-run = esta opção muda o programa, por isso a execução voltou ao passo 0
script-passed = { $name } passou
script-failed = { $name } falhou
script-rows-agree = Todas as linhas estão como esperado.
status-test-passed = Teste passou
status-test-failed = Teste falhou

## When there is no window to say it in

no-opengl-hint = Instale o driver de vídeo do fabricante do computador ou da placa. Em uma máquina virtual ou em uma sessão remota, ative a aceleração 3D.
crashed = O MVD Studio precisa fechar por causa de um erro interno: { $why }
    { "" }
    Abra-o de novo, e o texto não salvo será recuperado. Se ele fechar logo em seguida, tire os arquivos de { $folder }: é neles que esse texto está.

## The editor

menu-edit = Editar
button-open = Abrir
status-building = Compilando…
command-new = Novo arquivo
command-undo = Desfazer
command-redo = Refazer
command-cut = Recortar
command-copy = Copiar
command-paste = Colar
command-select-all = Selecionar tudo
command-indent = Aumentar o recuo
command-outdent = Diminuir o recuo
command-toggle-comment = Comentar ou descomentar
command-complete = Completar a palavra
command-go-to-declaration = Ir para a declaração
command-go-to-partner = Ir para o par correspondente
command-go-to-line = Ir para a linha…
command-find = Localizar…
command-replace = Substituir…
command-find-next = Localizar a próxima
command-find-previous = Localizar a anterior
command-next-problem = Próximo problema
command-previous-problem = Problema anterior
command-next-pane = Próximo painel
command-previous-pane = Painel anterior
search-for = Localizar
search-replacement = Substituir por
search-case = Diferenciar maiúsculas de minúsculas
search-words = Só palavras inteiras
search-close = Fechar a busca
search-replace-all = Substituir tudo
search-nth = { $index } de { $count }
search-count = { $count ->
    [0] nenhuma
    [1] 1 ocorrência
   *[other] { $count } ocorrências
    }
not-found = `{ $text }` não aparece neste arquivo
not-a-line = digite uma linha de 1 a { $last }
no-declaration = não há um nome declarado no cursor
no-partner = não há parêntese nem bloco com par no cursor
replaced = { $count ->
    [1] 1 ocorrência substituída
   *[other] { $count } ocorrências substituídas
    }
