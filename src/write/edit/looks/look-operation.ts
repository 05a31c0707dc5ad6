/** This file is part of the public types, so it imports nothing that names excelize. */
export type LookOperation = never;
