#include <string.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "operating_model/examples.h"
#include "support/new_folder.h"

static const mse_option from_option = {.name = "from",
                                       .kind = MSE_OPTION_TEXT,
                                       .value_name = "EXAMPLE",
                                       .help = "The bundled example to start from",
                                       .is_required = true};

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
    MSE_TRY(mse_new_folder_write(target, &example, &call->errors));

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
