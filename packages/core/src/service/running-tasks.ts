import type { StrataRequest } from '../request.js';
import type { Task } from './task.js';

/**
 * The tasks that occupy a slot. It is an array in which each task knows its index: a Set that fills and
 * empties this often spends more on rehashing than a small handler does on its work.
 */
export class RunningTasks {
  readonly #tasks: (Task | undefined)[] = [];
  #size = 0;
  #view: { requests: Map<string, StrataRequest>; keys: Map<Task, string> } | undefined;

  get size(): number {
    return this.#size;
  }

  /** A live view by id, kept up only from the first time that someone asks for it. */
  get requests(): Map<string, StrataRequest> {
    if (!this.#view) {
      this.#view = { requests: new Map(), keys: new Map() };
      for (const task of this.list()) this.#addToView(task);
    }
    return this.#view.requests;
  }

  /** A snapshot, in no particular order. */
  list(): Task[] {
    return this.#tasks.slice(0, this.#size) as Task[];
  }

  has(task: Task): boolean {
    return task.index >= 0;
  }

  add(task: Task): void {
    task.index = this.#size++;
    this.#tasks[task.index] = task;
    this.#addToView(task);
  }

  delete(task: Task): boolean {
    if (!this.has(task)) return false;
    const last = this.#tasks[--this.#size] as Task;
    last.index = task.index;
    this.#tasks[last.index] = last;
    this.#tasks[this.#size] = undefined;
    task.index = -1;
    this.#view?.requests.delete(this.#view.keys.get(task) as string);
    this.#view?.keys.delete(task);
    return true;
  }

  #addToView(task: Task): void {
    if (!this.#view) return;
    const { requests, keys } = this.#view;
    // The copies of one event share an id.
    let key = task.request.id;
    for (let copy = 2; requests.has(key); copy++) key = `${task.request.id}#${copy}`;
    requests.set(key, task.request);
    keys.set(task, key);
  }
}
