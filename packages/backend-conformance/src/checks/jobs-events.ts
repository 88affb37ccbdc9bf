import { setTimeout as sleep } from 'node:timers/promises';
import type { ScheduleOptions, StrataRequest } from '@strata-js/core';
import { same } from '../assertions.js';
import type { Check } from '../check.js';
import { fail, gate } from '../handler-control.js';
import { HOUR } from '../job-rig.js';
import type { World } from '../world.js';

const tickOf = ({ payload }: StrataRequest): number => Date.parse(String(payload.scheduledAt));

const scheduled = (
  world: World,
  every: number,
  options: ScheduleOptions,
  handler: (request: StrataRequest) => unknown,
) =>
  world.service(world.group, undefined, (service) => service.schedule('check', { every }, handler, options));

export const jobEvents: Check[] = [
  {
    id: 'jobs.eventRetries',
    must: "count an event's retries across a restart, and then make it a dead letter",
    capabilities: ['jobs', 'events', 'deadLetters'],
    async run(world) {
      const attempts: number[] = [];
      const name = `${world.group}.happened`;
      const subscribe = (backoff: number) =>
        world.service(world.group, undefined, (service) =>
          service.subscribe(
            name,
            ({ attempt }) => {
              attempts.push(attempt);
              fail();
            },
            { retries: 3, backoff, maxBackoff: backoff },
          ),
        );
      const client = await world.client();
      const first = await subscribe(100);
      await client.publish(name, { n: 1 });
      await world.eventually('A retry has run', () => attempts.length > 1, true);
      await first.stop();
      await subscribe(1);
      await world.eventually(
        'The dead letters',
        async () =>
          (await client.listDeadLetters(world.group)).map((letter) => [letter.attempts, letter.error?.code]),
        [[4, 'ON_PURPOSE']],
      );
      same('The attempts', attempts, [1, 2, 3, 4]);
      await client.requeueDeadLetters(world.group);
      await world.eventually('The attempts after a requeue', () => attempts.slice(4), [1, 2, 3, 4]);
    },
  },
  {
    id: 'jobs.eventBackoff',
    must: 'let a failed event wait in the broker for all of a long backoff',
    capabilities: ['jobs', 'events', 'queueStats'],
    async run(world) {
      const name = `${world.group}.happened`;
      await world.service(world.group, undefined, (service) =>
        service.subscribe(name, fail, { backoff: 600_000 }),
      );
      const client = await world.client();
      await client.publish(name);
      await world.eventually('Delayed and held', async () => {
        const { delayed, held } = await client.queueStats(world.group);
        return [delayed, held];
      }, [1, 0]);
      const [retry] = await client.listJobs(world.group, { state: 'delayed' });
      const wait = Date.parse(retry?.runAt ?? '') - Date.now();
      same(
        'The next attempt, and whether it is minutes away',
        [retry?.attempt, wait > 400_000 && wait < HOUR],
        [2, true],
      );
    },
  },
  {
    id: 'jobs.scheduleRetries',
    must: "run a failed tick again as often as its schedule's retries say",
    capabilities: ['jobs', 'schedules'],
    async run(world) {
      const attempts: number[] = [];
      let first: number | undefined;
      await scheduled(world, 100, { retries: 2, backoff: 1 }, (request) => {
        first ??= tickOf(request);
        if (tickOf(request) !== first) return;
        attempts.push(request.attempt);
        fail();
      });
      await world.settles('The attempts of the first tick', () => attempts, [1, 2, 3]);
    },
  },
  {
    id: 'jobs.scheduleCatchUp',
    must: 'queue the latest tick that was missed within catchUp, once, and none for a new schedule',
    capabilities: ['jobs', 'schedules'],
    async run(world) {
      const every = 200;
      const ticks = { on: [] as number[], off: [] as number[] };
      const start = () =>
        world.service(world.group, undefined, (service) => {
          service.schedule('on', { every }, (request) => void ticks.on.push(tickOf(request)));
          service.schedule('off', { every }, (request) => void ticks.off.push(tickOf(request)), {
            catchUp: 0,
          });
        });
      const firstStart = Date.now();
      const first = await start();
      await world.eventually(
        'Both schedules have run',
        () => ticks.on.length > 0 && ticks.off.length > 0,
        true,
      );
      await first.stop();
      same(
        'Ticks from before the schedule existed',
        ticks.on.filter((tick) => tick < firstStart - 5),
        [],
      );
      // Until just after a tick that no instance was there for.
      const missed = (Math.floor(Date.now() / every) + 1) * every;
      await sleep(missed + 10 - Date.now());
      await Promise.all([start(), start()]);
      const since = (all: number[]) => all.filter((tick) => tick >= missed);
      // A slow start misses later ticks too, and then only the latest of them runs.
      await world.eventually(
        'With catchUp, a tick ran that did not without it',
        () => since(ticks.off).length > 0 && Math.min(...since(ticks.on)) < Math.min(...since(ticks.off)),
        true,
      );
      same('Ticks that ran twice', ticks.on.length - new Set(ticks.on).size, 0);
    },
  },
  {
    id: 'jobs.scheduleOverlap',
    must: 'skip ticks while one has not ended on any instance, if overlap is false',
    capabilities: ['jobs', 'schedules'],
    async run(world) {
      const ticks: number[] = [];
      const { opened, open } = gate();
      const start = () =>
        scheduled(world, 30, { overlap: false }, (request) => {
          ticks.push(tickOf(request));
          return opened;
        });
      await Promise.all([start(), start()]);
      await world.settles('Ticks begun while the first runs', () => ticks.length, 1).finally(open);
      await world.eventually('Later ticks run', () => ticks.length > 2, true);
    },
  },
];
