area-data = Dados
area-memory = Memória
region-program = programa
region-data = dados
region-stack = pilha
two-characters = dois caracteres
mvn-call-style = Onde SC guarda o endereço de retorno
mvn-calls-stack = SC: pilha
mvn-calls-memory = SC: memória
mvn-io-style = O que GD lê e PD imprime
mvn-io-numbers = E/S: números
mvn-io-bytes = E/S: bytes

## Loading and faults

mvn-not-a-word = `{ $text }` não é uma palavra de até quatro dígitos hexadecimais
mvn-address-alone = falta a palavra depois do endereço
mvn-past-memory = isto passa do fim da memória, em FFF
mvn-label-alone = `{ $word }` não é uma instrução, e um rótulo não pode ficar sozinho na linha
mvn-extra-field = uma linha é `[rótulo] mnemônico operando`; um comentário começa por `;`
mvn-ignored-after-end = esta linha depois da marca de fim `#` não é código e foi ignorada
mvn-bad-number = `{ $text }` não é um número: escreva /1F, =31, @37, #11111 ou 'A, sem sinal
mvn-number-needs-prefix = um número precisa de prefixo: `={ $digits }` ou `/{ $digits }`
mvn-outside-memory = não há palavra no endereço { $address }: a última fica em FFE
mvn-return-without-call = RS não tem chamada da qual retornar
mvn-too-many-calls = estouro de pilha: { $limit } chamadas não retornaram, a última de `{ $routine }`. A recursão tem fim?
mvn-fixed-register = só IC e AC podem ser alterados; os outros mostram a última busca e a última chamada
recursion-too-deep = estouro de pilha: a recursão precisa de mais do que as { $words } palavras livres da memória
index-outside-at-run-time = o índice está fora do vetor

## Instructions

mvn-JP = Desvio incondicional
mvn-JZ = Desvio se zero
mvn-JN = Desvio se negativo
mvn-LV = Carrega valor
mvn-AD = Soma (também AD)
mvn-SB = Subtração (também SB)
mvn-ML = Multiplicação (também ML)
mvn-DV = Divisão (também DV)
mvn-LD = Carrega da memória
mvn-MM = Move para a memória
mvn-SC = Chamada de sub-rotina
mvn-RS = Retorno de sub-rotina
mvn-HM = Para a máquina
mvn-GD = Entrada de dados
mvn-PD = Saída de dados
mvn-K = Uma palavra de dados
mvn-GD-formula = AC := entrada
mvn-PD-formula = saída := AC

## What the next instruction does

mvn-cycle = Busca: IR = M[{ $address }] = { $word }.  Decodificação: { $decoded }.  Execução: { $effect }
mvn-does-jump = desvia para { $place }.
mvn-does-branch = AC vale { $ac }, então desvia para { $place }.
mvn-does-not-branch = AC vale { $ac }, então não desvia.
mvn-does-load-value = AC recebe { $value }.
mvn-does-load = AC recebe { $value }, de { $place }.
mvn-does-store = guarda AC = { $ac } em { $place }.
mvn-does-compute = AC recebe { $operation } = { $result }.
mvn-does-call = guarda o endereço de retorno, { $back }, em RA e desvia para { $place }.
mvn-does-call-in-memory = guarda o endereço de retorno, { $back }, em { $place } e desvia para a palavra seguinte.
mvn-does-return = retorna para { $back }.
mvn-does-halt = para a máquina.
mvn-does-get = lê um número para AC.
mvn-does-get-bytes = lê dois caracteres para AC.
mvn-does-put = imprime AC = { $ac }.
mvn-does-put-bytes = imprime os dois caracteres de AC, "{ $bytes }".
mvn-does-nothing = não faz nada.
mvn-OS = Chamada de supervisor: um serviço do sistema; OS 0 não faz nada
mvn-does-resume = encerra o subprograma e volta para { $back }.
mvn-does-read-disk = lê dois bytes de { $file } para o AC.
mvn-does-write-disk = grava os bytes { $word } em { $file }.
mvn-does-print-status = imprime { $status }.
mvn-does-run = executa o subprograma em { $place }, até o HM dele.
mvn-does-get-pointer = AC recebe o ponteiro da pilha, { $pointer }.
mvn-does-set-pointer = o ponteiro da pilha passa a ser { $pointer }.
mvn-does-get-top = AC recebe { $value }, do topo da pilha, em { $pointer }.
mvn-does-set-top = guarda { $value } no topo da pilha, { $pointer }, e no AC.
mvn-does-drop-line = descarta o resto da linha do teclado.
mvn-does-reopen = relê o arquivo de { $device }.
mvn-does-wait = espera { $milliseconds } ms.

