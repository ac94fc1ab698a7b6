10 PRINT IN IMAGE "<%%%%%> <#####>":"AB","CDE"
