import type { SchemaError } from "./schema-errors.js";

export const validate: ((spec: unknown) => boolean) & { errors?: SchemaError[] | null };
