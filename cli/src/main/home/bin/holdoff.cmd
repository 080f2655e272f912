@echo off
rem Starts Holdoff on Windows. UNTESTED: it has never been run there.
setlocal
set "lib=%~dp0..\lib"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "options=batch"
for %%c in (run sensor proxy controller) do if "%~1"=="%%c" set "options=live"
"%java%" "@%lib%\common.options" "@%lib%\%options%.options" -jar "%lib%\holdoff.jar" %*
exit /b %errorlevel%
