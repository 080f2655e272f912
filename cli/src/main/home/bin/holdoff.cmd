@echo off
rem Starts Holdoff on Windows. UNTESTED: it has never been run there.
setlocal DisableDelayedExpansion
set "lib=%~dp0..\lib"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "options=batch"
for %%c in (run sensor proxy controller warm-up) do if "%~1"=="%%c" set "options=live"

rem Our flags are left out wherever the user has made a choice. lib\flags.sh gives the reasons.
setlocal EnableDelayedExpansion
set "chosen=. !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS! !HOLDOFF_OPTS!"
set "omit=."
for %%t in (+UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC +AggressiveHeap) do (
  if not "!chosen:%%t=!"=="!chosen!" set "omit=!omit! UseSerialGC -Xmn24m MaxTenuringThreshold"
)
for %%t in (-Xmx -Xms -Xmn HeapSize NewSize NewRatio InitialRAM +AggressiveHeap) do (
  if not "!chosen:%%t=!"=="!chosen!" set "omit=!omit! -Xms48m -Xmn24m AlwaysPreTouch"
)
set "taken=!chosen! !omit!"
set "flags="
for %%o in (common %options%) do for /f "usebackq eol=# delims=" %%f in ("!lib!\%%o.options") do (
  set "name=%%f"
  set "name=!name:-XX:+=!"
  set "name=!name:-XX:-=!"
  set "name=!name:-XX:=!"
  if "!name:~0,5!"=="-Xlog" (
    set "flags=!flags! %%f"
  ) else if "!name!"=="UnlockDiagnosticVMOptions" (
    set "flags=!flags! %%f"
  ) else for /f "delims==" %%n in ("!name!") do if "!taken:%%n=!"=="!taken!" set "flags=!flags! %%f"
)
set "share=yes"
for %%t in (-Xshare SharedArchiveFile ArchiveClassesAtExit AOT) do if not "!chosen:%%t=!"=="!chosen!" set "share=no"
endlocal & set "flags=%flags%" & set "share=%share%"

if "%~1"=="warm-up" if "%~2"=="" goto warm_up

rem An archive's name ends in its length, because one that was cut short would crash the JVM.
set "archive="
if "%share%"=="yes" for %%a in ("%lib%\classes-*.jsa") do if "%%~na"=="classes-%%~za" set "archive=%%~fa"
set "sharing="
if defined archive set sharing="-XX:SharedArchiveFile=%archive%" "-Dholdoff.archive=%archive%"
"%java%" %flags% %HOLDOFF_OPTS% %sharing% -jar "%lib%\holdoff.jar" %*
exit /b %errorlevel%

:warm_up
set "part=%lib%\classes-%random%.part"
"%java%" %flags% %HOLDOFF_OPTS% "-XX:ArchiveClassesAtExit=%part%" -jar "%lib%\holdoff.jar" warm-up
if not "%errorlevel%"=="0" goto not_stored
if not exist "%part%" goto not_stored
del /f /q "%lib%\classes-*.jsa" 2>nul
for %%a in ("%part%") do move /y "%%~fa" "%lib%\classes-%%~za.jsa" >nul || goto not_stored
exit /b 0

:not_stored
del /f /q "%part%" 2>nul
echo holdoff: no classes were stored, so starts will be no quicker 1>&2
exit /b 1
