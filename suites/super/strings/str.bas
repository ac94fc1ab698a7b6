10 PRINT "["+STR(42)+"]["+STR(-7.5)+"]":LENGTH(STR(8))
