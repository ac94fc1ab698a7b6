10      LET    A   =   -   4   +   (  2  *  3  )
20   IF    A    <>    2     THEN     60
30     GO      TO      50
40 PRINT "WRONG"
50        PRINT     "A"   ;   A
60     END
