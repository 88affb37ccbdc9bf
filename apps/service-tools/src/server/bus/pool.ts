import { isServiceError } from '@strata-js/strata';
import { Bus, redact } from '@strata-js/tools-common';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import type { Environment } from '../store/environments.js';
import { brokerOf } from './broker.js';
import { rewordTopology } from './redis-topology.js';

const ADVICE = {
  source: "this environment's settings",
  switchTo: (backend: string) => `Under Environments, change the backend to '${backend}'.`,
};

interface Connection {
  bus: Bus;
  users: number;
  idle?: NodeJS.Timeout;
}

/** A bounded set of clients, opened at first use and closed when idle. */
export class BusPool {
  /** Keyed by the whole config, so that nobody uses another user's login. Least recently used first. */
  readonly #connections = new Map<string, Connection>();

  /** Runs `work` on the environment's bus. What it throws comes out with no password in it. */
  async use<T>(environment: Environment, work: (bus: Bus) => Promise<T>): Promise<T> {
    const { config, secrets } = brokerOf(environment);
    const key = JSON.stringify(config);
    const connection = this.#connections.get(key) ?? this.#open(config);
    this.#connections.delete(key);
    this.#connections.set(key, connection);
    clearTimeout(connection.idle);
    connection.users++;
    try {
      return await work(connection.bus);
    } catch (error) {
      const code = isServiceError(error) ? error.code : 'BROKER_ERROR';
      const text = error instanceof Error ? error.message : String(error);
      const message = redact(rewordTopology(text), secrets);
      throw new HttpError(code === 'INVALID_ARGUMENT' ? 400 : 502, code, message, { cause: error });
    } finally {
      if (--connection.users === 0) {
        connection.idle = setTimeout(() => this.#drop(key), LIMITS.connectionIdle).unref();
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#connections.keys()].map((key) => this.#drop(key)));
  }

  #open(backend: ReturnType<typeof brokerOf>['config']): Connection {
    if (this.#connections.size >= LIMITS.connections) {
      const unused = [...this.#connections].find(([, { users }]) => users === 0);
      if (!unused) {
        const message = `All ${LIMITS.connections} broker connections are busy. Try again shortly.`;
        throw new HttpError(503, 'TOO_MANY_CONNECTIONS', message);
      }
      void this.#drop(unused[0]);
    }
    return { bus: new Bus({ backend, client: { name: 'ServiceTools' } }, ADVICE), users: 0 };
  }

  async #drop(key: string): Promise<void> {
    const connection = this.#connections.get(key);
    this.#connections.delete(key);
    clearTimeout(connection?.idle);
    await connection?.bus.close();
  }
}
