import { asError } from "../../api/boundary.js";
import { compileEngine } from "../../api/compile.js";
import { CallriskError } from "../../api/error.js";
import { type Call, startOnMainThread, startWorker, type Thread } from "./thread.js";

/** An abandoned job that runs this much longer is not worth waiting for. */
const GRACE_MS = 150;

/** `call` fails once the job is abandoned. `tidy` still works then. */
type Work<T> = (call: Call, tidy: Call) => Promise<T>;

/** Shares workers among jobs, or the main thread where workers are forbidden. */
export class Pool {
  private module: Promise<WebAssembly.Module> | undefined;
  private early: Promise<Thread> | undefined;
  private readonly idle: Thread[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private workersAllowed = true;

  /** False once a worker has failed to start. Work then shares the page's thread. */
  get hasWorkers(): boolean {
    return this.workersAllowed;
  }

  /** How many jobs can run at once. */
  get size(): number {
    return this.workersAllowed ? Math.min(navigator.hardwareConcurrency || 1, 16) : 1;
  }

  /** Starts a thread before any job asks for one. A failure is met again by the first job. */
  warmUp() {
    this.early = this.start();
    this.early.catch(() => {});
  }

  /** Gives `job` a thread to itself. If `signal` aborts first, the job never starts. */
  async use<T>(signal: AbortSignal, job: Work<T>): Promise<T> {
    while (this.busy >= this.size) await new Promise<void>((wake) => this.waiting.push(wake));
    this.busy++;
    try {
      signal.throwIfAborted();
      return await this.lead(signal, job);
    } finally {
      this.busy--;
      for (const wake of this.waiting.splice(0)) wake();
    }
  }

  /** Gives a thread to a job's leader, which mostly waits, and so does not count toward the size. */
  async lead<T>(signal: AbortSignal, job: Work<T>): Promise<T> {
    signal.throwIfAborted();
    const early = this.early;
    this.early = undefined;
    return this.runOn(await (early ?? this.idle.pop() ?? this.start()), signal, job);
  }

  private async runOn<T>(thread: Thread, signal: AbortSignal, job: Work<T>) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isSound = true;
    const abandon = () => {
      timer = setTimeout(() => {
        isSound = !thread.stop;
        thread.stop?.();
      }, GRACE_MS);
    };
    signal.addEventListener("abort", abandon);
    const call: Call = async (name, ...args) => {
      signal.throwIfAborted();
      return thread.call(name, ...args).catch((thrown) => {
        const error = asError(thrown);
        isSound &&= error instanceof CallriskError;
        throw error;
      });
    };
    try {
      return await job(call, thread.call);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", abandon);
      if (isSound) this.idle.push(thread);
      else thread.stop?.();
    }
  }

  private async start(): Promise<Thread> {
    this.module ??= compileEngine();
    const worker = this.workersAllowed && (await startWorker(this.module).catch(() => undefined));
    if (worker) return worker;
    this.workersAllowed = false;
    return startOnMainThread(await this.module);
  }
}

/** Every calculator on a page shares the threads. */
export const pool = new Pool();
