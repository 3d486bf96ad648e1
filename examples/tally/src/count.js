/** Counts how often each word occurs in a text. */
export function countWords(text) {
  const counts = new Map();
  for (const word of text.match(/\p{L}+/gu) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** Returns the words with the highest counts, most frequent first. */
export function mostFrequent(counts, size = 10) {
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, size);
}
