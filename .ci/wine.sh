# shellcheck shell=bash
# Makes a fresh Wine prefix in the folder $1, for the scripts that run Windows programs.

export WINEPREFIX=$1/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
wineboot --init 2>/dev/null

# Wine 8 lacks this library of Windows 10, from which Rust takes its random numbers.
random_library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[ -e "$random_library" ] || x86_64-w64-mingw32-gcc -shared -o "$random_library" -x c - -ladvapi32 <<'C'
int __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
C

# This keeps Wine's services up between one short program and the next.
wine cmd /c pause < <(tail --pid=$$ -f /dev/null) >/dev/null 2>&1 &
