## Tokens

illegal-character = `{ $text }` não é válido aqui
write-instead = use `{ $text }` no lugar
unclosed-comment = este comentário não foi fechado com `{ $close }`
accented-name = o identificador `{ $name }` tem acento; use apenas letras sem acento
long-name = o identificador `{ $name }` tem mais de { $limit } caracteres
too-many-tokens = o programa é longo demais: tem mais de { $limit } tokens
generated-code-too-large = o programa é longo demais: aqui o código gerado passaria do limite de { $limit } MiB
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

## The comments that our compilers write, as a listing shows them. See generated_comments.rs.

comment-cminus-title = C- compilado para a TM
comment-tiny-title = TINY compilado para a TM
comment-prelude = prelúdio padrão:
comment-prelude-end = fim do prelúdio padrão
comment-end = fim da execução
comment-load-top-address = lê o último endereço na posição 0
comment-clear-top-address = zera a posição 0
comment-set-gp = gp = topo da memória
comment-else-jump-slot = if: aqui vai o salto para o else
comment-end-jump-slot = if: aqui vai o salto para o fim
comment-jump-to-else = if: salta para o else
comment-if-test = if: salta se for falso
comment-skip-else = if: salta o else
comment-jump-to-end = salta para o fim
comment-repeat-start = repeat: o salto depois do corpo volta para cá
comment-repeat-again = repeat: volta ao corpo
comment-while-again = while: volta ao teste
comment-while-test = while: salta se for falso
comment-assign = atribuição: guarda o valor
comment-read = lê um inteiro
comment-store-input = read: guarda o valor
comment-input = lê
comment-output = imprime
comment-write = imprime ac
comment-constant = constante
comment-load-constant = carrega a constante
comment-load-variable = carrega a variável
comment-save-operand = op: empilha o esquerdo
comment-restore-operand = op: carrega o esquerdo
comment-push-left = empilha o esquerdo
comment-load-left = carrega o esquerdo
comment-compare = compara
comment-branch-if-true = salta se for verdadeiro
comment-true-case = caso verdadeiro
comment-false-case = caso falso
comment-jump = salto incondicional
comment-test-left-sign = o esquerdo é negativo?
comment-left-below-zero = esquerdo negativo é menor
comment-both-negative = os dois são
comment-only-left-negative = só o esquerdo: é menor
comment-only-right-negative = só o direito: o esquerdo é maior
comment-check-subscript = confere o índice
comment-negative-subscript = índice negativo
comment-element-address = endereço do elemento
comment-load-element = carrega o elemento
comment-store-element = guarda o elemento
comment-store-argument = guarda o argumento
comment-save-fp = guarda o fp anterior
comment-push-frame = abre o registro
comment-pop-frame = fecha o registro
comment-return-address = endereço de retorno
comment-store-return-address = guarda o retorno
comment-return = retorna
comment-after-main = main retornou
comment-short-circuit = pula o lado direito
comment-program-area = área de programa
comment-variable-area = área de variáveis
comment-end-of-text = fim
comment-stack-area = área de pilha
comment-load = carrega { $name }
comment-store = guarda { $name }
comment-address = endereço de { $name }
comment-call = chama { $name }
comment-function = função { $name }
comment-file = arquivo: { $name }
