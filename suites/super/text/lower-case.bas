10 let a=9
20 print A;sqr(a);"Mixed"
