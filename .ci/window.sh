# shellcheck shell=bash
# What the scripts that drive a real window share. They set `window` and `process`.
# shellcheck disable=SC2154

eventually() {
    for _ in $(seq 120); do
        "$@" && return
        sleep 0.5
    done
    echo "gave up waiting for: $*" >&2
    exit 1
}

# The status is a pill at the top right, in a colour of the light theme.
status_has_colour() {
    import -silent -window "$window" -gravity NorthEast -crop 200x75+0+0 -depth 8 txt:- | grep -c "$1" >/dev/null
}

has_quit() { ! kill -0 "$process" 2>/dev/null; }
