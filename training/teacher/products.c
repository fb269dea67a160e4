// Matrix products in 16-bit integers, for processors that have AVX2 and no bf16.
//
// Each row of either operand is scaled to the length LONGEST. By Cauchy and Schwarz no sum of
// products then overflows 32 bits, and a typical number keeps ten bits, two more than in bf16.
//
// A packed operand is panels of a few rows. For each pair of columns in turn, a panel has that
// pair from each of its rows, as one 32-bit word.

#include <immintrin.h>
#include <math.h>
#include <stdint.h>

#define LONGEST 32000.0f
// The rows in a panel of each operand. Their sums fill 12 of the 16 registers.
enum { LEFT = 6, RIGHT = 16, CACHED_WORDS = 48 * 1024, STRIP = 192 };

static long least(long a, long b) { return a < b ? a : b; }
static float scale_of(float squares) { return fmaxf(sqrtf(squares) / LONGEST, 1e-30f); }

static inline int32_t pair(float first, float second) {
    return ((int32_t)rintf(first) & 0xffff) | (uint32_t)(int32_t)rintf(second) << 16;
}

// `from` is row after row. `scales` gets what each row was divided by.
void pack_rows(const float *from, long rows, long depth, long panel, int32_t *to, float *scales) {
    long pairs = (depth + 1) / 2;
#pragma omp parallel for schedule(dynamic, STRIP)
    for (long row = 0; row < rows; row++) {
        const float *numbers = from + row * depth;
        float squares = 0;
#pragma omp simd reduction(+ : squares)
        for (long at = 0; at < depth; at++) squares += numbers[at] * numbers[at];
        float factor = 1 / (scales[row] = scale_of(squares));
        int32_t *place = to + row / panel * panel * pairs + row % panel, words[STRIP];
        for (long first = 0; first < depth / 2; first += STRIP) {
            long count = least(STRIP, depth / 2 - first);
            const float *some = numbers + 2 * first;
            for (long at = 0; at < count; at++)
                words[at] = pair(some[2 * at] * factor, some[2 * at + 1] * factor);
            for (long at = 0; at < count; at++) place[(first + at) * panel] = words[at];
        }
        if (depth % 2) place[(pairs - 1) * panel] = pair(numbers[depth - 1] * factor, 0);
    }
}

// The same, where `from` is column after column.
void pack_columns(const float *from, long rows, long depth, long panel, int32_t *to, float *scales) {
    long pairs = (depth + 1) / 2;
#pragma omp parallel for schedule(dynamic)
    for (long first = 0; first < rows; first += STRIP) {
        long count = least(STRIP, rows - first);
        float squares[STRIP] = {0}, factors[STRIP];
        int32_t words[STRIP] = {0};
        for (long column = 0; column < depth; column++) {
            const float *numbers = from + column * rows + first;
            for (long at = 0; at < count; at++) squares[at] += numbers[at] * numbers[at];
        }
        for (long at = 0; at < count; at++)
            factors[at] = 1 / (scales[first + at] = scale_of(squares[at]));
        for (long column = 0; column < depth; column += 2) {
            const float *even = from + column * rows + first;
            float has_odd = column + 1 < depth;
            const float *odd = has_odd ? even + rows : even;
            for (long at = 0; at < count; at++)
                words[at] = pair(even[at] * factors[at], odd[at] * factors[at] * has_odd);
            for (long at = 0; at < count; at += panel) {
                int32_t *place = to + (first + at) * pairs + column / 2 * panel;
                if (panel == LEFT) __builtin_memcpy(place, words + at, LEFT * sizeof *words);
                else __builtin_memcpy(place, words + at, RIGHT * sizeof *words);
            }
        }
    }
}

// In assembly, since compilers reorder the intrinsics until the sums no longer fit in registers.
#define ADD_PRODUCT(sum, a, b) \
    __asm__("vpmaddwd %2, %3, %1; vpaddd %1, %0, %0" : "+x"(sum), "=&x"(spare) : "x"(a), "x"(b))
#define EACH_ROW(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5)
#define START(row) __m256i low##row = _mm256_setzero_si256(), high##row = low##row;
#define STEP(row) \
    own = _mm256_set1_epi32(left[row]); \
    ADD_PRODUCT(low##row, own, low); \
    ADD_PRODUCT(high##row, own, high);
#define FINISH(row) \
    _mm256_storeu_ps(sums[row], _mm256_cvtepi32_ps(low##row)); \
    _mm256_storeu_ps(sums[row] + 8, _mm256_cvtepi32_ps(high##row));

static __attribute__((noinline)) void multiply_panels(
    const int32_t *left, const int32_t *right, long pairs, float sums[LEFT][RIGHT]
) {
    EACH_ROW(START)
    for (; pairs; pairs--, left += LEFT, right += RIGHT) {
        __m256i low = _mm256_loadu_si256((const __m256i *)right), own, spare;
        __m256i high = _mm256_loadu_si256((const __m256i *)right + 1);
        EACH_ROW(STEP)
    }
    EACH_ROW(FINISH)
}

// out = left × transpose(right) + bias
void multiply(
    const int32_t *left, const float *left_scales, const int32_t *right, const float *right_scales,
    const float *bias, long rows, long columns, long depth, float *restrict out
) {
    long pairs = (depth + 1) / 2, block = (CACHED_WORDS / pairs / RIGHT + 1) * RIGHT;
#pragma omp parallel for collapse(2) schedule(dynamic, 8)
    for (long first = 0; first < columns; first += block)
        for (long row = 0; row < rows; row += LEFT)
            for (long column = first; column < least(first + block, columns); column += RIGHT) {
                float sums[LEFT][RIGHT];
                multiply_panels(left + row * pairs, right + column * pairs, pairs, sums);
                long count = least(RIGHT, columns - column);
                for (long down = 0; down < least(LEFT, rows - row); down++) {
                    float *place = out + (row + down) * columns + column;
                    float scale = left_scales[row + down];
                    for (long at = 0; at < count; at++)
                        place[at] = sums[down][at] * right_scales[column + at] * scale
                            + bias[column + at];
                }
            }
}
