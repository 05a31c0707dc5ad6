import type * as Node from "../worker.js";

export const startWorker: typeof Node.startWorker = (program, onMessage, onEnd) => {
  const script = `{ const take = (${program})((message) => postMessage(message)); onmessage = ({ data }) => take(data); }`;
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    const worker = new Worker(url);
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      onEnd(new Error(event.message));
    };
    return { post: (message) => worker.postMessage(message), setAwaited() {}, stop: () => worker.terminate() };
  } finally {
    URL.revokeObjectURL(url);
  }
};
