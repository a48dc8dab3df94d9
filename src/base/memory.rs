//! Hints to the processor and the kernel for arrays far larger than the caches.
//!
//! This is the only `unsafe` code in the crate; docs/performance.md gives what each hint gains.

/// Starts loading `slice[index]` into the cache. Any index is allowed.
#[inline(always)]
pub(crate) fn prefetch<T>(slice: &[T], index: usize) {
    let address = slice.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch neither reads nor faults, whatever the address, and x86-64 always has SSE.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// An empty vector whose capacity, if large, is backed by huge pages.
pub(crate) fn large_vec<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::new();
    reserve_large(&mut vector, capacity);
    vector
}

/// Like [`Vec::reserve`], on huge pages if large. Only a hint: it gives up if memory is short.
pub(crate) fn reserve_large<T>(vector: &mut Vec<T>, additional: usize) {
    if vector.try_reserve(additional).is_ok() {
        ask_for_huge_pages(vector.as_ptr().cast(), vector.capacity() * size_of::<T>());
    }
}

/// [`reserve_large`] for a string.
pub(crate) fn reserve_large_text(text: &mut String, additional: usize) {
    if text.try_reserve(additional).is_ok() {
        ask_for_huge_pages(text.as_ptr(), text.capacity());
    }
}

/// Like `vec![0; length]`, on huge pages if large. No page is touched until it is used.
pub(crate) fn large_zeroed<T: Clone + From<u8>>(length: usize) -> Vec<T> {
    let vector = vec![T::from(0); length];
    ask_for_huge_pages(vector.as_ptr().cast(), size_of_val(&vector[..]));
    vector
}

/// Like `vec![value; length]`, on huge pages if large.
pub(crate) fn large_filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    let mut vector = large_vec(length);
    vector.resize(length, value);
    vector
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages(start: *const u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        let first = start.wrapping_add(skipped).cast_mut().cast();
        // SAFETY: this advice changes no contents and no mapping, whatever the range.
        unsafe { libc::madvise(first, length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_start: *const u8, _size: usize) {}
