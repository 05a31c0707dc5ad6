import type * as Node from "../worker.js";

/** A page's policy does not change, and each worker that it blocks is an error in the console and a report. */
let isBlocked = false;

export const startWorker: typeof Node.startWorker = (program, onMessage, onEnd) => {
  if (isBlocked) throw new Error("Workers are blocked");
  const script = `{ const take = (${program})((message) => postMessage(message)); onmessage = ({ data }) => take(data); }`;
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    const worker = new Worker(url);
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      // The error of a script that did run has a message.
      isBlocked ||= !event.message;
      onEnd(new Error(event.message));
    };
    return { post: (message) => worker.postMessage(message), setAwaited() {}, stop: () => worker.terminate() };
  } finally {
    URL.revokeObjectURL(url);
  }
};
