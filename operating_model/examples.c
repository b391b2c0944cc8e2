#include "operating_model/examples.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

mse_names mse_example_names(mse_arena *arena)
{
    const char **items = MSE_NEW(arena, const char *, mse_example_files.count);
    mse_names names = {items, 0};
    for (size_t index = 0; index < mse_example_files.count && !arena->failed; index++) {
        const char *path = mse_example_files.files[index].name;
        const char *slash = strchr(path, '/');
        if (slash != NULL && strcmp(slash, "/fishery.csv") == 0) {
            items[names.count++] = mse_arena_copy_span(arena, path, (size_t)(slash - path));
        }
    }
    return (mse_names){items, arena->failed ? 0 : names.count};
}

static mse_status open_bundled(mse_folder *folder, const char *name, const char *complaint,
                               mse_arena *arena, mse_errors *errors)
{
    *folder = (mse_folder){.path = ""};
    const mse_names names = mse_example_names(arena);
    mse_file *files = MSE_NEW(arena, mse_file, mse_example_files.count);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    const size_t example = mse_names_find(names, name);
    if (example == MSE_NONE) {
        mse_text hint = {0};
        mse_names_hint(names, name, &hint);
        mse_bad_input(errors, "%s: %s; %s", name, complaint, mse_text_string(&hint));
        mse_text_free(&hint);
        return MSE_BAD_INPUT;
    }
    *folder = (mse_folder){.path = names.items[example], .files = files};
    const size_t length = strlen(folder->path);
    for (size_t index = 0; index < mse_example_files.count; index++) {
        mse_file file = mse_example_files.files[index];
        if (strncmp(file.name, folder->path, length) == 0 && file.name[length] == '/') {
            file.name += length + 1;
            files[folder->count++] = file;
        }
    }
    return MSE_OK;
}

mse_status mse_example_open(mse_folder *folder, const char *name, mse_arena *arena,
                            mse_errors *errors)
{
    return open_bundled(folder, name, "there is no such example", arena, errors);
}

mse_status mse_folder_open(mse_folder *folder, const char *folder_or_example, mse_arena *arena,
                           mse_errors *errors)
{
    struct stat facts;
    const bool is_found = stat(folder_or_example, &facts) == 0;
    if (is_found ? S_ISDIR(facts.st_mode) : errno != ENOENT) {
        return mse_folder_read(folder, folder_or_example, arena, errors);
    }
    return open_bundled(folder, folder_or_example,
                        is_found ? "this is a file, and a fishery is a folder or an example"
                                 : "there is no such folder or example",
                        arena, errors);
}
