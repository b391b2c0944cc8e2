/* A part of a cell that is being read, and complaints that point into it. */
#ifndef MSE_PASSAGE_H
#define MSE_PASSAGE_H

#include "support/layout.h"

typedef struct {
    mse_cell cell;
    const char *start, *end; /* within the cell's text */
    mse_number_style numbers;
    const mse_layout *layout;
    mse_arena *arena;
} mse_passage;

/* Records a mistake at a place in the cell, and gives false. */
bool mse_passage_error(const mse_passage *passage, const char *at, const char *format, ...)
    MSE_PRINTF(3, 4);

#endif
