//! What a thread keeps from one program to the next, each thing under a Rust type of its own.
//!
//! It is all in one thread-local. With glibc the first use of each waits for any library that another thread is loading,
//! and the graphics driver takes a third of the app's start to load.

use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::cell::RefCell;

thread_local! {
    static KEPT: RefCell<FxHashMap<TypeId, Box<dyn Any>>> = RefCell::default();
}

/// Makes that first use now.
pub fn prepare_thread() {
    KEPT.with(|_| ());
}

/// Lends this thread's `T`. If `work` panics the `T` is lost, and the next starts as the default.
pub fn with<T: Any + Default, R>(work: impl FnOnce(&mut T) -> R) -> R {
    let kept = KEPT.with_borrow_mut(|all| all.remove(&TypeId::of::<T>()));
    let mut kept = kept.and_then(|kept| kept.downcast::<T>().ok()).unwrap_or_default();
    let result = work(&mut kept);
    KEPT.with_borrow_mut(|all| all.insert(TypeId::of::<T>(), kept));
    result
}

#[cfg(test)]
mod tests {
    use super::with;

    #[derive(Default)]
    struct Count(u8);

    #[test]
    fn a_thing_is_kept_until_a_panic_may_have_spoilt_it() {
        let count = || with(|Count(count)| std::mem::replace(count, *count + 1));
        assert_eq!([count(), count()], [0, 1]);
        assert!(std::panic::catch_unwind(|| with(|_: &mut Count| panic!("half done"))).is_err());
        assert_eq!(count(), 0);
    }
}
