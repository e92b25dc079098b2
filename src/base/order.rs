//! Sorting.

use std::cmp::Ordering;

/// A stable sort by a key, where keys that cannot be compared count as equal.
///
/// This sorts indices, so there is one copy. The standard sort is compiled anew for each type and key,
/// which adds 20 KB of packed wasm.
pub(crate) fn sort_by<T, Key: PartialOrd>(items: &mut [T], key: impl Fn(&T) -> Key) {
    if items.is_sorted_by_key(&key) {
        return;
    }
    let compare = |a: usize, b: usize| key(&items[a]).partial_cmp(&key(&items[b]));
    let mut sources = sorted_indices(items.len(), &compare);
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Option<Ordering>) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|a, b| compare(*a, *b).unwrap_or(Ordering::Equal));
    indices
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut ours: Vec<(u32, u32)> = (0..500).map(|index| (index * 7919 % 37, index)).collect();
        let mut theirs = ours.clone();
        super::sort_by(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
