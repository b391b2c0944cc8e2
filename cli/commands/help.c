#include "cli/commands.h"
#include "cli/console.h"
#include "cli/usage.h"
#include "operating_model/parameters.h"
#include "runner/measures.h"

enum { ENTRY_INDENT = 6 };

static void add_qualifiers(unsigned qualifiers, mse_text *text)
{
    static const struct {
        unsigned bit;
        const char *column;
    } known[] = {{MSE_BY_STOCK, "stock"},
                 {MSE_BY_REGION | MSE_BY_FLEET, "region"},
                 {MSE_BY_SEX, "sex"},
                 {MSE_BY_FLEET, "fleet"}};
    const char *separator = "; by ";
    for (size_t index = 0; index < MSE_COUNT(known); index++) {
        if ((qualifiers & known[index].bit) != 0) {
            mse_text_printf(text, "%s%s", separator, known[index].column);
            separator = ", ";
        }
    }
}

static void add_entry(const char *name, const char *unit, const char *meaning, mse_text *text)
{
    mse_text_printf(text, unit[0] == '\0' ? "  %s%s\n" : "  %s (%s)\n", name, unit);
    mse_add_wrapped(text, ENTRY_INDENT, meaning);
}

static void add_parameters(mse_text *text)
{
    mse_text_add(text, "The parameters of parameters.csv and scenarios.csv:\n\n");
    mse_text facts = {0};
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        const mse_parameter_info *info = mse_parameter_describe(parameter);
        add_entry(info->name, info->unit, info->meaning, text);
        mse_text_clear(&facts);
        mse_text_add(&facts, "Range: ");
        mse_range_write(info->range, &facts);
        if (!isnan(info->fallback)) {
            mse_text_printf(&facts, "; default %g", info->fallback);
        }
        add_qualifiers(info->qualifiers, &facts);
        mse_text_add(&facts, info->is_fixed ? "; no distribution or scenario." : ".");
        mse_add_wrapped(text, ENTRY_INDENT, mse_text_string(&facts));
    }
    mse_text_free(&facts);
}

static void add_measures(mse_text *text)
{
    mse_text_add(text, "Performance measures, over the projection years:\n\n");
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        const mse_measure_info *info = mse_measure_describe(measure);
        add_entry(info->name, info->unit, info->meaning, text);
    }
    mse_text_add(text, "\nYearly quantities, in the database's trajectories view:\n\n");
    for (mse_quantity quantity = 0; quantity < MSE_QUANTITIES; quantity++) {
        const mse_measure_info *info = mse_quantity_describe(quantity);
        add_entry(info->name, info->unit, info->meaning, text);
    }
    mse_text_add(text, "\n{effort} and {currency} are the units that fishery.csv names.\n");
}

static const struct {
    const char *name;
    void (*add)(mse_text *text);
} tables[] = {{"parameters", add_parameters}, {"measures", add_measures}};

static mse_status add_topic(mse_call *call, mse_text *text)
{
    const mse_names commands = mse_command_names(&call->arena);
    const char **names = MSE_NEW(&call->arena, const char *, commands.count + MSE_COUNT(tables));
    if (call->arena.failed) {
        return mse_out_of_memory(&call->errors);
    }
    const mse_names topics = {names, commands.count + MSE_COUNT(tables)};
    for (size_t index = 0; index < topics.count; index++) {
        names[index] =
            index < commands.count ? commands.items[index] : tables[index - commands.count].name;
    }
    const size_t topic = mse_names_find(topics, call->argument);
    if (topic == MSE_NONE) {
        return mse_call_unknown(call, "topic", call->argument, topics);
    }
    if (topic < commands.count) {
        mse_usage_command(mse_commands[topic], text);
    } else {
        tables[topic - commands.count].add(text);
    }
    return MSE_OK;
}

static mse_status help(mse_call *call)
{
    mse_text text = {0};
    if (call->argument == NULL) {
        mse_usage_overview(&text, &call->arena);
    } else {
        MSE_TRY(add_topic(call, &text));
    }
    return mse_print(&text, &call->errors);
}

const mse_command mse_help_command = {
    .name = "help",
    .group = MSE_PREPARING,
    .summary = "Explain a command, the parameters or the measures",
    .description = "Lists the commands, or explains one topic.",
    .argument = {"TOPIC", "A command, \"parameters\" or \"measures\"", .is_optional = true},
    .options = MSE_NO_OPTIONS,
    .examples = MSE_EXAMPLES({"parameters", "Every parameter, with its unit, range and default."},
                             {"measures", "Every performance measure and yearly quantity."}),
    .perform = help};
