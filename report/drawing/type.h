/* Fitting text into a space, without knowing which font the viewer has. */
#ifndef MSE_TYPE_H
#define MSE_TYPE_H

#include "report/drawing/palette.h"
#include "support/arena.h"
#include "support/names.h"

typedef struct {
    double size; /* pixels */
    bool is_bold;
    const char *colour;
} mse_font;

#define MSE_TITLE_FONT ((mse_font){26, true, MSE_INK})
#define MSE_HEADING_FONT ((mse_font){19, true, MSE_INK})
#define MSE_LABEL_FONT ((mse_font){16, false, MSE_INK})
#define MSE_NOTE_FONT ((mse_font){16, false, MSE_SOFT_INK})
#define MSE_TICK_FONT ((mse_font){15, false, MSE_SOFT_INK})

/* In pixels. It errs on the wide side: about a tenth more than Arial needs. */
double mse_type_width(mse_font font, const char *text);
double mse_widest(mse_font font, mse_names texts);
double mse_line_height(mse_font font);

/* Breaks text into lines no wider than `width`, at a space, underscore or hyphen where it can.
 * Text too long for `most_lines` loses its middle, since similar names tend to differ at the end.
 * There are no lines if the arena fails. */
mse_names mse_type_wrap(mse_font font, const char *text, double width, size_t most_lines,
                        mse_arena *arena);

#endif
