10 PRINT IN FORM "3(2% ',') 4%/":1,2,3,4
