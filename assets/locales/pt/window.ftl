## Starting

no-display = não foi possível abrir uma janela: não há tela ({ $why })
no-opengl = não foi possível abrir uma janela: falta o OpenGL 2.0 ou mais recente ({ $why })
no-library = não foi possível abrir uma janela: falta uma biblioteca do sistema ({ $why })
no-window-hint = os programas também rodam no terminal, com `mvd run ARQUIVO`

## Menus and commands

language-name = Português
menu-file = Arquivo
menu-run = Executar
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
command-step-over = Passar por cima da chamada
command-step-out = Sair da rotina
command-run-to-cursor = Executar até o cursor
command-back = Voltar um passo
command-back-over = Voltar por cima da chamada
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
command-figure = Passos fixados…
command-flip-stack = Pilha cresce para cima
command-animate = Animar os valores
command-zoom-in = Aumentar o zoom
command-zoom-out = Diminuir o zoom
command-zoom-reset = Tamanho normal
command-help = Instruções e atalhos

## The toolbar

button-run = Executar
button-pause = Pausar
button-back = Voltar
button-step = Passo
button-step-over = Por cima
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

title-source = Código-fonte
title-machine-code = Código de máquina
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
column-comment = Comentário
grows-downward = cresce para baixo
grows-upward = cresce para cima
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

## Input and output

input-hint = Valores… Enter
input-hint-short = Valores…
input-field = Valores a ler
input-wanted = Digite { $what }
input-queued = ainda não lido
input-read-at = lido no passo { $step }
click-to-change = Clique para alterar
remove-item = Remover { $item }
clear-input = Limpar a entrada
clear-output = Limpar a saída
copy-output = Copiar a saída
output-empty = Nada impresso ainda.
output-dropped = Só as últimas { $count } linhas são mantidas.
printed-at = { $text }, impresso no passo { $step }

## The explanation and the timeline

heading-next = Próxima
heading-will-fail = Vai falhar
heading-suspicion = Suspeita
heading-watch = { $cell } muda aqui. Próxima
problem-at-line = Linha { $line }: { $problem }
halted-after = O programa terminou no passo { $steps }.
timeline = Linha do tempo
timeline-hint = Passo { $step }. Arraste para percorrer a execução; a roda do mouse amplia.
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

## Pinned steps

pinned = passo { $step } fixado; { $keys } mostra os passos fixados
no-pins = Tecle { $keys } em cada passo que quiser ver aqui.
export-svg = Exportar como SVG…
export-png = Exportar como PNG…
figure-too-large = a figura é grande demais para um PNG; exporte como SVG

## The Compile tab

editor = Editor
kind-of-file = Tipo
too-large-to-edit = Arquivos com mais de { $limit } KiB são exibidos aqui, mas editados em outro programa.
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
command-open-folder = Abrir pasta de arquivos .vm…
reloaded = { $name } mudou no disco e foi recarregado
changed-on-disk = { $name } mudou no disco
changed-on-disk-text = Você tem alterações não salvas aqui. Recarregar as descarta.
button-keep-mine = Manter o meu texto
button-reload = Recarregar

## Devices

title-devices = Dispositivos
device-screen = Tela
device-lights = LEDs
device-switches = Chaves
light-is = LED { $bit } em { $value }
switch-is = Chave { $bit } em { $value }
keyboard-idle = Clique aqui para usar o teclado
keyboard-holds = Tecla: { $code }. Clique fora para sair.

## Checking, comparing and grading

command-check = Pausar em instruções suspeitas
command-compare = Comparar com uma referência…
command-grade = Corrigir uma pasta…
title-comparison = Comparação
comparison-waits = A comparação é refeita na aba Depurar, quando o programa não tiver erros.
comparison-input = Os dois rodam com os valores do painel Entrada.
debug-at-step = Depurar o meu no passo { $step }
title-grades = Correção
choose-cases = Pasta de casos…
export-csv = Exportar como CSV…
export-junit = Exportar como XML do JUnit…
only-failures = Só as falhas
status-warnings = { $count ->
    [1] 1 aviso
   *[other] { $count } avisos
    }
comparison-running = Executando os dois programas…
