# Grading a class: marks, the platform's sheet, feedback and the grade book.

## Verdicts and flags

verdict-undecided = a decidir
likely-cause = causa provável: { $cause }
does-not-end = o programa não termina
not-run-yet = ainda não foi executado
hand-in-is-empty = não entregou: a pasta ou o zip está vazio
program-is-missing = não entregou: não há programa chamado `{ $exercise }`
program-is-misnamed = nenhum programa se chama `{ $exercise }`, mas há { $names }
no-program-accepted = nenhum dos arquivos foi aceito como `{ $exercise }`
source-instead-of-code = { $names } é um fonte, e a turma entrega o código gerado; só pontua se o professor aceitar
too-many-candidates = { $count } programas podem ser o `{ $exercise }`; nenhum é executado até que o professor escolha um
several-answers = vários programas podem ser o `{ $exercise }`, e todos precisam passar até que um seja escolhido: { $names }
several-candidates = vários programas podem ser o `{ $exercise }`: { $names }; vale { $graded } até que um seja escolhido
programs-unmatched = sem correção, pois o nome não indica um exercício: { $names }
graded-as = { $name } foi corrigido como `{ $exercise }`, pelo nome
hand-in-has-changed = a entrega mudou depois da escolha dos arquivos, da nota ou do comentário, que continuam valendo
flag-changed = a entrega mudou
flag-unreadable = arquivo ilegível
flag-several-programs = escolher arquivo
flag-only-source = só entregou o fonte
flag-unmatched-program = arquivo sem exercício
flag-late = atrasado

## Notes on a class

class-summary = { $students ->
    [1] 1 aluno
   *[other] { $students } alunos
    }, { $cases ->
    [1] 1 caso
   *[other] { $cases } casos
    } ao todo. Casos que passaram: { $passed }; que falharam: { $failed }; não entregues ou ilegíveis: { $missing }{ $undecided ->
    [0] {""}
   *[other] ; a decidir: { $undecided }
    }
archives-not-opened = { $count ->
    [1] { $path } não foi aberto
   *[other] { $path } e outros arquivos compactados, { $count } ao todo, não foram abertos
    }; --class corrige cada zip como um aluno
students-are-inside = os alunos foram encontrados dentro de { $path }
not-among-the-hand-ins = { $path } está fora da pasta das entregas, por isso não foi corrigido
folder-holds-cases = { $path } contém casos, por isso não foi contado como aluno
case-left-out = o caso { $case } ficou de fora, e não conta para ninguém: { $why }
students-need-a-decision = { $count ->
    [1] 1 aluno depende
   *[other] { $count } alunos dependem
    } de uma decisão sua; decida na aba Correção da janela, e passe o arquivo do caderno em --book
mark-is = nota { $mark }
column-mark = Nota
column-id = ID
column-late = Atraso
column-attention = Pede decisão
column-remarks = Observações
column-comment = Comentário

## The book file

book-is-damaged = não é um caderno de notas, ou está danificado na linha { $line }
book-is-newer = o caderno foi gravado por uma versão mais nova do MVD Studio
book-has-bad-number = a escala precisa ser maior que 0, e os pesos e as notas vão de 0 a { $limit }
book-changed-elsewhere = { $name } foi alterado por outra janela ou outro programa
book-is-not-saved = Suas decisões não estão sendo salvas: { $why }. Use Exportar > Salvar o caderno.
book-is-saved-in = Pesos, escolhas, notas e comentários são salvos automaticamente em `{ $name }`.
book-needs-downloading = Pesos, escolhas, notas e comentários só duram enquanto esta aba estiver aberta. Baixe o caderno para guardá-los.
decisions-unused = o caderno tem decisões sobre alunos ou exercícios que não estão nesta turma: { $names }
decisions-would-be-lost = suas decisões sobre { $name } não estão salvas. Use Exportar > Salvar o caderno, ou repita a ação para descartá-las

## The platform's sheet

