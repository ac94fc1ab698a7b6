10 LET A=                                                             1+2
20 PRINT "ACCEPTED"
30 END
