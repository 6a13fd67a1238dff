; pt: Lê um número e imprime o dobro, por uma sub-rotina.
; en: Reads a number and prints twice that, by a subroutine.
        @  /0
INICIO  GD =0
        SC DOBRO
        PD =1
        HM /0
DOBRO   OS =0
        MM X
        +  X
        RS DOBRO
X       K  =0
        #  INICIO
