#include "report/tables/page.h"

#include "report/letters.h"

mse_status mse_page_finish(mse_grid *grid, mse_captions captions, mse_format format,
                           mse_text *output, mse_errors *errors)
{
    const bool is_text = format == MSE_FORMAT_TEXT;
    if (is_text && captions.title != NULL) {
        mse_add_paragraph(output, captions.title, MSE_PAGE_COLUMNS);
        mse_add_paragraph(output, captions.subtitle, MSE_PAGE_COLUMNS);
        mse_text_add(output, "\n");
    }
    const mse_status status = mse_grid_write(grid, format, output, errors);
    if (is_text && captions.note != NULL) {
        mse_text_add(output, "\n");
        mse_add_paragraph(output, captions.note, MSE_PAGE_COLUMNS);
    }
    mse_grid_free(grid);
    return status == MSE_OK && output->failed ? mse_out_of_memory(errors) : status;
}
