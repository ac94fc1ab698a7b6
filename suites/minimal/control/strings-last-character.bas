10 LET A$="!#$%&'()*+,-./:;<="
20 IF A$="!#$%&'()*+,-./:;<=" THEN 40
30 PRINT "TEST 1 FALSE"
40 IF A$="!#$%&'()*+,-./:;<>" THEN 60
50 PRINT "TEST 2 FALSE"
60 IF A$<>"!#$%&'()*+,-./:;<?" THEN 80
70 PRINT "TEST 3 FALSE"
80 PRINT "DONE"
90 END
