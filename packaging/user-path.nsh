; Adds $INSTDIR to the user's PATH, and takes it out.
; An NSIS string holds 1023 characters and a PATH may have more, so it is kept in a buffer instead.

!include WinCore.nsh
!include WinMessages.nsh

!define MOST_PATH_BYTES 65536
!define NOT_FOUND 2
!define /ifndef REG_EXPAND_SZ 2

; Leaves in $R0 the key, in $R1 the text ";PATH;", in $R2 where PATH starts in it, in $R3 its type,
; in $R4 where ";$INSTDIR;" is or 0, and in $R5 the error or 0.
!macro ReadUserPath
  System::Call 'advapi32::RegCreateKeyExW(p ${HKEY_CURRENT_USER}, w "Environment", i 0, p 0, i 0, i 0x2001F, p 0, *p .R0, p 0)'
  System::Alloc 80000
  Pop $R1
  IntPtrOp $R2 $R1 + 2
  System::Call 'kernel32::lstrcpyW(p R1, w ";")'
  System::Call 'advapi32::RegQueryValueExW(p R0, w "Path", p 0, *i .R3, p R2, *i ${MOST_PATH_BYTES}) i .R5'
  ${If} $R5 = ${NOT_FOUND}
    StrCpy $R3 ${REG_EXPAND_SZ}
    StrCpy $R5 0
  ${EndIf}
  System::Call 'kernel32::lstrcatW(p R1, w ";")'
  StrCpy $R6 ";$INSTDIR;"
  System::Call 'shlwapi::StrStrIW(p R1, w R6) p .R4'
!macroend

; Stores what is at $R2, but for its last semicolon.
!macro WriteUserPath
  System::Call 'kernel32::lstrlenW(p R2) i .R6'
  ${If} $R6 > 1
    IntOp $R6 $R6 * 2
    IntPtrOp $R7 $R2 + $R6
    IntPtrOp $R7 $R7 - 2
    System::Call '*$R7(&i2 0)'
    System::Call 'advapi32::RegSetValueExW(p R0, w "Path", i 0, i R3, p R2, i R6)'
  ${Else}
    DeleteRegValue HKCU Environment Path
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro CloseUserPath
  System::Free $R1
  System::Call 'advapi32::RegCloseKey(p R0)'
!macroend

!macro AddToUserPath
  !insertmacro ReadUserPath
  ${If} $R5 = 0
  ${AndIf} $R4 == 0
    System::Call 'kernel32::lstrlenW(p R2) i .R6'
    ${If} $R6 = 1
      System::Call '*$R2(&i2 0)'
    ${EndIf}
    StrCpy $R6 "$INSTDIR;"
    System::Call 'kernel32::lstrcatW(p R1, w R6)'
    !insertmacro WriteUserPath
  ${EndIf}
  !insertmacro CloseUserPath
!macroend

!macro RemoveFromUserPath
  !insertmacro ReadUserPath
  ${If} $R5 = 0
  ${AndIf} $R4 != 0
    StrLen $R6 ";$INSTDIR"
    IntOp $R6 $R6 * 2
    IntPtrOp $R7 $R4 + $R6
    System::Call 'kernel32::lstrlenW(p R7) i .R6'
    IntOp $R6 $R6 + 1
    IntOp $R6 $R6 * 2
    System::Call 'kernel32::RtlMoveMemory(p R4, p R7, p R6)'
    !insertmacro WriteUserPath
  ${EndIf}
  !insertmacro CloseUserPath
!macroend
