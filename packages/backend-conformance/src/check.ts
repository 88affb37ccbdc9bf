import type { BackendCapabilities } from '@strata-js/core';
import type { TRAITS } from './options.js';
import type { World } from './world.js';

export interface Check {
  /** Users name it in `skip`, so it never changes. */
  id: string;
  /** Completes the sentence "The backend must …". */
  must: string;
  capabilities?: (keyof BackendCapabilities)[];
  /** A capability whose own check takes this one's place. */
  unless?: keyof BackendCapabilities;
  /** For a duty that only a member of a capability declares. */
  when?(declared: BackendCapabilities): boolean;
  trait?: (typeof TRAITS)[number];
  run(world: World): Promise<void>;
}

/** The duties that came with `limitsDeadLetters` apply only to a backend that declares it. */
export const limitsDeadLetters = ({ acknowledgement }: BackendCapabilities): boolean =>
  acknowledgement?.limitsDeadLetters === true;
