// Runs the WebAssembly module, off the page's thread.
import type { Job, Outcome, Reply, State } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  playground_buffer(length: number): number;
  playground_answer(): number;
}

let instance: Promise<WebAssembly.Instance> | undefined;

function answer(module: Exports, state: State): Reply {
  const buffer = (length: number): Uint8Array => {
    // The call may grow the memory, so it must come first.
    const address = module.playground_buffer(length) >>> 0;
    return new Uint8Array(module.memory.buffer, address, length);
  };
  // JSON would spell half a surrogate pair as an escape, which is no character to Rust.
  const whole = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
  const request = new TextEncoder().encode(JSON.stringify(state, whole));
  buffer(request.length).set(request);
  return JSON.parse(new TextDecoder().decode(buffer(module.playground_answer())));
}

onmessage = async ({ data }: MessageEvent<Job>): Promise<void> => {
  let outcome: Outcome;
  try {
    instance ??= WebAssembly.instantiate(data.module);
    outcome = { reply: answer((await instance).exports as unknown as Exports, data.state) };
  } catch (error) {
    outcome = { crash: String(error) };
  }
  postMessage(outcome);
};
