10 DATA "A,B","","!#$%&'()*+-./",":;<=>?^_"
20 DATA "ZYXWVUTSRQPONMLKJI","HGFEDCBA9876543210"
30 READ A$,B$,C$,D$,E$,F$
40 PRINT "<";A$;">"
50 PRINT "<";B$;">"
60 PRINT "<";C$;">"
70 PRINT "<";D$;">"
80 PRINT "<";E$;">"
90 PRINT "<";F$;">"
100 END
