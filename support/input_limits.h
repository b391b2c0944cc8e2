/* The largest input that is read. Each is far above real use, and going past it is refused. */
#ifndef MSE_INPUT_LIMITS_H
#define MSE_INPUT_LIMITS_H

enum {
    MSE_MEGABYTE = 1024 * 1024,
    MSE_MAX_FILE_BYTES = 256 * MSE_MEGABYTE,
    MSE_MAX_FOLDER_BYTES = 1024 * MSE_MEGABYTE,
    MSE_MAX_FOLDER_FILES = 1000,
    MSE_MAX_ROWS = 5000000,
    MSE_MAX_COLUMNS = 16384, /* as in Excel */
    MSE_MAX_CELLS = 50000000,
    MSE_MAX_CELL_BYTES = 32767,
    MSE_MAX_TITLE_ROWS = 100, /* above the header, not counting comments and empty rows */
    MSE_MAX_MESSAGES = 100
};

#endif
