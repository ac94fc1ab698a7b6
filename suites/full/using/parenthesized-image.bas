10 PRINT USING ("%%" & "%"): 7
20 END
