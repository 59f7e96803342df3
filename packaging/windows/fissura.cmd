@echo off
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Fissura.exe" "%~dp0..\app\out\node\cli.js" %*
