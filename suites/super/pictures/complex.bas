10 COMPLEX Z
20 Z=CMPLX(1.5,-2)
30 PRINT IN IMAGE "<%%.%> <%%.%> <%>":Z,7
