/** Imports the job's build of Wayfork. main.mjs sets the global, and a bundle has it filled in. */
export const loadWayfork = () => import(globalThis.WAYFORK_BUILD);
