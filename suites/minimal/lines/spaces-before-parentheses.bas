10 DIM A(2,2)
20 LET A ( 1 , 2 ) = ABS ( - 7 )
30 PRINT TAB ( 3 ) ; A (1,2)
40 END
