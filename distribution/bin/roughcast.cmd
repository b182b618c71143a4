@echo off
rem Runs Roughcast from a release. JAVA_HOME picks the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%I in ("%~dp0..") do set "ROUGHCAST=%%~fI"
"%JAVA%" "@%~dp0java.options" "-Droughcast.home=%ROUGHCAST%" %JAVA_OPTS% ^
  --module-path "%ROUGHCAST%\lib" --module dev.roughcast.runner/dev.roughcast.runner.Main %*
exit /b %ERRORLEVEL%
