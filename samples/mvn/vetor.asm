; pt: Soma um vetor, reescrevendo a instrução PEGA.
; en: Sums a vector by rewriting the instruction at PEGA.
        @  /0
PEGA    LD VETOR
        JZ FIM      ; AC = 0 ?
        +  SOMA
        MM SOMA
        LD PEGA
        +  DOIS
        MM PEGA     ; LD VETOR + 2
        JP PEGA
FIM     LD SOMA
        PD =1
        HM /0
DOIS    K  =2
SOMA    K  =0
VETOR   K  =10
        K  =20
        K  =12
        K  =0
        #  PEGA
