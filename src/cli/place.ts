// Gives diagnostics their file, line, column and excerpt. Only a run that has something to say loads it.
import { dirname, isAbsolute, join } from "node:path";
import { pointerKeys, type Diagnostic } from "../spec/diagnostics.js";
import type { Excerpt, Problem } from "./problem.js";
import { spansOf, type Span } from "./spans.js";
import { tryReadSpec, type SpecFile } from "./spec-file.js";

/** How many characters of a long line are kept. */
const room = { before: 60, token: 50, line: 110 };

/** The diagnostics in file order: first the spec's own, then those of the add-ons that it names. */
export function placeDiagnostics(source: SpecFile, diagnostics: readonly Diagnostic[]): Problem[] {
  const here: Diagnostic[] = [];
  const elsewhere = new Map<SpecFile, Diagnostic[]>();
  const addOns = new Map<string, SpecFile | undefined>();
  for (const diagnostic of diagnostics) {
    const inner = intoAddOn(source, diagnostic.pointer);
    if (inner && !addOns.has(inner.file)) addOns.set(inner.file, tryReadSpec(inner.file));
    const addOn = inner && addOns.get(inner.file);
    if (!addOn) here.push(diagnostic);
    else elsewhere.set(addOn, [...(elsewhere.get(addOn) ?? []), { ...diagnostic, pointer: inner.pointer }]);
  }
  return [
    ...placeSpans(source, here, spansOf(source.text, here)),
    ...[...elsewhere].flatMap(([addOn, inside]) => placeDiagnostics(addOn, inside)),
  ];
}

/** Where a pointer leads if it passes through an add-on that is kept in a file. */
function intoAddOn(source: SpecFile, pointer: string): { file: string; pointer: string } | undefined {
  const [, at, rest] = /^((?:\/addOns\/\d+)+)(.*)$/.exec(pointer) ?? [];
  if (at === undefined) return undefined;
  const keys = pointerKeys(at);
  let node: unknown = source.spec;
  for (const [depth, key] of keys.entries()) {
    node = (node as Record<string, unknown> | undefined)?.[key];
    const entry = node as { file?: unknown } | undefined;
    if (typeof entry?.file !== "string") continue;
    const inner = ["", ...keys.slice(depth + 1)].join("/") + rest;
    if (inner === "" || Object.hasOwn(entry, pointerKeys(inner)[0])) return undefined;
    return {
      file: isAbsolute(entry.file) ? entry.file : join(dirname(source.name), entry.file),
      pointer: inner,
    };
  }
  return undefined;
}

export function placeSpans(
  { name, text }: Pick<SpecFile, "name" | "text">,
  diagnostics: readonly Diagnostic[],
  spans: readonly Span[],
): Problem[] {
  const order = diagnostics.map((_, index) => index).sort((a, b) => spans[a].offset - spans[b].offset);
  const lineBreak = /\r\n?|\n/g;
  let [line, start, next] = [1, 0, lineBreak.exec(text)];
  return order.map((index) => {
    const { severity, code, pointer, message } = diagnostics[index];
    const { offset, length } = spans[index];
    while (next && next.index + next[0].length <= offset)
      [line, start, next] = [line + 1, next.index + next[0].length, lineBreak.exec(text)];
    const excerpt = excerptOf(text.slice(start, next?.index), offset - start, length);
    return { file: name, line, column: offset - start + 1, severity, code, pointer, message, excerpt };
  });
}

function excerptOf(line: string, offset: number, length: number): Excerpt {
  const long = line.length > room.line;
  const from = long ? Math.max(0, offset - room.before) : 0;
  const end = offset + (long ? Math.min(length, room.token) : length);
  const to = from + room.line;
  return {
    before: (from > 0 ? "…" : "") + line.slice(from, offset),
    token: line.slice(offset, end),
    after: line.slice(end, to) + (to < line.length ? "…" : ""),
  };
}
