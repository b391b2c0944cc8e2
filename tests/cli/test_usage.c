#include <glob.h>
#include <string.h>

#include "cli/commands.h"
#include "operating_model/parameters.h"
#include "runner/measures.h"
#include "tests/cli/program.h"

static void version_is_printed(void)
{
    ASSERT_TEXT(SUCCEED("--version").output, "trawlmse " MSE_VERSION "\n");
}

static void overview_lists_commands_and_examples(void)
{
    const char *overview = SUCCEED("--help").output;
    for (const mse_command *const *command = mse_commands; *command != NULL; command++) {
        ASSERT_CONTAINS(overview, (*command)->summary);
    }
    ASSERT_CONTAINS(overview, "  spencer_gulf\n");
    CU_ASSERT_PTR_NULL(strstr(overview, "published"));
    ASSERT_TEXT(SUCCEED("help").output, overview);
    ASSERT_REFUSED(overview, NULL);
}

/* The pages of docs/ that show the command in use, joined. */
static const char *manual_of(const mse_command *command)
{
    glob_t pages;
    CU_ASSERT_EQUAL_FATAL(glob(MSE_SOURCE_DIR "/docs/*.md", 0, NULL, &pages), 0);
    const char *manual = "";
    for (size_t index = 0; index < pages.gl_pathc; index++) {
        const char *page = read_file(pages.gl_pathv[index]).bytes;
        if (strstr(page, test_format("trawlmse %s", command->name)) != NULL) {
            manual = test_format("%s%s", manual, page);
        }
    }
    globfree(&pages);
    return manual;
}

static void help_and_manual_cover_every_option(void)
{
    for (const mse_command *const *command = mse_commands; *command != NULL; command++) {
        const char *help = SUCCEED((*command)->name, "--help").output;
        ASSERT_TEXT(SUCCEED("help", (*command)->name).output, help);
        ASSERT_CONTAINS(help, (*command)->examples[0].words);
        const char *manual = manual_of(*command);
        for (const mse_option *const *option = (*command)->options; *option != NULL; option++) {
            ASSERT_CONTAINS(help, test_format("--%s", (*option)->name));
            const char *in_manual = strstr(manual, test_format("`--%s", (*option)->name));
            if (in_manual == NULL && *option != &mse_help_option) {
                ASSERT_TEXT(test_format("%s --%s", (*command)->name, (*option)->name), "in docs/");
            }
        }
    }
}

static void help_prints_the_tables(void)
{
    const char *parameters = SUCCEED("help", "parameters").output;
    for (mse_parameter parameter = 0; parameter < MSE_PARAMETERS; parameter++) {
        ASSERT_CONTAINS(parameters, test_format("\n  %s", mse_parameter_describe(parameter)->name));
    }
    const char *measures = SUCCEED("help", "measures").output;
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        ASSERT_CONTAINS(measures, test_format("\n  %s", mse_measure_describe(measure)->name));
    }
}

static void slips_get_the_nearest_name(void)
{
    ASSERT_REFUSED("did you mean \"summary\"?", "sumary");
    ASSERT_REFUSED("did you mean \"--version\"?", "--verison");
    ASSERT_REFUSED("did you mean \"measures\"?", "help", "mesures");
    ASSERT_REFUSED("did you mean \"--replicates\"?", "run", "bay", "--replicats=3");
    ASSERT_REFUSED("did you mean \"--replicates\"?", "run", "bay", "--replicate", "3");
    ASSERT_REFUSED("unknown option \"-x\"", "run", "bay", "-x");
    ASSERT_REFUSED("unknown format \"xlsx\"", "run", "bay", "--format", "xlsx");
    ASSERT_REFUSED("did you mean \"spencer_gulf\"?", "run", "spenser_gulf");
}

static void bad_numbers_are_refused(void)
{
    const char *const counts[] = {"0", "abc", "1e3x", "2.5", "-3", " 4", "10000001"};
    for (size_t index = 0; index < MSE_COUNT(counts); index++) {
        ASSERT_REFUSED(test_format("--replicates: expected a whole number from 1 to 10000000, "
                                   "not \"%s\"",
                                   counts[index]),
                       "run", "spencer_gulf", "--replicates", counts[index]);
    }
    ASSERT_REFUSED("--seed: expected", "run", "spencer_gulf", "--seed", "-1");
    ASSERT_REFUSED("--seed: expected", "run", "spencer_gulf", "--seed", "99999999999999999999");
    ASSERT_REFUSED("--threads: expected", "run", "spencer_gulf", "--threads", "0");
    CU_ASSERT_FALSE(file_exists("results.sqlite"));
}

static void misplaced_words_are_refused(void)
{
    ASSERT_REFUSED("run needs a FISHERY", "run");
    ASSERT_REFUSED("check needs a FISHERY", "check");
    ASSERT_REFUSED("unexpected \"two\"", "run", "one", "two");
    ASSERT_REFUSED("unexpected \"--two\"", "run", "one", "--", "--two");
    ASSERT_REFUSED("--db needs a value", "run", "bay", "--db");
    ASSERT_REFUSED("--db needs a value", "run", "bay", "--db", "--quiet");
    ASSERT_REFUSED("--db needs a value", "run", "bay", "--db=");
    ASSERT_REFUSED("--quiet takes no value", "run", "bay", "--quiet=yes");
    ASSERT_REFUSED("plot needs --output FILE", "plot", "results.sqlite");
    ASSERT_REFUSED("--output needs a value", "plot", "results.sqlite", "-o");
    ASSERT_REFUSED("cannot be used with --deterministic", "run", "spencer_gulf", "--deterministic",
                   "--replicates", "5");
    ASSERT_REFUSED("cannot be used with --repeat", "run", "--repeat", "old.sqlite", "--seed", "2");
    ASSERT_REFUSED("--run needs --repeat", "run", "spencer_gulf", "--run", "1");
}

int main(void)
{
    return RUN_TESTS(TEST(version_is_printed), TEST(overview_lists_commands_and_examples),
                     TEST(help_and_manual_cover_every_option), TEST(help_prints_the_tables),
                     TEST(slips_get_the_nearest_name), TEST(bad_numbers_are_refused),
                     TEST(misplaced_words_are_refused));
}
