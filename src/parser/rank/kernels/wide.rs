//! What plain loops need of the CPU: its widest vectors, and their numbers in its cache.

const CACHE_LINE: usize = 64;

/// Asks for numbers that will be wanted soon, and does not wait for them.
#[inline(always)]
pub(crate) fn prefetch<T>(numbers: &[T]) {
    let before = numbers.as_ptr().addr() % CACHE_LINE;
    for line in 0..(before + size_of_val(numbers)).div_ceil(CACHE_LINE) {
        prefetch_at(numbers, line * CACHE_LINE / size_of::<T>());
    }
}

/// Asks for one. A place past the end does no harm.
#[inline(always)]
pub(crate) fn prefetch_at<T>(all: &[T], place: usize) {
    let _address = all.as_ptr().wrapping_add(place);
    // SAFETY: every x86-64 CPU has the instruction. It changes nothing, and faults at no address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

/// Runs plain loops with the CPU's wider vectors. The compiler never reorders floating-point
/// arithmetic, so the result is the same. All that `work` calls should be `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512bw") {
        #[target_feature(enable = "avx512bw")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the CPU has AVX-512BW, and so all that it builds on.
        return unsafe { with_avx512(work) };
    } else if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the CPU has AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}
