
## Practice: topics

tab-practice = Praticar
practice-title = Exercícios
practice-predict = Prever a pilha
practice-translate = Traduzir para MVD
practice-expressions = Expressões
practice-jumps = Desvios
practice-calls = CALL e RETURN
practice-alloc = ALLOC e DALLOC
practice-functions = Funções
practice-assignments = Atribuições
practice-control = se e enquanto
practice-procedures = Procedimentos
practice-nested = Rotinas aninhadas
practice-mistakes = Achar o erro
practice-own-program = O programa aberto
practice-resume = Continuar { $name }
practice-level = Nível
practice-level-number = Nível { $level }
practice-topic-progress = { $task }: { $topic }, { $passed } de 3 níveis
practice-exercise-number = exercício { $seed }

## Practice: commands

command-hint = Dica
command-show-answer = Mostrar a resposta
command-another-exercise = Outro exercício
command-ask-class = Perguntar à turma
practice-check = Conferir
practice-next-question = Próxima pergunta
practice-next-exercise = Próximo exercício
practice-back-to-run = Voltar à execução
practice-go-on = Continuar
practice-is-kept = A sua tradução fica guardada sozinha, mesmo que você feche o programa.
practice-answer = Resposta
practice-another = Outro
practice-share = Para a turma
practice-copy-link = Copiar o link do exercício
practice-export-sheet = Folha para imprimir…
practice-export-key = Gabarito da folha…
practice-link-copied = Link do exercício copiado.
practice-sheet-file = exercicios.html.html
practice-key-file = gabarito.html.html
practice-discard-title = Descartar esta tradução?
practice-discard-text = Ela ainda não foi aceita. Se você só mudar de assunto, ela fica guardada.

## Practice: predict

practice-question = Como fica a pilha depois de `{ $instruction }`?
practice-how = Escreva nas células que mudam e diga onde fica o topo.
practice-how-with-counter = Escreva nas células que mudam, em s e em i (endereço ou rótulo).
practice-value-read = O próximo valor da entrada é { $value }.
practice-before = antes: s = { $top }, i = { $counter }
practice-after = Assim ela fica. As células que mudaram estão destacadas.
practice-was = era { $value }
practice-check-this = confira
practice-question-number = pergunta { $number } de { $count }
practice-right-at-first = { $count ->
    [1] 1 certa de primeira
   *[other] { $count } certas de primeira
    }
practice-keys = As setas ↑ e ↓ passam de uma célula a outra, e Enter confere. Errar não tira nada.
practice-right = Certo
practice-nearly = Quase
practice-not-yet = Ainda não
practice-incomplete = Falta pouco
practice-top-missing = Diga onde fica o topo: escreva o novo valor de `s`.
practice-counter-missing = Diga qual é a próxima instrução: escreva o novo valor de `i`.
practice-wrong-cells = { $count ->
    [1] A célula { $cells } não fica assim.
   *[other] As células { $cells } não ficam assim.
    }
practice-wrong-top = O topo não fica aí: quantos valores a instrução tira da pilha, e quantos põe?
practice-wrong-counter = A execução não continua nessa instrução.
practice-finished = Fim do exercício: { $right } de { $count } de primeira.
practice-level-passed = Nível { $level } concluído.
practice-level-not-passed = Para concluir o nível, faça outro vendo menos respostas.

## Practice: the wrong idea behind a prediction

