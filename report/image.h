/* Writing a chart to a file as SVG, PNG or PDF. */
#ifndef MSE_IMAGE_H
#define MSE_IMAGE_H

#include "support/text.h"

/* Bad input unless the name ends in .svg, .png or .pdf, in either case. A name with no extension,
 * such as /dev/stdout, is SVG. */
MSE_CHECKED mse_status mse_image_check_name(const char *path, mse_errors *errors);

/* In the format that the name gives, whole or not at all. PNG and PDF need librsvg at run time. */
MSE_CHECKED mse_status mse_image_write(const char *path, const mse_text *svg, mse_errors *errors);

#endif
