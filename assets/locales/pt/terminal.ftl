## Reports

level-error = erro
level-warning = aviso
level-help = dica
level-note = nota
more-problems = { $count ->
    [1] mais 1 problema não foi mostrado
   *[other] mais { $count } problemas não foram mostrados
    }
at-instruction = { $instruction }, no passo { $step }
in-frame = em { $frame }, linha { $line }
called-from = chamado por { $frame }, linha { $line }
more-calls = … mais { $count } chamadas …
input-prompt = valor:
run-stats = passos: { $steps }; pilha máxima: { $cells } células, { $calls } chamadas; tempo: { $seconds } s
bad-preset = --set { $preset }: { $why }
nothing-to-build = { $path } já é código de máquina ({ $kind }); não há o que compilar
wrote-file = { $path } gravado
no-problems = { $count ->
    [1] 1 arquivo verificado
   *[other] { $count } arquivos verificados
    }, nenhum problema

## Wrong usage

usage-unknown = argumento desconhecido: `{ $argument }`
usage-missing = falta { $argument }
usage-no-value = { $argument } precisa de um valor
usage-bad-value = `{ $value }` não é um valor válido para { $argument }
usage-choices = escolha entre: { $choices }
usage-conflict = { $argument } está repetido ou conflita com outro argumento
usage-wrong = uso incorreto
usage-see-help = para saber mais, acrescente --help

## Help

heading-usage = Uso
heading-commands = Comandos
heading-arguments = Argumentos
heading-options = Opções
heading-common = Opções comuns
help-mvd = Executa, compila e verifica programas das máquinas virtuais didáticas dos cursos de compiladores
help-mvd-studio = Abre um programa ou um link na janela do MVD Studio
help-run = Executar código ou fonte
help-build = Compilar um fonte, ou montar código MVN
help-check = Apontar erros e avisos sem executar
help-completions = Imprimir o script de autocompletar de um shell
help-manual = Imprimir a página de manual
help-shell = O shell
help-help = Mostrar esta ajuda
help-version = Mostrar a versão
help-file = O programa
help-files = Os programas
help-kind = O tipo do arquivo, se o conteúdo não bastar
help-lang = O idioma das mensagens
help-style = O formato do código MVD: o da apostila (handout) ou as colunas 4/8/4/4 da disciplina (course)
help-comments = Comentar o código gerado que, por padrão, não tem comentários
help-data-size = Células da memória de dados
help-input = Os valores a ler, como em "2 3"
help-max-steps = Parar depois deste número de passos
help-trace = Listar cada passo e a pilha depois dele
help-explain = Com --trace, explica cada passo com a mesma frase da janela
help-stats = Informar passos, pilha máxima e tempo
help-presets = Definir uma célula antes da execução
help-state = Gravar o estado final em JSON
help-output = Onde gravar; - é a saída padrão
help-emit = O que gravar
help-json = Imprimir os problemas como um vetor JSON
help-syntax-only = Parar depois da análise sintática
help-strict = Falhar também com avisos
help-figure = Desenhar a pilha em alguns passos, ou o gráfico das chamadas, em SVG
help-chart = Desenhar as chamadas de toda a execução, em vez da pilha
figure-unfinished = o programa não terminou em { $steps } passos; a figura vai até aí
help-at = Os passos a desenhar
help-tm = Responder aos comandos do simulador TM de Louden
help-code-size = TM: posições da memória de instruções
help-frame-pointer = TM: o registrador que aponta para os quadros, se não for detectado
help-calls = MVN: onde SC guarda o endereço de retorno, se não for detectado
help-io = MVN: o que GD e PD transferem, se não for detectado
help-start = MVN: o endereço inicial, como 256 ou /100
help-board = VM Z01 / Hack: os dispositivos
help-real-division = Máquina tipada: DIV de dois inteiros dá um real
help-run-checks = Avisar do que é permitido, mas quase certamente um erro
help-test = Testar programas com seus casos, ou executar scripts de teste
help-cases-folder = A pasta com NOME.in e NOME.out
help-junit = Gravar os resultados em XML do JUnit
help-csv = Gravar os resultados em CSV, para o Excel
help-compare = Descobrir onde um programa diverge de uma referência
help-reference = O código correto, ou o fonte dele
help-paths = Programas, scripts .tst, ou pastas e zips onde procurar
help-grades = Gravar em CSV uma linha por aluno e uma coluna por caso; implica --class

## Targets

would-overwrite = a saída substituiria o fonte ou caso { $path }; escolha outro nome
two-reports-one-file = dois relatórios seriam gravados em { $path }; dê um nome a cada um
several-match = { $pattern } corresponde a { $count } arquivos, mas aqui cabe só um
help-modules = MVN: os módulos a ligar depois dele, em ordem; sem nenhum, procura na pasta
help-base = MVN: onde começa o código relocável, em hexadecimal
help-disks = MVN: o arquivo de um disco; a unidade 0 é o dispositivo /300
