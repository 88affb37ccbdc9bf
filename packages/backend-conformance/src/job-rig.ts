import {
  type BackendConfig,
  type Job,
  type JobOptions,
  type JobState,
  StrataContext,
  type StrataRequest,
  type StrataService,
} from '@strata-js/core';
import type { World } from './world.js';

export const HOUR = 3_600_000;

type Handler = (request: StrataRequest) => object | undefined | Promise<object | undefined>;

/** A client, and a way to start services whose operation `jobs.run` notes each of its runs. */
export async function jobRig(world: World, overrides?: Partial<BackendConfig>) {
  const client = await world.client(overrides);
  const runs: { n: unknown; attempt: number; at: number; request: StrataRequest }[] = [];
  const enqueue = (n: number, options?: JobOptions): Promise<Job> =>
    client.enqueue(world.group, 'jobs', 'run', { n }, options);
  return {
    client,
    runs,
    enqueue,
    /** The number of each run so far, in the order in which they began. */
    started: (): unknown[] => runs.map(({ n }) => n),
    serve: (handler: Handler = ({ payload }) => payload, prepare?: (service: StrataService) => void) =>
      world.service(world.group, overrides, (service) => {
        const context = new StrataContext('jobs');
        context.registerOperation('run', async (request) => {
          runs.push({ n: request.payload.n, attempt: request.attempt, at: performance.now(), request });
          return (await handler(request)) ?? {};
        });
        service.registerContext(context);
        prepare?.(service);
      }),
    result: (job: Job) => job.result({ timeout: world.timeout }),
    reaches: (job: Job, state: JobState | undefined) =>
      world.eventually("The job's state", async () => (await job.status())?.state, state),
    /** Whether the backend refuses this option, as it may. Any other failure is thrown. */
    async refuses(option: Pick<JobOptions, 'priority' | 'orderKey'>): Promise<boolean> {
      const group = `${world.group}-probe`;
      try {
        await (await client.enqueue(group, 'jobs', 'run', {}, { ...option, keepFor: 0 })).cancel();
        return false;
      } catch (error) {
        if ((error as { code?: unknown }).code !== 'UNSUPPORTED_CAPABILITY') throw error;
        if ((await client.listJobs(group)).length > 0) throw new Error('A refused job was stored.');
        return true;
      }
    },
  };
}
