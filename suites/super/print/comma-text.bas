10 PRINT "A","BB","CCC","D","E"
