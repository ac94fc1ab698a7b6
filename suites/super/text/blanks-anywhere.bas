10 L E T A 1 = 1 2 . 5
20 I F A 1 < = 1 3 T H E N G O T O 4 0
30 PRINT "WRONG"
40   PR INT A1 ; S Q R ( 1 6 ) ; 2 E 2
