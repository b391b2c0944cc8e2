#include "report/image.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "report/image_library.h"
#include "support/files.h"

typedef enum { SVG, PNG, PDF, UNKNOWN } image_format;

enum { CAIRO_FORMAT_RGB24 = 1, CAIRO_STATUS_NO_MEMORY = 1, LONGEST_PNG_SIDE = 16000 };
static const double png_magnification = 2; /* sharp in print and on dense screens */
static const double points_per_pixel = 0.75;

typedef struct {
    mse_image_library library;
    image_format format;
    mse_text bytes;
    mse_library_error *error;
} conversion;

static image_format format_of(const char *path)
{
    static const char *const extensions[] = {[SVG] = ".svg", [PNG] = ".png", [PDF] = ".pdf"};
    const char *dot = strrchr(path, '.');
    if (dot == NULL || strchr(dot, '/') != NULL) {
        return SVG;
    }
    image_format format = SVG;
    while (format < UNKNOWN && strcasecmp(dot, extensions[format]) != 0) {
        format++;
    }
    return format;
}

mse_status mse_image_check_name(const char *path, mse_errors *errors)
{
    if (format_of(path) == UNKNOWN) {
        return mse_bad_input(errors, "%s: a chart's name should end in .svg, .png or .pdf", path);
    }
    return MSE_OK;
}

static int collect(void *closure, const unsigned char *bytes, unsigned length)
{
    mse_text *collected = closure;
    mse_text_add_span(collected, (const char *)bytes, length);
    return collected->failed ? CAIRO_STATUS_NO_MEMORY : 0;
}

/* Gives cairo's status. */
static int render(conversion *job, void *document)
{
    const mse_image_library *library = &job->library;
    double width = 1;
    double height = 1;
    library->rsvg_handle_get_intrinsic_size_in_pixels(document, &width, &height);
    const double scale = job->format == PDF
                             ? points_per_pixel
                             : fmin(png_magnification, LONGEST_PNG_SIDE / fmax(width, height));
    const mse_area page = {0, 0, round(scale * width), round(scale * height)};
    void *surface = job->format == PDF
                        ? library->cairo_pdf_surface_create_for_stream(collect, &job->bytes,
                                                                       page.width, page.height)
                        : library->cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)page.width,
                                                              (int)page.height);
    void *context = library->cairo_create(surface);
    library->rsvg_handle_render_document(document, context, &page, &job->error);
    library->cairo_destroy(context);
    int status = 0;
    if (job->format == PNG) {
        status = library->cairo_surface_write_to_png_stream(surface, collect, &job->bytes);
    } else {
        library->cairo_surface_finish(surface);
        status = library->cairo_surface_status(surface);
    }
    library->cairo_surface_destroy(surface);
    return status;
}

static mse_status convert(conversion *job, const char *path, const mse_text *svg,
                          mse_errors *errors)
{
    const mse_image_library *library = &job->library;
    MSE_TRY(mse_image_library_load(&job->library, errors));
    void *document =
        library->rsvg_handle_new_from_data(mse_text_string(svg), svg->length, &job->error);
    int status = 0;
    if (document != NULL) {
        status = render(job, document);
        library->g_object_unref(document);
    }
    if (job->error == NULL && status == 0) {
        return mse_file_write(path, job->bytes.data, job->bytes.length, errors);
    }
    mse_fail(errors, "%s: cannot draw the chart: %s", path,
             job->error != NULL ? job->error->message : library->cairo_status_to_string(status));
    if (job->error != NULL) {
        library->g_error_free(job->error);
    }
    return MSE_FAILED;
}

mse_status mse_image_write(const char *path, const mse_text *svg, mse_errors *errors)
{
    MSE_TRY(mse_image_check_name(path, errors));
    conversion job = {.format = format_of(path)};
    if (job.format == SVG) {
        return mse_file_write(path, mse_text_string(svg), svg->length, errors);
    }
    const mse_status status = convert(&job, path, svg, errors);
    mse_text_free(&job.bytes);
    return status;
}
