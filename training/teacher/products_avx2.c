// Matrix products in 8-bit integers, for processors that have AVX2.
//
// Each block of 128 numbers in a row is turned by a Hadamard matrix, as in products_vnni.c, and has
// a scale of its own. AVX2 multiplies bytes fast only while the sums stay in 16 bits. Each sum gets
// half of a block, so no half may be longer than LONGEST: by Cauchy and Schwarz, none overflows.
//
// A packed operand is panels of 8 rows, block after block. The scales are in the blocks, so the
// arguments for the scales of whole rows are not used.

#include <immintrin.h>
#include <stdint.h>

enum { PANEL = 8, BLOCK = 128, STRIP = 8, CACHED_BLOCKS = 256 };
// One step multiplies so many rows by so many panels. Their sums fill 12 of the 16 registers.
enum { ROWS = 6, PANELS = 2 };
// The instruction takes one operand without a sign, so the left one has LARGEST added. It
// saturates unless two products fit in 16 bits. Rounding may lengthen half a block by 4.
enum { LARGEST = 90, LONGEST = 177 };

typedef struct {
    // For each four columns in turn, those four from each row.
    __m256i fours[BLOCK / 4];
    // What cancels the other operand's offset, modulo 2^16.
    __m256i start;
    __m256 scales;
} Block;

static long least(long a, long b) { return a < b ? a : b; }
static long blocks_in(long depth) { return (depth + BLOCK - 1) / BLOCK; }

long packed_words(long rows, long depth) {
    return (rows / PANEL + PANELS) * blocks_in(depth) * (long)(sizeof(Block) / sizeof(int32_t));
}

static inline __m256 load_first(const float *numbers, long count) {
    if (count >= 8) return _mm256_loadu_ps(numbers);
    __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    return _mm256_maskload_ps(numbers, _mm256_cmpgt_epi32(_mm256_set1_epi32(count), lanes));
}

// The stages of the Hadamard transform among `count` vectors that stand `stride` apart.
static inline __attribute__((always_inline)) void mix(__m256 *at, long stride, int count) {
    __m256 own[16];
#pragma GCC unroll 16
    for (int i = 0; i < count; i++) own[i] = at[i * stride];
#pragma GCC unroll 4
    for (int half = 1; half < count; half *= 2)
#pragma GCC unroll 16
        for (int i = 0; i < count; i++)
            if (!(i & half)) {
                __m256 sum = own[i] + own[i + half];
                own[i + half] = own[i] - own[i + half], own[i] = sum;
            }
#pragma GCC unroll 16
    for (int i = 0; i < count; i++) at[i * stride] = own[i];
}

// `columns` has a vector for each column of the block, and is overwritten.
static void pack_block(__m256 *columns, int is_left, Block *to) {
    for (int i = 0; i < 8; i++) mix(columns + 16 * i, 1, 16);
    for (int i = 0; i < 16; i++) mix(columns + i, 16, 8);
    __m256 squares[4] = {0}, peaks[4] = {0};
    for (__m256 *four = columns; four < columns + BLOCK; four += 4)
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
            __m256 square = four[i] * four[i];
            squares[i] += square, peaks[i] = _mm256_max_ps(peaks[i], square);
        }
    __m256 half = _mm256_max_ps(squares[0] + squares[1], squares[2] + squares[3]);
    __m256 peak = _mm256_max_ps(_mm256_max_ps(peaks[0], peaks[1]), _mm256_max_ps(peaks[2], peaks[3]));
    __m256 unit = _mm256_max_ps(half / (LONGEST * LONGEST), peak / (LARGEST * LARGEST));
    unit = _mm256_sqrt_ps(unit + 1e-34f);
    to->scales = unit / __builtin_sqrtf(BLOCK);

    __m256 factors = 1 / unit;
    // Packing leaves each four rows' numbers column after column; this puts them row after row.
    __m256i by_row = _mm256_broadcastsi128_si256(
        _mm_set_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400));
    __m256i start = _mm256_setzero_si256(), offset = _mm256_set1_epi8(is_left ? LARGEST : 0);
    for (int i = 0; i < BLOCK / 4; i++) {
#define WHOLE(at) _mm256_cvtps_epi32(columns[4 * i + at] * factors)
        __m256i low = _mm256_packs_epi32(WHOLE(0), WHOLE(1));
        __m256i high = _mm256_packs_epi32(WHOLE(2), WHOLE(3));
        __m256i bytes = _mm256_shuffle_epi8(_mm256_packs_epi16(low, high), by_row);
        start = _mm256_sub_epi16(start, _mm256_maddubs_epi16(_mm256_set1_epi8(LARGEST), bytes));
        to->fours[i] = _mm256_add_epi8(bytes, offset);
    }
    to->start = start;
}

static inline __attribute__((always_inline)) void transpose(const __m256 from[8], __m256 to[8]) {
    __m256 twos[8], fours[8];
#pragma GCC unroll 4
    for (int i = 0; i < 8; i += 2) {
        twos[i] = _mm256_unpacklo_ps(from[i], from[i + 1]);
        twos[i + 1] = _mm256_unpackhi_ps(from[i], from[i + 1]);
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        int at = i / 2 * 4 + i % 2;
        fours[2 * i] = _mm256_shuffle_ps(twos[at], twos[at + 2], 0x44);
        fours[2 * i + 1] = _mm256_shuffle_ps(twos[at], twos[at + 2], 0xee);
    }
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        to[i] = _mm256_permute2f128_ps(fours[i], fours[i + 4], 0x20);
        to[i + 4] = _mm256_permute2f128_ps(fours[i], fours[i + 4], 0x31);
    }
}

