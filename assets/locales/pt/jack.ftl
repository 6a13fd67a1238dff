kind-jack = Jack
node-class = classe
node-constructor = construtor
node-method = método
node-field = atributo
node-static = estática

## Syntax

jack-open-string = esta string não é fechada na mesma linha
jack-wide-character = `{ $text }` não cabe em um caractere do Jack
jack-no-characters = o Jack não tem constantes de caractere: escreva o código, { $code }
jack-a-member = `field`, `static`, `constructor`, `function` ou `method`
jack-a-type = um tipo
jack-a-subroutine = uma sub-rotina
jack-one-class-a-file = cada classe fica em um arquivo próprio
jack-text-after-class = nada pode vir depois do fim da classe; há um `{"}"}` a mais acima?
jack-late-field = atributos e variáveis estáticas vêm antes das sub-rotinas
jack-no-such-statement = o Jack não tem `{ $word }`: use `while` e `if`
jack-needs-let = uma atribuição começa com `let`
jack-needs-do = uma chamada começa com `do`
jack-needs-var = uma declaração começa com `var`, no início da sub-rotina
jack-needs-type = o tipo vem primeiro, como em `int { $name }`
jack-needs-braces = o Jack exige as chaves, mesmo para um só comando
jack-no-else-if = o Jack não tem `else if`: escreva `else {"{"} if … {"}"}`
jack-no-this-dot = omita `this.`: atributos e métodos deste objeto são usados só pelo nome
jack-lone-semicolon = o Jack não tem comando vazio: remova este `;`
jack-no-visibility = o Jack não tem `{ $word }`: omita-o
jack-field-or-static = uma variável da classe é `field` ou `static`
jack-use-a-variable = só uma variável aceita índice ou método: guarde este valor em uma antes
jack-no-reals = o Jack só tem inteiros
jack-array-type = declare como `Array` e crie as células com `Array.new(tamanho)`
jack-no-initial-value = uma declaração não recebe valor: atribua depois, com `let`
jack-no-new = o Jack não tem o operador `new`: chame o construtor, como em `Ponto.new()`
jack-fields-are-private = depois do ponto só pode vir uma chamada; um atributo de outro objeto é acessado por um método

## Meaning

jack-class-is-misnamed = a classe `{ $name }` está em um arquivo chamado `{ $file }`
jack-rename-the-file = chame o arquivo de `{ $name }.jack`, com as mesmas maiúsculas
jack-declared-twice = `{ $name }` foi declarado duas vezes
jack-constructor-type = o tipo de um construtor é a própria classe, `{ $class }`
jack-no-return = `{ $name }` pode chegar ao fim sem um `return`
jack-end-with = termine com `{ $text }`
jack-after-return = isto vem depois de um `return` e nunca é executado
jack-mixed-types = `{ $name }` foi declarado `{ $of }`, mas recebe um `{ $given }`; o compilador oficial recusa isso
jack-string-as-number = isto usa o endereço da string como um número
jack-backslash = aqui a barra invertida é um caractere comum, mas o compilador oficial a lê como um escape e produz outra string. Para ter o mesmo resultado nos dois, use `appendChar(92)`
jack-boolean-operand = o compilador oficial recusa `true` ou `false` depois de uma variável na mesma expressão: escreva `fim` em vez de `fim = true`, e `~fim` em vez de `fim = false`
jack-return-this = um construtor precisa terminar com `return this`
jack-void-returns = uma sub-rotina `void` não retorna valor
jack-needs-result = esta sub-rotina não é `void`, então precisa retornar um valor
jack-this-in-function = uma `function` não tem `this`
jack-field-in-function = `{ $name }` é um atributo, e uma `function` não tem objeto
jack-make-it-a-method = se ela opera sobre um objeto, declare-a como `method`
jack-method-in-function = sem ponto, `{ $name }` é uma chamada de método, e uma `function` não tem objeto
jack-call-with-dot = escreva `{ $class }.{ $name }(…)` para uma função, ou `objeto.{ $name }(…)` para um método
jack-not-an-object = `{ $name }` foi declarado `{ $of }`, que não tem métodos
jack-no-such-subroutine = a classe `{ $class }` não tem a sub-rotina `{ $name }`
jack-method-as-function = `{ $name }` é um método, então é chamado sobre um objeto
jack-function-as-method = `{ $name }` não é um método, então é chamado pela classe
jack-argument-count = `{ $name }` recebe { $wanted ->
    [1] 1 argumento
   *[other] { $wanted } argumentos
    }, mas esta chamada passa { $given }