## Linking

mvn-unknown-key = o primeiro dígito do endereço, { $flag }, marca este operando como importado, mas nenhuma linha de importação tem esse número. A memória termina em 0FFF
mvn-imported-and-defined = `{ $name }` é importado e também definido neste módulo
mvn-imported-here = importado aqui
mvn-exported-here = também exportado aqui
mvn-import-missing = nenhum módulo exporta `{ $name }`
mvn-name-the-module = ponha nesta pasta o módulo que o exporta, ou indique todos os módulos: `mvd run PRINCIPAL OUTRO...`
mvn-unused-import-missing = nenhum módulo exporta `{ $name }`, embora nada aqui o use
mvn-export-without-label = `{ $name }` é exportado, mas este módulo não tem esse rótulo
mvn-exported-twice = `{ $name }` é exportado por { $first } e também por { $second }
mvn-choose-the-modules = tire um deles da pasta, ou indique os módulos a ligar: `mvd run PRINCIPAL OUTRO...`
mvn-does-not-fit = o módulo não cabe na memória: posto em { $origin }, esta palavra passa de FFE
mvn-operand-past-memory = depois de relocado, este operando não cabe: passa de FFF
mvn-modules-overlap = { $first } e { $second } têm ambos uma palavra em { $address }
mvn-module-overlaps-itself = a parte absoluta e a relocável deste módulo têm ambas uma palavra em { $address }; fica a última
mvn-choose-a-base = leve o código relocável para um endereço livre com `--base`
mvn-word-replaced = { $second } substitui o que { $first } tem em { $address }
mvn-other-word = a outra palavra

## The style of calls, and the entry point

mvn-calls-guessed = nada indica onde SC guarda o endereço de retorno; por isso vale a pilha da apostila, e a primeira palavra de `{ $routine }` é executada. Se ela é para o endereço de retorno, use `--calls memory`; `--calls stack` confirma a suposição
mvn-slot-left-out = SC guarda o endereço de retorno por cima desta instrução, que nunca é executada. Comece `{ $routine }` com uma palavra livre, `K /0`, ou use `--calls stack`
mvn-slot-is-used = isto trata a primeira palavra de `{ $routine }` como endereço de retorno, mas SC está usando a pilha da apostila. Use `--calls memory`, ou `--calls stack` para confirmar
mvn-entry-guessed = a primeira palavra, em { $first }, é um dado; por isso a execução começa aqui, em { $entry }. `--start` escolhe outro endereço
mvn-starts-on-data = a execução começa em `{ $place }`, que contém um dado e não uma instrução. Indique o ponto de entrada depois de `#`, ou com `--start`

## Devices and services

