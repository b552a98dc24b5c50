// Hands tasks to threads, and knows nothing of what is in them.
import type { Job } from '../chain/prepare/job.js';
import { messageOf } from '../core/errors.js';
import type { Workers } from './platform.js';
import { type Answer, createTaskRunner, type Task } from './tasks.js';
import type { Reply, Request } from './thread.js';

/** A worker thread of Node's, or a Web Worker. */
export interface Thread {
  send(request: Request): void;
  end(): unknown;
}

/** Starts a thread that runs `serve`. It may throw, or report a death more than once. */
export type StartThread = (
  onReply: (reply: Reply) => void,
  onDeath: (error: Error) => void,
) => Thread;

interface Order {
  readonly task: Task;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

interface Lane {
  thread?: Thread;
  ready: boolean;
  readonly orders: Order[];
}

/** A thread holds its next task too, so that it never waits for a message. */
const TASKS_A_THREAD = 2;
const REST_EVERY_MS = 30;

/** The calling thread as a worker. It lets timers and signals through between tasks. */
export function callingThread(jobs: readonly Job[]): Workers {
  const run = createTaskRunner(jobs);
  let rested = performance.now();
  let last: Promise<unknown> = Promise.resolve();
  let closed = false;
  async function next(task: Task): Promise<Answer> {
    if (performance.now() - rested > REST_EVERY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      rested = performance.now();
    }
    if (closed) throw new Error('the run is over');
    return run(task);
  }
  return {
    run(task) {
      const answer = last.then(() => next(task));
      last = answer.catch(() => {});
      return answer;
    },
    async close() {
      closed = true;
    },
  };
}

/**
 * A thread that dies fails its tasks, and is replaced. One that cannot start is left out, and when
 * none is left the calling thread does the work.
 */
export class Pool implements Workers {
  private readonly lanes = new Set<Lane>();
  private readonly waiting: Order[] = [];
  private fallback?: Workers;

  /** `wanted` is above `count` where the host allows no more, for the `reason` given. */
  constructor(
    private readonly start: StartThread,
    private readonly jobs: readonly Job[],
    count: number,
    private readonly wanted: number = count,
    private reason: string = '',
  ) {
    for (let i = 0; i < count; i++) this.addLane();
  }

  get note(): string | undefined {
    const threads = Math.max(1, this.lanes.size);
    if (threads >= this.wanted) return undefined;
    const count = threads === 1 ? 'one thread' : `${threads} threads`;
    return `This ran on ${count}, not ${this.wanted}, which changes only its speed: ${this.reason}.`;
  }

  run(task: Task): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ task, resolve, reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    const threads = [...this.lanes].map((lane) => this.detach(lane));
    await Promise.all([this.fallback?.close(), ...threads]);
  }

  private addLane(): void {
    const lane: Lane = { ready: false, orders: [] };
    this.lanes.add(lane);
    try {
      lane.thread = this.start(
        (reply) => lane.thread && this.receive(lane, reply),
        (error) => lane.thread && this.lose(lane, error),
      );
      lane.thread.send({ jobs: this.jobs });
    } catch (error) {
      this.lose(lane, error);
    }
  }

  /** Ends a lane's thread, whose later events then count for nothing. */
  private detach(lane: Lane): unknown {
    const { thread } = lane;
    lane.thread = undefined;
    return thread?.end();
  }

  private receive(lane: Lane, reply: Reply): void {
    if ('answer' in reply) lane.orders.shift()?.resolve(reply.answer);
    else if ('ready' in reply) lane.ready = true;
    else this.lose(lane, reply.unfit);
    this.dispatch();
  }

  private lose(lane: Lane, error: unknown): void {
    this.detach(lane);
    this.lanes.delete(lane);
    // Only the task that it was running is to blame.
    lane.orders.shift()?.reject(error);
    this.waiting.unshift(...lane.orders);
    if (lane.ready) this.addLane();
    else this.reason = `a worker could not start (${messageOf(error)})`;
    this.dispatch();
  }

  private dispatch(): void {
    if (this.lanes.size === 0) {
      for (const { task, resolve, reject } of this.waiting.splice(0)) {
        this.fallback ??= callingThread(this.jobs);
        this.fallback.run(task).then(resolve, reject);
      }
    }
    // A second task waits while a thread is still starting, which may take it sooner.
    const most = [...this.lanes].every(({ ready }) => ready) ? TASKS_A_THREAD : 1;
    for (let held = 0; held < most; held++) {
      for (const { ready, orders, thread } of this.lanes) {
        const order = ready && orders.length === held && this.waiting.shift();
        if (!order) continue;
        orders.push(order);
        thread?.send({ task: order.task });
      }
    }
  }
}
