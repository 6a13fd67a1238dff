#!/usr/bin/env bash
# Counts the processor instructions that each machine takes for one step: instructions.sh target/release/mvd
# Unlike a time, the count does not depend on what else the computer is doing. It needs valgrind.
set -euo pipefail
mvd=${1:?give the path of a release build of mvd}
programs=$(dirname "$0")/programs
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for program in primos.obj loop.tm sieve mix.asm typed.txt; do
    valgrind --tool=callgrind --callgrind-out-file="$scratch/counts" --log-file="$scratch/log" \
        "$mvd" run "$programs/$program" --state "$scratch/state.json" </dev/null >/dev/null
    instructions=$(awk '$1 == "totals:" || $1 == "summary:" { print $2; exit }' "$scratch/counts")
    steps=$(grep -oE '"steps": *[0-9]+' "$scratch/state.json" | grep -oE '[0-9]+')
    awk -v name="$program" -v instructions="$instructions" -v steps="$steps" \
        'BEGIN { printf "%-12s %5.1f\n", name, instructions / steps }'
done
