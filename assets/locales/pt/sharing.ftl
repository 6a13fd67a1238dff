command-open-link = Abrir link…
command-copy-link = Copiar link
command-copy-presentation-link = Copiar link de apresentação
command-set-site = Endereço dos links…
paste-the-link = Cole o link aqui.
site-explained = Um link abre o MVD Studio no navegador. Digite o endereço em que a versão web está publicada, como https://example.org/mvd-studio/
not-a-site = o endereço deve começar com https:// ou http:// e não pode ter espaços
not-a-link = este não é um link do MVD Studio: falta o #mvd
link-copied = link do passo { $step } copiado ({ $length } caracteres); ele contém o programa inteiro
link-copied-without-site = link do passo { $step } copiado; ele abre em Arquivo > Abrir link. Para que abra no navegador, defina Arquivo > Endereço dos links
link-not-copied = o navegador não deixou copiar o link
link-damaged = este link está danificado, talvez cortado ao ser copiado; peça-o de novo
link-is-newer = este link foi feito por uma versão mais nova do MVD Studio
link-too-large = isto não cabe em um link, que leva { $limit } MiB em até { $characters } caracteres; envie os arquivos
link-step-too-far = um link não pode levar ao passo { $step }: o limite é { $limit }
link-falls-short = o link leva ao passo { $step }, mas esta execução para no passo { $reached }
link-change-refused = o link altera um valor, e a máquina recusa a alteração: { $why }

which-program = Qual programa?
no-program-chosen = não há nenhum programa entre estes arquivos
picker-refused = o navegador não abriu a janela de escolher arquivos; tente de novo
grading-not-kept = as entregas eram grandes demais para o navegador guardar: escolha-as de novo, e suas notas e comentários estarão lá
nothing-chosen = nenhum arquivo chegou; a pasta pode estar vazia
too-much-chosen = no navegador, o limite é de { $files } arquivos e { $limit } MiB por vez
chosen-unreadable = não foi possível ler { $name }; se for uma pasta, arraste os arquivos dela ou um zip
chosen-twice = dois destes arquivos se chamam { $name }
has-a-copy = esta é uma cópia de { $name }: se o original mudar, escolha-o de novo
copy-not-kept = o navegador não consegue guardar uma cópia deste programa; se recarregar a página, será preciso abri-lo de novo
name-of-download = O navegador vai baixar o arquivo com este nome.
not-a-file-name = digite um nome, sem pastas
downloaded = baixando { $name }
downloaded-zip = baixando { $name }, com { $count ->
        [one] 1 arquivo
       *[other] { $count } arquivos
    }
downloaded-in-part = baixando { $name }; ficou de fora o que era grande demais para o navegador guardar: { $missing }
name-is-taken = outro dos arquivos que você abriu se chama { $name }; escolha outro nome
download-failed = o navegador não iniciou o download
storage-blocked = o navegador bloqueia o armazenamento deste site; as configurações e o texto não salvo se perdem ao recarregar a página
storage-full = o armazenamento do navegador para este site está cheio
paste-with-keys = no navegador só se cola pelo teclado: aperte Ctrl+V, ou ⌘V no Mac

suite-folder-name = testes
try-downloaded = { $count } programas foram baixados em um zip. Extraia-o, compile cada um e salve o código ao lado, com o mesmo nome. Alguns são inválidos de propósito e devem ficar sem código.

menu-all = Menu
tab-input-output = Entrada e saída
tab-memory = Memória
