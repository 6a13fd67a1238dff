area-stack-m = Pilha M

## Instructions

mvd-START = Iniciar programa principal
mvd-HLT = Parar
mvd-NULL = Nada; marca um rótulo
mvd-LDC = Carregar constante
mvd-LDV = Carregar valor
mvd-STR = Armazenar valor
mvd-ADD = Somar
mvd-SUB = Subtrair
mvd-MULT = Multiplicar
mvd-DIVI = Dividir
mvd-INV = Inverter sinal
mvd-AND = Conjunção
mvd-OR = Disjunção
mvd-NEG = Negação
mvd-CME = Comparar menor
mvd-CMA = Comparar maior
mvd-CEQ = Comparar igual
mvd-CDIF = Comparar desigual
mvd-CMEQ = Comparar menor ou igual
mvd-CMAQ = Comparar maior ou igual
mvd-JMP = Desviar sempre
mvd-JMPF = Desviar se falso
mvd-RD = Leitura
mvd-PRN = Impressão
mvd-ALLOC = Alocar memória
mvd-DALLOC = Desalocar memória
mvd-CALL = Chamar procedimento ou função
mvd-RETURN = Retornar de procedimento
mvd-RETURNF = Retornar de função
mvd-AND-formula = M[s-1] := (M[s-1] = 1 e M[s] = 1);  s := s - 1
mvd-OR-formula = M[s-1] := (M[s-1] = 1 ou M[s] = 1);  s := s - 1
mvd-JMPF-formula = se M[s] = 0 então i := t senão i := i + 1;  s := s - 1
mvd-RD-formula = s := s + 1;  M[s] := próxima entrada
mvd-PRN-formula = imprimir M[s];  s := s - 1
mvd-ALLOC-formula = para k := 0 até n-1:  s := s + 1;  M[s] := M[m+k]
mvd-DALLOC-formula = para k := n-1 até 0:  M[m+k] := M[s];  s := s - 1

## What the next instruction does

mvd-does-start = Começa com a pilha vazia: s passa a valer -1.
mvd-does-nothing = Não faz nada: só marca um destino de desvio.
mvd-does-load-constant = Empilha a constante { $value } em M[{ $to }].
mvd-does-load = { $read_kind ->
    [value] Empilha em M[{ $to }] uma cópia de { $source } = { $value }, que é { $read }.
    [return-address] Empilha em M[{ $to }] uma cópia de { $source } = { $value }, que é { $read }.
   *[none] Empilha em M[{ $to }] uma cópia de { $cell } = { $value }.
    }
mvd-does-store = { $replaced_kind ->
    [value] Desempilha M[{ $s }] = { $value } e guarda em { $destination }, onde fica { $replaced }.
    [return-address] Desempilha M[{ $s }] = { $value } e guarda em { $destination }, apagando { $replaced }.
   *[none] Desempilha M[{ $s }] = { $value } e guarda em { $cell }.
    }
mvd-does-add = Soma M[{ $under }] = { $a } com M[{ $s }] = { $b } e deixa a soma, { $result }, em M[{ $under }].
mvd-does-subtract = Subtrai M[{ $s }] = { $b } de M[{ $under }] = { $a } e deixa a diferença, { $result }, em M[{ $under }].
mvd-does-multiply = Multiplica M[{ $under }] = { $a } por M[{ $s }] = { $b } e deixa o produto, { $result }, em M[{ $under }].
mvd-does-divide = Divide M[{ $under }] = { $a } por M[{ $s }] = { $b } e deixa o quociente, { $result }, em M[{ $under }].
mvd-does-and = Testa se M[{ $under }] = { $a } e M[{ $s }] = { $b } valem ambos 1 e deixa { $result } em M[{ $under }].
mvd-does-or = Testa se M[{ $under }] = { $a } ou M[{ $s }] = { $b } vale 1 e deixa { $result } em M[{ $under }].
mvd-does-compare = Testa { $a } { $relation } { $b } (M[{ $under }] e M[{ $s }]) e deixa { $result } em M[{ $under }].
mvd-does-invert = Inverte o sinal de M[{ $s }]: { $value } vira { $result }.
mvd-does-not = Nega M[{ $s }]: { $value } vira { $result }.
mvd-does-jump = Desvia para { $label } (instrução { $target }).
mvd-does-jump-false = Desempilha M[{ $s }] = 0, que é falso, e desvia para { $label } (instrução { $target }).
mvd-does-not-jump = Desempilha M[{ $s }] = { $value }, que não é falso, e não desvia.
mvd-does-read = Lê o próximo valor da entrada e o empilha em M[{ $to }].
mvd-does-print = Desempilha M[{ $s }] = { $value } e o imprime.
mvd-does-no-cells = Não faz nada: n vale 0.
mvd-does-reserve = { $declared_kind ->
    [named] Reserva { $variables } para { $declared }, de { $frame_after }.
   *[none] Reserva { $variables } para { $count ->
        [1] uma variável
       *[other] { $count } variáveis
        }.
    }
mvd-does-allocate = { $written_kind ->
    [value] Guarda { $written } em { $written_at }, porque { $frame_after } vai usar { $variables }; o DALLOC { $written_count ->
        [1] o
       *[other] os
        } devolve.
    [return-address] Guarda { $written } em { $written_at }, porque { $frame_after } vai usar { $variables }{ $declared_kind ->
        [named] { " " }para { $declared }
       *[none] { "" }
        }; o DALLOC { $written_count ->
        [1] o
       *[other] os
        } devolve.
   *[none] Guarda em { $saved } o que há em { $variables }, abrindo espaço para { $count ->
        [1] uma nova variável
       *[other] { $count } novas variáveis
        }.
    }
mvd-does-deallocate = { $written_kind ->
    [value] Devolve { $written } a { $written_at }, porque { $frame_before } já não precisa { $written_count ->
        [1] dessa célula
       *[other] dessas células
        }.
    [return-address] Devolve { $written } a { $written_at }, porque { $frame_before } já não precisa { $written_count ->
        [1] dessa célula
       *[other] dessas células
        }; o RETURN precisa achar o endereço no topo.
   *[none] Desempilha { $count ->
        [1] o valor guardado
       *[other] os { $count } valores guardados
        } em { $saved } de volta para { $variables }.
    }
mvd-does-release = Libera { $variables }: s passa a valer { $s }.
mvd-does-call = { $written_kind ->
    [return-address] Empilha { $written } em M[{ $to }] e desvia para a instrução { $target }, onde começa { $frame_after }.
   *[none] Empilha o endereço de retorno, { $back }, em M[{ $to }] e desvia para { $routine } (instrução { $target }).
    }
mvd-does-return = { $read_kind ->
    [return-address] Termina { $frame_before }: desempilha de M[{ $s }] { $read } e volta à instrução { $target }.
    [value] Desempilha M[{ $s }] = { $target } e desvia para essa instrução, mas o valor não é um endereço de retorno: é { $read }.
   *[none] Desempilha o endereço de retorno de M[{ $s }] e volta à instrução { $target }.
    }
mvd-does-return-value = Volta à instrução { $target } e deixa o resultado, M[{ $from }] = { $value }, no topo da pilha.
