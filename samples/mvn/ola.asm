; pt: Estilo das turmas recentes: caracteres, e retorno na memória.
; en: The later years' style: characters, and returns in memory.
        @  /0
MAIN    LD OL
        SC ESCREVE
        LD A
        SC ESCREVE
        HM MAIN
ESCREVE K  /0000
        PD /100
        RS ESCREVE
OL      K  'Ol
A       K  /610A
        #  MAIN
