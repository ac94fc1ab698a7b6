10 INPUT A$
20 PRINT "<";A$;">"
30 INPUT A$,B$
40 PRINT "<";A$;">"
50 PRINT "<";B$;">"
60 END
