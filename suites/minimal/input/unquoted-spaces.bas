10 INPUT A$,B$,C$
20 PRINT "<";A$;">"
30 PRINT "<";B$;">"
40 PRINT "<";C$;">"
50 END
