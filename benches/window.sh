#!/usr/bin/env bash
# Times the real window: xvfb-run -a -s "-screen 0 1366x768x24" benches/window.sh target/release/mvd-studio
set -euo pipefail
program=$1
XDG_DATA_HOME=$(mktemp -d)
export XDG_DATA_HOME
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$XDG_DATA_HOME"' EXIT
openbox >/dev/null 2>&1 &
sleep 1

milliseconds() { echo $(($(date +%s%N) / 1000000)); }
cpu_ticks() { awk '{ print $14 + $15 }' "/proc/$process/stat"; }

# The window is shown once its first frame is drawn.
start() {
    "$program" &
    process=$!
    until xdotool search --onlyvisible --name 'MVD Studio' >/dev/null 2>&1; do sleep 0.005; done
}

for _ in 1 2 3 4 5; do
    started=$(milliseconds)
    start
    echo "first frame: $(($(milliseconds) - started)) ms"
    kill "$process"
    sleep 0.5
done

start
sleep 3
before=$(cpu_ticks)
sleep 5
echo "idle for 5 s: $(($(cpu_ticks) - before)) ticks of CPU"
