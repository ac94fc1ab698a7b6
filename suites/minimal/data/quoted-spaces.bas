10 DATA   "  A"  ,  "B  "  ,"   "
20 READ A$,B$,C$
30 PRINT "<";A$;">"
40 PRINT "<";B$;">"
50 PRINT "<";C$;">"
60 END
