type-integer = inteiro
type-real = real
type-text = literal
type-boolean = lógico
a-real = um número real
a-text = uma linha de texto
true-or-false = true ou false
typed-cell = { $of } · { $role }
typed-value = { $value } ({ $of })
typed-division = O que DIV dá com dois inteiros
typed-whole-division = DIV: inteira
typed-real-division = DIV: real

## Loading and faults

typed-unpatched = o destino deste desvio ainda é `?`: o compilador não o preencheu
typed-bad-read = REA aceita 1 (inteiro), 2 (real), 3 (literal) ou 4 (lógico)
typed-misnumbered = esta é a instrução { $address }: os desvios contam a partir de 1, seja qual for a numeração do arquivo
wrong-input-type = RUNTIME error: esperava { $wanted }, mas veio `{ $text }`
typed-division-by-zero = RUNTIME error: divisão por 0
typed-wrong-types = erro de tipo: { $mnemonic } não aceita { $x } e { $y }
typed-wrong-type = erro de tipo: { $mnemonic } exige { $wanted }, e não { $found }
typed-bad-address = não existe a célula { $address }: o topo da pilha é { $top }
typed-bad-jump = não existe a instrução { $target } para desviar: elas vão de 1 a { $last }

## Instructions

typed-ALI = Alocar inteiros
typed-ALR = Alocar reais
typed-ALS = Alocar literais
typed-ALB = Alocar lógicos
typed-LDI = Carregar constante inteira
typed-LDR = Carregar constante real
typed-LDS = Carregar constante literal
typed-LDB = Carregar constante lógica
typed-LDV = Carregar variável
typed-STR = Armazenar em variável
typed-ADD = Somar
typed-SUB = Subtrair
typed-MUL = Multiplicar
typed-DIV = Dividir
typed-AND = E lógico
typed-OR = Ou lógico
typed-NOT = Não lógico
typed-BGR = Maior
typed-BGE = Maior ou igual
typed-SMR = Menor
typed-SME = Menor ou igual
typed-EQL = Igual
typed-DIF = Diferente
typed-JMP = Desviar
typed-JMF = Desviar se falso
typed-JMT = Desviar se verdadeiro
typed-REA = Ler: 1 inteiro, 2 real, 3 literal, 4 lógico
typed-WRT = Escrever
typed-STP = Parar
typed-STC = Armazenar nas últimas n células
typed-MOD = Resto, com o sinal de x
typed-REM = Resto, sem sinal
typed-POW = Potência (também PWR)
typed-DVI = Quociente inteiro (também DVW, DVD)
typed-DIR = Quociente real
typed-LDX = Carregar por endereço
typed-STX = Armazenar por endereço

## What the next instruction does

typed-does-allocate = Aloca { $count ->
    [1] 1 variável
   *[other] { $count } variáveis
    } do tipo { $of }, com o valor { $value }.
typed-does-copy = Desempilha { $value } e o copia para { $count ->
    [1] a célula
   *[other] as { $count } células
    } do topo.
typed-does-branch = Desempilha { $value } e desvia para a instrução { $target }.
typed-does-not-branch = Desempilha { $value } e não desvia.
typed-does-read = Lê { $what } e empilha o valor.
typed-does-write = Desempilha { $value } e o imprime.
div-beside-dvi = este código também tem DVI, então seu DIV provavelmente deve dar um real. Aqui o DIV de dois inteiros dá um inteiro, a não ser com --real-division (na janela, a opção acima da listagem)
