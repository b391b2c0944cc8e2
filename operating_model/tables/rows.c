/* The fishery's list of random variables, and the ids by which other tables name them. */
#include <stdlib.h>
#include <string.h>

#include "operating_model/tables/loader.h"

bool mse_reserve_rows(mse_loader *loader, mse_table_kind kind)
{
    const size_t held = loader->fishery->row_count;
    const size_t wanted = held + mse_table_rows(loader->tables[kind]);
    if (wanted > MSE_MAX_PARAMETER_ROWS) {
        mse_table_error(loader, kind,
                        "parameters, scenarios and recruitment deviations come to more than the "
                        "limit of %d rows",
                        MSE_MAX_PARAMETER_ROWS);
    }
    if (wanted > MSE_MAX_PARAMETER_ROWS || loader->tables[kind] == NULL) {
        const bool is_lost = kind < MSE_REQUIRED_TABLES || mse_has_table(loader, kind);
        loader->doubts.ids |= is_lost;
        loader->doubts.every_parameter |= kind == MSE_PARAMETERS_CSV;
        return false;
    }
    mse_parameter_row *rows = MSE_NEW(loader->arena, mse_parameter_row, wanted);
    mse_row_origin *origins = MSE_NEW(&loader->scratch, mse_row_origin, wanted);
    if (!mse_has_memory(loader)) {
        return false;
    }
    if (held > 0) {
        memcpy(rows, loader->rows, held * sizeof *rows);
        memcpy(origins, loader->origins, held * sizeof *origins);
    }
    loader->fishery->rows = loader->rows = rows;
    loader->origins = origins;
    return true;
}

size_t mse_add_row(mse_loader *loader, mse_parameter_row row, mse_row_origin origin)
{
    mse_text place = {0};
    mse_text_printf(&place, "%s, row %zu", mse_table_path(origin.name.table),
                    mse_shown_row(origin.name, origin.name.row));
    row.place = mse_arena_copy(loader->arena, mse_text_string(&place));
    loader->arena->failed |= place.failed;
    mse_text_free(&place);
    row.id = mse_arena_copy(loader->arena, row.id);
    if (row.id[0] != '\0') {
        row.stream = mse_name_hash(mse_name_hash(0, "id"), row.id);
    }
    row.draws_column = MSE_NONE;
    const size_t index = loader->fishery->row_count++;
    loader->rows[index] = row;
    loader->origins[index] = origin;
    return index;
}

static int by_hash(const void *first, const void *second)
{
    return MSE_ORDER(((const mse_id_entry *)first)->hash, ((const mse_id_entry *)second)->hash);
}

static int by_hash_and_row(const void *first, const void *second)
{
    const int order = by_hash(first, second);
    return order != 0
               ? order
               : MSE_ORDER(((const mse_id_entry *)first)->row, ((const mse_id_entry *)second)->row);
}

void mse_index_ids(mse_loader *loader)
{
    mse_id_entry *ids = MSE_NEW(&loader->scratch, mse_id_entry, loader->fishery->row_count);
    if (ids == NULL) {
        return;
    }
    loader->ids = ids;
    for (size_t row = 0; row < loader->fishery->row_count; row++) {
        if (loader->rows[row].id[0] != '\0') {
            ids[loader->id_count++] = (mse_id_entry){mse_name_hash(0, loader->rows[row].id), row};
        }
    }
    qsort(ids, loader->id_count, sizeof *ids, by_hash_and_row);
    for (size_t index = 1; index < loader->id_count; index++) {
        if (ids[index].hash == ids[index - 1].hash) {
            mse_cell_error(loader->origins[ids[index].row].id,
                           "the id \"%s\" is already that of %s", loader->rows[ids[index].row].id,
                           loader->rows[ids[index - 1].row].place);
        }
    }
}

size_t mse_find_id(mse_loader *loader, const char *id, mse_text *why)
{
    const mse_id_entry key = {.hash = mse_name_hash(0, id)};
    const mse_id_entry *found = bsearch(&key, loader->ids, loader->id_count, sizeof key, by_hash);
    if (found != NULL && mse_same_name(loader->rows[found->row].id, id)) {
        return found->row;
    }
    if (loader->doubts.ids) {
        return MSE_NONE;
    }
    const char **items = MSE_NEW(&loader->scratch, const char *, loader->id_count);
    mse_names ids = {items, 0};
    for (size_t row = 0; items != NULL && row < loader->fishery->row_count; row++) {
        if (loader->rows[row].id[0] != '\0') {
            items[ids.count++] = loader->rows[row].id;
        }
    }
    mse_text_add(why, "no row has the id ");
    mse_text_add_quoted(why, id);
    mse_text_add(why, "; ");
    mse_names_hint(ids, id, why);
    return MSE_NONE;
}
