// Matrix products in 8-bit integers, for processors that have AVX-512 VNNI.
//
// An encoder's vectors have a few huge numbers, which would leave the others hardly a bit each. So
// the rows of both operands are first turned by a Hadamard matrix. That spreads each number over
// a block of them, and changes no product of two rows. Then each row is scaled to fill a byte.
//
// A packed operand is panels of 16 rows. For each four columns in turn, a panel has those four
// from each of its rows, as one 32-bit word. Last come the sums of its rows.

#include <immintrin.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum { PANEL = 16, BLOCK = 128, STRIP = 4, CACHED_WORDS = 96 * 1024 };
// One step multiplies so many rows by so many panels. Their sums fill 24 of the 32 registers.
enum { ROWS = 8, PANELS = 3 };
// The instruction takes one operand without a sign, so the left one has this added.
enum { OFFSET = 128 };

static long least(long a, long b) { return a < b ? a : b; }
static long padded(long depth) { return (depth + BLOCK - 1) / BLOCK * BLOCK; }
static long panel_size(long depth) { return padded(depth) / 4 + 1; }
static __mmask16 first_lanes(long count) { return count <= 0 ? 0 : (1 << least(count, 16)) - 1; }

long packed_words(long rows, long depth) {
    return (rows / PANEL + PANELS) * PANEL * panel_size(depth);
}

// The stages of the Hadamard transform among `count` vectors that stand `stride` apart.
static inline __attribute__((always_inline)) void mix(__m512 *at, long stride, int count) {
    __m512 own[16];
#pragma GCC unroll 16
    for (int i = 0; i < count; i++) own[i] = at[i * stride];
#pragma GCC unroll 4
    for (int half = 1; half < count; half *= 2)
#pragma GCC unroll 16
        for (int i = 0; i < count; i++)
            if (!(i & half)) {
                __m512 sum = own[i] + own[i + half];
                own[i + half] = own[i] - own[i + half], own[i] = sum;
            }
#pragma GCC unroll 16
    for (int i = 0; i < count; i++) at[i * stride] = own[i];
}

// `columns` has a vector for each column of the panel, and is overwritten.
static void pack_panel(__m512 *columns, long depth, int is_left, __m512i *to, __m512 *scales) {
    __m512 largest = _mm512_set1_ps(1e-30f);
    for (__m512 *block = columns; block < columns + depth; block += BLOCK) {
        for (int i = 0; i < 8; i++) mix(block + 16 * i, 1, 16);
        for (int i = 0; i < 16; i++) {
            mix(block + i, 16, 8);
            for (int j = i; j < BLOCK; j += 16)
                largest = _mm512_max_ps(largest, _mm512_abs_ps(block[j]));
        }
    }
    __m512 factors = 127 / largest;
    *scales = largest / (127 * sqrtf(BLOCK));
    // Packing leaves each four rows' numbers column after column; this puts them row after row.
    __m512i by_row = _mm512_set4_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400);
    __m512i sums = _mm512_setzero_si512(), offset = _mm512_set1_epi8(is_left ? OFFSET : 0);
    for (__m512 *four = columns; four < columns + depth; four += 4) {
#define WHOLE(at) _mm512_cvtps_epi32(four[at] * factors)
        __m512i low = _mm512_packs_epi32(WHOLE(0), WHOLE(1));
        __m512i high = _mm512_packs_epi32(WHOLE(2), WHOLE(3));
        __m512i bytes = _mm512_shuffle_epi8(_mm512_packs_epi16(low, high), by_row);
        sums = _mm512_dpbusd_epi32(sums, _mm512_set1_epi8(OFFSET), bytes);
        *to++ = bytes ^ offset;
    }
    *to = sums;
}

static inline __attribute__((always_inline)) void transpose(__m512 square[16]) {
    __m512i lows = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    __m512i highs = _mm512_add_epi32(lows, _mm512_set1_epi32(8));
#pragma GCC unroll 4
    for (int round = 0; round < 4; round++) {
        __m512 next[16];
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) {
            next[2 * i] = _mm512_permutex2var_ps(square[i], lows, square[i + 8]);
            next[2 * i + 1] = _mm512_permutex2var_ps(square[i], highs, square[i + 8]);
        }
#pragma GCC unroll 16
        for (int i = 0; i < 16; i++) square[i] = next[i];
    }
}

static void store_scales(__m512 some, long first, long rows, float *scales) {
    _mm512_mask_storeu_ps(scales + first, first_lanes(rows - first), some);
}

