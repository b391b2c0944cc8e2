/* What the printed tables share. */
#ifndef MSE_PAGE_H
#define MSE_PAGE_H

#include "report/grid.h"

enum { MSE_PAGE_COLUMNS = 100 };

/* The title and subtitle may both be NULL, and so may the note. None is written in CSV. */
typedef struct {
    const char *title, *subtitle, *note;
} mse_captions;

/* Writes the grid among its captions, and frees it whatever the result. */
MSE_CHECKED mse_status mse_page_finish(mse_grid *grid, mse_captions captions, mse_format format,
                                       mse_text *output, mse_errors *errors);

#endif
