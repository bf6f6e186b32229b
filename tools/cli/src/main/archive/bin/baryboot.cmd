@echo off
rem Starts baryboot. JAVA_HOME chooses the Java unless the archive has its own. JAVA_OPTS adds options, such as -Xmx8g.
setlocal

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"

set "VERSION="
for /f "tokens=4" %%v in ('call "%JAVA%" -fullversion 2^>^&1 ^| findstr /c:"full version"') do set "VERSION=%%~v"
if not defined VERSION (
  echo baryboot: needs Java 17 or later, and found none. Install one, or set JAVA_HOME. 1>&2
  exit /b 2
)
for /f "delims=.+-" %%v in ("%VERSION%") do set "RELEASE=%%v"
if %RELEASE% LSS 17 (
  echo baryboot: needs Java 17 or later, but found Java %VERSION%. Install a newer one, or set JAVA_HOME. 1>&2
  exit /b 2
)

rem The virtual machine logs to standard output, which belongs to the results.
set "OPTIONS=-Dbaryboot.loadVectors=true -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=75 -XX:MaxNewSize=512m"
set "OPTIONS=%OPTIONS% -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,*Tiles::*,0.05"
"%JAVA%" --list-modules | findstr /b jdk.incubator.vector@ >nul && set "OPTIONS=%OPTIONS% --add-modules jdk.incubator.vector"
if %RELEASE% GEQ 23 set "OPTIONS=%OPTIONS% --sun-misc-unsafe-memory-access=allow"

"%JAVA%" %OPTIONS% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.baryboot.cli.Main %*
exit /b %ERRORLEVEL%
