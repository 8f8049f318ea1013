let segmenter: Intl.Segmenter | undefined;

/** Splits text into what a reader sees as characters, so that no accent or emoji is cut in two. */
export function graphemes(text: string): string[] {
  // Below U+0300 every code unit stands alone, which spares most charts the cost of starting Intl.
  if (!/[\u0300-\u2012\u2027-\uffff]/.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter("en", { granularity: "grapheme" });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

const unspaced =
  /[\u0e00-\u0e7f\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}\p{Extended_Pictographic}]/u;
const closing = /^[\s、。，．：；！？）」』】ー々]/;

/** The pieces between which a line may break. Each keeps the space that follows it. */
export function breakable(text: string): string[] {
  if (!unspaced.test(text)) return text.split(/(?<= )(?! )|(?<=\p{L}{2}[-/–_])(?=\p{L}{2})/u);
  const pieces: string[] = [];
  let previous = " ";
  for (const grapheme of graphemes(text)) {
    const breaks = previous === " " || unspaced.test(previous) || unspaced.test(grapheme);
    if (pieces.length === 0 || (breaks && !closing.test(grapheme))) pieces.push(grapheme);
    else pieces[pieces.length - 1] += grapheme;
    previous = grapheme;
  }
  return pieces;
}
