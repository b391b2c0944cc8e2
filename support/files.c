#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/input_limits.h"
#include "support/names.h"

enum { READ_BYTES = 65536, DRAFT_ATTEMPTS = 100 };

/* Reports errno. A path that leads nowhere is the user's to mend; a full disk is not bad input. */
static mse_status report_errno(const char *path, const char *action, mse_errors *errors)
{
    const int cause = errno;
    if (cause == ENOENT || cause == ENOTDIR || cause == EISDIR || cause == EACCES ||
        cause == ENAMETOOLONG || cause == ELOOP) {
        return mse_bad_input(errors, "%s: cannot %s: %s", path, action, strerror(cause));
    }
    return mse_fail(errors, "%s: cannot %s: %s", path, action, strerror(cause));
}

mse_status mse_file_check_size(const char *path, size_t size, mse_errors *errors)
{
    if (size <= MSE_MAX_FILE_BYTES) {
        return MSE_OK;
    }
    return mse_bad_input(errors, "%s: the file is larger than the limit of %d MB", path,
                         MSE_MAX_FILE_BYTES / MSE_MEGABYTE);
}

/* For a pipe, whose size is known only at its end. */
static void read_to_end(mse_file *file, FILE *stream, mse_arena *arena)
{
    mse_text content = {0};
    char piece[READ_BYTES];
    while (!feof(stream) && !ferror(stream) && !content.failed &&
           content.length <= MSE_MAX_FILE_BYTES) {
        mse_text_add_span(&content, piece, fread(piece, 1, sizeof piece, stream));
    }
    file->bytes = mse_arena_copy_span(arena, content.data, content.length);
    file->size = content.length;
    arena->failed |= content.failed;
    mse_text_free(&content);
}

static mse_status read_stream(mse_file *file, FILE *stream, mse_arena *arena, mse_errors *errors)
{
    struct stat facts;
    if (fstat(fileno(stream), &facts) != 0 || !S_ISREG(facts.st_mode)) {
        read_to_end(file, stream, arena);
    } else {
        MSE_TRY(mse_file_check_size(file->path, (size_t)facts.st_size, errors));
        char *bytes = MSE_NEW(arena, char, (size_t)facts.st_size + 1);
        file->size = bytes != NULL ? fread(bytes, 1, (size_t)facts.st_size, stream) : 0;
        file->bytes = bytes;
    }
    if (ferror(stream)) {
        return report_errno(file->path, "read the file", errors);
    }
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    return mse_file_check_size(file->path, file->size, errors);
}

mse_status mse_file_read(mse_file *file, const char *path, mse_arena *arena, mse_errors *errors)
{
    *file = (mse_file){.path = mse_arena_copy(arena, path), .bytes = ""};
    const char *slash = strrchr(file->path, '/');
    file->name = slash != NULL ? slash + 1 : file->path;
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return report_errno(path, "read the file", errors);
    }
    const mse_status status = read_stream(file, stream, arena, errors);
    fclose(stream);
    return status;
}

/* Leaves out hidden files, and the lock files that Excel keeps beside an open table. */
static int is_table(const struct dirent *entry)
{
    const char *name = entry->d_name;
    const char *extension = strrchr(name, '.');
    return extension != NULL && mse_same_name(extension, ".csv") && name[0] != '.' &&
           strncmp(name, "~$", 2) != 0;
}

static int by_name(const struct dirent **first, const struct dirent **second)
{
    return strcmp((*first)->d_name, (*second)->d_name);
}

static mse_status read_member(mse_file *file, const mse_folder *folder, const char *name,
                              mse_arena *arena, mse_errors *errors)
{
    const mse_file *twin = mse_folder_find(folder, name);
    if (twin != NULL) {
        return mse_bad_input(errors, "%s: %s and %s name the same table; remove one", folder->path,
                             twin->name, name);
    }
    const char *slash = strrchr(folder->path, '/');
    mse_text path = {0};
    mse_text_printf(&path, "%s%s%s", folder->path, slash && slash[1] == '\0' ? "" : "/", name);
    const mse_status status =
        path.failed ? mse_out_of_memory(errors) : mse_file_read(file, path.data, arena, errors);
    mse_text_free(&path);
    return status;
}

static mse_status read_members(mse_folder *folder, struct dirent *const *entries, size_t count,
                               mse_arena *arena, mse_errors *errors)
{
    if (count > MSE_MAX_FOLDER_FILES) {
        return mse_bad_input(errors, "%s: the folder has more than the limit of %d .csv files",
                             folder->path, MSE_MAX_FOLDER_FILES);
    }
    mse_file *files = MSE_NEW(arena, mse_file, count);
    if (arena->failed) {
        return mse_out_of_memory(errors);
    }
    folder->files = files;
    size_t bytes = 0;
    for (size_t index = 0; index < count; index++) {
        MSE_TRY(read_member(&files[index], folder, entries[index]->d_name, arena, errors));
        folder->count++;
        bytes += files[index].size;
        if (bytes > MSE_MAX_FOLDER_BYTES) {
            return mse_bad_input(errors, "%s: the .csv files come to more than the limit of %d MB",
                                 folder->path, MSE_MAX_FOLDER_BYTES / MSE_MEGABYTE);
        }
    }
    return MSE_OK;
}

