import { freePort } from '@strata-js/test-servers';
import type { Broker } from './brokers.js';
import { Participant, type Role } from './participant.js';
import { subjectNamed } from './subjects/index.js';

interface Participants {
  caller: Participant;
  service: Participant;
  relay: Participant | undefined;
}

/** The processes of one subject. They start on first use, and afresh after a failure. */
export class Rig {
  readonly subject: string;
  readonly broker: Broker;
  readonly #profileDir: string | undefined;
  #participants: Participant[] = [];
  #running: { participants: Participants; failure: Promise<never> } | undefined;
  #starts = 0;

  constructor(subject: string, broker: Broker, profileDir?: string) {
    this.subject = subject;
    this.broker = broker;
    this.#profileDir = profileDir;
  }

  get running(): boolean {
    return this.#running !== undefined;
  }

  /** Rejects, and kills the processes, as soon as one of them fails or hangs. */
  async use<T>(work: (participants: Participants) => Promise<T>): Promise<T> {
    try {
      this.#running ??= await this.#start();
      return await Promise.race([this.#running.failure, work(this.#running.participants)]);
    } catch (error) {
      this.#running = undefined;
      await Promise.all(this.#participants.splice(0).map((participant) => participant.kill()));
      throw error;
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#participants.splice(0).map((participant) => participant.stop()));
  }

  async #start(): Promise<{ participants: Participants; failure: Promise<never> }> {
    const { subject } = this;
    // A new name keeps what a failure left on the broker away from the new processes.
    const name = ++this.#starts === 1 ? subject : `${subject}-start${this.#starts}`;
    const target = { name, url: this.broker.url, port: await freePort() };
    let onFailure: (error: Error) => void;
    const failure = new Promise<never>((_, reject) => {
      onFailure = reject;
    });
    const launch = async (role: Role): Promise<Participant> => {
      const participant = new Participant(role, { subject, target, profileDir: this.#profileDir, onFailure });
      this.#participants.push(participant);
      await Promise.race([failure, participant.ready]);
      return participant;
    };
    const service = await launch('service');
    const relay = subjectNamed(subject).relayed ? await launch('relay') : undefined;
    return { participants: { service, relay, caller: await launch('caller') }, failure };
  }
}
