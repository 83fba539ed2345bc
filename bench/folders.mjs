import { join } from "node:path";
import { ROOT } from "../scripts/tools.mjs";

export const BENCH = join(ROOT, "bench");

/** Holds what a run generates. */
export const SCRATCH = join(BENCH, ".cache");
