// Nest turns each pattern into a text, its route. These functions give the route's names in Strata.
import { createHash } from 'node:crypto';

/** The context whose operations are the application's patterns. */
export const CONTEXT = 'nest';
/** The stream that carries the values of an Observable. */
export const STREAM = { context: 'nest-observables', operation: 'read' } as const;

const MAX_LENGTH = 200;
/** The characters that an event's name cannot hold, and `%` itself. A dot must stand between two words. */
const NEEDS_ESCAPE = /[\s\p{Cc}\p{Cs}*>%]|^\.|\.$|\.(?=\.)/gu;

const fitLength = (name: string): string =>
  name.length > 0 && name.length <= MAX_LENGTH
    ? name
    : `%sha256:${createHash('sha256').update(name).digest('hex')}`;

export const operationName = (route: string): string => fitLength(route);

export const eventName = (route: string): string =>
  fitLength(route.replace(NEEDS_ESCAPE, (character) => `%${character.charCodeAt(0).toString(16)};`));
