10 PRINT "<";5;">"
20 PRINT "<";-5;">"
30 PRINT "<";+5;">"
40 END
