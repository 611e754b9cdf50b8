; Installs for one user, with no administrator. package.sh defines VERSION, FOLDER, ICON, REMOVALS and OUTPUT.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
SetCompressorDictSize 64 ; holds one executable, so that the second costs almost nothing

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Shockscope"

Name "Shockscope ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Shockscope"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
BrandingText " "

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Shockscope
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileDescription "Shockscope's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The authors of Shockscope"

!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\shockscope.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
    SetOutPath "$INSTDIR"
    File /r "${FOLDER}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    SetOutPath "$DOCUMENTS" ; the folder that the shortcut starts in
    CreateShortcut "$SMPROGRAMS\Shockscope.lnk" "$INSTDIR\shockscope.exe"

    WriteRegStr HKCU "${ENTRY}" DisplayName Shockscope
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\shockscope.exe"
    WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

; Removes what was installed, file by file, so that a case that somebody saved in the folder stays.
Section Uninstall
    retry:
    ClearErrors
    Delete "$INSTDIR\shockscope.exe"
    Delete "$INSTDIR\shockscope.com"
    IfErrors 0 closed
    MessageBox MB_RETRYCANCEL "Shockscope is running. Close it, and then try again." /SD IDCANCEL IDRETRY retry
    Abort
    closed:
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Shockscope.lnk"
    DeleteRegKey HKCU "${ENTRY}"
SectionEnd
