import { Ajv2020, type ErrorObject, type ValidateFunction } from 'ajv/dist/2020.js';
import ajvFormats from 'ajv-formats';
import { isObject, type JsonObject } from '../input/json.js';
import { fieldStep } from './compare/finding.js';
import { Components } from './components.js';

/** Why a payload does not fit. It holds nothing of the payload but names that a schema declares. */
interface PayloadProblem {
  path: string;
  reason: string;
}

/** Throws if the schema cannot be run. */
export type PayloadCheck = (schema: JsonObject, payload: unknown) => PayloadProblem | undefined;

function declaredNames(schemas: unknown): Set<string> {
  const names = new Set<string>();
  JSON.stringify(schemas, (key, value) => {
    if (key === 'properties' && isObject(value)) for (const name of Object.keys(value)) names.add(name);
    return value;
  });
  return names;
}

/** The keys of a record are data, such as e-mail addresses, so they become `*`. */
function describe(error: ErrorObject, payload: unknown, names: Set<string>): PayloadProblem {
  const { instancePath, keyword, params, message = 'does not fit' } = error;
  const step = (key: string): string => (names.has(key) ? fieldStep(key) : '.*');
  let path = '';
  let at = payload;
  for (const escaped of instancePath.split('/').slice(1)) {
    const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    path += Array.isArray(at) ? '[]' : step(key);
    at = (at as JsonObject | undefined)?.[key];
  }
  if (keyword === 'required') return { path: path + fieldStep(params.missingProperty), reason: 'is missing' };
  if (keyword === 'additionalProperties')
    return { path: path + step(params.additionalProperty), reason: 'is not accepted' };
  return { path, reason: keyword === 'uniqueItems' ? 'must have unique items' : message };
}

/** Zod passes on a pattern as it was written, and some are valid only without the `u` flag. */
function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return new RegExp(pattern);
  }
}

/** `schemas` are all those whose field names may be shown. */
export function createPayloadCheck(schemas: unknown): PayloadCheck {
  const names = declaredNames(schemas);
  const regExp = Object.assign(lenientRegExp, { code: 'lenientRegExp' });
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    ownProperties: true,
    validateSchema: false,
    multipleOfPrecision: 9,
    code: { regExp },
  });
  ajvFormats.default(ajv);
  const compiled = new Map<JsonObject, ValidateFunction | undefined>();
  const compile = (schema: JsonObject): void => {
    // A failure is remembered too.
    compiled.set(schema, undefined);
    const components = new Components('#/$defs/', '2020-12');
    const root = components.add(schema, 'root');
    if (components.unresolved.length === 0)
      compiled.set(schema, ajv.compile({ ...root, $defs: components.toJSON() }));
  };
  return (schema, payload) => {
    if (!compiled.has(schema)) compile(schema);
    const validate = compiled.get(schema);
    if (!validate) throw new Error('The schema cannot be compiled.');
    // The last error is the outermost, such as that of a whole union.
    return validate(payload) ? undefined : describe(validate.errors?.at(-1) as ErrorObject, payload, names);
  };
}
