#include "support/new_folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/text.h"

static mse_status refuse(const char *path, int cause, mse_errors *errors)
{
    if (cause == EEXIST || cause == ENOTEMPTY || cause == ENOTDIR) {
        return mse_bad_input(errors,
                             "%s: something is there already, and was left as it is; expected the "
                             "name of a new or empty folder",
                             path);
    }
    const bool is_path_wrong = cause == ENOENT || cause == ENAMETOOLONG || cause == EACCES;
    return (is_path_wrong ? mse_bad_input : mse_fail)(errors, "%s: cannot make the folder: %s",
                                                      path, strerror(cause));
}

static bool is_empty_folder(const char *path)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return false;
    }
    size_t entries = 0;
    while (entries <= 2 && readdir(folder) != NULL) {
        entries++;
    }
    closedir(folder);
    return entries <= 2; /* itself and its parent */
}

/* Where the folder is filled: beside its place, so that it can be renamed into it. */
static mse_status open_draft(const char *path, mse_text *draft, mse_errors *errors)
{
    struct stat old;
    struct stat here;
    if (stat(path, &old) == 0) {
        /* Replacing it would leave the user's shell in a folder that is gone. */
        if (stat(".", &here) == 0 && here.st_dev == old.st_dev && here.st_ino == old.st_ino) {
            return mse_bad_input(
                errors, "%s: this is the current folder; expected the name of a new one", path);
        }
        if (!is_empty_folder(path)) {
            return refuse(path, EEXIST, errors);
        }
    }
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    mse_text_printf(draft, "%.*s.%ld.part", (int)length, path, (long)getpid());
    if (draft->failed) {
        return mse_out_of_memory(errors);
    }
    return mkdir(draft->data, 0777) == 0 ? MSE_OK
                                         : refuse(path, errno == ENOTDIR ? ENOENT : errno, errors);
}

mse_status mse_new_folder_check(const char *path, mse_errors *errors)
{
    mse_text draft = {0};
    const mse_status status = open_draft(path, &draft, errors);
    if (status == MSE_OK) {
        rmdir(mse_text_string(&draft));
    }
    mse_text_free(&draft);
    return status;
}

static const char *path_within(const char *folder, const mse_file *file, mse_text *path)
{
    mse_text_clear(path);
    mse_text_printf(path, "%s/%s", folder, file->name);
    return path->failed ? "" : path->data;
}

static mse_status fill_and_rename(const char *draft, const mse_folder *files, const char *target,
                                  mse_errors *errors)
{
    mse_text path = {0};
    mse_status status = MSE_OK;
    for (const mse_file *file = files->files;
         file < files->files + files->count && status == MSE_OK; file++) {
        status = mse_file_write(path_within(draft, file, &path), file->bytes, file->size, errors);
    }
    struct stat old;
    if (stat(target, &old) == 0) {
        chmod(draft, old.st_mode & 07777U);
    }
    if (status == MSE_OK && rename(draft, target) != 0) {
        status = refuse(target, errno, errors);
    }
    if (status != MSE_OK) {
        for (size_t index = 0; index < files->count; index++) {
            unlink(path_within(draft, &files->files[index], &path));
        }
        rmdir(draft);
    }
    mse_text_free(&path);
    return status;
}

mse_status mse_new_folder_write(const char *path, const mse_folder *files, mse_errors *errors)
{
    mse_text draft = {0};
    mse_status status = open_draft(path, &draft, errors);
    if (status == MSE_OK) {
        status = fill_and_rename(mse_text_string(&draft), files, path, errors);
    }
    mse_text_free(&draft);
    return status;
}
