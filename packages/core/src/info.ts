/** What a service tells about its backend. Never an address or a credential. */
export interface BackendInfo {
  type: string;
  /** Set if it holds a message until that is answered. */
  holds?: boolean;
}

/** What an operation tells tools about itself. `input` and `output` are JSON Schemas. */
export interface OperationDescription {
  description?: string;
  input?: Record<string, unknown>;
  output?: Record<string, unknown>;
  /** For a stream: the schema of one item. */
  stream?: Record<string, unknown>;
  /** By code: the schema of each declared error's `details`. */
  errors?: Record<string, Record<string, unknown>>;
}

/** A snapshot of one service instance. */
export interface ServiceInfo {
  id: string;
  serviceName: string;
  serviceGroup: string;
  version: string;
  strataVersion: string;
  environment: string;
  concurrency: number;
  outstanding: number;
  hostname: string;
  /** When the event loop last lagged past `maxLag`. Over the wire, `time` is an ISO 8601 string. */
  lastBusy: { time: Date; lag: number };
  /** Operation names by context name. */
  contexts: Record<string, string[]>;
  /** By context, then by operation. Absent if nothing is described. */
  descriptions?: Record<string, Record<string, OperationDescription>>;
  /** The names of the operations that are streams, by context. Absent if there are none. */
  streams?: Record<string, string[]>;
  /** By event name. `input` is the payload's schema. Absent if no event is described. */
  events?: Record<string, OperationDescription>;
  backend: BackendInfo;
}

/** An instance as it last announced itself. */
export interface DiscoveredService extends ServiceInfo {}

/** Instances by service group, then by instance id. */
export type DiscoveredServices = Record<string, Record<string, DiscoveredService>>;

/** What `service.health()` reports. */
export interface ServiceHealth {
  /** True from `start()` until `stop()` has finished. */
  live: boolean;
  /** True only while the service reads its queue: connected, not paused and not stopping. */
  ready: boolean;
}
