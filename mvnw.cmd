@echo off
rem Runs Maven 3.8 or newer from PATH; failing that, the pinned one, fetched once from MVNW_REPOURL.
setlocal

rem Without its ending, "mvn" can find the Unix script that Maven ships beside this one.
call mvn.cmd -B -v 2>nul | findstr /r /c:"Apache Maven 3\.[89]\." /c:"Apache Maven 3\.[1-9][0-9]\." /c:"Apache Maven [4-9]\." >nul
if errorlevel 1 goto pinned
call mvn.cmd %*
exit /b %errorlevel%

:pinned
for /f "usebackq eol=# tokens=1,2 delims==" %%a in ("%~dp0.mvn\wrapper\maven.properties") do set "pinned_%%a=%%b"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "cache=%MAVEN_USER_HOME%\wrapper"
set "maven=%cache%\apache-maven-%pinned_version%"
if exist "%maven%\bin\mvn.cmd" goto run

if defined MVNW_REPOURL goto fetch
echo mvnw: Maven 3.8 or newer is not on PATH. Install it, or set MVNW_REPOURL to a Maven repository and mvnw fetches Maven %pinned_version% from it. 1>&2
exit /b 1

:fetch
set "repository=%MVNW_REPOURL%"
if "%repository:~-1%"=="/" set "repository=%repository:~0,-1%"
set "work=%cache%\fetch.%random%%random%"
mkdir "%work%" || exit /b 1
set "fault=could not fetch Maven %pinned_version% from MVNW_REPOURL. Check the address."
curl -fsSL -o "%work%\maven.tar.gz" "%repository%/org/apache/maven/apache-maven/%pinned_version%/apache-maven-%pinned_version%-bin.tar.gz" || goto fail
set "fault=the Maven archive from MVNW_REPOURL has the wrong checksum, so it was not used."
certutil -hashfile "%work%\maven.tar.gz" SHA512 | findstr /i /c:"%pinned_sha512%" >nul || goto fail
set "fault=could not unpack Maven."
tar -xzf "%work%\maven.tar.gz" -C "%work%" || goto fail
move "%work%\apache-maven-%pinned_version%" "%maven%" >nul || goto fail
rmdir /s /q "%work%"

:run
call "%maven%\bin\mvn.cmd" %*
exit /b %errorlevel%

:fail
rmdir /s /q "%work%"
echo mvnw: %fault% 1>&2
exit /b 1
