// Gives the newest state to a worker, and stops a worker that is slow on an outdated one.
import type { Job, Outcome, Reply, State } from "./protocol.ts";

/** The worker's script, and the module in gzip and Base64. `bundle.js` fills them in. */
declare const WORKER: string, MODULE: string;

/** How many milliseconds outdated work may go on. A new worker must read the grammar again. */
const PATIENCE = 400;

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([Uint8Array.from(atob(MODULE), (byte) => byte.charCodeAt(0))]);
  const bytes = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await bytes.arrayBuffer());
}

function failure(cause: unknown): Reply {
  const title = "the playground could not finish this; the `grammar` command has more memory and stack";
  const message = { level: "error" as const, code: null, title, details: [String(cause)], marks: [] };
  return { notation: null, messages: [message], view: null };
}

/** Works out replies. Only one for the newest state is ever shown. */
export class Engine {
  private readonly module = compile();
  private readonly script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private busy = false;
  /** The state that waits for the worker. */
  private waiting: State | undefined;
  private deadline: number | undefined;

  constructor(private readonly show: (reply: Reply) => void) {}

  /** Asks for the reply to a state, in place of any earlier one. */
  ask(state: State): void {
    this.waiting = state;
    if (this.busy) this.deadline ??= window.setTimeout(() => this.finish({ crash: "outdated" }), PATIENCE);
    else this.module.then((module) => this.start(module), (error) => this.show(failure(error)));
  }

  private start(module: WebAssembly.Module): void {
    if (this.busy || !this.waiting) return;
    const job: Job = { module, state: this.waiting };
    [this.busy, this.waiting] = [true, undefined];
    this.worker ??= new Worker(this.script);
    this.worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.finish(data);
    this.worker.onerror = ({ message }) => this.finish({ crash: message });
    this.worker.postMessage(job);
  }

  private finish(outcome: Outcome): void {
    clearTimeout(this.deadline);
    [this.busy, this.deadline] = [false, undefined];
    if ("crash" in outcome) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    if (this.waiting) this.ask(this.waiting);
    else this.show("reply" in outcome ? outcome.reply : failure(outcome.crash));
  }
}
