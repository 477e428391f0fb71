# electron-builder calls these macros from its own installer script.

# Its own check lets in Windows 7 and 8, where Electron cannot start.
!macro customInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_OK|MB_ICONSTOP "Surgeplan needs Windows 10 or later.$\r$\nSurgeplan 需要 Windows 10 或更高版本。" /SD IDOK
    SetErrorLevel 1
    Quit
  ${EndIf}
!macroend

# Chromium's sandbox must be able to read the program. Under Program Files it can, but under %LOCALAPPDATA% permissions
# left by removed apps can shut it out. S-1-15-2-2 is "all restricted application packages" in every language.
!macro customInstall
  nsExec::Exec '"$SYSDIR\icacls.exe" "$INSTDIR" /grant *S-1-15-2-2:(OI)(CI)(RX)'
  Pop $0
!macroend
