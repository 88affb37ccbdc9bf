import type { ValidationIssue } from '@strata-js/core';

export type Parsed =
  { success: true; data: unknown } | { success: false; error: { issues: ValidationIssue[] } };
type Parser = (payload: unknown) => Parsed | Promise<Parsed>;

interface Run {
  value: unknown;
  issues: unknown[];
}

// Known by shape, never by class: the schema may come from any copy of Zod.
interface Schema {
  safeParse(payload: unknown): Parsed;
  safeParseAsync(payload: unknown): Promise<Parsed>;
  clone(): Schema;
  _def?: object;
  _zod?: { def: object; run(input: Run, context: { async: boolean }): Run | Promise<Run> };
}

const MAY_WAIT = /^(Zod(Effects|Lazy|Promise)|custom|transform|lazy|promise)$/;
const MAX_DEPTH = 100;

/** Whether parsing may call the user's code, and so may meet a promise. In doubt it says yes. */
function mayWait(node: unknown, seen = new Set<unknown>(), depth = 0): boolean {
  if (typeof node !== 'object' || node === null || seen.has(node)) return false;
  if (depth > MAX_DEPTH) return true;
  seen.add(node);
  const definition = (node as Schema)._zod?.def ?? (node as Schema)._def;
  const fields = (definition ?? node) as Record<string, unknown>;
  if (definition) {
    const kind = String(fields.typeName ?? fields.type ?? fields.check);
    if (MAY_WAIT.test(kind) || typeof fields.transform === 'function') return true;
  }
  try {
    return Object.keys(fields).some((key) => {
      // Reading a default would call its factory.
      if (definition && key === 'defaultValue') return false;
      const value = fields[key];
      return mayWait(key === 'shape' && typeof value === 'function' ? value() : value, seen, depth + 1);
    });
  } catch {
    // A recursive shape may name a schema that is not defined yet.
    return true;
  }
}

/**
 * Parses once. Trying `safeParse` first would start an async refinement and abandon it: it would
 * run twice, and its first rejection would end the process.
 */
export function parserFor(given: unknown): Parser {
  const schema = given as Schema | undefined;
  if (typeof schema?.safeParse !== 'function' || typeof schema.safeParseAsync !== 'function') {
    throw new Error('it is not a Zod schema. For a JSON Schema, use AjvPayloadValidationMiddleware.');
  }
  if (!mayWait(schema)) return (payload) => schema.safeParse(payload);
  const internals = schema._zod;
  if (typeof internals?.run !== 'function') return (payload) => schema.safeParseAsync(payload);

  // Zod 4's `run` gives a promise only if it meets one. A clone that replays the outcome has the
  // schema's own Zod word the issues.
  const finish = (run: Run): Parsed => {
    if (run.issues.length === 0) return { success: true, data: run.value };
    const replay = schema.clone();
    Object.assign(replay._zod as object, { run: () => run });
    return replay.safeParse(run.value);
  };
  return (payload) => {
    const run = internals.run({ value: payload, issues: [] }, { async: true });
    return run instanceof Promise ? run.then(finish) : finish(run);
  };
}
