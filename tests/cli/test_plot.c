#include <stdlib.h>
#include <string.h>

#include "tests/cli/program.h"

static void make_results(void)
{
    save_bay(small_fishery());
    SUCCEED("run", "bay", "--replicates", "4");
}

static void the_extension_decides_the_format(void)
{
    static const char *const names[] = {"risks.svg", "risks.PNG", "risks.pdf"};
    make_results();
    for (size_t index = 0; index < MSE_COUNT(names); index++) {
        SUCCEED("plot", "results.sqlite", "--chart", "risks", "-o", names[index]);
    }
    const char *svg = read_file(test_path(names[0])).bytes;
    const mse_file png = read_file(test_path(names[1]));
    const mse_file pdf = read_file(test_path(names[2]));
    ASSERT_CONTAINS(svg, "What stopped the fishing");
    CU_ASSERT_FATAL(png.size > 10000 && pdf.size > 1000);
    CU_ASSERT_NSTRING_EQUAL(png.bytes, "\x89PNG", 4);
    const unsigned char *width = (const unsigned char *)png.bytes + 18;
    CU_ASSERT_EQUAL(256 * width[0] + width[1], 2 * strtol(strstr(svg, "width=") + 7, NULL, 10));
    CU_ASSERT_NSTRING_EQUAL(pdf.bytes, "%PDF-", 5);
    ASSERT_CONTAINS(pdf.bytes + pdf.size - 8, "%%EOF");
}

static void options_reach_the_chart_or_are_refused(void)
{
    make_results();
    SUCCEED("plot", "results.sqlite", "--against-baseline", "--chart", "fans", "-o", "fans.svg");
    ASSERT_CONTAINS(read_file(test_path("fans.svg")).bytes, "Changes from the baseline, steady");
    ASSERT_REFUSED("did you mean \"kobe\"", "plot", "results.sqlite", "--chart", "koby", "-o",
                   "x.svg");
    ASSERT_REFUSED("--against-baseline cannot be used with --chart kobe", "plot", "results.sqlite",
                   "--chart", "kobe", "--against-baseline", "-o", "x.svg");
    ASSERT_REFUSED("--measure cannot be used with --chart risks", "plot", "results.sqlite",
                   "--chart", "risks", "--measure", "profit", "-o", "x.svg");
    ASSERT_REFUSED("two scenarios", "plot", "results.sqlite", "--chart", "scenarios", "--scenario",
                   "base", "-o", "x.svg");
    CU_ASSERT_FALSE(file_exists("x.svg"));
}

static void without_librsvg_the_package_is_named_and_svg_still_works(void)
{
    make_results();
    const mse_folder broken = test_folder_with((mse_folder){.path = "lib"}, "librsvg-2.so.2", "");
    const char *usual = getenv("LD_LIBRARY_PATH");
    usual = test_format("%s", usual != NULL ? usual : "");
    setenv("LD_LIBRARY_PATH", test_format("%s:%s", test_save_folder(broken, "lib"), usual), 1);
    const program_result png = RUN_PROGRAM("plot", "results.sqlite", "-o", "boxes.png");
    const program_result svg = RUN_PROGRAM("plot", "results.sqlite", "-o", "boxes.svg");
    setenv("LD_LIBRARY_PATH", usual, 1);
    CU_ASSERT_EQUAL(png.exit_code, MSE_FAILED);
    ASSERT_CONTAINS(png.messages, "librsvg2-2");
    CU_ASSERT_FALSE(file_exists("boxes.png"));
    CU_ASSERT_EQUAL(svg.exit_code, MSE_OK);
}

int main(void)
{
    return RUN_TESTS(TEST(the_extension_decides_the_format),
                     TEST(options_reach_the_chart_or_are_refused),
                     TEST(without_librsvg_the_package_is_named_and_svg_still_works));
}
