10 PRINT IN IMAGE "<%%%.%%>":0
20 PRINT IN IMAGE "<%%%.%%>":-.0004
30 PRINT IN IMAGE "<#.#######>":0
