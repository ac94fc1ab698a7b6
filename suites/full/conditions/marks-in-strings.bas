10 LET A$="X"
20 IF (A$ & "=") = "X=" THEN PRINT "FIRST"
30 IF (")" & A$ <> A$) THEN PRINT "SECOND"
40 IF ("(" & A$) & "<" > "" THEN PRINT "THIRD"
50 END
