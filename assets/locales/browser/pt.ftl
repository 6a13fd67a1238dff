# In a browser these take the place of the messages of the same names: it downloads, and saves over nothing.
command-save = Baixar
command-save-as = Baixar como…
unsaved-title = Baixar { $name } com as suas alterações?
draft-not-kept = baixe seu trabalho: não foi possível guardar o texto para depois de recarregar a página ({ $why })
compiler-test-save-short = Baixar a bateria curta
compiler-test-save-all = Baixar todos os programas
compiler-test-again = Escolher a pasta de novo…
vm-save-kit = Baixar os programas
command-save-case = Baixar esta execução como um caso
button-regrade = Escolher de novo…
save-book = Baixar o caderno
decisions-would-be-lost = suas decisões sobre { $name } não foram baixadas. Use Exportar > Baixar o caderno, ou repita a ação para descartá-las
