10 PRINT IN FORM "$$$$$ B ****.*/":-27,-3.5
