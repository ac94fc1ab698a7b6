10 A="FOOT",B="BALL"
20 PRINT A+B;B+"-"+A;"X"+"1"+"2";LENGTH("1"+"2")
