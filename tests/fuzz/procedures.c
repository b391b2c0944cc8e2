/* A libFuzzer target for the cells of procedures.csv. The first byte chooses a column for the rest,
 * or else the input is a whole table. See run.sh. */
#include <stdio.h>
#include <stdlib.h>

#include "management_procedures/procedures.h"
#include "tests/fuzz/target.h"
#include "tests/management_procedures/promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *bytes = (const char *)data;
    mse_text table = {0};
    if (size > 0 && data[0] >= 'A' && data[0] < 'A' + MSE_PROCEDURE_CELLS) {
        /* An uptake may only vary under 1, and a decimal settles how numbers are spelt. */
        const mse_procedure_cell cell = (mse_procedure_cell)(data[0] - 'A');
        mse_text_printf(&table, "name,%s,%s\nrule,0.5,\"", cell == MSE_CELL_UPTAKE ? "x" : "uptake",
                        mse_procedure_cell_name(cell));
        mse_text_add_span(&table, bytes + 1, size - 1);
        mse_text_add(&table, "\"\n");
    } else {
        mse_text_add_span(&table, bytes, size);
    }
    const mse_file file = {"p.csv", "p.csv", mse_text_string(&table), table.length};
    bool is_accepted = false;
    const char *broken = broken_promise(&file, &is_accepted);
    if (broken != NULL) {
        fprintf(stderr, "Broken promise: %s\n", broken);
        abort();
    }
    mse_text_free(&table);
    return 0;
}
