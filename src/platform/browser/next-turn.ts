/** Lets the page paint and take input. A timer would do, but in a tab out of sight it waits a second or more. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    try {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(undefined);
    } catch {
      // Next's edge runtime has no channels, nor has workerd before the compatibility date 2025-08-15.
      setTimeout(resolve);
    }
  });
}
