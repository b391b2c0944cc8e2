/* A parameter's places: each combination of the stock, region, sex and fleet that it takes. */
#include "operating_model/tables/loader.h"

static const char *const SEXES[MSE_SEXES] = {[MSE_MALE] = "male", [MSE_FEMALE] = "female"};

mse_names mse_sex_names(void)
{
    return (mse_names){SEXES, MSE_SEXES};
}

/* How many of each the qualifiers tell apart. */
static mse_where extents(const mse_layout *layout, unsigned by)
{
    return (mse_where){
        .stock = (by & MSE_BY_STOCK) != 0 ? layout->stocks.count : 1,
        .region = (by & MSE_BY_REGION) != 0 ? layout->regions.count : 1,
        .sex = (by & MSE_BY_SEX) != 0 ? MSE_SEXES : 1,
        .fleet = (by & MSE_BY_FLEET) != 0 ? layout->fleets.count : 1,
    };
}

size_t mse_place_count(const mse_layout *layout, mse_parameter parameter)
{
    const mse_where extent = extents(layout, mse_parameter_describe(parameter)->qualifiers);
    return extent.stock * extent.region * extent.sex * extent.fleet;
}

static size_t nest(size_t outer, size_t extent, size_t inner)
{
    return extent > 1 ? outer * extent + inner : outer;
}

size_t mse_place_index(const mse_layout *layout, mse_parameter parameter, mse_where where)
{
    const mse_where extent = extents(layout, mse_parameter_describe(parameter)->qualifiers);
    size_t index = nest(0, extent.stock, where.stock);
    index = nest(index, extent.region, where.region);
    index = nest(index, extent.sex, where.sex);
    return nest(index, extent.fleet, where.fleet);
}

mse_where mse_place_at(const mse_layout *layout, mse_parameter parameter, size_t index)
{
    const mse_where extent = extents(layout, mse_parameter_describe(parameter)->qualifiers);
    return (mse_where){
        .stock = index / extent.fleet / extent.sex / extent.region,
        .region = index / extent.fleet / extent.sex % extent.region,
        .sex = index / extent.fleet % extent.sex,
        .fleet = index % extent.fleet,
    };
}

void mse_place_write(const mse_layout *layout, unsigned qualifiers, mse_where where, mse_text *text)
{
    const mse_where extent = extents(layout, qualifiers);
    const struct {
        const char *what;
        mse_names names;
        size_t extent, index;
    } parts[] = {
        {"stock", layout->stocks, extent.stock, where.stock},
        {"region", layout->regions, extent.region, where.region},
        {"sex", mse_sex_names(), extent.sex, where.sex},
        {"fleet", layout->fleets, extent.fleet, where.fleet},
    };
    const char *lead = " for";
    for (size_t part = 0; part < MSE_COUNT(parts); part++) {
        if (parts[part].extent > 1) {
            mse_text_printf(text, "%s %s %s", lead, parts[part].what,
                            parts[part].names.items[parts[part].index]);
            lead = ",";
        }
    }
}
