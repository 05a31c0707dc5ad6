/** workerd has no `WeakRef` before the compatibility date 2025-05-05. There the value stays as long as this does. */
export function weakRef<Value extends object>(value: Value): WeakRef<Value> {
  return typeof WeakRef === "undefined" ? { deref: () => value, [Symbol.toStringTag]: "WeakRef" } : new WeakRef(value);
}
