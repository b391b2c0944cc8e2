/* Replicates run their history and projection in single precision, which doubles the speed of the
 * kernels. Steady states, and the deterministic runs that fitting and optimising make, stay double.
 */
#include <string.h>

#include "operating_model/length/population.h"

/* A float reaches from 1e-38 to 1e38. Within these, sums of products still leave room for any draw.
 */
static const double WIDEST_RECRUITS = 1e14;
static const double WIDEST_FACTOR = 1e12;
static const double HIGHEST_PRICE = 1e8;

static bool is_within(double value, double widest)
{
    return value > 1 / widest && value < widest;
}

/* Judged at the central values, so that a replicate's precision does not depend on its neighbours.
 */
static bool fits_in_floats(const mse_stock *stock, const mse_draw *draw)
{
    const mse_stock_description *description = stock->description;
    const mse_layout *layout = stock->layout;
    const double longest =
        description->first_length + (double)(description->classes - 1) * description->length_step;
    bool fits = true;
    for (size_t row = 0; row < layout->regions.count * MSE_SEXES; row++) {
        const mse_where where = {stock->index, row / MSE_SEXES, row % MSE_SEXES, 0};
#define CENTRAL(parameter) mse_fishery_central(draw->fishery, draw->scenario, parameter, where)
        fits &= CENTRAL(MSE_R0) == 0 || is_within(CENTRAL(MSE_R0), WIDEST_RECRUITS);
        fits &=
            is_within(CENTRAL(MSE_WEIGHT_A) * pow(longest, CENTRAL(MSE_WEIGHT_B)), WIDEST_FACTOR);
        fits &= is_within(pow(longest, CENTRAL(MSE_FECUNDITY_POWER)) *
                              exp(longest * CENTRAL(MSE_FECUNDITY_RATE)),
                          WIDEST_FACTOR);
#undef CENTRAL
    }
    for (size_t cell = 0; cell < layout->calendar.steps * layout->fleets.count; cell++) {
        fits &= description->price[(cell + 1) * description->classes - 1] < HIGHEST_PRICE;
    }
    return fits;
}

MSE_HOT static void narrow(float *singles, const double *doubles, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        singles[index] = (float)doubles[index];
    }
}

static void narrow_classes(mse_by_class singles, mse_by_class doubles, size_t classes)
{
    narrow(singles.by_lane, doubles.by_lane, classes * MSE_LANES);
    narrow(singles.shared, doubles.shared, classes);
}

void mse_population_choose_precision(mse_stock *stock, const mse_draw *draw)
{
    mse_population *population = stock->own;
    const size_t classes = population->classes;
    const bool is_single = !draw->replicates.deterministic &&
                           population->instructions->in[MSE_SINGLE] != NULL &&
                           fits_in_floats(stock, draw);
    population->wanted = is_single ? MSE_SINGLE : MSE_DOUBLE;
    if (!is_single) {
        return;
    }
    const mse_habitat *doubles = population->habitats[MSE_DOUBLE];
    mse_habitat *singles = population->habitats[MSE_SINGLE];
    narrow(singles->selectivity, doubles->selectivity,
           stock->layout->fleets.count * classes * MSE_LANES);
    for (size_t sex = 0; sex < MSE_SEXES; sex++) {
        narrow_classes(singles->weight[sex], doubles->weight[sex], classes);
    }
    for (size_t region = 0; region < stock->layout->regions.count; region++) {
        narrow_classes(singles[region].recruit_sizes, doubles[region].recruit_sizes, classes);
        narrow_classes(singles[region].eggs, doubles[region].eggs, classes);
        singles[region].by_lane = doubles[region].by_lane;
        singles[region].fleets = doubles[region].fleets;
        singles[region].harvesters = doubles[region].harvesters;
        singles[region].half_survival = doubles[region].half_survival;
    }
}

void mse_population_pack(mse_stock *stock)
{
    stock->precision = ((const mse_population *)stock->own)->wanted;
    for (size_t index = 0; index < stock->state_size && stock->precision == MSE_SINGLE; index++) {
        float singles[MSE_LANES];
        MSE_EACH_LANE (lane) {
            singles[lane] = (float)stock->state[index][lane];
        }
        memcpy((char *)stock->state + index * sizeof singles, singles, sizeof singles);
    }
}
