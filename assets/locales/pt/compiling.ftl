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
node-repeat = repita
node-return = retorno
node-parameter = parâmetro
node-element = elemento

## TINY

closes-nothing = este `{ $word }` não pertence a nenhum `if` ou `repeat`
semicolon-separates = o `;` fica entre os comandos, não depois do último
no-unary-minus = não existe menos unário; escreva `0 - x`
number-wraps = o número não cabe em 32 bits e vira { $value }
boolean-operand = o operador exige inteiros, mas um dos operandos é uma comparação

## C-

an-array = um vetor
empty-parameters = uma lista vazia de parâmetros se escreve `(void)`
one-bare-variable = cada declaração tem uma só variável, sem valor inicial
late-declaration = as declarações vêm antes dos comandos do bloco
not-assignable = só se atribui a uma variável ou a um elemento de vetor
node-prototype = protótipo
never-defined = `{ $name }` é chamada, mas só tem protótipo e nunca é definida
differs-from-prototype = os parâmetros ou o resultado de `{ $name }` diferem da sua declaração anterior
main-comes-last = a última declaração deve ser a função `main`
main-takes-nothing = `main` não tem parâmetros
main-is-void = o usual é declarar `void main(void)`
void-variable = a variável `{ $name }` não pode ser `void`
void-as-value = `{ $name }` é `void` e não devolve valor
returns-from-void = `{ $name }` é `void` e não pode devolver um valor
returns-nothing = `{ $name }` precisa devolver um valor
argument-count = `{ $name }` recebe { $wanted ->
    [1] 1 argumento
   *[other] { $wanted } argumentos
    }, mas esta chamada tem { $given }
array-argument = aqui `{ $name }` recebe o nome de um vetor
too-many-cells = as variáveis ocupam mais de { $limit } células

## PCS

a-comparison = uma comparação
empty-vector = o vetor `{ $name }` precisa de pelo menos um elemento
index-outside = o índice está fora de `{ $name }`, que vai de 0 a { $last }
too-many-temporaries = esta expressão precisa de mais do que os { $limit } temporários
code-too-long = o programa não cabe: o código ocupa { $words } palavras, e há espaço para { $limit }
