## Files

cannot-read = não foi possível ler { $path }: { $why }
cannot-write = não foi possível gravar { $path }: { $why }
io-not-found = o arquivo ou a pasta não existe
io-denied = permissão negada
io-read-only = o local é somente leitura
io-disk-full = o disco está cheio
io-is-folder = é uma pasta
file-too-large = passa do limite de { $limit } MiB
file-is-pdf = é um documento PDF; copie o programa para um arquivo de texto
file-is-word = é um documento do Word; salve o programa como texto simples
file-is-archive = é um arquivo compactado; extraia o programa primeiro
file-is-image = é uma imagem, não um programa
file-is-native = é um arquivo objeto ou executável nativo, como os de um compilador C, e não código de uma máquina didática
file-is-binary = é um arquivo binário, não texto

## Pieces of sentences

token = `{ $text }`
either = { $first } ou { $second }
with-hint = { $problem }; { $hint }
did-you-mean = você quis dizer `{ $suggestion }`?
first-defined-here = definido primeiro aqui

## Machine code

no-instructions = o arquivo não tem nenhuma instrução
unknown-instruction = instrução desconhecida: `{ $word }`
missing-operand = falta um operando em { $mnemonic }
instruction-usage = escreve-se `{ $usage }`
negative-count = { $mnemonic } não aceita um número negativo de células
duplicate-label = o rótulo `{ $label }` foi definido duas vezes
undefined-label = o rótulo `{ $label }` não foi definido
define-the-label = nenhuma linha tem o rótulo `{ $label }`
not-an-integer = `{ $text }` não é um número inteiro
integer-out-of-range = `{ $text }` está fora do intervalo de { $min } a { $max }
verbatim = { $text }
extra-text = `{ $text }` está sobrando nesta instrução
problem-in-file = { $place }: { $problem }

## Kinds of file

kind-mvd = MVD
kind-lpd = LPD
kind-tm = TM
kind-tiny = TINY
kind-cminus = C-
kind-mvn = MVN
kind-mvn-asm = Assembly da MVN
kind-pcs = PCS
kind-hack = VM Z01 / Hack
kind-typed = Máquina tipada

## Archives and links

io-not-a-file = não é um arquivo nem uma pasta
link-not-followed = { $path } é um link, que não é seguido; ponha uma cópia no lugar
archive-not-supported = arquivos .{ $extension } não são aceitos; extraia-o ou peça um .zip
zip-is-broken = o zip está corrompido ou incompleto
zip-has-password = o zip tem senha
zip-method-not-supported = o zip usa uma compressão que não é aceita; compacte de novo do modo comum
zip-name-twice = o zip tem dois itens chamados { $name }
zip-too-large = descompactado, passa do limite de { $limit } MiB
zip-too-many-files = descompactado, passa do limite de { $limit } arquivos
zip-too-deep = passa do limite de { $limit } níveis, um dentro do outro
io-in-use = outro programa está com ele aberto; feche-o lá e tente de novo
folder-without-vm = a pasta não tem arquivos .vm nem .jack
