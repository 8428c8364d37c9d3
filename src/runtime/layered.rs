//! A map that is quick to copy.

use rustc_hash::FxHashMap;
use std::borrow::Borrow;
use std::hash::Hash;
use std::rc::Rc;

/// Copies share the entries that it had while it was alone, and each keeps its later changes beside those.
#[derive(Clone)]
pub struct Layered<K, V> {
    shared: Rc<FxHashMap<K, V>>,
    own: FxHashMap<K, V>,
}

impl<K, V> Default for Layered<K, V> {
    fn default() -> Self {
        Self { shared: Rc::default(), own: FxHashMap::default() }
    }
}

impl<K: Hash + Eq, V> Layered<K, V> {
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.own.get(key).or_else(|| self.shared.get(key))
    }

    /// The value under a key, which starts as the default.
    pub fn entry(&mut self, key: K) -> &mut V
    where
        K: Clone,
        V: Clone + Default,
    {
        if Rc::strong_count(&self.shared) == 1 && !self.own.contains_key(&key) {
            return Rc::make_mut(&mut self.shared).entry(key).or_default();
        }
        self.own.entry(key).or_insert_with_key(|key| self.shared.get(key).cloned().unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::Layered;

    #[test]
    fn copies_keep_their_changes_apart() {
        let mut first = Layered::default();
        *first.entry("a") = 1;
        let mut second = first.clone();
        *second.entry("a") += 10;
        *first.entry("b") = 2;
        assert_eq!([first.get("a"), second.get("a"), second.get("b")], [Some(&1), Some(&11), None]);
        drop(first);
        *second.entry("a") += 100;
        assert_eq!(second.get("a"), Some(&111));
    }
}
