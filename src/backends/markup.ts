const entities: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\n": "&#10;",
};

/** Text made safe for XML and HTML, in content and in attributes. Characters that XML forbids are dropped. */
export function escapeText(text: string): string {
  return text.replace(
    /[&<>"'\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => entities[character] ?? (character === "\t" ? " " : ""),
  );
}

/** A coordinate to a hundredth of a pixel. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}
