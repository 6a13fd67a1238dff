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
mvn-needs-linking = este arquivo importa nomes ou é relocável: passe-o antes pelo ligador e pelo relocador
mvn-label-alone = `{ $word }` não é uma instrução, e um rótulo não pode ficar sozinho na linha
mvn-extra-field = uma linha é `[rótulo] mnemônico operando`; um comentário começa por `;`
mvn-ignored-after-end = esta linha depois da marca de fim `#` não é código e foi ignorada
mvn-bad-number = `{ $text }` não é um número: escreva /1F, =31, @37, #11111 ou 'A, sem sinal
mvn-number-needs-prefix = um número precisa de prefixo: `={ $digits }` ou `/{ $digits }`
mvn-outside-memory = não há palavra no endereço { $address }: a última fica em FFE
mvn-return-without-call = RS não tem chamada da qual retornar
mvn-too-many-calls = estouro de pilha: { $limit } chamadas não retornaram, a última de `{ $routine }`. A recursão tem fim?
mvn-no-such-device = não há dispositivo { $device } para isto: GD lê /000, o teclado, e PD escreve em /100, a tela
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
mvn-OS = Chamada de supervisor; não faz nada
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
