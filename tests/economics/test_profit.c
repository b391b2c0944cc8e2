#include "economics/profit.h"
#include "tests/harness.h"

static mse_costs example_costs(void)
{
    return (mse_costs){
        .labour_share = mse_fill(0.25),
        .packaging_cost = mse_fill(0.5),
        .byproduct_value = mse_fill(40),
        .repair_cost = mse_fill(100),
        .fuel_cost = mse_fill(200),
        .other_cost = mse_fill(50),
        .vessel_cost = mse_fill(1000),
        .vessel_capital = mse_fill(10000),
        .interest_rate = mse_fill(0.05),
        .depreciation_rate = mse_fill(0.03),
        .fixed_cost_share = mse_fill(0.5),
        .days_per_vessel = mse_fill(20),
    };
}

static double variable_profit(const mse_costs *costs)
{
    return mse_variable_profit(costs, mse_fill(100000), mse_fill(8000), mse_fill(100))[0];
}

static void profit_follows_its_equation(void)
{
    mse_costs costs = example_costs();
    ASSERT_CLOSE(variable_profit(&costs), 78000 - 4000 - 35000, 1e-14);
    ASSERT_CLOSE(mse_fixed_cost(&costs, mse_fill(100))[0], 5 * 0.5 * 1800, 1e-14);
    costs.vessels = mse_fill(3);
    ASSERT_CLOSE(mse_fixed_cost(&costs, mse_fill(100))[0], 3 * 0.5 * 1800, 1e-14);
}

static void inflation_and_fleet_size_touch_their_own_costs(void)
{
    mse_costs costs = example_costs();
    mse_costs_inflate(&costs, mse_fill(2));
    mse_costs_resize(&costs, 1.5);
    ASSERT_CLOSE(variable_profit(&costs), 78000 - 8000 - 90000, 1e-14);
    ASSERT_CLOSE(mse_fixed_cost(&costs, mse_fill(100))[0], 5 * 0.5 * 2300, 1e-14);
}

static void a_steady_profit_is_worth_a_perpetuity(void)
{
    for (size_t years = 1; years < 30; years += 7) {
        double worth = 0;
        for (size_t year = 0; year < years; year++) {
            worth += mse_discount(mse_fill(0.04), year, years)[0];
        }
        ASSERT_CLOSE(worth, 25, 1e-13);
    }
    ASSERT_CLOSE(mse_discount(mse_fill(0.25), 1, 10)[0], 0.64, 1e-14);
}

int main(void)
{
    return RUN_TESTS(TEST(profit_follows_its_equation),
                     TEST(inflation_and_fleet_size_touch_their_own_costs),
                     TEST(a_steady_profit_is_worth_a_perpetuity));
}
