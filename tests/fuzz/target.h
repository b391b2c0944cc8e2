/* What libFuzzer calls with each input. */
#ifndef MSE_TESTS_FUZZ_TARGET_H
#define MSE_TESTS_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
