10 PRINT IN FORM "%%   %.% %%%/":12,3.4,"ABC"
