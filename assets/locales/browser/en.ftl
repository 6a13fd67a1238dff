# In a browser these take the place of the messages of the same names: it downloads, and saves over nothing.
command-save = Download
command-save-as = Download as…
unsaved-title = Download { $name } with your changes?
draft-not-kept = download your work: unsaved text cannot be kept safe from a reload ({ $why })
compiler-test-save-short = Download the short set
compiler-test-save-all = Download all the programs
compiler-test-again = Choose the folder again…
vm-save-kit = Download the programs
command-save-case = Download this run as a case
button-regrade = Choose again…
save-book = Download the book
decisions-would-be-lost = your decisions about { $name } have not been downloaded. Choose Export > Download the book, or do this again to discard them
