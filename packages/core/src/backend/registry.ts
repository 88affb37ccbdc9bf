import {
  AlreadyRegisteredError,
  InvalidArgumentError,
  UnknownBackendError,
  UnsupportedCapabilityError,
} from '@strata-js/protocol';
import type { BackendConfig } from '../config/types.js';
import { isName } from '../values.js';
import type { BackendConstructor, BaseStrataBackend } from './base.js';
import type { BackendCapabilities } from './capabilities.js';

/** The backends that one service or client knows. Each is constructed when first asked for. */
export class BackendRegistry {
  readonly #classes = new Map<string, BackendConstructor>();
  readonly #instances = new Map<string, BaseStrataBackend>();

  get names(): string[] {
    return [...this.#classes.keys()];
  }

  register(name: string, backendClass: BackendConstructor): void {
    if (!isName(name) || typeof backendClass?.prototype?.emit !== 'function') {
      throw new InvalidArgumentError(
        'registerBackend() takes a name and a class that extends BaseStrataBackend: the class itself, not an instance.',
      );
    }
    if (this.#classes.has(name)) throw new AlreadyRegisteredError('backend', name);
    this.#classes.set(name, backendClass);
  }

  get(name: string): BaseStrataBackend {
    const Backend = this.#classes.get(name);
    if (!Backend) throw new UnknownBackendError(name, this.names);
    const backend = this.#instances.get(name) ?? new Backend();
    this.#instances.set(name, backend);
    return backend;
  }

  /** The instance, if one has been made. */
  existing(name: string): BaseStrataBackend | undefined {
    return this.#instances.get(name);
  }

  /** The backend that `config` names, with that config set. */
  configured(config: BackendConfig): BaseStrataBackend {
    const backend = this.get(config.type);
    backend.config = config;
    return backend;
  }

  /** Drops the instance of a failed start, so that the next start gets a new one. */
  discard(name: string): void {
    this.#instances.delete(name);
  }
}

export function requireCapability<Name extends keyof BackendCapabilities>(
  backend: BaseStrataBackend,
  name: Name,
): NonNullable<BackendCapabilities[Name]> {
  const capability = backend.capabilities[name];
  if (!capability)
    throw new UnsupportedCapabilityError(backend.config?.type ?? backend.constructor.name, name);
  return capability;
}
