import type { BrokerName } from './brokers.js';

export type Payload = { text: string };

export interface Target {
  /** The broker's address. */
  url: string;
  /** A service name of this subject's own, since subjects share a broker. */
  name: string;
  /** A free port, for a subject that speaks HTTP. */
  port: number;
}

/** One way to make a call. Each method runs in a process of its own, and needs no clean-up. */
export interface Subject {
  /** Starts a service that answers with the payload it was sent. */
  serve(target: Target): Promise<void>;
  /** Starts what stands between caller and service. */
  relay?(target: Target): Promise<void>;
  /** Resolves, once calls can be made, with a function that makes one. */
  connect(target: Target): Promise<(payload: Payload) => Promise<unknown>>;
}

export interface SubjectEntry {
  broker: BrokerName;
  /** Besides the baseline, this subject is compared with the fastest of these at each level. */
  peers?: string[];
  /** Whether the subject has a relay. Its CPU time counts as the service's. */
  relayed?: boolean;
  /** Runs only when named in --subjects. */
  optional?: boolean;
  /** Left out at payloads above 128 bytes. */
  smallOnly?: boolean;
  /** A whole run measures it at the larger payloads too. */
  headline?: boolean;
  /** A whole run leaves it out with one call in flight. */
  underLoadOnly?: boolean;
  /** No framework, but what the broker and its client allow. */
  limit?: boolean;
  /** Lazy, so that a process loads only the framework that it measures. */
  load(): Promise<Subject>;
}