idea-does-not-pop = Você deixou na pilha o valor que o { $instruction } usou, como se ele só o consultasse. Esse valor ainda serve para alguma coisa?
idea-condition-stays = Você deixou a condição na pilha. O { $instruction } a consome, desviando ou não.
idea-unary-pops = Você baixou o topo, como se o { $instruction } tivesse dois operandos. Quantos ele usa, e quantos resultados deixa?
idea-swaps-operands = Esse é o resultado com os operandos trocados. No { $instruction }, qual é o da esquerda: o do topo, ou o que foi empilhado antes?
idea-acts-as = Isso é o que o { $other } faria. Qual é a diferença entre ele e o { $instruction }?
idea-left-operand = Você ficou só com o primeiro operando. O { $instruction } olha para os dois.
idea-division-rounds = Você arredondou o quociente. O { $instruction } só joga fora a parte fracionária, também nos negativos.
idea-read-does-not-push = Você não mudou o topo, como se o { $instruction } lesse direto para uma célula em uso. Onde o valor lido espera pelo STR?
idea-loads-address = Você empilhou o próprio operando, como faria o LDC. No { $instruction }, o operando é um endereço.
idea-jumps-on-true = Você seguiu como se o { $instruction } desviasse com a condição verdadeira. O que quer dizer o F do nome?
idea-label-is-address = Você usou o número do rótulo como endereço. O rótulo do { $instruction } é só um nome: em que instrução ele está?
idea-call-own-address = Você empilhou o endereço do próprio { $instruction }. Se o RETURN voltasse para lá, o que aconteceria?
idea-return-skips = Você somou 1 ao endereço de retorno, como se isso coubesse ao { $instruction }. O que o CALL guardou na pilha?
idea-alloc-clears = Você zerou as novas variáveis. O { $instruction } não escreve nelas: ele só protege o que estava lá.
idea-alloc-empty = Você fez como se o { $instruction } criasse células vazias. Ele copia: o que precisa ser guardado antes de a rotina usar as variáveis?
idea-alloc-backward = Você copiou do topo para as variáveis, que é o sentido do DALLOC. O que o { $instruction } precisa guardar?
idea-block-move = Você copiou o bloco todo de uma vez. O { $instruction } copia uma célula por vez, e aqui uma cópia muda o que a seguinte lê.
idea-dalloc-order = Você devolveu os valores na ordem inversa. No { $instruction }, de qual variável é o valor que está no topo?
idea-dalloc-drops = Você só jogou as células fora. O que o ALLOC guardou nelas, e para onde o { $instruction } deve devolver isso?

## Practice: translate

practice-translate-this = Traduza este programa
practice-your-translation = Sua tradução
practice-find-the-mistake = Ache e corrija o erro
practice-result = Resultado
practice-our-translation = Uma tradução certa
practice-hint-title = Dica: { $scheme }
practice-next-scheme = { $number } de { $count } ›
practice-how-translate = Escreva o código MVD do programa, uma instrução por linha. Vale qualquer tradução que faça o mesmo que ele, com os rótulos que você quiser.
practice-how-mistake = Um compilador com um defeito escreveu este código. Ache o erro e corrija-o. Se precisar de uma pista, confira o código como está.
practice-edited = Você mudou o código depois disto. Confira de novo.
practice-does-not-load = A máquina não consegue carregar este código.
practice-flawed = As saídas estão certas, mas o código tem um problema.
practice-translation-right = { $count ->
    [1] O seu código faz o mesmo que o programa.
   *[other] O seu código fez o mesmo que o programa com { $count } entradas diferentes.
    }
practice-differs = O programa { $right }, e o seu código { $yours }.
practice-differs-on = Com a entrada `{ $input }`, o programa { $right }, e o seu código { $yours }.
practice-part-at = Os dois se separam na linha { $source } do programa. Olhe a linha { $code } do seu código.
practice-start-at = Comece pela linha { $line } do seu código: { $problem }
practice-look-at = Olhe a linha { $code } do seu código.
practice-place-hidden = Tente achar onde. Se conferir de novo, você vê a linha.
practice-debug = Depurar
practice-debug-with = Depurar com { $input }
practice-debugging-copy = Esta é a sua tradução, parada onde ela se desvia. { $keys } volta ao exercício.
practice-answer-was-seen = Como você viu a resposta, este não conta para o nível.

scheme-program-title = o programa
scheme-program =
    START
    ALLOC m,n   ‹n variáveis, de M[m] em diante›
    ‹comandos›
    DALLOC m,n
    HLT
