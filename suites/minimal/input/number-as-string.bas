10 INPUT A$,B$,C$,D$,E$
20 PRINT "<";A$;">"
30 PRINT "<";B$;">"
40 PRINT "<";C$;">"
50 PRINT "<";D$;">"
60 PRINT "<";E$;">"
70 END
