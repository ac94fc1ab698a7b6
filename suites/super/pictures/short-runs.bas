10 PRINT IN IMAGE "$$$%% ***%%":5,6
