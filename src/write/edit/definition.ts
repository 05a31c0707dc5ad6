import type { Parameter, ParameterList } from "../../tools/parameters.js";
import type { EditContext } from "./context.js";

/** One kind of operation: what a model is told of it, how it is checked, and what it does. */
export interface OperationDefinition<Given extends { readonly op: string } = { readonly op: string }> {
  readonly op: Given["op"];
  /** One line. */
  readonly description: string;
  /** All keys but `op`. */
  readonly parameters: ParameterList;
  /** Throws a `refusal` where it cannot be done. */
  apply(context: EditContext, operation: Given): void | Promise<void>;
}

/** Holds the parameters to the operation's public type. */
export function defineOperation<Given extends { readonly op: string }>(
  definition: OperationDefinition<Given> & {
    readonly parameters: { readonly [Key in Exclude<keyof Given, "op">]-?: Parameter<Given[Key]> };
  },
): OperationDefinition {
  return definition;
}
