#include "cli/standard_rules.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "operating_model/examples.h"
#include "runner/study.h"
#include "runner/vetting.h"

static const char LIBRARY[] = "standard_rules.csv";

bool mse_means_standard_rules(const char *path)
{
    struct stat facts;
    return (mse_same_name(path, "standard_rules") || mse_same_name(path, LIBRARY)) &&
           (stat(path, &facts) == 0 ? S_ISDIR(facts.st_mode) : errno == ENOENT);
}

/* Gives the first error as the reason, without its place in a file that the user has not seen. */
static void warn_left_out(const char *line, const mse_errors *found, mse_errors *errors)
{
    const char *reason = "this fishery cannot follow it";
    for (size_t index = found->message_count; index-- > 0;) {
        const char *after_place = strstr(found->messages[index].text, ": ");
        if (!found->messages[index].is_warning && after_place != NULL) {
            reason = after_place + 2;
        }
    }
    const char *place = strstr(reason, " (character ");
    mse_warn(errors, "the standard rule %.*s is left out: %.*s", (int)strcspn(line, ","), line,
             (int)(place != NULL ? (size_t)(place - reason) : strlen(reason)), reason);
}

/* Each rule is one line that stands on its own, so it can be tried under the header alone. */
static bool can_follow(const mse_runner *runner, const char *header, const char *line,
                       mse_errors *errors)
{
    const mse_fishery *fishery = mse_runner_study(runner)->fishery;
    mse_text table = {0};
    mse_text_printf(&table, "%.*s\n%.*s\n", (int)strcspn(header, "\n"), header,
                    (int)strcspn(line, "\n"), line);
    const mse_file file = {LIBRARY, LIBRARY, mse_text_string(&table), table.length};
    mse_errors found = {0};
    mse_procedures *rule = NULL;
    mse_status status = mse_procedures_load(&rule, &file, &fishery->layout, &found);
    if (status == MSE_OK) {
        status = mse_vet_procedure(rule->items, fishery, &mse_runner_central(runner, 0)->reference,
                                   &found);
    }
    if (status == MSE_BAD_INPUT) {
        warn_left_out(line, &found, errors);
    }
    mse_procedures_free(rule);
    mse_errors_free(&found);
    mse_text_free(&table);
    return status != MSE_BAD_INPUT;
}

/* A comment keeps the rows' numbers, and shows in the run's record what was left out. */
static void sift(const mse_runner *runner, const char *library, mse_text *kept, mse_errors *errors)
{
    for (const char *line = library; *line != '\0'; line += strspn(line, "\n")) {
        const int length = (int)strcspn(line, "\n");
        const bool stays =
            line == library || runner == NULL || can_follow(runner, library, line, errors);
        mse_text_printf(kept, "%s%.*s\n", stays ? "" : "# ", length, line);
        line += length;
    }
}

mse_status mse_standard_rules_for(mse_file *file, const mse_folder *fishery, mse_arena *arena,
                                  mse_errors *errors)
{
    static const size_t base = 0;
    mse_errors ignored = {0};
    mse_fishery *loaded = NULL;
    mse_runner *runner = NULL;
    const mse_status status = mse_fishery_load(&loaded, fishery, &ignored);
    const mse_study study = {.fishery = loaded,
                             .scenarios = &base,
                             .scenario_count = 1,
                             .replicates = 1,
                             .deterministic = true,
                             .threads = 1};
    const bool is_sound =
        status == MSE_OK && mse_runner_create(&runner, &study, &ignored) == MSE_OK;
    mse_text kept = {0};
    sift(is_sound ? runner : NULL, mse_folder_find(&mse_example_files, LIBRARY)->bytes, &kept,
         errors);
    *file =
        (mse_file){LIBRARY, LIBRARY, mse_arena_copy(arena, mse_text_string(&kept)), kept.length};
    const bool is_whole = !kept.failed && !arena->failed;
    mse_text_free(&kept);
    mse_runner_free(runner);
    mse_fishery_free(loaded);
    mse_errors_free(&ignored);
    return is_whole ? MSE_OK : mse_out_of_memory(errors);
}
