/** Lays out words and their counts in two columns. */
export function formatTable(words) {
  return words.map(([word, count]) => `${String(count).padStart(6)}  ${word}`).join("\n");
}
