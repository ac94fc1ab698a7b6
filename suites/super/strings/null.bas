10 N=""
20 PRINT "[":N:"]":"A"+N+"B":LENGTH(N)
