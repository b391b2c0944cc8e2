#include "conditioning/tagging/rows.h"

/* Regions' rates lie on one line, so three or more have a singular matrix of correlations. This
 * makes it positive definite, as correlations.csv must be. */
static const double SHRINKAGE = 0.9999;

static void add_field(mse_text *text, const char *field)
{
    mse_text_add_csv(text, field);
    mse_text_add(text, ",");
}

static void add_id(mse_text *text, mse_growth_rows rows, size_t sex, size_t index)
{
    const mse_growth_estimate *item = &rows.sexes[sex].items[index];
    const char *parts[] = {rows.stock, item->region, rows.sexes[sex].animals->sex};
    mse_text id = {0};
    mse_text_add(&id, item->parameter);
    for (size_t part = 0; part < MSE_COUNT(parts); part++) {
        if (parts[part] != NULL && parts[part][0] != '\0') {
            mse_text_printf(&id, "_%s", parts[part]);
        }
    }
    add_field(text, mse_text_string(&id));
    text->failed |= id.failed;
    mse_text_free(&id);
}

/* The columns are in the order of the bundled examples', so the rows can be pasted below theirs. */
void mse_write_growth_parameters(mse_growth_rows rows, mse_text *text)
{
    mse_text_printf(text,
                    "parameter,%sregion,sex,fleet,value,distribution,sd,lower,upper,id,source\n",
                    rows.stock != NULL ? "stock," : "");
    for (size_t sex = 0; sex < rows.sex_count; sex++) {
        const mse_growth_estimates *estimates = &rows.sexes[sex];
        mse_text source = {0};
        mse_text_printf(&source, "fitted to %zu recaptures in %s", estimates->animals->count,
                        rows.file_name);
        for (size_t index = 0; index < estimates->count; index++) {
            const mse_growth_estimate *item = &estimates->items[index];
            add_field(text, item->parameter);
            if (rows.stock != NULL) {
                add_field(text, rows.stock);
            }
            add_field(text, item->region);
            mse_text_printf(text, "%s,,%.6g,normal,%.4g,,,", estimates->animals->sex, item->value,
                            item->error);
            add_id(text, rows, sex, index);
            mse_text_add_csv(text, mse_text_string(&source));
            mse_text_add(text, "\n");
        }
        text->failed |= source.failed;
        mse_text_free(&source);
    }
}

void mse_write_growth_correlations(mse_growth_rows rows, mse_text *text)
{
    mse_text_add(text, "first,second,correlation\n");
    for (size_t sex = 0; sex < rows.sex_count; sex++) {
        for (size_t first = 0; first < rows.sexes[sex].count; first++) {
            for (size_t second = first + 1; second < rows.sexes[sex].count; second++) {
                const double correlation = mse_growth_correlation(&rows.sexes[sex], first, second);
                if (correlation != 0) {
                    add_id(text, rows, sex, first);
                    add_id(text, rows, sex, second);
                    mse_text_printf(text, "%.7f\n", SHRINKAGE * correlation);
                }
            }
        }
    }
}
