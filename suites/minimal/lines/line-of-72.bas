10 PRINT "START"
20 PRINT                                                           12345
30 END
