/** Lets the page paint and take input. A timer would do, but in a tab out of sight it waits a second or more. */
export function nextTurn(): Promise<void> {
  // workerd has no channels before the compatibility date 2025-08-15.
  if (typeof MessageChannel === "undefined") return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
