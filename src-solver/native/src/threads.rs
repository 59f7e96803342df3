//! The thread pool, and a slice that tasks working on disjoint parts may share.

use rayon::prelude::*;

/// Sizes the process-wide pool on first use and returns how many threads a caller may count on.
pub fn prepare(wanted: usize) -> usize {
    if wanted <= 1 {
        return 1;
    }
    // The calling thread works too, so that two cores run two threads and not three.
    static POOL: std::sync::Once = std::sync::Once::new();
    POOL.call_once(|| drop(rayon::ThreadPoolBuilder::new().num_threads(wanted).use_current_thread().build_global()));
    wanted.min(rayon::current_num_threads())
}

pub fn for_each_task(count: usize, parallel: bool, task: impl Fn(usize) + Sync + Send) {
    if parallel {
        (0..count).into_par_iter().with_max_len(1).for_each(task);
    } else {
        (0..count).for_each(task);
    }
}

/// Lets tasks write to one array at places that the elimination tree proves to be disjoint.
#[derive(Clone, Copy)]
pub struct Disjoint<'a, T> {
    start: *mut T,
    length: usize,
    lifetime: std::marker::PhantomData<&'a mut [T]>,
}

// SAFETY: access goes through `part` and `part_mut`, whose callers guarantee the absence of races.
unsafe impl<T: Send> Send for Disjoint<'_, T> {}
unsafe impl<T: Send> Sync for Disjoint<'_, T> {}

impl<'a, T> Disjoint<'a, T> {
    pub fn new(slice: &'a mut [T]) -> Self {
        Self { start: slice.as_mut_ptr(), length: slice.len(), lifetime: std::marker::PhantomData }
    }

    /// # Safety
    /// No other task may write to this range while the result lives.
    #[inline(always)]
    pub unsafe fn part(self, from: usize, length: usize) -> &'a [T] {
        assert!(from + length <= self.length);
        std::slice::from_raw_parts(self.start.add(from), length)
    }

    /// # Safety
    /// No other task may read or write this range while the result lives.
    #[inline(always)]
    pub unsafe fn part_mut(self, from: usize, length: usize) -> &'a mut [T] {
        assert!(from + length <= self.length);
        std::slice::from_raw_parts_mut(self.start.add(from), length)
    }
}
