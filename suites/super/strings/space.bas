10 N=2
20 PRINT "["+SPACE(1)+"]["+SPACE(N+2)+"]"