## Programs

jack-no-main = o programa não tem `Main.main`, por onde começaria
part-is-misnamed = { $name } ficou de fora, pois o nome termina em .txt
code-over-source = { $names } { $count ->
    [1] não é compilado: usa-se o arquivo .vm ao lado
   *[other] não são compilados: usam-se os arquivos .vm ao lado
    }
run-as-jack = `--as jack` usa o fonte

## Running

jack-error-raised = o programa chamou `Sys.error` com o código { $code }
jack-error = erro { $code } em `{ $function }`: { $code ->
    [1] o tempo de espera é negativo
    [2] o tamanho de um vetor precisa ser positivo
    [3] divisão por zero
    [4] raiz quadrada de um número negativo
    [5] o tamanho de um bloco não pode ser negativo
    [6] o heap está cheio; uma string constante ocupa um novo bloco a cada vez que é avaliada
    [7] o pixel está fora da tela
    [8] a linha sai da tela
    [9] o retângulo sai da tela, ou os cantos estão trocados
    [12] o centro do círculo está fora da tela
    [13] o círculo sai da tela
    [14] a capacidade de uma string não pode ser negativa
    [15] a string não tem caractere nesse índice
    [16] a string não tem caractere nesse índice
    [17] a string está cheia
    [18] a string está vazia
    [19] o número não cabe na string
    [20] o cursor precisa ficar nas linhas 0 a 22 e nas colunas 0 a 63
   *[other] o SO não dá significado a este código
    }
check-null-object = isto usa um atributo de um objeto nulo (null)
check-overwrites-pointer = isto grava por cima de { $pointer }, no endereço { $address }: o vetor ou objeto é nulo (null)
check-while-on-a-number = a condição vale { $value }, e um `while` só continua com `true`, que é -1, por isso o laço termina aqui. Escreva uma comparação, como em `while (n > 0)`, ou `while (true)`
jack-one-value-a-line = a entrada acabou. `readInt` lê uma linha inteira e usa só o primeiro número, então ponha cada número em uma linha
check-null-array = isto usa o endereço { $address }, abaixo do heap: o vetor é nulo (null), ou não é um vetor
check-null-argument = `{ $name }` recebe null
check-subscript-outside = o índice { $index } está fora do vetor, cujo tamanho é { $size }
check-field-outside = `this { $index }` está fora do objeto, cujo tamanho é { $size }
check-used-after-free = o bloco em { $address } é usado depois de liberado
check-freed-twice = o bloco em { $address } é liberado pela segunda vez
check-not-a-block = { $address } é liberado, mas nenhum bloco começa ali
heap-freed = liberado

## The window

command-into-os = Entrar no SO do Jack
heading-os = No SO
os-starts = O SO inicia suas classes, chama Main.main e para quando ela retorna.
os-is-working = { $name } está em execução. Um passo segue até o próximo comando do próprio programa.
of-the-os = { $class }.jack, do SO
area-heap = Heap
heap-summary = { $count ->
    [1] 1 bloco
   *[other] { $count } blocos
    } em uso, com { $cells } de { $total } células
block-allocated = { $block }: alocado por { $place }, no passo { $step }
block-freed = liberado por { $place }, no passo { $step }
show-more = mostrar mais
keyboard-idle = Clique aqui para usar o teclado da máquina
keyboard-holds = Tecla: { $code }  ·  { $keys } ou Esc pausa  ·  Tab devolve as teclas
keyboard-types = O programa recebe o que você digita  ·  Esc devolve as teclas
banner-one-file = Só este arquivo está aberto
folder-also-has = a pasta dele também tem { $names }
button-open-its-folder = Abrir a pasta
banner-code-is-used = Executando os arquivos .vm
button-use-sources = Usar os fontes Jack
