const LONGEST_GRAM = 4;

function tokensOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function gramCounts(tokens: string[], length: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (let at = 0; at + length <= tokens.length; at++) {
    const gram = tokens.slice(at, at + length).join(" ");
    counts.set(gram, (counts.get(gram) ?? 0) + 1);
  }
  return counts;
}

/** Corpus BLEU-4 from 0 to 100, over lower-case words and without smoothing. */
export function bleu(texts: readonly { written: string; real: string }[]): number {
  const pairs = texts.map(({ written, real }) => [tokensOf(written), tokensOf(real)]);
  let logPrecision = 0;
  for (let length = 1; length <= LONGEST_GRAM; length++) {
    let [matched, total] = [0, 0];
    for (const [written, real] of pairs) {
      const available = gramCounts(real, length);
      for (const [gram, count] of gramCounts(written, length)) {
        matched += Math.min(count, available.get(gram) ?? 0);
        total += count;
      }
    }
    logPrecision += Math.log(matched / Math.max(total, 1)) / LONGEST_GRAM;
  }
  const [writtenLength, realLength] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side].length, 0));
  return 100 * Math.exp(logPrecision + Math.min(0, 1 - realLength / writtenLength));
}
