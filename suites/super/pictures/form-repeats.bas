10 PRINT IN FORM "'<' 2% '>'":1,2,3
