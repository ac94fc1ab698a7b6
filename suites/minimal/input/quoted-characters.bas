10 INPUT A$
20 PRINT "<";A$;">"
30 INPUT A$,B$,C$
40 PRINT "<";A$;">"
50 PRINT "<";B$;">"
60 PRINT "<";C$;">"
70 END
