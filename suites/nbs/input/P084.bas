10 INPUT P$,Q$
20 PRINT "84.1 (";P$;") (";Q$;")"
30 INPUT P$,Q$
40 PRINT "84.2 (";P$;") (";Q$;")"
50 INPUT P$,X,Q$
60 PRINT "84.3 (";P$;") ";X;" (";Q$;")"
70 END
