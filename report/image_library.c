#include "report/image_library.h"

#include <dlfcn.h>
#include <string.h>

#define FUNCTION(name)                                                                             \
    {                                                                                              \
#name, offsetof(mse_image_library, name)                                                   \
    }

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
    FUNCTION(rsvg_handle_new_from_data),
    FUNCTION(rsvg_handle_get_intrinsic_size_in_pixels),
    FUNCTION(rsvg_handle_render_document),
    FUNCTION(g_object_unref),
    FUNCTION(g_error_free),
    FUNCTION(cairo_image_surface_create),
    FUNCTION(cairo_pdf_surface_create_for_stream),
    FUNCTION(cairo_surface_write_to_png_stream),
    FUNCTION(cairo_surface_finish),
    FUNCTION(cairo_surface_status),
    FUNCTION(cairo_surface_destroy),
    FUNCTION(cairo_create),
    FUNCTION(cairo_destroy),
    FUNCTION(cairo_status_to_string),
};

static mse_status report_absence(mse_errors *errors)
{
    return mse_fail(errors,
                    "PNG and PDF need librsvg 2.52 or later: install the Debian package "
                    "librsvg2-2, or write a .svg file instead (%s)",
                    dlerror());
}

mse_status mse_image_library_load(mse_image_library *library, mse_errors *errors)
{
    void *loaded = dlopen("librsvg-2.so.2", RTLD_LAZY | RTLD_LOCAL);
    if (loaded == NULL) {
        return report_absence(errors);
    }
    for (size_t index = 0; index < MSE_COUNT(functions); index++) {
        void *address = dlsym(loaded, functions[index].name);
        if (address == NULL) {
            return report_absence(errors);
        }
        /* ISO C has no cast from an object pointer to a function pointer. */
        memcpy((char *)library + functions[index].offset, (const void *)&address, sizeof address);
    }
    return MSE_OK;
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* Fontconfig holds its settings by offsets, which the leak checker cannot follow. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}
#endif
