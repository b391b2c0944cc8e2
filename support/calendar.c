#include "support/calendar.h"

double mse_calendar_place(mse_calendar calendar, size_t step)
{
    const double elapsed = ((double)step + 0.5) * MSE_MONTHS / (double)calendar.steps;
    return (double)calendar.first_month + 0.5 + elapsed;
}

size_t mse_calendar_month(mse_calendar calendar, size_t step)
{
    const size_t elapsed = (2 * step + 1) * MSE_MONTHS / (2 * calendar.steps);
    return (calendar.first_month + elapsed) % MSE_MONTHS;
}

mse_months mse_calendar_months(mse_calendar calendar, size_t step)
{
    if (calendar.steps >= MSE_MONTHS) {
        return mse_only_month(mse_calendar_month(calendar, step));
    }
    const size_t span = MSE_MONTHS / calendar.steps;
    const size_t first = calendar.first_month + step * span;
    return mse_month_range(first % MSE_MONTHS, (first + span - 1) % MSE_MONTHS);
}

bool mse_calendar_steps(mse_calendar calendar, mse_months months, mse_steps *steps, mse_text *why)
{
    mse_steps found = 0;
    for (size_t step = 0; step < calendar.steps; step++) {
        const mse_months covered = mse_calendar_months(calendar, step);
        if ((covered & months) == covered) {
            found |= (mse_steps)1 << step;
        } else if ((covered & months) != 0) {
            mse_months_write(calendar, covered & months, why);
            mse_text_add(why, " is only part of the step ");
            mse_months_write(calendar, covered, why);
            mse_text_printf(why, "; with steps_per_year at %zu, months must cover whole steps",
                            calendar.steps);
            return false;
        }
    }
    *steps = found;
    return true;
}

void mse_calendar_spread(mse_calendar calendar, const double by_month[MSE_MONTHS], double *by_step)
{
    double steps_in_month[MSE_MONTHS] = {0};
    for (size_t step = 0; step < calendar.steps; step++) {
        for (size_t month = 0; month < MSE_MONTHS; month++) {
            steps_in_month[month] += mse_has_month(mse_calendar_months(calendar, step), month);
        }
    }
    for (size_t step = 0; step < calendar.steps; step++) {
        by_step[step] = 0;
        for (size_t month = 0; month < MSE_MONTHS; month++) {
            if (mse_has_month(mse_calendar_months(calendar, step), month)) {
                by_step[step] += by_month[month] / steps_in_month[month];
            }
        }
    }
}
