## Faults

stack-underflow = faltam valores na pilha: a instrução precisa de { $needed } e a pilha tem { $held }
stack-overflow = estouro de pilha: a memória é limitada a { $limit } células
endless-recursion = estouro de pilha: { $count } chamadas de `{ $routine }` não retornaram, e a memória é limitada a { $limit } células. A recursão tem fim?
arithmetic-overflow = estouro aritmético: { $operation } não cabe em 32 bits
division-by-zero = divisão de { $dividend } por zero
bad-address = o endereço { $address } está fora da memória (0 a { $last })
bad-return = retorno inválido: { $value } não é o endereço de uma instrução (0 a { $last })
ran-past-the-end = o programa passou da última instrução sem encontrar um { $halt }
input-ran-out = o programa lê um valor, mas a entrada acabou
bad-input = entrada inválida: { $why }
step-limit = execução interrompida no limite de { $limit } passos

## Frames and cells

main-program = principal
numeric-label = L{ $label }
frame-title = { $number ->
    [0] { $routine }
   *[other] { $routine } #{ $number }
    }
role-variable = variável
role-argument = argumento
role-result = resultado de função
role-return-address = endereço de retorno
role-return-address-short = end. de retorno
role-saved = valor guardado
role-temporary = temporário
no-value-yet = ainda sem valor
of-frame = de { $frame }
fold-cells = { $count } células
count-calls = { $count ->
    [1] 1 chamada
   *[other] { $count } chamadas
    }
role-of-frame = { $role } de { $frame }
name-of-frame = { $name } de { $frame }
note-read = valor lido
does-halt = Para a máquina.

## What a cell holds, within the sentence about an instruction

content-variable = o { $name } de { $frame }
content-unnamed-variable = o valor de uma variável de { $frame }
content-global = o valor de { $name }
content-argument = o argumento { $name } de { $frame }
content-unnamed-argument = um argumento de { $frame }
content-result = o resultado de função
content-temporary = um temporário
content-return-address = o endereço de retorno
content-return-address-to = o endereço de retorno para { $frame }
content-with-value = { $content } ({ $value })
remark-cell = Em { $place } fica { $content }.
remark-call = Começa { $callee }, a pedido de { $caller }.
remark-return = Termina { $callee }, e { $caller } continua.
list-comma = { $first }, { $next }
list-and = { $first } e { $next }
list-more = mais { $count }

## Conditions

condition-too-long = a condição é longa demais
not-indexable = `{ $name }` não é um vetor; uma célula se escreve `{ $memory }[2]`
not-in-scope = `{ $name }` não é visível nesta linha
unknown-in-condition = `{ $name }` não é uma variável nem um registrador
reads-nothing = esta máquina não lê entrada

## Figures

step-number = passo { $step }
figure-after = depois de { $instruction }
figure-after-os = depois de uma rotina do sistema operacional
figure-at-start = antes da primeira instrução
figure-not-reached = a execução não chega mais a este passo
figure-run = { $changes ->
    [0] entrada: { $input }
   *[other] entrada: { $input }, com alterações
    }
figure-calls = Chamadas, em { $steps } passos
figure-deeper = … e chamadas mais profundas, até o nível { $level }
no-such-step = não existe o passo { $step }: o programa termina no passo { $last }
does-jump = Desvia para a instrução { $target }.

## Stack machines

area-stack = Pilha
does-push-constant = Empilha a constante { $value }.
does-push-copy = Empilha uma cópia de { $cell } = { $value }.
does-pop-into = Desempilha { $value } e guarda em { $cell }.
does-replace-top = Troca o topo por { $operation } = { $result }.
does-replace-two = Desempilha dois valores e empilha { $operation } = { $result }.
