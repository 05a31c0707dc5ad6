import type { OperationDefinition } from "../definition.js";

export const LOOK_OPERATIONS: readonly OperationDefinition[] = [];
