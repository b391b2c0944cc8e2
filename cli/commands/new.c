#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "operating_model/examples.h"

static const mse_option from_option = {.name = "from",
                                       .kind = MSE_OPTION_TEXT,
                                       .value_name = "EXAMPLE",
                                       .help = "The bundled example to start from",
                                       .is_required = true};

static mse_status refuse(mse_call *call, int cause)
{
    if (cause == EEXIST || cause == ENOTEMPTY || cause == ENOTDIR) {
        return mse_bad_input(&call->errors,
                             "%s: something is there already, and was left as it is; expected the "
                             "name of a new or empty folder",
                             call->argument);
    }
    const bool is_path_wrong = cause == ENOENT || cause == ENAMETOOLONG || cause == EACCES;
    return (is_path_wrong ? mse_bad_input : mse_fail)(
        &call->errors, "%s: cannot make the folder: %s", call->argument, strerror(cause));
}

static const char *path_within(const char *folder, const mse_file *file, mse_text *path)
{
    mse_text_clear(path);
    mse_text_printf(path, "%s/%s", folder, file->name);
    return path->failed ? "" : path->data;
}

/* A rename takes the place of nothing but an empty folder, so it cannot overwrite anything. */
static mse_status fill_and_rename(mse_call *call, const mse_folder *example, const char *draft,
                                  const char *target)
{
    mse_text path = {0};
    mse_status status = MSE_OK;
    for (size_t index = 0; index < example->count && status == MSE_OK; index++) {
        const mse_file *file = &example->files[index];
        status =
            mse_file_write(path_within(draft, file, &path), file->bytes, file->size, &call->errors);
    }
    if (status == MSE_OK && rename(draft, target) != 0) {
        status = refuse(call, errno);
    }
    if (status != MSE_OK) {
        for (size_t index = 0; index < example->count; index++) {
            unlink(path_within(draft, &example->files[index], &path));
        }
        rmdir(draft);
    }
    mse_text_free(&path);
    return status;
}

static mse_status copy_example(mse_call *call, const mse_folder *example, const char *target)
{
    struct stat old;
    struct stat here;
    const bool exists = stat(target, &old) == 0;
    /* Replacing it would leave the user's shell in a folder that is gone. */
    if (exists && stat(".", &here) == 0 && here.st_dev == old.st_dev && here.st_ino == old.st_ino) {
        return mse_bad_input(&call->errors,
                             "%s: this is the current folder; expected the name of a new one",
                             call->argument);
    }
    mse_text draft = {0};
    mse_text_printf(&draft, "%s.%ld.part", target, (long)getpid());
    mse_status status = MSE_OK;
    if (draft.failed) {
        status = mse_out_of_memory(&call->errors);
    } else if (mkdir(draft.data, 0777) != 0) {
        status = refuse(call, errno == ENOTDIR ? ENOENT : errno);
    } else {
        status = fill_and_rename(call, example, draft.data, target);
    }
    if (status == MSE_OK && exists) {
        chmod(target, old.st_mode & 07777U);
    }
    mse_text_free(&draft);
    return status;
}

static mse_status new_fishery(mse_call *call)
{
    mse_folder example;
    MSE_TRY(mse_example_open(&example, mse_call_option(call, &from_option).text, &call->arena,
                             &call->errors));
    size_t length = strlen(call->argument);
    while (length > 1 && call->argument[length - 1] == '/') {
        length--;
    }
    const char *target = mse_arena_copy_span(&call->arena, call->argument, length);
    MSE_TRY(copy_example(call, &example, target));

    mse_text text = {0};
    mse_text_printf(&text, "Made %s from %s, with these tables:\n", target, example.path);
    for (size_t index = 0; index < example.count; index++) {
        mse_text_printf(&text, "  %s\n", example.files[index].name);
    }
    const char *quote = strchr(target, ' ') != NULL ? "\"" : "";
    mse_text_printf(&text,
                    "\nEdit them, keep them as CSV, and then:\n"
                    "  trawlmse check %s%s%s\n  trawlmse run %s%s%s\n",
                    quote, target, quote, quote, target, quote);
    return mse_print(&text, &call->errors);
}

const mse_command mse_new_command = {
    .name = "new",
    .group = MSE_PREPARING,
    .summary = "Start a fishery's folder from a bundled example",
    .description =
        "Makes a folder with the tables of a bundled example, which runs as it is and "
        "can be edited in a spreadsheet. Nothing is overwritten. \"trawlmse help\" lists "
        "the examples.",
    .argument = {"DIR", "The folder to make; if it exists, it must be empty"},
    .options = MSE_OPTIONS(&from_option),
    .examples = MSE_EXAMPLES(
        {"my_fishery --from spencer_gulf", "One region, with surveys."},
        {"my_fishery --from eastern_king_prawn", "Six regions, with movement between them."}),
    .perform = new_fishery};
