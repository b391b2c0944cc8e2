/* The few functions of librsvg and cairo that images need. They are found at run time, because
 * linking their dozens of shared libraries would slow the start of every command. */
#ifndef MSE_IMAGE_LIBRARY_H
#define MSE_IMAGE_LIBRARY_H

#include <stdint.h>

#include "report/drawing/svg.h"

/* GLib's GError. */
typedef struct {
    uint32_t domain;
    int code;
    char *message;
} mse_library_error;

/* Cairo's statuses are 0 for success; librsvg's results are true. */
typedef int mse_byte_sink(void *closure, const unsigned char *bytes, unsigned length);

typedef struct {
    void *(*rsvg_handle_new_from_data)(const char *bytes, size_t size, mse_library_error **error);
    int (*rsvg_handle_get_intrinsic_size_in_pixels)(void *handle, double *width, double *height);
    int (*rsvg_handle_render_document)(void *handle, void *context, const mse_area *viewport,
                                       mse_library_error **error);
    void (*g_object_unref)(void *object);
    void (*g_error_free)(mse_library_error *error);
    void *(*cairo_image_surface_create)(int format, int width, int height);
    void *(*cairo_pdf_surface_create_for_stream)(mse_byte_sink *sink, void *closure, double width,
                                                 double height);
    int (*cairo_surface_write_to_png_stream)(void *surface, mse_byte_sink *sink, void *closure);
    void (*cairo_surface_finish)(void *surface);
    int (*cairo_surface_status)(void *surface);
    void (*cairo_surface_destroy)(void *surface);
    void *(*cairo_create)(void *surface);
    void (*cairo_destroy)(void *context);
    const char *(*cairo_status_to_string)(int status);
} mse_image_library;

/* The library stays loaded, since GLib's types cannot be unregistered. */
MSE_CHECKED mse_status mse_image_library_load(mse_image_library *library, mse_errors *errors);

#endif
