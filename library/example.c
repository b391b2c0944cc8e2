/* Sets a harvest rule written in C beside the eastern king prawn procedures.
 *
 *     cc example.c $(pkg-config --cflags --libs trawlmse) -o example
 *     ./example [REPLICATES] */
#include <stdio.h>
#include <stdlib.h>
#include <trawlmse.h>

/* Effort at MEY, cut in proportion while the recent catch rate is under the one at MEY. */
static double follow_catch_rate(const trawlmse_observations *seen, void *context)
{
    const int years = *(const int *)context;
    const double ratio = trawlmse_observe(seen, "catch_rate", NULL, years, 0) /
                         trawlmse_observe(seen, "CPUE_MEY", NULL, 0, 0);
    return trawlmse_observe(seen, "E_MEY", NULL, 0, 0) * (ratio > 1 ? 1 : ratio);
}

static int print_medians(trawlmse_study *study)
{
    printf("%-22s %10s %15s\n", "procedure", "catch_t", "spawning_ratio");
    const char *procedure = NULL;
    for (size_t index = 0; (procedure = trawlmse_name(study, "procedures", index)); index++) {
        double catch_t = 0;
        double spawning = 0;
        if (trawlmse_summary(study, "base", procedure, NULL, "catch_t", "median", &catch_t) ||
            trawlmse_summary(study, "base", procedure, NULL, "spawning_ratio", "median",
                             &spawning)) {
            return TRAWLMSE_FAILED;
        }
        printf("%-22s %10.0f %15.2f\n", procedure, catch_t, spawning);
    }
    return TRAWLMSE_OK;
}

int main(int count, char **words)
{
    int years = 3;
    trawlmse_study *study = trawlmse_create();
    const int failed =
        trawlmse_load_fishery(study, "eastern_king_prawn") ||
        trawlmse_add_procedures(study, NULL) ||
        trawlmse_add_rule(study, "follow_catch_rate", NULL, "effort", follow_catch_rate, &years) ||
        trawlmse_set(study, "replicates", count > 1 ? strtol(words[1], NULL, 10) : 200) ||
        trawlmse_run(study, NULL) || print_medians(study);
    fputs(trawlmse_messages(study), stderr);
    trawlmse_free(study);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