sheet-is-not-csv = é um arquivo próprio da planilha eletrônica; salve-o como CSV
sheet-not-recognised = não é uma planilha do Canvas, que tem a coluna `ID`, nem do Moodle, que tem `Identificador`; ou há nela aspas que não se fecham
sheet-uses-a-scale = a tarefa usa uma escala do Moodle, que não aceita números; mude-a para pontos e exporte a planilha de novo
sheet-lacks-column = a planilha não tem a coluna `{ $title }`; as que recebem notas são: { $choices }
sheet-has-no-mark-column = a planilha não tem coluna de notas: a do Moodle é `Nota`, e a do Canvas é o título da tarefa com o seu número
sheet-needs-column = a planilha tem várias colunas de notas; escolha uma com --column: { $choices }
sheet-of-other-platform = a planilha é do { $sheet } e as entregas são do { $class }, então os identificadores não correspondem
sheet-matches-nobody = nenhum aluno da planilha está entre as entregas; ela pode ser de outra turma ou de outra tarefa
sheet-rows-without-hand-in = estão na planilha mas não têm entrega, e ficaram como estavam: { $names }
sheet-lacks-students = entregaram mas não estão na planilha, que fica sem as suas notas: { $names }
sheet-matched-by-name = encontrados na planilha pelo nome, pois as entregas não têm identificador: { $names }
sheet-marks-replaced = tinham outra nota na planilha, que foi substituída: { $names }
sheet-marks-undecided = têm na planilha uma nota que pode mudar com a sua decisão: { $names }

## The page of feedback

feedback-file-name = devolutiva
feedback-title = Devolutiva de { $name }
feedback-mark-was-set = esta nota foi atribuída pelo professor
feedback-cases-withheld = as entradas e as saídas dos casos não são mostradas
feedback-score = passou em { $passed } de { $count } · peso { $weight }
feedback-file-graded = arquivo corrigido: `{ $name }`
feedback-code-above = linha { $line } de `{ $file }`, mostrada acima
feedback-input = entrada
feedback-no-line = (sem linha)
feedback-verifier = A leitura do código mostra:
feedback-checker = Durante a execução:
feedback-suspect-instruction = esta instrução faz algo que quase certamente é um engano
feedback-wrong-output = a saída não é a esperada
feedback-wrong-value = a memória ou um disco não termina como o esperado
feedback-run-failed = a execução parou com um erro
feedback-link = Abrir esta execução no passo { $step }, no MVD Studio
feedback-unreadable = O que não pôde ser lido

## The grade book's tab

close-grades = Fechar a correção
graded-hand-ins = Entregas
graded-cases = Casos
grade-this-zip = Corrigir como uma turma
grading-is-running = Os programas estão sendo executados…
student-count = { $count ->
    [1] 1 aluno
   *[other] { $count } alunos
    }
hand-ins-from = entregas do { $platform }
mean-mark = média { $mark }
need-attention = { $count ->
    [1] 1 pede
   *[other] { $count } pedem
    } sua atenção
