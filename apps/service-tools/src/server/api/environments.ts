import { randomUUID } from 'node:crypto';
import { Router } from 'express';
import type { EnvironmentView } from '../api-types.js';
import { IN_PROCESS } from '../bus/broker.js';
import { HttpError, invalid } from '../http/errors.js';
import type { Environment, EnvironmentStore } from '../store/environments.js';
import type { User } from '../store/users.js';
import { environmentInput, readEnvironment } from './environment-input.js';
import { read } from './input.js';

function refusal({ userId, backend }: Environment, user: User): string | undefined {
  if (backend === IN_PROCESS) return "The demo's environment cannot be changed.";
  return userId === null && !user.admin ? 'Only an admin can change system environments.' : undefined;
}

function checkEditable(environment: Environment, user: User): Environment {
  const message = refusal(environment, user);
  if (message) throw new HttpError(403, 'FORBIDDEN', message);
  return environment;
}

/** Lists the fields for the browser one by one, so that a password is never sent. */
function view(environment: Environment, user: User): EnvironmentView {
  const { id, userId, name, backend, address, namespace, username, password, sentinelPassword } = environment;
  const facts = {
    system: userId === null,
    hasPassword: password !== '',
    hasSentinelPassword: sentinelPassword !== '',
    editable: !refusal(environment, user),
  };
  return { id, name, backend, address, namespace, username, ...facts };
}

export function environmentRoutes(store: EnvironmentStore): Router {
  async function save(environment: Environment, user: User): Promise<EnvironmentView> {
    checkEditable(environment, user);
    await store.checkAddress(user, environment.address);
    await store.save(environment);
    return view(environment, user);
  }

  return Router()
    .get('/', async (_request, response) => {
      const { user } = response.locals;
      response.json((await store.list(user)).map((each) => view(each, user)));
    })
    .post('/', async (request, response) => {
      const { user } = response.locals;
      const input = read(environmentInput, request.body);
      const keys = { id: randomUUID(), userId: input.system ? null : user.id };
      response.status(201).json(await save({ ...keys, ...readEnvironment(input) }, user));
    })
    .put('/:id', async (request, response) => {
      const { user } = response.locals;
      const before = checkEditable(await store.find(user, request.params.id), user);
      const input = read(environmentInput, request.body);
      if (input.system === (before.userId !== null)) {
        throw invalid('An environment stays personal or system-wide. Add a new one instead.');
      }
      response.json(await save({ ...before, ...readEnvironment(input, before) }, user));
    })
    .delete('/:id', async (request, response) => {
      const { user } = response.locals;
      const { id } = checkEditable(await store.find(user, request.params.id), user);
      await store.delete(id);
      response.status(204).end();
    });
}