mse_status mse_folder_read(mse_folder *folder, const char *path, mse_arena *arena,
                           mse_errors *errors)
{
    *folder = (mse_folder){.path = mse_arena_copy(arena, path)};
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_table, by_name);
    if (count < 0) {
        return report_errno(path, "read the folder", errors);
    }
    const mse_status status = read_members(folder, entries, (size_t)count, arena, errors);
    for (int index = 0; index < count; index++) {
        free(entries[index]);
    }
    free(entries);
    return status;
}

const mse_file *mse_folder_find(const mse_folder *folder, const char *name)
{
    for (size_t index = 0; index < folder->count; index++) {
        if (mse_same_name(folder->files[index].name, name)) {
            return &folder->files[index];
        }
    }
    return NULL;
}

/* A new file beside the target, since a rename is atomic only within one file system. */
static int open_draft(const char *target, mse_text *draft)
{
    for (int attempt = 0; attempt < DRAFT_ATTEMPTS; attempt++) {
        mse_text_clear(draft);
        mse_text_printf(draft, "%s.%ld-%d.part", target, (long)getpid(), attempt);
        if (draft->failed) {
            return -1;
        }
        const int descriptor = open(draft->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

mse_status mse_draft_open(mse_draft *draft, const char *path, mse_errors *errors)
{
    *draft = (mse_draft){.path = path};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        /* Something like /dev/stdout must be written to, never replaced. */
        draft->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return draft->descriptor >= 0 ? MSE_OK : report_errno(path, "write the file", errors);
    }
    char *target = realpath(path, NULL);
    mse_text own_path = {0};
    draft->descriptor = open_draft(target != NULL ? target : path, &own_path);
    if (draft->descriptor < 0) {
        const mse_status status = report_errno(path, "write the file", errors);
        mse_text_free(&own_path);
        free(target);
        return status;
    }
    if (exists) {
        fchmod(draft->descriptor, old.st_mode & 0777U);
    }
    draft->target = target;
    draft->own_path = own_path.data;
    return MSE_OK;
}

mse_status mse_draft_add(mse_draft *draft, const void *bytes, size_t size, mse_errors *errors)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(draft->descriptor, (const char *)bytes + done, size - done);
        if (count < 0 && errno != EINTR) {
            return report_errno(draft->path, "write the file", errors);
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return MSE_OK;
}

mse_status mse_draft_close(mse_draft *draft, mse_status status, mse_errors *errors)
{
    /* EINVAL is a pipe or a terminal, which has nothing to make durable. */
    if (status == MSE_OK && fsync(draft->descriptor) != 0 && errno != EINVAL) {
        status = report_errno(draft->path, "write the file", errors);
    }
    if (close(draft->descriptor) != 0 && status == MSE_OK) {
        status = report_errno(draft->path, "write the file", errors);
    }
    if (draft->own_path != NULL) {
        const char *target = draft->target != NULL ? draft->target : draft->path;
        if (status == MSE_OK && rename(draft->own_path, target) != 0) {
            status = report_errno(draft->path, "write the file", errors);
        }
        if (status != MSE_OK) {
            unlink(draft->own_path);
        }
    }
    free(draft->own_path);
    free(draft->target);
    return status;
}

mse_status mse_file_write(const char *path, const void *bytes, size_t size, mse_errors *errors)
{
    mse_draft draft;
    const mse_status status = mse_draft_open(&draft, path, errors);
    if (draft.descriptor < 0) {
        return status;
    }
    return mse_draft_close(&draft, mse_draft_add(&draft, bytes, size, errors), errors);
}

static bool make_one_folder(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0) {
        return mkdir(path, 0777) == 0 || errno == EEXIST;
    }
    errno = ENOTDIR;
    return S_ISDIR(facts.st_mode);
}

mse_status mse_folder_make(const char *path, mse_errors *errors)
{
    char *above = strdup(path);
    if (above == NULL) {
        return mse_out_of_memory(errors);
    }
    bool is_made = true;
    for (char *slash = strchr(above + strspn(above, "/"), '/'); is_made && slash != NULL;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        is_made = make_one_folder(above);
        *slash = '/';
    }
    const mse_status status =
        is_made && make_one_folder(path) ? MSE_OK : report_errno(path, "make the folder", errors);
    free(above);
    return status;
}
