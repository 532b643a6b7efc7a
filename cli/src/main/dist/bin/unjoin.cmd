@echo off
rem Starts Unjoin. JAVA_HOME chooses the Java, and JAVA_OPTS is passed to it.
setlocal DisableDelayedExpansion

set "UNJOIN_JAVA=java"
if defined JAVA_HOME set "UNJOIN_JAVA=%JAVA_HOME%\bin\java.exe"
"%UNJOIN_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo unjoin: Cannot find Java. Install Java 17 or later, or correct JAVA_HOME. 1>&2
  exit /b 2
)

"%UNJOIN_JAVA%" --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.unjoin.cli.internal.UnjoinCommand %*
exit /b %ERRORLEVEL%