nothing-needs-attention = Nada a decidir
weight-is = peso { $weight }
change-the-weights = Mudar os pesos
title-class = A turma
show-the-class = Mostrar os pesos e os avisos da turma
title-summary = Resumo
title-programs = Programas
title-notes = Avisos
title-scale = Escala
title-weights = Pesos
title-feedback = Devolutivas
title-book = Caderno
title-files = Arquivos entregues
title-other-files = Outros arquivos entregues
title-failures = Falhas
click-a-student = Clique em um aluno para ver seus arquivos, sua nota e seu comentário.
empty-folders-are-unseen = O navegador não enxerga pastas vazias, então o aluno que só tem uma não aparece aqui.
click-to-debug = Depurar este caso
highest-mark = nota máxima
accept-all-sources = Aceitar fontes no lugar do código
withhold-cases = Ocultar as entradas e as saídas
which-column = Qual coluna recebe as notas?
which-file-is = Qual arquivo é o { $exercise }?
does-the-source-count = O fonte vale?
only-source-explained = A turma entrega o código gerado, mas para { $exercises } só há o fonte, que o nosso compilador compilaria.
accept-source = Aceitar
reject-source = Não aceitar
passes-n-of-m = passa em { $passed } de { $count }
no-file = nenhum
undo-choice = desfazer a escolha
no-files = nenhum
file-is-source = é um fonte
file-is-not-a-program = não é um programa
file-is-part-of-folder = faz parte do programa da pasta
file-is-older-version = é de uma versão anterior
file-graded-as = corrigido como { $exercise }
file-not-graded = não corrigido
ignore-other-files = Seguir sem esses arquivos
keep-decisions = Manter minhas decisões
forget-decisions = Descartá-las
mark-is-computed = calculada; digite para mudar
mark-was-typed = digitada por você
mark-out-of-range = digite um número de 0 a { $highest }
back-to-computed = Voltar para { $mark }
show-feedback = Ver a devolutiva
cannot-show-page = não foi possível abrir a página em um navegador: { $why }
failure-n-of-m = falha { $number } de { $count }
hand-ins-are-read-only = a entrega de um aluno nunca é alterada; salve esta cópia em outra pasta
open-book = Abrir um caderno…
save-book = Salvar o caderno…
choose-sheet = Preencher a planilha do Canvas ou do Moodle…
save-filled-sheet = Salvar a planilha com as notas…
export-feedback = Devolutivas dos alunos (zip)…
feedback-zip-name = devolutivas
filled-sheet-name = preenchida
what-a-case-is = Um caso é um arquivo com a saída esperada e, se o programa lê, outro com a entrada, ambos com o nome do programa: `fatorial.1.out` e `fatorial.1.in` para `fatorial.obj`. Reúna os seus em uma pasta e escolha-a aqui.

## Help in the terminal

help-class = Toma o conteúdo de PATH como as entregas dos alunos, e cobra de cada um todos os casos
help-book = Os pesos, escolhas, notas e comentários salvos pela aba Correção da janela
help-sheet = A planilha de notas exportada do Canvas ou do Moodle
help-column = A coluna da planilha que recebe estas notas, se houver várias
help-marks = Grava a planilha com as notas preenchidas
help-feedback = Grava uma página para cada aluno, em um zip que a plataforma aceita de volta
help-withhold = Deixa as entradas e as saídas fora das devolutivas
help-site = O site em que os links das devolutivas abrem o passo da falha

## Making cases

command-save-case = Salvar esta execução como um caso…
case-written = { $name }: lê { $input } e imprime { $output }
cases-folder-name = casos
case-has-nothing = nada
case-exists = { $name } já tem esta entrada, e ficou como estava
case-exists-and-differs = { $name } já tem esta entrada, mas espera OUTRA saída; ficou como estava
solution-fails = nenhum caso foi gravado, pois a solução não termina bem com a entrada `{ $input }`: { $why }
solution-prints-nothing = a solução não imprime nada, e qualquer programa que termine passa nestes casos; um arquivo .mem pode conferir a memória
no-input-found = não encontrei entrada com a qual a solução termine sem erro; forneça algumas com --input
fewer-inputs-found = encontrei { $found } das { $wanted } entradas novas pedidas
cases-leave-gaps = nenhum caso executa estas linhas da solução, ou passa pelos dois lados do seu desvio: { $lines }
cases-may-leave-gaps = até onde as execuções foram acompanhadas, nenhum caso executa estas linhas da solução, ou passa pelos dois lados do seu desvio: { $lines }
case-needs-a-whole-run = execute o programa até o fim: um caso é a entrada e a saída de uma execução inteira
case-needs-a-plain-run = esta execução recebeu valores de fora, e um caso só guarda entrada e saída; reinicie e execute de novo
case-needs-a-name = salve o programa antes, pois os casos levam o nome dele
help-cases = Cria casos a partir de uma solução: NOME.N.in e NOME.N.out
help-solution = A solução do professor, em fonte ou em código
help-case-inputs = A entrada de um caso, como em "2 3"; pode ser repetida
help-generated-cases = Gera também N entradas, escolhidas para passar pelos dois lados de cada desvio
help-new-cases-folder = A pasta em que os casos são acrescentados
