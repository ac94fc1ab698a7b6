10 DATA    ONE   ,TWO   WORDS,  JUST EIGHTEEN LONG  ,X
20 READ A$,B$,C$,D$
30 PRINT "<";A$;">"
40 PRINT "<";B$;">"
50 PRINT "<";C$;">"
60 PRINT "<";D$;">"
70 END
