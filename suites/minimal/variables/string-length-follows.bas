10 LET A$="LONGEST"
20 LET A$="AB"
30 PRINT "<";A$;">"
40 LET A$=""
50 PRINT "<";A$;">"
60 LET A$="WXYZ"
70 PRINT "<";A$;">"
80 END
