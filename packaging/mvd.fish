# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_mvd_global_optspecs
    string join \n as= lang= style= comments data-size= code-size= fp= calls= io= start= board= real-division h/help V/version
end

function __fish_mvd_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_mvd_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_mvd_using_subcommand
    set -l cmd (__fish_mvd_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c mvd -n "__fish_mvd_needs_command" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_needs_command" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_needs_command" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_needs_command" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_needs_command" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_needs_command" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_needs_command" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_needs_command" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_needs_command" -s V -l version -d 'Show the version'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "run" -d 'Run code or source'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "build" -d 'Compile source, or assemble MVN code'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "check" -d 'Report errors and warnings without running'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "test" -d 'Run programs against their cases, or run test scripts'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "compare" -d 'Find where a program and a reference part'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "figure" -d 'Draw the stack at some steps, side by side, as SVG'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "tm" -d 'Answer the commands of Louden\'s TM simulator'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "completions" -d 'Print a completion script for a shell'
complete -c mvd -n "__fish_mvd_needs_command" -f -a "manual" -d 'Print the manual page'
complete -c mvd -n "__fish_mvd_using_subcommand run" -l input -d 'The values to read, as in "2 3"' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l max-steps -d 'Stop after this many steps' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l set -d 'Set a cell before the run' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l state -d 'Write the final state as JSON' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand run" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand run" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand run" -l check -d 'Warn of what is legal but almost surely a mistake'
complete -c mvd -n "__fish_mvd_using_subcommand run" -l trace -d 'List each step with the stack after it'
complete -c mvd -n "__fish_mvd_using_subcommand run" -l stats -d 'Report steps, deepest stack and time'
complete -c mvd -n "__fish_mvd_using_subcommand run" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand run" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand run" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand build" -s o -l output -d 'Where to write; - is standard output' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand build" -l emit -d 'What to write' -r -f -a "code\t''
tokens\t''
tree\t''
symbols\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand build" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand build" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand build" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand build" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand build" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand build" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand build" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand check" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand check" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand check" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand check" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand check" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand check" -l json -d 'Print the problems as one JSON array'
complete -c mvd -n "__fish_mvd_using_subcommand check" -l syntax-only -d 'Stop after the parser'
complete -c mvd -n "__fish_mvd_using_subcommand check" -l strict -d 'Fail on warnings too'
complete -c mvd -n "__fish_mvd_using_subcommand check" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand check" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand check" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand test" -l cases -d 'The folder with NAME.in and NAME.out' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand test" -l max-steps -d 'Stop after this many steps' -r
complete -c mvd -n "__fish_mvd_using_subcommand test" -l junit -d 'Write the results as JUnit XML' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand test" -l csv -d 'Write the results as CSV, for Excel' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand test" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand test" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand test" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand test" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand test" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand test" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand test" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand test" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l input -d 'The values to read, as in "2 3"' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l max-steps -d 'Stop after this many steps' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand compare" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand compare" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l at -d 'The steps to draw' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l input -d 'The values to read, as in "2 3"' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -s o -l output -d 'Where to write; - is standard output' -r -F
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand figure" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand figure" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand tm" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand tm" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand completions" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand completions" -s h -l help -d 'Show this help'
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l as -d 'The kind of file, if its content does not tell: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed' -r -f -a "mvd\t''
lpd\t''
tm\t''
tiny\t''
cminus\t''
mvn\t''
mvn-asm\t''
pcs\t''
hack\t''
typed\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l lang -d 'The language of messages' -r -f -a "pt\t''
en\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l style -d 'The layout of MVD code: the handout\'s, or the course\'s 4/8/4/4 columns' -r -f -a "handout\t''
course\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l data-size -d 'Cells of data memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l code-size -d 'TM: slots of instruction memory' -r
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l fp -d 'TM: the register that points to frames, if it is not detected' -r
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l calls -d 'MVN: where SC keeps the return address, if it is not detected' -r -f -a "stack\t''
memory\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l io -d 'MVN: what GD and PD transfer, if it is not detected' -r -f -a "numbers\t''
bytes\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l start -d 'MVN: the address to start at, as 256 or /100' -r
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l board -d 'Z01 / Hack VM: the devices' -r -f -a "z01\t''
hack\t''"
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l comments -d 'Write comments in generated code that has none by default'
complete -c mvd -n "__fish_mvd_using_subcommand manual" -l real-division -d 'Typed machine: DIV of two integers gives a real'
complete -c mvd -n "__fish_mvd_using_subcommand manual" -s h -l help -d 'Show this help'
