#compdef mvd

autoload -U is-at-least

_mvd() {
    typeset -A opt_args
    typeset -a _arguments_options
    local ret=1

    if is-at-least 5.2; then
        _arguments_options=(-s -S -C)
    else
        _arguments_options=(-s -C)
    fi

    local context curcontext="$curcontext" state line
    _arguments "${_arguments_options[@]}" : \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
'-V[Show the version]' \
'--version[Show the version]' \
":: :_mvd_commands" \
"*::: :->mvd" \
&& ret=0
    case $state in
    (mvd)
        words=($line[1] "${words[@]}")
        (( CURRENT += 1 ))
        curcontext="${curcontext%:*:*}:mvd-command-$line[1]:"
        case $line[1] in
            (run)
_arguments "${_arguments_options[@]}" : \
'--input=[The values to read, as in "2 3"]:VALUES:_default' \
'--max-steps=[Stop after this many steps]:N:_default' \
'*--set=[Set a cell before the run]:ADDRESS=VALUE:_default' \
'--state=[Write the final state as JSON]:OUT.json:_files' \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--check[Warn of what is legal but almost surely a mistake]' \
'--trace[List each step with the stack after it]' \
'--stats[Report steps, deepest stack and time]' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':file -- The program:_files' \
&& ret=0
;;
(build)
_arguments "${_arguments_options[@]}" : \
'-o+[Where to write; - is standard output]:OUT:_files' \
'--output=[Where to write; - is standard output]:OUT:_files' \
'--emit=[What to write]:code|tokens|tree|symbols:(code tokens tree symbols)' \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':file -- The program:_files' \
&& ret=0
;;
(check)
_arguments "${_arguments_options[@]}" : \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--json[Print the problems as one JSON array]' \
'--syntax-only[Stop after the parser]' \
'--strict[Fail on warnings too]' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
'*::files -- The programs:_files' \
&& ret=0
;;
(test)
_arguments "${_arguments_options[@]}" : \
'--cases=[The folder with NAME.in and NAME.out]:DIR:_files' \
'--max-steps=[Stop after this many steps]:N:_default' \
'--junit=[Write the results as JUnit XML]:OUT.xml:_files' \
'--csv=[Write the results as CSV, for Excel]:OUT.csv:_files' \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
'*::paths -- Programs, .tst scripts, or folders to search:_files' \
&& ret=0
;;
(compare)
_arguments "${_arguments_options[@]}" : \
'--input=[The values to read, as in "2 3"]:VALUES:_default' \
'--max-steps=[Stop after this many steps]:N:_default' \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':file -- The program:_files' \
':reference -- The right code, or its source:_files' \
&& ret=0
;;
(figure)
_arguments "${_arguments_options[@]}" : \
'*--at=[The steps to draw]:STEP,STEP,...:_default' \
'--input=[The values to read, as in "2 3"]:VALUES:_default' \
'-o+[Where to write; - is standard output]:OUT.svg:_files' \
'--output=[Where to write; - is standard output]:OUT.svg:_files' \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':file -- The program:_files' \
&& ret=0
;;
(tm)
_arguments "${_arguments_options[@]}" : \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':file -- The program:_files' \
&& ret=0
;;
(completions)
_arguments "${_arguments_options[@]}" : \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
':shell -- The shell:(bash elvish fish powershell zsh)' \
&& ret=0
;;
(manual)
_arguments "${_arguments_options[@]}" : \
'--as=[The kind of file, if its content does not tell\: mvd, lpd, tm, tiny, cminus, mvn, mvn-asm, pcs, hack, typed]:KIND:(mvd lpd tm tiny cminus mvn mvn-asm pcs hack typed)' \
'--lang=[The language of messages]:pt|en:(pt en)' \
'--style=[The layout of MVD code\: the handout'\''s, or the course'\''s 4/8/4/4 columns]:handout|course:(handout course)' \
'--data-size=[Cells of data memory]:N:_default' \
'--code-size=[TM\: slots of instruction memory]:N:_default' \
'--fp=[TM\: the register that points to frames, if it is not detected]:0..6:_default' \
'--calls=[MVN\: where SC keeps the return address, if it is not detected]:stack|memory:(stack memory)' \
'--io=[MVN\: what GD and PD transfer, if it is not detected]:numbers|bytes:(numbers bytes)' \
'--start=[MVN\: the address to start at, as 256 or /100]:ADDRESS:_default' \
'--board=[Z01 / Hack VM\: the devices]:z01|hack:(z01 hack)' \
'--comments[Write comments in generated code that has none by default]' \
'--real-division[Typed machine\: DIV of two integers gives a real]' \
'-h[Show this help]' \
'--help[Show this help]' \
&& ret=0
;;
        esac
    ;;
esac
}

(( $+functions[_mvd_commands] )) ||
_mvd_commands() {
    local commands; commands=(
'run:Run code or source' \
'build:Compile source, or assemble MVN code' \
'check:Report errors and warnings without running' \
'test:Run programs against their cases, or run test scripts' \
'compare:Find where a program and a reference part' \
'figure:Draw the stack at some steps, side by side, as SVG' \
'tm:Answer the commands of Louden'\''s TM simulator' \
'completions:Print a completion script for a shell' \
'manual:Print the manual page' \
    )
    _describe -t commands 'mvd commands' commands "$@"
}
(( $+functions[_mvd__subcmd__build_commands] )) ||
_mvd__subcmd__build_commands() {
    local commands; commands=()
    _describe -t commands 'mvd build commands' commands "$@"
}
(( $+functions[_mvd__subcmd__check_commands] )) ||
_mvd__subcmd__check_commands() {
    local commands; commands=()
    _describe -t commands 'mvd check commands' commands "$@"
}
(( $+functions[_mvd__subcmd__compare_commands] )) ||
_mvd__subcmd__compare_commands() {
    local commands; commands=()
    _describe -t commands 'mvd compare commands' commands "$@"
}
(( $+functions[_mvd__subcmd__completions_commands] )) ||
_mvd__subcmd__completions_commands() {
    local commands; commands=()
    _describe -t commands 'mvd completions commands' commands "$@"
}
(( $+functions[_mvd__subcmd__figure_commands] )) ||
_mvd__subcmd__figure_commands() {
    local commands; commands=()
    _describe -t commands 'mvd figure commands' commands "$@"
}
(( $+functions[_mvd__subcmd__manual_commands] )) ||
_mvd__subcmd__manual_commands() {
    local commands; commands=()
    _describe -t commands 'mvd manual commands' commands "$@"
}
(( $+functions[_mvd__subcmd__run_commands] )) ||
_mvd__subcmd__run_commands() {
    local commands; commands=()
    _describe -t commands 'mvd run commands' commands "$@"
}
(( $+functions[_mvd__subcmd__test_commands] )) ||
_mvd__subcmd__test_commands() {
    local commands; commands=()
    _describe -t commands 'mvd test commands' commands "$@"
}
(( $+functions[_mvd__subcmd__tm_commands] )) ||
_mvd__subcmd__tm_commands() {
    local commands; commands=()
    _describe -t commands 'mvd tm commands' commands "$@"
}

if [ "$funcstack[1]" = "_mvd" ]; then
    _mvd "$@"
else
    compdef _mvd mvd
fi
