@echo off
rem Runs Probewise. JAVA_OPTS is passed to Java.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" %JAVA_OPTS% -jar "%~dp0..\lib\probewise.jar" %*
exit /b %ERRORLEVEL%
