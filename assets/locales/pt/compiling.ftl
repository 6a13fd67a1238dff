## Tokens

illegal-character = `{ $text }` não é válido aqui
write-instead = use `{ $text }` no lugar
unclosed-comment = este comentário não foi fechado com `{ $close }`
accented-name = o identificador `{ $name }` tem acento; use apenas letras sem acento
long-name = o identificador `{ $name }` tem mais de { $limit } caracteres
number-too-large = o número { $text } é grande demais; o limite é { $max }
wide-literal = { $text } não cabe nos inteiros de 16 bits da LPD (até 32767)
nonstandard-comment = comentários com `{ $opening }` não fazem parte da linguagem; use `{ $usual }`
nonstandard-keyword = os compiladores da disciplina recusam `{ $word }`; use `{ $usual }`
keyword-case = palavras reservadas se escrevem em minúsculas

## Syntax

expected = esperava { $expected }, mas encontrei { $found }
expected-after-this = esperava { $expected } depois disto
did-you-mean-token = você quis dizer { $token }?
reserved-word = `{ $word }` é uma palavra reservada
nested-too-deeply = aninhamento com mais de { $limit } níveis
chained-comparison = comparações não podem ser encadeadas
parenthesise-comparisons = coloque cada comparação entre parênteses
parenthesise-sign = o sinal só pode abrir uma expressão; escreva `(-1)`
text-after-the-end = há texto depois do fim do programa
misplaced-var = um bloco tem uma só seção `var`, antes das sub-rotinas
no-parameters = as sub-rotinas da LPD não têm parâmetros nem parênteses
no-semicolon-before = tire o `;` antes de `{ $word }`
takes-one-name = `{ $command }` recebe um único identificador, não uma expressão
a-name = um identificador
a-number = um número
a-command = um comando
an-expression = uma expressão
an-operator = um operador
the-end-of-the-file = o fim do arquivo
the-end-of-the-line = o fim da linha

## Names and types

undeclared-name = `{ $name }` não foi declarado
duplicate-name = `{ $name }` já designa { $what }
wrong-kind-of-name = `{ $name }` é { $is }, mas aqui é preciso { $wanted }
type-mismatch = { $user } exige { $wanted }, mas isto é { $found }
for-assigning = a atribuição a `{ $name }`
for-a-condition = uma condição
result-outside-function = o resultado de `{ $name }` só pode ser atribuído dentro da própria função
no-result = a função `{ $name }` nunca define um resultado
result-not-on-all-paths = a função `{ $name }` pode terminar sem resultado
writes-boolean = `{ $name }` é booleano; será impresso como 1 ou 0
the-program = o programa
a-variable = uma variável
a-procedure = um procedimento
a-function = uma função
a-value = um valor
an-integer = um inteiro
a-boolean = um booleano

## The syntax tree and the symbol table

node-program = programa
node-variable = variável
node-procedure = procedimento
node-function = função
node-block = bloco
node-assignment = atribuição
node-call = chamada
node-if = se
node-else = senão
node-while = enquanto
node-read = leitura
node-write = escrita
node-operator = operador
node-operators = operadores
node-constant = constante
node-name = identificador
node-error = erro