// `from` is row after row. `scales` gets what each row was divided by.
void pack_rows(const float *from, long rows, long depth, long is_left, __m512i *to, float *scales) {
#pragma omp parallel
    {
        __m512 *columns = aligned_alloc(64, 64 * padded(depth)), own_scales;
#pragma omp for schedule(dynamic, STRIP)
        for (long first = 0; first < rows; first += PANEL) {
            for (long column = 0; column < padded(depth); column += 16) {
                __m512 square[16];
                __mmask16 lanes = first_lanes(depth - column);
#pragma GCC unroll 16
                for (int i = 0; i < 16; i++) {
                    const float *row = from + least(first + i, rows - 1) * depth;
                    square[i] = _mm512_maskz_loadu_ps(lanes, row + column);
                    __builtin_prefetch(row + PANEL * depth + column, 0, 2);
                }
                transpose(square);
#pragma GCC unroll 16
                for (int i = 0; i < 16; i++) columns[column + i] = square[i];
            }
            __m512i *panel = to + first / PANEL * panel_size(depth);
            pack_panel(columns, padded(depth), is_left, panel, &own_scales);
            store_scales(own_scales, first, rows, scales);
        }
        free(columns);
    }
}

// The same, where `from` is column after column. It reads a strip of panels at once.
void pack_columns(const float *from, long rows, long depth, long is_left, __m512i *to, float *scales) {
#pragma omp parallel
    {
        long room = padded(depth) + 1;
        __m512 *columns = aligned_alloc(64, 64 * STRIP * room), own_scales;
#pragma omp for schedule(dynamic)
        for (long strip = 0; strip < rows; strip += STRIP * PANEL) {
            for (long column = 0; column < padded(depth); column++)
                for (long i = 0, first = strip; i < STRIP; i++, first += PANEL) {
                    const float *numbers = from + column * rows + first;
                    __mmask16 lanes = column < depth ? first_lanes(rows - first) : 0;
                    columns[i * room + column] = _mm512_maskz_loadu_ps(lanes, numbers);
                    __builtin_prefetch(numbers + 24 * rows, 0, 2);
                }
            for (long i = 0, first = strip; i < STRIP && first < rows; i++, first += PANEL) {
                __m512i *panel = to + first / PANEL * panel_size(depth);
                pack_panel(columns + i * room, padded(depth), is_left, panel, &own_scales);
                store_scales(own_scales, first, rows, scales);
            }
        }
        free(columns);
    }
}

// In assembly, since compilers copy the sums about until they no longer fit in registers.
#define ADD_PRODUCT(sum, a, b) __asm__("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b))
#define EACH_ROW(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7)
#define START(row) __m512i a##row = _mm512_setzero_si512(), b##row = a##row, c##row = a##row;
#define STEP(row) \
    own = _mm512_set1_epi32(left[row]); \
    ADD_PRODUCT(a##row, own, a); \
    ADD_PRODUCT(b##row, own, b); \
    ADD_PRODUCT(c##row, own, c);
#define FINISH(row) sums[row][0] = a##row, sums[row][1] = b##row, sums[row][2] = c##row;

static __attribute__((noinline)) void multiply_panels(
    const int32_t *left, const __m512i *right, long size, __m512i sums[ROWS][PANELS]
) {
    EACH_ROW(START)
    for (long fours = size - 1; fours; fours--, left += PANEL, right++) {
        __m512i a = right[0], b = right[size], c = right[2 * size], own;
        EACH_ROW(STEP)
    }
    EACH_ROW(FINISH)
}

// out = left × transpose(right) + bias
void multiply(
    const int32_t *left, const float *left_scales, const __m512i *right, const float *right_scales,
    const float *bias, long rows, long columns, long depth, float *restrict out
) {
    long size = panel_size(depth), step = PANELS * PANEL;
    long block = (CACHED_WORDS / size / step + 1) * step;
#pragma omp parallel for collapse(2) schedule(dynamic, 8)
    for (long first = 0; first < columns; first += block)
        for (long row = 0; row < rows; row += ROWS)
            for (long column = first; column < least(first + block, columns); column += step) {
                __m512i sums[ROWS][PANELS];
                const __m512i *panels = right + column / PANEL * size;
                for (long down = 0; down < ROWS; down++)
                    for (long at = 0; at < step; at += PANEL)
                        __builtin_prefetch(out + (row + down) * columns + column + at, 1);
                multiply_panels(left + row / PANEL * PANEL * size + row % PANEL, panels, size, sums);
                for (long i = 0, at = column; i < PANELS && at < columns; i++, at += PANEL) {
                    __mmask16 lanes = first_lanes(columns - at);
                    __m512 scales = _mm512_maskz_loadu_ps(lanes, right_scales + at);
                    __m512 biases = _mm512_maskz_loadu_ps(lanes, bias + at);
                    for (long down = 0; down < least(ROWS, rows - row); down++) {
                        __m512i sum = _mm512_sub_epi32(sums[down][i], panels[(i + 1) * size - 1]);
                        __m512 result = _mm512_cvtepi32_ps(sum) * scales * left_scales[row + down];
                        float *place = out + (row + down) * columns + at;
                        _mm512_mask_storeu_ps(place, lanes, result + biases);
                    }
                }
            }
}
