10 PRINT VAL(" 1 2 . 5 ")