mvn-no-such-device = não há dispositivo { $device } para isto: GD lê /000, o teclado, PD escreve em /100, a tela, e `disp.lst` ou `--disk` define os discos, a partir de /300
mvn-no-such-disk = não há disco { $device }. Dê a ele uma linha no `disp.lst`, ao lado do programa, ou use `--disk { $unit }=ARQUIVO`
mvn-disk-refused = o disco { $device } não pode ser usado: { $why }
mvn-disk-file-missing = o disco { $device } não pode ser lido: o arquivo dele, { $file }, não existe
mvn-disk-is-for-reading = PD não pode gravar em { $device }: o `disp.lst` abre { $file } para leitura (modo `l`)
mvn-disk-is-for-writing = GD não pode ler { $device }: o `disp.lst` abre { $file } para escrita (modo `e`)
mvn-disk-full = o disco { $device } está cheio: { $file } chegou a { $limit } MiB. O laço tem fim?
mvn-odd-byte-lost = { $file } termina com um byte ímpar, que se perde: como no simulador em Python, GD dá 0000
mvn-unknown-service = `OS { $operand }` com AC = { $ac } não é um serviço conhecido e não faz nada
mvn-service-arguments = `OS { $operand }` tem o número errado de argumentos: com AC = { $ac } este serviço recebe { $count }; escreva `OS { $right }`
device-line-unknown = `{ $line }` não é teclado, tela nem disco; esse dispositivo não existe. Um disco é `3 UNIDADE ARQUIVO MODO`, com modo `l`, `e` ou `b`
disk-outside-folder = o `disp.lst` indica { $file }, que não é um arquivo comum dentro da pasta dele; `--disk` aceita qualquer arquivo
disk-is-a-source = o `disp.lst` mandaria gravar por cima de { $file }, que faz parte do programa
disk-too-large = { $file } é grande demais: um disco comporta { $limit } MiB, e todos juntos { $total } MiB
modules-found = { $path } foi ligado com { $names }, da mesma pasta
source-passed-over = { $name } tem erros; por isso foi ligado em seu lugar um arquivo objeto, que pode ser mais antigo. `mvd check { $name }` lista os erros
only-mvn-is-linked = só módulos da MVN são ligados, e { $path } é { $kind }: indique um único arquivo
leading-zero = `{ $text }` é lido como decimal; para hexadecimal, escreva `/{ $digits }`

## Cases that judge memory

case-unknown-verb = uma linha não pode começar por `{ $word }`
case-verbs = as linhas são { $verbs }
case-bad-address = `{ $text }` não é um endereço: escreva 256, /100 ou 0x100
case-words-usage = escreva `{ $verb } ENDEREÇO VALOR...`
case-address-usage = escreva `{ $verb } ENDEREÇO`
case-link-usage = escreva uma única linha `link`, com os módulos em ordem e um `*` para o programa testado
case-disk-usage = escreva `{ $verb } UNIDADE ARQUIVO`, com unidade de 0 a 255
case-wants-nothing = { $case } não confere nada: acrescente uma linha `want` ou `want-disk`, ou um `.out` ao lado
case-is-for-the-mvn = { $case } tem `link`, `base`, `start` ou discos, que só valem para código da MVN, e { $path } é { $kind }
wrong-value = { $place }: esperava { $expected }, veio { $got }
byte-of-disk = byte { $offset } do disco { $unit }
no-value-there = nada
## In the window

title-disks = Discos
tab-console = Console
disk-position = byte { $position } de { $size }
disk-has-no-file = O arquivo ainda não existe.
title-link-map = Mapa de ligação
which-main-module = Qual é o módulo principal?
which-main-module-why = As importações e exportações não mostram onde o programa começa. Os outros são ligados depois do que você escolher.
main-module-moved = { $first } foi citado primeiro, mas é { $main } que usa os outros módulos; por isso ele é ligado primeiro, e a execução começa nele
main-module-unknown = a execução começa em { $first }, que só serve aos outros módulos. Não foi possível saber qual deles é o principal: cite-o primeiro
disk-is-not-linked = { $name } é um disco no disp.lst, por isso não foi ligado como código
link-map-empty = Este programa é um único módulo absoluto; nada foi ligado. Módulos da MVN se ligam por < e >.
link-map-has-errors = Não há mapa enquanto houver erros.
linked-with = Ligado com { $names }, da mesma pasta. { $keys } mostra o mapa de ligação.
column-module = Módulo
column-addresses = Endereços
column-exports = Exporta
column-imports = Importa
module-absolute = absoluto
module-relocated = relocado em { $origin }
two-modules-one-file = dois módulos seriam salvos como { $name }: escolha outro nome ou outra pasta
