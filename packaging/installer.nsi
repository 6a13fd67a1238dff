; The installer for one user, which so needs no administrator. packaging/windows builds it.
; It takes /S to install silently, /PATH to add mvd to the PATH, and /D=FOLDER.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include user-path.nsh

!define NAME "MVD Studio"
!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\mvd-studio"

Name "${NAME}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation
BrandingText "${NAME} ${VERSION}"

!define MUI_ICON "../assets/icon.ico"
!define MUI_UNICON "../assets/icon.ico"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "$INSTDIR\mvd-studio.exe"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
; The system's language chooses between them.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE PortugueseBR

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "${NAME}"
VIAddVersionKey /LANG=0 FileDescription "${NAME}"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "The MVD Studio authors"

LangString AddToPath ${LANG_ENGLISH} "Add the mvd command to the PATH"
LangString AddToPath ${LANG_PORTUGUESEBR} "Adicionar o comando mvd ao PATH"
LangString SourceFile ${LANG_ENGLISH} "LPD program"
LangString SourceFile ${LANG_PORTUGUESEBR} "Programa em LPD"
LangString CodeFile ${LANG_ENGLISH} "MVD code"
LangString CodeFile ${LANG_PORTUGUESEBR} "Código da MVD"
LangString StillOpen ${LANG_ENGLISH} "${NAME} is open. Close it, and try again."
LangString StillOpen ${LANG_PORTUGUESEBR} "O ${NAME} está aberto. Feche-o e tente de novo."

; A program that is running can be neither replaced nor deleted.
!macro WaitUntilClosed
  ${DoWhile} ${FileExists} "$INSTDIR\mvd-studio.exe"
    ClearErrors
    FileOpen $0 "$INSTDIR\mvd-studio.exe" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDRETRY +2
    Abort
  ${Loop}
!macroend

!macro OfferToOpen extension description
  WriteRegStr HKCU "${CLASSES}\MvdStudio${extension}" "" "${description}"
  WriteRegStr HKCU "${CLASSES}\MvdStudio${extension}\DefaultIcon" "" "$INSTDIR\mvd-studio.exe,0"
  WriteRegStr HKCU "${CLASSES}\MvdStudio${extension}\shell\open\command" "" '"$INSTDIR\mvd-studio.exe" "%1"'
  WriteRegStr HKCU "${CLASSES}\${extension}\OpenWithProgids" "MvdStudio${extension}" ""
!macroend

; `DeleteRegKey /ifempty` spares only a key with subkeys in some versions, so values are looked for too.
!macro DeleteIfUnused key
  ClearErrors
  EnumRegValue $0 HKCU "${key}" 0
  ${If} ${Errors}
    DeleteRegKey /ifempty HKCU "${key}"
  ${EndIf}
!macroend

!macro WithdrawOffer extension
  DeleteRegKey HKCU "${CLASSES}\MvdStudio${extension}"
  DeleteRegValue HKCU "${CLASSES}\${extension}\OpenWithProgids" "MvdStudio${extension}"
  !insertmacro DeleteIfUnused "${CLASSES}\${extension}\OpenWithProgids"
  !insertmacro DeleteIfUnused "${CLASSES}\${extension}"
!macroend

!macro AnnounceAssociations
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Section "${NAME}"
  SectionIn RO
  !insertmacro WaitUntilClosed
  SetOutPath "$INSTDIR"
  File /r "${STAGE}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\mvd-studio.exe"

  ; Other programs own .obj, so it gets no more than a line in "Open with".
  !insertmacro OfferToOpen .obj "$(CodeFile)"
  !insertmacro OfferToOpen .lpd "$(SourceFile)"
  ReadRegStr $0 HKCU "${CLASSES}\.lpd" ""
  ${If} $0 != MvdStudio.lpd
    WriteRegStr HKCU "${UNINSTALL}" EarlierLpdOwner $0
  ${EndIf}
  WriteRegStr HKCU "${CLASSES}\.lpd" "" MvdStudio.lpd
  !insertmacro AnnounceAssociations

  WriteRegStr HKCU "${UNINSTALL}" DisplayName "${NAME}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "$INSTDIR\mvd-studio.exe"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

Section /o "$(AddToPath)" PathSection
  !insertmacro AddToUserPath
SectionEnd

Function .onInit
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 /PATH $1
  ${IfNot} ${Errors}
    !insertmacro SelectSection ${PathSection}
  ${EndIf}
FunctionEnd

; The settings and drafts are in %APPDATA%, and stay.
Section Uninstall
  !insertmacro WaitUntilClosed
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  !insertmacro RemoveFromUserPath

  ReadRegStr $0 HKCU "${CLASSES}\.lpd" ""
  ReadRegStr $1 HKCU "${UNINSTALL}" EarlierLpdOwner
  ${If} $0 == MvdStudio.lpd
    DeleteRegValue HKCU "${CLASSES}\.lpd" ""
    ${If} $1 != ""
      WriteRegStr HKCU "${CLASSES}\.lpd" "" $1
    ${EndIf}
  ${EndIf}
  !insertmacro WithdrawOffer .lpd
  !insertmacro WithdrawOffer .obj
  !insertmacro AnnounceAssociations
  DeleteRegKey HKCU "${UNINSTALL}"
SectionEnd
