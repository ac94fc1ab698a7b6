10 PRINT "CAR"<"CART";"A"<"A ";"A"="A ";""<"A";"B"<"AZZ"
