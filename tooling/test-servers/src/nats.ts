import { mkdtemp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { makeCertificate } from './certificate.js';
import { TestProcess } from './processes.js';
import { natsProgram } from './programs.js';
import { TestServer } from './server.js';

export interface NatsOptions {
  jetstream?: boolean;
  /** Further server configuration, such as `'max_payload: 1024'`. */
  config?: string;
  /** Accept TLS only. With `'mutual'`, clients must present the certificate in `certs`. */
  tls?: boolean | 'mutual';
}

/** What a client needs: the authority to trust, and a certificate and key of its own. */
export interface NatsCerts {
  caFile: string;
  certFile: string;
  keyFile: string;
}

export class TestNats extends TestServer {
  readonly #options: NatsOptions;
  readonly #configFile = join(this.dir, 'nats.conf');
  #certs: NatsCerts | undefined;

  private constructor(options: NatsOptions) {
    super('nats');
    this.#options = options;
  }

  static start(options: NatsOptions): Promise<TestNats> {
    return new TestNats(options).open();
  }

  /** Is `tls:` with TLS. */
  get url(): string {
    return `${this.#options.tls ? 'tls' : 'nats'}://${this.host}:${this.port}`;
  }

  get certs(): NatsCerts | undefined {
    return this.#certs;
  }

  protected async prepare(): Promise<void> {
    const tls = this.#options.tls ? await this.#setUpTls() : '';
    await writeFile(this.#configFile, `${tls}\n${this.#options.config ?? ''}\n`);
  }

  protected spawn() {
    const args = ['--config', this.#configFile, '--addr', this.host, '--port', String(this.port)];
    if (this.#options.jetstream) args.push('--jetstream', '--store_dir', this.dir);
    const process = new TestProcess(natsProgram(), { args });
    // "Server is ready" can be printed before the port is open.
    const ready = ['Listening for client connections', 'Server is ready'];
    // The server exits if that port is taken, which must fail the start.
    if (/^cluster: .*"listen"/m.test(this.#options.config ?? ''))
      ready.push('Listening for route connections');
    return { process, ready };
  }

  /** Makes the certificates and returns the configuration that uses them. */
  async #setUpTls(): Promise<string> {
    const issue = async (owner: string) => makeCertificate(await mkdtemp(join(this.dir, owner)));
    const [server, client] = await Promise.all([issue('server-'), issue('client-')]);
    this.#certs = { caFile: server.certFile, certFile: client.certFile, keyFile: client.keyFile };
    return `tls: ${JSON.stringify({
      cert_file: server.certFile,
      key_file: server.keyFile,
      ca_file: client.certFile,
      verify: this.#options.tls === 'mutual',
      timeout: 10,
    })}`;
  }
}

/**
 * Starts a private NATS server on a free loopback port.
 *
 * @example
 * await using nats = await startNats({ jetstream: true });
 * const connection = await connect({ servers: nats.url });
 */
export function startNats(options: NatsOptions = {}): Promise<TestNats> {
  return TestNats.start(options);
}
