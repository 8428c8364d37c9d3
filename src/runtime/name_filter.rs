/// Rules out most names that a type has no member of, with no hashing. A name is looked for in each base class in turn.
#[derive(Clone, Default)]
pub struct NameFilter([u64; 8]);

impl NameFilter {
    fn place(name: &str) -> (usize, u64) {
        let at = |index: usize| usize::from(name.as_bytes().get(index).copied().unwrap_or_default());
        let mixed = name.len() * 61 + at(0) * 31 + at(name.len() / 2) * 7 + at(name.len().wrapping_sub(1));
        (mixed / 64 % 8, 1 << (mixed % 64))
    }

    pub(super) fn add(&mut self, name: &str) {
        let (word, bit) = Self::place(name);
        self.0[word] |= bit;
    }

    pub(super) fn may_have(&self, name: &str) -> bool {
        let (word, bit) = Self::place(name);
        self.0[word] & bit != 0
    }
}
