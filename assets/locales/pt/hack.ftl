area-segments = Segmentos
area-ram = RAM
note-callers = de quem chamou
hack-board = A placa, que define os dispositivos
hack-board-is = Placa { $name }

## Loading and faults

hack-shebang = esta linha `#!` não é código da VM e foi ignorada
hack-unknown-segment = segmento desconhecido: `{ $word }`
hack-pop-constant = não se pode fazer `pop` em uma constante
hack-bad-number = `{ $text }` não é um número de 0 a 32767
hack-undefined-function = a função `{ $name }` não foi definida
hack-open-the-folder = se ela está em outro arquivo, abra a pasta inteira
hack-too-many-statics = há mais de { $limit } variáveis estáticas, e elas invadem a pilha
hack-call-too-far = um endereço de retorno tem 16 bits, por isso a chamada precisa estar entre os primeiros { $limit } comandos
hack-return-without-frame = `return` não tem um quadro do qual retornar (LCL vale { $lcl }): a primeira função não é chamada e deve terminar em um laço
hack-extra-word = `{ $text }` vem depois do fim do comando e foi ignorado
hack-started-without-main = o programa não tem `Main.main` nem `Sys.init`, por isso começou em `{ $name }`, que não tem quadro nem quem a tenha chamado. Um programa Jack começa na função `main` de uma classe chamada `Main`
hack-pointer-was-overwritten = a execução não pode continuar, porque esta gravação sobrescreveu { $pointer }: o vetor ou objeto era nulo (null)

## Test scripts

script-bad-command = `{ $text }` não é um comando dos scripts do emulador da VM
script-loads-nothing = o script não tem `load`
script-cannot-set = o script atribui a algo que não é uma célula da RAM
script-for-another-emulator = este script é para o emulador de CPU ou o simulador de hardware do nand2tetris, que o MVD Studio não tem. Nos projetos 7 e 8, use o script cujo nome termina em `VME.tst`
script-loads-two-programs = isto carrega um segundo programa, e aqui um script só pode testar um. Dê a cada programa o seu próprio script
mif-bad-line = `{ $text }` não é um endereço decimal, dois-pontos e até 16 dígitos binários
mif-compares-nothing = o arquivo não lista nenhuma célula para comparar

## Instructions

hack-push = Empilhar uma célula de um segmento
hack-pop = Desempilhar para uma célula de um segmento
hack-add = Somar
hack-sub = Subtrair
hack-neg = Trocar o sinal
hack-eq = Igual: -1 se verdadeiro, senão 0
hack-gt = Maior
hack-lt = Menor
hack-and = E bit a bit
hack-or = Ou bit a bit
hack-not = Não bit a bit
hack-label = Dar nome ao próximo comando
hack-goto = Saltar
hack-if-goto = Desempilhar e saltar se não for zero
hack-function = Iniciar uma função com k variáveis locais
hack-call = Chamar com n argumentos
hack-return = Retornar o topo

## What the next command does

hack-does-goto = Salta para { $label }.
hack-does-spin = Salta para si mesmo, que é como um programa termina.
hack-does-jump = Desempilha { $value }, que não é zero, e salta para { $label }.
hack-does-not-jump = Desempilha 0 e não salta.
hack-does-enter = Entra em { $name } e empilha { $count ->
    [1] 1 variável local
   *[other] { $count } variáveis locais
    }, com valor 0.
hack-does-call = Chama { $name } com { $count ->
    [1] 1 argumento
   *[other] { $count } argumentos
    }: empilha o endereço de retorno, LCL, ARG, THIS e THAT, e ARG passa a valer { $arg }.
hack-does-return = Coloca o resultado, { $value }, em RAM[{ $arg }], restaura os ponteiros de quem chamou e volta ao comando { $back }.

## The OS, and the ways a run ends

repeated-label = o rótulo `{ $label }` foi definido duas vezes; os desvios vão para o último
hack-os-missing = `{ $name }` faz parte do SO do Jack, que não foi carregado: coloque os arquivos .vm do SO na pasta
hack-not-in-the-os = o SO do Jack não tem a função `{ $name }`
hack-os-arguments = `{ $name }` recebe { $wanted ->
    [1] 1 argumento
   *[other] { $wanted } argumentos
    }, mas esta chamada passa { $given }; o objeto de um método conta como um
hack-class-replaces = a classe `{ $class }` do programa substitui toda a classe embutida
hack-os-needs = a função embutida `{ $caller }` chama `{ $name }`, que a classe `{ $class }` do programa não tem
hack-no-return = `{ $name }` chega ao fim do arquivo sem um `return`
hack-missing-cell = a placa Hack não tem a célula { $address }: a memória termina no teclado, em 24576
hack-does-primitive = Pede à própria máquina que execute { $name }.
hack-does-end = Retorna da função em que a execução começou, o que a encerra.
file-is-a-script = { $path } é um script de teste; execute-o com `mvd test`
script-cut-short = o programa não tinha terminado quando o script comparou, após { $steps } passos: ele pode estar lento demais, ou em um laço sem fim
