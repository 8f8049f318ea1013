import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Spec } from "../spec/types.generated.js";
import { badFile, messageOf } from "./problem.js";
import { explainSystemError } from "./system-errors.js";

export interface SpecFile {
  /** The path as the user gave it, for messages. */
  name: string;
  /** The folder that its own paths start from. */
  baseDir: string;
  text: string;
  spec: Spec;
}

/** The bytes of a file named on the command line, or of standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path !== "-") return readFileSync(path);
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk);
    return Buffer.concat(chunks);
  } catch (error) {
    throw badFile(nameOf(path), "unreadable-file", `Cannot read this file: ${explainSystemError(error)}`);
  }
}

export function nameOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

export async function readSpec(path: string): Promise<SpecFile> {
  const text = new TextDecoder().decode(await readInput(path));
  try {
    return { name: nameOf(path), baseDir: resolve(dirname(path)), text, spec: JSON.parse(text) };
  } catch (error) {
    throw badFile(nameOf(path), "syntax", messageOf(error));
  }
}

/** An add-on's file, or nothing when it is missing or broken: the loader reports that. */
export function tryReadSpec(path: string): SpecFile | undefined {
  try {
    const text = new TextDecoder().decode(readFileSync(path));
    return { name: path, baseDir: resolve(dirname(path)), text, spec: JSON.parse(text) };
  } catch {
    return undefined;
  }
}
