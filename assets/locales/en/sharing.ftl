command-open-link = Open a link…
command-copy-link = Copy link
command-copy-presentation-link = Copy link for presenting
command-set-site = Address for links…
paste-the-link = Paste the link here.
site-explained = A link opens MVD Studio in a browser. Type the address at which its web version is published, such as https://example.org/mvd-studio/
not-a-site = the address has to start with https:// or http://, and have no spaces
not-a-link = this is not a link of MVD Studio: those have #mvd in them
link-copied = link to step { $step } copied ({ $length } characters); it holds the whole program
link-copied-without-site = the link to step { $step } was copied; it opens in File > Open link. To make it open in a browser, set File > Address for links
link-not-copied = the browser did not let the link be copied
link-damaged = this link is damaged, perhaps cut short when it was copied; ask for it again
link-is-newer = this link was made by a newer version of MVD Studio
link-too-large = this is too much for a link, which holds { $limit } MiB in at most { $characters } characters; send the files instead
link-step-too-far = a link cannot lead to step { $step }: the limit is { $limit }
link-falls-short = the link leads to step { $step }, but this run stops at step { $reached }
link-change-refused = the link changes a value, and the machine refuses that: { $why }

which-program = Which program?
no-program-chosen = there is no program among these files
picker-refused = the browser did not open its file picker; try again
grading-not-kept = the hand-ins were too large for the browser to keep: choose them again, and your marks and comments will be there
nothing-chosen = no file came; the folder may be empty
too-much-chosen = a browser takes at most { $files } files and { $limit } MiB at a time
chosen-unreadable = { $name } could not be read; if it is a folder, drop the files in it or a zip of it
chosen-twice = two of these files are called { $name }
has-a-copy = this is a copy of { $name }: after any change to the original, choose it again
copy-not-kept = the browser cannot keep a copy of this program, so after a reload you will have to open it again
name-of-download = The browser will download the file under this name.
not-a-file-name = type a name, without folders
downloaded = downloading { $name }
downloaded-zip = downloading { $name }, with { $count ->
        [one] 1 file
       *[other] { $count } files
    }
downloaded-in-part = downloading { $name }; it lacks what was too large for the browser to keep: { $missing }
name-is-taken = another of the files that you opened is called { $name }; choose another name
download-failed = the browser did not start the download
storage-blocked = the browser blocks this site's storage, so settings and unsaved text will not survive a reload
storage-full = the browser's storage for this site is full
paste-with-keys = a browser pastes only from the keyboard: press Ctrl+V, or ⌘V on a Mac

suite-folder-name = tests
try-downloaded = { $count } programs were downloaded as a zip. Unpack it, compile each, and save its code beside it under the same name. Some are invalid on purpose, and must get no code.

menu-all = Menu
tab-input-output = Input and output
tab-memory = Memory
