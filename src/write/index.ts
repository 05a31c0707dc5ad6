export type { Style } from "./style.js";