// `from` is row after row.
void pack_rows(const float *from, long rows, long depth, long is_left, Block *to, float *unused) {
    long blocks = blocks_in(depth);
#pragma omp parallel for schedule(dynamic, STRIP)
    for (long first = 0; first < rows; first += PANEL)
        for (long block = 0; block < blocks; block++) {
            __m256 columns[BLOCK], square[8];
            for (long at = 0, column = block * BLOCK; at < BLOCK; at += 8, column += 8) {
#pragma GCC unroll 8
                for (int i = 0; i < 8; i++) {
                    const float *numbers = from + least(first + i, rows - 1) * depth + column;
                    square[i] = load_first(numbers, depth - column);
                    __builtin_prefetch(numbers + PANEL * depth, 0, 2);
                }
                transpose(square, columns + at);
            }
            pack_block(columns, is_left, to + first / PANEL * blocks + block);
        }
}

// The same, where `from` is column after column. It reads a strip of panels at once.
void pack_columns(const float *from, long rows, long depth, long is_left, Block *to, float *unused) {
    long blocks = blocks_in(depth);
#pragma omp parallel for collapse(2) schedule(dynamic, 4)
    for (long block = 0; block < blocks; block++)
        for (long strip = 0; strip < rows; strip += STRIP * PANEL) {
            __m256 columns[STRIP][BLOCK + 2];
            for (long at = 0, column = block * BLOCK; at < BLOCK; at++, column++)
#pragma GCC unroll 8
                for (long i = 0; i < STRIP; i++) {
                    long first = strip + i * PANEL;
                    const float *numbers = from + column * rows + first;
                    columns[i][at] = load_first(numbers, column < depth ? rows - first : 0);
                    if (i % 2 == 0) __builtin_prefetch(numbers + STRIP * PANEL, 0, 2);
                }
            for (long i = 0, first = strip; i < STRIP && first < rows; i++, first += PANEL)
                pack_block(columns[i], is_left, to + first / PANEL * blocks + block);
        }
}

// In assembly, since compilers reorder the intrinsics until the sums no longer fit in registers.
#define ADD_PRODUCT(sum, a, b) \
    __asm__ volatile("vpmaddubsw %3, %2, %1; vpaddw %1, %0, %0" \
                     : "+x"(sum), "=&x"(spare) : "x"(a), "x"(b))
#define EACH_ROW(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5)
#define FIND(at) \
    const int32_t *left##at = (const int32_t *)(left + (row + at) / PANEL * blocks) + (row + at) % PANEL;
#define START(at) __m256i low##at = lows->start, high##at = highs->start;
#define STEP(at) \
    own = _mm256_set1_epi32(left##at[word]); \
    ADD_PRODUCT(low##at, own, low); \
    ADD_PRODUCT(high##at, own, high);
#define WIDENED(sum) _mm256_cvtepi32_ps(_mm256_madd_epi16(sum, _mm256_set1_epi16(1)))
#define FINISH(at) \
    scale = _mm256_castsi256_ps(_mm256_set1_epi32(left##at[word + PANEL])); \
    sums[at][0] += WIDENED(low##at) * lows->scales * scale; \
    sums[at][1] += WIDENED(high##at) * highs->scales * scale;

static __attribute__((noinline)) void multiply_panels(
    const Block *left, long row, const Block *lows, long blocks, __m256 sums[ROWS][PANELS]
) {
    EACH_ROW(FIND)
    const Block *highs = lows + blocks;
    for (long word = 0; blocks; blocks--, lows++, highs++, word += 2 * PANEL) {
        EACH_ROW(START)
        for (int i = 0; i < BLOCK / 4; i++, word += PANEL) {
            __m256i low = lows->fours[i], high = highs->fours[i], own, spare;
            EACH_ROW(STEP)
        }
        __m256 scale;
        EACH_ROW(FINISH)
    }
}

// out = left × transpose(right) + bias
void multiply(
    const Block *left, const float *unused, const Block *right, const float *unused_too,
    const float *bias, long rows, long columns, long depth, float *restrict out
) {
    long blocks = blocks_in(depth), step = PANELS * PANEL;
    long cached = (CACHED_BLOCKS / blocks / PANELS + 1) * step;
#pragma omp parallel for collapse(2) schedule(dynamic, 8)
    for (long first = 0; first < columns; first += cached)
        for (long row = 0; row < rows; row += ROWS)
            for (long column = first; column < least(first + cached, columns); column += step) {
                __m256 sums[ROWS][PANELS];
                long count = columns - column;
                for (long down = 0; down < ROWS; down++) {
                    __builtin_prefetch(out + (row + down) * columns + column, 1);
                    for (long i = 0; i < PANELS; i++)
                        sums[down][i] = load_first(bias + column + i * PANEL, count - i * PANEL);
                }
                multiply_panels(left, row, right + column / PANEL * blocks, blocks, sums);
                for (long down = 0; down < least(ROWS, rows - row); down++) {
                    float *place = out + (row + down) * columns + column;
                    if (count >= step) __builtin_memcpy(place, sums[down], sizeof sums[down]);
                    else __builtin_memcpy(place, sums[down], count * sizeof(float));
                }
            }
}
