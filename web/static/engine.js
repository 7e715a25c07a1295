// Loads the engine, and gives it one task at a time in a worker.

const MOST_ANSWERS = 100_000;
const MOST_CHARACTERS = 200_000_000;
/** How long work may take, after its timeout, to hand in what it has. */
const GRACE_MS = 1000;

/** @type {Failure} */
const STOPPED = { cause: "cancelled", message: "stopped before the work was complete" };
/** @type {Failure} */
const TOO_MUCH = {
  cause: "limit",
  message: "this is only a part: the rest is more than a page holds, so use the command",
};

/** @returns {Promise<WebAssembly.Module>} */
async function download() {
  const response = await fetch("engine.wasm.gz");
  if (!response.ok) {
    throw new Error(`status ${response.status}`);
  }
  const file = await response.blob();
  // Some hosts declare the compression, and then the browser has undone it.
  const compressed = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const stream = compressed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/**
 * Reads a duration as the command does: 500ms, 1m30s, or a bare number of seconds.
 * @param {string} duration
 */
export function milliseconds(duration) {
  /** @type {Record<string, number>} */
  const units = { h: 3_600_000, m: 60_000, s: 1000, "": 1000, ms: 1 };
  let sum = 0;
  for (const [, count, unit = ""] of duration.matchAll(/([\d.]+)([^\d.]*)/g)) {
    sum += Number(count) * (units[unit] ?? 0);
  }
  return sum;
}

export class Engine {
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #module;
  #loaded = false;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #waiting = 0;
  #stopper = new AbortController();
  #report;

  /** @param {(progress: Progress | undefined) => void} report is told of the work, and gets nothing once it is over */
  constructor(report) {
    this.#report = report;
    this.#load().catch(() => {}); // the first task tries again, and reports a failure
  }

  #load() {
    this.#module ??= download().then(
      (module) => {
        this.#loaded = true;
        return module;
      },
      (cause) => {
        this.#module = undefined;
        throw cause;
      },
    );
    return this.#module;
  }

  /**
   * @param {Command} command
   * @returns {Promise<Outcome>}
   */
  run({ job, input, args }) {
    const all = job.input ? { ...args, [job.input.toLowerCase()]: input } : args;
    return this.#enqueue(
      { serve: JSON.stringify({ id: 1, job: job.name, args: all, text: true, progress: true }) },
      args.timeout,
    );
  }

  /**
   * @param {string} text
   * @param {string} as the placeholder of a job's input, or nothing for any kind
   * @param {Record<string, string>} args
   * @returns {Promise<Outcome<Reading>>}
   */
  read(text, as, args) {
    return this.#enqueue({ read: text, as, order: args.coeffs ?? "" }, args.timeout);
  }

  /** Ends the running task and all that wait. Each keeps the answers that it has. */
  stop() {
    this.#stopper.abort();
    this.#stopper = new AbortController();
  }

  /**
   * @template Answer
   * @param {Task} task
   * @param {string} [timeout]
   * @returns {Promise<Outcome<Answer>>}
   */
  #enqueue(task, timeout = "") {
    const { signal } = this.#stopper;
    this.#waiting++;
    /** @type {Promise<Outcome<Answer>>} */
    const outcome = this.#queue.then(() => this.#perform(task, timeout, signal));
    this.#queue = outcome.then(() => {
      if (--this.#waiting === 0) {
        this.#report(undefined);
      }
    });
    return outcome;
  }

  /**
   * @template Answer
   * @param {Task} task
   * @param {string} timeout
   * @param {AbortSignal} signal
   * @returns {Promise<Outcome<Answer>>}
   */
  #perform(task, timeout, signal) {
    /** @type {Outcome<Answer>} */
    const outcome = { answers: [], texts: [], remarks: [] };
    if (signal.aborted) {
      return Promise.resolve({ ...outcome, error: STOPPED });
    }
    return new Promise((resolve) => {
      const over = new AbortController();
      const whileRunning = { signal: over.signal };
      let characters = 0;
      let timer = 0;
      /** @param {Failure | undefined} error */
      const finish = (error) => {
        over.abort();
        clearTimeout(timer);
        resolve({ ...outcome, error });
      };
      /** @param {Failure} error */
      const abandon = (error) => {
        this.#worker?.terminate();
        this.#worker = undefined;
        finish(error);
      };
      /** @param {string} cause */
      const crash = (cause) => abandon({ cause: "other", message: `the engine failed: ${cause}` });
      /** @param {string} lines */
      const take = (lines) => {
        characters += lines.length;
        for (const line of lines.trimEnd().split("\n")) {
          /** @type {Reply<Answer>} */
          const reply = JSON.parse(line);
          this.#note(outcome, reply);
          if (reply.done) {
            return finish(reply.error);
          }
        }
        if (outcome.answers.length > MOST_ANSWERS || (outcome.answers.length > 1 && characters > MOST_CHARACTERS)) {
          abandon(TOO_MUCH);
        }
      };
      /** @param {WebAssembly.Module} module */
      const begin = (module) => {
        if (over.signal.aborted) {
          return;
        }
        const worker = this.#workerFor(module);
        /** @param {MessageEvent<FromWorker>} event */
        const receive = ({ data }) => ("lines" in data ? take(data.lines) : crash(data.crash));
        worker.addEventListener("message", receive, whileRunning);
        worker.addEventListener("error", (event) => crash(event.message ?? "its script did not load"), whileRunning);
        worker.postMessage(task);
        this.#report({ stage: "working", done: 0 });
        // Work that never reports its progress keeps the engine's own clock from running.
        const patience = milliseconds(timeout);
        if (patience > 0 && patience < 2 ** 30) {
          timer = setTimeout(
            () => abandon({ cause: "limit", message: `timed out after ${timeout}` }),
            patience + GRACE_MS,
          );
        }
      };
      signal.addEventListener("abort", () => abandon(STOPPED), whileRunning);
      if (!this.#loaded) {
        this.#report({ stage: "loading the engine", done: 0 });
      }
      this.#load().then(begin, (cause) =>
        finish({ cause: "other", message: `the engine could not be loaded (${cause})` }),
      );
    });
  }

  /** @param {WebAssembly.Module} module */
  #workerFor(module) {
    if (!this.#worker) {
      this.#worker = new Worker("worker.js");
      this.#worker.postMessage({ module });
    }
    return this.#worker;
  }

  /**
   * @template Answer
   * @param {Outcome<Answer>} outcome
   * @param {Reply<Answer>} reply
   */
  #note(outcome, { answer, text = "", remark, progress }) {
    if (answer) {
      outcome.answers.push(answer);
      outcome.texts.push(text);
    }
    if (remark) {
      outcome.remarks.push(remark);
    }
    if (progress) {
      this.#report(progress);
    }
  }
}