scheme-statements-title = comandos simples
scheme-statements =
    ‹expressão›  ‹em pós-fixa: a, b, operador›
    STR x        ‹x := expressão›
    RD
    STR x        ‹leia(x)›
    LDV x
    PRN          ‹escreva(x)›
scheme-if-title = se
scheme-if =
    ‹condição›
    JMPF a
    ‹parte entao›
    a|NULL
scheme-if-else-title = se … senao
scheme-if-else =
    ‹condição›
    JMPF a
    ‹parte entao›
    JMP b
    a|NULL
    ‹parte senao›
    b|NULL
scheme-while-title = enquanto
scheme-while =
    a|NULL
    ‹condição›
    JMPF b
    ‹corpo›
    JMP a
    b|NULL
scheme-procedure-title = procedimento
scheme-procedure =
    JMP a       ‹pula as rotinas›
    p|NULL
    ALLOC m,n   ‹m: após as variáveis de fora›
    ‹comandos›
    DALLOC m,n
    RETURN
    a|NULL
    CALL p      ‹a chamada›
scheme-function-title = função
scheme-function =
    ALLOC 0,1   ‹M[0] guarda o resultado›
    JMP a
    f|NULL        ‹como um procedimento›
    STR 0       ‹f := …›
    RETURN
    a|NULL
    CALL f
    LDV 0       ‹busca o resultado›

## Practice: what cannot be an exercise

practice-needs-mvd = Para prever a pilha do programa aberto, abra um programa em LPD ou em código MVD, sem erros.
practice-needs-lpd = Para traduzir o programa aberto, abra um programa em LPD, sem erros.
practice-nothing-to-ask = Não há o que perguntar nesta execução: ela falha antes, ou a pilha é alta demais.
practice-cannot-be-judged = Não dá para conferir traduções deste programa: com as entradas tentadas, ele falha, não termina ou usa uma variável sem valor.
practice-too-large = O programa é grande demais para um exercício: o limite é de { $limit } bytes.
practice-step-too-far = As perguntas só podem ser sobre os primeiros { $limit } passos de uma execução.
practice-none-generated = O número { $seed } não deu nenhum exercício. Tente outro.
practice-edits-left-out = As perguntas são sobre a execução sem os valores que você mudou à mão.
practice-set-aside = O arquivo do seu progresso está danificado ou é de uma versão mais nova. Ele foi guardado como { $path }.

## The printable sheet

worksheet-title = Exercícios de MVD
worksheet-key-title = Exercícios de MVD: gabarito
worksheet-name = Nome:
worksheet-origin = { $topic } · nível { $level } · nº { $seed }
worksheet-predict = { $count ->
    [0] Execute o código à mão.
   *[other] Execute o código à mão, com a entrada { $input }.
    } Desenhe a pilha logo depois de cada instrução indicada. Escreva ? nas células sem valor.
worksheet-when = instrução { $address }, { $time }ª vez
worksheet-or-unset = { $name } (ou ?)
worksheet-translate = Traduza o programa para o código da MVD.
worksheet-find-mistake = O código deveria ser a tradução do programa, mas tem um erro. Ache-o e corrija-o.
worksheet-and-key-in-one-file = a folha e o gabarito não podem ir ambos para { $path }
help-exercises = Escrever uma folha de exercícios para imprimir, e o seu gabarito
help-exercise-topic = Prever a pilha: expressions, jumps, calls, alloc, results. Traduzir: assignments, control, procedures, functions, nested, mistakes (padrão: de todos um pouco)
help-exercise-level = A dificuldade (padrão: cresce ao longo da folha)
help-exercise-count = Quantos exercícios, até 200 (padrão: 6)
help-exercise-seed = O número do primeiro exercício; outro número dá outra folha (padrão: 1)
help-exercise-key = Onde escrever o gabarito
