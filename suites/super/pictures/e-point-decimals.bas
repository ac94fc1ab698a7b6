10 PRINT IN IMAGE "<##.#######>":.012346
